. The source of version1.om.
         DEF
P        PROC 1
TWICE**  NAME 2
AGAIN    NAME
         DO P(0,0) , + P(1,1)
         END
HALF**   FUNC
         END HALF(1)/2
         LEVEL 0,1,0
LIST     EQU $L1(*5,6)
LIST(3)  EQU LIST
FIELD    EQUF FAR+1,2
PI       EQU 3.0
TEXT     EQU 'AB'
HALVES   FORM 18,18
LOAD     EQU /LA
         END
