. SDFI$ and SDFO$ read and write a file of images. A0 is the file's table, which starts with a packet for IOW$.
. They are called by LMJ X11, keep A0 unless they fail, and may change X11, A1 to A5 and R1.
. The names with B are those of Univac's common bank, which I$BJ calls in the same way.
. At a failure they return at 0,X11, with the status of the transfer in A5.
         AXR$
STATUS   $EQUF   3,A0,S1
FUNCTION $EQUF   3,A0,S2
MOVED    $EQUF   3,A0,H2
COUNT    $EQUF   4,A0,H1
BUFFER   $EQUF   4,A0,H2
SECTOR   $EQUF   5,A0
OWN      $EQUF   6,A0,H1                 . the first of the two buffers, which is the only one that is used
SECTORS  $EQUF   7,A0,H1                 . in a buffer
ROOM     $EQUF   7,A0,H2                 . in the image's area
IMAGE    $EQUF   8,A0,H2
NEXT     $EQUF   9,A0                    . 1,the next word in the buffer
CONTROL  $EQUF   10,A0                   . of the image
$(1)
. Makes the packet one for the whole buffer, with the function in A1. It is called by LMJ A3.
PREPARE  SA      A1,FUNCTION
         LA      A1,SECTORS
         MSI,U   A1,28
         SA      A1,COUNT
         LA      A1,OWN
         SA      A1,BUFFER
REWIND   LA      A1,OWN
         LXI,U   A1,1
         SA      A1,NEXT
         J       0,A3
.
. Moves the buffer, and starts it afresh. It is called by LMJ A3. The end of the file is no failure if words came.
TRANSFER ER      IOW$
         LA      A5,STATUS
         TNE,U   A5,5
         TNZ     MOVED
         JNZ     A5,0,X11
         LA      A1,COUNT
         AA,U    A1,27
         DSL     A1,36
         DI,U    A1,28
         AA      A1,SECTOR
         SA      A1,SECTOR
         J       REWIND
.
. Leaves in A2 how many words of the buffer are used, and skips unless that is all. It is called by LMJ A3.
USED     LA,H2   A2,9,A0
         ANA     A2,OWN
         TG      A2,COUNT
         J       0,A3
         J       1,A3
.
. Leaves in R1 the length that the control word gives. It is called by LMJ A3.
MEASURE  LA      A1,CONTROL
         SSL     A1,24
         AND,U   A1,077
         TP      CONTROL
         LA      A1,A2
         LR      R1,A1
         J       0,A3
.
. Takes the next word into A4; and puts that into the buffer.
TAKE*    $PROC   0
         LMJ     A3,USED
         LMJ     A3,TRANSFER
         LA      A1,NEXT
         LA      A4,0,*A1
         SA      A1,NEXT
         $END
GIVE*    $PROC   0
         LMJ     A3,USED
         LMJ     A3,TRANSFER
         LA      A1,NEXT
         SA      A4,0,*A1
         SA      A1,NEXT
         $END
.
$(0)
PLACE    +       0                       . in the image
$(1)
. Opens a file for input, and reads its first buffer.
BSDFIO$*
SDFIO*
SDFIO$*  LA,U    A1,R$
         LMJ     A3,PREPARE
         LMJ     A3,TRANSFER
         J       1,X11
.
. Reads the next image, a control image too, and its control word. Returns at 1,X11 at the end, and else at 2,X11.
BSDFI$*
SDFI*
SDFI$*   TAKE
         SA      A4,CONTROL
         SSL     A4,30
         TNE,U   A4,077
         J       ATEND
         LMJ     A3,MEASURE
         SZ      PLACE
READ     JGD     R1,$+2
         J       2,X11
         TAKE
         LA      A1,PLACE
         AU,U    A1,1
         SA      A2,PLACE
         TG      A1,ROOM
         J       READ
         AA      A1,IMAGE
         SA      A4,0,A1
         J       READ
ATEND    ANA,U   A1,1                    . the next call finds the end again
         SA      A1,NEXT
         J       1,X11
.
BSDFIC$*
SDFIC*
SDFIC$*  J       0,X11
.
. Opens a file for output. This has only the one return.
SDFOOSF$*
BSDFOO$*
SDFOO*
SDFOO$*  LA,U    A1,W$
         LMJ     A3,PREPARE
         J       0,X11
.
. Writes the control word and its image.
BSDFO$*
SDFO*
SDFO$*   LA      A4,CONTROL
         LMJ     A3,MEASURE
         SZ      PLACE
WRITE    GIVE
         JGD     R1,$+2
         J       1,X11
         LA      A1,PLACE
         AU,U    A1,1
         SA      A2,PLACE
         AA      A1,IMAGE
         LA      A4,0,A1
         J       WRITE
.
. Writes the end, and what the buffer still holds. SECTOR is then the one after the file.
BSDFOC$*
SDFOC*
SDFOC$*  LA      A4,(077*/30)
         GIVE
         LMJ     A3,USED
         NOP
         SA      A2,COUNT
         LMJ     A3,TRANSFER
         J       1,X11
         $END
