. The routines of EDIT$ and AEDIT$, which build a line of text. edit.proc has the PROCs that call them.
. The file that includes this one gives PREFIX, which starts each name; BITS, the size of a character; and PRINTER.
.
. Each is called by LMJ X11, and may change X11, A0 to A5 and R1 to R3.
CHARS    $EQU    36/BITS                 . in a word
MASK     $EQU    1*/BITS-1
.
. The words of a packet. A "position" counts characters from address 0.
LINE     $EQU    0                       . the line's words,address
COLUMN   $EQU    1
MESSAGE  $EQU    2                       . the position at which EMSGR$ goes on
.
$(0)
PACKET   +       0                       . its address; 0 outside edit mode
CALLER   +       0                       . X11, while a routine calls others
VALUE    $RES    2                       . what is being edited
DIGITS   $RES    12                      . of a decimal number, and its sign: the last character first
EARLY    'AN EDITING ROUTINE WAS CALLED OUTSIDE EDIT MODE'
COMPLAINT $GFORM 12,1,6,$-EARLY,18,EARLY
.
. Starts a routine that needs edit mode, and leaves the packet's address in A3.
ENTER*   $PROC   0,3
         SX      X11,CALLER
         LA      A3,PACKET
         JZ      A3,OUTSIDE
         $END
.
$(1)
OUTSIDE  LA      A0,COMPLAINT
         ER      PRINTER
         ER      ERR$
.
. ---- Edit mode
.
. A0 is the packet. Blanks its line, and starts at column 0.
[PREFIX]EDIT$* LA,U A3,0,A0
         SZ      COLUMN,A3
         LA,H1   A1,LINE,A3
         AA,H2   A1,LINE,A3              . just past the line
         LA      A2,($SR(' ',CHARS))
BLANK    TNE,H2  A1,LINE,A3
         J       RESUME
         ANA,U   A1,1
         SA      A2,0,A1
         J       BLANK
.
. A0 is the packet. Its line and its column stay.
[PREFIX]EDITR$* LA,U A3,0,A0
RESUME   SA      A3,PACKET
         J       0,X11
.
. Prints the line with the spacing in A0, and leaves edit mode.
[PREFIX]EPRINT$* ENTER
         LA,H1   A1,LINE,A3
         TG,U    A1,0100
         LA,U    A1,077                  . as many words as can be printed
         LSSL    A0,6
         AA      A0,A1
         LSSL    A0,18
         AA,H2   A0,LINE,A3
         ER      PRINTER
[PREFIX]EDITX$* SZ PACKET
         J       0,X11
.
. A0 is how far to move; or the column.
[PREFIX]ESKIP$* ENTER
         AA      A0,COLUMN,A3
[PREFIX]ECOL$* ENTER
         SA      A0,COLUMN,A3
         J       0,X11
.
. ---- Text
.
. A0 is a character.
[PREFIX]ECHAR$* ENTER
         LMJ     X11,PUT
DONE     LX      X11,CALLER
         J       0,X11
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
. A1 characters from the address in A0, less the blanks at their end.
[PREFIX]EPACK$* ENTER
         DS      A0,VALUE
         LR      R1,A1
SHORTEN  JGD     R1,$+2
         J       DONE                    . all are blanks
         LA,H2   A5,VALUE
         MSI,U   A5,CHARS
         AA      A5,R1
         LMJ     X11,GET
         TNE,U   A0,' '
         J       SHORTEN
         LA,H2   A5,VALUE
         MSI,U   A5,CHARS
         J       COPY
.
. A1 characters from the address in A0.
[PREFIX]ECOPY$* ENTER
         LA,U    A5,0,A0
         MSI,U   A5,CHARS
         LR      R1,A1
         J       COUNT
COPY     LMJ     X11,GET
         LMJ     X11,PUT
COUNT    JGD     R1,COPY
         J       DONE
.
. The text at the address in A0, up to an ampersand; or what follows that ampersand, up to the next.
[PREFIX]EMSG$* ENTER
         LA,U    A5,0,A0
         MSI,U   A5,CHARS
         SA      A5,MESSAGE,A3
[PREFIX]EMSGR$* ENTER
         LA      A5,MESSAGE,A3
SAY      LMJ     X11,GET
         TNE,U   A0,'&'
         J       SAID
         LMJ     X11,PUT
         J       SAY
SAID     LA      A3,PACKET
         SA      A5,MESSAGE,A3
         J       DONE
.
. ---- Numbers
.
. A0 in decimal: as short as can be; or right justified in A1 columns.
[PREFIX]EDECV$* LA,U A1,0
[PREFIX]EDECF$* ENTER
         DS      A0,VALUE
         LMA     A0,A0
         LA,U    A2,0                    . counts the characters
DIVIDE   DSL     A0,36
         DI,U    A0,10
         AA,U    A1,'0'
         SA      A1,DIGITS,A2
         AA,U    A2,1
         JNZ     A0,DIVIDE
         LA,U    A1,'-'
         SA      A1,DIGITS,A2
         TP      VALUE
         AA,U    A2,1
         LR      R1,A2
         LA      A5,VALUE+1
         ANA     A5,A2
PAD      JGD     A5,$+2
         J       SPELL
         LA,U    A0,' '
         LMJ     X11,PUT
         J       PAD
SPELL    JGD     R1,$+2
         J       DONE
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
         LA      A1,A2
         AA,U    A1,1
         SA      A1,COLUMN,A3
         JN      A2,0,X11
         LA,U    A1,0
         DI,U    A1,CHARS                . the word of the line, and the place in it
         TG,H1   A1,LINE,A3
         J       0,X11
         AA,H2   A1,LINE,A3
         MSI,U   A2,BITS
         LA      A3,0,A1
         LSSC    A3,BITS,A2
         LR,U    R2,MASK
         MLU     A3,A0
         SSC     A4,BITS,A2
         SA      A4,0,A1
         J       0,X11
