. VAX-11: terms and addressing modes. Each PROC here adds its bytes to OUT$ with PUT$.
.
. The modes, as the high digit of a specifier. A deferred mode follows its plain one.
INDEXED$ $EQU    040
DIRECT$  $EQU    050
DEFERRED$ $EQU   060
DECREMENT$ $EQU  070
INCREMENT$ $EQU  080
DISPLACED$ $EQU  0A0                             . by a byte; by a word is 020 more, and by a longword 040
.
. OPERANDS$(field) is the field with each register mask in one piece again: its commas have split it.
F$       $FUNC
OPERANDS$* $NAME
         $DO     F$(1)<2 , $END F$(1)
ALL$     $EQU    $NODE
OPEN$    $EQU    0
K$       $REPEAT +F$(1)
ALL$(ALL$+1-OPEN$) $EQU OPEN$->ALL$(ALL$):',':F$(1,K$)!F$(1,K$)
OPEN$    $EQU    $INDEX(F$(1,K$),'^M<')+$INDEX(F$(1,K$),'^m<')+OPEN$>0->$INDEX(F$(1,K$),'>')=0!0
         $ENDR
         $END    ALL$
.
. TERMS$(text) is the text with its terms ^X1F, ^O17, ^B101, ^D9, ^A/A/ and ^M<R2,R3> as numbers.
F$       $FUNC
TERMS$*  $NAME
MARK$    $EQU    $INDEX(F$(1),'^')
         $DO     MARK$=0 , $END F$(1)
OPEN$    $EQU    $INDEX(F$(1),QUOTE$)
CLOSE$   $EQU    $INDEX(F$(1),QUOTE$,OPEN$+1)
         $DO     0<OPEN$<MARK$->CLOSE$>0 , $END $SS(F$(1),1,CLOSE$):TERMS$(TAIL$(F$(1),CLOSE$))
KIND$    $EQU    $INDEX('BbOoDdXxAaMm',$SS(F$(1),MARK$+1))//2
REST$    $EQU    TAIL$(F$(1),MARK$+1)
CLOSE$   $EQU    KIND$<5->$SPAN(REST$,FIGURES$)!$INDEX(REST$,KIND$=5->$SS(REST$,1)!'>',2)
         $IF     KIND$*CLOSE$=0->1!KIND$=6->$SS(REST$,1)<>'<'
         $ERROR  'expected a term such as ^X1F, ^O17, ^B101, ^A/A/ or ^M<R2,R3>, but found ',TAIL$(F$(1),MARK$-1)
         $END    '0'
         $ENDF
TERM$    $EQU    $SS(REST$,1,CLOSE$)
TERM$    $EQU    KIND$<5->DIGITS$(TERM$,$L1(2,8,10,16)(KIND$))!KIND$=5->ASCII$(INSIDE$(TERM$,1))!MASK$(INSIDE$(TERM$,1))
         $END    HEAD$(F$(1),MARK$):$CD(TERM$):TERMS$(TAIL$(REST$,CLOSE$))
.
. ASCII$(text) has the first character in its lowest byte.
F$       $FUNC
ASCII$*  $NAME
SUM$     $EQU    0
K$       $DO     NUMBER$($SL(F$(1)),$L1(0,8,'the length of an ASCII term')) ,SUM$ $EQU SUM$+$SS(F$(1),K$)*/(8*K$-8)
         $END    SUM$
.
. MASK$(list) has a bit for each register, and for the overflow traps IV and DV.
F$       $FUNC
MASK$*   $NAME
         $DO     $SL(F$(1))=0 , $END 0
COMMA$   $EQU    $INDEX(F$(1):',',',')
TRAP$    $EQU    COMMA$=3->$INDEX('Vv',$SS(F$(1),2))->$INDEX('IiDd',$SS(F$(1),1))//2!0!0
         $END    1*/(TRAP$->13+TRAP$!REGISTEROF$(HEAD$(F$(1),COMMA$)))++MASK$(TAIL$(F$(1),COMMA$))
.
. VALUE$(text) is the value of an expression that may hold those terms.
F$       $FUNC
VALUE$*  $NAME
         $END    +$EVAL($INDEX(F$(1),'^')->TERMS$(F$(1))!F$(1))
