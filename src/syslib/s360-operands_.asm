. System/360: terms, addresses and lengths; USING and DROP.
.
GENERAL$ $EQU    $L1(0,15,'a register or a mask')
PAIR$    $EQU    $L1(0,14,'the even register of a pair',2)
BASE$    $EQU    $L1(1,15,'a base register')
OFFSET$  $EQU    $L1(0,4095,'a displacement')
BYTE$    $EQU    $L1(0,255,'a byte')
IMMEDIATE$ $EQU  $L1(-128,255,'an immediate byte')
LONG$    $EQU    $L1(0,256,'a length')
SHORT$   $EQU    $L1(0,16,'a length')
USINGS$  $EQU    $NODE                           . by register: the address that it holds
LENGTHS$ $EQU    $LP->LENGTHS$!$NODE             . by $ID(address,name) and $ID(address); the summary pass fills it in
.
F$       $FUNC
HERE$*   $NAME
         $END    $
F$       $FUNC
CHARACTERS$* $NAME
         $END    +QUOTED$(F$(1))
.
. KEY$(name) is the name as the dictionary knows it.
F$       $FUNC
KEY$*    $NAME
         $END    $CFS($SS(F$(1),1,12))
.
. IMPLIED$(text) is the length of the DC or DS that the expression's first term names. A name that only stands for
. one, such as a PROC's parameter, will do if the labels at that place agree.
MORE$    $EQU    '&1(,&2) &1+&2 &1-&2'
F$       $FUNC
IMPLIED$* $NAME
M$       $EQU    $MATCH(F$(1),MORE$)
         $DO     M$(0)>0 , $END IMPLIED$(M$(1))
PLACE$   $EQU    +$EVAL(F$(1))
BYTES$   $EQU    LENGTHS$($ID(PLACE$,KEY$(F$(1))))
         $DO     BYTES$=0 ,BYTES$ $EQU LENGTHS$($ID(PLACE$))
         $DO     BYTES$=0 , $ERROR 'no one DC or DS gives a length to ',F$(1),'; write the length itself'
         $END    BYTES$->BYTES$!1
.
. REMEMBER$ name,length notes the length of a label at this place.
Q$       $PROC   *1
REMEMBER$* $NAME
TABLE$   $EQU    LENGTHS$
TABLE$($ID($,KEY$(Q$(1,1)))) $EQU Q$(1,2)
PLACE$   $EQU    $ID($)
TABLE$(PLACE$) $EQU $SN(TABLE$,PLACE$)=0->Q$(1,2)!TABLE$(PLACE$)=Q$(1,2)->Q$(1,2)!0
         $END
.
         $TERM   '*',HERE$
         $TERM   'X''&1''',$FN(RADIX$,16)
         $TERM   'B''&1''',$FN(RADIX$,2)
         $TERM   'C''&1''',CHARACTERS$
         $TERM   'L''&1',IMPLIED$
.
. COVERED$(address,text) is the base and the displacement, in 16 bits, from the USING that gives the least
. displacement, and among equals the highest register. Register 0 covers the first 4096 bytes.
F$       $FUNC
COVERED$* $NAME
BEST$    $EQU    $FITS(F$(1),OFFSET$)->F$(1)*16+15!65536
K$       $DO     +USINGS$ ,BEST$ $EQU NEARER$(F$(1),$NS(USINGS$,K$))
         $DO     BEST$<65536 , $END BEST$/16+(15-BEST$///16)*/12
         $ERROR  'no USING covers ',F$(2),$TSTR($BA(F$(1))(1,3))->', which is not defined'
         $END    0
.
. NEARER$(address,register) is the better of BEST$ and that register, each as displacement*16+15-register.
F$       $FUNC
NEARER$* $NAME
CHOICE$  $EQU    F$(1)-USINGS$(F$(2))
CHOICE$  $EQU    $FITS(CHOICE$,OFFSET$)->CHOICE$*16+15-F$(2)!BEST$
         $END    CHOICE$<BEST$->CHOICE$!BEST$
.
. USING address,register,... Each further register covers the next 4096 bytes.
P$       $MACRO  *1
USING*   $NAME
         $DO     \$GP , $END
         $DO     P$(1)<2 , $ERROR 'expected an address and a base register after USING'
TABLE$   $EQU    USINGS$
K$       $DO     2,P$(1) ,TABLE$($FIT($EVAL(P$(1,K$)),BASE$)) $EQU $EVAL(P$(1,1))+4096*(K$-2)
         $END
.
. DROP register,... With no operand it drops them all.
P$       $MACRO  *1
DROP*    $NAME
         $DO     \$GP , $END
TABLE$   $EQU    USINGS$
K$       $DO     P$(1)->0!15 ,TABLE$(K$) $DELETE
K$       $REPEAT +P$(1)
R$       $EQU    $FIT($EVAL(P$(1,K$)),BASE$)
         $DO     $SN(TABLE$,R$)=0 , $WARN 'register ',R$,' is dropped, but no USING has it'
TABLE$(R$) $DELETE
         $ENDR
         $END
