// The bytes of the constants that are no addresses.
#include "lang/asmh/constants.h"
#include "number/decimal.h"
#include "target/s360/floats.h"

enum { PLUS = 0xC, MINUS = 0xD, ZONE = 0xF0 };

// A value of a constant, and its room.
typedef struct {
    const char *at, *end;
    uint8_t *bytes;
    size_t size;
    uint32_t bits;
} Conversion;

static void refuse(Assembler *as, const char *at, const char *what)
{
    const char *const cursor = as->cursor.at;
    as->cursor.at = at;
    if (text_is_blank(*at))
        asmh_fault(as, FLAG_ERROR, "expected %s, but found a blank", what);
    else
        asmh_expected(as, what);
    as->cursor.at = cursor;
}

static void convert_characters(Conversion value)
{
    memset(value.bytes, EBCDIC_BLANK, value.size);
    for (size_t i = 0; i < value.size && value.at < value.end; i++)
        value.bytes[i] = asmh_ebcdic(asmh_string_character(&value.at));
}

// Puts a digit at `position` bits from the right, if there is room.
static void put_digit(Conversion value, size_t position, unsigned digit)
{
    if (position / 8 < value.size)
        value.bytes[value.size - 1 - position / 8] |= (uint8_t)(digit << position % 8);
}

static void convert_digits(Assembler *as, Conversion value, unsigned width)
{
    const char *const what = width == 1 ? "a binary digit" : "a hexadecimal digit";
    if (value.at == value.end)
        refuse(as, value.at, what);
    for (const char *at = value.at; at < value.end; at++) {
        const int digit = asmh_digit(*at, width);
        if (digit < 0)
            refuse(as, at, what);
        else
            put_digit(value, (size_t)(value.end - at - 1) * width, (unsigned)digit);
    }
}

static void convert_decimal(Assembler *as, Conversion value, bool is_zoned)
{
    const unsigned sign = *value.at == '-' ? MINUS : PLUS;
    const char *const first = value.at + (*value.at == '-' || *value.at == '+');
    size_t digits = 0;
    bool has_point = false;
    memset(value.bytes, is_zoned ? ZONE : 0, value.size - 1);
    put_digit(value, is_zoned ? 4 : 0, sign);
    for (const char *at = value.end; at > first;) {
        if (text_is_digit(*--at))
            put_digit(value, is_zoned ? 8 * digits++ : 4 * ++digits, (unsigned)(*at - '0'));
        else if (*at != '.' || has_point)
            refuse(as, at, "a decimal digit");
        has_point |= *at == '.';
    }
    if (digits == 0)
        refuse(as, value.end, "a decimal digit");
}

static Real read_real(Assembler *as, Conversion value, int32_t exponent)
{
    const char *const end = decimal_end(value.at);
    if (end == value.end && end > value.at)
        return decimal_value(as->pool, value.at, exponent);
    refuse(as, end, "a decimal number");
    return (Real){wide_of(0), 0, false};
}

static void convert_fixed(Assembler *as, Conversion value, const Constant *constant)
{
    const Real real = read_real(as, value, constant->exponent);
    const int64_t width = real_is_zero(real) ? -1 : (int64_t)real.exponent + constant->scale;
    Wide magnitude = wide_of(0);
    if (width >= 0 && width <= 64)
        magnitude = wide_right(wide_add(wide_right(real.fraction, (unsigned)(127 - width)), wide_of(1)), 1);
    if (width > 64 || magnitude.high || magnitude.low > (UINT64_C(1) << (value.bits - 1)) - !real.negative)
        asmh_fault(as, FLAG_TRUNCATION, "%s does not fit %lu bits with a sign",
                   asmh_to_utf8(as, value.at, (size_t)(value.end - value.at)), (unsigned long)value.bits);
    uint64_t number = real.negative ? 0 - magnitude.low : magnitude.low;
    for (size_t i = value.size; i-- > 0; number >>= 8)
        value.bytes[i] = (uint8_t)number;
}

static void convert_floating(Assembler *as, Conversion value, const Constant *constant)
{
    uint8_t bytes[S360_LONGEST_FLOAT];
    if (!s360_float_pack(read_real(as, value, constant->exponent), value.bits, (unsigned)constant->scale, bytes))
        asmh_fault(as, FLAG_TRUNCATION, "%s is out of the range of this floating-point constant",
                   asmh_to_utf8(as, value.at, (size_t)(value.end - value.at)));
    memcpy(value.bytes, bytes, value.size);
}

void asmh_convert_value(Assembler *as, const Constant *constant, const char *at, const char *end, uint8_t *bytes)
{
    const uint32_t bits = asmh_value_bits(constant, at, end);
    const Conversion value = {at, end, bytes, (bits + 7) / 8, bits};
    const char letter = constant->type->letter;
    memset(bytes, 0, value.size);
    switch (constant->type->class) {
    case CLASS_CHARACTERS:
        convert_characters(value);
        break;
    case CLASS_DIGITS:
        convert_digits(as, value, letter == 'B' ? 1 : 4);
        break;
    case CLASS_DECIMAL:
        convert_decimal(as, value, letter == 'Z');
        break;
    case CLASS_FIXED:
        convert_fixed(as, value, constant);
        break;
    default:
        convert_floating(as, value, constant);
    }
}
