@CASE paraforms
P        PROC
E*       NAME *9
         + P,P(0),P(0,0),P(0,1),P(0,*0),P(1)
         + P(1,2),P(1,3),P(1,*3),P(2,1),P(3,1),P(2,9)
         END
         E,4 1,,*3 'A'                  . => 030211_040103 000301_060000
@CASE entry by the PROC's own label has no field 0
P*       PROC
         + P
         END
         P,1 2 3                        . => 2 !?
@CASE the number of fields ends the call
P*       PROC 1
         + P
         END
         P 1 2 'unbalanced              . => 1
@CASE parameters keep their types, and nodes are shared
P*       PROC *1
N        EQU P(1,1)
N(1)     EQU 6
         P(1,2) 12,$TYPE(P(1,3))
         END
T        EQU $NODE
         P T,/LA,1.0                    . => 10_00_00_00_0_000002
         + T(1)                         . => 6
@CASE local labels, ahead and in each call
P*       PROC
         J OVER
OVER     + 0
         END
         P                              . => 74_04_00_00_0_000001+$0 0
         P                              . => 74_04_00_00_0_000003+$0 0
         + OVER                         . => 0+OVER
@CASE a one-pass PROC cannot see ahead
P*       PROC *
         J OVER
OVER     + 0
         END
         P                              . => 74_04_00_00_0_000000+OVER 0 !?
@CASE the passes of each kind of PROC
TWO*     PROC
LOG*     EQU LOG*8+$FP*4+$GP*2+$LP
         END
ONE*     PROC *0
LOG*     EQU LOG*8+$FP*4+$GP*2+$LP
         END
LOG      EQU 0
         TWO
         ONE
         + LOG                          . => 0177
@CASE a words-given PROC is not read in the summary pass
P*       PROC 0,2
         DO \$LP ,SEEN* EQU 1
         + 1
         + 2
         END
         + AFTER                        . => 3+$0
         P                              . => 1 2
AFTER    + SEEN                         . => 0+SEEN
@CASE a words-given PROC keeps its word
P*       PROC 0,2
         + 1
         END
         P                              . => !C "generates 1"
         + $
@CASE waiting labels
FIRST*   PROC
$(2)     + 1
$($ILCN)
         END
MARKED*  PROC
         + 2
*        + 3
         END
VALUED*  PROC
*        EQU 8
         END
NONE*    PROC
*        NIL
         + 4
         END
EMPTY*   PROC
         END
A        FIRST                          . => 1
B        MARKED                         . => 2 3
C        VALUED
D        NONE                           . => 4
E        EMPTY
         + A,B,C,D,E,0                  . => 000110_000300+$2+$0+D+$0
@CASE a waiting label passes through a call, and can be raised
INNER*   PROC
         + 1
**       + 2
         END
OUTER*   PROC
X        INNER
         END
         OUTER                          . => 1 2
         + X                            . => 1+$0
@CASE a PROC's own counter is given back; a change is not
OWN*     PROC ,,3
         + 1
         END
MOVE*    PROC
$(4)
         END
         OWN                            . => @3:0 1
         + 2                            . => @0:0 2
         MOVE
         + 3                            . => @4:0 3
@CASE the second pass starts from the call's modes, and they stay after it
P*       PROC
         + 'A'
         ASCII
         END
         P                              . => 6
         + 'A'                          . => 0101
@CASE a PROC that defines a PROC
MAKE*    PROC *1
Q        PROC
*        NAME MAKE(1,1)
         + Q(0,0)
         END
         END
FIVE     MAKE 5
SIX      MAKE 6
         SIX                            . => 6
         FIVE                           . => 5
@CASE an inner PROC is local
OUTER*   PROC
INNER*   PROC
         + OUTER(1,1)
         END
         INNER
         END
         OUTER 3                        . => 3
         INNER                          . => !I
@CASE entries share lines, and GO loops
P        PROC *1
DOWN*    NAME
N        EQU P(1,1)
TOP      NAME
         + N
N        EQU N-1
         N->GO TOP
STOP*    NAME
         + 077
         END
         DOWN 2                         . => 2 1 077
         STOP                           . => 077
@CASE a name before the entry is out of reach
P        PROC
EARLY    NAME
         END
Q        PROC
BEFORE   NAME
E*       NAME
         GO BEFORE
         END
         E                              . => !E
@CASE a lateral transfer keeps the parameters and the level
Q        PROC
TAIL*    NAME
         + P(1,1),$LEV
         END
P*       PROC
         GO TAIL
         END
         P 4                            . => 000004_000002 !G
@CASE a NAME's operand is evaluated when the sample is saved
V        EQU 1
P        PROC
E*       NAME V
         + P(0,0)
         END
V        EQU 2
         E                              . => 1
@CASE a PROC replaces an instruction, and a directive's synonym
LA*      PROC
         + 1
         END
RES*     PROC
         + 2
         END
         LA 12,0                        . => 1
         RES 5                          . => 2
@CASE functions recurse, and return any value
GCD*     FUNC
         END GCD(2)->EUCLID(GCD(2),GCD(1)///GCD(2))!GCD(1)
EUCLID   EQU /GCD
F        FUNC
PICK*    NAME 7
         DO F=1 , END $L1(F(0))
         END /LNA
         + GCD(84,36)                   . => 12
         + PICK()(1)                    . => 7
         PICK(1) 12,0                   . => 11_00_00_00_0_000000
@CASE a function's counter is blocked, but not the others
AWAY*    FUNC
$(2),X   + 5
         END X
HERE*    FUNC
         + 5
         END 0
         + AWAY                         . => @2:0 5 @0:0 0+$2
         + HERE                         . => !T "blocked"
@CASE a PROC under a function makes one pass
P*       PROC
COUNT**  EQU COUNT+1
         END
F*       FUNC
         P
         END COUNT
COUNT    EQU 0
         + F                            . => 1
@CASE a function is no operation, and a NAME of the main assembly neither
N        NAME
         N                              . => !I
         /$SL 1                         . => !I
@CASE an error shows the chain of calls, from the main source inward
F*       FUNC
         END 1/F(1)
P*       PROC
         + F(P(1,1))
         END
         P 0                            . => !T "main.asm:4:12: note: in the PROC P" "main.asm:2:14: note: in the function F"
@CASE a long chain is shortened
P        PROC *1
DOWN*    NAME
         DO P(1,1)>0 , DOWN P(1,1)-1
         DO P(1,1)=0 , + 1/0
         END
         DOWN 30                        . => !T "more calls, which -E shows"
@CASE unless a walkback is asked for
@OPTIONS E C
P        PROC *1
DOWN*    NAME
         DO P(1,1)>0 , DOWN P(1,1)-1
         DO P(1,1)=0 , + 1/0
         END
         DOWN 30                        . => !T no"more calls" list"note: in the PROC DOWN"
@CASE a fault in a loop is one message
K        DO 50 , + K/0                  . => !T
@CASE a faulty value causes no more
X        EQU 1/0                        . => !T
         + 5/X
