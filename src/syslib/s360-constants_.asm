. System/360: DC and DS, and the lengths that their labels imply.
.
. A constant is a node with these selectors.
COPIES$  $EQU    1                               . the duplication factor
TYPE$    $EQU    2                               . its row of TYPES$
EXPLICIT$ $EQU   3                               . the length after L, or 0
NOMINAL$ $EQU    4                               . the text of the values, with its quotes or parentheses
BOUNDARY$ $EQU   5
DATA$    $EQU    6                               . the fields of one copy, as PUT$ gathers them
LENGTH$  $EQU    7                               . of the first value
.
LENGTHS$ $EQU    $LP->LENGTHS$!$NODE             . by place and then by name; the summary pass fills it in
FACTOR$  $EQU    $L1(0,262143,'a duplication factor')
.
. PLACE$(address) is a number for an address under any counter, or 0 for any other value.
F$       $FUNC
PLACE$*  $NAME
ITEMS$   $EQU    $BA(F$(1))
         $END    ITEMS$=1->$TBIN(ITEMS$(1,3))->$AP(F$(1))*64+ITEMS$(1,3)+1!0!0
.
. IMPLIED$(text) is the length of the DC or DS that the expression's first term names. A name that only stands for
. one, such as a PROC's parameter, will do if the labels at that place agree.
F$       $FUNC
IMPLIED$* $NAME
CUT$     $EQU    $INDEX(F$(1):'+','+',2)
CUT$     $EQU    0<$INDEX(F$(1),'-',2)<CUT$->$INDEX(F$(1),'-',2)!CUT$
TERM$    $EQU    $INDEX(F$(1),'(')=1->F$(1)!HEAD$(F$(1),CUT$)
         $DO     $INDEX(TERM$,'(')->$INDEX(TERM$,')')=0 ,TERM$ $EQU F$(1)
NAMES$   $EQU    LENGTHS$(PLACE$(VALUE$(TERM$)))
         $DO     NAMES$->NAMES$($CFS($SS(TERM$,1,12))) , $END NAMES$($CFS($SS(TERM$,1,12)))
         $DO     NAMES$->NAMES$(0) , $END NAMES$(0)
         $ERROR  'no one DC or DS gives a length to ',TERM$,'; write the length in parentheses'
         $END    1
.
. REMEMBER$ name,length notes the length of a label at this place. Selector 0 is the length that all there have, or 0.
Q$       $PROC   *1
REMEMBER$* $NAME
TABLE$   $EQU    LENGTHS$
         $DO     \TABLE$(PLACE$($)) ,TABLE$(PLACE$($)) $EQU $L0(Q$(1,2))
NAMES$   $EQU    TABLE$(PLACE$($))
NAMES$(0) $EQU   NAMES$(0)=Q$(1,2)->Q$(1,2)!0
NAMES$($CFS($SS(Q$(1,1),1,12))) $EQU Q$(1,2)
         $END
.
. BALANCED$(text,n,characters) is the position of the first of those, from n on, outside quotes and parentheses.
F$       $FUNC
BALANCED$* $NAME
DEPTH$   $EQU    0
QUOTED$  $EQU    0
K$       $REPEAT F$(2),$SL(F$(1))
C$       $EQU    $SS(F$(1),K$)
         $DO     DEPTH$+QUOTED$=0->$INDEX(F$(3),C$)>0 , $END K$
QUOTED$  $EQU    QUOTED$--$INDEX(QUOTE$,C$)
         $DO     \QUOTED$ ,DEPTH$ $EQU DEPTH$+$INDEX('(',C$)-$INDEX(')',C$)
         $ENDR
         $END    $SL(F$(1))+1
.
. MODIFIER$(text,range,default) reads digits, or an expression in parentheses, at the caller's AT$, and moves that on.
F$       $FUNC
MODIFIER$* $NAME
FIRST$   $EQU    AT$
         $IF     $SS(F$(1),FIRST$)='('
AT$*     $EQU    BALANCED$(F$(1),FIRST$+1,')')+1
         $END    NUMBER$(VALUE$($SS(F$(1),FIRST$+1,AT$-FIRST$-2)),F$(2))
         $ENDF
AT$*     $EQU    FIRST$+$SPAN(F$(1),DECIMAL$,FIRST$)
         $END    NUMBER$(AT$>FIRST$->DIGITS$($SS(F$(1),FIRST$,AT$-FIRST$),10)!F$(3),F$(2))
.
. CONSTANT$(text) reads an operand such as 3FL2'1,2', as far as BOUNDARY$.
F$       $FUNC
CONSTANT$* $NAME
AT$      $EQU    1
TIMES$   $EQU    MODIFIER$(F$(1),FACTOR$,1)
KIND$    $EQU    $INDEX('CcXxBbFfHhAaVvEeDdPpZz',$SS(F$(1),AT$))//2
         $DO     KIND$=0 , $ERROR 'expected one of the types C X B F H A V E D P Z in ',F$(1)
ROW$     $EQU    TYPES$(KIND$->KIND$!1)
AT$      $EQU    AT$+1
BYTES$   $EQU    0
         $IF     $INDEX('Ll',$SS(F$(1),AT$))
