. DPS-8: data, storage and alignment.
.
. A value of two words starts at an even address.
P$       $MACRO  *1
DEC*     $NAME
V$       $EQU    DECIMAL$(P$(1,1))
*        $ALIGN  V$(2),0
N$       $REPEAT P$(1)->+P$(1)!1
         $DO     N$>1 ,V$ $EQU DECIMAL$(P$(1,N$))
         $ALIGN  V$(2),0
         $GFORM  36*V$(2),V$(1)
         $ENDR
         $END
.
P$       $MACRO  *1
OCT*     $NAME
N$       $DO     P$(1)->+P$(1)!1 , $GFORM 36,OCTAL$(P$(1,N$))
         $END
.
. The text, with or without a count of words before it. The entry value is its code.
P$       $MACRO  *1
BCI*     $NAME   BCD$
ASCII*   $NAME   ASCII$
UASCI*   $NAME   UASCII$
*
M$       $EQU    $MATCH(P$(1),'%1,&2 ,&2 &2')
TEXT$    $EQU    M$(0)->$EVAL(M$(2))
         $DO     \$TSTR(TEXT$) , $ERROR 'expected text in apostrophes, with or without a count of words before it'
         $DO     \$TSTR(TEXT$) , $END
EACH$    $EQU    36/P$(0,0,1)
WORDS$   $EQU    M$(*1)->$FIT(M$(1),$L1(0,262143,'a count of words'))!$SL(TEXT$)//EACH$
         $DO     $SL(TEXT$)>WORDS$*EACH$ , $ERROR 'the text has ',$SL(TEXT$),' characters, but room for ',WORDS$*EACH$
N$       $DO     WORDS$ , $GFORM 36,PACKED$($SS(TEXT$,(N$-1)*EACH$+1,EACH$),P$(0,0))
         $END
.
P$       $MACRO  *1,1
ZERO*    $NAME
         ATMOST$ 2
         $GFORM  18,VALUE$(P$(1,1)),18,VALUE$(P$(1,2))
         $END
.
. FIELD$(text) is a subfield of VFD: (1) its bits and (2) its value.
F$       $FUNC
FIELD$*  $NAME
M$       $EQU    $MATCH(F$(1),'O%#1/&*2 H%#1/&*2 A%#1/&*2 %1/&*2')
         $DO     M$(0)=0 , $ERROR 'expected bits/value, such as 18/Y, O6/77 or H12/''AB'', but found ''',F$(1),''''
         $DO     M$(0)=0 , $END $L1(1,0)
BITS$    $EQU    $FIT(M$(1),$L1(1,72,'the bits of a field'))
         $DO     M$(0)=1 , $END $L1(BITS$,$SL(M$(2))->$NUMBER(M$(2),8))
         $DO     M$(0)=4 , $END $L1(BITS$,VALUE$(M$(2)))
TEXT$    $EQU    $EVAL(M$(2))
CODE$    $EQU    M$(0)=2->BCD$!ASCII$
         $DO     $TSTR(TEXT$)->$SL(TEXT$)*CODE$(1)<=BITS$ , $END $L1(BITS$,PACKED$(TEXT$,CODE$))
         $ERROR  'expected text in apostrophes that fits ',BITS$,' bits, but found ',M$(2)
         $END    $L1(BITS$,0)
.
P$       $MACRO  *1
VFD*     $NAME
*
ALL$     $EQU    $NODE
N$       $DO     P$(1)->+P$(1)!1 ,ALL$(N$) $EQU FIELD$(P$(1,N$))
SOFAR$   $EQU    0                               . the word that is being filled
ROOM$    $EQU    36                              . its bits that are left
N$       $REPEAT +ALL$
BITS$    $EQU    ALL$(N$,1)
V$       $EQU    ALL$(N$,2)
         $IF     BITS$>ROOM$
         $DO     $BA(V$)(1)>0 , $ERROR 'expected a number, and no address, in a field that crosses words'
V$       $EQU    ($GFORM BITS$,$AP(V$))*1
         $DO     (BITS$-ROOM$)//36 , SPILL$
         $ENDF
ROOM$    $EQU    ROOM$-BITS$
SOFAR$   $EQU    SOFAR$+($GFORM 36-ROOM$-BITS$,0,BITS$,V$,ROOM$,0)
         $DO     ROOM$=0 , FLUSH$
         $ENDR
         $DO     ROOM$<36 , FLUSH$
         $END
.
. SPILL$ fills the word with the first bits of V$. Both generate the word.
SPILL$*  $PROC   *0
BITS$*   $EQU    BITS$-ROOM$
SOFAR$*  $EQU    SOFAR$+($GFORM 36-ROOM$,0,ROOM$,V$*/(-BITS$))
V$*      $EQU    V$///1*/BITS$
FLUSH$*  $NAME
         $GEN    SOFAR$
SOFAR$*  $EQU    0
ROOM$*   $EQU    36
         $END
.
. address,count,last. The entry value is the range of the last subfield, and what is added to it; or 0 for a tag.
P$       $MACRO  *1,1
TALLY*   $NAME   $L1($L1(0,5,'a character''s place'),0)
TALLYB*  $NAME   $L1($L1(0,3,'a byte'),040)
TALLYD*  $NAME   $L1($L1(0,63,'a delta'),0)
TALLYC*  $NAME   0
         ATMOST$ 3
         $GFORM  18,VALUE$(P$(1,1)),12,$FIT(VALUE$(P$(1,2)),$L1(0,4096,'a tally'))///4096,;
                 6,P$(0,0)->$FIT(VALUE$(P$(1,3)),P$(0,0,1))+P$(0,0,2)!TAG$(P$(1,3))
         $END
.
. address,count: the control words of a transfer.
P$       $MACRO  *1,1
IOTD*    $NAME   0
IOTP*    $NAME   1
TDCW*    $NAME   2
IONTP*   $NAME   3
         ATMOST$ 2
         $GFORM  18,VALUE$(P$(1,1)),6,P$(0,0),12,$FIT(VALUE$(P$(1,2)),$L1(0,4096,'a count'))///4096
         $END
.
P$       $MACRO  *1
BSS*     $NAME
         ATMOST$ 1
*        $RES    $FIT(VALUE$(P$(1,1)),$L1(0,262143,'a count of words'))
         $END
.
. The entry value is the boundary, and how far past it to go. The gap is filled with NOP 0,DU.
NOP$     $EQU    011*/9+DU$
P$       $PROC   *0
EVEN*    $NAME   $L1(2,0)
ODD*     $NAME   $L1(2,1)
EIGHT*   $NAME   $L1(8,0)
         KEEPALIGNED$ P$(0,0,1)
         $DO     (P$(0,0,1)+P$(0,0,2)-$AP($)///P$(0,0,1))///P$(0,0,1) , $GFORM 18,0,18,NOP$+STATE$(1)*/7
*
         $END
