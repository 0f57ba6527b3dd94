. DPS-8: the formats of instructions. Bit 0 is the leftmost, and the operation code is in bits 18 to 27.
.
STATE$   $EQU    $L1(0)                          . (1) bit 28, which inhibits interrupts
P$       $MACRO  *1,0
INHIB*   $NAME
SWITCH$  $EQU    $MATCH(P$(1),'OFF ON')(0)
         $DO     SWITCH$=0 , $ERROR 'expected ON or OFF after INHIB'
TABLE$   $EQU    STATE$
         $DO     $GP ,TABLE$(1) $EQU SWITCH$=2
         $END
.
. The tags that the processor refuses with an instruction, as a bit for each code. MASKED$ has a number in their place.
ANY$     $EQU    0
NODUDL$  $EQU    1*/DU$++1*/DL$
NOCH$    $EQU    1*/045++1*/050++1*/052          . SCR, CI and SC
NODLCH$  $EQU    NOCH$++1*/DL$
STORAGE$ $EQU    NOCH$++NODUDL$
MASKED$  $EQU    -1
.
. Y$(code,extension,refused[,registers]): address,tag,AR. With registers, one of those comes first, and adds to the code.
SIXBITS$ $EQU    $L1(0,63,'a mask')
LITERALLY$ $EQU  '=&1'
P$       $MACRO  *1,1
YWORD$*  $NAME
AT$      $EQU    P$(0,0,4)>0
         ATMOST$ AT$+3
CODE$    $EQU    P$(0,0,1)+(AT$->REGISTER$(P$(1,1),P$(0,0,4))!0)
T$       $EQU    P$(0,0,3)=MASKED$->$FIT(VALUE$(P$(1,AT$+2)),SIXBITS$)!TAG$(P$(1,AT$+2))
         $DO     P$(0,0,3)>0->P$(0,0,3)*/(0-T$)**1 , $WARN 'the processor refuses the tag ',P$(1,AT$+2),' here'
M$       $EQU    $MATCH(P$(1,AT$+1),LITERALLY$)
         WORD$   M$(0)->LITERAL$(M$(1),P$(0,0,3)<>MASKED$->T$)!VALUE$(P$(1,AT$+1)),P$(1,AT$+3),;
                 CODE$*/9+P$(0,0,2)*/8+STATE$(1)*/7+($SL(P$(1,AT$+3))>0)*/6+T$
         $END
F$       $FUNC
Y$*      $NAME
         $END    $FN(YWORD$,F$)
.
. ARITH$(code,extension,bit 29): offset,register,AR.
P$       $MACRO  *1,1
ARWORD$* $NAME
         ATMOST$ 3
         $DO     $SL(P$(1,3))=0 , $ERROR 'expected an address register as the third subfield'
R$       $EQU    RTAG$(P$(1,2))
         $DO     (R$=DU$)+(R$=DL$)+(R$=IC$) , $ERROR 'expected a register other than DU, DL and IC, but found ',P$(1,2)
         WORD$   VALUE$(P$(1,1)),P$(1,3),P$(0,0,1)*/9+P$(0,0,2)*/8+STATE$(1)*/7+P$(0,0,3)*/6+R$
         $END
F$       $FUNC
ARITH$*  $NAME
         $END    $FN(ARWORD$,F$)
.
. REPEAT$(code,bits A B C,1 if it has a delta): count,delta,condition,... Without bit C, X0 has all but the delta.
P$       $MACRO  *1,1
RPWORD$* $NAME
TURNS$   $EQU    $FIT(VALUE$(P$(1,1)),$L1(0,256,'a count'))
DELTA$   $EQU    P$(0,0,3)->$FIT(VALUE$(P$(1,2)),$L1(0,63,'a delta'))!0
WHEN$    $EQU    0
K$       $REPEAT 2+P$(0,0,3),+P$(1)
BIT$     $EQU    $MATCH(P$(1,K$),'TOV TNC TRC TPL TMI TNZ TZE')(0)
         $DO     BIT$=0->$SL(P$(1,K$))>0 , $ERROR 'expected TZE, TNZ, TMI, TPL, TRC, TNC or TOV, but found ',P$(1,K$)
WHEN$    $EQU    WHEN$++(1*/BIT$)/2
         $ENDR
         $DO     P$(0,0,2)=0->TURNS$+WHEN$>0 , $ERROR 'this repeat takes its count and its conditions from X0'
         $GFORM  8,TURNS$///256,3,P$(0,0,2),7,WHEN$,9,P$(0,0,1),3,2,6,DELTA$
         $END
F$       $FUNC
REPEAT$* $NAME
         $END    $FN(RPWORD$,F$)
.
. MF$(text) is a modification field, such as (AR,RL,X2).
F$       $FUNC
MF$*     $NAME
M$       $EQU    $MATCH(F$(1),'() (&*1)')
         $DO     M$(0)=0->$SL(F$(1))>0 , $ERROR 'expected a modification field such as (AR,RL,X2), but found ',F$(1)
         $DO     \M$(*1) , $END 0
