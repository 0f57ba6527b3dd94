// Arithmetic on pairs of words.
#include "sim/arithmetic.h"

Pair pair_add(Pair a, Pair b, Adder *adder)
{
    const Wide ones = wide_mask(PAIR_BITS), total = wide_add(pair_bits(a), pair_bits(b));
    const bool carry = wide_compare(total, ones) >= 0;
    const Pair sum = pair_of(carry ? wide_subtract(total, ones) : total);
    *adder = adder_with(carry, word_is_negative((a.high ^ sum.high) & (b.high ^ sum.high)));
    return sum;
}

Pair word_multiply(uint64_t a, uint64_t b)
{
    return pair_signed(pair_of(wide_product(word_magnitude(a), word_magnitude(b))), word_is_negative(a ^ b));
}

bool pair_divide(Pair dividend, uint64_t divisor, Pair *result)
{
    const Wide magnitude = pair_bits(pair_magnitude(dividend));
    const uint64_t by = word_magnitude(divisor);
    if (wide_right(magnitude, WORD_BITS - 1).low >= by)
        return false;
    Wide remainder;
    const Wide quotient = wide_divide(magnitude, wide_of(by), &remainder);
    *result = (Pair){word_signed(quotient.low, word_is_negative(dividend.high ^ divisor)),
                     word_signed(remainder.low, word_is_negative(dividend.high))};
    return true;
}

Pair pair_rotate_left(Pair a, unsigned count)
{
    count %= PAIR_BITS;
    return pair_of(wide_or(wide_left(pair_bits(a), count), wide_right(pair_bits(a), PAIR_BITS - count)));
}

Pair pair_shift_left(Pair a, unsigned count)
{
    return pair_of(wide_left(pair_bits(a), count));
}

Pair pair_shift_right(Pair a, unsigned count, bool keeps_sign)
{
    const bool fills = keeps_sign && word_is_negative(a.high);
    return pair_signed(pair_of(wide_right(pair_bits(pair_signed(a, fills)), count)), fills);
}
