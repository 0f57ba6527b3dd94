. Another machine: a System/360 routine with standard linkage. It adds a list of fullwords, and edits the total for
. printing. Register 1 points at the addresses of the list, its length and a 12-byte field.
         $INCLUDE 'S360'
SUM*     STM     14,12,12(13)            . gives bytes 90 EC D0 0C
         BALR    12,0                    . gives bytes 05 C0
         USING   $,12
         LM      2,4,0(1)                . gives bytes 98 24 10 00
         L       3,0(,3)                 . gives bytes 58 30 30 00
         SR      5,5                     . gives bytes 1B 55
NEXT     A       5,0(,2)                 . gives bytes 5A 50 20 00
         LA      2,4(,2)                 . gives bytes 41 20 20 04
         BCT     3,NEXT                  . gives bytes 46 30 C0 0A
         CVD     5,PACKED                . gives bytes 4E 50 C0 32
         MVC     0(12,4),PATTERN         . gives bytes D2 0B 40 00 C0 3A
         ED      0(12,4),PACKED+2        . gives bytes DE 0B 40 00 C0 34
         LM      14,12,12(13)            . gives bytes 98 EC D0 0C
         SR      15,15                   . gives bytes 1B FF
         BR      14                      . gives bytes 07 FE
PACKED   DS      D
PATTERN  DC      C' ',9X'20',X'2120'     . gives bytes 40 20 20 20 20 20 20 20 20 20 21 20
         END
