. VAX-11: instructions, and the addressing modes of their operands.
.
. Every instruction is this macro. Its entry value has two choices, for the mnemonics whose number of operands decides.
. A choice is (0) the operation code, in one byte or two, and then the kinds of the operands. All are matched before any
. is generated, so that $ is the instruction's start in each.
BRACE$   $EQU    '{'
P$       $MACRO  *1
MACHINE$* $NAME
*
COUNT$   $EQU    +P$(1)
KINDS$   $EQU    COUNT$<P$(0,0,1)->P$(0,0,1)!P$(0,0,2)
M$       $EQU    $NODE
         $DO     COUNT$+1<>KINDS$ , MISCOUNTED$
N$       $DO     COUNT$ ,M$(N$) $EQU $MATCH(P$(1,N$),$INDEX(P$(1,N$),BRACE$)->KINDS$(N$,4)!KINDS$(N$,3))
         $GFORM  KINDS$(0)>255->16!8,KINDS$(0)
N$       $DO     COUNT$ , KINDS$(N$,5,M$(N$,0))
         $END
.
MISCOUNTED$* $PROC *0
         MISCOUNT$ KINDS$-1,COUNT$
COUNT$*  $EQU    0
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
. ---- The modes. Each is a PROC that generates operand N$. M$(N$) is its match: (1) the value, (2) the register, and
. (4) the index if there is one. KINDS$(N$) is its kind, and Q$(0,0) the rest of the mode's row in the table below.
.
. The accesses:
READ$    $EQU    1
FIELD$   $EQU    2                               . the base of a field that is read
ADDRESS$ $EQU    3
WRITE$   $EQU    4
MODIFY$  $EQU    5                               . also the base of a field that is changed
.
INDEX$*  $PROC   *0
         $DO     NUMBEROF$(M$(N$,4))=15 , $ERROR 'PC cannot be an index'
         $GFORM  4,4,4,NUMBEROF$(M$(N$,4))
         $END
.
. OFFSET$ value,size generates a displacement of size 1, 2 or 3: a byte, a word or a longword. The linker checks one
. that is relocatable.
REACH$   $EQU    $L1($L1(-128,127,''),$L1(-32768,32767,''))
Q$       $PROC   *1
OFFSET$* $NAME
         $DO     $TFLT(Q$(1,1))+($IBITS(M$(N$,1))**FORMED$)>0 , $ERROR 'expected a displacement in ',P$(1,N$)
         $DO     Q$(1,2)<3->$FITS(Q$(1,1),INTEGERS$)>$FITS(Q$(1,1),REACH$(Q$(1,2))) , $ERROR P$(1,N$),;
                 ' is out of reach: its displacement, ',Q$(1,1),', does not fit a ',Q$(1,2)=1->'byte'!'word'
         $GFORM  Q$(1,2)<3->*8*Q$(1,2)!32,+Q$(1,1)
         $END
.
Q$       $PROC   *0
BRANCH$* $NAME
         OFFSET$ M$(N$,1)-$-KINDS$(N$,2,1)/8,KINDS$(N$,2,1)/8
         $END
.
. SHORT$(value,type) is the short literal for the value, or -1 if there is none.
SHORTS$  $EQU    $L1(0,63,'')
F$       $FUNC
SHORT$*  $NAME
         $END    $IBITS(F$(1))**FORMED$->-1!F$(2,2)->SHORTFLOAT$(F$(1),F$(2,1))!$FITS(F$(1),SHORTS$)->+F$(1)!-1
F$       $FUNC
SHORTFLOAT$* $NAME
         $DO     \$TFLT(F$(1))+$FITS(F$(1),INTEGERS$) , $END -1
PARTS$   $EQU    $FLOAT(F$(1),F$(2)<128->56!72)
UNIT$    $EQU    1*/(F$(2)<128->52!68)
         $END    PARTS$(1)+PARTS$(3)///UNIT$=0->PARTS$(3)->0<=PARTS$(2)<=7->PARTS$(2)*8+PARTS$(3)/UNIT$-8!-1!-1!-1
.
. Only an operand that is read may be a short literal. The row has 1 if it must be one, and 2 if it must not.
Q$       $PROC   *0
LITERAL$* $NAME
         $DO     KINDS$(N$,1)>=WRITE$ , $ERROR 'the literal ',P$(1,N$),' cannot be a destination'
         $DO     M$(N$,*4) , $ERROR 'a literal cannot be indexed'
