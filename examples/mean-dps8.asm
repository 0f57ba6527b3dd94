. Another machine: a DPS-8 routine, called by TSX1 MEAN. It averages a table, and leaves the mean as four digits of text.
         $INCLUDE 'DPS8'
COUNT    EQU     4
MEAN*    LDQ     0,DL
         EAX2    MARKS
         RPT     COUNT,1                 . repeat the next instruction, stepping X2 by one word
         ADQ     0,X2
         DIV     COUNT,DL
         STQ     BINARY
         BTD     (),()                   . binary to decimal
         NDSC9   BINARY,0,4
         NDSC9   DIGITS,0,4,NS
         TRA     0,X1
.
MARKS    DEC     70,80,96,62
BINARY   BSS     1
DIGITS   BSS     1
         END
