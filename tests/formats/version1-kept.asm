. Assembled with -g.
$(1),START NOP
HERE     ER      ERR$
         END     START
