@CASE one instruction of each format
         $INCLUDE 'S360'
         LR 1,2                         . => #1812
         SPM 3                          . => #0430
         SVC 200                        . => #0AC8
         L 1,4095(2,3)                  . => #58123FFF
         L 1,8(,3)                      . => #58103008
         L 1,8(3)                       . => #58130008
         LA 1,10                        . => #4110000A
         STM 14,12,12(13)               . => #90ECD00C
         SLDL 2,32                      . => #8D200020
         MVI 1(2),255                   . => #92FF2001
         TS 0(1)                        . => #93001000
         MVC 1(256,2),3(4)              . => #D2FF20014003
         MVC 0(0,1),0(2)                . => #D20010002000
         AP 0(16,1),2(1,3)              . => #FAF010003002
         BE 4(,14)                      . => #4780E004
         BR 14                          . => #07FE
         NOPR 0                         . => #0700
@CASE those that GNU as lacks
         $INCLUDE 'S360'
         SSK 1,2                        . => #0812
         ISK 1,2                        . => #0912
         SIO 1(2)                       . => #9C002001
         TIO 1(2)                       . => #9D002001
         HIO 1(2)                       . => #9E002001
         TCH 1(2)                       . => #9F002001
         WRD 1(2),3                     . => #84032001
         RDD 1(2),3                     . => #85032001
@CASE terms
         $INCLUDE 'S360'
         CLI 0(1),C'a'                  . => #95811000
         CLI 0(1),C''''                 . => #957D1000
         CLI 0(1),C','                  . => #956B1000
         TM x'10'(B'11'),X'80'+1        . => #91813010
         LA 1,2*(3+4)                   . => #4110000E
@CASE the nearest USING wins, and the highest register among equals
         $INCLUDE 'S360'
TOP      USING TOP,3,4
         L 1,NEAR                       . => #58103010
         L 1,NEAR+4096(2)               . => #58124010
         USING TOP,9
         USING NEAR,5
         L 1,NEAR                       . => #58105000
         DROP 5
         L 1,NEAR                       . => #58109010
NEAR     DROP
         L 1,NEAR                       . => !E "no USING covers NEAR"
@CASE an asterisk is the location
         $INCLUDE 'S360'
         BALR 12,0                      . => #05C0
         USING *,12
         B *+8                          . => #47F0C008
         B *(3)                         . => #47F3C004
         LA 1,X'2'*3                    . => #41100006
         LA 1,4*(1+1)                   . => #41100008
         LA 1,TAIL-*                    . => #4110000E
         MVC *-2(1),*                   . => #D200C012C014
         DC A(*-TAIL)                   . => #FFFFFFFC
TAIL     CLI *,C'*'                     . => #955CC01E
         L 1,*TAIL                      . => !E
@CASE implied lengths
         $INCLUDE 'S360'
         USING $,12
         MVC RECORD,FIRST               . => #D209C01EC01E
         MVC FIRST+1,LAST               . => #D202C01FC021
         MVC LAST(2),FIRST              . => #D201C021C01E
         ZAP LAST,FIRST                 . => #F862C021C01E
         CLC 0(4,1),LAST                . => #D5031000C021
RECORD   DS 0CL10
FIRST    DS CL3
LAST     DS PL7
@CASE constants
         $INCLUDE 'S360'
         DC C'Az 9',CL3'A',CL1'BC',C'&&''' . => #C1A940F9 #C14040 #C2 #507D
         DC X'1,ABC',XL2'5',B'1,100000001' . => #01 #0ABC #0005 #01 #0101
         DC H'-2'                       . => #FFFE
         DC 2F'010'                     . => #0000000A0000000A
         DC FL1'-128',AL3(1+1)          . => #80 #000002
         DC P'-12',PL3'+1.5',Z'12',ZL3'-7' . => #012D #00015C #F1C2 #F0F0D7
         DC E'1,-0.5,100,0'             . => #0000 #41100000 #C0800000 #42640000 #00000000
         DC D'0.1'                      . => #00000000 #401999999999999A
         DC E'0.99999999'               . => #41100000
         DC (1+1)X'FF'                  . => #FFFF
@CASE addresses
         $INCLUDE 'S360'
         DC X'01'                       . => #01
SELF     DC A(SELF+1),V(FAR)            . => 0 0 0 0+$0 0 0 5 0+FAR 0 0 0 json"'alignment': 4"
@CASE storage, and alignment of instructions
         $INCLUDE 'S360'
         DS C
         LR 1,1                         . => @0:1 #00 #1811
         DS 0D,2F,XL3
         DC X'01'                       . => @0:19 #01
         CNOP 2,8                       . => #070007000700
         CNOP 2,4
@CASE literals are shared, and ordered by size
         $INCLUDE 'S360'
         USING $,12
         LH 1,=H'1'                     . => #4810C024
         L 1,=F'2'                      . => #5810C020
         L 1,=F'2'                      . => #5810C020
         CLC 0(1,1),=C'A'               . => #D5001000C026
         LD 0,=D'1'                     . => #6800C018
         LTORG                          . => @0:24 #4110000000000000 #00000002 #0001 #C1
         L 1,=F'2'                      . => #00 #5810C030
         LTORG                          . => @0:48 #00000002
@CASE a user's two-pass PROC changes the state once
         $INCLUDE 'S360'
P*       PROC 1
         USING $,3
         L 1,=A(LOCAL)
LOCAL    L 2,P(1,1)
         L 2,P(1,1)(4,5)
         LTORG
         DROP 3
         END
         P 8                            . => #58103010 #58200008 #58245008 #00000004
         P 9                            . => #5810300C #58200009 #58245009 #00000018
@CASE a user's names are not the library's
         $INCLUDE 'S360'
