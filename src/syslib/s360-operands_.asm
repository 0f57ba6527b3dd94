. System/360: terms, registers, storage operands, USING and DROP.
.
GENERAL$ $EQU    $L1(0,15,'a register or a mask')
BASE$    $EQU    $L1(1,15,'a base register')
OFFSET$  $EQU    $L1(0,4095,'a displacement')
BYTE$    $EQU    $L1(0,255,'a byte')
IMMEDIATE$ $EQU  $L1(-128,255,'an immediate byte')
LONG$    $EQU    $L1(0,256,'a length')
SHORT$   $EQU    $L1(0,16,'a length')
EQUALS$  $EQU    $CAS('=')
STAR$    $EQU    $CAS('*')
LISTED$  $EQU    $CAS('$L1')
USINGS$  $EQU    $NODE                           . by register: the address that it holds
.
. STARS$(text,n) is the text with $ for each asterisk, from position n on, that stands where a term does.
F$       $FUNC
STARS$*  $NAME
AT$      $EQU    $INDEX(F$(1),STAR$,F$(2))
         $DO     AT$=0 , $END F$(1)
LONE$    $EQU    AT$=1->1!$INDEX('(,+-',$SS(F$(1),AT$-1))->$INDEX('),+- ',$SS(F$(1),AT$+1))!0
         $END    STARS$(LONE$->$SSS(F$(1),$INDEX('+- ',$SS(F$(1),AT$+1))->'$'!'($)',AT$)!F$(1),AT$+1)
.
. TERMS$(text) is the text with its terms X'FF', B'101', C'A' and * in MASM's notation. A literal stays as it is.
. A second argument of 1 says that the text follows a term.
F$       $FUNC
TERMS$*  $NAME
         $DO     F$(2)=0->$INDEX(F$(1),EQUALS$)=1 , $END F$(1)
OPEN$    $EQU    $INDEX(F$(1),QUOTE$)
CLOSE$   $EQU    $INDEX(F$(1),QUOTE$,OPEN$+1)
         $DO     CLOSE$=0 , $END STARS$(F$(1),1+F$(2))
KIND$    $EQU    OPEN$>1->$INDEX('XxBbCc',$SS(F$(1),OPEN$-1))//2!0
TERM$    $EQU    $SS(F$(1),OPEN$,CLOSE$-OPEN$+1)
         $DO     1<=KIND$<=2 ,TERM$ $EQU $CD(DIGITS$(INSIDE$(TERM$,1),KIND$=1->16!2))
         $END    STARS$(HEAD$(F$(1),OPEN$-(KIND$>0)),1+F$(2)):TERM$:TERMS$(TAIL$(F$(1),CLOSE$),1)
.
. VALUE$(text) is the value of an expression that may hold those terms.
F$       $FUNC
VALUE$*  $NAME
         $END    +$EVAL($INDEX(F$(1),QUOTE$)+$INDEX(F$(1),STAR$)->TERMS$(F$(1))!F$(1))
.
. FIELD$(operand,range) is an absolute operand of the macro that calls it.
F$       $FUNC
FIELD$*  $NAME
         $END    NUMBER$(VALUE$(P$(1,F$(1))),F$(2))
.
. The functions below are for instructions. They find the operands' text, with the terms replaced, in TEXTS$.
.
. REGISTER$(operand) is a register or a mask, and PAIR$(operand) the even register of a pair.
F$       $FUNC
REGISTER$* $NAME
R$       $EQU    +$EVAL(TEXTS$(F$(1)))
         $END    $TBIN(R$)>$BA(R$)->0<=R$<=15->R$!NUMBER$(R$,GENERAL$)!NUMBER$(R$,GENERAL$)
F$       $FUNC
PAIR$*   $NAME
R$       $EQU    REGISTER$(F$(1))
         $DO     R$**1 , $ERROR 'expected the even register of a pair, but found ',R$
         $END    R$
.
. STORAGE$(operand,most) takes a storage operand apart: (1) its address or displacement; (2) the node of the values in
. its parentheses, of which there may be at most so many; (3) the text before those; (4) a literal's constant.
F$       $FUNC
STORAGE$* $NAME
TEXT$    $EQU    TEXTS$(F$(1))
OPEN$    $EQU    $INDEX(TEXT$,EQUALS$)=1->-1!$GROUP(TEXT$)
         $DO     OPEN$<=0 , $END OPEN$->LITERAL$(F$(1))!$L1(+$EVAL(TEXT$),0,TEXT$)
