. System/360: DC and DS.
.
. A constant, such as 3FL2'1,2', is a node with these selectors.
COPIES$  $EQU    1                               . the duplication factor
TYPE$    $EQU    2                               . its row of TYPES$
EACH$    $EQU    3                               . the length of a value; 0 if each has its own
TEXTS$   $EQU    4                               . of the values
BOUNDARY$ $EQU   5
. EVALUATED$ adds these.
VALUES$  $EQU    6                               . each is (0) its length, and then its bytes, eight to a selector
FIRST$   $EQU    7                               . the length of the first
SIZE$    $EQU    8                               . of one copy
.
FACTOR$  $EQU    $L1(0,262143,'a duplication factor')
FACTORS$ $EQU    '(%1)&?2&*3 %#1&?2&*3 &?2&*3'
MODIFIERS$ $EQU  'L%#1&*2 L(%1)&*2 &*2'
INQUOTES$ $EQU   '''&*1'''
INPARENS$ $EQU   '(&*1)'
.
F$       $FUNC
CONSTANT$* $NAME
HEAD$    $EQU    $MATCH(F$(1),FACTORS$)
ROW$     $EQU    TYPES$($CFS(HEAD$(2)))
         $DO     \ROW$ , $ERROR 'expected one of the types C X B F H A Y S V E D P Z in ',F$(1)
         $DO     \ROW$ , $END $L1(0,0,1,$NODE,1)
TAIL$    $EQU    $MATCH(HEAD$(3),MODIFIERS$)
LIST$    $EQU    $MATCH(TAIL$(0)->TAIL$(2)!HEAD$(3),ROW$(3))
         $DO     LIST$(0)=0->$SL(TAIL$(2))>0 , $ERROR 'expected the values of ',F$(1),' in ',;
                 ROW$(3)=INQUOTES$->'apostrophes'!'parentheses',', after the type and the length'
         $END    $L1(HEAD$(*1)->$FIT(HEAD$(1),FACTOR$)!1,ROW$,TAIL$(*1)->$FIT(TAIL$(1),ROW$(2))!ROW$(1)>1->ROW$(1),;
                 LIST$(0)=0->$NODE!ROW$(5)->$SPLIT(LIST$(1))!$L1(LIST$(1)),TAIL$(*1)->1!ROW$(1))
.
F$       $FUNC
EVALUATED$* $NAME
C$       $EQU    F$(1)
ALL$     $EQU    $NODE
K$       $DO     +C$(TEXTS$) ,ALL$(K$) $EQU C$(TYPE$,4)(C$(TEXTS$,K$),C$(EACH$))
C$(VALUES$) $EQU ALL$
C$(FIRST$) $EQU  ALL$->ALL$(1,0)!C$(EACH$)->C$(EACH$)!1
C$(SIZE$) $EQU   C$(FIRST$)
K$       $DO     2,ALL$ ,C$(SIZE$) $EQU C$(SIZE$)+ALL$(K$,0)
         $END    C$
.
. PUT$ value generates its bytes.
Q$       $PROC   *1
PUT$*    $NAME
K$       $DO     Q$(1,1)-1 , $GFORM K$*8<Q$(1,1,0)->64!(Q$(1,1,0)-8*K$+8)*8,Q$(1,1,K$)
         $END
.
P$       $MACRO  *1
DC*      $NAME   1
DS*      $NAME   0
         $DO     P$(1)=0 , $ERROR 'expected an operand, such as F''1'' or CL8'
LABEL$   $EQU    $LF(1)
C$       $EQU    CONSTANT$(P$(1,1))
*        $ALIGN  C$(BOUNDARY$),P$(0,0)->0
N$       $DO     +P$(1) , DEFINE$ N$=1->C$!CONSTANT$(P$(1,N$))
         $END
.
. DEFINE$ constant deals with operand N$. An address is evaluated where it stands, so that * is its own place.
Q$       $PROC   *1
DEFINE$* $NAME
         $ALIGN  Q$(1,1,BOUNDARY$),P$(0,0)->0
