. A program that runs at assembly time: it generates a table of the primes below 30, and no instruction.
F        FUNC                            . 1 if its argument is prime
PRIME*   NAME
D        DO      2,F(1)-1 , DO F(1)///D=0 , END 0
         END     1
.
N        REPEAT  2,30
         DO      PRIME(N) , + N
         ENDR                            . gives 2, 3, 5, 7, 11, 13, 17, 19, 23, 29
         END
