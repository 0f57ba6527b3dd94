// MASM's integers: 72 bits and a sign, in ones' complement (1.5.1.1.1). They are kept as sign and magnitude, which has
// the same values, minus zero included.
#ifndef NUMBER_INT73_H
#define NUMBER_INT73_H

#include "number/wide.h"

enum { INT73_BITS = 72, WORD_BITS = 36 };
#define WORD_MASK ((UINT64_C(1) << WORD_BITS) - 1)

typedef struct {
    uint64_t low;
    uint32_t high; // bits 64 to 71
    bool negative;
} Int73;

// How a field holds a number. With neither bit it holds any magnitude that fits, in ones' complement.
// With CODING_WRAPS the linker's sum is one of 32 bits.
typedef enum { CODING_ONES = 0, CODING_TWOS = 1, CODING_SIGNED = 2, CODING_WRAPS = 4 } Coding;

typedef struct {
    char text[32];
} Digits;

static inline Int73 int73_of(int64_t value)
{
    return (Int73){value < 0 ? 0 - (uint64_t)value : (uint64_t)value, 0, value < 0};
}

// Keeps the low 72 bits of the magnitude.
static inline Int73 int73_make(Wide magnitude, bool negative)
{
    return (Int73){magnitude.low, (uint32_t)(magnitude.high & 0xFF), negative};
}

static inline Wide int73_magnitude(Int73 a)
{
    return (Wide){a.high, a.low};
}

// Bits 36 to 71 of the magnitude.
static inline uint64_t int73_high_half(Int73 a)
{
    return wide_right(int73_magnitude(a), WORD_BITS).low;
}

static inline Int73 int73_of_halves(uint64_t high, uint64_t low, bool negative)
{
    return int73_make(wide_or(wide_left(wide_of(high), WORD_BITS), wide_of(low)), negative);
}

static inline bool int73_is_zero(Int73 a)
{
    return !(a.low | a.high);
}

static inline Int73 int73_negate(Int73 a)
{
    return (Int73){a.low, a.high, !a.negative};
}

// The low `width` bits of the number as a field holds it.
static inline Wide int73_encode(Int73 a, unsigned width, Coding coding)
{
    Wide bits = int73_magnitude(a);
    if (a.negative)
        bits = wide_add(wide_not(bits), wide_of(coding & CODING_TWOS ? 1 : 0));
    return wide_and(bits, wide_mask(width));
}

// Whether it is not negative, and has no more than `width` bits, or 63.
static inline bool int73_is_short(Int73 a, unsigned width)
{
    return !a.negative && !a.high && !(a.low >> (width < 63 ? width : 63));
}

// As int73_encode, for the low 64 bits.
static inline uint64_t int73_encode_low(Int73 a, Coding coding)
{
    return a.negative ? ~a.low + (coding & CODING_TWOS ? 1 : 0) : a.low;
}

static inline bool int73_fits(Int73 a, unsigned width, Coding coding)
{
    const Wide magnitude = int73_magnitude(a);
    if (coding & CODING_TWOS && a.negative && !int73_is_zero(a))
        return wide_fits(wide_subtract(magnitude, wide_of(1)), width - 1);
    return wide_fits(magnitude, coding & CODING_SIGNED ? width - 1 : width);
}

// These set *overflow when the true result needs more than 72 bits, and otherwise leave it alone.
Int73 int73_add(Int73 a, Int73 b, bool *overflow);
Int73 int73_multiply(Int73 a, Int73 b, bool *overflow);
Int73 int73_shift(Int73 a, int64_t count, bool *overflow);
// Rounds toward zero. The divisor is not zero.
Int73 int73_divide(Int73 a, Int73 b, Int73 *remainder);
Int73 int73_and(Int73 a, Int73 b);
Int73 int73_or(Int73 a, Int73 b);
Int73 int73_xor(Int73 a, Int73 b);
// Minus zero equals zero.
int int73_compare(Int73 a, Int73 b);
// Beyond 62 bits, the nearest number of that size.
int64_t int73_clamp(Int73 a);
// In base 8, 10 or 16, with a minus sign if need be. Outside base 10 it starts with 0, as in a source.
Digits int73_digits(Int73 a, unsigned base);

#endif
