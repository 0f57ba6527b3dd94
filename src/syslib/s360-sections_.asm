. System/360: sections, linkage, ORG and the listing.
.
. Each section has a location counter. Control sections take them from 0 up, and the others from 63 down.
SECTIONS$ $EQU   $LP->SECTIONS$!$NODE            . by $ID(name,kind); the summary pass fills it in
UNUSED$  $EQU    $LP->UNUSED$!$L1(0,63)          . the counters that no section has
HIGHEST$ $EQU    $NODE                           . by counter: the highest address that ORG has left
.
. The entry value is the kind: 0 control, 1 dummy, 2 common.
P$       $MACRO  *1
START*   $NAME   *0
CSECT*   $NAME   0
DSECT*   $NAME   1
COM*     $NAME   2
LABEL$   $EQU    $LF(1)
NAME$    $EQU    KEY$(LABEL$->LABEL$(0)!' ')
         $DO     $SN(SECTIONS$,$ID(NAME$,P$(0,0)))=0 , ALLOT$ NAME$,P$(0,0)
$(SECTIONS$($ID(NAME$,P$(0,0))))
         $IF     LABEL$->$DEFINED(LABEL$(0))->$KNOWN($EVAL(LABEL$(0)))->$BA($EVAL(LABEL$(0))-$)=0
*        $NIL                                    . the section is resumed
         $END
         $ENDF
         $DO     P$(0,*0)->$SL(P$(1,1))>0 , $RES $FIT($EVAL(P$(1,1)),$L1(0,16777215,'an address'))
         $DO     P$(0,0)=1 , $INFO 8 $LCN
         $DO     P$(0,0)=2->LABEL$>0 , $INFO 2 NAME$,$LCN
         $DO     P$(0,0)=2->LABEL$=0 , $INFO 4 $LCN
         $DO     LABEL$->1!$AP($)=0 , $ALIGN 8
         $DO     P$(0,0)=0 ,** .
         $DO     P$(0,0)>0 ,* .
         $END
.
. ALLOT$ name,kind gives a new section its counter. What came before the first is a control section with no name.
Q$       $PROC   *1
ALLOT$*  $NAME
TABLE$   $EQU    SECTIONS$
FREE$    $EQU    UNUSED$
         $IF     FREE$(1)=0->$AP($(0))>0
TABLE$($ID(KEY$(' '),0)) $EQU 0
FREE$(1) $EQU    1
         $ENDF
         $DO     $SN(TABLE$,$ID(Q$(1,1),Q$(1,2)))>0 , $END
         $DO     FREE$(1)>FREE$(2) , $ERROR 'there may be only 64 sections'
         $DO     FREE$(1)>FREE$(2) , $END
TABLE$($ID(Q$(1,1),Q$(1,2))) $EQU FREE$(Q$(1,2)->2!1)
FREE$(Q$(1,2)->2!1) $EQU Q$(1,2)->FREE$(2)-1!FREE$(1)+1
         $END
.
. ENTRY name,... A control section's name is an entry point already.
P$       $MACRO  *1
ENTRY*   $NAME
K$       $REPEAT $LP*$GP*P$(1)
         $DO     $SN(SECTIONS$,$ID(KEY$(P$(1,K$)),0))>0 , $ENDR
V$       $EQU    +$EVAL(P$(1,K$))
         $DO     $TSTR($BA(V$)(1,3)) , $ERROR 'expected a label of this source after ENTRY, but found ',P$(1,K$)
         $INFO   6 P$(1,K$),V$
         $ENDR
         $END
.
P$       $MACRO  *1
EXTRN*   $NAME   0
WXTRN*   $NAME   1
K$       $DO     +P$(1) , P$(0,0)->$WEAK!$IMPORT P$(1,K$)
         $END
.
. ORG address. With no address, it goes to the highest that the section has reached.
P$       $MACRO  *1
ORG*     $NAME
*
TABLE$   $EQU    HIGHEST$
         $DO     $GP>=$LP->$AP($)>TABLE$($LCN) ,TABLE$($LCN) $EQU $AP($)
         $DO     $SL(P$(1,1))=0 , TOPMOST$
         $DO     $SL(P$(1,1))=0 , $END
V$       $EQU    +$EVAL(P$(1,1))
         $DO     P$(1)>1 , MISCOUNT$ 1,+P$(1)
         $DO     $BA(V$)->$BA(V$-$)>0 , $ERROR 'expected an address in this section after ORG, but found ',P$(1,1)
         $DO     \$KNOWN(V$) , $ERROR 'the address of an ORG may not depend on a name that is defined after it'
         $RES    $KNOWN(V$)->$AP(V$)-$AP($)!0
         $END
.
TOPMOST$* $PROC  *0
         $RES    HIGHEST$($LCN)>$AP($)->HIGHEST$($LCN)-$AP($)!0
         $END
.
. PRINT ON and PRINT OFF. The listing has no use for the other options.
P$       $MACRO  *1
PRINT*   $NAME
K$       $REPEAT +P$(1)
OPTION$  $EQU    $MATCH(P$(1,K$),'ON OFF GEN NOGEN DATA NODATA')(0)
         $DO     OPTION$=0 , $ERROR 'expected ON, OFF, GEN, NOGEN, DATA or NODATA after PRINT, but found ',P$(1,K$)
         $DO     OPTION$=1 , $LIST
         $DO     OPTION$=2 , $UNLIST
         $ENDR
         $END
.
P$       $MACRO  *1
SPACE*   $NAME
         $DO     $SL(P$(1,1))->$FIT($EVAL(P$(1,1)),$L1(0,255,'a number of lines'))!1 , $DISPLAY ' '
         $END
.
. A label here only names the deck.
P$       $MACRO  *1
TITLE*   $NAME
*        $NIL
M$       $EQU    $MATCH(P$(1),INQUOTES$)
         $DO     M$(0)=0 , $ERROR 'expected a heading, in apostrophes, after TITLE'
         $DO     M$(0) , $HDG QUOTED$(M$(1))
         $EJECT
         $END
