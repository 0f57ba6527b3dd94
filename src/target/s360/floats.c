// Packs floating-point numbers.
#include "target/s360/floats.h"

#include <string.h>

enum { EXCESS = 64, LARGEST_EXPONENT = 127, SIGN = 0x80, HALF_DIGITS = 14, HALF_BYTES = 8, ALL_FRACTION_BITS = 112 };

// Each half of a number starts with a byte that is no part of the fraction.
static unsigned fraction_bits(unsigned bits)
{
    if (bits <= 64)
        return bits > 8 ? bits - 8 : 0;
    return bits > 72 ? bits - 16 : 56;
}

bool s360_float_pack(Real number, unsigned bits, unsigned scale, uint8_t *bytes)
{
    const unsigned width = fraction_bits(bits), sign = number.negative ? SIGN : 0;
    memset(bytes, 0, S360_LONGEST_FLOAT);
    if (real_is_zero(number))
        return true;
    const unsigned zeros = (unsigned)-number.exponent % 4 + 4 * scale;
    int64_t exponent = ((int64_t)number.exponent + zeros) / 4 + EXCESS;
    if (zeros >= width)
        return false;
    Wide fraction = wide_right(wide_add(wide_right(number.fraction, 127 - width + zeros), wide_of(1)), 1);
    if (!wide_is_zero(wide_right(fraction, width - 4 * scale))) {
        fraction = wide_right(fraction, 4);
        exponent++;
    }
    if (exponent < 0 || exponent > LARGEST_EXPONENT)
        return false;
    fraction = wide_left(fraction, ALL_FRACTION_BITS - width);
    for (unsigned i = 0; i < HALF_DIGITS; i++)
        bytes[i + 1 + i / (HALF_BYTES - 1)] = (uint8_t)wide_right(fraction, ALL_FRACTION_BITS - 8 * (i + 1)).low;
    bytes[0] = (uint8_t)(sign | (unsigned)exponent);
    bytes[HALF_BYTES] = (uint8_t)(sign | ((unsigned)(exponent - HALF_DIGITS) & LARGEST_EXPONENT));
    return true;
}
