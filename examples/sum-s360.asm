. Another machine: a System/360 routine with standard linkage. It adds a list of fullwords, and edits the total for
. printing. Register 1 points at the addresses of the list, its length and a 12-byte field.
         $INCLUDE 'S360'
SUM*     STM     14,12,12(13)            . => #90ECD00C
         BALR    12,0                    . => #05C0
         USING   $,12
         LM      2,4,0(1)                . => #98241000
         L       3,0(,3)                 . => #58303000
         SR      5,5                     . => #1B55
NEXT     A       5,0(,2)                 . => #5A502000
         LA      2,4(,2)                 . => #41202004
         BCT     3,NEXT                  . => #4630C00A
         CVD     5,PACKED                . => #4E50C032
         MVC     0(12,4),PATTERN         . => #D20B4000C03A
         ED      0(12,4),PACKED+2        . => #DE0B4000C034
         LM      14,12,12(13)            . => #98ECD00C
         SR      15,15                   . => #1BFF
         BR      14                      . => #07FE
PACKED   DS      D
PATTERN  DC      C' ',9X'20',X'2120'     . => #40202020202020202020 #2120
         END
