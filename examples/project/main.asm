. Pushes a number on the stack, and ends.
         AXR$
         $INCLUDE 'DEFS'
         $IMPORT 'STACK','PUSH','EXIT$'
$(1),START LX,U  SP,STACK
         LA      A0,ANSWER
         CALL    PUSH
         ER      EXIT$
$(0),ANSWER +    42
         $END    START
