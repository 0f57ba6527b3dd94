// Conversions between binary, floating-point and string values.
#include "lang/masm/eval/convert.h"

#include "source/encoding.h"

Digits convert_show(const Evaluator *ev, Int73 number)
{
    const bool is_small = wide_fits(int73_magnitude(number), 12) || ev->modes.word_size != WORD_BITS;
    return int73_digits(number, is_small ? 10 : ev->modes.is_hex ? 16 : 8);
}

size_t convert_string_words(Evaluator *ev, Value string, Span span)
{
    const size_t per_word = ev->modes.word_size / string.string->frame;
    if (per_word == 0) {
        eval_flag(ev, FLAG_TRUNCATION, span,
                  "a %u-bit character does not fit the %u-bit word; $CHAR sets the size of a character",
                  string.string->frame, ev->modes.word_size);
        return 1;
    }
    const size_t words = (string.string->length + per_word - 1) / per_word;
    if (string.marks & MARK_SINGLE && words > 1) {
        eval_flag(ev, FLAG_TRUNCATION, span, "the string needs %zu words, but S allows one", words);
        return 1;
    }
    return string.marks & MARK_DOUBLE && words < 2 ? 2 : words;
}

uint64_t convert_string_word(const Evaluator *ev, const String *string, size_t index)
{
    const unsigned frame = string->frame, per_word = ev->modes.word_size / frame;
    const size_t end = (index + 1) * per_word, present = end < string->length ? end : string->length;
    uint64_t word = 0;
    size_t at = index * per_word;
    for (; at < present; at++)
        word = word << frame | string_code(string, at);
    for (; at < end; at++)
        word = word << frame | string->blank;
    return word << (ev->modes.word_size - per_word * frame);
}

static Value string_to_binary(Evaluator *ev, Value value, Span span)
{
    const String *string = value.string;
    const bool is_left = value.marks & MARK_LEFT;
    const size_t words = is_left ? convert_string_words(ev, value, span) : 0;
    const size_t count = !is_left ? string->length : words ? words : 1;
    const unsigned width = is_left ? ev->modes.word_size : string->frame;
    if (count * width > INT73_BITS) {
        eval_flag(ev, FLAG_TRUNCATION, span, "a string of %u characters needs more than the 72 bits of a binary value",
                  (unsigned)string->length);
        return value_integer(0);
    }
    Wide bits = wide_of(0);
    for (size_t i = 0; i < count; i++)
        bits = wide_or(wide_left(bits, width),
                       wide_of(is_left ? convert_string_word(ev, string, i) : string_code(string, i)));
    return value_marked(binary_of(&ev->heap, int73_make(bits, false)), words > 1 ? MARK_DOUBLE : 0);
}

static Value real_to_binary(Evaluator *ev, Value value, Span span)
{
    const bool is_double = value.marks & MARK_DOUBLE;
    Int73 packed;
    if (!real_pack(value.real->real, is_double, ev->is_asm, &packed))
        eval_flag(ev, FLAG_TRUNCATION, span, "the value is outside the range of %s-precision floating point",
                  is_double ? "double" : "single");
    return binary_of(&ev->heap, packed);
}

Value convert_other_to_binary(Evaluator *ev, Value value, Span span)
{
    Value binary = value_integer(0);
    if (value.kind == VALUE_STRING)
        binary = string_to_binary(ev, value, span);
    else if (value.kind == VALUE_REAL)
        binary = real_to_binary(ev, value, span);
    else if (value.kind == VALUE_NODE)
        binary = value_integer(value.node->count);
    else if (value.kind != VALUE_VOID)
        eval_flag(ev, FLAG_VALUE, span, "expected data, but found %s", value_description(value));
    return value_marked(binary, value.marks & ~(unsigned)MARKS_JUSTIFICATION);
}

