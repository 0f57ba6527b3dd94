. IBM System/360. docs/targets.md describes the notation.
.
         $IF     \$DEFINED('S360$')
S360$    $EQU    1
         $INCLUDE 'TARGET$'
         $ORDER  0
.
. EBCDIC, code page 037. The letters lie in three runs.
         $CHAR,8 ' ',040,'!',05A,'"',07F,'#',07B,'$',05B,'%',06C,'&',050,'''',07D,'(',04D,')',05D,'*',05C,'+',04E
         $CHAR   ',',06B,'-',060,'.',04B,'/',061,':',07A,';',05E,'<',04C,'=',07E,'>',06E,'?',06F,'@',07C,'[',0BA
         $CHAR   '\',0E0,']',0BB,'^',0B0,'_',06D,'`',079,'{',0C0,'|',04F,'}',0D0,'~',0A1
K$       $DO     0,9 , $CHAR 030+K$,0F0+K$
K$       $DO     0,25 , $CHAR 041+K$,0C1+K$+7*(K$>8)+8*(K$>17),061+K$,081+K$+7*(K$>8)+8*(K$>17)
.
         $INCLUDE 'S360-OPERANDS$'
         $INCLUDE 'S360-CONSTANTS$'
         $INCLUDE 'S360-LITERALS$'
.
. Every instruction is this macro. Its entry value is (1) the operation code, (2) 1 if it stores, (3) the format.
. A format is (1) the bits of the code, (2) the bits of the operands, (3) their number, (4) the function that gives them.
P$       $MACRO  *1
MACHINE$* $NAME
*        $ALIGN  2,0
ALL$     $EQU    P$(1,1):P$(1,2):P$(1,3)
         $IF     \$GP
K$       $DO     $INDEX(ALL$,EQUALS$)->$LP->0!3 , $DO $INDEX(P$(1,K$),EQUALS$)=1 , POOL$ K$
         $RES    (P$(0,0,3,1)+P$(0,0,3,2))/8
         $END
         $ENDF
FORMAT$  $EQU    P$(0,0,3)
TEXTS$   $EQU    P$(1)
         $DO     TEXTS$<>FORMAT$(3) , COUNT$ FORMAT$(3),+TEXTS$
K$       $DO     $INDEX(ALL$,QUOTE$)+$INDEX(ALL$,STAR$)->TEXTS$ ,TEXTS$(K$) $EQU TERMS$(P$(1,K$))
         $GFORM  FORMAT$(1),P$(0,0,1),FORMAT$(2),FORMAT$(4)()
         $END
.
F$       $FUNC
OP$*     $NAME
         $END    $FN(MACHINE$,$L1(F$(1),F$(*1),F$(2)))
.
. The operand fields of each format. The entry value of a function that serves two is 1 for a pair of registers.
F$       $FUNC
FIELDSI$* $NAME
         $END    FIELD$(1,BYTE$)
F$       $FUNC
FIELDSR$* $NAME
         $END    REGISTER$(1)*/4
F$       $FUNC
FIELDSRR$* $NAME
         $END    (F$(0)->PAIR$(1)!REGISTER$(1))*/4+REGISTER$(2)
F$       $FUNC
FIELDSRX$* $NAME
         $END    (F$(0)->PAIR$(1)!REGISTER$(1))*/20+INDEXED$(2)
F$       $FUNC
FIELDSRS$* $NAME
         $END    REGISTER$(1)*/20+REGISTER$(2)*/16+BASED$(3)
F$       $FUNC
FIELDSSH$* $NAME
         $END    (F$(0)->PAIR$(1)!REGISTER$(1))*/20+BASED$(2)
F$       $FUNC
FIELDSS$* $NAME
         $END    BASED$(1)
F$       $FUNC
FIELDSSI$* $NAME
         $END    BASED$(1)+((FIELD$(2,IMMEDIATE$)+256)///256)*/16
F$       $FUNC
FIELDSSS$* $NAME
         $END    SIZED$(1,LONG$)*/16+BASED$(2)
F$       $FUNC
FIELDSS2$* $NAME
FIRST$   $EQU    SIZED$(1,SHORT$)
SECOND$  $EQU    SIZED$(2,SHORT$)
         $END    (FIRST$/65536)*/36+(SECOND$/65536)*/32+(FIRST$///65536)*/16+SECOND$///65536
F$       $FUNC
FIELDSB$* $NAME
         $END    INDEXED$(1)
F$       $FUNC
FIELDSBR$* $NAME
         $END    REGISTER$(1)
.
I$       $EQU    $L1(8,8,1,/FIELDSI$)
R$       $EQU    $L1(8,8,1,/FIELDSR$)
RR$      $EQU    $L1(8,8,2,/FIELDSRR$)
RRPAIR$  $EQU    $L1(8,8,2,$FN(FIELDSRR$,1))
RX$      $EQU    $L1(8,24,2,/FIELDSRX$)
RXPAIR$  $EQU    $L1(8,24,2,$FN(FIELDSRX$,1))
RS$      $EQU    $L1(8,24,3,/FIELDSRS$)
SHIFT$   $EQU    $L1(8,24,2,/FIELDSSH$)
SHIFTPAIR$ $EQU  $L1(8,24,2,$FN(FIELDSSH$,1))
S$       $EQU    $L1(8,24,1,/FIELDSS$)
SI$      $EQU    $L1(8,24,2,/FIELDSSI$)
SS$      $EQU    $L1(8,40,2,/FIELDSSS$)
SS2$     $EQU    $L1(8,40,2,/FIELDSS2$)
BRANCH$  $EQU    $L1(12,20,1,/FIELDSB$)
BRANCHR$ $EQU    $L1(12,4,1,/FIELDSBR$)
.
         $INCLUDE 'S360-TABLE$'
.
. CNOP byte,boundary fills with no-operations up to that byte of a word or a doubleword.
P$       $MACRO  *1
CNOP*    $NAME
         $DO     P$(1)<>2 , COUNT$ 2,+P$(1)
BYTE$    $EQU    FIELD$(1,$L1(0,6,'a byte of a doubleword'))
WIDTH$   $EQU    FIELD$(2,$L1(4,8,'a boundary'))
         $IF     BYTE$///2+WIDTH$///4+(BYTE$>=WIDTH$)
         $ERROR  'expected an even byte of a boundary of 4 or 8, but found ',BYTE$,',',WIDTH$
         $END
         $ENDF
*        $ALIGN  2,0
PAST$    $EQU    $AP($)///WIDTH$
         $RES    -PAST$                          . so that $ALIGN aligns the counter's base, and moves nothing
         $ALIGN  WIDTH$
         $RES    PAST$
         $DO     (BYTE$+WIDTH$-PAST$)///WIDTH$/2 , $GFORM 8,7,8,0
         $END
         $ENDF
