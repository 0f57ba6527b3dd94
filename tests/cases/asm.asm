@CASE NEG with a label and an expression
MINUS    NEG -MINUS++1*/35
         - 9                            . => 400000_000011
         + MINUS                        . => 0+MINUS
@CASE INFO with the block's name as its label
WORK*    INFO 2 6
$(6)     RES 1                          . => json"'common': 'WORK'" json"'entries': []"
@CASE a counter on the PROC line, in MASM
$(3),P*  PROC
         + 1
         END
         + 2                            . => @3:0 2
@CASE a counter on the PROC line, in ASM
@OPTIONS asm
$(3),P*  PROC
         + 1
         END
         + 2                            . => @0:0 2
         P                              . => @3:0 1
         + 3                            . => @0:1 3
@CASE relations ignore relocation
@OPTIONS asm
         + 0                            . => 0
A        + A=1,A>0,EXT<1                . => 0001_0001_0001
@CASE the count of a DO
@OPTIONS asm
K        DO 0 , + 1
         + K                            . => 0
         DO -2 , + 1                    . => !E
@CASE a comment goes on after a semicolon
@OPTIONS asm
         + 1 . THIS REMARK;
         SPILLS OVER
         + 2                            . => 1 2
@CASE noise words, and a starred name ahead
TO       EQU 0
P        PROC
MOVE*    NAME
         DO P(3,1)=0 , GO SKIP
         + P(1,1),P(3,1)
SKIP*    NAME
         END
         MOVE 1 TO 2                    . => 000001_000002
         MOVE 1 TO 0
@CASE a subscripted label before its star, and redefinition
P*       PROC 1
LIST*(P(1,1)) + 0
         END
         P 1                            . => 0
         P 1                            . => 0
         + LIST(1)                      . => 1+$0
@CASE a FUNC entered by names
F        FUNC
MAX*     NAME 1
MIN*     NAME 0
         END (F(1)>F(2))=F(0)->F(1)!F(2)
         + MAX(3,8),MIN(3,8)            . => 000010_000003
@CASE nested literals, and a shifted double word
         LA 12,((J (4)))                . => 10_00_00_00_0_000005+$0
Z        DO 1 , + 04D*/(35-Z)           . => 1 0
. => 4 74_04_00_00_0_000003+$0 4+$0
