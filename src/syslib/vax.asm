. DEC VAX-11. docs/targets.md describes the notation.
.
         $IF     \$DEFINED('VAX$')
VAX$     $EQU    1
         $INCLUDE 'TARGET$'
         $ORDER  1
         $CHAR,8
.
. A register's name has a form. That tells it from a number, also under another name or as a PROC's parameter.
REGISTER$ $FORM  8
K$       $DO     0,15 ,R[$CD(K$)] $EQU +(REGISTER$ K$)
AP       $EQU    R12
FP       $EQU    R13
SP       $EQU    R14
PC       $EQU    R15
.
         $INCLUDE 'VAX-OPERANDS$'
.
. Every instruction is this macro. Its entry value is (1) the operation code and (2) the operands, as the table has them.
P$       $MACRO  *1
MACHINE$* $NAME
*
TEXTS$   $EQU    OPERANDS$(P$(1))
WANTED$  $EQU    $SL(P$(0,0,2))//3
OUT$     $EQU    $L0(0)
         PUT$    8,P$(0,0,1)
         $DO     TEXTS$<>WANTED$ , COUNT$ WANTED$,+TEXTS$
N$       $DO     TEXTS$=WANTED$->WANTED$ , OPERAND$ TEXTS$(N$),$SS(P$(0,0,2),3*N$-2),$SS(P$(0,0,2),3*N$-1)
         EMIT$   OUT$
         $END
.
F$       $FUNC
OP$*     $NAME
         $END    $FN(MACHINE$,F$)
.
         $INCLUDE 'VAX-TABLE$'
.
. Lists of data. The entry value is the type.
P$       $MACRO  *1
BYTE*    $NAME   'b'
WORD*    $NAME   'w'
LONG*    $NAME   'l'
ADDRESS* $NAME   'l'
QUAD*    $NAME   'q'
FLOAT*   $NAME   'f'
DOUBLE*  $NAME   'd'
*
TEXTS$   $EQU    OPERANDS$(P$(1))
TYPE$    $EQU    P$(0,0)
OUT$     $EQU    $L0(0)
N$       $DO     TEXTS$->TEXTS$!1 , DATUM$ TEXTS$->$SL(TEXTS$(N$))->TYPED$(TEXTS$(N$),TYPE$)!0!0,TYPE$
         EMIT$   OUT$
         $END
.
. Strings, with a zero after them or a count before them. An operand that is no string, such as 13 or <13>, is one byte.
P$       $MACRO  *1
ASCIZ*   $NAME   0
ASCIC*   $NAME   1
*
OUT$     $EQU    $L0(0)
N$       $REPEAT +P$(1)
TEXT$    $EQU    $INDEX(P$(1,N$),'<')=1->INSIDE$(P$(1,N$),1)!P$(1,N$)
PIECE$   $EQU    $EVAL(TERMS$(TEXT$))
         $DO     \$TSTR(PIECE$) , DATUM$ PIECE$,'b'
K$       $DO     $TSTR(PIECE$)->$SL(PIECE$) , PUT$ 8,$SS(PIECE$,K$)
         $ENDR
         $DO     P$(0,0) , $GFORM 8,NUMBER$(OUT$(0)/8,$L1(0,255,'the length of a counted string'))
         EMIT$   OUT$
         $DO     \P$(0,0) , $GFORM 8,0
         $END
.
. Storage for so many bytes, words, longwords or quadwords; for one if there is no operand.
P$       $MACRO  *1
BLKB*    $NAME   1
BLKW*    $NAME   2
BLKL*    $NAME   4
BLKQ*    $NAME   8
         $DO     P$(1)>1 , COUNT$ 1,+P$(1)
*        $RES    P$(0,0)*(P$(1)->NUMBER$(VALUE$(P$(1,1)),$L1(0,2147483647,'a count'))!1)
         $END
.
. ENTRY name[,mask] makes the name an entry point, and generates the mask of the registers that a call saves.
P$       $MACRO  *1
ENTRY*   $NAME
TEXTS$   $EQU    OPERANDS$(P$(1))
         $IF     \1<=TEXTS$<=2
         $ERROR  'expected a name and a register mask after ENTRY'
         $END
         $ENDF
[TEXTS$(1):$SR('*',$LEV)]
SAVED$   $EQU    TEXTS$=2->NUMBER$(VALUE$(TEXTS$(2)),$L1(0,65535,'a register mask'))!0
         $DO     SAVED$**(1++2++1*/12++1*/13)>0 , $ERROR 'an entry mask may not name R0, R1, AP or FP'
*        $GFORM  16,SAVED$
         $END
         $ENDF
