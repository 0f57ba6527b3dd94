. The source of version1.rb. Linked with an element whose counter 0 starts with FAR, it gave version1.abs.
         + 7
$(1),GO* LA 12,(-1,GO)
         J FAR+1
         END GO