AT$      $EQU    AT$+1
BYTES$   $EQU    MODIFIER$(F$(1),$L1(1,ROW$(2),'a length'),0)
         $ENDF
REST$    $EQU    TAIL$(F$(1),AT$-1)
         $IF     $SL(REST$)->$SL(REST$)<2->1!$SS(REST$,1):$SS(REST$,$SL(REST$))<>ROW$(3)
         $ERROR  'expected the values of ',F$(1),' inside ',ROW$(3),' after the type and the length'
REST$    $EQU    ''
         $ENDF
         $END    $L1(TIMES$,ROW$,BYTES$,REST$,BYTES$->1!ROW$(1))
.
. EVALUATED$(constant) is the constant with its DATA$ and LENGTH$. Without values it has their size and no fields.
F$       $FUNC
EVALUATED$* $NAME
THIS$    $EQU    F$(1)
BYTES$   $EQU    THIS$(EXPLICIT$)->THIS$(EXPLICIT$)!THIS$(TYPE$,1)>1->THIS$(TYPE$,1)!0
THIS$(LENGTH$) $EQU BYTES$->BYTES$!1
OUT$     $EQU    $L0($SL(THIS$(NOMINAL$))->0!8*THIS$(LENGTH$))
THIS$(DATA$) $EQU OUT$
         $DO     OUT$(0) , $END THIS$
REST$    $EQU    INSIDE$(THIS$(NOMINAL$),1)
K$       $REPEAT
COMMA$   $EQU    THIS$(TYPE$)==TYPES$(1)->$SL(REST$)+1!BALANCED$(REST$,1,',')
         THIS$(TYPE$,4) HEAD$(REST$,COMMA$),BYTES$
         $DO     K$=1 ,THIS$(LENGTH$) $EQU OUT$(0)/8
         $DO     COMMA$>$SL(REST$) , $END THIS$
REST$    $EQU    TAIL$(REST$,COMMA$)
         $ENDR
         $END
.
. Each of the next PROCs puts one value. Its operands are the text, and the length or 0.
.
. C. Two quotes stand for one, and so do two ampersands. Nine characters fill a value of 72 bits.
Q$       $PROC   *1
PUTC$*   $NAME
TEXT$    $EQU    $EVAL(QUOTE$:Q$(1,1):QUOTE$)
K$       $DO     $INDEX(TEXT$,'&&')->$SL(TEXT$) , $DO $SS(TEXT$,K$,2)='&&' ,TEXT$ $EQU $SSS(TEXT$,'',K$)
BYTES$   $EQU    Q$(1,2)->Q$(1,2)!$SL(TEXT$)
         $DO     BYTES$=0 , $ERROR 'expected a character between the quotes'
K$       $DO     BYTES$/9 , PUT$ 72,$SS(TEXT$,9*K$-8,9)
         $DO     BYTES$///9>0 , PUT$ 8*(BYTES$///9),$SS(TEXT$,BYTES$/9*9+1,BYTES$///9)
         $END
.
. PADDED$(digits,count) is so many of the digits, counted from the right.
F$       $FUNC
PADDED$* $NAME
ALL$     $EQU    $SR('0',F$(2)):F$(1)
         $DO     $SPAN(ALL$,'0')<$SL(F$(1)) , $WARN 'the length cuts digits off the left of the constant'
         $END    TAIL$(ALL$,$SL(F$(1)))
.
. X and B. The entry value is the bits of a digit.
Q$       $PROC   *1
PUTX$*   $NAME   4
PUTB$*   $NAME   1
EACH$    $EQU    8/Q$(0,0)
BYTES$   $EQU    Q$(1,2)->Q$(1,2)!$SL(Q$(1,1))//EACH$
         $DO     $SL(Q$(1,1))=0 , $ERROR 'expected digits between the quotes'
TEXT$    $EQU    PADDED$(Q$(1,1),BYTES$*EACH$)
K$       $DO     0,BYTES$-1+(BYTES$=0) , PUT$ 8,DIGITS$($SS(TEXT$,K$*EACH$+1,EACH$),1*/Q$(0,0))
         $END
.
. P and Z. A decimal point is ignored. The sign is C or D.
Q$       $PROC   *1
PUTP$*   $NAME   1
PUTZ$*   $NAME   0
PARTS$   $EQU    SIGNED$(Q$(1,1))
SIGN$    $EQU    PARTS$(1)<0->13!12
         $DO     $SL(PARTS$(2))=0 , $ERROR 'expected digits between the quotes'
BYTES$   $EQU    Q$(1,2)->Q$(1,2)!Q$(0,0)->$SL(PARTS$(2))/2+1!$SL(PARTS$(2))
BYTES$   $EQU    NUMBER$(BYTES$,$L1(1,16,'a length'))
TEXT$    $EQU    PADDED$(PARTS$(2),Q$(0,0)->2*BYTES$-1!BYTES$)
K$       $DO     $SL(TEXT$) ,DIGIT$(K$) $EQU DIGITS$($SS(TEXT$,K$),10)
K$       $DO     BYTES$*Q$(0,0) , PUT$ 8,DIGIT$(2*K$-1)*16+(K$<BYTES$->DIGIT$(2*K$)!SIGN$)
K$       $DO     BYTES$*(1-Q$(0,0)) , PUT$ 8,(K$<BYTES$->15!SIGN$)*16+DIGIT$(K$)
         $END
