@CASE one branch of a group is taken
K        DO 3 , INSERT ' IF K=1',' + 10',' ELSF K<3',' + 20',' ELSE',' + 30',' ENDF' . => 10 20 30
@CASE skipped lines are not evaluated
         ON 0
         IF 1/0
         NONSENSE (
         ELSE
         + 1
         OFF
         ELSE
         + 2                            . => 2
         OFF
@CASE ANDF narrows a branch
         IF 1
         ANDF 0
         + 1
         ELSF 1
         + 2                            . => 2
         ENDF
@CASE a synonym counts while lines are skipped
WHEN     EQU /IF
         IF 0
         WHEN 1
         ENDF
         + 1
         ENDF
         + 2                            . => 2
@CASE directives without their group
         ELSE                           . => !L
         ELSF 1                         . => !L
         ANDF 1                         . => !L
         ENDF                           . => !L
         ENDR                           . => !L
         ENDI                           . => !E
         ENDD                           . => !E
@CASE an open group is flagged where it opens
         IF 1                           . => !L
         + 1
         END
@CASE an open group that is being skipped
         IF 0                           . => !L
         END
@CASE an open sample is flagged where it opens
P        PROC                           . => !L "has no $ENDF"
         IF 1
         END
@CASE conditions must be absolute
         IF $                           . => !R
         ENDF
         IF (1)                         . => !R "literal"
         ENDF
         IF UNSET                       . => !? "counts as 0"
         ENDF
@CASE the turns of DO
K        DO 2,7,2 , + K                 . => 2 4 6
         + K                            . => 6
K        DO 3,0,-3 , + K                . => 3 0
K        DO 2,2,-1 , + K                . => 2
NEVER    DO 3,2,5 , + 9
         + NEVER                        . => 0+NEVER
@CASE a DO's line has its own label and microstrings
K        DO 2 ,V[$CD(K)] EQU K*K
         + V1,V2                        . => 000001_000004
@CASE a DO of no turns passes over its continuation
         DO 0 , + 1,;
                  2
         + 3                            . => 3
@CASE ENDD ends the whole nest
I        DO 5 ,K DO 5 , I*K=6->ENDD
         + I,K                          . => 000002_000003
@CASE faults of DO
         DO 2, + 1                      . => !E "a blank, a comma"
         DO -1 , + 1                    . => !T
         DO 1,2,131072 , + 1            . => !T
         DO 1,2,0 , + 1                 . => !T
T(1)     DO 1 , + 1                     . => !E
@CASE REPEAT, with conditional ends
K        REPEAT 9
         IF K=2
         ENDR
         ENDF
         K=4->ENDI
         + K
         ENDR                           . => 1 3
         + K                            . => 4
@CASE ENDI leaves only the inner REPEAT
I        REPEAT 2
K        REPEAT
         + I,K
         ENDI
         ENDR
         ENDR                           . => 000001_000001 000002_000001
@CASE the closing ENDR has no label
         REPEAT 1
X        ENDR                           . => !E
@CASE GO passes over samples and groups
         IF 1
         GO ON
         ENDF
P        PROC
ON       NAME
         END
         IF 0
ON       NAME
         + 1                            . => 1
         ENDF
@CASE GO leaves a REPEAT
K        REPEAT
         DO K=3 , GO OUT
         ENDR
         + 9
OUT      NAME
         + K                            . => 3
@CASE faults of GO
HERE     NAME
         GO HERE                        . => !E "forward"
         GO NOWHERE                     . => !E
         GO LA                          . => !E
         GO                             . => !E
P        PROC
INSIDE*  NAME
         END
         GO INSIDE                      . => !E
@CASE inserted lines nest
         INSERT 'A + 1',' INSERT '' + 2''',' + A' . => 1 2 0+$0
@CASE inserted lines may define a PROC
         INSERT 'P* PROC',' + 5',' END'
         P                              . => 5
@CASE microstrings make any part of a line
N        EQU 'LA'
[N]B     [N],[$CD(7)] 12,['1']['2']     . => 10_07_00_00_0_000014
         + LAB,$SL('[N]')               . => 000000_000003+$0
@CASE faults of microstrings
         + [1                           . => !M
         + [/LA]                        . => !V
@CASE levelers act while a sample is saved
V        EQU 1
P*       PROC
%1:K     DO 2 ,W EQU K
%1:      IF V=1
         + [%1:$CD(W)],V
%1:      ELSE
         + 0
%1:      ENDF
         END
V        EQU 3
W        EQU 4
         P                              . => 000002_000003
@CASE a leveler that matches no level
%2:      + 1                            . => !L
@CASE levels of the dictionary
X        EQU 1
         LEVEL 1
X        EQU 2
         + X                            . => 2
         LEVEL 1,1,1
Y        EQU X+10
         LEVEL 0,1
Z        EQU 7
         LEVEL
         + X,Y                          . => 000001_000013 json"'name': 'Z'" nojson"'Y'"
@CASE deleting a name
X        + 1                            . => 1
X        DELETE
X        EQU 5
         + X                            . => 5
         DELETE                         . => !E
@CASE a label is defined once
A        + 1
A        + 2                            . => !D "first definition is here"
A        EQU 3                          . => !D
@CASE the passes must agree on the counters
         RES SIZE                       . => !C "0 words in the summary pass, but 2"
         RES SIZE
SIZE     EQU 2
@CASE and on which counter moves
$(LATER) + 1                            . => !C "one location counter"
LATER    EQU 1
@CASE each pass starts in the usual modes
         + 'A',010                      . => 000006_000010
         ASCII
         HEX
         WRD 8
$(1)
