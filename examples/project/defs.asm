. What every element of the program shares. This is assembled once, into an omnibus.
         $DEF
         AXR$
         $LEVEL  0,1,0                   . the definitions from here on are saved
DEPTH    $EQU    8                       . of the stack, in words
SP       $EQU    X10                     . points at its first free word
LINK     $EQU    X11                     . holds the return address
         $END
