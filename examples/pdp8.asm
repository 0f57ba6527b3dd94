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
SUM      TAD     *POINTER                . => 01404+$0
         ISZ     POINTER                 . => 02004+$0
         ISZ     COUNT                   . => 02005+$0
         JMP     SUM                     . => 05000+$0
POINTER  +       0100                    . => 0100
COUNT    +       010000-3                . => 07775
         END