// False if the value is of a kind that cannot be a plain number.
static bool to_number(Evaluator *ev, Value value, Span span, const char *what, Int73 *number)
{
    *number = int73_of(0);
    if (value.kind == VALUE_REAL || value_is_control(value)) {
        eval_flag(ev, FLAG_VALUE, span, "expected a binary value for %s, but found %s", what, value_description(value));
        return false;
    }
    value = convert_to_binary(ev, value, span);
    *number = binary_absolute(value);
    if (binary_is_relocatable(value))
        eval_flag(ev, FLAG_RELOCATION, span, "expected an absolute value for %s, but this one is relocatable", what);
    return !binary_is_relocatable(value);
}

Int73 convert_to_number(Evaluator *ev, Value value, Span span, const char *what)
{
    Int73 number;
    to_number(ev, value, span, what, &number);
    return number;
}

bool convert_in_range(Evaluator *ev, Value value, Span span, const char *what, Range range, int64_t *number)
{
    Int73 whole = int73_of(value.number);
    if (value.kind != VALUE_INTEGER && !to_number(ev, value, span, what, &whole))
        return false;
    const int64_t clamped = value.kind == VALUE_INTEGER ? value.number : int73_clamp(whole);
    if (clamped < range.least || clamped > range.most) {
        eval_flag(ev, FLAG_TRUNCATION, span, "expected %lld to %lld for %s, but found %s", (long long)range.least,
                  (long long)range.most, what, int73_digits(whole, 10).text);
        return false;
    }
    *number = clamped;
    return true;
}

int64_t convert_to_range(Evaluator *ev, Value value, Span span, const char *what, Range range)
{
    int64_t number = range.least;
    convert_in_range(ev, value, span, what, range, &number);
    return number;
}

bool convert_to_truth(Evaluator *ev, Value value, Span span)
{
    if (value.kind == VALUE_REAL)
        return !real_is_zero(value.real->real);
    return !int73_is_zero(convert_to_number(ev, value, span, "a truth value"));
}

Real convert_to_real(Evaluator *ev, Value value, Span span)
{
    if (value.kind == VALUE_REAL)
        return value.real->real;
    const Int73 number = convert_to_number(ev, value, span, "floating-point arithmetic");
    return real_of(int73_magnitude(number), number.negative);
}

Value convert_real_result(Evaluator *ev, Real real, Span span)
{
    if (!real_in_range(real))
        eval_flag(ev, FLAG_TRUNCATION, span, "the result is outside the range of floating point");
    return real_value(&ev->heap, real_in_range(real) ? real : real_of(wide_of(0), false));
}

bool convert_check_length(Evaluator *ev, uint64_t length, Span span)
{
    if (length > LONGEST_STRING)
        eval_flag(ev, FLAG_TRUNCATION, span, "a string may have 262143 characters, but this one would have %llu",
                  (unsigned long long)length);
    return length <= LONGEST_STRING;
}

static void flag_missing_code(Evaluator *ev, CharacterSet set, Bytes text, size_t bad, Span span)
{
    static const char *const sets[] = {"Fieldata", "ASCII", "the $CHAR set"};
    char character[5] = {0};
    memcpy(character, text.data + bad, text.size - bad < 4 ? text.size - bad : 4);
    Buffer name = {.pool = ev->pool};
    encoding_describe(&name, character);
    eval_flag(ev, FLAG_TRUNCATION, span, "%s has no code for %s", sets[set.kind], buffer_string(&name));
    buffer_free(&name);
}

Value convert_text(Evaluator *ev, CharacterSet set, Bytes text, Span span)
{
    size_t bad = SIZE_MAX;
    if (!convert_check_length(ev, text.size, span))
        text.size = 0;
    eval_charge(ev, text.size);
    String *string = string_make(&ev->heap, set, text, &bad);
    if (bad != SIZE_MAX)
        flag_missing_code(ev, set, text, bad, span);
    return string_value(string);
}

Value convert_c_string(Evaluator *ev, CharacterSet set, const char *text, Span span)
{
    return convert_text(ev, set, (Bytes){text, strlen(text)}, span);
}

