. Nodes keep their selectors in order, so they sort. Keywords are declared in any order, and come out ready for a
. binary search.
TABLE    EQU     $NODE
P        PROC    *1
KEYWORD* NAME
TABLE*(+P(1,1)L) EQU P(1,2)              . the key is the left-justified word
         END
.
         KEYWORD 'STOP',3
         KEYWORD 'GO',1
         KEYWORD 'PRINT',2
.
K        REPEAT  TABLE
         +       $NS(TABLE,K)
         +       TABLE($NS(TABLE,K))
         ENDR                            . in the order GO, PRINT, STOP this gives 142405050505, 1, 252716233105, 2, 303124250505, 3
         END
