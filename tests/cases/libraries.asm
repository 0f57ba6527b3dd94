@CASE a library comes before the source's folder, and that before the system
         WHO                            . => 1
         AXR$                           . => 3
@FILE near.proc
WHO*     PROC
         + 2
         END
AXR$*    PROC
         + 3
         END
@FILE lib/far.proc
WHO*     PROC
         + 1
         END
@CASE the program's own PROC comes first
WHO*     PROC
         + 0
         END
         OTHER                          . => 5
         WHO                            . => 0
@FILE lib/both.proc
P        PROC
OTHER*   NAME 5
WHO*     NAME 1
         + P(0,0)
         END
@CASE a function is found in a library too
         + TWICE(4)                     . => 8
@FILE twice.proc
TWICE*   FUNC
         END 2*TWICE(1)
@CASE definitions come from DEF to the next PROC, once
         + $DEFINED('ONCE')             . => 0
         KIT                            . => !?
         KIT
         + ONCE,A1,STRAY                . => 0001_0015_0000+STRAY "ignored"
. => "kit.proc:7"
@FILE kit.proc
         DEF
         AXR$
ONCE     EQU $DEFINED('ONCE')->2!1
KIT*     PROC
         END
.
STRAY    EQU 1
@CASE an error in a library shows both places
         BAD                            . => !T "bad.proc:2:14: note: in the library element"
@FILE bad.proc
         DEF
X        EQU 1/0
BAD*     PROC
         END
@CASE a library's definitions generate no words
         BAD                            . => !I
@FILE bad.proc
         DEF
         + 1
BAD*     PROC
         END
@CASE a library's modes take effect where it is first used
         + 'A'                          . => 6
         KIT
         + 'A'                          . => 0101
@FILE kit.proc
         DEF
         ASCII
KIT*     PROC
         END
@CASE a deleted PROC is searched for again
         P                              . => 1
P        DELETE
         P                              . => 1
@FILE p.proc
P*       PROC
         + 1
         END
@CASE a program's label replaces a register's name
         AXR$
         + U                            . => 1+$0
U        + H1                           . => 2
@CASE a few instructions always give way
         INC 5                          . => 1
         SZ 5                           . => 05_00_00_00_0_000005
@FILE x.proc
P        PROC
INC*     NAME
SZ*      NAME
         + 1
         END
@CASE with the M option they all do, and directives too
@OPTIONS M
         SZ 5                           . => 1
         RES 5                          . => 1
         $RES 1
         J 0                            . => @0:3 74_04_00_00_0_000000
@FILE x.proc
P        PROC
SZ*      NAME
RES*     NAME
         + 1
         END
@CASE an unknown operation names the places searched
         MISSING                        . => !I "lib/, ./ and the system library"
@CASE an included source is read in place
@OPTIONS C O
         INCLUDE 'Part'                 . => 1 2 list"1+ INNER"
         + INNER                        . => 0+$0
         INCLUDE 'part/old'             . => !D
@FILE part.asm
INNER    + 1
         + 2
@CASE the order of the endings
         INCLUDE 'A'                    . => 1
         INCLUDE 'SUB/B'                . => 3
@FILE a.asm
         + 2
@FILE a
         + 1
@FILE sub/b.asm
         + 3
@CASE a missing element
         INCLUDE 'NONE'                 . => !E "NONE.om, NONE and NONE.asm in lib/, ./ and the system library"
         INCLUDE 5                      . => !V
         INCLUDE 'BAD'                  . => !E "bad.om: it is not an element"
@FILE bad.om
text
@CASE a definition source keeps every kind of value
         INCLUDE 'DEFS'
         + BIG                          . => -1 -0
         + REAL                         . => 200160_000000 0
         TEXT                           . => 060705_050505
         + CODED,LOWER                  . => 000077_000141
         GEN RING(1)==RING,RING(2)==RING(3),RING(2,*1) . => 0001_0001_0001
         LA 12,FIELD                    . => 10_00_00_02_0_000001+EXT
         + PLACE                        . => 3+$5
         HALVES 1,2                     . => 000001_000002
         LOAD 12,LENGTH('ABC')          . => 10_00_00_00_0_000003
N        SET 6
         COUNT 2                        . => 2 1
         + SQUARE(N),PRIVATE            . => 000044_000000+PRIVATE
         + 0,POOL(1)                    . => 0+$5 1
@FILE defs.asm
         DEF
PRIVATE  EQU 1
P        PROC *1
COUNT**  NAME
K        EQU P(1,1)
AGAIN    NAME
         + K
K        EQU K-1
         K->GO AGAIN
         END
SQUARE** FUNC
         END SQUARE(1)*SQUARE(1)
         LEVEL 0,1,0
BIG      EQU -1*/36
REAL     EQU 1.5D
TEXT     EQU 'AB'
RING     EQU $NODE
RING(1)  EQU RING
RING(2)  EQU $L1(*4)
RING(3)  EQU RING(2)
FIELD    EQUF EXT+1,2
PLACE    EQU $LCB(5)+3
HALVES   FORM 18,18
LOAD     EQU /LA
SET      EQU /EQU
LENGTH   EQU /$SL
$(5),POOL LIT
         ASCII
LOWER    EQU 'a'
         CHAR 'A',077
CODED    EQU 'A'
         END
@CASE definition mode generates nothing
         + 1                            . => !I
         DEF
X        EQU (1)                        . => !I
@CASE an error in a definition source leads there
         INCLUDE 'DEFS'                 . => !T "defs.asm:2:14: note: in the included file"
@FILE defs.asm
         DEF
X*       EQU 1/0
         END
@CASE an omnibus replaces an instruction, but not a label
         + SIZE                         . => 2+$0
         INCLUDE 'DEFS'
         LA 12,SIZE                     . => 2+$0
SIZE
@FILE defs.asm
         DEF
SIZE*    EQU 9
LA**     PROC
         + LA(1,2)
         END
         END
@CASE corrections insert and replace
@OPTIONS C V
         + 1                            . => 0 1
         + 2                            . => 20 21
         + 3
         + 4                            . => 4 list"-3,4" list"   6    5 "
@FILE corrections
         + 0
-3,4
         + 20
         + 21
@CASE corrections out of order
         + 1
         + 2                            . => "corrections:2:1: error: the correction of line 1 is out of order"
. => "corrections:3:1" "has only 3 lines" "corrections:4:1: error: expected a correction line"
@FILE corrections
-2
-1,1
-9
-2x
