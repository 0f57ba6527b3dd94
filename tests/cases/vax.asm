@CASE the general modes
         $INCLUDE 'VAX'
         CLRL R1                        . => #D451
         CLRL (R1)                      . => #D461
         CLRL -(SP)                     . => #D47E
         CLRL (AP)+                     . => #D48C
         CLRL @(FP)+                    . => #D49D
         CLRL @(R1)                     . => #D4B100
         CLRL 0(R1)                     . => #D461
         CLRL -128(R1)                  . => #D4A180
         CLRL @128(R1)                  . => #D4D18000
         CLRL 32768(R1)                 . => #D4E100800000
         CLRL L^1(R1){R2}               . => #D442E101000000
         CLRL @#^X200                   . => #D49F00020000
@CASE literals are short where they can be
         $INCLUDE 'VAX'
         TSTB #63                       . => #953F
         TSTB #64                       . => #958F40
         TSTW #-1                       . => #B58FFFFF
         TSTL I^#1                      . => #D58F01000000
         TSTL #LATER                    . => #D58F02000000
         TSTL S^#LATER                  . => #D502
         TSTF #0.5                      . => #5300
         TSTF #1                        . => #5308
         TSTD #120.0                    . => #733F
         TSTF #-1.0                     . => #538F80C00000
         TSTF #2.5E-1                   . => #538F803F0000
LATER    EQU 2
@CASE addresses are near only if they are known
         $INCLUDE 'VAX'
BACK     TSTL BACK                      . => #D5AFFD
         TSTL AHEAD                     . => #D5EF0D000000
         TSTL W^AHEAD                   . => #D5CF0900
         TSTL AHEAD(R1)                 . => #D5C11600
         BRB BACK                       . => #11ED
         BRW AHEAD                      . => #310000
AHEAD    BLKB 200
         TSTL @BACK                     . => @0:222 #D5DF1EFF
@CASE terms
         $INCLUDE 'VAX'
         BYTE ^X1f,^O17,^B101+1,^D10,'^',-1 . => #1F0F060A5EFF
         WORD ^A/AB/,^M<R0,R11,DV>,^M<> . => #4142 #0188 #0000
@CASE data
         $INCLUDE 'VAX'
         LONG 1                         . => #01000000
         QUAD -2                        . => #FEFFFFFFFFFFFFFF
         ADDRESS FAR+4                  . => 4+FAR 0 0 0
         ASCIZ 'a,b',<10>               . => #612C620A00
         ASCIC 'xy'                     . => #027879
         FLOAT 1.0,0                    . => #80400000 #00000000
         DOUBLE -0.1                    . => #CCBECCCCCCCCCDCC
         BLKW 2
         BLKL
         ENTRY SUB,^M<R2>               . => @0:48 #0400 json"{'name': 'SUB', 'value': 48"
@CASE registers pass through names and parameters
         $INCLUDE 'VAX'
COUNT    EQU R3
P*       PROC 1
AGAIN    MOVL P(1,2)(P(1,1)),P(1,1)
         BNEQ OUT
         BRB AGAIN
OUT
         END
         P COUNT,4                      . => #D0A30453 #1202 #11F8
@CASE each mistake is one error
         $INCLUDE 'VAX'
         MOVL R0,#1                     . => !E "cannot be a destination"
         MOVL *4(AP),R0                 . => !E "starts with @"
         MOVL R16,R0                    . => !E "expected a register"
         MOVL (5),R0                    . => !E
         MOVL R0                        . => !E "expected 2 operands, but found 1"
         RSB R0                         . => !E
         BRB FAR                        . => !E "out of reach"
         MOVAL R1,R2                    . => !E
         MOVL S^#64,R0                  . => !E
         MOVL (R1)+{R1},R0              . => !E
         MOVL R1{R2},R0                 . => !E
         MOVL (R1){PC},R0               . => !E
         MOVL B^128(R1),R0              . => !E
         MOVL #1.5,R0                   . => !E
         MOVL #^Q1,R0                   . => !E
         MOVB #256,R0                   . => !T
         ENTRY E,^M<R0>                 . => !E
         FLOAT 1E39                     . => !E
         LA 12,0                        . => !I
         BLKB 200
FAR
@CASE local labels lie between ordinary ones
         $INCLUDE 'VAX'
P*       PROC
10$      BRB 10$
         END
ONE      BRB 10$                        . => #1102
N        EQU 1
         P                              . => #11FE
10$      JMP 10$                        . => #17AFFD
         ENTRY TWO                      . => #0000
         BRB 10$                        . => #1100
10$
         WORD 10$-TWO                   . => #0400
@CASE a local label of another block is not seen
         $INCLUDE 'VAX'
1$       NOP
1$       NOP                            . => !D
NEXT     BRB 1$                         . => !E "local label 1$"
@CASE the terms are terms in any expression
         $INCLUDE 'VAX'
SAVED    EQU ^M<R2,R3>                  no period
SS$_OK   EQU ^X10+^C<^B11>+<1+2>*2
         WORD SAVED,SS$_OK,^A/;,/,^A"/" . => #0C00 #1200 #3B2C #2F00
         MOVL #^F1.0,R0                 . => #D08F8040000050
         CLRL <2*3>(R1)                 . => #D4A106
         PUSHR #^M<R0,;
               R1>                      . => #BB03
@CASE short names
         $INCLUDE 'VAX'
         ADDL R1,R2                     . => #C05152
         BICB #1,R1,R2                  . => #8B015152
         MULG R0,R2,R4                  . => #FD45505254
         MOVC #1,(R1),(R2)              . => #28016162
         POPL R3                        . => #D08E53
@CASE G and H floating point
         $INCLUDE 'VAX'
         MOVG #1.0,R0                   . => #FD500850
         G_FLOATING -1.5                . => #18C0000000000000
         H_FLOATING 0.1                 . => #FD3F9999999999999999999999999A99
         OCTA -2                        . => #FEFFFFFFFFFFFFFFFFFFFFFFFFFFFFFF
@CASE more data
         $INCLUDE 'VAX'
         ASCID 'HI',<10>                . => #03000E01 8+$0 0 0 0 #48490A
         ASCII 'A'                      . => #41
         ASCII
         BYTE 1{2},0{0},3               . => #010103
         PACKED -12,DIGITS              . => #012D
         PACKED 500                     . => #500C
         ALIGN LONG,DIGITS              . => #02
         ODD
         BLKA
         EVEN
         BLKF 2
         BYTE 9                         . => @0:34 #09
@CASE the habits of DEC's assembler are explained
         $INCLUDE 'VAX'
         MOVL 4(AP)[R2],R0              . => !M "write {R2}"
         BYTE 0[32]                     . => !M "write {32}"
         RET done                       . => !E "period"
         CLRL (R1)+ done                . => !E "needs its period"
         ASCIZ /text/                   . => !E "in apostrophes"
