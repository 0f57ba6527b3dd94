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
         LOOP    R1,10                   . gives 23 16 01 00 0 000011
         LOOP    R2,5                    . gives 23 16 02 00 0 000004
         AA,U    A0,1                    . gives 14 16 00 00 0 000001
         POOL                            . gives 70 04 02 00 0 000002 + counter 0
         POOL                            . gives 70 04 01 00 0 000001 + counter 0
         END
