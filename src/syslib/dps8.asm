. The GE-635, the Honeywell 6000 and the DPS-8. docs/dps8.md describes the notation.
.
         $IF     \$DEFINED('DPS8$')
DPS8$    $EQU    1
         $INCLUDE 'OPERANDS$'
         $WRD    36
         $ORDER  0
         $OCTAL
         $CHAR
.
         $INCLUDE 'DPS8-OPERANDS$'
         $INCLUDE 'DPS8-FORMATS$'
         $INCLUDE 'DPS8-TABLE$'
         $INCLUDE 'DPS8-DATA$'
         $ENDF
