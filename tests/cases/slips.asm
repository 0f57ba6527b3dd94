@CASE a field that nothing takes inside parentheses
N        EQU 5
         + 2*(N + 1)                    . => !E "remove the blank"
         LA 12,(LA 12,5 SIX)            . => !E "a comma is missing"
         + (N -1)*2                     . => !E
@CASE blanks that are in order inside parentheses
N        EQU 5
         + 2*( N+ 1 )                   . => 12
@CASE a comment that goes on with the operand
N        EQU 5 + 1                      . => !? "before the operator"
         + N * 2 + N                    . => !? 5
         LA 12,N ,1                     . => !? "before the comma" 10_00_00_00_0_000005
         LA 12,N + FAR                  . => !? 10_00_00_00_0_000005
         LA 12   PRICE                  . => !? "has no address" 10_00_00_00_0_000000
         LA ,1 12,N                     . => !? !T "partial word follows"
@CASE the same in a PROC, where statements are kept
P*       PROC
N        EQU 5 + 1
         + N
         END
         P                              . => !? 5
         P                              . => !? 5
@CASE ELSE IF
X        EQU 0
         IF 0
         ELSE IF X                      . => !? "$ELSF"
         + 1                            . => 1
         ENDF
@CASE a redefinition that is indented
N        EQU 5
         N EQU 6                        . => !? "column 1" 5
         EQU 7                          . => !? "has no label"
@CASE comments and labels of old source are no slips
A        + 1         - THE FIRST ONE    . => 1
L        'ABCDEF'    * TEXT             . => 060710111213
J        RES 1       / SCRATCH
S        5                              . => 5
         LA 12,1     = ONE              . => 10_00_00_00_0_000001
         J 1         RETURN             . => 74_04_00_00_0_000001
         LA,14 12    CLEAR THE SUM      . => 10_16_00_00_0_000000
         IF 0
         ELSE        IF NOT
         ENDF        - 1
         DO 1 , + 2                     . => 2
@CASE a continuation that swallows a line
         LA 12,5;the first . => !?
         SA 12,6                        . => 10_00_00_00_0_000005 "main.asm:1:16: warning: the semicolon"
@CASE an operation in column 1
HERE     + 0                            . => 0
J        HERE                           . => !? "J starts in column 1" 0+$0
RES      5                              . => !? 5
LA,X     12,5                           . => !? 000014_000005
         DO 1 ,AA 12,5                  . => !? "follows the comma" 000014_000005
@CASE an indented counter, and an asterisk for a comment
         $(1)                           . => !? "switch of counters" 0+$1
         + $(1)                         . => 0+$1
* LA 12,5                               . => !? "this line is assembled" 10_00_00_00_0_000005
*
@CASE a forward reference that changes in a PROC, and through selectors
P*       PROC
         + T(1,2)
         + N
T(1,2)   EQU 2*M
N        EQU 3*M
M        EQU 4
         END
         P                              . => !? !? "T(1,2) is used before" 0 0
         + U(1)                         . => !? 0
U        EQU $NODE
U(1)     EQU 2*K
K        EQU 4
@CASE a selection that is defined again after its use is no forward reference
T(1)     EQU K
         + T(1)                         . => 4
T(1)     EQU 7
P*       PROC
T*(1)    EQU 8
         END
         P
         + T(1)                         . => 8
         + V(1)                         . => 3
V(1)     EQU 3
K        EQU 4
@CASE a PROC of one pass has no forward references
P*       PROC *0
         + N
N        EQU 4
         END
         P                              . => !? "for an external" 0+N
@CASE late flags stand on their lines
@OPTIONS C O
         + N
         IF 1                           . => !L list"~L      "
         + (7)                          . => nolist"L    00"
N        EQU 2*M
M        EQU 4
@CASE a changed forward reference is marked in the listing
@OPTIONS O
         + N                            . => !? 0 list"?    00 000000  000000000000"
N        EQU 2*M
M        EQU 4
         END
@CASE fields that $EQUF gives twice, or cannot hold
F        EQUF 4,1,1
G        EQUF F,2                       . => !? "x is given twice"
         LA,1 12,F,1                    . => 10_01_00_01_0_000004
         LA,2 12,F                      . => !? "j is given twice" 10_03_00_01_0_000004
MINUS    EQUF -1,,017                   . => !? "only 16 bits"
BEFORE   EQUF -1,1,017
@CASE a label without its asterisk
SUM      PROC
         END
HALF     FUNC
         END 1
         SUM                            . => !I "write SUM*"
         + HALF(2)                      . => !? "write HALF*"
@CASE what belongs in column 1, and what does not
AXR$
         LA A0,5                        . => !R "in column 1 it is a label"
         LOOP LA 12,5                   . => !I "if LOOP is meant as a label"
$(1)     START LA 12,5                  . => !I "write $(1),START"
END                                     . => !? "expected $END, but" "so it is a label"
@CASE near names
@OPTIONS warn
START    ER EXIT                        . => !U "did you mean EXIT$?"
         E$DITT                         . => !I no"did you mean EDIT"
         END STRAT                      . => !U !R "STRAT is not defined; did you mean START?"
@CASE other languages' comments
# Assume nothing                        . => !E "a period and a blank" no"x86"
@CASE a comment of C
// text                                 . => !E "a period and a blank"
@CASE a period with no blank
.text                                   . => !E "a period and a blank"
@CASE a file that hides a library
         INCLUDE 'S360'
         LR 1,2                         . => !T "which hides the system's library"
@FILE s360.asm
         + 0
@CASE an included file finds its neighbour, after the libraries
         INCLUDE 'SUB/OUTER'            . => 1 2
@FILE sub/outer.asm
         INCLUDE 'ONE'
         INCLUDE 'TWO'
@FILE sub/one.asm
         + 9
@FILE one.asm
         + 1
@FILE sub/two.asm
         + 2
