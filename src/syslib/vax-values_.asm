. VAX-11: registers, types of data, and terms.
.
. A register's name has a form. That tells it from a number, also under another name or as a PROC's parameter.
REGISTER$ $FORM  8
K$       $DO     0,15 ,R[$CD(K$)] $EQU +(REGISTER$ K$)
AP       $EQU    R12
FP       $EQU    R13
SP       $EQU    R14
PC       $EQU    R15
FORMED$  $EQU    16                              . in $IBITS
REGISTERS$ $EQU  $L1(0,15,'a register')
INTEGERS$ $EQU   $L1(-(1*/61),1*/61,'an integer')
LARGE$   $EQU    $L1(-(1*/71),1*/71,'an integer')
.
. NUMBEROF$(value) is the number of a register.
F$       $FUNC
NUMBEROF$* $NAME
         $END    $FIT(F$(1),$IBITS(F$(1))**FORMED$->REGISTERS$!NOREGISTER$(F$(1)))*1
F$       $FUNC
NOREGISTER$* $NAME
         $ERROR  'expected a register, R0 to R11, AP, FP, SP or PC, but found ',;
                 $TSTR($BA(F$(1))(1,3))->$BA(F$(1))(1,3)!'another value'
         $END    REGISTERS$
.
. A type is (1) its bits; (2) those of its exponent, if it is floating point; (3) the patterns of a value.
INTEGER$ $EQU    '%1'
REAL$    $EQU    '%.1 ^F%.1 %1'
BYTE$    $EQU    $L1(8,0,INTEGER$)
WORD$    $EQU    $L1(16,0,INTEGER$)
LONG$    $EQU    $L1(32,0,INTEGER$)
QUAD$    $EQU    $L1(64,0,INTEGER$)
OCTA$    $EQU    $L1(128,0,INTEGER$)
FFLOAT$  $EQU    $L1(32,8,REAL$)
DFLOAT$  $EQU    $L1(64,8,REAL$)
GFLOAT$  $EQU    $L1(64,11,REAL$)
HFLOAT$  $EQU    $L1(128,15,REAL$)
.
. FLOATING$(value,type) is a floating-point number: (1) its first 64 bits, or all of 32; (2) the rest. The sign comes
. first, then the exponent in excess, and then the fraction without its first bit.
F$       $FUNC
FLOATING$* $NAME
BIAS$    $EQU    1*/(F$(2,2)-1)
BITS$    $EQU    F$(2,1)-F$(2,2)
PARTS$   $EQU    $FLOAT(F$(1),BITS$)
         $DO     \-BIAS$<PARTS$(2)<BIAS$ , $ERROR 'the value is outside the range of floating point'
         $DO     PARTS$(3)+PARTS$(4)=0 , $END $L1(0,0)
HEAD$    $EQU    PARTS$(1)*2*BIAS$+((PARTS$(2)+BIAS$-1)**(2*BIAS$-1))
         $DO     BITS$<64 , $END $L1(HEAD$*/(BITS$-1)+PARTS$(3))
         $END    $L1(HEAD$*/48+PARTS$(4)*/8+PARTS$(3)*/(-64),PARTS$(3)///1*/64)
.
. DATUM$ value,type generates it. The words of a floating-point number go from the most significant to the least.
Q$       $PROC   *1
DATUM$*  $NAME
         $DO     $IBITS(Q$(1,1))**FORMED$>0 , $ERROR 'expected a value, but found a register'
         $IF     Q$(1,2,2)
ALL$     $EQU    FLOATING$(Q$(1,1),Q$(1,2))
WORDS$   $EQU    Q$(1,2,1)=32->2!4
N$       $DO     Q$(1,2,1)//64 ,K$ $DO WORDS$ , $GFORM 16,ALL$(N$)*/(16*(K$-WORDS$))**65535
         $END
         $ENDF
         $DO     $TFLT(Q$(1,1)) , $ERROR 'expected an integer, but found a floating-point number'
         $GFORM  Q$(1,2,1)<128->Q$(1,2,1)!72,+Q$(1,1)
         $DO     Q$(1,2,1)=128 , $GFORM 56,$FITS(Q$(1,1),LARGE$)->Q$(1,1)<0->-1
         $END
.
. ^A/AB/ has its first character in its lowest byte.
F$       $FUNC
TERMA$*  $NAME
SUM$     $EQU    0
K$       $DO     $FIT($SL(F$(1)),$L1(0,8,'the length of an ASCII term')) ,SUM$ $EQU SUM$+$SS(F$(1),K$)*/(8*K$-8)
         $END    SUM$
.
. ^M<R2,R3> has a bit for each register, and for the overflow traps IV and DV.
F$       $FUNC
TERMM$*  $NAME
SUM$     $EQU    0
NAMES$   $EQU    $SPLIT(F$(1))
K$       $REPEAT $SL(F$(1))->+NAMES$!0
M$       $EQU    $MATCH(NAMES$(K$),'IV DV %1')
SUM$     $EQU    SUM$++1*/(1<=M$(0)<=2->13+M$(0)!NUMBEROF$(M$(1)))
         $ENDR
         $END    SUM$
.
F$       $FUNC
TERMC$*  $NAME
         $END    $NOT($FIT(F$(1),LARGE$))
.
. ^F1.5 is the longword that holds that number.
F$       $FUNC
TERMF$*  $NAME
ALL$     $EQU    FLOATING$(F$(1),FFLOAT$)(1)
         $END    ALL$/65536+(ALL$///65536)*/16
.
F$       $FUNC
NOTERM$* $NAME
         $ERROR  'expected a term such as ^X1F, ^O17, ^B101, ^A/A/ or ^M<R2,R3>, but found ^',F$(1)
         $END    0
.
         $TERM   '<%1>'
         $TERM   '^X&1',$FN(RADIX$,16)
         $TERM   '^D&1',$FN(RADIX$,10)
         $TERM   '^O&1',$FN(RADIX$,8)
         $TERM   '^B&1',$FN(RADIX$,2)
         $TERM   '^M<&1>',TERMM$
         $TERM   '^C%1',TERMC$
         $TERM   '^F%.1',TERMF$
MARKS$   $EQU    '/"''!#$*+-.:=?@\|~'
K$       $DO     $SL(MARKS$) , $TERM '^A':$SS(MARKS$,K$):'&1':$SS(MARKS$,K$),TERMA$
         $TERM   '^A%%&1%%',TERMA$
         $TERM   '^A&&&1&&',TERMA$
         $TERM   '^&1',NOTERM$