C$       $EQU    EVALUATED$(Q$(1,1))
         $DO     N$=1->$LP=0->LABEL$>0 , REMEMBER$ LABEL$(0),C$(FIRST$)
         $IF     P$(0,0)*C$(TEXTS$)=0
         $DO     P$(0,0)*C$(COPIES$)>0 , $ERROR 'expected a value after ',P$(1,N$),'; DS reserves storage without one'
         $RES    C$(COPIES$)*C$(SIZE$)
         $ELSF   C$(TYPE$,6)->C$(COPIES$)*C$(TEXTS$)>1
         $DO     C$(COPIES$) ,K$ $DO +C$(TEXTS$) , PUT$ C$(TYPE$,4)(C$(TEXTS$,K$),C$(EACH$))
         $ELSE
         $DO     C$(COPIES$) ,K$ $DO +C$(TEXTS$) , PUT$ C$(VALUES$,K$)
         $ENDF
         $END
.
. SPELLED$(text,bytes,base) is the value that the digits spell. In base 0 they are characters.
F$       $FUNC
SPELLED$* $NAME
WIDTH$   $EQU    F$(3)=2->8!F$(3)=16->2!1
V$       $EQU    $L0(F$(2))
K$       $DO     F$(2)//8 ,V$(K$) $EQU $SS(F$(1),(8*K$-8)*WIDTH$+1,(K$*8<F$(2)->8!F$(2)-8*K$+8)*WIDTH$)
K$       $DO     F$(3)->F$(2)//8 ,V$(K$) $EQU $NUMBER(V$(K$),F$(3))
         $END    V$
.
. PADDED$(digits,count) is so many of the digits, counted from the right.
F$       $FUNC
PADDED$* $NAME
ALL$     $EQU    $SR('0',F$(2)):F$(1)
         $DO     $SL(F$(1))=0 , $ERROR 'expected digits between the quotes'
         $DO     $SPAN(ALL$,'0')<$SL(F$(1)) , $WARN 'the length cuts digits off the left of the constant'
         $END    $SS(ALL$,$SL(F$(1))+1,F$(2))
.
. Each of the functions below makes one value of a type, from its text and its length or 0.
.
. C. Two apostrophes stand for one, and so do two ampersands.
F$       $FUNC
TYPEC$*  $NAME
TEXT$    $EQU    QUOTED$(F$(1))
K$       $DO     $INDEX(TEXT$,'&&')->$SL(TEXT$) , $DO $SS(TEXT$,K$,2)='&&' ,TEXT$ $EQU $SSS(TEXT$,'',K$)
         $DO     F$(2)+$SL(TEXT$)=0 , $ERROR 'expected a character between the quotes'
         $END    SPELLED$(TEXT$,F$(2)->F$(2)!$SL(TEXT$),0)
.
. X and B. The entry value is the digits in a byte.
F$       $FUNC
TYPEX$*  $NAME   2
TYPEB$*  $NAME   8
BYTES$   $EQU    F$(2)->F$(2)!$SL(F$(1))//F$(0)
         $END    SPELLED$(PADDED$(F$(1),BYTES$*F$(0)),BYTES$,F$(0)=2->16!2)
