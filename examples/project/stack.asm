. The stack, and the routine that pushes A0 on it.
         AXR$
         $INCLUDE 'DEFS'
$(1),PUSH* SA    A0,0,SP
         AX,U    SP,1
         RETURN
$(0),STACK* $RES DEPTH
         $END
