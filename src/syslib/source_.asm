. The source input and output routines, for the elements that PARTBL names: see processor$.asm.
. They are called by LMJ X11, and may change X11, A0 to A5 and R1 to R3. At a failure they return at 0,X11. A5 then has
. the status of a transfer, or is 0 for a faulty correction or a table that takes no more; A2 has the status of PFI$.
         AXR$
SI       $EQU    PARTBL+1
SO       $EQU    PARTBL+14
RO       $EQU    PARTBL+27
LONGEST  $EQU    63                      . words in an image
OPTION*  $FUNC
         $END    1*/('Z'-OPTION(1))
.
. A file's table for SDFI$ or SDFO$, and three words more.
SECTOR   $EQU    5
AREA     $EQU    8
CONTROL  $EQU    10
FIRST    $EQU    11                      . the sector at which the text starts
CODE     $EQU    12                      . 1 while it is ASCII
ELEMENT  $EQU    13                      . the address of its packet, or 0
FILE*    $PROC   0
         $DO     6 , + 0
         +       $+8,0
         +       4,LONGEST
         +       1,IMAGE
         $DO     5 , + 0
         $RES    4*28
         $END
$(0)
INPUT    FILE
UPDATE   FILE                            . the input after its corrections, which each pass reads
OUTPUT   FILE
IMAGE    $RES    LONGEST
OTHER    $RES    LONGEST*3//2            . the same in the other code
CARD     $RES    34
NEWCODE  +       0                       . of the lines that the cards bring
RETURN   +       0
LINKS    $RES    3                       . by the depth of the subroutine
TABLE    +       0                       . of the file that is being written
WANTED   $RES    2                       . a text's words,address, and its code
MERGED   +       0
NUMBER   +       0                       . of the latest line of the input
LAST     +       0                       . that a correction deletes
UNTIL    +       0
KEPT     +       0                       . whether the lines that pass are written
$(1)
FAULTY   LA,U    A5,0
FAILED   LX      X11,RETURN
         J       0,X11
DONE     LX      X11,RETURN
         J       1,X11
.
. Opens the text at sector A2 of the file that A0 and A1 name.
OPEN     SX      X11,LINKS+1
         DS      A0,INPUT
         SA      A2,INPUT+SECTOR
         SZ      INPUT+CODE
         SZ      NUMBER
         LA,U    A0,INPUT
         LMJ     X11,SDFIO$
         J       FAILED
         LX      X11,LINKS+1
         J       0,X11
.
. Reads the next line, and leaves its words,address in A1 and its code in A2. Returns at 0,X11 at the end.
NEXT     SX      X11,LINKS+1
AGAIN    LA,U    A0,INPUT
         LMJ     X11,SDFI$
         J       FAILED
         J       ENDED
         LA      A1,INPUT+CONTROL
         JP      A1,LINE
         AND,U   A1,1
         SSL     A1,30
         TE,U    A1,050                  . the label and a change of code say which it is
         TNE,U   A1,042
         SA      A2,INPUT+CODE
         TNE,U   A1,051                  . more of a line that is too long for us
         J       FAULTY
         J       AGAIN
LINE     TZ,S4   INPUT+CONTROL           . a later cycle has deleted it
         J       AGAIN
         SSL     A1,24
         TG,U    A1,LONGEST+1
         J       FAULTY
         LSSL    A1,18
         LXM,U   A1,IMAGE
         LA      A2,NUMBER
         AA,U    A2,1
         SA      A2,NUMBER
         LA      A2,INPUT+CODE
         LX      X11,LINKS+1
         J       1,X11
ENDED    LX      X11,LINKS+1
         J       0,X11
.
. Makes A1, the words,address of a text whose code is in A2, one whose code is in A3.
RECODE   TNE     A2,A3
         J       0,X11
         SX      X11,LINKS+2
         LA      A0,A1
         SSL     A0,18
         LA,U    A2,OTHER
         JZ      A3,$+3
         LMJ     X11,FDASC$
         J       $+2
         LMJ     X11,ASCFD$
         LA,U    A1,OTHER
         LXI     A1,A0
         LX      X11,LINKS+2
         J       0,X11
.
. Writes the control word in A2 and the image at A1 to the file in TABLE.
PUT      SX      X11,LINKS+2
         LA      A0,TABLE
         SA      A2,CONTROL,A0
         SA,H2   A1,AREA,A0
         LMJ     X11,SDFO$
         J       FAILED
         LX      X11,LINKS+2
         J       0,X11
