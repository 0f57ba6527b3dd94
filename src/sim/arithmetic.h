// The 1100's integer arithmetic, in ones' complement, on words and on pairs of words.
#ifndef SIM_ARITHMETIC_H
#define SIM_ARITHMETIC_H

#include "base/compiler.h"
#include "number/int73.h"

enum { HALF_WORD_BITS = 18, PAIR_BITS = 2 * WORD_BITS, HALF_MASK = 0777777 };
#define SIGN_BIT (UINT64_C(1) << (WORD_BITS - 1))

typedef struct {
    uint64_t high, low;
} Pair;

// The latest two words that were added. Carry and overflow are worked out from them, since few programs ask.
typedef struct {
    uint64_t a, b;
} Adder;

Pair pair_add(Pair a, Pair b, Adder *adder);
Pair word_multiply(uint64_t a, uint64_t b);
// The quotient and the remainder. False for a divide fault.
bool pair_divide(Pair dividend, uint64_t divisor, Pair *result);
// A count may be of any size.
Pair pair_rotate_left(Pair a, unsigned count);
Pair pair_shift_left(Pair a, unsigned count);
Pair pair_shift_right(Pair a, unsigned count, bool keeps_sign);

static inline uint64_t bits_mask(unsigned width)
{
    return (UINT64_C(1) << width) - 1;
}

// The adder, for numbers of `width` bits. Only -0 and -0 give -0.
static inline uint64_t bits_add(uint64_t a, uint64_t b, unsigned width)
{
    return a + b >= bits_mask(width) ? a + b - bits_mask(width) : a + b;
}

static inline bool word_is_negative(uint64_t a)
{
    return a & SIGN_BIT;
}

static inline bool word_is_zero(uint64_t a)
{
    return a == 0 || a == WORD_MASK;
}

static inline uint64_t word_negate(uint64_t a)
{
    return a ^ WORD_MASK;
}

static inline uint64_t word_signed(uint64_t magnitude, bool is_negative)
{
    return is_negative ? word_negate(magnitude) : magnitude;
}

static inline uint64_t word_magnitude(uint64_t a)
{
    return word_signed(a, word_is_negative(a));
}

static inline uint64_t word_of(int64_t number)
{
    return number < 0 ? word_negate((0 - (uint64_t)number) & WORD_MASK) : (uint64_t)number & WORD_MASK;
}

// Words compare as their ranks do. So -0 is less than +0.
static inline uint64_t word_rank(uint64_t a)
{
    return a ^ SIGN_BIT;
}

static inline uint64_t word_extend_sign(uint64_t field, unsigned width)
{
    return field >> (width - 1) ? field | (WORD_MASK ^ bits_mask(width)) : field;
}

static inline uint64_t word_add(uint64_t a, uint64_t b, Adder *adder)
{
    adder->a = a;
    adder->b = b;
    return bits_add(a, b, WORD_BITS);
}

static inline bool adder_carries(Adder adder)
{
    return adder.a + adder.b >= WORD_MASK;
}

static inline bool adder_overflows(Adder adder)
{
    const uint64_t sum = bits_add(adder.a, adder.b, WORD_BITS);
    return word_is_negative((adder.a ^ sum) & (adder.b ^ sum));
}

// One that has these two results.
static inline Adder adder_with(bool carry, bool overflow)
{
    if (overflow)
        return carry ? (Adder){SIGN_BIT, SIGN_BIT} : (Adder){SIGN_BIT - 1, 1};
    return (Adder){carry ? WORD_MASK : 0, 0};
}

static inline uint64_t word_rotate_left(uint64_t a, unsigned count)
{
    count %= WORD_BITS;
    return (a << count | a >> (WORD_BITS - count)) & WORD_MASK;
}

static inline Wide pair_bits(Pair a)
{
    return wide_or(wide_left(wide_of(a.high), WORD_BITS), wide_of(a.low));
}

// Of the low 72 bits.
static inline Pair pair_of(Wide bits)
{
    return (Pair){wide_right(bits, WORD_BITS).low & WORD_MASK, bits.low & WORD_MASK};
}

static inline Pair pair_signed(Pair magnitude, bool is_negative)
{
    return (Pair){word_signed(magnitude.high, is_negative), word_signed(magnitude.low, is_negative)};
}

static inline Pair pair_magnitude(Pair a)
{
    return pair_signed(a, word_is_negative(a.high));
}

#endif
