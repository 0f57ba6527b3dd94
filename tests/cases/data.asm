@CASE numbers in each base
         + 100                          . => 0144
         + 0100                         . => 64
         - 3                            . => 0777777777774
         - 0                            . => 0777777777777
         HEX
         + 0100                         . => 256
         + 01D                          . => 29
         + (01F)D                       . => 0 31
         OCTAL
         + 010                          . => 8
@CASE an octal number has no 8
         + 018                          . => !E
@CASE double precision, asked for or needed
         + 5D                           . => 0 5
         - 5D                           . => 0777777777777 -5
         + 1*/36                        . => 1 0
         + 0777777777777                . => 0777777777777
         + (5D)S                        . => 5
         + (1*/36)S                     . => !T
@CASE equal fields
         + 1,2,3                        . => 0001_0002_0003
         + 1,2,3,4                      . => 001_002_003_004
         - 1,2                          . => 777776_000002
         - (1,2)                        . => 777776_777775
         + 1,,3                         . => 0001_0000_0003
@CASE five fields do not divide the word
         + 1,2,3,4,5                    . => !E
@CASE a value fits when its magnitude does
         + 0777777,-0777777             . => 777777_000000
         + 01000000,0                   . => !T "18-bit"
@CASE another word size
         WRD 12
         + 1,2,3                        . => 0443
         - 1                            . => 07776
         'ABC'                          . => 0607 01005
         + 4096                         . => !T
@CASE the word size has bounds
         WRD 37                         . => !T
         WRD 0                          . => !T
         WRD                            . => !E
@CASE strings alone are left justified; with a sign, right
         'Ab'                           . => 060705_050505
         + 'AB'                         . => 0607
         + 'ABCDEFG'                    . => 6 071011_121314
         - 'A'                          . => -6
         'AB'R                          . => 0607
         + 'AB'L                        . => 060705_050505
         + 'A'LD                        . => 060505_050505 050505_050505
         'IT''S'                        . => 163172_300505
         ''
         ASCII
         'Abcde'                        . => 101142_143144 145040_040040
         FIELDATA
         'A','B'                        . => 000006_000007
@CASE a signed string has at most two words
         + 'ABCDEFGHIJKLM'              . => !T
@CASE a character with no code
         '{'                            . => !T "Fieldata has no code"
@CASE floating point
         + 1.0                          . => 201400_000000
         - 1.0                          . => 576377_777777
         + 0.5D                         . => 200040_000000 0
         + .75                          . => 200600_000000
         + 0.1                          . => 175631_463146
         + 010.4                        . => 204420_000000
         + 0.0                          . => 0
         + 3*+2                         . => 211454_000000
         + 25*-2                        . => 177400_000000
         + 3*//(-3)                     . => 177600_000000
         + 1.5+1                        . => 202500_000000
         + 3/2.0                        . => 201600_000000
         HEX
         + 00.8                         . => 200400_000000
@CASE floating point has a range
         + 1.0*+39                      . => !T
         + 1.0D*+39
         + 1.0D*+309                    . => !T
         + 1.0/0                        . => !T
         + 1.5*/1                       . => !T
@CASE forms
F        FORM 3,15,18
         F 7,1,-1                       . => 700001_777776
         F 1                            . => 100000_000000
SHORT    FORM 3,3
         SHORT 1,2                      . => 012
WIDE     FORM 30,12,30
         WIDE 1,07777,2                 . => 0177 770000_000002
         I$ 1,2,3,4,1,5                 . => 01_02_03_04_1_000005
         GFORM 6,1,0,99,30,2            . => 010000_000002
         $GEN 1,2                       . => 000001_000002
@CASE a line item of the same form is merged
F        FORM 18,18
G        FORM 18,18
LOW      EQU +(G 0,EXT+3)
         F 2,LOW                        . => 000002_000003+EXT
@CASE faults of forms
F        FORM 36,36,1                   . => !T
G        FORM 0                         . => !T
H        FORM                           . => !E
         FORM 3                         . => !E
