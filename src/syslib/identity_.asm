. IDONLY$ adds the date and the time to the program's name and level, which are at its entry point IDBUFF.
. It is called by LMJ X11, and may change X11, A0 to A5 and R1.
         AXR$
$(0)
RETURN   +       0
PKT      E$PKT   8,IDBUFF
$(1)
IDLINE$*
IDONLY$* SX      X11,RETURN
         LA,U    A4,0                    . the column
         LA,U    A5,1                    . blanks to pass: the one after the name
SCAN     LA,U    A0,0
         LA      A1,A4
         DI,U    A0,6
         MSI,U   A1,6
         LA      A2,IDBUFF,A0
         LSSL    A2,0,A1
         SSL     A2,30
         AA,U    A4,1
         TG,U    A4,26
         J       FOUND
         JZ      A2,FOUND
         TE,U    A2,' '
         J       SCAN
         JGD     A5,SCAN
FOUND    E$DITR  PKT
         LA      A0,A4
         ANA,U   A0,1
         E$COL
         E$CHAR  ' '
         E$DAT1
         E$CHAR  ' '
         E$TD
FILL     E$COLN                          . blanks, to the end of the word and of the sixth
         DSL     A0,36
         DI,U    A0,6
         JNZ     A1,$+3
         TG,U    A0,6
         J       FILLED
         E$CHAR  ' '
         J       FILL
FILLED   E$DITX
         LX      X11,RETURN
         J       0,X11
         $END
