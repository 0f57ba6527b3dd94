// Numbers that the parser leaves as text (1.5.1.1.1, 1.5.1.1.5), strings, and the postfix operators (1.5.2.11).
#include "lang/masm/eval/constants.h"

#include "base/buffer.h"
#include "lang/masm/eval/convert.h"
#include "lang/masm/syntax/tokens.h"

// Digits beyond this many bits only count as a power of the base.
enum { KEPT_BITS = 120 };

typedef struct {
    Wide digits;
    int64_t power;
    bool has_point;
    char wrong_digit;
    size_t length;
} Numeral;

static int letter_value(char c, unsigned base)
{
    c = text_upper(c);
    return base > 10 && c >= 'A' && c <= 'F' ? c - 'A' + 10 : -1;
}

// The start of a numeral, for as long as it has digits below `limit` that surely fit 64 bits, and one point.
static Numeral read_short_digits(Bytes text, unsigned limit, unsigned base)
{
    const size_t end = text.size < SHORT_DIGITS ? text.size : SHORT_DIGITS;
    size_t at = 0, point = SIZE_MAX;
    uint64_t number = 0;
    for (; at < end; at++) {
        const unsigned digit = (unsigned char)text.data[at] - (unsigned)'0';
        if (digit < limit)
            number = number * base + digit;
        else if (text.data[at] == '.' && point == SIZE_MAX)
            point = at;
        else
            break;
    }
    return (Numeral){wide_of(number), point == SIZE_MAX ? 0 : -(int64_t)(at - point - 1), point != SIZE_MAX, '\0', at};
}

static Numeral read_digits(Bytes text, unsigned base)
{
    Numeral numeral = read_short_digits(text, base < 10 ? base : 10, base);
    for (; numeral.length < text.size; numeral.length++) {
        const char c = text.data[numeral.length];
        const int digit = text_is_digit(c) ? c - '0' : letter_value(c, base);
        if (digit < 0 && c == '.' && !numeral.has_point) {
            numeral.has_point = true;
            continue;
        }
        if (digit < 0)
            break;
        if ((unsigned)digit >= base)
            numeral.wrong_digit = c;
        Wide high;
        if (wide_fits(numeral.digits, 59))
            numeral.digits.low = numeral.digits.low * base + (uint64_t)digit;
        else if (wide_fits(numeral.digits, KEPT_BITS))
            numeral.digits = wide_add(wide_multiply(numeral.digits, wide_of(base), &high), wide_of((uint64_t)digit));
        else
            numeral.power++;
        numeral.power -= numeral.has_point;
    }
    return numeral;
}

Value constant_numeral(Evaluator *ev, Bytes text, Span span)
{
    const bool is_decimal = text.data[0] != '0' || text.data[1] == '.';
    const unsigned base = is_decimal ? 10 : ev->modes.is_hex ? 16 : 8;
    const Numeral numeral = read_digits(text, base);
    const Bytes letters = {text.data + numeral.length, text.size - numeral.length};
    for (size_t i = 0; i < letters.size; i++) {
        if (!strchr("DSLRdslr", letters.data[i])) {
            eval_flag(ev, FLAG_ERROR, span,
                      "expected a digit, or one of the postfix operators D, S, L and R, but found '%c' in the number",
                      letters.data[i]);
            return value_integer(0);
        }
    }
    if (numeral.wrong_digit)
        eval_flag(ev, FLAG_ERROR, span, "a number with a leading 0 is octal, but this one has the digit %c",
                  numeral.wrong_digit);
    if (numeral.has_point)
        return constant_postfix(
            ev, convert_real_result(ev, real_scale(real_of(numeral.digits, false), base, numeral.power), span), letters,
            span);
    if (!wide_fits(numeral.digits, INT73_BITS))
        eval_flag(ev, FLAG_TRUNCATION, span, "the number needs more than 72 bits");
    return constant_postfix(ev, binary_of(&ev->heap, int73_make(numeral.digits, false)), letters, span);
}

