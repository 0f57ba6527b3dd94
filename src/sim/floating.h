// The floating point of the 1100's instructions. It truncates and has no guard bit, where the assembler's, in
// machine/real.h, rounds.
#ifndef SIM_FLOATING_H
#define SIM_FLOATING_H

#include "sim/arithmetic.h"

typedef enum { PRECISION_SINGLE, PRECISION_DOUBLE } Precision;

// The value is fraction * 2^(characteristic - bias - the fraction's bits).
typedef struct {
    uint64_t fraction;
    int32_t characteristic;
    bool is_negative;
} Float;

typedef enum { FLOAT_DONE, FLOAT_UNDERFLOW, FLOAT_OVERFLOW, FLOAT_DIVIDE_FAULT } FloatStatus;

// Unless it is FLOAT_DONE, the words are +0.
typedef struct {
    Pair words; // a double; or a single and its residue
    FloatStatus status;
} FloatResult;

// A single is the high word of its pair.
Float float_unpack(Pair words, Precision precision);
unsigned float_fraction_bits(Precision precision);
// The nearest number of the host, for showing it.
double float_approximate(Float a, Precision precision);

FloatResult float_add(Float a, Float b, Precision precision);
FloatResult float_multiply(Float a, Float b, Precision precision);
FloatResult float_divide(Float a, Float b, Precision precision);
// Normalizes a magnitude of any length.
FloatResult float_compose(Wide magnitude, int32_t characteristic, bool is_negative, Precision precision);
// From the other precision to this one, without normalizing.
FloatResult float_convert(Float a, Precision precision);

#endif
