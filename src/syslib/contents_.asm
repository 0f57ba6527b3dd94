. The routines that read a program file's table of contents. A0 is the file's table of 34 words, with its name first.
. They are called by LMJ X11, and may change X11, A0 to A5 and R1. At a failure they return at 0,X11, with a code in A0.
         AXR$
INDEX    $EQU    6                       . where the table keeps the file's first sector
HEAD     $EQU    167                     . the word of the file that counts its elements; their entries follow
$(0)
TABLE    +       0
WANTED   +       0
NUMBER   +       0
WINDOW   $RES    2*28
$(1)
. Reads the count,buffer in A1 from the sector in A2. It is called by LMJ A3.
READ     LA      A0,TABLE
         DS      A1,4,A0
         LA      A1,(R$*/24)
         SA      A1,3,A0
         ER      IOW$
         TNZ,S1  3,A0
         J       0,A3
         LA,S1   A0,3,A0
         J       0,X11
.
. Reads the first sector. The code is 2 if the file is no program file. One that is empty is taken for a new one.
BRFTI$*
RFTI*
RFTI$*   SA      A0,TABLE
         LA,U    A1,INDEX,A0
         SZ      0,A1
         LXI,U   A1,28
         LA,U    A2,0
         LMJ     A3,READ
         LA      A1,INDEX,A0
         TNE     A1,('**PF**')
         J       1,X11
         LA,U    A0,2
         J       0,X11
.
. A1 is buffer,length. Reads as much of the table of elements as that holds.
BRPFET$*
RPFET*
RPFET$*  SA      A0,TABLE
         SSC     A1,18
         LA,U    A2,1
         LMJ     A3,READ
         J       1,X11
.
. Leaves in A0 the address of a copy of the word of the file in A1, and of the nine after it. It is called by LMJ A3.
FETCH    LA      A5,A3
         DSL     A1,36
         DI,U    A1,28
         LA      A4,A2
         LA      A2,A1
         LA      A1,(2*28,WINDOW)
         LMJ     A3,READ
         LA,U    A0,WINDOW
         AA      A0,A4
         LA      A3,A5
         J       0,A3
.
. A1 is an element's number. Leaves the address of its entry in A0. The code is 014 beyond the last.
BETNL$*
ETNL*
ETNL$*   SA      A0,TABLE
         LA,U    A1,0,A1
         SA      A1,NUMBER
         LA,U    A1,HEAD
         LMJ     A3,FETCH
         LA      A1,NUMBER
         JZ      A1,BEYOND
         TLE,H2  A1,0,A0
         J       $+3
         TE,H2   A1,0,A0
         J       BEYOND
         MSI,U   A1,10
         AA,U    A1,HEAD-9
         LMJ     A3,FETCH
         LA      A1,NUMBER
         J       1,X11
BEYOND   LA,U    A0,014
         J       0,X11
.
. A1 is the address of an entry's first six words: its name, type and version count. Leaves the address of the
. element's entry in A0, and its number in A1. The code is 1 if there is none.
BETIS$*
ETIS*
ETIS$*   SA      A0,TABLE
         SA      A1,WANTED
         LA,U    A1,HEAD
         LMJ     A3,FETCH
         LR,H2   R1,0,A0
SEARCH   LA      A1,R1
         SA      A1,NUMBER
         LA,U    A0,1
         JGD     R1,$+2
         J       0,X11
         MSI,U   A1,10
         AA,U    A1,HEAD-9
         LMJ     A3,FETCH
         LA      A3,WANTED
         DL      A1,0,A3
         DTE     A1,0,A0
         J       SEARCH
         DL      A1,4,A3
         TN      3,A0                    . deleted
         DTE     A1,4,A0
         J       SEARCH
         LA,S3   A1,3,A3
         LA,S3   A2,3,A0
         TNE,U   A1,1                    . any text serves for a source
         TG,U    A2,5
         TNE     A1,A2
         J       $+2
         J       SEARCH
         LA      A1,NUMBER
         J       1,X11
         $END
