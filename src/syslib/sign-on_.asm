. ID$ makes a program's first line, in ASCII, of its name and the date and the time. A0 is the packet.
. It is called by LMJ X11, returns at 1,X11, and may change X11, A0 to A5 and R1.
         AXR$
         $ASCII
LINES    $EQUF   0,,S6                   . how many words for APRINT$ it has made
SIZES    $EQU    1                       . options, the line's words, the name's characters
BUFFER   $EQU    2
HEADING  $EQU    3
FIRST    $EQU    10                      . of those words; it has the spacing already
$(0)
RETURN   +       0
PACKET   +       0
PKT      A$EPKT  33,LINE
LINE     $RES    33
$(1)
ID$*
BID$*    SX      X11,RETURN
         SA      A0,PACKET
         A$EDIT  PKT
         LA      A2,PACKET
         LA,H2   A0,HEADING,A2
         LA,H2   A1,SIZES,A2
         A$ECOPY
         A$ECHAR ' '
         A$EDAT1
         A$ECHAR ' '
         A$ETD
         A$ECOLN
         AA,U    A0,3
         SSL     A0,2
         LA      A4,A0
         A$EDITX
         LA      A2,PACKET
         LA,H1   A0,SIZES,A2
         AND,U   A0,0777
         TG      A4,A1
         LA      A4,A1
         TG,U    A4,34
         LA,U    A4,33
         LA,H2   A1,BUFFER,A2
         SA,H2   A1,FIRST,A2
         SA,S3   A4,FIRST,A2
         LXI,U   A1,1
         LA      A0,(1,LINE)
         LR      R1,A4
         BT      A1,0,*A0
         LA,U    A0,1
         SA      A0,LINES,A2
         LA,U    A0,0
         LX      X11,RETURN
         J       1,X11
         $END