K        FORM 3,3
         K 1,2,3                        . => !E
         K 8                            . => !T
         GFORM 3,1,3                    . => !E
@CASE reserving space
A        RES 3
         + A                            . => @0:3 0+$0
         RES -2
         + 1                            . => @0:2 1
         RES 100-$
         + 2                            . => @0:100 2 json"'size': 101"
@CASE faults of RES
         RES -1                         . => !T
         RES $                          . => !R
         RES NOWHERE                    . => !?
         + 1+(RES 1)                    . => !I
@CASE a counter of the 1100 has 18 bits
         RES 0777777
         + 1                            . => !T
@CASE a character set of one's own
         CHAR 'A',1,'B',2
         'aB C'                         . => 010205_100505
         CHAR 'A',3
         + 'AB'                         . => 0302
         ASCII
         + 'A'                          . => 3
         CHAR,12
         'ABAB'                         . => 0003_0002_0003 0002_0005_0005
         + $CFS('A'),$CAS('A')          . => 000006_000101
         CHAR
         + 'A'                          . => 0101
@CASE a data set still spells names and lines
         CHAR 'X',0
X        EQU 4
         + ['X']                        . => 4
@CASE faults of CHAR
         CHAR 'A'                       . => !E
         CHAR 64,1                      . => !T
         CHAR 'A',64                    . => !T
         CHAR,37 'A',1                  . => !T
@CASE negative values through a function
F        FUNC
MAGNITUDE* NAME
         END 1*/(F(2)-1)-F(1)
         NEG MAGNITUDE
         - 5                            . => 400000_000005
         + -1,2                         . => 400001_000002
BUILT    EQU +(-3,0)
PLAIN    EQU -3
         NEG
         + BUILT                        . => 400003_000000
         + PLAIN                        . => -3
@CASE NEG wants a function
         NEG 5                          . => !V
         NEG $SL                        . => !V
@CASE literals follow the highest address, in order of first use
         RES 4
         RES -4
         LA 12,(7)                      . => 10_00_00_00_0_000004+$0
         LA 12,((8))                    . => 10_00_00_00_0_000006+$0
         LA 12,(3+4)                    . => 10_00_00_00_0_000004+$0
         + ((8))+1                      . => 6+$0
. => @0:4 7 8 5+$0
@CASE literals of each kind
         GEN ('AB'),(1D)                . => 000003_000004+$0+$0
         + 0,(LA,14 12,5)               . => 000000_000006+$0
         + 0,*(1,2)                     . => 7+$0
. => 0607 0 1 10_16_00_00_0_000005 000001_000002
@CASE literals differ by their relocation
         GEN (EXT),(EXT+1),(EXT),(OTHER),(0),0 . => 010201_030400+$0+$0+$0+$0+$0
. => 0+EXT 1+EXT 0+OTHER 0
@CASE pools
$(2),TWO LIT
$(4)     LIT
$(1)     + 0,(5)                        . => 0+$4
         + 0,TWO(5)                     . => 0+$2
         + 0,TWO(J 6)                   . => 1+$2
. => @2:0 5 74_04_00_00_0_000006 @4:0 5
@CASE a PROC in a line item
P*       PROC 1
         + P(1,1),1
         END
         + 2+(P 3)                      . => 000003_000003
         + 0,(P 4)                      . => 2+$0
. => 000004_000001
@CASE a literal is 0 in the summary pass
X        EQU (5)
         DO $LP , DO X=0 , $ERROR 'RELOCATED BY NOW'
         DO \$LP , DO X<>0 , RES 1
         + X                            . => 1+$0 5
@CASE fields of an instruction under a name
F        EQUF *4,*3,2
         + F                            . => 00_02_00_03_3_000004
         LA 13,F+1                      . => 10_02_01_03_3_000005
BACK     EQUF EXT-1
         LA 12,BACK+2                   . => 10_00_00_00_0_000001+EXT
