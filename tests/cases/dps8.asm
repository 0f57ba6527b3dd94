@CASE each kind of tag
         $INCLUDE 'DPS8'
PTR      EQU 5
         LDQ 9,DL                       . => 000011_236007
         LDQ -1,PTR                     . => 777777_236015
         LDQ 1,qu* . indirect           . => 000001_236022
         LDQ 1,*PTR                     . => 000001_236075
         LDQ 1,ITS                      . => 000001_236043
         LDQ -2,,PR7                    . => 777776_236100
         LDQ *+1                        . => 000007_236000+$0
         LDQ *-*                        . => 000000_236000
         STCQ **,077                    . => 000000_752077
@CASE a family takes its register first
         $INCLUDE 'DPS8'
         STX X3,8                       . => 000010_743000
         INHIB ON
         SAR PR1,8,AU,2                 . => 200010_741701
         S4BDX 1,QL,AR4                 . => 400001_522606
@CASE literals
         $INCLUDE 'DPS8'
         LDA =A'ab',DU                  . => 141142_235003
         LDA =H'1',DL                   . => 012020_235007
         LDA =O17                       . => 000005_235000+$0
         LDA =15                        . => 000005_235000+$0
         DFLD =-1D0                     . => 0433000+$63 json"'even': true"
. => 017 001000_000000 0
@CASE repeats and multiword instructions
         $INCLUDE 'DPS8'
         RPL 2,TNZ,TOV                  . => 004241_500200
         MP3D (RL),(ID,X1),(PR),P,R     . => 500231_226440
         SZTL ,,5,F                     . => 405000_064400
         ADSC4 3,7,Q                    . => 000003_740006
         NDSC9 3,1,9,LS,-1              . => 000003_217711
         BDSC 3,AU,2,1                  . => 000003_410001
@CASE data
         $INCLUDE 'DPS8'
         DEC 09,-0.75,1.5B34,-1B0       . => 9 001200_000000 3 400000_000000
         OCT 10                         . => 8
         DEC 1D0                        . => 0 002400_000000 0
         BCI 'a-z'                      . => 215271_202020
         UASCI 'a{'                     . => 101173_040040
         VFD 30/1,12/-1,O30/7           . => 000000_000177 770000_000007
         VFD 1/1,72/1                   . => 400000_000000 0 400000_000000
         TALLYB 1,2,3                   . => 000001_000243
         IOTP 1,2                       . => 000001_010002
         ODD
         EVEN                           . => 000000_011003
@CASE each mistake is one error
         $INCLUDE 'DPS8'
         LDA 1,2,3,4                    . => !E "at most 3 subfields"
         LDA 1,X8                       . => !E "an index register"
         LDA 1.5                        . => !E
         LDX 8,1                        . => !E
         LDA =H'SEVENTH'                . => !E
         A6BD 0,DU,1                    . => !E
         RPTX 1,1                       . => !E "from X0"
         MLR (X1,X2)                    . => !E "one register"
         MLR ,,1,2                      . => !E
         TALLY 0,4097                   . => !E
         DEC 1B0                        . => !E
         VFD 6/64                       . => !T
         VFD 30/0,18/FAR                . => !E "crosses words"
         INHIB                          . => !E
         STQ 1,SC
         STAQ 1,SC                      . => !?
