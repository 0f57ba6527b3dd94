. A first program: it asks the Executive to print a line, and then to end the run.
         AXR$                            . names the registers
TEXT     'HELLO, 1100!'
$(1),START P$RINT (0102,TEXT)            . a literal: one line down, 2 words, and their address
         ER      EXIT$
         END     START
