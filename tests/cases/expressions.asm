@CASE an asterisk cannot stand alone
HERE     EQU *                          . => !E "the current location is $"
         J *                            . => !E
         LA 12,*,1                      . => !E
@CASE precedence
         + 1+2*3                        . => 7
         + 1++2**4                      . => 1
         + 6--3+1                       . => 2
         + 2*3*/2                       . => 24
         + 10-3-2                       . => 5
         + -2*/2                        . => -8
         + 1+1=2                        . => 1
         \1=2                           . => 1
         \\5                            . => 1
@CASE quotients
         + 7/2,-7/2                     . => 000003_777774
         + 7//2,8//2                    . => 000004_000004
         + 7///3,-7///3                 . => 000001_777776
         + 7*/(-1),-7*/(-1)             . => 000003_777774
         + 1/0                          . => !T
@CASE seventy-two bits
BIG      EQU 1*/71
         + BIG-1+BIG                    . => 0777777777777 0777777777777
         + BIG/(1*/70)                  . => 2
         + BIG+BIG                      . => !T
         + BIG*2                        . => !T
         + 1*/72                        . => !T
@CASE minus zero
Z        EQU -0
         + Z                            . => -0
         + Z+Z                          . => -0
         + Z-0                          . => -0
         + Z+0                          . => 0
         + 5-5                          . => 0
         + Z=0,\Z                       . => 000001_000001
         + Z**077                       . => 077
         + 1--Z                         . => -1
@CASE relations chain, and stop at the first that fails
         + 1<2<=2,3>2>2                 . => 000001_000000
         + 2<1<1/0                      . => 0
         + 1<>2,2>=3                    . => 000001_000000
         + 1.5>1,1=1.0                  . => 000001_000001
@CASE strings compare as they are justified
         + 'B'<'AA','B'L<'AA'           . => 000001_000000
         + 'A'='A ','A'L='A '           . => 000000_000001
         + 'A'=6,'A'=$CAS('A')          . => 000001_000001
@CASE relations on addresses
A        + A=0,A=$                      . => 000000_000001
         + A<$                          . => 1
         + A<5                          . => !R
@CASE nodes are equal by count, and identical by identity
N        EQU $L1(5)
M        EQU N
         + N=$L1(6),N==$L1(5),N==M,N=/=M . => 001_000_001_000
         + 1==1                         . => !V
@CASE conditionals
         + 0,1->2!3                     . => 2
         + 0,0->2!0->3!4                . => 4
         + 0,1->0->2!3!4                . => 3
         + 0,0->1/0                     . => 0
X        EQU 1->(5)!(6)
         + X                            . => 5+$0 5
@CASE concatenation
         'A':'B':7                      . => 060707_050505
         + $SL('A':$CAS('B'))           . => 2
         'A':$CAS('B')                  . => 101102_040040
         'A':'B'R                       . => 0607
@CASE relocation adds and cancels
A        + 0                            . => 0
$(1),B   + B-A                          . => 0+$1-$0
         + B+EXT-B+2                    . => 2+EXT
         + EXT+EXT                      . => 0+EXT+EXT
         - EXT                          . => -0-EXT
         + EXT*1,EXT/1                  . => 0+EXT+EXT
         + EXT*0                        . => 0
         + A-1                          . => -1+$0 json"'addend': -1"
         + (EXT+1)D                     . => 0 1+EXT
@CASE relocation that is lost
         + EXT*2                        . => !R
         + EXT**1                       . => !R
         + 0,EXT*/18                    . => !R
         + EXT+1.0                      . => !R
         \EXT                           . => !R
@CASE nodes
T(3,1)   EQU 7
T(900)   EQU 'A'
T(1*/70) EQU 2
         + T,T(3),T(3,1),T(3)(1),T(4),T(1*/70) . => 030107_070002
T(900)   EQU *5
         + T(900),T(*900)               . => 000005_000001
T(900)   DELETE
         + T                            . => 2
L(1)     + 0                            . => 0
L(1)     + L(1)                         . => 4+$0
@CASE only a node or a function takes a subscript
X        EQU 1
         + X(1)                         . => !V
X(1)     EQU 2                          . => !V
         + NONE(1)                      . => !? "counts as 0"
T(-1)    EQU 2
@CASE control information
LOAD     EQU LA
ALSO     EQU /LOAD
         ALSO 12,1                      . => 10_00_00_00_0_000001
WHERE    EQU /1->$LCB!$LCV
         + WHERE(2)                     . => 0+$2
         + (0->$LCB!$LCV)(0)            . => 2+$0
X        EQU /5                         . => !V
         + 1+/LA                        . => !E
@CASE syntax errors name what was found
         + 1+                           . => !E "the end of the statement"
         + 2*(1                         . => !E "expected ')'"
         + 1)                           . => !E "found ')'"
         + 5X                           . => !E
@CASE a forward reference reads what the summary pass left
         + LATER                        . => 2
LATER    EQU 1
LATER    EQU 2
@CASE a forward reference that does not hold
         + A                            . => 0+B !?
A        EQU B
B        EQU 5
@CASE operators of falling and rising precedence
         + 1*/2*3+1**6--1               . => 5
         + 2*3+4*5**29+1++1             . => 27