.
. Starts a text in the table at A0, whose code is in A1. It is for the element at A2; or, if that is 0, for no element.
CREATE   SX      X11,LINKS+1
         SA      A0,TABLE
         SA      A1,CODE,A0
         SA      A2,ELEMENT,A0
         JZ      A2,SCRATCH
         DL      A4,0,A2
         DS      A4,0,A0
         LA      A0,A2
         ER      PFWL$
         JNZ     A2,FAULTY
         J       PLACED
SCRATCH  DL      A4,('SIR$'LD)
         DS      A4,0,A0
         LA      A0,(2,('@ASG,T SIR$'LD))
         ER      CSF$
         LA,U    A1,0
PLACED   LA      A0,TABLE
         SA      A1,FIRST,A0
         SA      A1,SECTOR,A0
         LMJ     X11,SDFOO$
         LA      A2,(0500130*/18)
         AA      A2,CODE,A0
         LA,U    A1,('*SDFF*')
         LMJ     X11,PUT
         LX      X11,LINKS+1
         J       0,X11
.
. Writes the line whose words,address is in A1 and whose code is in A2.
WRITE    SX      X11,LINKS+1
         DS      A1,WANTED
         LA      A0,TABLE
         TNE     A2,CODE,A0
         J       CODED
         SA      A2,CODE,A0
         AA      A2,(042*/30)
         LMJ     X11,PUT
CODED    LA      A1,WANTED
         LA,H1   A2,WANTED
         LSSL    A2,24
         LMJ     X11,PUT
         LX      X11,LINKS+1
         J       0,X11
.
. Ends the text, and enters its element in the file's table.
FINISH   SX      X11,LINKS+1
         LA      A0,TABLE
         LMJ     X11,SDFOC$
         J       FAILED
         LX      X11,LINKS+1
         LA      A3,ELEMENT,A0
         JZ      A3,0,X11
         LA      A1,CODE,A0
         LSSL    A1,28
         AA      A1,(1,0)                . a source
         SA      A1,5,A3
         DL      A1,(' 'LD)
         TNZ     6,A3
         DS      A1,6,A3
         LA      A1,(5,0,1)              . its cycles: the most, the latest, and how many
         SA      A1,8,A3
         LA      A1,SECTOR,A0
         ANU     A1,FIRST,A0
         SA,H2   A2,9,A3
         LA      A2,FIRST,A0
         SA      A2,10,A3
         SZ      11,A3
         LNA     A0,A3
         ER      PFI$
         JNZ     A2,FAULTY
         J       0,X11
.
. Passes the lines of the input up to the one in A0, and writes them if A1 is not 0. Returns at 0,X11 if it ends first.
PASS     SX      X11,LINKS
         DS      A0,UNTIL
PASSING  LX      X11,LINKS
         LA      A0,NUMBER
         TG      A0,UNTIL
         J       1,X11
         LMJ     X11,NEXT
         J       PASSED
         TZ      KEPT
         LMJ     X11,WRITE
         J       PASSING
PASSED   LX      X11,LINKS
         J       0,X11
.
. Leaves in A4 the number at character A3 of the card, and in A0 the character after it. It is called by LMJ A2.
DIGITS   LA,U    A4,0
DIGIT    LA      A0,A3
         AA,U    A3,1
         DSL     A0,2
         SSL     A1,34
         MSI,U   A1,9
         LA      A0,CARD,A0
         LSSL    A0,0,A1
         SSL     A0,27
         TG,U    A0,060
         TG,U    A0,072
         J       0,A2
         MSI,U   A4,10
         AA      A4,A0
         ANA,U   A4,060
         J       DIGIT
.
. Starts a pass. The first one reads the cards, which are the source with the option I, and otherwise correct it: -n puts
. the cards that follow after line n, and -n,m in the place of the lines n to m. The result is the source output, if there
. is one. Its new lines are in ASCII if the input is, or with the option Q.
OPNSRC*
OPNSR$*  SX      X11,RETURN
         TZ      MERGED
         J       REOPEN
         SP1     MERGED
         LA,U    A2,SO
         TZ      SO
         TNZ     SO+2
         LA,U    A2,0
         LA      A0,PARTBL
         LA      A3,SI+5
         LA,U    A1,1
         JZ      A2,CHOSEN
         TOP     A0,(OPTION('Q'))
         TEP     A3,(1*/28)
         J       CHOSEN
         LA,U    A1,0
