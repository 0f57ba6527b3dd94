. VAX-11: the directives for data, storage and entry points.
.
. Lists of values, each with a repeat count or without. The entry value is their type. All are read before any is
. generated, so that $ is the line's start in each.
REPEATS$ $EQU    $L1(0,262143,'a repeat count')
P$       $MACRO  *1
BYTE*    $NAME   BYTE$
WORD*    $NAME   WORD$
LONG*    $NAME   LONG$
ADDRESS* $NAME   LONG$
QUAD*    $NAME   QUAD$
OCTA*    $NAME   OCTA$
FLOAT*   $NAME   FFLOAT$
F_FLOATING* $NAME FFLOAT$
DOUBLE*  $NAME   DFLOAT$
D_FLOATING* $NAME DFLOAT$
G_FLOATING* $NAME GFLOAT$
H_FLOATING* $NAME HFLOAT$
*
ALL$     $EQU    $NODE
N$       $DO     P$(1)->+P$(1)!1 ,ALL$(N$) $EQU ITEM$(P$(1,N$))
N$       $DO     +ALL$ , $DO ALL$(N$,2) , DATUM$ ALL$(N$,1),P$(0,0)
         $END
.
. VALUE$(text) is a value of the macro's type. What no pattern takes is given to MASM, for its message.
F$       $FUNC
VALUE$*  $NAME
V$       $EQU    $MATCH(F$(1),P$(0,0,3))
         $END    V$(0)->V$(1)!+$EVAL(F$(1))
.
. ITEM$(text) is (1) the value and (2) the count.
REPEATED$ $EQU   '&1{%2}'
F$       $FUNC
ITEM$*   $NAME
M$       $EQU    $MATCH(F$(1),REPEATED$)
         $END    M$(0)->$L1(VALUE$(M$(1)),$FIT(M$(2),REPEATS$))!$L1($SL(F$(1))->VALUE$(F$(1)),1)
.
. Strings: plain, with a zero after them, with a count before them, and with a descriptor before them. An operand that is
. no string, such as 13 or <13>, is one byte. ASCII alone is MASM's directive.
P$       $MACRO  *1
ASCII*   $NAME   0
ASCIZ*   $NAME   1
ASCIC*   $NAME   2
ASCID*   $NAME   3
*
         $DO     P$(0,0)+P$(1)=0 , $ASCII
ALL$     $EQU    $NODE
BYTES$   $EQU    0
N$       $REPEAT +P$(1)
         $DO     $MATCH(P$(1,N$),'/&*1 "&*1')(0)>0 , $ERROR 'expected a string in apostrophes, but found ',P$(1,N$)
ALL$(N$) $EQU    $EVAL(P$(1,N$))
BYTES$   $EQU    BYTES$+($TSTR(ALL$(N$))->$SL(ALL$(N$))!1)
         $ENDR
         $DO     P$(0,0)=2 , $GFORM 8,$FIT(BYTES$,$L1(0,255,'the length of a counted string'))
         $DO     P$(0,0)=3 , $GFORM 32,$+8,8,1,8,14,16,$FIT(BYTES$,$L1(0,65535,'the length of a string'))
N$       $DO     +ALL$ , PIECE$ ALL$(N$)
         $DO     P$(0,0)=1 , $GFORM 8,0
         $END
.
Q$       $PROC   *1
PIECE$*  $NAME
         $DO     \$TSTR(Q$(1,1)) , DATUM$ Q$(1,1),BYTE$
K$       $DO     $TSTR(Q$(1,1))->$SL(Q$(1,1)) , $GFORM 8,$SS(Q$(1,1),K$)
         $END
.
. PACKED number[,name]: two digits in a byte, and the sign last. The name is given the number of digits.
P$       $MACRO  *1
PACKED*  $NAME
*
M$       $EQU    $MATCH(P$(1),'-&#1 -&#1,&$2 +&#1 +&#1,&$2 &#1 &#1,&$2')
         $DO     M$(0)=0 , $ERROR 'expected a whole decimal number after PACKED, and then perhaps a name'
         $DO     M$(0)=0 , $END
DIGITS$  $EQU    $FIT($SL(M$(1)),$L1(1,31,'a number of digits'))
TEXT$    $EQU    $SR('0',1-DIGITS$///2):M$(1):(M$(0)<=2->'D'!'C')
K$       $DO     DIGITS$/2+1 , $GFORM 8,$NUMBER($SS(TEXT$,2*K$-1,2),16)
         $DO     M$(*2) ,[M$(2)]* $EQU DIGITS$
         $END
.
. Storage for so many of a size; for one if there is no operand.
P$       $MACRO  *1
BLKB*    $NAME   1
BLKW*    $NAME   2
BLKL*    $NAME   4
BLKA*    $NAME   4
BLKF*    $NAME   4
BLKQ*    $NAME   8
BLKD*    $NAME   8
BLKG*    $NAME   8
BLKO*    $NAME   16
BLKH*    $NAME   16
         $DO     P$(1)>1 , MISCOUNT$ 1,+P$(1)
*        $RES    P$(0,0)*(P$(1)->$FIT($EVAL(P$(1,1)),$L1(0,2147483647,'a count'))!1)
         $END
.
. ALIGN size[,fill]. The size is a keyword, or a power of two. As in DEC's assembler, a label comes before the gap.
P$       $MACRO  *1
ALIGN*   $NAME
*
M$       $EQU    $MATCH(P$(1,1),'BYTE WORD LONG QUAD OCTA PAGE %1')
         $DO     M$(0)=0->1!P$(1)>2 , $ERROR 'expected BYTE, WORD, LONG, QUAD, OCTA, PAGE or a power of two after ALIGN'
POWER$   $EQU    M$(0)=6->9!M$(0)<6->M$(0)-(M$(0)>0)!$FIT(M$(1),$L1(0,9,'a power of two'))
         $ALIGN  1*/POWER$,P$(1)>1->+$EVAL(P$(1,2))
         $END
.
P$       $PROC   *0
EVEN*    $NAME   0
ODD*     $NAME   1
*
         KEEPALIGNED$ 2
         $RES    ($AP($)+P$(0,0))///2
         $END
.
. ENTRY name[,mask] makes the name an entry point, and generates the mask of the registers that a call saves.
P$       $MACRO  *1
ENTRY*   $NAME
         $DO     \1<=P$(1)<=2 , $ERROR 'expected a name and a register mask after ENTRY'
         $DO     \1<=P$(1)<=2 , $END
[P$(1,1):$SR('*',$LEV)]
SAVED$   $EQU    P$(1)=2->$FIT($EVAL(P$(1,2)),$L1(0,65535,'a register mask'))!0
         $DO     SAVED$**(1++2++1*/12++1*/13)>0 , $ERROR 'an entry mask may not name R0, R1, AP or FP'
*        $GFORM  16,SAVED$
         $END
