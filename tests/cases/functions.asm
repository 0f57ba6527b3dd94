@CASE parts of a binary value
$(2)     RES 5
A        + $AP(A),$BA(A)(1,3)           . => 000005_000002
B        EQU $BA(+(LA 12,A-EXT))
         + B,B(0),B(0,6),B(1,1),B(1,2),B(2,*3) . => 030620_170001
         + B(2,3)                       . => 0123531
         + $BA(5)                       . => 0
@CASE conversions to strings
         + $CD(-12)                     . => 0416162
         + $CB(9),$SL($CB(9,6))         . => 606161_000006
         + $CAS('A'),$CFS(0607)='AB'    . => 000101_000001
         + $SL($CAS(0101102)),$CS('A')  . => 000002_000006
         HEX
         + $CB(26)                      . => 0606106
         + $CAS(01FF)                   . => !T
@CASE strings
         + $SL(''),$SL($SR('AB',3))     . => 000000_000006
         $SS('ABC',2,4)                 . => 071005_050505
         + $SS('ABC',3),$SL($SS('A',1,0)) . => 000010_000000
         $SSS('ABCD','XY',2)            . => 063536_101105
         $SSS('AB','X',2,0)             . => 063507_050505
         $SSS('ABCD','',2,2)            . => 061105_050505
         $SSS('A','X',4)                . => 060505_350505
         + $SS('A',0)                   . => !T
         + $SL($SR('A',262144))         . => !T
         + $SL()                        . => !E
@CASE lists and selectors
N        EQU $L0(4,5)
         + N(0),$L1(4,5)(2),$NODE       . => 0004_0005_0000
S(30)    EQU 1
S(10)    EQU 1
S(20)    EQU 1
         + $NS(S,1),$NS(S,3),$SN(S,20),$SN(S,21) . => 012_036_002_000
         + $NS(S,4)                     . => !T
         + $NS(5,1)                     . => !V
@CASE types
P*       PROC
N*       NAME
         END
F*       FUNC
         END 0
G        FORM 1
         + $TYPE(1),$TYPE(1.0),$TYPE('A'),$TYPE($NODE) . => 001_002_003_004
         + $TYPE(/N),$TYPE(/P),$TYPE(/F),$TYPE(/LA),$TYPE(/$SL),$TYPE(/G) . => 050607_101110
         + $TBIN(X),$TFLT(1),$TSTR(''),$TNOD(1),$TINM(/N),$TPNM(/N) . => 010001_000100
         + $TFNM(/F),$TDIR(/EQU),$TFUN(/F),$TVAL($NODE),$TDAT($NODE),$TNAM(/LA) . => 010100_000100
         + $TCON(/LA),$TCON(1)          . => 000001_000000
@CASE indicator bits
         + $IBITS(*1),$IBITS(1D),$IBITS(-1),$IBITS('A'L) . => 001_002_004_050
         + $IBITS(+(1,2)),$IBITS($CAS('A')) . => 000020_000100
@CASE modes
         + $TMODES                      . => 6
         ASCII
         HEX
         UNLIST
         + $TMODES                      . => 1
@CASE counters and levels
P*       PROC ,,5
$(6)     + $ILCN,$LCN,$LEV              . 
         END
$(3)     + $ILCN,$LCN,$LEV              . => 0000_0003_0001
         P                              . => @6:0 0005_0006_0002
         + $LCB,$LCV(6)                 . => @3:1 000000_000001+$3+$6
         + $LCB(64)                     . => !T
@CASE a new entry point
P*       PROC
         + P,P(0,0)
         END
SEVEN    EQU $FN(P,7)
PLAIN    EQU $FN(SEVEN)
         SEVEN                          . => 000001_000007
         PLAIN                          . => 0
X        EQU $FN(LA,1)                  . => !V
@CASE the waiting label's description
P*       PROC *0
D        EQU $LF(1)
         + D,D(0),D(2)
         END
         P                              . => 0
Q        P                              . => 0001_0026_0000
R(4,5)   P                              . => 0003_0027_0005
         + $LF(0)                       . => !V
         + $LF(3)                       . => !T
@CASE the class of an identifier
ZEBRA    EQU 1
CLASS    EQU 127**('RANDOM'*('ZEBRA '--'      '))*/-29
FOUND    EQU 0
I        DO $IC(CLASS)(1) ,FOUND EQU FOUND+($IC(CLASS)(1,I)='ZEBRA')
         + FOUND                        . => 1
         + $IC(128)                     . => !T
@CASE counting lines
K        EQU $LINES
         DO 3 ,X EQU 1
         + $LINES-K-1                   . => 4
@CASE the processor call
@OPTIONS -dSIZE=2*3 -dON
         $PAR(1)                        . => 220616_230505
         + $SL($PAR(9)),SIZE,ON         . => 0000_0006_0001
