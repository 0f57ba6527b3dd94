. A first program: it asks the Executive to print a line, and then to end the run.
         AXR$                            . names the registers
PACKET   FORM    12,6,18                 . line spacing, words, address
TEXT     'HELLO, 1100!'
$(1),START LA    A0,(PACKET 1,2,TEXT)    . the parentheses make a literal
         ER      PRINT$
         ER      EXIT$
         END     START
