@CASE flags of one's own
         $WARN 'ONLY ',-3,' LEFT'       . => !? "warning: ONLY -3 LEFT [?]"
K        DO 2 , $ERROR 'TURN ',K        . => !E !E "TURN 2"
@CASE warnings can fail
@OPTIONS werror
         $WARN 'NO'                     . => !? "error: NO [?]"
@CASE an extension takes no name from a program
ALIGN*   PROC
         + 1
         END
         ALIGN                          . => 1
         IMPORT 'X'                     . => !I
@CASE DEFINED looks back only
P*       PROC
         + $DEFINED('LOCAL')
LOCAL    EQU 1
         END
         + $DEFINED('LA'),$DEFINED('later') . => 000001_000000
LATER    P                              . => 0
         + $DEFINED('LATER')            . => 1 json"'externals': []"
@CASE KNOWN lets both passes choose one size
P*       PROC 1
         + 1
         DO \$KNOWN(P(1,1)) , + 2
         END
BACK     P BACK2-BACK2+5                . => 1 2
BACK2    P BACK                         . => 1
T(1)     EQU BACK2
         P T(1)                         . => 1
         P EXT                          . => 1 2
@CASE weak externals
         $WEAK 'MAYBE','UNUSED'
         $IMPORT 'SURE'
         + MAYBE,SURE                   . => 0+MAYBE+SURE json"'weak': ['MAYBE']"
@CASE alignment
         + 1                            . => 1
A        $ALIGN 4
         + A                            . => @0:4 4+$0
B        $ALIGN 6,-1                    . => -1
         + B                            . => 6+$0 json"'alignment': 12"
         $ALIGN 0                       . => !T
         $ALIGN                         . => !E
@CASE the date
         $DATE                          . => 617167_606061 606160_606060 606005_050505
@CASE a macro's parameters are text
M*       $MACRO 2
         + M,M(1),$SL(M(1,1)),$SL(M(1,2)),$SL(M(1,9)),[M(2,1)]
         M(1,3)
         END
N        EQU '7'
         M f(a, b),,'x,y' [N]*2 comment . => 020307_000016 047170_054171 047040_040040
@CASE keywords
M*       $MACRO
         + [$KEY(M,'at','9')],$SL($KEY(M,'NONE'))
         END
         M X=1 AT=2+2                   . => 000004_000000
         M CAT=1                        . => 000011_000000
@CASE searching strings
         + $INDEX('ABAB','B'),$INDEX('ABAB','AB',2),$INDEX('AB','C') . => 0002_0003_0000
         + $SPAN('123A','0123'),$SPAN('123A','A'),$SPAN('123A','A3',3) . => 0003_0000_0002
@CASE evaluating text
N        EQU 4
         + $EVAL('(N+1)'),$EVAL(' 2*N ') . => 000005_000010
         + $EVAL('')                    . => !E
         + $EVAL('1 2')                 . => !E "in the text that it makes"
@CASE a trailing group
T        EQU $NODE
F*       FUNC
         END 0
         + $GROUP('8(R1)'),$GROUP('(1)'),$GROUP('T(1)(2,(3))'),$GROUP('X(1)') . => 002_001_005_002
         + $GROUP('1+T(1)'),$GROUP('F(1)'),$GROUP('2*(3)'),$GROUP('(1)+2'),$GROUP('$SL(1)'),$GROUP('''('')') . => 0
@CASE another machine has not the 1100's instructions
         J 0                            . => 74_04_00_00_0_000000
         $FOREIGN
         J 0                            . => !I "does not have"
@CASE a field that spans bytes, in either order
         WRD 8
         $GFORM 4,1,20,EXT+2            . => 16+EXT 0 2 json"'left': 19, 'right': 0" json"'words': 3, 'order': 0"
         $ORDER 1
         $GFORM 16,258                  . => 2 1
         + 258D                         . => 2 1
         ASCII
         CHAR,8
         'AB'                           . => 65 66
@CASE two's complement
         WRD 8
         $TWOS
         - 128                          . => 128
         + 255                          . => 255
         + -1**3                        . => 2 !? "$NOT"
         - 129                          . => !T
@CASE signed fields
F        FORM *8,*28
         F 127,-1                       . => 377777_777776
         F 128                          . => !T "signed"
@CASE a counter of bytes passes 18 bits
         WRD 8
         RES 1*/20
         + 1                            . => @0:1048576 1
@CASE the parts of a floating-point value
A        EQU $FLOAT(0.1,8)
B        EQU $FLOAT(255,4)
         + A(1),-A(2),A(3)              . => 0000_0003_0315
         + B(2),B(3),$FLOAT(0,4)(3)     . => 0011_0010_0000