.
. TYPED$(text,type) is the value of a datum. A floating-point one may have an exponent, as 1.5E3 has.
F$       $FUNC
TYPED$*  $NAME
         $END    $INDEX('fd',F$(2))->REAL$(F$(1))!VALUE$(F$(1))
.
. ISREGISTER$(value) is 1 if it has the form of a register. ISNUMBER$(value) is 1 for an absolute integer.
F$       $FUNC
ISREGISTER$* $NAME
         $END    $IBITS(F$(1))**16>0
F$       $FUNC
ISNUMBER$* $NAME
         $END    $TBIN(F$(1))>$BA(F$(1))
.
. REGISTEROF$(text) is the number of the register that the text names.
F$       $FUNC
REGISTEROF$* $NAME
V$       $EQU    +$EVAL(F$(1))
         $DO     $IBITS(V$)**16->$BA(V$)=1->0<=V$<=15 , $END V$*1
         $ERROR  'expected a register, R0 to R11, AP, FP, SP or PC, but found ',F$(1)
         $END    0
.
. DATUM$ value,type puts an integer, or a floating-point number: its words go from the most significant to the least.
Q$       $PROC   *1
DATUM$*  $NAME
BITS$    $EQU    $L1(8,16,32,64,32,64)($INDEX('bwlqfd',Q$(1,2)))
         $DO     ISREGISTER$(Q$(1,1)) , $ERROR 'expected a value, but found a register'
         $IF     \$INDEX('fd',Q$(1,2))
         $DO     $TFLT(Q$(1,1)) , $ERROR 'expected an integer, but found a floating-point number'
         PUT$    BITS$,Q$(1,1)
         $END
         $ENDF
PARTS$   $EQU    $FLOAT(Q$(1,1),BITS$-8)
         $DO     \-127<=PARTS$(2)<=127 , $ERROR 'the value is outside the range of floating point'
ALL$     $EQU    PARTS$(3)->(PARTS$(1)*256+((PARTS$(2)+127)**255))*/(BITS$-9)+PARTS$(3)!0
K$       $DO     BITS$/16 , PUT$ 16,ALL$*/(16*K$-BITS$)**65535
         $END
.
. SHORT$(value,type) is the short literal for the value, or -1 if there is none.
F$       $FUNC
SHORT$*  $NAME
         $DO     \$INDEX('fd',F$(2)) , $END ISNUMBER$(F$(1))->0<=F$(1)<=63->F$(1)!-1!-1
         $DO     \$TFLT(F$(1))+ISNUMBER$(F$(1)) , $END -1
