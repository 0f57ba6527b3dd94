. The routines of EDIT$ and AEDIT$, which build a line of text. edit.proc has the PROCs that call them.
. The file that includes this one gives PREFIX, which starts each name; BITS, the size of a character; and PRINTER.
.
. Each is called by LMJ X11, and may change X11, A0 to A3 and R1.
CHARS    $EQU    36/BITS                 . in a word
MASK     $EQU    1*/BITS-1
.
. The fields of a packet. A "position" counts characters from address 0.
SIGNAL   $EQUF   0,,S2                   . ends a message; in ASCII it is the first character of word 6
WORDS    $EQUF   0,,S3
LINE     $EQUF   0,,H2
OUTER    $EQUF   1,,H1                   . the packet that was in use before this one
COLUMN   $EQUF   1,,XH2
SCALE    $EQUF   2,,S1
RESTCHAR $EQUF   2,,S3                   . where EMSGR$ goes on
RESTWORD $EQUF   2,,H2
.
$(0)
PACKET   +       0                       . its address; 0 outside edit mode
LENGTH   +       0                       . of its line, in words
STOP     +       0                       . its signal
CALLER   +       0                       . X11, A4, A5 and R2, while a routine runs
KEPT     $RES    3
VALUE    $RES    2                       . what is being edited
FILLER   +       0                       . what stands before a short number
DIGITS   $RES    12                      . of a decimal number, and its sign: the last character first
EARLY    'AN EDITING ROUTINE WAS CALLED OUTSIDE EDIT MODE'
COMPLAINT $GFORM 12,1,6,$-EARLY,18,EARLY
.
$(1)
OUTSIDE  LA      A0,COMPLAINT
         ER      PRINTER
         ER      ERR$
.
. Starts a routine, which ends at DONE. It is called by LMJ A3, and leaves the packet's address there.
. A packet with neither a signal nor a scale has the length in the whole of H1, and needs only three words.
BEGIN    SX      X11,CALLER
         DS      A4,KEPT
         SR      R2,KEPT+2
         LXM,U   X11,0,A3
         LA      A3,PACKET
         JZ      A3,OUTSIDE
         LA      A4,WORDS,A3
         LA      A5,SIGNAL,A3
         TNZ     SCALE,A3
         TG,U    A5,3
         J       USUAL
         LA,H1   A4,0,A3
         LA,U    A5,'&'
         J       KNOWN
USUAL
         $DO     BITS=9 , LA A5,6,A3
         $DO     BITS=9 , SSL A5,27
KNOWN    DS      A4,LENGTH
         J       0,X11
DONE     DL      A4,KEPT
         LR      R2,KEPT+2
         LX      X11,CALLER
         J       0,X11
.
ENTER*   $PROC   0,1
         LMJ     A3,BEGIN
         $END
.
. ---- Edit mode
.
. Makes the packet in A0 the one in use. It is called by LMJ A2.
SELECT   LA,U    A0,0,A0
         LA      A1,PACKET
         TE      A1,A0
         SA      A1,OUTER,A0
         SA      A0,PACKET
         J       0,A2
.
. A0 is the packet. Blanks its line, and starts at column 0.
[PREFIX]EDIT$* LMJ A2,SELECT
[PREFIX]ECLR$*
[PREFIX]ECLEAR$* ENTER
         SZ      COLUMN,A3
         LA      A1,LINE,A3
         LA      A2,($SR(' ',CHARS))
         LR      R1,LENGTH
BLANK    JGD     R1,$+2
         J       DONE
         SA      A2,0,A1
         AA,U    A1,1
         J       BLANK
.
. A0 is the packet. Its line and its column stay.
[PREFIX]EDITR$* LMJ A2,SELECT
         J       0,X11
.
. Prints the line with the spacing in A0, and leaves edit mode.
[PREFIX]EPRINT$* ENTER
         LA      A1,LENGTH
         TG,U    A1,0100
         LA,U    A1,077                  . as many words as can be printed
         LSSL    A0,6
         AA      A0,A1
         LSSL    A0,18
         AA      A0,LINE,A3
         ER      PRINTER
         LX      X11,CALLER
         DL      A4,KEPT
.
. Leaves the packet's address in A0. Editing goes on in the packet that was in use before, if there is one.
[PREFIX]EDITX$* LA A0,PACKET
         JZ      A0,0,X11
         LA      A1,OUTER,A0
         SA      A1,PACKET
         SZ      OUTER,A0
         J       0,X11
.
. A0 is how far to move; or the column.
[PREFIX]ESKIP$* ENTER
         AA      A0,COLUMN,A3
         J       MOVE
[PREFIX]ECOL$* ENTER
MOVE     SA      A0,COLUMN,A3
         J       DONE
.
. Leaves the column in A0.
[PREFIX]ECOLN$* ENTER
         LA      A0,COLUMN,A3
         J       DONE
.
. ---- Text
.
. A0 is a character.
[PREFIX]ECHAR$* ENTER
LAST     LMJ     X11,PUT
         J       DONE
.
. The characters of A0; or of A0 and A1. Blanks and code 0 are left out.
[PREFIX]EFD1$* LA,U A1,0
[PREFIX]EFD2$* ENTER
         DS      A0,VALUE
         LA,U    A5,VALUE
         MSI,U   A5,CHARS
         LR,U    R1,2*CHARS-1
SQUEEZE  LMJ     X11,GET
         TE,U    A0,' '
         TNZ     A0
         J       $+2
         LMJ     X11,PUT
         JGD     R1,SQUEEZE
         J       DONE
