// Floating point in software (1.5.1.1.5), so that every host gives the same bits.
#ifndef NUMBER_REAL_H
#define NUMBER_REAL_H

#include "number/int73.h"

// An exponent beyond this is out of range even between operators. Far more than any word format holds.
enum { REAL_EXPONENT_LIMIT = 1 << 20 };
enum { REAL_WIDEST = 116 }; // of a rounded fraction

// The number is fraction / 2^128 * 2^exponent. The fraction's top bit is set, except in zero, which is all zeros.
typedef struct {
    Wide fraction;
    int32_t exponent;
    bool negative;
} Real;

Real real_of(Wide magnitude, bool negative);
Real real_negate(Real a);
Real real_add(Real a, Real b);
Real real_multiply(Real a, Real b);
// The divisor is not zero.
Real real_divide(Real a, Real b);
// Multiplies by base^power. A power that is far too large gives a result that is not real_in_range.
Real real_scale(Real a, unsigned base, int64_t power);
int real_compare(Real a, Real b);
bool real_in_range(Real a);
// The fraction rounded to nearest at `width` bits (REAL_WIDEST at most), a half away from zero, with its exponent.
Wide real_round(Real a, unsigned width, int32_t *exponent);
// The 1100's single or double format, as the integer with those bits. False if the number is out of range.
// The fraction is rounded to nearest, or else truncated.
bool real_pack(Real a, bool is_double, bool truncates, Int73 *packed);

static inline bool real_is_zero(Real a)
{
    return wide_is_zero(a.fraction);
}

#endif
