@CASE entry points
LOW*     EQU -4
$(2)     + 0                            . => 0
HIGH*    + 0                            . => 0
TEXT*    EQU 'NO'
P**      PROC
         END
         END HIGH
. => json"{'name': 'LOW', 'value': -4, 'value_digits': '-4', 'counter': null}" json"{'name': 'HIGH', 'value': 1, 'value_digits': '1', 'counter': 2}"
. => json"'start': {'counter': 2, 'address': 1}" json"{'name': 'TEXT', 'value': 1236,"
@CASE a label that hides an entry point
TWICE*   J TWICE                        . => 74_04_00_00_0_000001+$0
TWICE    J 0                            . => 74_04_00_00_0_000000 !? "hides the entry point" "main.asm:1:1: note"
SAME*
SAME     J 0                            . => 74_04_00_00_0_000000
INNER    J 0                            . => 74_04_00_00_0_000000
INNER*   EQU INNER+1
@CASE what cannot be an entry point
A*       EQU EXT                        . => !R
B*       EQU $+$                        . => !R
. => json"'entries': []"
@CASE what cannot be a start address
         END NOWHERE                    . => !R "NOWHERE is not defined"
@CASE only externals that reach a word are listed
X        EQU UNUSED
         + USED+GONE-GONE               . => 0+USED json"'externals': ['USED']"
@CASE a counter that is only referred to is listed
         + $(7)                         . => 0+$7 json"{'number': 7, 'size': 0"
@CASE undefined names can be warnings, with a suggestion
@OPTIONS warn
COUNTER  + CONUTER                      . => 0+CONUTER !U "warning:" "did you mean COUNTER?"
@CASE or errors
@OPTIONS error
         $IMPORT 'FINE'
         + FINE,BAD                     . => !U "error: BAD"
@CASE mode settings replace each other
         INFO 1 3
         INFO 1,5
         INFO 1 030
         INFO 1 2
. => json"'sensitivity': 'third', 'fault_mode': 'compatibility'"
@CASE the groups of counters
         INFO 2 'BLK',2,5
         INFO 2 'BLK',2,3
         INFO 4 4
         INFO 7 6
         INFO 8 8
         INFO 3 100
         INFO 3 50
K        DO 2,8,2 ,$(K) RES 1
. => json"'common': 'BLK', 'minimum': 5" json"'common': 'BLANK$COMMON'" json"'even': true" json"'diagnostic': true"
. => json"'minimum_d_bank': 100"
@CASE names that are no symbols
ODD      INFO 5 'a-b'
         + ODD+1                        . => 1+A-B
         INFO 6 'X/Y',1
         INFO 6 'X/Y',2                 . => json"[~  {'name': 'X/Y', 'value': 2, 'value_digits': '2', 'counter': null}]"
@CASE faults of INFO
         INFO 13 1                      . => !T
         INFO 2                         . => !E
         INFO 2 'A B',2                 . => !E
         INFO 2 'A',2
         INFO 2 'A',4                   . => !E
         INFO 2 'B',2                   . => !E
         INFO 8 2                       . => !E
         INFO 2 5,6                     . => !V
X        INFO 5 'THIRTEENCHARS'         . => !T
Y        INFO 5 '@@@@@@A'               . => !E
         INFO 5 'Z'                     . => !E
         INFO 6 'Z'                     . => !E
         INFO 6 'Z',EXT                 . => !R
         INFO 1 01000                   . => !T
