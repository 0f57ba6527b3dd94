. DPS-8: addresses, tags, registers, numbers, text and literals.
.
F$       $FUNC
HERE$*   $NAME   1
BLANK$*  $NAME   0
         $END    F$(0)->$!0
         $TERM   '**',BLANK$
         $TERM   '*',HERE$
.
INDEX$   $EQU    $L1(0,7,'an index register')
POINTER$ $EQU    $L1(0,7,'an address register')
XS$      $EQU    $L1('X%#1 %1',INDEX$)
ARS$     $EQU    $L1('AR%#1 PR%#1 %1',POINTER$)
.
. VALUE$(text) is the value of a subfield, which is 0 if it is left out.
EXPRESSION$ $EQU '%*1'
F$       $FUNC
VALUE$*  $NAME
M$       $EQU    $MATCH(F$(1),EXPRESSION$)
         $DO     $TFLT(M$(1)) , $ERROR 'expected an integer or an address, but found ',F$(1)
         $END    M$(0)->+M$(1)!+$EVAL(F$(1))
.
. REGISTER$(text,kind) is the number of a register of XS$ or ARS$.
F$       $FUNC
REGISTER$* $NAME
M$       $EQU    $MATCH(F$(1),F$(2,1))
         $DO     M$(0)=0 , $ERROR 'expected ',F$(2,2,3),', but found ''',F$(1),''''
         $END    $FIT(M$(1),F$(2,2))
.
. ATMOST$ n flags a subfield too many.
Q$       $PROC   *1
ATMOST$* $NAME
         $DO     P$(1)>Q$(1,1) , $ERROR 'expected at most ',Q$(1,1),' subfields, but found ',+P$(1)
         $END
.
. WORD$ address,register,right generates a word. A register's text that is not empty takes the address's first 3 bits.
Q$       $PROC   *1
WORD$*   $NAME
         $DO     $SL(Q$(1,2))=0 , $GFORM 18,Q$(1,1),18,Q$(1,3)
         $DO     $SL(Q$(1,2))>0 , $GFORM 3,REGISTER$(Q$(1,2),ARS$),15,Q$(1,1),18,Q$(1,3)
         $END
.
. The names of the R and the IT tags, in the order of their codes. No tag matches the comma.
RTAGS$   $EQU    'N AU QU DU IC AL QL DL X0 X1 X2 X3 X4 X5 X6 X7'
ITTAGS$  $EQU    'F ITP , ITS SD SCR F2 F3 CI I SC AD DI DIC ID IDC'
DU$      $EQU    03
IC$      $EQU    04
DL$      $EQU    07
.
F$       $FUNC
RTAG$*   $NAME
CODE$    $EQU    $SL(F$(1))->$MATCH(F$(1),RTAGS$)(0)!1
         $END    CODE$->CODE$-1!8+$FIT(VALUE$(F$(1)),INDEX$)
.
. TAG$(text) is the six bits of any tag: R, RI, IT or IR.
STARS$   $EQU    '&*1* *&1'
F$       $FUNC
TAG$*    $NAME
CODE$    $EQU    $MATCH(F$(1),ITTAGS$)(0)
         $DO     CODE$>0 , $END 32+CODE$-1
M$       $EQU    $MATCH(F$(1),STARS$)
CODE$    $EQU    RTAG$(M$(0)->M$(1)!F$(1))
         $DO     M$(0)=1->(CODE$=DU$)+(CODE$=DL$) , $ERROR 'there is no tag ',F$(1),': a direct operand is not indirect'
         $END    (M$(0)=1->16!M$(0)=2->48!0)+CODE$
.
. FLOATING$(value,bits) has an exponent of 8 bits and a fraction of so many, both in two's complement.
F$       $FUNC
FLOATING$* $NAME
PARTS$   $EQU    $FLOAT(F$(1),F$(2)-1)
         $DO     PARTS$(3)=0 , $END 128*/F$(2)
HALF$    $EQU    PARTS$(1)->PARTS$(3)=1*/(F$(2)-2)!0    . -1/2 is written as -1, with the exponent below
POWER$   $EQU    PARTS$(2)-HALF$
         $DO     \-128<=POWER$<=127 , $ERROR 'the value is outside the range of floating point'
         $END    ((POWER$+256)**255)*/F$(2)+(PARTS$(1)->1*/F$(2)-PARTS$(3)*/HALF$!PARTS$(3))
.
. FIXED$(value,bit) is a word with its binary point after that bit, rounded.
F$       $FUNC
FIXED$*  $NAME
PARTS$   $EQU    $FLOAT(F$(1),72)
BITS$    $EQU    PARTS$(2)+35-$FIT(F$(2),$L1(-200,200,'the place of a binary point'))
SIZE$    $EQU    PARTS$(3)=0->0!BITS$>36->1*/36!(PARTS$(3)*/(BITS$-71)+1)/2
         $DO     SIZE$-PARTS$(1)>=1*/35 , $ERROR 'the value does not fit a word with its point after bit ',F$(2)
         $END    PARTS$(1)->0-SIZE$!SIZE$
.
. DECIMAL$(text) is a value of DEC: (1) its bits; (2) its words; (3) 1 if it is floating point.
DECIMALS$ $EQU   '%.1D%.2 %.1B%.2 %.1 %*1'
F$       $FUNC
DECIMAL$* $NAME
M$       $EQU    $MATCH(F$(1),DECIMALS$)
         $DO     M$(0)=0 , $END $L1(VALUE$(F$(1)),1,0)
         $DO     M$(0)=1 , $END $L1(FLOATING$((M$(1)*1.0D)*+$FIT(M$(2),$L1(-999,999,'an exponent')),64),2,1)
         $DO     M$(0)=2 , $END $L1(FIXED$(M$(1),M$(2)),1,0)
         $DO     $TFLT(M$(1))->$IBITS(M$(1))**2>0 , $END $L1(FLOATING$(M$(1),64),2,1)
         $END    $TFLT(M$(1))->$L1(FLOATING$(M$(1),28),1,1)!$L1(+M$(1),1,0)
.
. OCTAL$(digits) is a value of OCT.
F$       $FUNC
OCTAL$*  $NAME
         $DO     $SL(F$(1))>12 , $ERROR 'expected at most 12 octal digits, but found ',F$(1)
         $END    $SL(F$(1))->$NUMBER(F$(1),8)!0
.
. A code is (1) the bits of a character; (2) 1 if it folds to upper case.
BCD$     $EQU    $L1(6,1)
ASCII$   $EQU    $L1(9,0)
UASCII$  $EQU    $L1(9,1)
BCDSET$  $EQU    '0123456789[#@:>? ABCDEFGHI&.](<\^JKLMNOPQR-$*);''+/STUVWXYZ_,%="!'
.
. PACKED$(string,code) has the codes of its characters side by side.
F$       $FUNC
PACKED$* $NAME
SUM$     $EQU    0
K$       $DO     $SL(F$(1)) ,SUM$ $EQU SUM$*/F$(2,1)+CODEOF$(+$CAS($SS(F$(1),K$)),F$(2))
         $END    SUM$
F$       $FUNC
CODEOF$* $NAME
CODE$    $EQU    F$(1)-(F$(2,2)->97<=F$(1)<=122->32!0!0)
         $DO     F$(2,1)=9 , $END CODE$
PLACE$   $EQU    $INDEX(BCDSET$,$CAS(CODE$))
         $DO     PLACE$=0 , $ERROR 'the character ',$CAS(CODE$),' has no code in BCD'
         $END    PLACE$-(PLACE$>0)
.
. LITERAL$(text,tag) is the address of the literal; or with DU or DL, its 18 bits. Those of two words have counter 63.
HOME$    $EQU    $LCN
$(63),PAIRS$ $LIT
$(HOME$)
LITERALS$ $EQU   'H''&*1'' A''&*1'' O&#1'
F$       $FUNC
LITERAL$* $NAME
M$       $EQU    $MATCH(F$(1),LITERALS$)
         $IF     1<=M$(0)<=2
CODE$    $EQU    M$(0)=1->BCD$!ASCII$
TEXT$    $EQU    QUOTED$(M$(1))
         $DO     $SL(TEXT$)*CODE$(1)>36 , $ERROR 'the literal =',F$(1),' has more characters than a word holds'
V$       $EQU    $L1(PACKED$($SS(TEXT$,1,36/CODE$(1)),CODE$),1,1)
         $ELSE
V$       $EQU    M$(0)->$L1(OCTAL$(M$(1)),1,0)!DECIMAL$(F$(1))
         $ENDF
         $DO     (F$(2)=DU$)+(F$(2)=DL$) , $END V$(3)->V$(1)*/(18-36*V$(2))!V$(1)
         $DO     V$(2)=1 , $END ($GFORM 36,V$(1))
         $INFO   7 63
         $END    PAIRS$($GFORM 72,V$(1))
