// Floating-point arithmetic, on magnitudes.
#include "sim/floating.h"

static const struct {
    uint8_t fraction_bits, characteristic_bits;
    int16_t bias;
} formats[] = {[PRECISION_SINGLE] = {27, 8, 0200}, [PRECISION_DOUBLE] = {60, 11, 02000}};

unsigned float_fraction_bits(Precision precision)
{
    return formats[precision].fraction_bits;
}

Float float_unpack(Pair words, Precision precision)
{
    const Pair magnitude = pair_magnitude(words);
    const Wide bits = precision == PRECISION_DOUBLE ? pair_bits(magnitude) : wide_of(magnitude.high);
    const unsigned width = float_fraction_bits(precision);
    return (Float){bits.low & bits_mask(width), (int32_t)wide_right(bits, width).low, word_is_negative(words.high)};
}

double float_approximate(Float a, Precision precision)
{
    double value = (double)a.fraction;
    int32_t power = a.characteristic - formats[precision].bias - formats[precision].fraction_bits;
    for (; power > 0; power--)
        value *= 2;
    for (; power < 0; power++)
        value /= 2;
    return a.is_negative ? -value : value;
}

static FloatResult pack(Float a, Precision precision)
{
    if (a.fraction == 0)
        return (FloatResult){{0, 0}, FLOAT_DONE};
    if (a.characteristic < 0 || a.characteristic >> formats[precision].characteristic_bits)
        return (FloatResult){{0, 0}, a.characteristic < 0 ? FLOAT_UNDERFLOW : FLOAT_OVERFLOW};
    const Wide bits =
        wide_or(wide_left(wide_of((uint64_t)a.characteristic), float_fraction_bits(precision)), wide_of(a.fraction));
    return (FloatResult){precision == PRECISION_DOUBLE ? pair_signed(pair_of(bits), a.is_negative)
                                                       : (Pair){word_signed(bits.low, a.is_negative), 0},
                         FLOAT_DONE};
}

// A residue that cannot be packed is +0.
static FloatResult pack_with_residue(Float a, Float residue, Precision precision)
{
    FloatResult result = pack(a, precision);
    if (precision == PRECISION_SINGLE && result.status == FLOAT_DONE)
        result.words.low = pack(residue, precision).words.high;
    return result;
}

static Float normalize(Wide magnitude, int32_t characteristic, bool is_negative, Precision precision)
{
    const int32_t excess = (int32_t)wide_bit_length(magnitude) - formats[precision].fraction_bits;
    const Wide fraction =
        excess > 0 ? wide_right(magnitude, (unsigned)excess) : wide_left(magnitude, (unsigned)-excess);
    return (Float){fraction.low, characteristic + excess, is_negative};
}

static Float normalized(Float a, Precision precision)
{
    return normalize(wide_of(a.fraction), a.characteristic, a.is_negative, precision);
}

FloatResult float_compose(Wide magnitude, int32_t characteristic, bool is_negative, Precision precision)
{
    return pack(normalize(magnitude, characteristic, is_negative, precision), precision);
}

FloatResult float_add(Float a, Float b, Precision precision)
{
    const unsigned width = float_fraction_bits(precision);
    const Float large = a.characteristic >= b.characteristic ? a : b;
    const Float small = a.characteristic >= b.characteristic ? b : a;
    const Wide aligned =
        wide_right(wide_left(wide_of(small.fraction), width), (unsigned)(large.characteristic - small.characteristic));
    const int64_t kept = (int64_t)wide_right(aligned, width).low;
    const int64_t sum = (int64_t)large.fraction + (large.is_negative == small.is_negative ? kept : -kept);
    return pack_with_residue(
        normalize(wide_of((uint64_t)(sum < 0 ? -sum : sum)), large.characteristic, large.is_negative != (sum < 0),
                  precision),
        (Float){aligned.low & bits_mask(width), large.characteristic - (int32_t)width, small.is_negative}, precision);
}

FloatResult float_multiply(Float a, Float b, Precision precision)
{
    const unsigned width = float_fraction_bits(precision);
    a = normalized(a, precision);
    b = normalized(b, precision);
    Wide product = wide_product(a.fraction, b.fraction);
    const bool is_short = wide_fits(product, 2 * width - 1), is_negative = a.is_negative != b.is_negative;
    const int32_t characteristic = a.characteristic + b.characteristic - formats[precision].bias - is_short;
    product = wide_left(product, is_short);
    return pack_with_residue((Float){wide_right(product, width).low, characteristic, is_negative},
                             (Float){product.low & bits_mask(width), characteristic - (int32_t)width, is_negative},
                             precision);
}

FloatResult float_divide(Float a, Float b, Precision precision)
{
    if (b.fraction == 0)
        return (FloatResult){{0, 0}, FLOAT_DIVIDE_FAULT};
    a = normalized(a, precision);
    b = normalized(b, precision);
    const bool is_long = a.fraction >= b.fraction;
    const unsigned shift = float_fraction_bits(precision) - is_long;
    Wide remainder;
    const Wide quotient = wide_divide(wide_left(wide_of(a.fraction), shift), wide_of(b.fraction), &remainder);
    return pack_with_residue((Float){quotient.low,
                                     a.characteristic - b.characteristic + formats[precision].bias + is_long,
                                     a.is_negative != b.is_negative},
                             (Float){remainder.low, a.characteristic - (int32_t)shift, a.is_negative}, precision);
}

FloatResult float_convert(Float a, Precision precision)
{
    const unsigned shift = float_fraction_bits(PRECISION_DOUBLE) - float_fraction_bits(PRECISION_SINGLE);
    const int32_t bias = formats[PRECISION_DOUBLE].bias - formats[PRECISION_SINGLE].bias;
    return pack(precision == PRECISION_DOUBLE ? (Float){a.fraction << shift, a.characteristic + bias, a.is_negative}
                                              : (Float){a.fraction >> shift, a.characteristic - bias, a.is_negative},
                precision);
}
