. What only version 2 holds: a long name, formulas and an absolute counter.
         $WRD 8
         $TWOS
         $NAMES 31
A_NAME_THAT_IS_WHOLE* + $**0377
         + A_NAME_THAT_IS_WHOLE*/-8
$(1)     $ORG 011100
         + 7
         END