CODE$    $EQU    Q$(0,0,1)=1->1!Q$(0,0,1)=0->KINDS$(N$,1)=READ$->$KNOWN(M$(N$,1))
CODE$    $EQU    CODE$->SHORT$(M$(N$,1),KINDS$(N$,2))!-1
         $DO     Q$(0,0,1)=1 , MUSTBESHORT$
         $GFORM  8,CODE$<0->143!CODE$            . 143 is 8F, autoincrement of PC
         $DO     CODE$<0 , DATUM$ M$(N$,1),KINDS$(N$,2)
         $END
MUSTBESHORT$* $PROC *0
         $DO     KINDS$(N$,1)<>READ$ , $ERROR 'the short literal ',P$(1,N$),' has no address'
         $DO     CODE$<0 , $ERROR 'expected a short literal, 0 to 63 or one of the 64 floating-point values, ';
                 'but found ',P$(1,N$)
CODE$*   $EQU    CODE$<0->0!CODE$
         $END
.
. The row has the number of the mode.
Q$       $PROC   *0
POINTER$* $NAME
         $IF     M$(N$,*4)
         $DO     Q$(0,0,1)<>6->NUMBEROF$(M$(N$,2))=NUMBEROF$(M$(N$,4)) ,;
                 $ERROR 'the index may not be the register that ',P$(1,N$),' steps'
         INDEX$
         $ENDF
         $GFORM  4,Q$(0,0,1),4,NUMBEROF$(M$(N$,2))
         $END
.
. From here on the row has (1) 1 after @, and (2) the size of the displacement, or 0 for the least that will do.
. One from a register takes a word if it is relocatable, or not known yet.
Q$       $PROC   *0
DISPLACED$* $NAME
         $DO     M$(N$,*4) , INDEX$
V$       $EQU    M$(N$,1)
SIZE$    $EQU    Q$(0,0,2)->Q$(0,0,2)!$KNOWN(V$)*$FITS(V$,INTEGERS$)=0->2!Q$(0,0,1)=V$=0->0!;
                 $FITS(V$,REACH$(1))->1!3-$FITS(V$,REACH$(2))
         $GFORM  4,SIZE$->8+2*SIZE$+Q$(0,0,1)!6,4,NUMBEROF$(M$(N$,2))
         $DO     SIZE$>0 , OFFSET$ V$,SIZE$
         $END
.
. In the row, (3) is 1 for an absolute address, and 2 for one that is absolute if it is a number.
. A relative one takes a longword unless it is known to lie in this counter.
Q$       $PROC   *0
RELATIVE$* $NAME
         $DO     M$(N$,*4) , INDEX$
         $IF     Q$(0,0,3)=2->$FITS(M$(N$,1),INTEGERS$)!Q$(0,0,3)
         $GFORM  4,9,4,15
         DATUM$  M$(N$,1),LONG$
         $END
         $ENDF
AWAY$    $EQU    M$(N$,1)-$-2
SIZE$    $EQU    Q$(0,0,2)->Q$(0,0,2)!\$KNOWN(AWAY$)->3!$FITS(AWAY$,REACH$(1))->1!3-$FITS(AWAY$-1,REACH$(2))
         $GFORM  4,8+2*SIZE$+Q$(0,0,1),4,15
         OFFSET$ AWAY$+1-1*/(SIZE$-1),SIZE$
         $END
.
. A register, or else an address. The row has 1 if the operand is more than a name.
ANYWHERE$ $EQU   $FN(RELATIVE$,$L1(0,0,0))
NUMBERED$ $EQU   'R&#1'
Q$       $PROC   *0
PLAIN$*  $NAME
         $IF     $IBITS(M$(N$,1))**FORMED$
         $DO     M$(N$,*4)->1!KINDS$(N$,1)=ADDRESS$ , $ERROR 'the register in ',P$(1,N$),' has no address'
         $DO     Q$(0,0,1)->$INDEX(P$(1,N$),')+')>0 , $ERROR 'expected the end of the operand after the + of ',;
                 P$(1,N$),'; a comment there needs its period'
         $GFORM  4,5,4,$FIT(M$(N$,1),REGISTERS$)
         $END
         $ENDF
         $DO     $GP->$MATCH(P$(1,N$),NUMBERED$)(0)->$TSTR($BA(M$(N$,1))(1,3)) ,V$ $EQU NOREGISTER$(M$(N$,1))
         ANYWHERE$
         $END
