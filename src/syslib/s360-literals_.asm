. System/360: literals and LTORG.
.
. The summary pass gathers the literals and gives them addresses. It files each under the place of the instruction that
. uses it, and each pool under the place of its LTORG, so no later pass depends on how often a line is interpreted. The
. generative pass evaluates a literal where it is used, since a PROC's names are gone when LTORG comes.
.
. A literal is a constant with three more selectors.
SOURCE$  $EQU    8                               . its text
HOME$    $EQU    9                               . its address, once LTORG has placed it
FILLED$  $EQU    10                              . 1 once the generative pass has evaluated it
.
USES$    $EQU    $LP->USES$!$NODE                . by place and operand
POOLS$   $EQU    $LP->POOLS$!$NODE               . by place
PENDING$ $EQU    $L1($NODE,$NODE)                . those not placed yet: (1) in order of use; (2) by hash code
.
. ALIKE$(literal,literal) is 1 if they have the same text and the same values.
F$       $FUNC
ALIKE$*  $NAME
A$       $EQU    F$(1,DATA$)
B$       $EQU    F$(2,DATA$)
         $DO     F$(1,SOURCE$)<>F$(2,SOURCE$)->1!F$(1,COPIES$)<>F$(2,COPIES$)->1!A$(0)<>B$(0) , $END 0
K$       $DO     A$-1 , $DO $BA(A$(K$,2)-B$(K$,2))->1!A$(K$,2)-B$(K$,2)<>0 , $END 0
         $END    1
.
F$       $FUNC
PARSED$*   $NAME
THIS$    $EQU    EVALUATED$(CONSTANT$(TAIL$(F$(1),1)))
THIS$(SOURCE$) $EQU F$(1)
         $END    THIS$
.
. HASH$(literal) is a number below 2^31, from the start of its text and its first value.
F$       $FUNC
HASH$*   $NAME
         $END    ($SS(F$(1,SOURCE$),2,8)///2147483647*31+$SS(F$(1,SOURCE$),10,8)///2147483647+;
                 ($AP(F$(1,DATA$,1,2))**2147483647))///2147483647
.
. POOL$ operand enters a literal in the summary pass. Inside a user's PROC, one that names something ahead is shared
. with no other: the name may be another label in each call.
Q$       $PROC   *1
POOL$*   $NAME
THIS$    $EQU    PARSED$(P$(1,Q$(1,1)))
OPEN$    $EQU    PENDING$
SURE$    $EQU    1
K$       $DO     $LEV>3->THIS$(DATA$)-1 ,SURE$ $EQU SURE$**$KNOWN(THIS$(DATA$,K$,2))
OLD$     $EQU    SURE$->OPEN$(2,HASH$(THIS$))!0
         $IF     OLD$->ALIKE$(OLD$,THIS$)!0
THIS$    $EQU    OLD$
         $ELSE
OPEN$(1,OPEN$(1)+1) $EQU THIS$
         $DO     SURE$ ,OPEN$(2,HASH$(THIS$)) $EQU THIS$
         $ENDF
TABLE$   $EQU    USES$
TABLE$(PLACE$($)*4+Q$(1,1)) $EQU THIS$
         $END
.
. LITERAL$(operand) is what STORAGE$ gives for a literal.
F$       $FUNC
LITERAL$* $NAME
TEXT$    $EQU    P$(1,F$(1))
THIS$    $EQU    PARSED$(TEXT$)
PLACED$  $EQU    USES$(PLACE$($)*4+F$(1))
         $DO     P$(0,0,2)->F$(1)=1->1!FORMAT$(2)<40 , $ERROR 'the literal ',TEXT$,' cannot be stored into'
         $DO     $SL(THIS$(NOMINAL$))*THIS$(COPIES$)=0 , $ERROR 'the literal ',TEXT$,' has no value'
         $IF     PLACED$->$SN(PLACED$,HOME$)=0!1
         $ERROR  'no LTORG after this line places the literal ',TEXT$
         $END    $L1(0,0,TEXT$,THIS$)
         $ENDF
         $DO     PLACED$(FILLED$)->\ALIKE$(PLACED$,THIS$) , $ERROR 'the literal ',TEXT$,' depends on a name ahead, ';
                 'and differs from the one that shares its place; define the name earlier'
PLACED$(DATA$) $EQU THIS$(DATA$)
PLACED$(FILLED$) $EQU 1
         $END    $L1(PLACED$(HOME$),0,TEXT$,THIS$)
.
. LTORG places the literals from a doubleword on: those whose size is a multiple of 8, then of 4, then of 2, then the
. rest. So each is aligned, with no gap between them.
P$       $PROC   *0
LTORG*   $NAME
TABLE$   $EQU    POOLS$
OPEN$    $EQU    PENDING$
KEY$     $EQU    PLACE$($)
         $IF     $LP->0!OPEN$(1)
TABLE$(KEY$) $EQU OPEN$(1)
OPEN$(1) $EQU    $NODE
OPEN$(2) $EQU    $NODE
         $ENDF
*        $ALIGN  8
GROUP$   $DO     3,0,-1 ,K$ $DO +TABLE$(KEY$) , SETTLE$ TABLE$(KEY$,K$),1*/GROUP$
         $END
.
. SETTLE$ literal,boundary generates the literal if it belongs to that group.
Q$       $PROC   *1
SETTLE$* $NAME
THIS$    $EQU    Q$(1,1)
BYTES$   $EQU    THIS$(COPIES$)*THIS$(DATA$,0)/8
         $DO     BYTES$///Q$(1,2)->1!Q$(1,2)<8->BYTES$///(2*Q$(1,2))=0 , $END
         $DO     \$LP ,THIS$(HOME$) $EQU $
         $DO     THIS$(FILLED$)->0!1 , $RES BYTES$
         $DO     THIS$(FILLED$)*THIS$(COPIES$) , EMIT$ THIS$(DATA$)
         $END
