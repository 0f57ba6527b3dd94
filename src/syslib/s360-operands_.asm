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
USINGS$  $EQU    $L0(0)                          . by register: the address that it holds. As a base, 0 holds 0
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
         $END    $CFS($SS(F$(1),1,63))
.
. IMPLIED$(text) is the length of the DC or DS that the expression's first term names. Where the labels at that
. place agree, a name that only stands for one will do, such as a PROC's parameter.
MORE$    $EQU    '%$3 &1(,&2) &1+&2 &1-&2 %3'
F$       $FUNC
IMPLIED$* $NAME
M$       $EQU    $MATCH(F$(1),MORE$)
         $END    M$(*1)->IMPLIED$(M$(1))!LENGTHS$($ID(M$(3)))->LENGTHS$($ID(M$(3)))!BYNAME$(M$(3),F$(1))
F$       $FUNC
BYNAME$* $NAME
BYTES$   $EQU    LENGTHS$($ID(F$(1),KEY$(F$(2))))
         $DO     BYTES$=0 , $ERROR 'no one DC or DS gives a length to ',F$(2),'; write the length itself'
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
. UNCOVERED$(address,text) flags an address that $BASE has found no USING for.
F$       $FUNC
UNCOVERED$* $NAME
         $ERROR  'no USING covers ',F$(2),$TSTR($BA(F$(1))(1,3))->', which is not defined'
         $END    0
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
