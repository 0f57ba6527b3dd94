. EOUT$ interprets the orders that follow its call, and builds lines with EDIT$. eout.proc has their PROCs.
. An order has a function (5 bits), a column T (7), a count D (6), a mode (2) and an address M (16).
. It may change X11, A0 to A5 and R1 to R3.
         AXR$
$(0)
NEXT     +       0                       . the address of the next order
ORDER    +       0
T        +       0
D        +       0
M        +       0
INDEX    +       0                       . what mode 2 adds to M
FIELD    +       0,35                    . the first and the last bit of a number, from the left
UNSIGNED +       0
REPEATS  +       0
STEPS    +       0                       . what each repeat adds to T and to M
TURN     +       0
LINKS    $RES    10
DEPTH    +       0
PKT      E$PKT   22,LINE
LINE     $RES    22
UNKNOWN  'EOUT$ HAS MET AN ORDER THAT IS NOT BUILT'
COMPLAINT $GFORM 12,1,6,$-UNKNOWN,18,UNKNOWN
$(1)
EOUT$*   SX,H2   X11,NEXT
         E$DIT   PKT
         LA      A0,(0,35)
         SA      A0,FIELD
         SZ      UNSIGNED
         SZ      INDEX
         J       FETCH
EOUTR$*  SX,H2   X11,NEXT
         E$DITR  PKT
FETCH    LA      A1,TURN
         AA,U    A1,1
         SA      A1,TURN
         TLE     A1,REPEATS
         J       DECODE
         SZ      REPEATS
FRESH    SZ      TURN
         LA      A1,NEXT
         LA      A0,0,A1
         SA      A0,ORDER
         AA,U    A1,1
         SA      A1,NEXT
DECODE   LA      A1,ORDER
         LA,U    A0,0
         LDSL    A0,5
         LA      A3,A0
         LA,U    A0,0
         LDSL    A0,7
         LA,H1   A2,STEPS
         MSI     A2,TURN
         AA      A0,A2
         SA      A0,T
         LA,S3   A0,ORDER
         SA      A0,D
         LA,H2   A0,ORDER
         AND,U   A0,0177777
         LA,H2   A2,STEPS
         MSI     A2,TURN
         AA      A1,A2
         TEP,U   A0,0400000
         AA      A1,INDEX
         TEP,U   A0,0200000
         LA,H2   A1,0,A1
         SA      A1,M
         TG,U    A3,24
         J       REFUSE
         J       *ORDERS,A3
ORDERS   +       REFUSE
         +       DECIMAL
         +       OCTAL
         +       BINARY
         +       CHARACTERS
         +       WORDS
         +       SCIENTIFIC
         +       FIXED
         +       WRITEEND
         +       WRITE
         +       WRITEKEEP
         +       UNSCALED
         +       UNSCALED
         +       SETFIELD
         +       SETINDEX
         +       REFUSE
         +       FINISH
         +       LINK
         +       JUMP
         +       REPEAT
         +       CLEAR
         +       REFUSE
         +       SCIENTIFIC2
         +       FIXED2
UNSCALED JZ      A1,FETCH                . a scale and a binary point of 0 are as none
REFUSE   P$RINT  COMPLAINT
         ER      ERR$
.
. Leaves the field of the word at M in A4, and in A5 with zeros before it. It is called by LMJ X11.
VALUE    LA      A4,0,A1
         LA,H1   A2,FIELD
         LSSL    A4,0,A2
         AA,U    A2,35
         ANA,H2  A2,FIELD
         LA      A5,A4
         SSL     A5,0,A2
         SSA     A4,0,A2
         TZ      UNSIGNED
         LA      A4,A5
         J       0,X11
.
. Goes to the column at which the A0 characters start that end at T.
ENDAT    LNA     A0,A0
         AA      A0,T
         AA,U    A0,1
         J       ECOL$
.
. D digits follow a point.
DECIMAL  LMJ     X11,VALUE
         LA,U    A2,0                    . counts the digits
         LMA     A0,A4
SIZE     DSL     A0,36
         DI,U    A0,10
         AA,U    A2,1
         JNZ     A0,SIZE
                  TLE     A2,D
         LA      A2,D
         LR      R3,A2
         TZ      D
         AA,U    A2,1
         TP      A4
         AA,U    A2,1
         LA      A0,A2
         LMJ     X11,ENDAT
         JP      A4,$+3
         E$CHAR  '-'
