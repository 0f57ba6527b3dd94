@CASE the fields of a card, over two lines
@HERE: Masm, si  Q*SRC(2)/R/W.FIRST/V(1), ;
         ,LIB.,LAST . FIVE,SIX
         + $PAR(1)='FIRST',$PAR(2)='MAIN',$SL($PAR(3)) . => 0001_0001_0000
         + $PAR(4)='LAST',$SL($PAR(5))  . => 000001_000000
         + $PAR(0)                      . => 0400200
@CASE a card in the middle is passed over with the line that continues it
         + 1                            . => 1
@MSG ONE;
 TWO
@WHATEVER
         + 2                            . => 2
@CASE the option M of a card lets a library replace an instruction
@PDP,I KIT
NOP*     PROC
         + 7
         END
@MASM,MI USER
         NOP                            . => 7
@CASE the latest PROC element before an element counts, and comes before the folders
@PDP,I ONE
P*       PROC
         + 1
         END
@PDP,I TWO
P*       PROC
         + 2
         END
F*       FUNC
         END 9
@MASM,I USER
         P                              . => 2
         + F                            . => 9
         END
@PDP,I THREE
P*       PROC
         + 3
         END
@FILE lib/kit.proc
P*       PROC
         + 4
         END
@CASE an addition by version, by path, and from a file
@ELT,I PART/A
         + 1
@ELT,I PART/B
         + 2
@MASM,I USER
@ADD WORK.PART/A
@ADD,P PART
@ADD other.asm
@ADD OTHER.
         + 9                            . => 1 2 3 3 9
@FILE other.asm
         + 3
@CASE an addition outside any element
@ADD SETUP                              . => !? "in no element"
@MASM,I USER
         + 1                            . => 1
         END
@XQT
@ADD DATA                               . => !?
@CASE an unknown card after the end calls another processor
@MASM,I USER
         + 1                            . => 1
         END
@SORT                                   . => !? "passed over"
THIS IS NO MASM
@CASE a label with @ for another machine is not dropped
         $FOREIGN
@LOOP    + 1                            . => !E "control card"
@CASE a preface
THIS FILE HOLDS (AMONG OTHERS           . => !? "lines 1 to 2 come before" "first error is at line 1"
ONE ROUTINE.
@MASM,I USER
         + 1                            . => 1
@CASE source before the first card is the first element
         + 1                            . => 1
         END
@MASM,I SECOND                          . => !? "1 more follows: SECOND"
         END
@CASE a conditional end does not end the text
@OPTIONS element=2
         IF 1
         END
         ENDF
         DO 1 , END
         END
         + 5                            . => 5
@CASE a synonym of PROC keeps its end from ending the element
@OPTIONS element=next
MACRO    EQU /PROC
P*       MACRO
         END
         END
NEXT*    + 5                            . => 5
@CASE an $IF that is never closed does not swallow the next element
@OPTIONS element=next
         IF 0
         END
NEXT*    + 5                            . => 5
@CASE an element that runs away does not cost the next
@OPTIONS element=next lines=500
         DO 9999 , + 1
         END
NEXT*    + 5                            . => 5
@CASE a faulty correction of a text
@ELT,I OLD
         + 1
         END
@MASM OLD
-7                                      . => !E "OLD has only 2 lines"
@CASE the listing has the numbers of the deck
@OPTIONS C O element=new
@ELT,I OLD
         + 1
         END
@MASM OLD,NEW
-1
         + 2                            . => 1 2 list"ELEMENT NEW~" list"000000000001           3 " list"000000000002           7 "
