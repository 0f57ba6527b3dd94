// Multiplication and division of 128-bit integers.
#include "machine/wide.h"

#include <assert.h>

unsigned wide_bit_length(Wide a)
{
    uint64_t top = a.high ? a.high : a.low;
    unsigned length = a.high ? 64 : 0;
    for (unsigned step = 32; step > 0; step /= 2) {
        if (top >> step) {
            top >>= step;
            length += step;
        }
    }
    return length + (unsigned)top;
}

static Wide multiply_limbs(uint64_t a, uint64_t b)
{
    const uint64_t a0 = a & UINT32_MAX, a1 = a >> 32, b0 = b & UINT32_MAX, b1 = b >> 32;
    const Wide middle = wide_add(wide_of(a0 * b1), wide_of(a1 * b0));
    return wide_add((Wide){a1 * b1, a0 * b0}, wide_left(middle, 32));
}

Wide wide_multiply(Wide a, Wide b, Wide *high)
{
    const Wide low = multiply_limbs(a.low, b.low);
    const Wide first = wide_add(multiply_limbs(a.high, b.low), wide_of(low.high));
    const Wide second = wide_add(multiply_limbs(a.low, b.high), wide_of(first.low));
    *high = wide_add(multiply_limbs(a.high, b.high), wide_add(wide_of(first.high), wide_of(second.high)));
    return (Wide){second.low, low.low};
}

Wide wide_divide(Wide dividend, Wide divisor, Wide *remainder)
{
    if (!dividend.high && !divisor.high) {
        *remainder = wide_of(dividend.low % divisor.low);
        return wide_of(dividend.low / divisor.low);
    }
    Wide quotient = wide_of(0), rest = wide_of(0);
    for (unsigned bit = wide_bit_length(dividend); bit-- > 0;) {
        rest = wide_or(wide_left(rest, 1), wide_extract(dividend, bit, 1));
        quotient = wide_left(quotient, 1);
        if (wide_compare(rest, divisor) >= 0) {
            rest = wide_subtract(rest, divisor);
            quotient.low |= 1;
        }
    }
    *remainder = rest;
    return quotient;
}

// Long division in digits of 32 bits. The top digits give a guess that is at most two too large (Knuth, 4.3.1).
Wide wide_divide_fraction(Wide dividend, Wide divisor)
{
    assert(divisor.high >> 63 && wide_compare(dividend, divisor) < 0);
    Wide quotient = wide_of(0), rest = dividend;
    for (unsigned place = 0; place < 4; place++) {
        const uint64_t guess = rest.high / (divisor.high >> 32);
        uint64_t digit = guess > UINT32_MAX ? UINT32_MAX : guess;
        const Wide low = multiply_limbs(divisor.low, digit);
        const Wide high = wide_add(multiply_limbs(divisor.high, digit), wide_of(low.high));
        const Wide product = {high.low, low.low}, shifted = wide_left(rest, 32);
        // What the rest has above its 128 bits; that is below zero while the digit is too large.
        int64_t excess = (int64_t)(rest.high >> 32) - (int64_t)high.high - (wide_compare(shifted, product) < 0);
        for (rest = wide_subtract(shifted, product); excess < 0; digit--) {
            rest = wide_add(rest, divisor);
            excess += wide_compare(rest, divisor) < 0;
        }
        quotient = wide_or(wide_left(quotient, 32), wide_of(digit));
    }
    return quotient;
}
