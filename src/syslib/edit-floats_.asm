. The routines of EDIT$ and AEDIT$ for a floating-point number in A1, or in A1 and A2. edit-routines$ includes them.
. A0 is 64*columns+digits. The number is rounded, and right justified.
SCIENTIFIC $EQU  0                       . so many digits, one of them before the point, and a power of ten
GENERAL  $EQU    1                       . the same, but with blanks for the power if moving the point makes it 0
FIXED    $EQU    2                       . so many digits after the point
$(0)
STYLE    +       0
PLACES   +       0                       . the digits of the power; 0 for none
SHAPE    +       0
NEGATIVE +       0
POWER    +       0
NUMBER10 $RES    2                       . from 1 up to 10
ONE      +       1.0D
TEN      +       10.0D
.
$(1)
FLOAT*   $PROC   1
         ENTER
         $DO     FLOAT(1,2)=2 , FEL A1,A1
         LA,U    A4,FLOAT(1,1)
         LA,U    A5,FLOAT(1,2)
         J       REAL
         $END
[PREFIX]EFLS1$* FLOAT SCIENTIFIC,2
[PREFIX]EFLG1$* FLOAT GENERAL,2
[PREFIX]EFLF1$* FLOAT FIXED,2
[PREFIX]EFLS2$* FLOAT SCIENTIFIC,3
[PREFIX]EFLG2$* FLOAT GENERAL,3
[PREFIX]EFLF2$* FLOAT FIXED,3
.
. Divides A0 and A1 by ten until they are less, and counts that in POWER. It is called by LMJ X11.
REDUCE   DL      A2,A0
         DFAN    A2,TEN
         JN      A2,0,X11
         DFD     A0,TEN
         LA      A2,POWER
         AA,U    A2,1
         SA      A2,POWER
         J       REDUCE
.
REAL     DS      A4,STYLE
         LA,U    A0,0,A0
         SA      A0,SHAPE
         SA      A1,NEGATIVE
         SZ      POWER
         DLM     A0,A1
         DFM     A0,ONE                  . normalizes it
         JZ      A0,ROUNDED
RAISE    DL      A2,A0
         DFAN    A2,ONE
         JP      A2,RAISED
         DFM     A0,TEN
         LA      A2,POWER
         ANA,U   A2,1
         SA      A2,POWER
         J       RAISE
RAISED   LMJ     X11,REDUCE
         LA,S6   A4,SHAPE                . becomes the number of digits that count
         LA      A5,STYLE
         TNE,U   A5,FIXED
         AA      A4,POWER
         TNE,U   A5,FIXED
         AA,U    A4,1
         JN      A4,ROUNDED
         DL      A2,(5.0D)
HALF     JGD     A4,$+2
         J       $+3
         DFD     A2,TEN
         J       HALF
         DFA     A0,A2
         LMJ     X11,REDUCE
ROUNDED  DS      A0,NUMBER10
.
. Chooses VALUE, the digits before the point, and VALUE+1, those after it.
         LA,U    A0,1
         LA,S6   A1,SHAPE
         LA      A2,POWER
         LA      A5,STYLE
         TNE,U   A5,FIXED
         J       POINT
         ANA,U   A1,1
         TE,U    A5,GENERAL
         J       LAY
         JN      A2,LAY
         TLE     A1,POWER
         J       LAY
         ANA     A1,A2
         LNA     A4,PLACES               . negative: they are blanks
         SA      A4,PLACES
         J       $+2
POINT    SZ      PLACES
         TN      A2
         AA      A0,A2
LAY      DS      A0,VALUE
         LA      A5,SHAPE
         SSL     A5,6
         ANA     A5,A0
         ANA     A5,A1
         ANA,U   A5,1
         ANMA    A5,PLACES
         TZ      PLACES
         ANA,U   A5,1
         TP      NEGATIVE
         ANA,U   A5,1
INDENT   JGD     A5,$+2
         J       SIGN
         MARK    ' '
         J       INDENT
SIGN     LA,U    A0,'-'
         TP      NEGATIVE
         LMJ     X11,PUT
         LA,U    A5,0                    . the zeros that precede the first digit that counts
         TNZ     PLACES
         LNA     A5,POWER
         LR      R1,VALUE
         SLJ     FIGURES
         MARK    '.'
         LR      R1,VALUE+1
         SLJ     FIGURES
         LA      A5,PLACES
         JZ      A5,DONE
         JP      A5,EXPONENT
         LNA     A5,A5
BLANKS   MARK    ' '
         JGD     A5,BLANKS
         J       DONE
EXPONENT LA,U    A0,'+'
         TP      POWER
         LA,U    A0,'-'
         LMJ     X11,PUT
         LMA     A0,POWER
         LA      A1,PLACES
         LA,U    A2,'0'
         SLJ     DECIMAL
         J       DONE
.
. Edits the next R1 digits.
$(0),FIGURES J   $-$
         J       FIGURE
$(1),FIGURE JGD  R1,$+2
         J       FIGURES
         LA,U    A0,'0'
         JGD     A5,TAKEN
         DL      A1,NUMBER10
TAKE     DL      A3,A1
         DFAN    A3,ONE
         JN      A3,SHIFT
         DL      A1,A3
         AA,U    A0,1
         J       TAKE
SHIFT    DFM     A1,TEN
         DS      A1,NUMBER10
TAKEN    LMJ     X11,PUT
         J       FIGURE
