. The routines with which a language processor starts and ends. They fill the program's table PARTBL: the options, and
. then 13 words each for the source input, the source output and the relocatable output. Each of those is a packet for
. PFS$, whose file is 0 if there is no such element.
. They are called by LMJ X11, return at 0,X11 after a message, and may change X11, A0 to A5 and R1 to R3.
         AXR$
         ELT$
SI       $EQU    PARTBL+1
SO       $EQU    PARTBL+14
RO       $EQU    PARTBL+27
OPTION*  $FUNC
         $END    1*/('Z'-OPTION(1))
$(0)
RETURN   +       0
INNER    +       0
SLOT     +       0
TABLE    $RES    112                     . the call line
ASSIGN   '@ASG,AX     '
NAME     $RES    2                       . that the file gets
.
REFUSE*  $PROC   1
$(2),TEXT $GEN   REFUSE(1,1)
WORD     $GFORM  12,1,6,$-TEXT,18,TEXT
$(1),*   LA      A0,WORD
         J       COMPLAIN
         $END
.
$(1)
. Reads the call line, and clears R1 words of PARTBL after the options.
BEGIN    SX      X11,INNER
         LA      A0,(1,PARTBL+1)
         LA      A1,(0,(0))
         BT      A0,0,*A1
         LA      A0,(112,TABLE)
         LMJ     X11,RINF$
         J       COMPLAIN
         LA      A0,TABLE
         AND     A0,(1*/26-1)
         SA      A1,PARTBL
         LX      X11,INNER
         J       0,X11
.
. Fills the packet at A3 from the field in A0, and gives its file the name in A1. Returns at 0,X11 if that is empty.
FIELD    SX      X11,INNER
         SA      A3,SLOT
         LA      A2,('      ')
         DS      A1,NAME
         LMJ     X11,SELT$
         J       EMPTY
         DL      A0,NAME
         LMJ     X11,DUSE$
         LA      A0,(4,ASSIGN)
         ER      CSF$
         JN      A0,NOFILE
         LA      A3,SLOT
         DL      A0,NAME
         DS      A0,0,A3
         DL      A0,('NAME$'LD)
         TZ      ENL
         DL      A0,ENAME
         DS      A0,2,A3
         DL      A0,(' 'LD)
         TZ      EVL
         DL      A0,EVER
         DS      A0,6,A3
         SP1,S3  5,A3                    . a source
         LX      X11,INNER
         J       1,X11
EMPTY    LX      X11,INNER
         J       0,X11
.
. Copies the packet of the source input to the address in A0. It is called by LMJ A3.
COPY     LXI,U   A0,1
         LA      A1,(1,SI)
         LR,U    R1,13
         BT      A0,0,*A1
         J       0,A3
.
. The call is @NAME,options input,relocatable,output. The relocatable is named as the input, unless the call names it.
PREPRO*
PREPRO$* SX      X11,RETURN
         LR,U    R1,39
         LMJ     X11,BEGIN
         LA,U    A0,1
         LA      A1,('SI$   ')
         LA,U    A3,SI
         LMJ     X11,FIELD
         NOP
         LA,U    A0,RO
         LMJ     A3,COPY
         TZ      RO
         J       NAMED
         DL      A0,('TPF$'LD)
         DS      A0,RO
         DL      A0,('NAME$'LD)
         DS      A0,RO+2
         DL      A0,(' 'LD)
         DS      A0,RO+6
NAMED    LA,U    A0,2
         LA      A1,('RO$   ')
         LA,U    A3,RO
         LMJ     X11,FIELD
         NOP
         LA,U    A0,5
         SA,S3   A0,RO+5
         LA,U    A0,3
         J       OUTPUT
.
. The call is @NAME,options input,output.
PREPRM*
PREPRM$* SX      X11,RETURN
         LR,U    R1,26
         LMJ     X11,BEGIN
         LA,U    A0,1
         LA      A1,('SI$   ')
         LA,U    A3,SI
         LMJ     X11,FIELD
         NOP
         LA,U    A0,2
. With the option I the source comes from the cards, as it does if the call names none. With I or U it is written back.
OUTPUT   LA      A1,('SO$   ')
         LA,U    A3,SO
         LMJ     X11,FIELD
         NOP
         LA      A4,PARTBL
         TNZ     SI
         J       CARDS
         TEP     A4,(OPTION('I'))
         J       BACK
         LA,U    A0,SI
         ER      PFS$
         JNZ     A2,NOTFOUND
         LA      A0,SI+9
         SA      A0,SO+9                 . for its subtype
         TOP     A4,(OPTION('U'))
         J       DONE
BACK     LA,U    A0,SO
         TZ      SO
         J       DONE
         LMJ     A3,COPY
         J       DONE
CARDS    OR      A4,(OPTION('I'))
         SA      A5,PARTBL
DONE     LX      X11,RETURN
         J       1,X11
.
. The call is @NAME,options file,file. They get the names SI$ and SO$.
PREPF$*  SX      X11,RETURN
         LR,U    R1,26
         LMJ     X11,BEGIN
         LA,U    A0,1
         LA      A1,('SI$   ')
         LA,U    A3,SI
         LMJ     X11,FIELD
         J       NOFIELD
         LA,U    A0,2
         LA      A1,('SO$   ')
         LA,U    A3,SO
         LMJ     X11,FIELD
         NOP
         J       DONE
.
NOFIELD  REFUSE  'THE CALL LINE NAMES NO FILE'
NOFILE   REFUSE  'A FILE OF THE CALL LINE CANNOT BE ASSIGNED'
NOTFOUND REFUSE  'THE SOURCE INPUT ELEMENT IS NOT IN ITS FILE'
COMPLAIN ER      PRINT$
         LX      X11,RETURN
         J       0,X11
.
. The files stay assigned, since they last only for the run.
POSTPR*
POSTPR$* J       1,X11
         $END
