. PROCs can add statements to the language. Here LOOP and POOL are a counted loop that nests: a node is the stack of
. the open loops.
         AXR$
OPEN     EQU     $NODE
.
P        PROC    *1
LOOP*    NAME                            . LOOP register,count
         L,U     P(1,1),P(1,2)-1
OPEN*(OPEN+1) EQU $L1(P(1,1),$)
         END
.
P        PROC    *0
POOL*    NAME
         JGD     OPEN(OPEN,1),OPEN(OPEN,2)
OPEN*(OPEN) DELETE
         END
.
         LOOP    R1,10                   . => 23_16_01_00_0_000011
         LOOP    R2,5                    . => 23_16_02_00_0_000004
         AA,U    A0,1                    . => 14_16_00_00_0_000001
         POOL                            . => 70_04_02_00_0_000002+$0
         POOL                            . => 70_04_01_00_0_000001+$0
         END