Value constant_digits(Evaluator *ev, Bytes text, unsigned radix, Span span)
{
    const Numeral numeral = read_digits(text, radix);
    if (!text.size || numeral.length < text.size || numeral.wrong_digit || numeral.has_point) {
        eval_flag(ev, FLAG_ERROR, span, "expected digits of base %u, but found '%.*s'", radix, (int)text.size,
                  text.data);
        return value_integer(0);
    }
    if (!wide_fits(numeral.digits, INT73_BITS))
        eval_flag(ev, FLAG_TRUNCATION, span, "the number needs more than 72 bits");
    return binary_of(&ev->heap, int73_make(numeral.digits, false));
}

// Steps over a sign, and says whether it is a minus.
static bool take_sign(Bytes *text)
{
    const bool is_negative = text->size && *text->data == '-',
               has_sign = is_negative || (text->size && *text->data == '+');
    *text = (Bytes){text->data + has_sign, text->size - has_sign};
    return is_negative;
}

Value constant_decimal(Evaluator *ev, Bytes text, Span span)
{
    const bool is_negative = take_sign(&text);
    const Numeral numeral = read_digits(text, 10);
    int64_t power = numeral.power;
    if (numeral.length < text.size) {
        Bytes rest = {text.data + numeral.length + 1, text.size - numeral.length - 1};
        const bool is_small = take_sign(&rest);
        const Wide digits = read_digits(rest, 10).digits;
        const int64_t exponent = wide_fits(digits, 31) ? (int64_t)digits.low : INT32_MAX;
        power += is_small ? -exponent : exponent;
    } else if (!numeral.has_point && wide_fits(numeral.digits, INT73_BITS)) {
        return binary_of(&ev->heap, int73_make(numeral.digits, is_negative && !wide_is_zero(numeral.digits)));
    }
    return convert_real_result(ev, real_scale(real_of(numeral.digits, is_negative), 10, power), span);
}

Value constant_postfix(Evaluator *ev, Value value, Bytes letters, Span span)
{
    for (size_t i = 0; i < letters.size; i++) {
        const char letter = text_upper(letters.data[i]);
        if (letter == 'L' || letter == 'R') {
            value = value_unmarked(convert_to_string(ev, value, span), MARKS_JUSTIFICATION);
            value = value_marked(value, letter == 'L' ? MARK_LEFT : MARK_RIGHT);
        } else {
            if (value.kind != VALUE_STRING && value.kind != VALUE_REAL)
                value = convert_to_binary(ev, value, span);
            value = value_marked(value_unmarked(value, MARKS_PRECISION), letter == 'D' ? MARK_DOUBLE : MARK_SINGLE);
        }
    }
    return value_unmarked(value, MARK_FLAG);
}

Value constant_string(Evaluator *ev, Bytes text, Span span)
{
    const Bytes inside = {text.data + 1, text.size - 2};
    if (!memchr(inside.data, '\'', inside.size) && !memchr(inside.data, '\t', inside.size))
        return convert_text(ev, eval_current_set(ev), inside, span);
    Buffer plain = {.pool = ev->pool};
    for (size_t i = 0; i < inside.size; i += 1 + (inside.data[i] == '\''))
        buffer_char(&plain, (char)(inside.data[i] == '\t' ? ' ' : inside.data[i]));
    const Value value = convert_text(ev, eval_current_set(ev), buffer_contents(&plain), span);
    buffer_free(&plain);
    return value;
}

// It keeps every byte, so that a message about it can show what was written.
Value constant_text(Evaluator *ev, Bytes text, Span span)
{
    static const String ascii = {.blank = ' ', .set = SET_ASCII, .frame = ASCII_BITS};
    if (text.size > LONGEST_STRING)
        return convert_text(ev, (CharacterSet){SET_ASCII, NULL}, text, span);
    String *string = string_like(&ev->heap, &ascii, text.size);
    char *const characters = string->text;
    for (size_t i = 0; i < text.size; i++)
        characters[i] = (char)(text.data[i] == '\t' ? ' ' : text.data[i]);
    return string_value(string);
}
