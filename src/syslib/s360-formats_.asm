. System/360: the formats of instructions.
.
. The patterns of each operand. The holes of the first are 1 to 3, of the second 4 to 6, and of the third 7 and 8. Each
. has its register, displacement, address or literal first; then its base; then its index or its length. Hole 9 takes
. what would be a mistake.
R1$      $EQU    '%1'
R2$      $EQU    '%4'
R3$      $EQU    '%7'
DB1$     $EQU    '=&1 %1(%2) %1(&*9) (&2,&*9) %1'
DB2$     $EQU    '=&4 %4(%5) %4(&*9) (&5,&*9) %4'
DB3$     $EQU    '=&7 %7(%8) %7(&*9) (&8,&*9) %7'
DXB1$    $EQU    '=&1 %1(%3,%2) %1(,%2) %1(%3) %1(%3,) %1(&*9) (&2,&*9) %1'
DXB2$    $EQU    '=&4 %4(%6,%5) %4(,%5) %4(%6) %4(%6,) %4(&*9) (&5,&*9) %4'
.
. Every instruction is this macro. Its entry value is (1) the operation code, (2) the PROC that generates its format,
. (3) its length, (4) the patterns of its operands, (5) those as IBM writes them, (6) 1 if it stores.
P$       $MACRO  *1
MACHINE$* $NAME
*        $ALIGN  2,0
         $IF     $GP
M$       $EQU    $MATCH(P$(1),P$(0,0,4))
         M$(0)>M$(*9)->P$(0,0,2)!MISMATCH$
         $END
         $ENDF
K$       $DO     $INDEX(P$(1),EQUALS$)->$LP->0!3 , $DO $INDEX(P$(1,K$),EQUALS$)=1 , POOL$ K$
         $RES    P$(0,0,3)
         $END
.
. OP$(code,format) is an instruction. A flagged code stores into its storage operand, or into the first of two.
F$       $FUNC
OP$*     $NAME
         $END    $FN(MACHINE$,$L1(F$(1),F$(2,1),F$(2,2),F$(2,4),F$(2,3),F$(*1)))
.
MISMATCH$* $PROC *0
         $DO     P$(1)<>P$(0,0,4) , MISCOUNT$ +P$(0,0,4),+P$(1)
         $ERROR  'expected operands of the form ',P$(0,0,5),$INDEX(P$(0,0,5),'(')->', or with an address for D(B)'
         $RES    P$(0,0,3)
         $END
.
. The base and the displacement of each operand, in 16 bits. A leveler puts this text into a format as that is saved.
BD1$     $EQU    'M$(*2)->$FIT(M$(2),GENERAL$)*4096+$FIT(M$(1),OFFSET$)!IMPLICIT$(M$(1),1)'
BD2$     $EQU    'M$(*5)->$FIT(M$(5),GENERAL$)*4096+$FIT(M$(4),OFFSET$)!IMPLICIT$(M$(4),2)'
BD3$     $EQU    'M$(*8)->$FIT(M$(8),GENERAL$)*4096+$FIT(M$(7),OFFSET$)!IMPLICIT$(M$(7),3)'
.
. IMPLICIT$(address,operand) is the same from a USING.
F$       $FUNC
IMPLICIT$* $NAME
BEST$    $EQU    $BASE($INDEX(P$(1,F$(2)),EQUALS$)=1->LITERAL$(F$(2))(HOME$)!F$(1),USINGS$,OFFSET$)
         $END    BEST$->BEST$(1)*4096+BEST$(2)!UNCOVERED$(F$(1),P$(1,F$(2)))
.
. LENGTH$(l,range) is the length code of the operand that has this hole.
F$       $FUNC
LENGTH$* $NAME
         $END    M$(*F$(1))->$FIT(M$(F$(1)),F$(2))->M$(F$(1))-1!0!$FIT(OWNLENGTH$(F$(1)/3),F$(2))-1