PLACE    LA      A0,R3
         JGD     R3,$+2
         J       FETCH
         TE      A0,D
         J       $+3
         E$CHAR  '.'
         LMA     A0,A4
         LR      R1,R3
LOWER    DSL     A0,36
         DI,U    A0,10
         JGD     R1,LOWER
         E$CHAR  '0',A1
         J       PLACE
.
. D is the number of bits.
OCTAL    LMJ     X11,VALUE
         LA      A2,D
         LA,U    A1,36
         ANA     A1,A2
         LSSL    A5,0,A1
         SSL     A5,0,A1
         AA,U    A2,2
         LA,U    A1,0
         DI,U    A1,3
         LA      A4,A1
         LA      A0,A4
         LMJ     X11,ENDAT
         LA      A0,A5
         LA      A1,A4
         E$OCTF
         J       FETCH
BINARY   LMJ     X11,VALUE
         LA      A0,D
         LR      R3,A0
         LMJ     X11,ENDAT
BIT      JGD     R3,$+2
         J       FETCH
         LA      A0,A5
         LA      A1,R3
         SSL     A0,0,A1
         AND,U   A0,1
         E$CHAR  '0',A1
         J       BIT
.
. D words or characters start at T.
WORDS    LA      A0,D
         MSI,U   A0,6
         SA      A0,D
CHARACTERS E$COL T,,W
         LA      A0,M
         LA      A1,D
         E$COPY
         J       FETCH
.
. D digits count, or follow the point. What the line has to their left stays.
FLOAT*   $PROC   1
         LA      A0,D
         AA,U    A0,FLOAT(1,2)
         LA      A4,A0
         LMJ     X11,ENDAT
         LA      A0,A4
         LSSL    A0,6
         AA      A0,D
         LA      A3,M
         LA      A1,0,A3
         $DO     FLOAT(1,3) , LA A2,1,A3
         LMJ     X11,FLOAT(1,1)
         J       FETCH
         $END
SCIENTIFIC FLOAT EFLS1$,5,0
SCIENTIFIC2 FLOAT EFLS2$,6,1
FIXED    LA,U    A5,EFLF1$
         J       $+2
FIXED2   LA,U    A5,EFLF2$
         E$COL   -1000                   . a trial, off the line, finds its length
         LA,U    A4,1
TRY      LA      A0,D
         LA      A3,M
         DL      A1,0,A3
         LA      A3,A5
         LMJ     X11,0,A3
         JGD     A4,$+2
         J       FETCH
         E$COLN
         AA,U    A0,1000
         LMJ     X11,ENDAT
         J       TRY
.
. T words are printed, M lines after the last.
SHOW     LA      A0,M
         LSSL    A0,6
         LA      A1,T
         TG,U    A1,23
         LA,U    A1,22
         AA      A0,A1
         LSSL    A0,18
         AA,U    A0,LINE
         ER      PRINT$
         J       0,X11
WRITE    LMJ     X11,SHOW
CLEAR    E$CLEAR
         J       FETCH
WRITEKEEP LMJ    X11,SHOW
         J       FETCH
WRITEEND LMJ     X11,SHOW
         E$CLEAR
FINISH   E$DITX
         SZ      REPEATS
         SZ      DEPTH
         LX      X11,NEXT
         J       0,X11
.
. The field runs from bit T to bit M. It has a sign unless D is 0.
SETFIELD LA      A0,T
         SA,H1   A0,FIELD
         SA,H2   A1,FIELD
         SZ      UNSIGNED
         TNZ     D
         SP1     UNSIGNED
         J       FETCH
SETINDEX LA      A0,0,A1
         SA      A0,INDEX
         J       FETCH
.
. Calls the orders at M. E$JUMP 0 returns.
LINK     LA      A2,DEPTH
         TG,U    A2,10
         J       REFUSE
         LA      A0,NEXT
         SA      A0,LINKS,A2
         AA,U    A2,1
         SA      A2,DEPTH
JUMP     JNZ     A1,GO
         LA      A2,DEPTH
         JGD     A2,$+2
         J       REFUSE
         SA      A2,DEPTH
         LA      A1,LINKS,A2
GO       SA      A1,NEXT
         J       FETCH
.
. The next order is obeyed M times. Each time its column grows by T, and its address by D.
REPEAT   SA      A1,REPEATS
         LA      A0,T
         SA,H1   A0,STEPS
         LA      A0,D
         SA,H2   A0,STEPS
         J       FRESH
         $END
