. DEC VAX-11. docs/vax-library.md describes the notation.
.
         $IF     \$DEFINED('VAX$')
VAX$     $EQU    1
         $INCLUDE 'OPERANDS$'
         $NAMES 31
         $WRD    8
         $ORDER  1
         $HEX
         $CHAR,8
.
         $INCLUDE 'VAX-VALUES$'
         $INCLUDE 'VAX-OPERANDS$'
         $INCLUDE 'VAX-TABLE$'
         $INCLUDE 'VAX-DATA$'
         $ENDF
