. Another machine: a VAX-11 program that counts the primes below 1000 with a sieve.
.
.     masm sieve-vax.asm
.     masm-link --origin 0x1000 --format=bin sieve-vax.rb -o sieve.bin
.
. In simh's vax, `load -o sieve.bin 1000` and `run 1000` leave 168 in the image's last longword.
         $INCLUDE 'VAX'
LIMIT    EQU     1000
N        EQU     R2                              . a register may have another name
MULTIPLE EQU     R3
.
START    MOVAL   STACK,SP
         PUSHL   #LIMIT
         CALLS   #1,SIEVE
         MOVL    R0,ANSWER
         HALT
.
. SIEVE(limit) returns the number of primes below the limit.
         ENTRY   SIEVE,^M<R2,R3>
         CLRL    R0
         MOVL    #2,N
TRY      TSTB    STRUCK{N}
         BNEQ    NEXT
         INCL    R0
         MULL3   N,N,MULTIPLE
STRIKE   CMPL    MULTIPLE,4(AP)
         BGEQ    NEXT
         MOVB    #1,STRUCK{MULTIPLE}
         ADDL2   N,MULTIPLE
         BRB     STRIKE
NEXT     AOBLSS  4(AP),N,TRY
         RET
.
STRUCK   BLKB    LIMIT
         $ALIGN  4
         BLKL    32
STACK
ANSWER   LONG    0
         END     START