F$       $FUNC
OWNLENGTH$* $NAME
         $END    $INDEX(P$(1,F$(1)),EQUALS$)=1->LITERAL$(F$(1))(FIRST$)!IMPLIED$(P$(1,F$(1)))
.
. A format is a PROC that generates its fields; and a list of that PROC, its length, and its operands in two notations.
RR$*     $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),GENERAL$),4,$FIT(M$(4),GENERAL$)
         $END
RR$      $EQU    $L1(/RR$,2,'R1,R2',$L1(R1$,R2$))
.
RRPAIR$* $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),PAIR$),4,$FIT(M$(4),GENERAL$)
         $END
RRPAIR$  $EQU    $L1(/RRPAIR$,2,'R1,R2',$L1(R1$,R2$))
.
RRPAIRS$* $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),PAIR$),4,$FIT(M$(4),PAIR$)
         $END
RRPAIRS$ $EQU    $L1(/RRPAIRS$,2,'R1,R2',$L1(R1$,R2$))
.
R$*      $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),GENERAL$),4,0
         $END
R$       $EQU    $L1(/R$,2,'R1',$L1(R1$))
.
I$*      $PROC   *0
         $GFORM  8,P$(0,0,1),8,$FIT(M$(1),BYTE$)
         $END
I$       $EQU    $L1(/I$,2,'I',$L1(R1$))
.
BRANCHR$* $PROC   *0
         $GFORM  12,P$(0,0,1),4,$FIT(M$(1),GENERAL$)
         $END
BRANCHR$ $EQU    $L1(/BRANCHR$,2,'R2',$L1(R1$))
.
RRE$*    $PROC   *0
         $GFORM  16,P$(0,0,1),8,0,4,$FIT(M$(1),GENERAL$),4,$FIT(M$(4),GENERAL$)
         $END
RRE$     $EQU    $L1(/RRE$,4,'R1,R2',$L1(R1$,R2$))
.
RE$*     $PROC   *0
         $GFORM  16,P$(0,0,1),8,0,4,$FIT(M$(1),GENERAL$),4,0
         $END
RE$      $EQU    $L1(/RE$,4,'R1',$L1(R1$))
.
RX$*     $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),GENERAL$),4,$FIT(M$(6),GENERAL$),16,[%1:BD2$]
         $END
RX$      $EQU    $L1(/RX$,4,'R1,D2(X2,B2)',$L1(R1$,DXB2$))
.
RXPAIR$* $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),PAIR$),4,$FIT(M$(6),GENERAL$),16,[%1:BD2$]
         $END
RXPAIR$  $EQU    $L1(/RXPAIR$,4,'R1,D2(X2,B2)',$L1(R1$,DXB2$))
.
BRANCH$* $PROC   *0
         $GFORM  12,P$(0,0,1),4,$FIT(M$(3),GENERAL$),16,[%1:BD1$]
         $END
BRANCH$  $EQU    $L1(/BRANCH$,4,'D2(X2,B2)',$L1(DXB1$))
.
RS$*     $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),GENERAL$),4,$FIT(M$(4),GENERAL$),16,[%1:BD3$]
         $END
RS$      $EQU    $L1(/RS$,4,'R1,R3,D2(B2)',$L1(R1$,R2$,DB3$))
.
RSPAIRS$* $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),PAIR$),4,$FIT(M$(4),PAIR$),16,[%1:BD3$]
         $END
RSPAIRS$ $EQU    $L1(/RSPAIRS$,4,'R1,R3,D2(B2)',$L1(R1$,R2$,DB3$))
.
SHIFT$*  $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),GENERAL$),4,0,16,[%1:BD2$]
         $END
SHIFT$   $EQU    $L1(/SHIFT$,4,'R1,D2(B2)',$L1(R1$,DB2$))
.
SHIFTPAIR$* $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(1),PAIR$),4,0,16,[%1:BD2$]
         $END
