. AEDIT$: the routines that build a line of ASCII. They work in either partial-word mode.
         AXR$
         $ASCII
PREFIX   $EQU    'A'
BITS     $EQU    9
PRINTER  $EQU    APRINT$
         $INCLUDE 'EDIT-ROUTINES$'
         $END
