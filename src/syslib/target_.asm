. $INCLUDE 'TARGET$': the modes of a machine of bytes, and functions for a library that takes text apart by position.
.
. A user's operand is evaluated inside these functions, where it can see their names. So every private name, locals
. included, ends in $. Numbers in the bodies are decimal, so that a later $OCTAL changes nothing.
.
         $WRD    8
         $HEX
         $TWOS
         $FOREIGN
         $ASCII
.
QUOTE$   $EQU    ''''
.
. HEAD$(text,n) is the text before position n, and TAIL$(text,n) the text after it.
F$       $FUNC
HEAD$*   $NAME
         $END    $SS(F$(1),1,F$(2)-1)
F$       $FUNC
TAIL$*   $NAME
         $END    $SS(F$(1),F$(2)+1,$SL(F$(1))>F$(2)->$SL(F$(1))-F$(2)!0)
.
. INSIDE$(text,n) is the text between the bracket at position n and the last character.
F$       $FUNC
INSIDE$* $NAME
         $END    $SS(F$(1),F$(2)+1,$SL(F$(1))-F$(2)-1)
.
. NUMBER$(value,range) is the value, which must be absolute and in the range. A range is (least,most,description).
F$       $FUNC
NUMBER$* $NAME
         $END    $TBIN(F$(1))>$BA(F$(1))->F$(2,1)<=F$(1)<=F$(2,2)->F$(1)!OUTSIDE$(F$)!OUTSIDE$(F$)
F$       $FUNC
OUTSIDE$* $NAME
RANGE$   $EQU    F$(1,2)
         $ERROR  'expected ',RANGE$(3),', ',RANGE$(1),' to ',RANGE$(2),', but found ',DESCRIBE$(F$(1,1))
         $END    RANGE$(1)
.
. DESCRIBE$(value) is text for a message.
F$       $FUNC
DESCRIBE$* $NAME
         $DO     \$TBIN(F$(1)) , $END 'a value that is no integer'
ITEMS$   $EQU    $BA(F$(1))
         $DO     $TSTR(ITEMS$(1,3)) , $END ITEMS$(1,3):', which is not defined'
         $END    ITEMS$(1)->'an address'!ITEMS$->'a register'!$CD(F$(1))
.
. DIGITS$(text,base) is the number that the text spells. Each digit stands twice in FIGURES$, once for either case.
DECIMAL$ $EQU    '0123456789'
FIGURES$ $EQU    '00112233445566778899AaBbCcDdEeFf'
F$       $FUNC
DIGITS$* $NAME
         $IF     \0<$SPAN(F$(1),$SS(FIGURES$,1,2*F$(2)))=$SL(F$(1))
         $ERROR  'expected digits of base ',F$(2),', but found ''',F$(1),''''
         $END    0
         $ENDF
SUM$     $EQU    0
K$       $DO     $SL(F$(1)) ,SUM$ $EQU SUM$*F$(2)+($INDEX(FIGURES$,$SS(F$(1),K$))-1)/2
         $END    SUM$
.
. SIGNED$(text) is (1) 1, or -1 after a minus sign; (2) the digits after the sign, without their point; (3) how many
. of those followed the point.
F$       $FUNC
SIGNED$* $NAME
SIGN$    $EQU    $INDEX('+-',$SS(F$(1),1))
REST$    $EQU    TAIL$(F$(1),SIGN$>0)
POINT$   $EQU    $INDEX(REST$,'.')
         $DO     POINT$=0 , $END $L1(SIGN$=2->-1!1,REST$,0)
         $END    $L1(SIGN$=2->-1!1,HEAD$(REST$,POINT$):TAIL$(REST$,POINT$),$SL(REST$)-POINT$)
.
. REAL$(text) is the value of a decimal number such as -1.5E3. Any other text is an expression.
F$       $FUNC
REAL$*   $NAME
MARK$    $EQU    1+($INDEX('+-',$SS(F$(1),1))>0)
MARK$    $EQU    MARK$+$SPAN(F$(1),'0123456789.',MARK$)
MANTISSA$ $EQU   SIGNED$(HEAD$(F$(1),MARK$))
         $DO     $SL(MANTISSA$(2))=0 , $END VALUE$(F$(1))
         $DO     MARK$<=$SL(F$(1))->$INDEX('Ee',$SS(F$(1),MARK$))=0 , $END VALUE$(F$(1))
POWER$   $EQU    SIGNED$(MARK$<=$SL(F$(1))->TAIL$(F$(1),MARK$)!'0')
         $DO     POWER$(3)+$INDEX(MANTISSA$(2),'.')>0 , $ERROR 'expected a number such as -1.5E3, but found ',F$(1)
SUM$     $EQU    0.0D
K$       $DO     $SL(MANTISSA$(2)) ,SUM$ $EQU SUM$*10+$INDEX(DECIMAL$,$SS(MANTISSA$(2),K$))-1
         $END    MANTISSA$(1)*SUM$*+(POWER$(1)*DIGITS$(POWER$(2),10)-MANTISSA$(3))
.
. A statement's fields are gathered before any is generated, so that $ is its start in every operand. The caller equates
. OUT$ to $L0(0). PUT$ size,value adds a field to it, with a flagged size if it is signed; OUT$(0) counts the bits.
Q$       $PROC   *1
PUT$*    $NAME
LIST$    $EQU    OUT$
LIST$(LIST$) $EQU Q$(1)
LIST$(0) $EQU    LIST$(0)+Q$(1,1)
         $END
.
. EMIT$ list generates the fields.
Q$       $PROC   *1
EMIT$*   $NAME
LIST$    $EQU    Q$(1,1)
K$       $DO     LIST$-1 , $GFORM LIST$(K$,*1)->*LIST$(K$,1)!LIST$(K$,1),LIST$(K$,2)
         $END
.
. COUNT$ wanted,found flags a wrong number of operands.
Q$       $PROC   *1
COUNT$*  $NAME
         $ERROR  'expected ',Q$(1,1),Q$(1,1)=1->' operand'!' operands',', but found ',Q$(1,2)
         $END
