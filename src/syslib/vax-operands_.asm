. VAX-11: instructions, and the addressing modes of their operands.
.
. An operand's kind is (1) its access and (2) its type. The table names them as DEC does: RL$ is a longword that is read.
READ$    $EQU    1
FIELD$   $EQU    2                               . the base of a field that is read
ADDRESS$ $EQU    3
WRITE$   $EQU    4
MODIFY$  $EQU    5                               . also the base of a field that is changed
BRANCH$  $EQU    6
TYPES$   $EQU    $L1(BYTE$,WORD$,LONG$,QUAD$,OCTA$,FFLOAT$,DFLOAT$,GFLOAT$,HFLOAT$)
N$       $DO     6 ,K$ $DO 9 ,[$SS('RVAWMB',N$):$SS('BWLQOFDGH',K$)]$ $EQU $L1(N$,TYPES$(K$))
.
. Every instruction is this macro. Its entry value has two choices, for the mnemonics whose number of operands decides.
. A choice is (0) the operation code, in one byte or two, and then the kinds of the operands. All are read before any is
. generated, so that $ is the instruction's start in each.
P$       $MACRO  *1
MACHINE$* $NAME
*
KINDS$   $EQU    P$(0,0,P$(1)<P$(0,0,1)->1!2)
         $DO     P$(1)<>KINDS$-1 , MISCOUNT$ KINDS$-1,+P$(1)
         $DO     P$(1)<>KINDS$-1 , $END
ALL$     $EQU    $NODE
N$       $DO     +P$(1) ,ALL$(N$) $EQU OPERAND$(P$(1,N$),KINDS$(N$))
         $GFORM  KINDS$(0)>255->16!8,KINDS$(0)
N$       $DO     +P$(1) , SPECIFIER$ ALL$(N$),KINDS$(N$)
         $END
.
. OP$($L0(code,kind,...)) is an instruction, and with two such lists a choice.
F$       $FUNC
OP$*     $NAME
         $END    $FN(MACHINE$,$L1(F$(1),F$(F$-1)))
.
. EITHER$(code,read,modified,written) is the choice of an instruction with two operands, or the next one with three.
F$       $FUNC
EITHER$* $NAME
         $END    OP$($L0(F$(1),F$(2),F$(3)),$L0(F$(1)+(F$(1)>255->256!1),F$(2),F$(2),F$(4)))
.
. OPERAND$(text,kind) is the match of its mode: (1) its value, (2) its register; and (4) its index, if it has one.
INDEXING$ $EQU   '&1{%2}'
F$       $FUNC
OPERAND$* $NAME
         $DO     F$(2,1)=BRANCH$ , $END $L1(+$EVAL(F$(1)))
INDEX$   $EQU    $MATCH(F$(1),INDEXING$)
M$       $EQU    $MATCH(INDEX$(0)->INDEX$(1)!F$(1),PATTERNS$)
         $DO     M$(*3) ,M$(1) $EQU VALUE$(M$(3),F$(2,2))
         $DO     INDEX$(0) ,M$(4) $EQU *INDEX$(2)
         $END    M$
.
. VALUE$(text,type) is a datum. What no pattern takes is given to MASM, for its message.
F$       $FUNC
VALUE$*  $NAME
V$       $EQU    $MATCH(F$(1),F$(2,3))
         $END    V$(0)->V$(1)!+$EVAL(F$(1))
.
. SPECIFIER$ match,kind generates operand N$. The PROCs of the modes see its names.
Q$       $PROC   *1
SPECIFIER$* $NAME
M$       $EQU    Q$(1,1)
ACCESS$  $EQU    Q$(1,2,1)
WHOLE$   $EQU    P$(1,N$)
         $DO     ACCESS$=BRANCH$ , OFFSET$ M$(1)-$-Q$(1,2,2,1)/8,Q$(1,2,2,1)
         $DO     ACCESS$=BRANCH$ , $END
         $IF     M$(*4)
         $DO     NUMBEROF$(M$(4))=15 , $ERROR 'PC cannot be an index'
         $GFORM  4,4,4,NUMBEROF$(M$(4))
         $ENDF
MODE$    $EQU    MODES$(M$(0))
         MODE$(1) Q$(1,2,2)
         $END