PARTS$   $EQU    $FLOAT(F$(1),56)
         $DO     PARTS$(1)+(PARTS$(3)=0)+(PARTS$(3)///1*/52>0) , $END -1
         $END    0<=PARTS$(2)<=7->PARTS$(2)*8+PARTS$(3)*/(-52)-8!-1
.
. The PROCs below see what OPERAND$ has found: WHOLE$, the operand's text; its ACCESS$ and TYPE$; TEXT$, the part
. after @ and the prefix; AT$, 1 after @; PREFIX$, the position of the prefix in BWLSIG; and INDEX$, a register or -1.
.
. #value, S^#value and I^#value. Only an operand that is read may be a short literal.
Q$       $PROC   *0
LITERAL$* $NAME
         $DO     $INDEX('wm',ACCESS$)>0 , $ERROR 'the literal ',WHOLE$,' cannot be a destination'
         $DO     INDEX$>=0 , $ERROR 'a literal cannot be indexed'
V$       $EQU    TYPED$(TAIL$(TEXT$,1),TYPE$)
         $IF     PREFIX$=4
         $DO     ACCESS$<>'r' , $ERROR 'the short literal ',WHOLE$,' has no address'
         $DO     SHORT$(V$,TYPE$)<0 , $ERROR 'expected a short literal, 0 to 63 or one of the 64 floating-point ';
                 'values, but found ',WHOLE$
         PUT$    8,SHORT$(V$,TYPE$)**63
         $ELSF   PREFIX$=0->ACCESS$='r'->$KNOWN(V$)->SHORT$(V$,TYPE$)>=0
         PUT$    8,SHORT$(V$,TYPE$)
         $ELSE
         PUT$    8,INCREMENT$+15
         DATUM$  V$,TYPE$
         $ENDF
         $END
.
. DISPLACE$ value,register,size puts a displacement mode. The size is 1, 2 or 3, for a byte, a word or a longword.
. After a flagged register, which is PC, the value is the address to be reached.
Q$       $PROC   *1
DISPLACE$* $NAME
         PUT$    8,DISPLACED$+32*(Q$(1,3)-1)+16*AT$+Q$(1,2)
         OFFSET$ Q$(1,*2)->Q$(1,1)-$-OUT$(0)/8-1*/(Q$(1,3)-1)!Q$(1,1),4*/Q$(1,3)
         $END
.
. OFFSET$ value,bits puts a displacement. The linker checks one that is relocatable.
Q$       $PROC   *1
OFFSET$* $NAME
LIMIT$   $EQU    1*/(Q$(1,2)-1)
         $DO     $TFLT(Q$(1,1))+ISREGISTER$(Q$(1,1)) , $ERROR 'expected an address or a displacement in ',WHOLE$
         $DO     Q$(1,2)<32->ISNUMBER$(Q$(1,1))->\-LIMIT$<=Q$(1,1)<LIMIT$ , $ERROR WHOLE$,' is out of reach: ';
                 'its displacement, ',Q$(1,1),', does not fit a ',Q$(1,2)=8->'byte'!'word'
         PUT$    Q$(1,2)<32->*Q$(1,2)!32,Q$(1,1)
         $END
.
. SIZE$(number,step) is the least size that holds the number, if a word's is `step` less than a byte's.
F$       $FUNC
SIZE$*   $NAME
         $END    -128<=F$(1)<=127->1!-32768<=F$(1)-F$(2)<=32767->2!3
.
. (Rn), @(Rn), -(Rn), (Rn)+ and @(Rn)+. The operands are the mode and the register's text.
Q$       $PROC   *1
POINTER$* $NAME
R$       $EQU    REGISTEROF$(Q$(1,2))
         $DO     PREFIX$->1!Q$(1,1)=DECREMENT$->AT$ , $ERROR 'there is no addressing mode ',WHOLE$
         $DO     Q$(1,1)<>DEFERRED$->R$=INDEX$ , $ERROR 'the index may not be the register that ',WHOLE$,' steps'
         $DO     Q$(1,1)=DEFERRED$->AT$ , DISPLACE$ 0,R$,1
         $DO     Q$(1,1)=DEFERRED$->\AT$!1 , PUT$ 8,Q$(1,1)+16*AT$+R$
         $END
.
. d(Rn) and @d(Rn). A displacement that is relocatable, or not known yet, takes a word.
Q$       $PROC   *1
BASED$*  $NAME
V$       $EQU    +$EVAL(HEAD$(TEXT$,Q$(1,1)))
R$       $EQU    REGISTEROF$(INSIDE$(TEXT$,Q$(1,1)))
SURE$    $EQU    $KNOWN(V$)->ISNUMBER$(V$)!0
         $DO     PREFIX$>3 , $ERROR 'there is no addressing mode ',WHOLE$
         $IF     PREFIX$+AT$=0->SURE$->V$=0
         PUT$    8,DEFERRED$+R$
         $ELSE
         DISPLACE$ V$,R$,0<PREFIX$<4->PREFIX$!SURE$->SIZE$(V$,0)!2
         $ENDF
         $END
.
. Rn, address, @address and G^address. An address that is not known to lie in this counter takes a longword.
Q$       $PROC   *0
PLAIN$*  $NAME
V$       $EQU    +$EVAL(TEXT$)
         $IF     ISREGISTER$(V$)
         $DO     AT$+PREFIX$+(INDEX$>=0)>0 , $ERROR 'there is no addressing mode ',WHOLE$
         $DO     ACCESS$='a' , $ERROR 'expected an operand in memory, but the register ',WHOLE$,' has no address'
         PUT$    8,DIRECT$+REGISTEROF$(TEXT$)
         $END
         $ENDF
         $DO     $GP->$TSTR($BA(V$)(1,3))->$INDEX('Rr',$SS(TEXT$,1))->0<$SPAN(TEXT$,DECIMAL$,2)=$SL(TEXT$)-1 ,;
                 $ERROR 'expected a register, R0 to R11, AP, FP, SP or PC, but found ',TEXT$
         $DO     3<PREFIX$<6->1!PREFIX$=6->AT$ , $ERROR 'there is no addressing mode ',WHOLE$
         $IF     PREFIX$=6->ISNUMBER$(V$)
         PUT$    8,INCREMENT$+16+15
         DATUM$  V$,'l'
         $END
         $ENDF
AWAY$    $EQU    V$-$-OUT$(0)/8-2
         DISPLACE$ V$,*15,0<PREFIX$<4->PREFIX$!PREFIX$->3!$KNOWN(V$)->ISNUMBER$(AWAY$)->SIZE$(AWAY$,1)!3!3
         $END
.
. OPERAND$ text,access,type puts one operand of an instruction.
Q$       $PROC   *1
OPERAND$* $NAME
WHOLE$   $EQU    Q$(1,1)
ACCESS$  $EQU    Q$(1,2)
TYPE$    $EQU    Q$(1,3)
         $IF     ACCESS$='b'
BITS$    $EQU    TYPE$='b'->8!16
         OFFSET$ VALUE$(WHOLE$)-$-(OUT$(0)+BITS$)/8,BITS$
         $END
         $ENDF
TEXT$    $EQU    WHOLE$
INDEX$   $EQU    -1
         $IF     $INDEX(TEXT$,'{')->$SS(TEXT$,$SL(TEXT$))='}'
INDEX$   $EQU    REGISTEROF$(INSIDE$(TEXT$,$INDEX(TEXT$,'{')))
TEXT$    $EQU    HEAD$(TEXT$,$INDEX(TEXT$,'{'))
         $DO     INDEX$=15 , $ERROR 'PC cannot be an index'
         PUT$    8,INDEXED$+INDEX$
         $ENDF
         $DO     $INDEX(TEXT$,'*')=1 , $ERROR 'there is no addressing mode ',WHOLE$,'; a deferred one starts with @'
AT$      $EQU    $INDEX(TEXT$,'@')=1
         $DO     AT$ ,TEXT$ $EQU TAIL$(TEXT$,1)
PREFIX$  $EQU    $INDEX(TEXT$,'^')=2->$INDEX('BbWwLlSsIiGg',$SS(TEXT$,1))//2!0
         $DO     PREFIX$>0 ,TEXT$ $EQU TAIL$(TEXT$,2)
         $DO     $INDEX(TEXT$,'^')>0 ,TEXT$ $EQU TERMS$(TEXT$)
         $IF     $INDEX(TEXT$,'#')=1
         $DO     PREFIX$->AT$->1!\4<=PREFIX$<=5 , $ERROR 'there is no addressing mode ',WHOLE$
         $DO     \AT$ , LITERAL$
         $DO     AT$ , PUT$ 8,INCREMENT$+16+15
         $DO     AT$ , DATUM$ VALUE$(TAIL$(TEXT$,1)),'l'
         $ELSF   $INDEX(TEXT$,'(')=0
         PLAIN$
         $ELSF   $SS(TEXT$,$SL(TEXT$))='+'->$GROUP(HEAD$(TEXT$,$SL(TEXT$)))=1
         POINTER$ INCREMENT$,$SS(TEXT$,2,$SL(TEXT$)-3)
         $ELSF   $INDEX(TEXT$,'-')=1->$GROUP(TAIL$(TEXT$,1))=1
         POINTER$ DECREMENT$,INSIDE$(TEXT$,2)
         $ELSF   $GROUP(TEXT$)=1
         POINTER$ DEFERRED$,INSIDE$(TEXT$,1)
         $ELSF   $GROUP(TEXT$)
         BASED$  $GROUP(TEXT$)
         $ELSE
         PLAIN$
         $ENDF
         $END