.
. P and Z. A decimal point is ignored, and the sign is C or D.
DECIMALS$ $EQU   $L1(1,16,'a length')
F$       $FUNC
TYPEP$*  $NAME   1
TYPEZ$*  $NAME   0
M$       $EQU    $MATCH(F$(1),'-&*1.&*2 -&*1&*2 +&*1.&*2 +&*1&*2 &*1.&*2 &*1&*2')
SIGN$    $EQU    M$(0)<=2->'D'!'C'
TEXT$    $EQU    M$(1):M$(2)
         $DO     $MATCH(TEXT$,'&#1')(0)=0 , $ERROR 'expected a decimal number, but found ''',F$(1),''''
BYTES$   $EQU    $FIT(F$(2)->F$(2)!F$(0)->$SL(TEXT$)/2+1!$SL(TEXT$),DECIMALS$)
         $DO     F$(0) , $END SPELLED$(PADDED$(TEXT$,2*BYTES$-1):SIGN$,BYTES$,16)
TEXT$    $EQU    PADDED$(TEXT$,BYTES$)
K$       $DO     BYTES$ ,TEXT$ $EQU $SSS(TEXT$,K$<BYTES$->'F'!SIGN$,2*K$-1,0)
         $END    SPELLED$(TEXT$,BYTES$,16)
.
. F and H. Digits are decimal, even after a zero. An expression will do too.
FIXED$   $EQU    '%#1 +%#1 -%#2 %1'
FIXEDS$  $EQU    $NODE
K$       $DO     8 ,FIXEDS$(K$) $EQU $L1(-(1*/(8*K$-1)),1*/(8*K$-1)-1,'a fixed-point value')
F$       $FUNC
TYPEF$*  $NAME
M$       $EQU    $MATCH(F$(1),FIXED$)
         $DO     M$(0)=0 , $ERROR 'expected a number between the quotes'
         $END    $L0(F$(2),$FIT(M$(*2)->-M$(2)!M$(1),FIXEDS$(F$(2))))
.
. A, Y and V. The entry value is 1 if the name may be in another element.
F$       $FUNC
TYPEA$*  $NAME   0
TYPEV$*  $NAME   1
         $DO     F$(0) , $IMPORT F$(1)
M$       $EQU    $MATCH(F$(1),R1$)
         $DO     M$(0)=0->1!$TFLT(M$(1)) , $ERROR 'expected an address or an integer, but found ''',F$(1),''''
         $END    $L0(F$(2),+M$(1))
.
F$       $FUNC
TYPEBD$* $NAME
M$       $EQU    $MATCH(F$(1),'%1(%2) %1')
         $DO     M$(0)=0 , $ERROR 'expected an address, or D(B), in the parentheses'
BEST$    $EQU    $BASE(M$(1),USINGS$,OFFSET$)
         $END    $L0(2,M$(*2)->$EVAL(BD1$)!BEST$->BEST$(1)*4096+BEST$(2)!UNCOVERED$(M$(1),F$(1)))
.
. E and D: a sign, a power of 16 in excess 64, and a fraction that is rounded to nearest.
F$       $FUNC
TYPEE$*  $NAME
M$       $EQU    $MATCH(F$(1),'%.1 %1')
         $DO     M$(0)=0 , $ERROR 'expected a number between the quotes'
BITS$    $EQU    8*F$(2)-8
EXACT$   $EQU    $FLOAT(M$(1),72)
POWER$   $EQU    (EXACT$(2)+4194304)//4-1048576
ROUNDED$ $EQU    $FLOAT(M$(1),BITS$-(4*POWER$-EXACT$(2)))
FRACTION$ $EQU   ROUNDED$(3)*/(ROUNDED$(2)-EXACT$(2))
CARRY$   $EQU    FRACTION$*/(-BITS$)
POWER$   $EQU    FRACTION$->POWER$+CARRY$+64!0
         $DO     \0<=POWER$<=127 , $ERROR F$(1),' is outside the range of floating point'
         $END    $L0(F$(2),(EXACT$(1)*128+(POWER$**127))*/BITS$+FRACTION$*/(-4*CARRY$))
.
. By type: (1) the boundary, which is the usual length too unless it is 1; (2) the lengths that it may have; (3) what
. encloses its values; (4) its function; (5) 1 if commas part its values; (6) 1 if they are addresses.
TYPES$   $EQU    $NODE
TYPES$($CFS('C')) $EQU $L1(1,$L1(1,65535,'a length'),INQUOTES$,/TYPEC$,0,0)
TYPES$($CFS('X')) $EQU $L1(1,$L1(1,65535,'a length'),INQUOTES$,/TYPEX$,1,0)
TYPES$($CFS('B')) $EQU $L1(1,$L1(1,256,'a length'),INQUOTES$,/TYPEB$,1,0)
TYPES$($CFS('F')) $EQU $L1(4,$L1(1,8,'a length'),INQUOTES$,/TYPEF$,1,0)
TYPES$($CFS('H')) $EQU $L1(2,$L1(1,8,'a length'),INQUOTES$,/TYPEF$,1,0)
TYPES$($CFS('A')) $EQU $L1(4,$L1(1,4,'a length'),INPARENS$,/TYPEA$,1,1)
TYPES$($CFS('Y')) $EQU $L1(2,$L1(1,2,'a length'),INPARENS$,/TYPEA$,1,1)
TYPES$($CFS('S')) $EQU $L1(2,$L1(2,2,'a length'),INPARENS$,/TYPEBD$,1,1)
TYPES$($CFS('V')) $EQU $L1(4,$L1(1,4,'a length'),INPARENS$,/TYPEV$,1,0)
TYPES$($CFS('E')) $EQU $L1(4,$L1(2,8,'a length'),INQUOTES$,/TYPEE$,1,0)
TYPES$($CFS('D')) $EQU $L1(8,$L1(2,8,'a length'),INQUOTES$,/TYPEE$,1,0)
TYPES$($CFS('P')) $EQU $L1(1,$L1(1,16,'a length'),INQUOTES$,/TYPEP$,1,0)
TYPES$($CFS('Z')) $EQU $L1(1,$L1(1,16,'a length'),INQUOTES$,/TYPEZ$,1,0)
