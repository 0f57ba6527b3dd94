. The routines of EDIT$ and AEDIT$ for a moment in A0, as TDATE$ gives it. edit-routines$ includes them.
$(0)
MOMENT   +       0
MONTH    $EQUF   MOMENT,,S1
DAY      $EQUF   MOMENT,,S2
YEAR     $EQUF   MOMENT,,S3              . less 1964
SECONDS  $EQUF   MOMENT,,H2
NAMES    $EQU    $L1('JANUARY','FEBRUARY','MARCH','APRIL','MAY','JUNE','JULY','AUGUST','SEPTEMBER','OCTOBER',;
                 'NOVEMBER','DECEMBER')
MONTHS   $GEN    $SS('???',1,12)
I        $DO     12 , $GEN $SS(NAMES(I),1,12)
.
$(1)
. Edits A0 with at least N digits, and then the character C if there is one.
NUMBER*  $PROC   1
         LA,U    A1,NUMBER(1,1)
         LA,U    A2,'0'
         SLJ     DECIMAL
         $DO     NUMBER(1)>1 , MARK NUMBER(1,2)
         $END
MARK*    $PROC   1,2
         LA,U    A0,MARK(1,1)
         LMJ     X11,PUT
         $END
.
. These three leave a part of the moment in A0: the year's last two digits; its whole; the seconds over A2, modulo 60.
SHORTYEAR LA     A1,YEAR
         AA,U    A1,64
         LA,U    A0,0
         DI,U    A0,100
         LA      A0,A1
         J       0,X11
LONGYEAR LA      A0,YEAR
         AA,U    A0,1964
         J       0,X11
SIXTIETHS LA     A1,SECONDS
         LA,U    A0,0
         DI      A0,A2
         DSL     A0,36
         DI,U    A0,60
         LA      A0,A1
         J       0,X11
.
. Edits at most R1+1 letters of the month's name, and a blank.
$(0),MONTHNAME J $-$
         J       MONTHNAME1
$(1),MONTHNAME1 LA A5,MONTH
         TG,U    A5,13
         LA,U    A5,0
         MSI,U   A5,12/CHARS
         AA,U    A5,MONTHS
         MSI,U   A5,CHARS
LETTER   LMJ     X11,GET
         TE,U    A0,' '
         LMJ     X11,PUT
         JGD     R1,LETTER
         MARK    ' '
         J       MONTHNAME
.
. HH:MM:SS
[PREFIX]ETIME$* ENTER
         SA      A0,MOMENT
         LA,U    A2,3600
         LMJ     X11,SIXTIETHS
         NUMBER  2,':'
         LA,U    A2,60
         LMJ     X11,SIXTIETHS
         NUMBER  2,':'
         LA,U    A2,1
         LMJ     X11,SIXTIETHS
         J       TWO
.
. MM/DD/YY
[PREFIX]EDAY1$* ENTER
         SA      A0,MOMENT
         LA      A0,MONTH
         NUMBER  2,'/'
         LA      A0,DAY
         NUMBER  2,'/'
         J       ENDYEAR
.
. DD MMM YY
[PREFIX]EDAY2$* ENTER
         SA      A0,MOMENT
         LA      A0,DAY
         NUMBER  2,' '
         LR,U    R1,2
         SLJ     MONTHNAME
ENDYEAR  LMJ     X11,SHORTYEAR
TWO      NUMBER  2
         J       DONE
.
. MONTH D, YYYY
[PREFIX]EDAY3$* ENTER
         SA      A0,MOMENT
         LR,U    R1,11
         SLJ     MONTHNAME
         LA      A0,DAY
         NUMBER  1,','
         MARK    ' '
         LMJ     X11,LONGYEAR
         J       TWO
.
. YYYYMMDD, and YYMMDD
[PREFIX]EDAY4$* ENTER
         SA      A0,MOMENT
         LMJ     X11,LONGYEAR
         J       SORTABLE
[PREFIX]EDAY5$* ENTER
         SA      A0,MOMENT
         LMJ     X11,SHORTYEAR
SORTABLE NUMBER  2
         LA      A0,MONTH
         NUMBER  2
         LA      A0,DAY
         J       TWO