SHIFTPAIR$ $EQU    $L1(/SHIFTPAIR$,4,'R1,D2(B2)',$L1(R1$,DB2$))
.
S$*      $PROC   *0
         $GFORM  16,P$(0,0,1),16,[%1:BD1$]
         $END
S$       $EQU    $L1(/S$,4,'D2(B2)',$L1(DB1$))
.
NONE$*   $PROC   *0
         $GFORM  16,P$(0,0,1),16,0
         $END
NONE$    $EQU    $L1(/NONE$,4,'',$NODE)
.
SI$*     $PROC   *0
         $GFORM  8,P$(0,0,1),8,$FIT(M$(4),IMMEDIATE$),16,[%1:BD1$]
         $END
SI$      $EQU    $L1(/SI$,4,'D1(B1),I2',$L1(DB1$,R2$))
.
SS$*     $PROC   *0
         $GFORM  8,P$(0,0,1),8,LENGTH$(3,LONG$),16,[%1:BD1$],16,[%1:BD2$]
         $END
SS$      $EQU    $L1(/SS$,6,'D1(L,B1),D2(B2)',$L1(DXB1$,DB2$))
.
SS2$*    $PROC   *0
         $GFORM  8,P$(0,0,1),4,LENGTH$(3,SHORT$),4,LENGTH$(6,SHORT$),16,[%1:BD1$],16,[%1:BD2$]
         $END
SS2$     $EQU    $L1(/SS2$,6,'D1(L1,B1),D2(L2,B2)',$L1(DXB1$,DXB2$))
.
SSI$*    $PROC   *0
         $GFORM  8,P$(0,0,1),4,LENGTH$(3,SHORT$),4,$FIT(M$(7),GENERAL$),16,[%1:BD1$],16,[%1:BD2$]
         $END
SSI$     $EQU    $L1(/SSI$,6,'D1(L1,B1),D2(B2),I3',$L1(DXB1$,DB2$,R3$))
.
SSR$*    $PROC   *0
         $GFORM  8,P$(0,0,1),4,$FIT(M$(3),GENERAL$),4,$FIT(M$(7),GENERAL$),16,[%1:BD1$],16,[%1:BD2$]
         $END
SSR$     $EQU    $L1(/SSR$,6,'D1(R1,B1),D2(B2),R3',$L1(DXB1$,DB2$,R3$))
.
SSE$*    $PROC   *0
         $GFORM  16,P$(0,0,1),16,[%1:BD1$],16,[%1:BD2$]
         $END
SSE$     $EQU    $L1(/SSE$,6,'D1(B1),D2(B2)',$L1(DB1$,DB2$))
.
. CNOP byte,boundary fills with no-operations up to that byte of a word or a doubleword.
P$       $MACRO  *1
CNOP*    $NAME
M$       $EQU    $MATCH(P$(1),'%1,%2')
         $DO     M$(0)=0 , MISCOUNT$ 2,+P$(1)
WIDTH$   $EQU    $FIT(M$(2),$L1(4,8,'a word or a doubleword',4))
BYTE$    $EQU    $FIT(M$(1),$L1(0,WIDTH$-2,'an even byte',2))
*        $ALIGN  2,0
         KEEPALIGNED$ WIDTH$
         $DO     (BYTE$+WIDTH$-$AP($)///WIDTH$)///WIDTH$/2 , $GFORM 8,7,8,0
         $END
.
. CCW command,address,flags,count is a channel command word.
P$       $MACRO  *1
CCW*     $NAME
*        $ALIGN  8,0
         $DO     $LP=0->$LF(1)>0 , REMEMBER$ $LF(1)(0),8
M$       $EQU    $MATCH(P$(1),'%1,%2,%3,%4')
         $DO     M$(0)=0 , $ERROR 'expected a command, an address, flags and a count after CCW'
         $GFORM  8,$FIT(M$(1),BYTE$),24,M$(2),8,$FIT(M$(3),BYTE$),8,0,16,$FIT(M$(4),$L1(0,65535,'a count'))
         $END