.
. Leaves in A5 the position of the text that A0 gives: a character's number, and an address.
LOCATE   LA,U    A5,0,A0
         MSI,U   A5,CHARS
         LA      A2,A0
         SSL     A2,18
         TLE,U   A2,0400000              . an address that was loaded with its sign
         AA      A5,A2
         J       0,X11
.
. A1 characters of that text, less those of code 0, and the blanks at their end.
[PREFIX]EPACK$* ENTER
         LMJ     X11,LOCATE
         SA      A5,VALUE
         LR      R1,A1
SHORTEN  JGD     R1,$+2
         J       DONE                    . all are blanks
         LA      A5,VALUE
         AA      A5,R1
         LMJ     X11,GET
         TNE,U   A0,' '
         J       SHORTEN
         LA      A5,VALUE
PACK     LMJ     X11,GET
         TZ      A0
         LMJ     X11,PUT
         JGD     R1,PACK
         J       DONE
.
. A1 characters of that text.
[PREFIX]ECOPY$* ENTER
         LMJ     X11,LOCATE
         LR      R1,A1
         J       COUNT
COPY     LMJ     X11,GET
         LMJ     X11,PUT
COUNT    JGD     R1,COPY
         J       DONE
.
. That text, up to the signal; or what follows that signal, up to the next.
[PREFIX]EMSG$* ENTER
         LMJ     X11,LOCATE
         J       SAY
[PREFIX]EMSGR$* ENTER
         LA      A5,RESTWORD,A3
         MSI,U   A5,CHARS
         AA      A5,RESTCHAR,A3
SAY      LMJ     X11,GET
         TNE     A0,STOP
         J       SAID
         LMJ     X11,PUT
         J       SAY
SAID     LA      A3,PACKET
         LA,U    A4,0
         DI,U    A4,CHARS
         SA      A4,RESTWORD,A3
         SA      A5,RESTCHAR,A3
         J       DONE
.
. ---- Numbers
.
. A0 in decimal: as short as can be; or right justified in A1 columns, after blanks or after zeros.
[PREFIX]EDECV$* LA,U A1,0
[PREFIX]EDECF$* LA,U A2,' '
         J       $+2
[PREFIX]EDCFZ$* LA,U A2,'0'
         ENTER
         SLJ     DECIMAL
         J       DONE
.
. Does that, with the filler in A2.
$(0),DECIMAL J   $-$
         J       DECIMAL1
$(1),DECIMAL1 DS A0,VALUE
         SA      A2,FILLER
         LMA     A0,A0
         LA,U    A2,0                    . counts the characters
DIVIDE   DSL     A0,36
         DI,U    A0,10
         AA,U    A1,'0'
         SA      A1,DIGITS,A2
         AA,U    A2,1
         JNZ     A0,DIVIDE
         LR      R1,A2
         LA      A5,VALUE+1
         ANA     A5,A2
         TN      VALUE
         J       PAD
         ANA,U   A5,1
         LA,U    A0,'-'
         SA      A0,DIGITS,A2
         AA,U    A2,1
         LA      A1,FILLER
         TE,U    A1,'0'
         LR      R1,A2                   . the sign follows blanks,
         TNE,U   A1,'0'
         LMJ     X11,PUT                 . and precedes zeros
PAD      JGD     A5,$+2
         J       SPELL
         LA      A0,FILLER
         LMJ     X11,PUT
         J       PAD
SPELL    JGD     R1,$+2
         J       DECIMAL
         LA      A2,R1
         LA      A0,DIGITS,A2
         LMJ     X11,PUT
         J       SPELL
.
. A0 in octal: as short as can be, with a 0 before it if it is above 7.
[PREFIX]EOCTV$* LA,U A1,0
         LA      A2,A0
MEASURE  AA,U    A1,1
         SSL     A2,3
         JNZ     A2,MEASURE
         TE,U    A1,1
         AA,U    A1,1
.
. The low A1 octal digits of A0.
[PREFIX]EOCTF$* ENTER
         SA      A0,VALUE
         LR      R1,A1
OCTAL    JGD     R1,$+2
         J       DONE
         LA      A2,R1                   . how many digits follow this one
         LA      A0,VALUE
         TG,U    A2,12
         LA,U    A0,0
         MSI,U   A2,3
         SSL     A0,0,A2
         AND,U   A0,7
         LA,U    A0,'0',A1
         LMJ     X11,PUT
         J       OCTAL
.
. ---- One character. These two keep R1, and PUT keeps A5.
.
. Takes the character at the position in A5 into A0, and moves A5 on.
GET      LA,U    A1,0
         LA      A2,A5
         AA,U    A5,1
         DI,U    A1,CHARS                . the address, and the place in the word
         MSI,U   A2,BITS
         LA      A1,0,A1
         LSSC    A1,BITS,A2              . brings the character to the right end
         AND,U   A1,MASK
         LA      A0,A2
         J       0,X11
.
. Puts the character in A0 at the column, unless that is off the line, and moves the column on.
PUT      LA      A3,PACKET
         LA      A2,COLUMN,A3
         AU,U    A2,1                    . into A3
         LA      A1,PACKET
         TLE,U   A2,0377777              . a column that runs away stays off the line
         SA      A3,COLUMN,A1
         LA      A3,A1
         JN      A2,0,X11
         LA,U    A1,0
         DI,U    A1,CHARS                . the word of the line, and the place in it
         TG      A1,LENGTH
         J       0,X11
         AA      A1,LINE,A3
         MSI,U   A2,BITS
         LA      A3,0,A1
         LSSC    A3,BITS,A2
         LR,U    R2,MASK
         MLU     A3,A0
         SSC     A4,BITS,A2
         SA      A4,0,A1
         J       0,X11
.
         $INCLUDE 'EDIT-DATES$'
         $INCLUDE 'EDIT-FLOATS$'