.
Q$       $PROC   *0
NOMODE$* $NAME
         $ERROR  'there is no addressing mode ''',P$(1,N$),'''',$INDEX(P$(1,N$),'*')=1->'; a deferred one starts with @'
         $END
.
. ---- MODE$ pattern,PROC,... adds a row to the table, and its pattern to four lists: for an integer and for floating
. point, each without and with an index. A hole for a decimal number is for floating point only.
MODES$   $EQU    $L0(/NOMODE$)
LISTS$   $EQU    $L1('','','','')
Q$       $PROC   *1
MODE$*   $NAME
MODES$*(+MODES$) $EQU $FN(Q$(1,2),$L1(Q$(1,3),Q$(1,4),Q$(1,5)))
K$       $DO     4 ,LISTS$*(K$) $EQU LISTS$(K$):(K$<3->$INDEX(Q$(1,1),'%.')->','!Q$(1,1)!Q$(1,1)):(K$///2->' '!'{%4} ')
         $END
.
         MODE$   '%$1',/PLAIN$,0
         MODE$   '#%.1',/LITERAL$,0
         MODE$   '#^F%.1',/LITERAL$,0
         MODE$   '#%1',/LITERAL$,0
         MODE$   '(%2)',/POINTER$,6              . register deferred
         MODE$   '-(%2)',/POINTER$,7             . autodecrement
         MODE$   '(%2)+',/POINTER$,8             . autoincrement
         MODE$   '@(%2)+',/POINTER$,9
         MODE$   '@(%2)',/DISPLACED$,1,1
         MODE$   '@#%1',/RELATIVE$,0,0,1
         MODE$   'S^#%.1',/LITERAL$,1
         MODE$   'S^#%1',/LITERAL$,1
         MODE$   'I^#%.1',/LITERAL$,2            . immediate
         MODE$   'I^#%1',/LITERAL$,2
         MODE$   'G^%1',/RELATIVE$,0,3,2
         MODE$   'B^%1(%2)',/DISPLACED$,0,1
         MODE$   'B^%1',/RELATIVE$,0,1
         MODE$   'W^%1(%2)',/DISPLACED$,0,2
         MODE$   'W^%1',/RELATIVE$,0,2
         MODE$   'L^%1(%2)',/DISPLACED$,0,3
         MODE$   'L^%1',/RELATIVE$,0,3
         MODE$   '@B^%1(%2)',/DISPLACED$,1,1
         MODE$   '@B^%1',/RELATIVE$,1,1
         MODE$   '@W^%1(%2)',/DISPLACED$,1,2
         MODE$   '@W^%1',/RELATIVE$,1,2
         MODE$   '@L^%1(%2)',/DISPLACED$,1,3
         MODE$   '@L^%1',/RELATIVE$,1,3
         MODE$   '&$8^&*9',/NOMODE$
         MODE$   '@&$8^&*9',/NOMODE$
         MODE$   '@-(&9)',/NOMODE$
         MODE$   '*&*9',/NOMODE$
         MODE$   '@%1(%2)',/DISPLACED$,1,0
         MODE$   '@%1',/RELATIVE$,1,0
         MODE$   '%1(%2)',/DISPLACED$,0,0
         MODE$   '%1',/PLAIN$,1
.
. An operand's kind is (1) its access; (2) its type; (3) and (4) its patterns, without and with an index; (5) their rows.
. The kinds have DEC's names: RL$ is a longword that is read, and BB$ a branch of one byte.
TYPES$   $EQU    $L1(BYTE$,WORD$,LONG$,QUAD$,OCTA$,FFLOAT$,DFLOAT$,GFLOAT$,HFLOAT$)
N$       $DO     5 ,K$ $DO 9 ,[$SS('RVAWM',N$):$SS('BWLQOFDGH',K$)]$ $EQU $L1(N$,TYPES$(K$),LISTS$(K$>5->3!1),;
                 LISTS$(K$>5->4!2),MODES$)
BB$      $EQU    $L1(0,BYTE$,INTEGER$,INTEGER$,$L0(MODES$(0),/BRANCH$))
BW$      $EQU    $L1(0,WORD$,INTEGER$,INTEGER$,BB$(5))
