. IBM System/360 and System/370. docs/s360-library.md describes the notation.
.
         $IF     \$DEFINED('S360$')
S360$    $EQU    1
         $INCLUDE 'OPERANDS$'
         $NAMES 63
         $WRD    8
         $ORDER  0
         $HEX
.
. EBCDIC, code page 037. The letters lie in three runs.
         $CHAR,8 ' ',040,'!',05A,'"',07F,'#',07B,'$',05B,'%',06C,'&',050,'''',07D,'(',04D,')',05D,'*',05C,'+',04E
         $CHAR   ',',06B,'-',060,'.',04B,'/',061,':',07A,';',05E,'<',04C,'=',07E,'>',06E,'?',06F,'@',07C,'[',0BA
         $CHAR   '\',0E0,']',0BB,'^',0B0,'_',06D,'`',079,'{',0C0,'|',04F,'}',0D0,'~',0A1
K$       $DO     0,9 , $CHAR 030+K$,0F0+K$
K$       $DO     0,25 , $CHAR 041+K$,0C1+K$+7*(K$>8)+8*(K$>17),061+K$,081+K$+7*(K$>8)+8*(K$>17)
.
         $INCLUDE 'S360-OPERANDS$'
         $INCLUDE 'S360-FORMATS$'
         $INCLUDE 'S360-TABLE$'
         $INCLUDE 'S360-CONSTANTS$'
         $INCLUDE 'S360-LITERALS$'
         $INCLUDE 'S360-SECTIONS$'
         $ENDF