.
. F and H. Digits are decimal, even after a zero. An expression will do too.
Q$       $PROC   *1
PUTF$*   $NAME
PARTS$   $EQU    SIGNED$(Q$(1,1))
DIGITAL$ $EQU    0<$SPAN(PARTS$(2),DECIMAL$)=$SL(PARTS$(2))->$INDEX(Q$(1,1),'.')=0!0
LIMIT$   $EQU    1*/(8*Q$(1,2)-1)
V$       $EQU    DIGITAL$->PARTS$(1)*DIGITS$(PARTS$(2),10)!VALUE$(Q$(1,1))
         PUT$    8*Q$(1,2),NUMBER$(V$,$L1(-LIMIT$,LIMIT$-1,'a fixed-point value'))
         $END
.
. A and V. The entry value is 1 if the name may be in another element.
Q$       $PROC   *1
PUTA$*   $NAME   0
PUTV$*   $NAME   1
         $DO     Q$(0,0) , $IMPORT Q$(1,1)
V$       $EQU    VALUE$(Q$(1,1))
         $DO     $TFLT(V$) , $ERROR 'expected an address or an integer, but found ',Q$(1,1)
         PUT$    8*Q$(1,2),V$
         $END
.
. E and D: a sign, a power of 16 in excess 64, and a fraction that is rounded to nearest.
Q$       $PROC   *1
PUTE$*   $NAME
BITS$    $EQU    8*NUMBER$(Q$(1,2),$L1(2,8,'a length'))-8
V$       $EQU    REAL$(Q$(1,1))
EXACT$   $EQU    $FLOAT(V$,72)
POWER$   $EQU    (EXACT$(2)+4194304)//4-1048576
ROUNDED$ $EQU    $FLOAT(V$,BITS$-(4*POWER$-EXACT$(2)))
FRACTION$ $EQU   ROUNDED$(3)*/(ROUNDED$(2)-EXACT$(2))
CARRY$   $EQU    FRACTION$*/(-BITS$)
POWER$   $EQU    FRACTION$->POWER$+CARRY$+64!0
         $DO     \0<=POWER$<=127 , $ERROR Q$(1,1),' is outside the range of floating point'
         PUT$    8,EXACT$(1)*128+(POWER$**127)
         PUT$    BITS$,FRACTION$*/(-4*CARRY$)
         $END
.
. By type: (1) the boundary, which is the usual length too unless it is 1; (2) the greatest length; (3) what encloses
. the values; (4) the PROC for one value.
QUOTES$  $EQU    QUOTE$:QUOTE$
TYPES$   $EQU    $NODE
TYPES$(1) $EQU   $L1(1,65535,QUOTES$,/PUTC$)
TYPES$(2) $EQU   $L1(1,65535,QUOTES$,/PUTX$)
TYPES$(3) $EQU   $L1(1,256,QUOTES$,/PUTB$)
TYPES$(4) $EQU   $L1(4,8,QUOTES$,/PUTF$)
TYPES$(5) $EQU   $L1(2,8,QUOTES$,/PUTF$)
TYPES$(6) $EQU   $L1(4,4,'()',/PUTA$)
TYPES$(7) $EQU   $L1(4,4,'()',/PUTV$)
TYPES$(8) $EQU   $L1(4,8,QUOTES$,/PUTE$)
TYPES$(9) $EQU   $L1(8,8,QUOTES$,/PUTE$)
TYPES$(10) $EQU  $L1(1,16,QUOTES$,/PUTP$)
TYPES$(11) $EQU  $L1(1,16,QUOTES$,/PUTZ$)
.
. DC and DS. An operand is aligned before its values are evaluated, so that A($) is its own address.
P$       $MACRO  *1
DC*      $NAME   1
DS*      $NAME   0
         $DO     P$(1)=0 , $ERROR 'expected an operand, such as F''1'' or CL8'
LABEL$   $EQU    $LF(1)
N$       $REPEAT +P$(1)
THIS$    $EQU    CONSTANT$(P$(1,N$))
         $ALIGN  THIS$(BOUNDARY$),P$(0,0)->0
         $DO     N$=1 ,* .
THIS$    $EQU    EVALUATED$(THIS$)
         $DO     N$=1->LABEL$->\$LP , REMEMBER$ LABEL$(0),THIS$(LENGTH$)
         $IF     P$(0,0)->$SL(THIS$(NOMINAL$))!0
         $DO     THIS$(COPIES$) , EMIT$ THIS$(DATA$)
         $ELSE
         $DO     P$(0,0)->THIS$(COPIES$)>0 , $ERROR 'expected a value after ',P$(1,N$),'; DS reserves storage without one'
         $RES    THIS$(COPIES$)*THIS$(DATA$,0)/8
         $ENDF
         $ENDR
         $END