LIST$    $EQU    $EVAL(LISTED$:$SS(TEXT$,OPEN$,$SL(TEXT$)-OPEN$+1))
         $DO     OPEN$=1->1!\1<=LIST$<=F$(2) , $END UNUSUAL$(F$(2))
TEXT$    $EQU    $SS(TEXT$,1,OPEN$-1)
         $END    $L1(+$EVAL(TEXT$),LIST$,TEXT$)
.
. UNUSUAL$(most) does the same for an operand that is all in parentheses, and flags a wrong number of values.
F$       $FUNC
UNUSUAL$* $NAME
         $DO     OPEN$=1->LIST$=1 , $END $L1(+$EVAL(TEXT$),0,TEXT$)
         $DO     OPEN$=1 , $ERROR 'expected a displacement before ',TEXT$
         $ERROR  'expected ',F$(1)=1->'a base register'!'one or two values',' in the parentheses of ',TEXT$
         $END    $L1(0,0,TEXT$)
.
. ADDRESS$(storage,n) is the 16 bits of base and displacement. If the parentheses have an nth value, that is the base.
F$       $FUNC
ADDRESS$* $NAME
         $END    F$(1,2)<F$(2)->COVERED$(F$(1))!NUMBER$(F$(1,1),OFFSET$)+NUMBER$(F$(1,2,F$(2)),GENERAL$)*/12
.
. COVERED$(storage) is the same from the USING that gives the least displacement, and among equals the highest register.
F$       $FUNC
COVERED$* $NAME
BEST$    $EQU    NEARER$(65536,F$(1,1),0)
K$       $DO     USINGS$ ,BEST$ $EQU NEARER$(BEST$,F$(1,1)-USINGS$($NS(USINGS$,K$)),$NS(USINGS$,K$))
         $DO     BEST$<65536 , $END BEST$/16+(15-BEST$///16)*/12
         $ERROR  'no USING covers ',F$(1,3),$TSTR($BA(F$(1,1))(1,3))->', which is not defined'
         $END    0
.
. NEARER$(best,displacement,register) is the better of two choices, each as displacement*16+15-register.
F$       $FUNC
NEARER$* $NAME
         $DO     $TBIN(F$(2))>$BA(F$(2))->0<=F$(2)*16+15-F$(3)<F$(1) , $END F$(2)*16+15-F$(3)
         $END    F$(1)
.
. BASED$(operand) is the field of D(B) or S. INDEXED$(operand) is that of D(X,B), D(,B), S(X) or S.
F$       $FUNC
BASED$*  $NAME
         $END    ADDRESS$(STORAGE$(F$(1),1),1)
F$       $FUNC
INDEXED$* $NAME
PARTS$   $EQU    STORAGE$(F$(1),2)
         $END    ADDRESS$(PARTS$,2)+(PARTS$(2)->NUMBER$(PARTS$(2,1),GENERAL$)*/16!0)
.
. SIZED$(operand,range) is the length code and the field of D(L,B), D(,B), S(L) or S.
F$       $FUNC
SIZED$*  $NAME
PARTS$   $EQU    STORAGE$(F$(1),2)
FIELDS$  $EQU    ADDRESS$(PARTS$,2)
GIVEN$   $EQU    PARTS$(2)->$SS(TEXTS$(F$(1)),$SL(PARTS$(3))+2)<>','!0
BYTES$   $EQU    NUMBER$(GIVEN$->PARTS$(2,1)!PARTS$(4)->PARTS$(4,LENGTH$)!IMPLIED$(PARTS$(3)),F$(2))
         $END    FIELDS$+(BYTES$-(BYTES$>0))*/16
.
. USING address,register,... Each further register covers the next 4096 bytes.
P$       $MACRO  *1
USING*   $NAME
         $DO     \$GP , $END
         $DO     P$(1)<2 , $ERROR 'expected an address and a base register after USING'
TABLE$   $EQU    USINGS$
K$       $DO     2,P$(1) ,TABLE$(FIELD$(K$,BASE$)) $EQU VALUE$(P$(1,1))+4096*(K$-2)
         $END
.
. DROP register,... With no operand it drops them all.
P$       $MACRO  *1
DROP*    $NAME
         $DO     \$GP , $END
TABLE$   $EQU    USINGS$
K$       $DO     P$(1)->0!15 ,TABLE$(K$) $DELETE
K$       $REPEAT +P$(1)
R$       $EQU    FIELD$(K$,BASE$)
         $DO     $SN(TABLE$,R$)=0 , $WARN 'register ',R$,' is dropped, but no USING has it'
TABLE$(R$) $DELETE
         $ENDR
         $END