TEXT     EQU 1
P        EQU 2
K        EQU 3
L        L TEXT,P(K,K)                  . => #58133002
         DC A(L)                        . => #00000000
@CASE the cross reference has the user's names
@OPTIONS Y
         $INCLUDE 'S360'
R        EQU 1
         LR R,R                         . => #1811 list"defined 3; used 4" nolist"GENERAL$" nolist"BALR"
@CASE each mistake is one error
         $INCLUDE 'S360'
         LR 1,16                        . => !E "0 to 15, but found 16"
         LR R1,R2                       . => !E "R1, which is not defined"
         MR 1,2                         . => !E "even"
         L 1,TOTAL                      . => !E "no USING covers TOTAL"
         USING $,12
         L 1,4096(,1)                   . => !E
         L 1,0(1,2,3)                   . => !E
         L 1,(1,2)                      . => !E
         L 1,                           . => !E
         LR 1                           . => !E "expected 2 operands, but found 1"
         LR 1,2,3                       . => !E
         ST 1,=F'1'                     . => !E "cannot be stored into"
         MVC =C'A',TOTAL                . => !E
         MVC 0(257,1),0(2)              . => !E
         MVC 5,0(2)                     . => !E "length"
         L 1,X'G'                       . => !E
         L 1,1+/                        . => !E
         LX 1,2                         . => !I
         DC Q'1'                        . => !E
         DC F                           . => !E
         DC H'32768'                    . => !E
         DC E'1E99'                     . => !E
         DC P'1A'                       . => !E
         CNOP 1,4                       . => !E
         USING $,0                      . => !E
         MVCL 2,3                       . => !E "even"
         ORG LATER                      . => !E "defined after it"
         ENTRY NONE                     . => !E
         PRINT ALL                      . => !E
         DC S(TOTAL+4096)               . => !E "no USING" no"<system>"
LATER
TOTAL    DS F
@CASE the terms are terms in any expression
         $INCLUDE 'S360'
MSG      DC C'HELLO'                    . => #C8C5D3D3D6
N        EQU *-MSG
AHEAD    $EQU *+8                       the comment needs no period
HERE     EQU *
MASK     EQU X'10'++B'1'
P*       PROC *
         DC AL1(P(1,1),P(1,2)-MSG)
         END
         IF C'A'=X'C1'
         DC AL1(N,AHEAD-MSG,HERE-MSG,MASK,L'MSG) . => #050D051105
         ENDF
         P L'MSG+1,*+1                  . => #060B
         MVC 0(L'MSG,1),0(2)            . => #D20410002000
         CLI L'MSG(1),C','              . => #956B1005
A_B      EQU 3
         LR A_B,A_B                     . => #1833
@CASE each address has its own location
         $INCLUDE 'S360'
T        DC 3AL1(*-T),AL1(*-T,$-T)      . => #000102 #0304
         DC 2Y(*-T)                     . => #00 #0006 #0008
@CASE System/370
         $INCLUDE 'S360'
         USING *,12
         MVCL 2,4                       . => #0E24
         ICM 1,B'0111',8(2)             . => #BF172008
         SRP 0(4,1),62,5                . => #F0351000003E
         STCK 16(3)                     . => #B2053010
         PTLB                           . => #B20D0000
         SIOF 1(2)                      . => #9C012001
HERE     DC S(HERE,4(5))                . => #C018 #5004
         CCW 2,256,X'20',80             . => #00000000 #0200010020000050
@CASE literals with no LTORG go to the end of the first section
         $INCLUDE 'S360'
MAIN     CSECT
         USING MAIN,15
         L 1,=F'7'                      . => #5810F010
         DS 6C
         ORG MAIN+4
         BR 14                          . => #07FE
OTHER    CSECT
         DC X'01'                       . => @1:0 #01
         END                            . => @0:16 #00000007
@CASE sections, and their resumption
         $INCLUDE 'S360'
MAIN     START 0
         ENTRY SECOND,MAIN              . => json"'name': 'SECOND', 'value': 4" json"'name': 'MAIN'"
         EXTRN FAR
         USING RECORD,3
         L 1,FIELD                      . => #58103004
RECORD   DSECT
         DS F
FIELD    DS F                           . => json"'diagnostic': true"
SHARED   COM
         DS F                           . => json"'common': 'SHARED'"
MAIN     CSECT
SECOND   DC A(FIELD-RECORD)             . => @0:4 #00000004
@CASE ORG goes back, and on again
         $INCLUDE 'S360'
T        DC 4X'00'                      . => #00000000
         ORG T+1
         DC X'FF'                       . => @0:1 #FF
         ORG ,
         DC X'01'                       . => @0:4 #01
@CASE the listing's directives
@OPTIONS C
         $INCLUDE 'S360'
DECK     TITLE 'A HEADING'
         PRINT OFF,NOGEN
         LR 9,9                         . => #1899 nolist"LR 9,9"
         PRINT ON
         SPACE 2
         EJECT
DECK     LR 8,8                         . => #1888 list"LR 8,8"
@CASE long names, and a label that looks like a card
         $INCLUDE 'S360'
         DC V(LONG_EXTERNAL_1)
         DC V(LONG_EXTERNAL_2)          . => json"LONG_EXTERNAL_2"
@SAVE STM 14,12,12(13)                  . => !E
@CASE long names at one place keep their own lengths
         $INCLUDE 'S360'
         USING *,12
         MVC RECORD_HEADER_ALL,0(1)     . => #D213C00C1000
         MVC RECORD_HEADER_KEY,0(1)     . => #D203C00C1000
RECORD_HEADER_ALL DS 0CL20
RECORD_HEADER_KEY DS CL4