.
. OFFSET$ value,bits generates a displacement. The linker checks one that is relocatable.
REACH$   $EQU    $L1($L1(-128,127,''),$L1(-32768,32767,''))
Q$       $PROC   *1
OFFSET$* $NAME
         $DO     $TFLT(Q$(1,1))+($IBITS(M$(1))**FORMED$)>0 , $ERROR 'expected an address or a displacement in ',WHOLE$
         $DO     Q$(1,2)<32->$FITS(Q$(1,1),INTEGERS$)>$FITS(Q$(1,1),REACH$(Q$(1,2)/8)) , $ERROR WHOLE$,;
                 ' is out of reach: its displacement, ',Q$(1,1),', does not fit a ',Q$(1,2)=8->'byte'!'word'
         $GFORM  Q$(1,2)<32->*Q$(1,2)!32,+Q$(1,1)
         $END
.
. SHORT$(value,type) is the short literal for the value, or -1 if there is none.
SHORTS$  $EQU    $L1(0,63,'')
F$       $FUNC
SHORT$*  $NAME
         $DO     $IBITS(F$(1))**FORMED$>0 , $END -1
         $DO     \F$(2,2) , $END $FITS(F$(1),SHORTS$)->+F$(1)!-1
         $DO     \$TFLT(F$(1))+$FITS(F$(1),INTEGERS$) , $END -1
PARTS$   $EQU    $FLOAT(F$(1),F$(2,1)<128->56!72)
UNIT$    $EQU    1*/(F$(2,1)<128->52!68)
         $END    PARTS$(1)+PARTS$(3)///UNIT$=0->PARTS$(3)->0<=PARTS$(2)<=7->PARTS$(2)*8+PARTS$(3)/UNIT$-8!-1!-1!-1
.
. The PROCs of the modes. Each is given the operand's type, and finds the rest of its row in MODE$.
.
. Only an operand that is read may be a short literal. MODE$(2) is 1 if it must be one, and 2 if it must not.
Q$       $PROC   *1
LITERAL$* $NAME
         $DO     ACCESS$>=WRITE$ , $ERROR 'the literal ',WHOLE$,' cannot be a destination'
         $DO     M$(*4) , $ERROR 'a literal cannot be indexed'
CODE$    $EQU    MODE$(2)=1->1!MODE$(2)=0->ACCESS$=READ$->$KNOWN(M$(1))
CODE$    $EQU    CODE$->SHORT$(M$(1),Q$(1,1))!-1
         $IF     MODE$(2)=1
         $DO     ACCESS$<>READ$ , $ERROR 'the short literal ',WHOLE$,' has no address'
         $DO     CODE$<0 , $ERROR 'expected a short literal, 0 to 63 or one of the 64 floating-point values, ';
                 'but found ',WHOLE$
         $GFORM  8,CODE$<0->0!CODE$
         $ELSF   CODE$>=0
         $GFORM  8,CODE$
         $ELSE
         $GFORM  4,8,4,15
         DATUM$  M$(1),Q$(1,1)
         $ENDF
         $END
.
ABSOLUTE$* $PROC *1
         $GFORM  4,9,4,15
         DATUM$  M$(1),LONG$
         $END
.
. MODE$(2) is the number of the mode.
POINTER$* $PROC  *1
         $DO     M$(*4)->MODE$(2)<>6->NUMBEROF$(M$(2))=NUMBEROF$(M$(4)) ,;
                 $ERROR 'the index may not be the register that ',WHOLE$,' steps'
         $GFORM  4,MODE$(2),4,NUMBEROF$(M$(2))
         $END
.
. For the next two, MODE$(2) is 1 after @; and MODE$(3) is 1, 2 or 3 for a byte, a word or a longword, or else 0.
. A displacement that is relocatable, or not known yet, takes a word.
DISPLACED$* $PROC *1
SURE$    $EQU    $KNOWN(M$(1))->$FITS(M$(1),INTEGERS$)!0
         $IF     MODE$(2)+MODE$(3)=0->SURE$->M$(1)=0
         $GFORM  4,6,4,NUMBEROF$(M$(2))
         $END
         $ENDF
SIZE$    $EQU    MODE$(3)->MODE$(3)!SURE$->$FITS(M$(1),REACH$(1))->1!3-$FITS(M$(1),REACH$(2))!2
         $GFORM  4,8+2*SIZE$+MODE$(2),4,NUMBEROF$(M$(2))
         OFFSET$ M$(1),4*/SIZE$
         $END
