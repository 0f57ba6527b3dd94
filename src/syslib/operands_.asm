. What the target libraries share.
.
. A user's operand is evaluated inside a library's macros, where it can see their names. So every private name, locals
. included, ends in $. Numbers in the bodies are decimal, so that a later $OCTAL or $HEX changes nothing.
.
         $TWOS
         $FOREIGN 1
         $ASCII
APOSTROPHE$ $EQU ''''
EQUALS$  $EQU    '='
.
. MISCOUNT$ wanted,found flags a wrong number of operands.
Q$       $PROC   *1
MISCOUNT$* $NAME
         $ERROR  'expected ',Q$(1,1),Q$(1,1)=1->' operand'!' operands',', but found ',Q$(1,2),;
                 Q$(1,1)=0->'; a comment starts with a period and a blank'
         $END
.
. QUOTED$(text) is the string that has this text between its apostrophes.
F$       $FUNC
QUOTED$* $NAME
         $END    $EVAL(APOSTROPHE$:F$(1):APOSTROPHE$)
.
. A term of digits. Its entry value is their base.
F$       $FUNC
RADIX$*  $NAME
         $END    $NUMBER(F$(1),F$(0))
.
. KEEPALIGNED$ n has the linker align the counter's base, and moves nothing.
Q$       $PROC   *1
KEEPALIGNED$* $NAME
PAST$    $EQU    $AP($)///Q$(1,1)
         $RES    -PAST$
         $ALIGN  Q$(1,1)
         $RES    PAST$
         $END