ITEMS$   $EQU    $SPLIT(M$(1))
BITS$    $EQU    0
REGISTERS$ $EQU  0
K$       $REPEAT +ITEMS$
FLAG$    $EQU    $MATCH(ITEMS$(K$),'ID RL AR PR')(0)
R$       $EQU    $MATCH(ITEMS$(K$),RTAGS$)(0)
REGISTERS$ $EQU  REGISTERS$+(R$>0)
         $DO     FLAG$+R$=0 , $ERROR 'expected AR, PR, RL, ID or the name of a register in ',F$(1)
         $DO     REGISTERS$>1 , $ERROR 'expected one register in ',F$(1)
BITS$    $EQU    BITS$++(FLAG$->8*/(FLAG$-FLAG$/4)!R$-(R$>0))
         $ENDR
         $END    BITS$
.
. EIS$(code,extension,fields,options[,range]): so many modification fields; then options, and a value in the range.
FILL$    $EQU    $L1(0,511,'a fill character')
MASK$    $EQU    $L1(0,511,'a mask')
BOLR$    $EQU    $L1(0,15,'a Boolean operation')
P$       $MACRO  *1,1
EISWORD$* $NAME
LEFT$    $EQU    0                               . bits 0 to 10
VALUES$  $EQU    0
N$       $REPEAT P$(0,0,3)+1,+P$(1)
         $DO     $SL(P$(1,N$))=0 , $ENDR
         $IF     $MATCH(P$(1,N$),P$(0,0,4))(0)
LEFT$    $EQU    LEFT$++$L1(1,2,1024,1024)($MATCH(P$(1,N$),'R T P F')(0))
         $ELSF   P$(0,0,5)->VALUES$=0
LEFT$    $EQU    LEFT$++$FIT(VALUE$(P$(1,N$)),P$(0,0,5))*/2
VALUES$  $EQU    1
         $ELSE
         $ERROR  'the instruction has no option ',P$(1,N$),', and takes no further value'
         $ENDF
         $ENDR
         $GFORM  11,LEFT$++(P$(0,0,3)=3->MF$(P$(1,3))*/2!0),7,P$(0,0,3)>1->MF$(P$(1,2)),9,P$(0,0,1),1,P$(0,0,2),;
                 1,STATE$(1),7,MF$(P$(1,1))
         $END
F$       $FUNC
EIS$*    $NAME
         $END    $FN(EISWORD$,F$)
.
. LENGTH$(text,most) is the length in a descriptor, or the code of the register that holds it.
F$       $FUNC
LENGTH$* $NAME
CODE$    $EQU    $MATCH(F$(1),'AU QU A Q AL QL , X0 X1 X2 X3 X4 X5 X6 X7')(0)
         $END    CODE$->CODE$+(3<=CODE$<=4)*2!$FIT(VALUE$(F$(1)),$L1(0,F$(2),'a length'))
.
. CHARACTER$(bits) is the place of a descriptor's first character in its word.
F$       $FUNC
CHARACTER$* $NAME
         $END    $FIT(VALUE$(P$(1,2)),$L1(0,F$(1)=4->7!36/F$(1)-1,'a character''s place'))*(F$(1)=9->2!1)
.
. address,character,length,AR. The entry value is the bits of a character.
P$       $MACRO  *1,1
ADSC9*   $NAME   9
ADSC6*   $NAME   6
ADSC4*   $NAME   4
         ATMOST$ 4
         WORD$   VALUE$(P$(1,1)),P$(1,4),CHARACTER$(P$(0,0))*/15+((P$(0,0)<9)+(P$(0,0)<6))*/13+LENGTH$(P$(1,3),4095)
         $END
.
. address,character,length,sign,scale,AR
P$       $MACRO  *1,1
NDSC9*   $NAME   9
NDSC4*   $NAME   4
         ATMOST$ 6
SIGN$    $EQU    $MATCH(P$(1,4),'FS LS TS NS')(0)
SIGN$    $EQU    SIGN$->SIGN$-1!$FIT(VALUE$(P$(1,4)),$L1(0,3,'FS, LS, TS, NS or the code of a sign'))
SCALE$   $EQU    ($FIT(VALUE$(P$(1,5)),$L1(-32,31,'a scale'))+64)///64
         WORD$   VALUE$(P$(1,1)),P$(1,6),CHARACTER$(P$(0,0))*/15+(P$(0,0)=4)*/14+SIGN$*/12+SCALE$*/6+LENGTH$(P$(1,3),63)
         $END
.
. address,length,byte,bit,AR
P$       $MACRO  *1,1
BDSC*    $NAME
         ATMOST$ 5
         WORD$   VALUE$(P$(1,1)),P$(1,5),$FIT(VALUE$(P$(1,3)),$L1(0,3,'a byte'))*/16+;
                 $FIT(VALUE$(P$(1,4)),$L1(0,8,'a bit'))*/12+LENGTH$(P$(1,2),4095)
         $END