// As few characters as hold the bits. An ASCII character keeps eight of its nine (1.7.3.1).
static Value binary_to_string(Evaluator *ev, Value value, CharacterSet set, Span span)
{
    const Int73 number = convert_to_number(ev, value, span, "a string");
    const unsigned frame = set_frame(set);
    const bool is_long = value.marks & MARK_DOUBLE || !int73_fits(number, WORD_BITS, CODING_ONES);
    const Wide bits = int73_encode(number, is_long ? INT73_BITS : WORD_BITS, CODING_ONES);
    const unsigned length = wide_is_zero(bits) ? 1 : (wide_bit_length(bits) + frame - 1) / frame;
    String *string = string_blanks(&ev->heap, set, value.kind == VALUE_VOID ? 0 : length);
    for (unsigned i = 0; i < string->length; i++) {
        const uint64_t code = wide_extract(bits, (length - 1 - i) * frame, frame).low;
        if (set.kind == SET_ASCII && code >= CHARACTERS)
            eval_flag(ev, FLAG_TRUNCATION, span, "the group 0%o does not fit the eight bits of an ASCII character",
                      (unsigned)code);
        string_put_code(string, i, code, set);
    }
    return string_value(string);
}

// A control character becomes Fieldata's question mark, as in the real MASM. Tables of codes are made so.
static Value translate(Evaluator *ev, CharacterSet set, Bytes text, Span span)
{
    size_t plain = 0;
    while (plain < text.size && !text_is_control(text.data[plain]))
        plain++;
    if (plain == text.size || set.kind != SET_FIELDATA)
        return convert_text(ev, set, text, span);
    char *const copy = pool_text(ev->pool, text.data, text.size);
    for (size_t i = plain; i < text.size; i++)
        copy[i] = (char)(text_is_control(copy[i]) ? '?' : copy[i]);
    eval_flag(ev, FLAG_IMPROBABLE, span, "Fieldata has no code for a control character, so it becomes '?'");
    const Value value = convert_text(ev, set, (Bytes){copy, text.size}, span);
    pool_free(ev->pool, copy, text.size + 1);
    return value;
}

Value convert_to_set(Evaluator *ev, Value value, CharacterSet set, Span span)
{
    if (value.kind != VALUE_STRING)
        return value_marked(binary_to_string(ev, value, set, span), value.marks);
    if (value.string->set == set.kind && set.kind != SET_DATA)
        return value;
    return value_marked(translate(ev, set, string_text(value.string), span), value.marks);
}

Value convert_to_string(Evaluator *ev, Value value, Span span)
{
    return value.kind == VALUE_STRING ? value : convert_to_set(ev, value, eval_current_set(ev), span);
}

void convert_to_common_set(Evaluator *ev, Value *a, Value *b, Span span)
{
    CharacterSet set = {a->string->set > b->string->set ? a->string->set : b->string->set, ev->modes.data_set};
    if (set.kind == SET_DATA && !set.data) {
        eval_flag(ev, FLAG_VALUE, span, "a string is in a $CHAR set, but no such set is in force");
        set.kind = SET_ASCII;
    }
    if (a->string->set != set.kind)
        *a = convert_to_set(ev, *a, set, span);
    if (b->string->set != set.kind)
        *b = convert_to_set(ev, *b, set, span);
    if (a->string->frame != b->string->frame) {
        eval_flag(ev, FLAG_VALUE, span, "the strings have characters of different sizes: %u and %u bits",
                  a->string->frame, b->string->frame);
        *a = convert_to_set(ev, *a, set, span);
        *b = convert_to_set(ev, *b, set, span);
    }
}

Bytes convert_to_text(Evaluator *ev, Value value, Span span)
{
    if (value.kind != VALUE_STRING)
        value = convert_to_set(ev, value, eval_system_set(ev), span);
    eval_charge(ev, value.string->length);
    return string_text(value.string);
}

Name *convert_to_name(Evaluator *ev, Value value, Span span)
{
    Bytes text = convert_to_text(ev, value, span);
    size_t length = text.size < ev->names.length ? text.size : ev->names.length;
    while (length > 0 && text.data[length - 1] == ' ')
        length--;
    while (text.size > length && text.data[text.size - 1] == ' ')
        text.size--;
    Name *name = names_intern(&ev->names, (Bytes){text.data, length});
    if (length == ev->names.length && ev->names.note_long_name)
        ev->names.note_long_name(ev->names.context, name, text.data, text.size);
    return name;
}
