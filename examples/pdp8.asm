. Teaching the assembler another machine takes a word size, a form and a PROC. This is the PDP-8, on page zero.
         WRD     12
MEMORY   FORM    3,1,1,7                 . operation, indirect, current page, address
P        PROC    1,1
AND*     NAME    0
TAD*     NAME    1
ISZ*     NAME    2
DCA*     NAME    3
JMS*     NAME    4
JMP*     NAME    5
         MEMORY  P(0,0),P(1,*1),0,P(1,1) . a star makes the address indirect
         END
.
SUM      TAD     *POINTER                . gives 01404 + counter 0
         ISZ     POINTER                 . gives 02004 + counter 0
         ISZ     COUNT                   . gives 02005 + counter 0
         JMP     SUM                     . gives 05000 + counter 0
POINTER  +       0100                    . gives 0100
COUNT    +       010000-3                . gives 07775
         END
