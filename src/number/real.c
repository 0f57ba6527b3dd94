// Floating-point arithmetic on 128-bit fractions. Each operation truncates; only the top TRUSTED_BITS are believed, so
// 0.1*10 equals 1, and a decimal number that lies exactly halfway is rounded as one.
#include "number/real.h"

#include "base/compiler.h"

enum { FRACTION_BITS = 128, TRUSTED_BITS = 108 };

static inline Real normalize(Wide fraction, int32_t exponent, bool negative)
{
    if (wide_is_zero(fraction))
        return (Real){{0, 0}, 0, false};
    const unsigned shift = FRACTION_BITS - wide_bit_length(fraction);
    return (Real){wide_left(fraction, shift), exponent - (int32_t)shift, negative};
}

// Rounds to `width` bits.
static inline Real shorten(Real a, unsigned width)
{
    const Wide top = wide_right(wide_add(wide_right(a.fraction, FRACTION_BITS - width - 1), wide_of(1)), 1);
    return normalize(top, a.exponent + FRACTION_BITS - (int32_t)width, a.negative);
}

Real real_of(Wide magnitude, bool negative)
{
    return normalize(magnitude, FRACTION_BITS, negative);
}

Real real_negate(Real a)
{
    a.negative = !a.negative && !real_is_zero(a);
    return a;
}

static int compare_magnitudes(Real a, Real b)
{
    if (real_is_zero(a) || real_is_zero(b) || a.exponent == b.exponent)
        return wide_compare(a.fraction, b.fraction);
    return a.exponent < b.exponent ? -1 : 1;
}

int real_compare(Real a, Real b)
{
    if (a.negative != b.negative)
        return a.negative ? -1 : 1;
    const int order = compare_magnitudes(shorten(a, TRUSTED_BITS), shorten(b, TRUSTED_BITS));
    return a.negative ? -order : order;
}

Real real_add(Real a, Real b)
{
    const bool a_is_larger = compare_magnitudes(a, b) >= 0;
    const Real large = a_is_larger ? a : b, small = a_is_larger ? b : a;
    if (real_is_zero(small))
        return large;
    if (real_compare(a, real_negate(b)) == 0)
        return real_of(wide_of(0), false);
    const Wide x = wide_right(large.fraction, 1);
    const Wide y = wide_right(small.fraction, (unsigned)(large.exponent - small.exponent) + 1);
    return normalize(a.negative == b.negative ? wide_add(x, y) : wide_subtract(x, y), large.exponent + 1,
                     large.negative);
}

Real real_multiply(Real a, Real b)
{
    Wide high;
    wide_multiply(a.fraction, b.fraction, &high);
    return normalize(high, a.exponent + b.exponent, a.negative != b.negative);
}

Real real_divide(Real a, Real b)
{
    // Halving both leaves room for a quotient of 1 or more.
    const Wide dividend = wide_right(a.fraction, 1), divisor = wide_left(wide_right(b.fraction, 1), 1);
    return normalize(wide_divide_fraction(dividend, divisor), a.exponent - b.exponent + 1, a.negative != b.negative);
}

// Exact while it fits 64 bits, and by squaring from there on.
static Real power_of(unsigned base, int64_t power)
{
    uint64_t whole = 1;
    int64_t rest = power;
    for (; rest > 0 && whole >> 59 == 0; rest--)
        whole *= base;
    if (rest == 0)
        return real_of(wide_of(whole), false);
    Real factor = real_of(wide_of(1), false), square = real_of(wide_of(base), false);
    for (rest = power; rest > 0; rest /= 2) {
        if (rest % 2)
            factor = real_multiply(factor, square);
        if (rest > 1)
            square = real_multiply(square, square);
    }
    return factor;
}

Real real_scale(Real a, unsigned base, int64_t power)
{
    const int64_t most = INT64_C(4) * REAL_EXPONENT_LIMIT;
    const Real factor = power_of(base, power > most || power < -most ? most : power < 0 ? -power : power);
    return power < 0 ? real_divide(a, factor) : real_multiply(a, factor);
}

bool real_in_range(Real a)
{
    return a.exponent >= -REAL_EXPONENT_LIMIT && a.exponent <= REAL_EXPONENT_LIMIT;
}

Wide real_round(Real a, unsigned width, int32_t *exponent)
{
    const Real rounded = shorten(width < TRUSTED_BITS ? shorten(a, TRUSTED_BITS) : a, width);
    *exponent = rounded.exponent;
    return wide_right(rounded.fraction, FRACTION_BITS - width);
}

// The last bits of a computed fraction are noise, and must not take it below an exact value.
static Real truncate_to(Real a, unsigned width)
{
    a = shorten(a, TRUSTED_BITS);
    a.fraction = wide_left(wide_right(a.fraction, FRACTION_BITS - width), FRACTION_BITS - width);
    return a;
}

bool real_pack(Real a, bool is_double, bool truncates, Int73 *packed)
{
    const unsigned width = is_double ? 60 : 27;
    const int32_t bias = is_double ? 1024 : 128;
    int32_t exponent;
    const Wide fraction = real_round(truncates ? truncate_to(a, width) : a, width, &exponent);
    *packed = int73_of(0);
    if (exponent < -bias || exponent >= bias)
        return false;
    const uint32_t characteristic = (uint32_t)(exponent + bias);
    if (!real_is_zero(a))
        *packed = int73_make(wide_or(wide_left(wide_of(characteristic), width), fraction), a.negative);
    return true;
}
