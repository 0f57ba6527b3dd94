// Unsigned 128-bit integers in portable C: the raw material of 73-bit and floating-point arithmetic.
#ifndef NUMBER_WIDE_H
#define NUMBER_WIDE_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t high, low;
} Wide;

static inline Wide wide_of(uint64_t low)
{
    return (Wide){0, low};
}

static inline bool wide_is_zero(Wide a)
{
    return !(a.high | a.low);
}

static inline int wide_compare(Wide a, Wide b)
{
    if (a.high != b.high)
        return a.high < b.high ? -1 : 1;
    return (a.low > b.low) - (a.low < b.low);
}

static inline Wide wide_add(Wide a, Wide b)
{
    return (Wide){a.high + b.high + (a.low + b.low < a.low), a.low + b.low};
}

static inline Wide wide_subtract(Wide a, Wide b)
{
    return (Wide){a.high - b.high - (a.low < b.low), a.low - b.low};
}

static inline Wide wide_and(Wide a, Wide b)
{
    return (Wide){a.high & b.high, a.low & b.low};
}

static inline Wide wide_or(Wide a, Wide b)
{
    return (Wide){a.high | b.high, a.low | b.low};
}

static inline Wide wide_xor(Wide a, Wide b)
{
    return (Wide){a.high ^ b.high, a.low ^ b.low};
}

static inline Wide wide_not(Wide a)
{
    return (Wide){~a.high, ~a.low};
}

// Shifts by any count.
static inline Wide wide_left(Wide a, unsigned count)
{
    if (count >= 64)
        return (Wide){count < 128 ? a.low << (count - 64) : 0, 0};
    return (Wide){a.high << count | a.low >> 1 >> (63 - count), a.low << count};
}

static inline Wide wide_right(Wide a, unsigned count)
{
    if (count >= 64)
        return (Wide){0, count < 128 ? a.high >> (count - 64) : 0};
    return (Wide){a.high >> count, a.low >> count | a.high << 1 << (63 - count)};
}

// The low `width` bits set.
static inline Wide wide_mask(unsigned width)
{
    return wide_not(wide_left((Wide){UINT64_MAX, UINT64_MAX}, width));
}

static inline Wide wide_extract(Wide a, unsigned right, unsigned width)
{
    return wide_and(wide_right(a, right), wide_mask(width));
}

// `a` with one field replaced by the low bits of `field`.
static inline Wide wide_insert(Wide a, Wide field, unsigned right, unsigned width)
{
    const Wide mask = wide_left(wide_mask(width), right);
    return wide_or(wide_and(a, wide_not(mask)), wide_and(wide_left(field, right), mask));
}

static inline bool wide_fits(Wide a, unsigned width)
{
    return wide_is_zero(wide_right(a, width));
}

// The two functions that follow use what the compiler offers, if it does.
static inline unsigned wide_bit_length(Wide a)
{
    uint64_t top = a.high ? a.high : a.low;
    unsigned length = a.high ? 64 : 0;
#if defined(__GNUC__)
    return top ? length + 64 - (unsigned)__builtin_clzll(top) : 0;
#else
    for (; top; top >>= 1)
        length++;
    return length;
#endif
}

static inline Wide wide_product(uint64_t a, uint64_t b)
{
#if defined(__SIZEOF_INT128__)
    __extension__ const unsigned __int128 product = (unsigned __int128)a * b;
    return (Wide){(uint64_t)(product >> 64), (uint64_t)product};
#else
    const uint64_t a0 = a & UINT32_MAX, a1 = a >> 32, b0 = b & UINT32_MAX, b1 = b >> 32;
    const Wide middle = wide_add(wide_of(a0 * b1), wide_of(a1 * b0));
    return wide_add((Wide){a1 * b1, a0 * b0}, wide_left(middle, 32));
#endif
}

// Returns the low half of the product.
Wide wide_multiply(Wide a, Wide b, Wide *high);
// The divisor is not zero, and is below 2^127.
Wide wide_divide(Wide dividend, Wide divisor, Wide *remainder);
// dividend * 2^128 / divisor, rounded down. The divisor has its top bit set, and is the larger.
Wide wide_divide_fraction(Wide dividend, Wide divisor);

#endif
