. EDIT$: the routines that build a line of Fieldata.
         AXR$
PREFIX   $EQU    ''
BITS     $EQU    6
PRINTER  $EQU    PRINT$
         $INCLUDE 'EDIT-ROUTINES$'
         $END
