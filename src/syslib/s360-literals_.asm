. System/360: literals and LTORG.
.
. The summary pass gathers the literals and gives them addresses. It files each under the place of the instruction that
. uses it, and each pool under the place of its LTORG, so no later pass depends on how often a line is interpreted. The
. generative pass evaluates a literal where it is used, since a PROC's names are gone when LTORG comes.
.
. A literal is a constant with four more selectors.
IDENTITY$ $EQU   9                               . the $ID of its text and its values
SURE$    $EQU    10                              . 1 if that was $KNOWN in the summary pass
HOME$    $EQU    11                              . its address, once LTORG has placed it
FILLED$  $EQU    12                              . 1 once the generative pass has evaluated it
.
USES$    $EQU    $LP->USES$!$NODE                . by $ID(place,operand)
POOLS$   $EQU    $LP->POOLS$!$NODE               . by $ID(place); and at 0 the one for the end of the source
PENDING$ $EQU    $L1($NODE,$NODE)                . those not placed yet: (1) in order of use; (2) by $ID
.
. PARSED$(operand) is the literal that the operand of the instruction spells.
F$       $FUNC
PARSED$* $NAME
TEXT$    $EQU    P$(1,F$(1))
C$       $EQU    EVALUATED$(CONSTANT$($SS(TEXT$,2,$SL(TEXT$)-1)))
C$(IDENTITY$) $EQU $ID(TEXT$,C$(COPIES$),C$(VALUES$))
         $END    C$
.
. POOL$ operand enters a literal in the summary pass. Inside a user's PROC, one that names something ahead is shared
. with no other: the name may be another label in each call.
Q$       $PROC   *1
POOL$*   $NAME
TABLE$   $EQU    USES$
C$       $EQU    PENDING$(2,$ID(P$(1,Q$(1,1))))
TABLE$($ID($,Q$(1,1))) $EQU C$->C$!ENTERED$(PARSED$(Q$(1,1)),P$(1,Q$(1,1)))
         $END
.
. ENTERED$(literal,text) is the pending one that is like it. One that has no expression is known by its text from now on.
PLAIN$   $EQU    '=C''&*1'' =X''&*1'' =&?1''&.2'''
F$       $FUNC
ENTERED$* $NAME
C$       $EQU    F$(1)
C$(SURE$) $EQU   $KNOWN(C$(IDENTITY$))
OPEN$    $EQU    PENDING$
         $IF     C$(SURE$)+($LEV<=4)
         $DO     OPEN$(2,C$(IDENTITY$))>0 , $END OPEN$(2,C$(IDENTITY$))
OPEN$(2,C$(IDENTITY$)) $EQU C$
         $ENDF
         $DO     $MATCH(F$(2),PLAIN$)(0)>0 ,OPEN$(2,$ID(F$(2))) $EQU C$
OPEN$(1,OPEN$(1)+1) $EQU C$
         $END    C$
.
. LITERAL$(operand) is the literal, with its address, in the generative pass.
F$       $FUNC
LITERAL$* $NAME
PLACED$  $EQU    USES$($ID($,F$(1)))
         $DO     P$(0,0,6)->F$(1)=1->1!P$(0,0,3)<6 , $ERROR 'the literal ',P$(1,F$(1)),' cannot be stored into'
         $DO     PLACED$->PLACED$(FILLED$)*PLACED$(SURE$) , $END PLACED$
C$       $EQU    PARSED$(F$(1))
         $DO     C$(TEXTS$)*C$(COPIES$)=0 , $ERROR 'the literal ',P$(1,F$(1)),' has no value'
         $DO     \PLACED$ , $ERROR 'the summary pass did not meet the literal ',P$(1,F$(1)),' at this address'
         $DO     \PLACED$ , $END C$
         $DO     PLACED$(FILLED$)->PLACED$(IDENTITY$)<>C$(IDENTITY$) , $ERROR 'the literal ',P$(1,F$(1)),;
                 ' depends on a name ahead, and differs from the one that shares its place; define the name earlier'
PLACED$(VALUES$) $EQU C$(VALUES$)
PLACED$(IDENTITY$) $EQU C$(IDENTITY$)
PLACED$(FILLED$) $EQU 1
         $END    PLACED$
.
. LTORG places the literals from a doubleword on: those whose size is a multiple of 8, then of 4, then of 2, then the
. rest. So each is aligned, with no gap between them.
P$       $PROC   *0
LTORG*   $NAME   0
LASTPOOL$* $NAME 1
TABLE$   $EQU    POOLS$
OPEN$    $EQU    PENDING$
PLACE$   $EQU    P$(0,0)->0!$ID($)
         $IF     $LP->0!OPEN$(1)
TABLE$(PLACE$) $EQU OPEN$(1)
OPEN$(1) $EQU    $NODE
OPEN$(2) $EQU    $NODE
         $ENDF
*        $ALIGN  8
GROUP$   $DO     3,0,-1 ,K$ $DO +TABLE$(PLACE$) , SETTLE$ TABLE$(PLACE$,K$),1*/GROUP$
         $END
.
. SETTLE$ literal,boundary generates the literal if it belongs to that group.
Q$       $PROC   *1
SETTLE$* $NAME
BYTES$   $EQU    Q$(1,1,COPIES$)*Q$(1,1,SIZE$)
         $DO     BYTES$///Q$(1,2)->1!Q$(1,2)<8->BYTES$///(2*Q$(1,2))=0 , $END
C$       $EQU    Q$(1,1)
         $DO     \$LP ,C$(HOME$) $EQU $
         $DO     C$(FILLED$)*C$(VALUES$)=0 , $RES BYTES$
         $DO     C$(FILLED$)*C$(COPIES$) ,K$ $DO +C$(VALUES$) , PUT$ C$(VALUES$,K$)
         $END
.
. What no LTORG has placed goes at the end of the first control section.
FINISH$* $PROC   *0
         $DO     PENDING$(1)+POOLS$(0)=0 , $END
$(UNUSED$(1)->0!$LCN) TOPMOST$
         LASTPOOL$
         $END
         $ATEND  ' FINISH$'
