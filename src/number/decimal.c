// Converts by way of a long integer.
#include "number/decimal.h"

#include "base/text.h"
#include "base/vector.h"

enum { LIMB_BITS = 32, LARGEST_POWER = 6000, MOST_DIGITS = 12000 };

// The lowest limb first.
typedef VECTOR(uint32_t) Limbs;

static const char *skip_digits(const char *at)
{
    while (text_is_digit(*at))
        at++;
    return at;
}

static const char *skip_sign(const char *at)
{
    return at + (*at == '+' || *at == '-');
}

const char *decimal_end(const char *text)
{
    const char *const first = skip_sign(text), *at = skip_digits(first);
    if (*at == '.' && (at > first || text_is_digit(at[1])))
        at = skip_digits(at + 1);
    if (at == first)
        return text;
    return text_upper(*at) == 'E' && text_is_digit(*skip_sign(at + 1)) ? skip_digits(skip_sign(at + 1)) : at;
}

static void multiply_add(Pool *pool, Limbs *limbs, uint32_t factor, uint32_t addend)
{
    uint64_t carry = addend;
    for (size_t i = 0; i < limbs->count; i++, carry >>= LIMB_BITS) {
        carry += (uint64_t)limbs->items[i] * factor;
        limbs->items[i] = (uint32_t)carry;
    }
    if (carry)
        VECTOR_PUSH(pool, *limbs, (uint32_t)carry);
}

static void divide(Limbs *limbs, uint32_t divisor)
{
    uint64_t rest = 0;
    for (size_t i = limbs->count; i-- > 0; rest %= divisor) {
        rest = rest << LIMB_BITS | limbs->items[i];
        limbs->items[i] = (uint32_t)(rest / divisor);
    }
    while (limbs->count && !VECTOR_LAST(*limbs))
        limbs->count--;
}

// Takes up to nine from `*power`, and returns ten to that.
static uint32_t take_tens(int64_t *power)
{
    uint32_t factor = 1;
    for (; *power > 0 && factor < 1000000000; --*power)
        factor *= 10;
    return factor;
}

// Reads the digits, and returns the power of ten that they lack.
static int64_t read_digits(Pool *pool, const char *at, Limbs *limbs)
{
    const char *const end = decimal_end(at);
    int64_t power = 0, written = 0;
    bool has_point = false;
    size_t digits = 0;
    for (at = skip_sign(at); at < end && text_upper(*at) != 'E'; at++) {
        has_point |= *at == '.';
        if (*at == '.')
            continue;
        digits += limbs->count > 0;
        if (digits < MOST_DIGITS)
            multiply_add(pool, limbs, 10, (uint32_t)(*at - '0'));
        power += (digits >= MOST_DIGITS) - has_point;
    }
    for (const char *digit = at < end ? skip_sign(at + 1) : end; digit < end && written < INT32_MAX; digit++)
        written = written * 10 + (*digit - '0');
    return power + (at < end && at[1] == '-' ? -written : written);
}

static Real top_of(Limbs limbs, int64_t exponent, bool negative)
{
    Wide fraction = wide_of(0);
    const size_t length = (limbs.count - 1) * LIMB_BITS + wide_bit_length(wide_of(VECTOR_LAST(limbs)));
    for (size_t i = 0; i < 128; i++) {
        const size_t bit = length - 1 - i;
        fraction = wide_left(fraction, 1);
        fraction.low |= i < length ? limbs.items[bit / LIMB_BITS] >> bit % LIMB_BITS & 1 : 0;
    }
    return (Real){fraction, (int32_t)(exponent + (int64_t)length), negative};
}

Real decimal_value(Pool *pool, const char *text, int64_t scale)
{
    Limbs limbs = {0};
    int64_t power = read_digits(pool, text, &limbs) + scale, shift = 0;
    Real number = {wide_of(0), 0, false};
    if (limbs.count && (power > LARGEST_POWER || power < -LARGEST_POWER - MOST_DIGITS)) {
        number = (Real){wide_left(wide_of(1), 127), power < 0 ? -2 * REAL_EXPONENT_LIMIT : 2 * REAL_EXPONENT_LIMIT,
                        *text == '-'};
    } else if (limbs.count) {
        while (power > 0)
            multiply_add(pool, &limbs, take_tens(&power), 0);
        for (power = -power; power > 0 && shift < 128 + 4 * power; shift += 16)
            multiply_add(pool, &limbs, 1 << 16, 0);
        while (power > 0)
            divide(&limbs, take_tens(&power));
        number = top_of(limbs, -shift, *text == '-');
    }
    VECTOR_FREE(pool, limbs);
    return number;
}

Wide decimal_round(Real number, unsigned width, int32_t *exponent)
{
    const Wide rounded = wide_right(wide_add(wide_right(number.fraction, 127 - width), wide_of(1)), 1);
    const bool carries = !wide_fits(rounded, width);
    *exponent = number.exponent + carries;
    return wide_right(rounded, carries);
}
