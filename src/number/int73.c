// Arithmetic on 73-bit ones' complement integers.
#include "number/int73.h"

#include <stddef.h>

// An arithmetic result: a zero is plus zero.
static Int73 result(Wide magnitude, bool negative, bool *overflow)
{
    if (!wide_fits(magnitude, INT73_BITS))
        *overflow = true;
    Int73 made = int73_make(magnitude, negative);
    made.negative = negative && !int73_is_zero(made);
    return made;
}

Int73 int73_add(Int73 a, Int73 b, bool *overflow)
{
    const Wide x = int73_magnitude(a), y = int73_magnitude(b);
    if (a.negative == b.negative) {
        Int73 sum = result(wide_add(x, y), false, overflow);
        sum.negative = a.negative; // two minus zeros make a third
        return sum;
    }
    if (wide_compare(x, y) >= 0)
        return result(wide_subtract(x, y), a.negative, overflow);
    return result(wide_subtract(y, x), b.negative, overflow);
}

Int73 int73_multiply(Int73 a, Int73 b, bool *overflow)
{
    Wide high;
    const Wide low = wide_multiply(int73_magnitude(a), int73_magnitude(b), &high);
    if (!wide_is_zero(high))
        *overflow = true;
    return result(low, a.negative != b.negative, overflow);
}

Int73 int73_shift(Int73 a, int64_t count, bool *overflow)
{
    const Wide magnitude = int73_magnitude(a);
    const unsigned distance =
        count > INT73_BITS || count < -INT73_BITS ? INT73_BITS : (unsigned)(count < 0 ? -count : count);
    if (count < 0)
        return result(wide_right(magnitude, distance), a.negative, overflow);
    if (!wide_fits(magnitude, INT73_BITS - distance))
        *overflow = true;
    return result(wide_left(magnitude, distance), a.negative, overflow);
}

Int73 int73_divide(Int73 a, Int73 b, Int73 *remainder)
{
    bool never = false;
    Wide rest;
    const Wide quotient = wide_divide(int73_magnitude(a), int73_magnitude(b), &rest);
    *remainder = result(rest, a.negative, &never);
    return result(quotient, a.negative != b.negative, &never);
}

static Wide to_bits(Int73 a)
{
    return a.negative ? wide_not(int73_magnitude(a)) : int73_magnitude(a);
}

static Int73 from_bits(Wide bits)
{
    const bool negative = bits.high >> 63;
    return int73_make(negative ? wide_not(bits) : bits, negative);
}

Int73 int73_and(Int73 a, Int73 b)
{
    return from_bits(wide_and(to_bits(a), to_bits(b)));
}

Int73 int73_or(Int73 a, Int73 b)
{
    return from_bits(wide_or(to_bits(a), to_bits(b)));
}

Int73 int73_xor(Int73 a, Int73 b)
{
    return from_bits(wide_xor(to_bits(a), to_bits(b)));
}

static int sign_of(Int73 a)
{
    return int73_is_zero(a) ? 0 : a.negative ? -1 : 1;
}

int int73_compare(Int73 a, Int73 b)
{
    if (sign_of(a) != sign_of(b))
        return sign_of(a) < sign_of(b) ? -1 : 1;
    return sign_of(a) * wide_compare(int73_magnitude(a), int73_magnitude(b));
}

int64_t int73_clamp(Int73 a)
{
    const int64_t magnitude = wide_fits(int73_magnitude(a), 62) ? (int64_t)a.low : INT64_MAX / 2;
    return a.negative ? -magnitude : magnitude;
}

Digits int73_digits(Int73 a, unsigned base)
{
    Digits reversed, digits;
    size_t count = 0;
    for (Wide rest = int73_magnitude(a), digit; !wide_is_zero(rest);) {
        rest = wide_divide(rest, wide_of(base), &digit);
        reversed.text[count++] = "0123456789ABCDEF"[digit.low];
    }
    if (base != 10 || count == 0)
        reversed.text[count++] = '0';
    if (a.negative)
        reversed.text[count++] = '-';
    for (size_t i = 0; i < count; i++)
        digits.text[i] = reversed.text[count - 1 - i];
    digits.text[count] = '\0';
    return digits;
}
