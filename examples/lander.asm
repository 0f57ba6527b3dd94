. A game: land on the Moon. Run it with masm-run, and type how much fuel to burn in each second.
         AXR$
GRAVITY  EQU     5                       . feet a second, each second
MOST     EQU     30                      . the most fuel that the engine burns in a second
.
$(0)
HEIGHT   +       500
SPEED    +       50                      . downward
FUEL     +       120
CARD     RES     22
PACKET   E$PKT   22,LINE
LINE     RES     22
RULES    'YOU ARE FALLING TO THE MOON. EACH SECOND, BURN 0 TO & UNITS OF FUEL.&'
STATUS   'HEIGHT & SPEED & FUEL &   BURN?&'
SOFT     'YOU TOUCH DOWN AT & FEET A SECOND. THE EAGLE HAS LANDED.&'
HARD     'YOU ARRIVE AT & FEET A SECOND, AND MAKE A NEW CRATER.&'
.
$(1)
START    LA,U    A6,MOST
         LA,U    A7,RULES
         LMJ     X10,TELL
SECOND   LA,U    A6,0
         TZ      FUEL                    . with no fuel there is nothing to ask
         LMJ     X10,ASK
         LA      A0,FUEL
         ANA     A0,A6
         SA      A0,FUEL
         LA      A0,SPEED
         AA,U    A0,GRAVITY
         ANA     A0,A6
         SA      A0,SPEED
         LA      A1,HEIGHT
         ANA     A1,SPEED
         SA      A1,HEIGHT
         TLE,U   A1,1                    . skips while the height is at least 1
         J       DOWN
         J       SECOND
DOWN     LA      A6,SPEED
         LA,U    A7,SOFT
         TG,U    A6,6                    . skips below 6
         LA,U    A7,HARD
         LMJ     X10,TELL
QUIT     ER      EXIT$
.
. Prints the message at A7, with the number in A6 in it.
TELL     E$DIT   PACKET
         LA      A0,A7
         E$MSG
         E$DECV  A6
         E$MSGR
         E$PRINT
         J       0,X10
.
. Shows the instruments, and reads a number into A6. It is cut down to what can be burnt.
ASK      E$DIT   PACKET
         E$MSG   STATUS
         E$DECF  4,HEIGHT
         E$MSGR
         E$DECF  4,SPEED
         E$MSGR
         E$DECF  4,FUEL
         E$MSGR
         E$PRINT
         LA      A0,(QUIT,CARD)          . where to go at the end of the input; the buffer
         ER      READ$
         LA      A1,CARD
DIGIT    LA,U    A0,0
         LDSL    A0,6                    . the next character
         ANA,U   A0,'0'
         JN      A0,LIMIT
         TG,U    A0,10
         J       LIMIT
         MSI,U   A6,10
         AA      A6,A0
         J       DIGIT
LIMIT    TG,U    A6,MOST
         LA,U    A6,MOST
         TG      A6,FUEL
         LA      A6,FUEL
         J       0,X10
         END     START
