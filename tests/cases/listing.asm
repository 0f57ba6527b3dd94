@CASE the five fields
@OPTIONS C O
F        FORM 12,6,18
$(1),GO* LA 12,(F 1,2,EXT)              . => 10_00_00_00_0_000000+$0 list"U    01 000000  10 00 00 00 0 000000   3  $(1),GO* LA"
         'ABCDEFG'                      . => 060710_111213 140505_050505 list"~     01 000002  140505050505~"
N        EQU 100                        . => list"~                000000000144           5  N  "
         END GO
. => 0001_02_000000+EXT list"~     00 000000  0001 02 000000~" list"  $(1)   size 000003~"
. => list"EXTERNAL REFERENCES~  EXT~" list"ENTRY POINTS~  GO            000000 +$(1)~" list"4 words, 0 errors"
@CASE the source alone
@OPTIONS C
         + 0123                         . => 83 list"   2           + 0123" nolist"~LOCATION"
@CASE the words alone
@OPTIONS O
REMARK   + 0123                         . => 83 list"     00 000000  000000000123           2~" nolist"REMARK"
@CASE relocation detail
@OPTIONS O R
         + EXT,-$                       . => 000000_777777+EXT-$0 list"35:18 +EXT~" list"17:0 -$(0)~"
@CASE hexadecimal, and bytes side by side
@OPTIONS O R
         HEX
         + 0ABC                         . => 2748 list"00 000000  000000ABC "
         WRD 8
         $TWOS
         $GFORM 8,1,*16,EXT             . => 1 0+EXT 0 list"00 000001  01 00 00 " list"over 2 words, high first, two's complement, signed"
WIDE     EQU 01234                      . => list"   1234   "
@CASE double words and reserved space
@OPTIONS O
BIG      EQU 1*/36+2                    . => list"000000000001           2~                000000000002~"
         RES 8
         RES 1                          . => list"00 000010                         4~"
@CASE DISPLAY pairs a string with the number after it
@OPTIONS C O
         DISPLAY 'O':'NE',1,2,'T':'WO','THR':'EE' . => list"000000000001              ONE~                000000000002~"
. => list"  TWO~" list"  THREE~"
@CASE DISPLAY speaks once, in the generative pass
@OPTIONS C
P*       PROC
         DISPLAY 'PASS':$CD($GP)
         END
         P                              . => list"PASS1" nolist"PASS0~"
@CASE a flagged DISPLAY is an error
         DISPLAY *'TOO':' BIG',12       . => !E "TOO BIG 12"
@CASE UNLIST hides all but errors
@OPTIONS O
         UNLIST
         + 0111                         . => nolist"000111"
         + 1/0                          . => !T list"T   "
         LIST
         + 0222                         . => list"0222"
@CASE the N option starts so
@OPTIONS O N
         + 0111                         . => 73 nolist"000111"
P*       PROC
         LIST
         + 0222
         END
         P                              . => 146 list"0222"
@CASE pages and headings
@OPTIONS O B
         $HDG 'PART ',1
         + 1                            . => 1 list"MASM  main.asm  PART 1"
         $HDG 'PART ',2
         EJECT
         DO 60 ,X EQU 1
         + 2                            . => 2 list"main.asm  PART 2" list"PAGE 2~~"
@CASE double spacing
@OPTIONS O D
         + 1                            . => 1
         + 2                            . => 2 list"  2~~     00 000001"
@CASE expanded lines show what was substituted
@OPTIONS C O expand
P*       PROC
         + [$CD(P(1,1)*111)]
         END
         P 3                            . => 333 list"000000000515            +          + 333~"
K        DO 1 , + [$CD(K*44)]           . => 44 list"+  + 44"
@CASE the cross reference
@OPTIONS Y
         AXR$
TOP*     LA A0,SIZE                     . => 10_00_00_00_0_000005
SIZE     EQU 4
SIZE     EQU 5
P*       PROC
         J TOP
         END
         P                              . => 74_04_00_00_0_000000+$0
NAME     EQU 'HI'
         + EXT,SIZE                     . => 5+EXT
. => list"  SIZE          000005                      defined 4 5; used 3 11~"
. => list"  TOP*          000000 +$(0)                defined 3; used 9~" list"  EXT           external"
. => list"  P             PROC name                   defined 6; used 9~" list"'HI'" list"from <system>/registers$.asm:"
@CASE storage that a PROC reserves is shown on its call
@OPTIONS C O
P*       PROC
         RES 2
         RES 1
         END
         + 0                            . => 0
AREA     P                              . => list"~     00 000001                         7  AREA" nolist"00 000003"
