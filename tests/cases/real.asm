@CASE ASM takes A0 to A3 for index registers in its generic instructions
@OPTIONS asm
         AXR$
         L A1,5                         . => 27_00_15_00_0_000005
         S A3,5                         . => 06_00_17_00_0_000005
         A A0,5                         . => 24_00_14_00_0_000005
         L A4,5                         . => 10_00_04_00_0_000005
@CASE a float is rounded
         + 0.1                          . => 0175631463146
         + 0.7                          . => 0200546314632
@CASE a float is truncated in ASM
@OPTIONS asm
         + 0.7                          . => 0200546314631
@CASE a string literal of two words  is right justified
         DL 12,('ABCDEFG')              . => 71_13_00_00_0_000001+$0
. => 6 071011_121314
@CASE ASM compares the result of a relation with the next operand
@OPTIONS asm
         + 5>4>3                        . => 0
         + 3<4<2                        . => 1
@CASE a starred label moves with each call in ASM
@OPTIONS asm
P*       PROC
HERE*    + HERE
         END
         P                              . => 0+$0
         P                              . => 1+$0
@CASE ASM reserves up to an address of another counter
@OPTIONS asm
$(2)     RES 5
X        + 1                            . => 1
$(3)     RES X-$
         + 2                            . => @3:5 2
@CASE ASM ignores further subfields
@OPTIONS asm
N        EQU 3,4
         + N                            . => 3
@CASE an empty string in a literal keeps its justification
N        EQU ''
         + 0,((N)L)                     . => 1+$0
. => 050505_050505
@CASE the a-field of NOP is a number, where a register's address fits it
         AXR$
         NOP A0,0,*X11                  . => 74_06_14_13_2_000000
         NOP A3,0                       . => 74_06_17_00_0_000000
         NOP A4,0                       . => 74_06_04_00_0_000000
@CASE an underscore is part of a name
A_B      EQU 7
         + A_B                          . => 7
@CASE an entry point may be a string, a float or a field
S*       EQU 'AB'
F*       EQU 1.0
E*       EQUF 1,2
. => json"'S', 'value': 391," json"'F', 'value': 17381195776," json"'E', 'value': 524289,"
@CASE a negative subscript is a selector of its own
T(-1)    EQU 2
T(1)     EQU 3
         + T(-1),T(1)                   . => 000002_000003
@CASE an external is shifted by a shorter field
         + EXT*/18                      . => 0+EXT json"'left': 35, 'right': 18"
@CASE a field that is only an address takes a whole half word
F        EQUF EXT
         + 1,F                          . => 000001_000000+EXT json"'left': 17, 'right': 0"
@CASE a branch of a conditional may be empty
S        EQU ''
         + 0->[S]!4                     . => 4
@CASE a later line may make up for a difference between the passes
         RES N
         RES 2-N
N        EQU 1
         + 1                            . => @0:2 1 no"[C]"
@CASE the lines after DEF see the program's names
SIZE     EQU 6
         KIT                            . => 12
@FILE kit.proc
         DEF
TWICE    EQU 2*SIZE
KIT*     PROC
         + TWICE
         END
@CASE a definition mode source may include itself
         INCLUDE 'DEFS'
         + WIDTH                        . => 9
@FILE defs.asm
         DEF
         INCLUDE 'DEFS'
WIDTH*   EQU 9
         END
@CASE later directives yield to the program's names
BRIEF*   PROC
         + 1
         END
         BRIEF                          . => 1
         $BRIEF
         $BASIC
$(1)     INFO 9 1
         + 2                            . => 2 json"'read_only': true"
@CASE extended mode has a base register
         $EXTEND
         LA 12,5,1,2                    . => 10_00_00_01_0_020005
         LA,14 12,0177777               . => 10_16_00_00_0_177777
@CASE the print PROCs load one word
         P$RINT W                       . => 10_00_00_00_0_000002+$0 72_11_00_00_0_000000+PRINT$
W        + 0                            . => 0
@CASE a number in the last columns of one line is no operand
         NOP                                                            00000010
. => 74_06_00_00_0_000000
@CASE a field with an immediate j has 18 bits, and one without keeps 16
WIDE     EQUF EXT,,14
LARGE    EQUF 0400000,,14
NARROW   EQUF EXT
         LA 12,WIDE                     . => 10_16_00_00_0_000000+EXT json"'left': 17, 'right': 0"
         LA 12,LARGE                    . => 10_16_00_00_2_000000
         LA,14 12,NARROW                . => 10_16_00_00_0_000000+EXT json"'left': 15, 'right': 0"
@CASE the Executive's names stay external after their include
         INCLUDE 'ERU$'
         ER EXIT$                       . => 72_11_00_00_0_000000+EXIT$
@CASE MASM keeps equal literals of different forms apart
         LA 12,(1,0)                    . => 10_00_00_00_0_000003+$0
         LA 12,(1*/18)                  . => 10_00_00_00_0_000004+$0
         LA 12,(1,0)                    . => 10_00_00_00_0_000003+$0
. => 1_000000 1_000000
@CASE ASM lets them share a word
@OPTIONS asm
         LA 12,(1,0)                    . => 10_00_00_00_0_000002+$0
         LA 12,(1*/18)                  . => 10_00_00_00_0_000002+$0
. => 1_000000
@CASE a field of no bits takes a value and drops it
F        FORM 12,0,24,0
         F 1,7,2,7                      . => 000100000002
@CASE to ASM a word with its top bit set is negative
@OPTIONS asm
         + 0770000000000<0              . => 1
         + 0777777777776=-1             . => 1
         + 0370000000000<0              . => 0
@CASE to MASM it is not
         + 0770000000000<0              . => 0
@CASE ASM takes an address's offset for a subscript
@OPTIONS asm
         + 0                            . => 0
HERE     + 0                            . => 0
T(HERE)  EQU 5
         + T(1)+T(HERE)                 . => 10
@CASE a label that only the first pass of a PROC takes keeps that value
P*       PROC
N(0)     EQU N(0)+1
         DO N(0)=1 ,* EQU 7
         END
         + 0                            . => 0
V        P
         + V                            . => 7
@CASE the distance between two fields may be negative
BASE     RES 3
FIRST    EQUF BASE+1,,2
SECOND   EQUF BASE+2,,2
         LA 12,SECOND+1*(FIRST-SECOND)  . => 10_02_00_00_0_000001+$0
@CASE a control character becomes Fieldata's question mark
         + +$CFS($CAS(7))               . => 054 !?
@CASE the later name of LNMA
         LNM 12,5                       . => 13_00_00_00_0_000005
@CASE a library's PROC is an operation even if a label has its name
ELT$     EQU 0100
         ELT$
         + FNAME                        . => 0104
@CASE the fields of ELT$ may be used before it is called
         TNZ FNL                        . => 51_14_00_00_0_000001+$0
ELT$     RES 14
         ELT$
@CASE the packet for SYMB$ has numbers for the Executive's names
         S$YMBPK READ$,R$,ASCII$+TRUN$ 80,7 . => 0+READ$ 0 000020000003 0 000120000007 0 0 0
         S$YMBPK 'F',W$ 3,4,2 5,6       . => 130505_050505 050505_050505 10_000000 0 3_000004 0 2_000000 0 5_000006 0
@CASE the names of the control characters
         A$SCTRL
         + NUL,BS,ESC,US                . => 000010033037
@CASE a disk's packet has a key only if that is not 0
         I$OD 'F',1 2,3 4,0             . => 130505_050505 050505_050505 0 000100_000000 2_000003 4
