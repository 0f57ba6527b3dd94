. FDASC$ and ASCFD$ turn the A0 words at the address in A1 into the other code, at the address in A2.
. They leave the number of words in A0, fill the last with blanks, and may change X11 and A0 to A3.
         AXR$
$(0)
. By code: H1 has the Fieldata for an ASCII character, and H2 the ASCII for one of Fieldata.
ASCFDASC$*
I        $REPEAT 0,0177
         $ASCII
C        $EQU    I<040->'?'!I>0176->'?'!$CS(I)
         $FDATA
UPPER    $EQU    I=0140->'@'!I=0173->'['!I=0174->'\'!I=0175->']'!I=0176->'^'!$CFS(C)
         +       UPPER,I<0100->$CAS($CS(I))!0
         $ENDR
KEPT     $RES    4
WORD     +       0                       . what is left of the one that is being read
RESULT   +       0                       . how many have been written
.
. The body of both: FROM and TO are the sizes of a character, and HALF is the table's.
CONVERT* $PROC   1
FROM     $EQU    CONVERT(1,1)
TO       $EQU    CONVERT(1,2)
         DS      A4,KEPT
         SX      X1,KEPT+2
         SR      R1,KEPT+3
         LXI,U   A1,1
         LXI,U   A2,1
         SZ      RESULT
         LA,U    A0,0,A0
         MSI,U   A0,36/FROM
         LR      R1,A0                   . characters to read
         LX,U    X1,0                    . of them, in WORD
NEXTWORD TNZ     R1
         J       FINISH
         LA,U    A5,36/TO-1
NEXT     LA,U    A3,TO=6->5!040
         TNZ     R1
         J       STORE
         JGD     R1,$+1
         JGD     X1,TAKE
         LA      A3,0,*A1
         SA      A3,WORD
         LX,U    X1,36/FROM-1
TAKE     LA      A3,WORD
         LSSC    A3,FROM
         SA      A3,WORD
         LSSL    A3,36-(FROM=6->6!7)
         SSL     A3,36-(FROM=6->6!7)
         LA,CONVERT(1,3) A3,ASCFDASC$,A3
STORE    LSSL    A4,TO
         LA      A0,A5
         OR      A4,A3
         LA      A4,A5
         LA      A5,A0
         JGD     A5,NEXT
         SA      A4,0,*A2
         LA      A0,RESULT
         AA,U    A0,1
         SA      A0,RESULT
         J       NEXTWORD
         $END
.
$(1)
BFDASC$*
FDASC*
FDASC$*  CONVERT 6,9,H2
BASCFD$*
ASCFD*
ASCFD$*  CONVERT 9,6,H1
FINISH   LA      A0,RESULT
         DL      A4,KEPT
         LX      X1,KEPT+2
         LR      R1,KEPT+3
         J       0,X11
         $END
