. IDL$ loads a segment when it is called. The linker makes two words for each of its entry points: SLJ IDL$, and then
. segment,address. Every register stays as the caller had it.
         AXR$
$(0)
KEPT     $RES    2
TARGET   +       0
IDL$*    J       $-$
         DS      A0,KEPT
         LA,H2   A1,IDL$
         LA,H1   A0,0,A1
         LA,H2   A1,0,A1
         SA      A1,TARGET
         LA      A1,A0
         LSSL    A1,2
         TN      SLT$,A1                 . its entry is negative while it is not loaded
         J       $+3
         LA,U    A1,0
         ER      LOAD$
         DL      A0,KEPT
         LA      A0,TARGET
         SA,H2   A0,LEAVE
         LA      A0,KEPT
LEAVE    J       $-$
         $END
