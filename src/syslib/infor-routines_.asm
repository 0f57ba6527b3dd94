. The routines that read a processor's call line. It comes as the INFOR table: a word of options, and then for each
. subfield a control word and its text. They are called by LMJ X11, and may change X11, A0 to A5 and R1 to R3.
         AXR$
         ELT$
KEY      $EQUF   0,,H1                   . of a control word: the three that follow
PART     $EQUF   0,,S1                   . 0 in the command, 1 in the operands
FIELD    $EQUF   0,,S2
KIND     $EQUF   0,,S3                   . 1 to 8: qualifier, file, cycle, two keys, element, version, cycle
PERIOD   $EQUF   0,,S4                   . the element's name has a period before it, and no file
ODD      $EQUF   0,,S5                   . the characters in its last word
SIZE     $EQUF   0,,S6                   . its words
$(0)
INFOR$*  +       0                       . the table's length,address
ELT$*    $RES    14
FILE$*   $RES    8                       . the name that DUSE$ has used
RETURN   +       0
INNER    $RES    2
PKT      E$PKT   14,LINE
LINE     $RES    14
.
. Leaves the word for PRINT$ in A0, and the fault's number in A1.
REFUSE*  $PROC   1
COUNTER  $EQU    $LCN
$(2),TEXT $GEN   REFUSE(1,2)
WORD     $GFORM  12,1,6,$-TEXT,18,TEXT
$(COUNTER),* LA  A0,WORD
         LA,U    A1,REFUSE(1,1)
         J       0,X11
         $END
.
$(1)
. A0 is length,address of a buffer. Reads the table into it, with a zero after it. It returns at 0,X11 if it cannot.
RINF$*   SA      A0,INFOR$
         LA,U    A2,0,A0
PIECE    LA,U    A0,0,A2
         LXI,U   A0,ENDED
         ER      READ$
         AA,U    A2,0,A0
         SZ      0,A2
         LSSL    A0,4                    . bit 31 says INFOR, and bit 30 that there is more
         JP      A0,MISSING
         LSSL    A0,1
         JP      A0,1,X11
         LA,H2   A0,INFOR$
         AA,H1   A0,INFOR$
         ANA     A0,A2
         TG,U    A0,2
         J       PIECE
         REFUSE  3,'THE CALL LINE IS TOO LONG'
MISSING  REFUSE  1,'THERE IS NO CALL LINE: THIS PROGRAM IS A PROCESSOR'
ENDED    REFUSE  2,'THE INPUT HAS ENDED BEFORE A CALL LINE'
.
. Moves A2 from a control word to the next. It is called by LMJ A3.
STEP     AA      A2,SIZE,A2
         AA,U    A2,1
         J       0,A3
.
. Leaves the text at A2 in A0 and A1, and its length in A3.
TEXT     LA      A3,SIZE,A2
         LA      A0,1,A2
         LA      A1,('      ')
         TG,U    A3,2
         LA      A1,2,A2
         MSI,U   A3,6
         AA      A3,ODD,A2
         ANA,U   A3,6
         J       1,X11
.
. A0 is the key of a subfield. Returns at 0,X11 if there is none, and otherwise as TEXT.
SINF$*   LA,H2   A2,INFOR$
         AA,U    A2,1
SEEK     TNZ     0,A2
         J       0,X11
         TNE     A0,KEY,A2
         J       TEXT
         LMJ     A3,STEP
         J       SEEK
.
. A0 is the number of a field, which is put into the table ELT$. Returns at 0,X11 if it is empty.
SELT$*   SX      X11,RETURN
         AND,U   A0,077                  . some give it as the first two parts of a key
         LA      A4,A1
         SZ      ELT$
         SZ      ELT$+1
         LA      A5,A4                   . becomes the field that names the file
BACK     TG,U    A5,2
         J       $+2
         J       GATHER
         LA      A0,A5
         LSSL    A0,6
         AA,U    A0,010006
         LMJ     X11,SINF$
         J       GATHER
         TNZ     PERIOD,A2
         J       GATHER
         ANA,U   A5,1
         J       BACK
GATHER   LA,H2   A2,INFOR$
         AA,U    A2,1
LOOK     TNZ     0,A2
         J       GATHERED
         TNZ     PART,A2
         J       ONWARD
         LA      A0,KIND,A2
         LA      A1,A5
         TG,U    A0,6
         LA      A1,A4
         TE      A1,FIELD,A2
         J       ONWARD
         LMJ     X11,TEXT
         NOP
         LXM     X11,KIND,A2
         EX      TEXTS-1,X11
         EX      LENGTHS-1,X11
ONWARD   LMJ     A3,STEP
         J       LOOK
GATHERED LX      X11,RETURN
         LA      A0,A2
         TNZ     ELT$
         TZ      ELT$+1
         J       $+2
         J       0,X11
         TE      A5,A4
         SA      A5,CFN
         LA      A0,FQUAL
         TZ      FQL
         TE      A0,('      ')
         J       CYCLE
         SZ      FQL                     . an asterisk with no qualifier
         SA      A4,IQF
CYCLE    LA,U    A3,'-'
         LA,U    A2,0
         LR      R1,ECL
         LA      A1,ECYC
         TZ      R1
         LA,U    A3,0
DIGIT    JGD     R1,$+2
         J       CYCLED
         LA,U    A0,0
         LDSL    A0,6
         TE,U    A0,'+'
         TNE,U   A0,'-'
         J       SIGNED
         MSI,U   A2,10
         ANA,U   A0,'0'
         AA      A2,A0
         JN      A0,BAD
         TLE,U   A0,10
         TG,U    A2,64
BAD      LA,U    A3,'E'
         J       DIGIT
SIGNED   LA      A3,A0
         J       DIGIT
CYCLED   SA      A3,ECC
         SA      A2,BEC
         J       1,X11
TEXTS    DS      A0,FQUAL
         DS      A0,FNAME
         SA      A0,FCYC
         SA      A0,RKEY
         SA      A0,WKEY
         DS      A0,ENAME
         DS      A0,EVER
         SA      A0,ECYC
LENGTHS
I        $DO     0,7 , SA,I<5->S1-I!S1+5-I A3,ELT$+(I>4)
.
. A0 and A1 are a name, which @USE gives to the file in the table ELT$, or to TPF$. Leaves CSF$'s status in A0.
DUSE$*   SX      X11,RETURN
         DS      A0,INNER
         E$DIT   PKT
         E$COPY  5,('@USE 'L)
         E$FD2   INNER
         E$CHAR  ','
         E$COL   18
         TNZ     FQL
         J       $+3
         E$FD2   FQUAL
         TNZ     FQL
         TZ      IQF
         J       $+2
         J       $+3
         E$CHAR  '*'
         DL      A0,('TPF$'LD)
         TZ      FNL
         DL      A0,FNAME
         E$FD2
         TNZ     FCL
         J       NAMED
         E$CHAR  '('
         E$FD1   FCYC
         E$CHAR  ')'
NAMED    E$DITX
I        $REPEAT 0,7,2
         DL      A0,LINE+3+I
         DS      A0,FILE$+I
         $ENDR
         LA      A0,(14,LINE)
         ER      CSF$
         LX      X11,RETURN
         J       0,X11
         $END
