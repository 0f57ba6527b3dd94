@CASE the first pattern that matches all of the text wins
         +       $MATCH('8(2,3)','%1(%2) %1(%2,%3) &1')(0) . => 2
@CASE the empty pattern matches the empty text
         +       $MATCH('','')(0),$MATCH('A','')(0) . => 000001_000000
@CASE holes
P*       $MACRO
M        EQU     $MATCH(P(1),'%1,#&2 %1,%2(%3) %1,%2')
         +       M(0),M(1),$TSTR(M(2))->$SL(M(2))!M(2),M(3),M(*3),M(9)
         END
T        EQU     $L1(5,6)
         P       1,#(A,B)       . => 01_01_05_00_00_00
         P       1+1,4(3)       . => 02_02_04_03_01_00
         P       1,2*(3)        . => 03_01_06_00_00_00
         P       1,T(2)         . => 03_01_06_00_00_00
         P       1,T(2)(0)      . => 02_01_06_00_01_00
         P       1,2,3          . => 0
         P       1,             . => 0
         P                      . => 0
@CASE a hole is as short as can be, and letters match in either case
         ASCII
         +       $MATCH('a+b+c','&1+&2')(2)='b+c' . => 1
         +       $MATCH('r1%&','R%1%%&&')(1)      . => 1
         +       $MATCH('''a,)'',b','&1,&2')(2)='b' . => 1
         +       $MATCH('(a','&1')(0)             . => 0
@CASE the classes of holes
M        EQU     $MATCH('010X-1.5E1,AB1+,','%#1&?2%.3,&$4&*5')
         +       M(1),M(2)='X',M(3)=-15.0,M(4)='AB1',$SL(M(5)),M(0) . => 12_01_01_01_02_01
@CASE a list of patterns has one for each subfield
P*       $MACRO
M        EQU     $MATCH(P(1),$L1('A%1 %1','%*2'))
         +       M(0),M(1),M(2)
         END
         P       A1,2           . => 0001_0001_0002
         P       3              . => 0001_0003_0000
         P       1,2,3          . => 0
@CASE nothing is evaluated until all has matched, and each value has its own mark
F        FUNC
TWICE*   NAME
         END     2*$EVAL(F(1))
         +       $MATCH('1/0,X','%1,Y')(0)        . => 0
M        EQU     $MATCH('LATER,3,1+1','%1,%2,%3',/TWICE)
         +       M(1),M(2),M(3),$KNOWN(M(1)),$KNOWN(M(2)),0 . => 07_03_04_00_01_00
LATER    EQU     7
@CASE bad patterns
         +       $MATCH('A','%0')(0)              . => !E "1 to 9"
         +       $MATCH('A','A &')(0)             . => !E
         +       $MATCH('A','%1&1')(0)            . => !E "only once"
         +       $MATCH('A',5)(0)                 . => !V
         +       $MATCH('A','A',5)(0)             . => !V
@CASE no pattern takes long
         +       $MATCH($SR('A',400),'&1&2&3&4&5&6&7&8&9B1')(0) . => 0
@CASE ranges
R        EQU     $L1(-2,9,'a digit')
         +       $FIT(9,R),$FITS(-2,R),$FITS(10,R),$FITS($,R) . => 011_001_000_000
         +       $FITS(1*/70,$L1(0,1*/71,'')),$FITS(3,$L1(0,9,'',2)) . => 000001_000000
@CASE what does not fit is described
         ASCII
R        EQU     $L1(1,9,'a digit')
         +       $FIT(10,R)     . => !E "expected a digit, 1 to 9, but found 10"
         +       $FIT($,R)      . => !E "but found an address"
         +       $FIT(FAR,R)    . => !E "FAR, which is not defined"
         +       $FIT(1.0,R)    . => !E
@CASE numbers, subfields, identities and bases
         +       $NUMBER('fF',16),$NUMBER('010'),+$SPLIT('A,(B,C),'','',') . => 0377_0012_0004
         +       $ID('A',1)=$ID('A',1),$ID('A',1)=$ID('A1'),$ID($)=$ID($AP($)) . => 0001_0000_0000
B        EQU     $BASE($+5,$L1(100,$,$+3,$+3,$+6),$L1(0,9,''))
         +       B(1),B(2),+$BASE(7,$L1($),$L1(0,9,'')) . => 0004_0002_0000
@CASE terms
         ASCII
F        FUNC
HEX*     NAME
         END     $NUMBER(F(1),16)
         $TERM   '#&1',HEX
         $TERM   '{%1}'
         $TERM   'H''&1''',HEX
         +       #10+h'1F',{1+{2}}*2 . => 000057_000006
@CASE bad terms
         $TERM   'X&1'          . => !E
         $TERM   '%1$'          . => !E
         $TERM   '#&1',5        . => !V
         +       $NUMBER('8',8) . => !E "digits of base 8"
@CASE lines for the end
         $ATEND  ' + 2',' + 3'
         +       1              . => 1
         END                    . => 2 3
@CASE the 1100 has no local labels
10$      +       1              . => !E
         +       10$            . => !E
@CASE the functions of TARGET$
         $INCLUDE 'TARGET$'
OUT$     EQU     $L0(0)
         PUT$    16,DIGITS$(TAIL$('x1F2',1),16)
         EMIT$   OUT$           . => #01F2
         +       NUMBER$(3,$L1(0,9,'a digit')) . => 3