.
. An address that is not known to lie in this counter takes a longword.
RELATIVE$* $PROC *1
AWAY$    $EQU    M$(1)-$-2
SIZE$    $EQU    MODE$(3)->MODE$(3)!$KNOWN(M$(1))->$FITS(AWAY$,REACH$(1))->1!3-$FITS(AWAY$-1,REACH$(2))!3
         $GFORM  4,8+2*SIZE$+MODE$(2),4,15
         OFFSET$ AWAY$+1-1*/(SIZE$-1),4*/SIZE$
         $END
.
GENERAL$* $PROC  *1
         $FITS(M$(1),INTEGERS$)->ABSOLUTE$!RELATIVE$
         $END
.
. A register, or else an address.
SLIPS$   $EQU    'R&#1 (&1)+&*2'
PLAIN$*  $PROC   *1
         $IF     $IBITS(M$(1))**FORMED$
         $DO     M$(*4) , NOMODE$
         $DO     ACCESS$=ADDRESS$ , $ERROR 'expected an operand in memory, but the register ',WHOLE$,' has no address'
         $GFORM  4,5,4,NUMBEROF$(M$(1))
         $END
         $ENDF
SLIP$    $EQU    $GP->$MATCH(WHOLE$,SLIPS$)(0)!0
         $DO     SLIP$=1->$TSTR($BA(M$(1))(1,3)) , $ERROR 'expected a register, R0 to R11, AP, FP, SP or PC, ';
                 'but found ',WHOLE$
         $DO     SLIP$=2->$INDEX(WHOLE$,')+ ')>0 , $ERROR 'after the + of ',WHOLE$,', a comment needs its period'
         RELATIVE$
         $END
.
NOMODE$* $PROC   *1
         $ERROR  'there is no addressing mode ''',WHOLE$,'''',$INDEX(WHOLE$,'*')=1->'; a deferred one starts with @'
         $END
.
. ROW$ pattern,PROC,... adds a mode. Hole 1 is its value, 2 its register, and 3 the text of a literal.
PATTERNS$ $EQU   ''
MODES$   $EQU    $L0($L1(/NOMODE$))
Q$       $PROC   *1
ROW$*    $NAME
PATTERNS$* $EQU  PATTERNS$:Q$(1,1):' '
MODES$*(+MODES$) $EQU $L1(Q$(1,2),Q$(1,3),Q$(1,4))
         $END
.
         ROW$    '#&3',/LITERAL$,0
         ROW$    '(%2)',/POINTER$,6              . register deferred
         ROW$    '-(%2)',/POINTER$,7             . autodecrement
         ROW$    '(%2)+',/POINTER$,8             . autoincrement
         ROW$    '@(%2)+',/POINTER$,9
         ROW$    '@(%2)',/DISPLACED$,1,1
         ROW$    '@#%1',/ABSOLUTE$
         ROW$    'S^#&3',/LITERAL$,1
         ROW$    'I^#&3',/LITERAL$,2             . immediate
         ROW$    'G^%1',/GENERAL$,0,3
         ROW$    'B^%1(%2)',/DISPLACED$,0,1
         ROW$    'B^%1',/RELATIVE$,0,1
         ROW$    'W^%1(%2)',/DISPLACED$,0,2
         ROW$    'W^%1',/RELATIVE$,0,2
         ROW$    'L^%1(%2)',/DISPLACED$,0,3
         ROW$    'L^%1',/RELATIVE$,0,3
         ROW$    '@B^%1(%2)',/DISPLACED$,1,1
         ROW$    '@B^%1',/RELATIVE$,1,1
         ROW$    '@W^%1(%2)',/DISPLACED$,1,2
         ROW$    '@W^%1',/RELATIVE$,1,2
         ROW$    '@L^%1(%2)',/DISPLACED$,1,3
         ROW$    '@L^%1',/RELATIVE$,1,3
         ROW$    '&$8^&*9',/NOMODE$
         ROW$    '@&$8^&*9',/NOMODE$
         ROW$    '@-(&9)',/NOMODE$
         ROW$    '*&*9',/NOMODE$
         ROW$    '@%1(%2)',/DISPLACED$,1,0
         ROW$    '@%1',/RELATIVE$,1,0
         ROW$    '%1(%2)',/DISPLACED$,0,0
         ROW$    '%1',/PLAIN$,0,0
