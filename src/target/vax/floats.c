// Packs floating-point numbers.
#include "target/vax/floats.h"

#include "number/decimal.h"
#include "target/vax/instructions.h"

static unsigned exponent_bits(char type)
{
    if (type == 'h')
        return 15;
    return type == 'g' ? 11 : 8;
}

// With its first bit, which is not stored.
static unsigned fraction_bits(char type)
{
    return 8 * vax_type_size(type) - exponent_bits(type);
}

bool vax_float_pack(Real number, char type, bool truncates, uint8_t *bytes)
{
    const unsigned size = vax_type_size(type), width = fraction_bits(type);
    int32_t exponent = number.exponent;
    const Wide fraction =
        truncates ? wide_right(number.fraction, 128 - width) : decimal_round(number, width, &exponent);
    exponent += 1 << (exponent_bits(type) - 1);
    const bool fits = real_is_zero(number) || (exponent > 0 && exponent < 1 << exponent_bits(type));
    Wide bits = wide_of(0);
    if (fits && !real_is_zero(number))
        bits = wide_insert(fraction, wide_of((uint64_t)number.negative << exponent_bits(type) | (uint32_t)exponent),
                           width - 1, exponent_bits(type) + 1);
    for (unsigned i = 0; i < size; i++) // the words go from the highest down, each with its low byte first
        bytes[i ^ 1] = (uint8_t)wide_right(bits, 8 * (size - 1 - i)).low;
    return fits;
}

int vax_float_literal(Real number, char type)
{
    enum { LITERAL_BITS = 4, LARGEST_EXPONENT = 7 };
    const unsigned rest = fraction_bits(type) - LITERAL_BITS;
    int32_t exponent;
    const Wide fraction = decimal_round(number, fraction_bits(type), &exponent);
    if (real_is_zero(number) || number.negative || exponent < 0 || exponent > LARGEST_EXPONENT ||
        !wide_is_zero(wide_extract(fraction, 0, rest)))
        return -1;
    return exponent << 3 | (int)(wide_right(fraction, rest).low & 7);
}
