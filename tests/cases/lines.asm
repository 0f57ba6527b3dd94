@CASE a period ends the statement wherever it stands
. a comment line
         + 7. SEVEN                     . => 7
HERE.
         + HERE                         . => 1+$0
@CASE what follows the last field is comment
         RES 2 isn't code; nor is this
         + 3 it's (fine                 . => @0:2 3
@CASE blanks after a comma, an operator and a parenthesis
         + 1,  2                        . => 000001_000002
         + 3*  4                        . => 12
         + 2*(  3+4  )                  . => 14
@CASE continuation joins pieces, in any column
LONG     ;  the rest is comment
         EQU 1;
23
         + LONG,;
           4                            . => 000173_000004
@CASE continuation after a whole operand starts a field
P*       PROC 2
         + P(1,1),P(2,1)
         END
         P 5;
           6                            . => 000005_000006
@CASE strings meet across lines
         'ABC';
         'DEFG'                         . => 060710111213 0140505050505
@CASE symbols have twelve characters, in any case
ABCDEFGHIJKLM EQU 9
         + abcdefghijklZZ               . => 9 !? "are one name"
         + ABCDEFGHIJK                  . => 0+ABCDEFGHIJK
@CASE several labels, of which the directive takes the last
         + 0                            . => 0
$(3),FIRST,K DO 2 , + K                 . => @3:0 1 2
         + FIRST,K                      . => 000000_000002+$3
@CASE stars stand before or after the selectors
P*       PROC
T*(1)    EQU 4
T(2)*    EQU 5
         END
         P
         + T(1),T(2)                    . => 000004_000005
@CASE each counter keeps its place
$(63)    + 1                            . => @63:0 1
$(2)     + 2                            . => @2:0 2
$(63)    + $(2),$LCN                    . => @63:1 000001_000077+$2
@CASE there are 64 counters
$(64)    + 1                            . => !T
@CASE a label starts with a letter
9LIVES   + 1                            . => !E
$EQU     + 1                            . => !E
A#7      + 1                            . => !E "found '#'"
@CASE a label in two roles
J        J J                            . => 74_04_00_00_0_000000+$0
@CASE an unknown operation takes a word
         LMJJ 1                         . => !I "did you mean LMJ?"
         + $                            . => 1+$0
@CASE an operation in column 1 is a label
LA       A0,5                           . => !I "starts in column 1"
@CASE a void operation does nothing, and a conditional may choose one
         0->LA 12,1
         1->LA!LNA 12,1                 . => 10_00_00_00_0_000001
         0->LA!LNA 12,1                 . => 11_00_00_00_0_000001
@CASE control cards are passed over
@MASM,S X
         + 1                            . => 1
         END
@EOF
@CASE a source without its end
         + 1                            . => 1 !? "expected $END, but"
@CASE a PROC that takes the source's end
P        PROC
         END                            . => !? "expected $END, but" "main.asm:1:10: note: the last statement only closes"
@CASE a PROC without its dollar sign
         AXR                            . => !I "did you mean AXR$?"
@CASE lines after the end
         END
. a comment is in order
         + 1                            . => !? "1 more follows: MAIN-2"
@CASE a conditional end leaves lines unread without a word
         + 1                            . => 1
         IF 1
         END
         ENDF
         + 2
         END
@CASE columns 73 on are dropped on request
@OPTIONS deck
         + 1,2 . => 000001_000002
         +                                                             34
. => 3
@CASE a missing quote
         + 'OPEN                        . => !Q
@CASE a long line is read whole
         +                                                                                        1+2 . => 3
@CASE a slash turns the page, and a label may follow
@OPTIONS C O B
         + 1                            . => 1
/TOP     + TOP                          . => 1+$0 list"PAGE 2"