CHOSEN   SA      A1,NEWCODE
         LA,U    A0,UPDATE
         LMJ     X11,CREATE
         LA      A0,PARTBL
         TEP     A0,(OPTION('I'))
         J       READ
         DL      A0,SI
         LA      A2,SI+10
         LMJ     X11,OPEN
READ     LA      A0,(REST,CARD)
         ER      AREAD$
         LA,U    A1,CARD
         LXI,U   A1,0,A0
         LA      A0,PARTBL
         LA      A2,CARD
         SSL     A2,27
         TEP     A0,(OPTION('I'))
         J       NEW
         TG      A1,(1,0)
         TE,U    A2,055                  . a minus sign
         J       NEW
         LA      A0,A1
         SSL     A0,18
         SZ      CARD,A0
         LA,U    A3,1
         LMJ     A2,DIGITS
         TG,U    A3,3
         J       $+2
         J       FAULTY
         SA      A4,LAST
         LA      A5,A4
         TE,U    A0,054                  . a comma
         J       CORRECT
         ANA,U   A5,1
         LMJ     A2,DIGITS
         SA      A4,LAST
         TLE     A5,A4
         J       CORRECT
         J       FAULTY
CORRECT  TLE     A5,NUMBER
         J       FAULTY
         LA      A0,A5
         LA,U    A1,1
         LMJ     X11,PASS
         J       FAULTY
         LA      A0,LAST
         LA,U    A1,0
         LMJ     X11,PASS
         J       FAULTY
         J       READ
NEW      LA,U    A2,1
         LA      A3,NEWCODE
         LMJ     X11,RECODE
         LA      A2,NEWCODE
         LMJ     X11,WRITE
         J       READ
REST     LA      A0,PARTBL
         TEP     A0,(OPTION('I'))
         J       WHOLE
         DL      A0,(1*/70+1D)
         LMJ     X11,PASS
         NOP
WHOLE    LMJ     X11,FINISH
REOPEN   DL      A0,UPDATE
         LA      A2,UPDATE+FIRST
         LMJ     X11,OPEN
         J       DONE
.
. A0 is the words,address of a buffer, which gets the next line and blanks after it: in Fieldata, or in ASCII for GETAS$.
. Returns at 1,X11 at the end. Otherwise it returns at 2,X11, with the line's words in T1 of A1 and its number in A2.
GETAS$*  LA,U    A1,1
         J       GET
GETSRC*
GETSR$*  LA,U    A1,0
GET      SX      X11,RETURN
         DS      A0,WANTED
         LMJ     X11,NEXT
         J       DONE
         LA      A3,WANTED+1
         LMJ     X11,RECODE
         LA      A0,WANTED
         LXI,U   A0,1
         LA,U    A2,('      ')
         TZ      WANTED+1
         LA,U    A2,(040040040040)
         LR,H1   R1,WANTED
         BT      A0,0,*A2
         LA      A3,A1
         SSL     A3,18
         TG,H1   A3,WANTED
         LA,H1   A3,WANTED
         LR      R1,A3
         LA,H2   A0,WANTED
         LXI,U   A0,1
         LXI,U   A1,1
         BT      A0,0,*A1
         LA      A1,A3
         LSSL    A1,24
         LA      A2,NUMBER
         LA,U    A3,0
         LA      A4,WANTED+1
         LX      X11,RETURN
         J       2,X11
.
CLOSRC*
CLOSR$*  J       1,X11
.
. Starts a source element, in the place of PARTBL's relocatable output.
SSOR*
SSOR$*   SX      X11,RETURN
         LA,U    A0,OUTPUT
         LA,U    A1,0
         LA,U    A2,RO
         LMJ     X11,CREATE
         J       DONE
.
. A0 is the words,address of a line for it: in Fieldata, or in ASCII for SORASC$.
SORASC*
SORASC$* LA,U    A2,1
         J       EMIT
SOR*
SOR$*    LA,U    A2,0
EMIT     SX      X11,RETURN
         LA      A1,A0
         LA,U    A0,OUTPUT
         SA      A0,TABLE
         LMJ     X11,WRITE
         J       DONE
.
ESOR*
ESOR$*   SX      X11,RETURN
         LA,U    A0,OUTPUT
         SA      A0,TABLE
         LMJ     X11,FINISH
         J       DONE
         $END
