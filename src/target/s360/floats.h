// Hexadecimal floating point.
#ifndef TARGET_S360_FLOATS_H
#define TARGET_S360_FLOATS_H

#include "number/real.h"

enum { S360_LONGEST_FLOAT = 16 };

// Fills S360_LONGEST_FLOAT bytes with a number of `bits` bits, rounded there, whose fraction starts with `scale` zero
// digits. False if the number is out of range, or no digit of it is left.
bool s360_float_pack(Real number, unsigned bits, unsigned scale, uint8_t *bytes);

#endif
