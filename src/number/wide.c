// Multiplication and division of 128-bit integers.
#include "number/wide.h"

#include <assert.h>

Wide wide_multiply(Wide a, Wide b, Wide *high)
{
    const Wide low = wide_product(a.low, b.low);
    const Wide first = wide_add(wide_product(a.high, b.low), wide_of(low.high));
    const Wide second = wide_add(wide_product(a.low, b.high), wide_of(first.low));
    *high = wide_add(wide_product(a.high, b.high), wide_add(wide_of(first.high), wide_of(second.high)));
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

// dividend * 2^96 / digit, which has at most 128 bits.
static Wide divide_by_digit(uint64_t dividend, uint64_t digit)
{
    Wide quotient = wide_of(0);
    for (unsigned place = 0; place < 4; place++, dividend = dividend % digit << 32)
        quotient = wide_or(wide_left(quotient, 32), wide_of(dividend / digit));
    return quotient;
}

// Long division in digits of 32 bits. The top digits give a guess that is at most two too large (Knuth, 4.3.1).
Wide wide_divide_fraction(Wide dividend, Wide divisor)
{
    assert(divisor.high >> 63 && wide_compare(dividend, divisor) < 0);
    if (!(divisor.low | (divisor.high & UINT32_MAX) | dividend.low))
        return divide_by_digit(dividend.high, divisor.high >> 32);
    Wide quotient = wide_of(0), rest = dividend;
    for (unsigned place = 0; place < 4; place++) {
        const uint64_t guess = rest.high / (divisor.high >> 32);
        uint64_t digit = guess > UINT32_MAX ? UINT32_MAX : guess;
        const Wide low = wide_product(divisor.low, digit);
        const Wide high = wide_add(wide_product(divisor.high, digit), wide_of(low.high));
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
