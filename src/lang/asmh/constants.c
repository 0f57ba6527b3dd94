// Reads the operand of a DC or a DS: its modifiers, its size and its attributes.
#include "lang/asmh/constants.h"

enum { LONGEST_AREA = 65535, LEAST_SCALE = -187, MOST_SCALE = 346, LEAST_EXPONENT = -85, MOST_EXPONENT = 75 };

static const ConstantType types['Z' - 'A' + 1] = {
    ['C' - 'A'] = {'C', 'C', CLASS_CHARACTERS, 0, 1, LONGEST_CONSTANT},
    ['X' - 'A'] = {'X', 'X', CLASS_DIGITS, 0, 1, LONGEST_CONSTANT},
    ['B' - 'A'] = {'B', 'B', CLASS_DIGITS, 0, 1, LONGEST_CONSTANT},
    ['P' - 'A'] = {'P', 'P', CLASS_DECIMAL, 0, 1, 16},
    ['Z' - 'A'] = {'Z', 'Z', CLASS_DECIMAL, 0, 1, 16},
    ['H' - 'A'] = {'H', 'G', CLASS_FIXED, 2, 2, 8},
    ['F' - 'A'] = {'F', 'G', CLASS_FIXED, 4, 4, 8},
    ['E' - 'A'] = {'E', 'K', CLASS_FLOATING, 4, 4, 8},
    ['D' - 'A'] = {'D', 'K', CLASS_FLOATING, 8, 8, 8},
    ['L' - 'A'] = {'L', 'K', CLASS_FLOATING, 16, 8, 16},
    ['Y' - 'A'] = {'Y', 'R', CLASS_ADDRESS, 2, 2, 2},
    ['S' - 'A'] = {'S', 'R', CLASS_ADDRESS, 2, 2, 2},
    ['A' - 'A'] = {'A', 'R', CLASS_ADDRESS, 4, 4, 4},
    ['V' - 'A'] = {'V', 'R', CLASS_ADDRESS, 4, 4, 4},
    ['Q' - 'A'] = {'Q', 'R', CLASS_ADDRESS, 4, 4, 4},
};

static void degrade(Constant *constant, uint8_t state)
{
    constant->state = state > constant->state ? (ValueState)state : constant->state;
}

// A decimal number, which may have a sign, or an expression in parentheses.
static Value read_modifier(Assembler *as, int32_t least, int32_t most, const char *what)
{
    Cursor *cursor = &as->cursor;
    const char *const start = cursor->token = cursor->at, *problem = NULL;
    Value value = {.state = VALUE_FAULTY};
    if (asmh_take(as, '(')) {
        value = asmh_expression(as);
        asmh_require(as, ')');
        return asmh_number(as, value, least, most, what);
    }
    const char *const digits = start + (least < 0 && (*start == '+' || *start == '-'));
    const char *const end = text_is_digit(*digits) ? asmh_self_defining(digits, &value.number, &problem) : NULL;
    if (end) {
        cursor->at = end;
        value = asmh_absolute(*start == '-' ? -value.number : value.number);
    } else if (problem) {
        asmh_fault(as, FLAG_TRUNCATION, "%s", problem);
    } else {
        asmh_expected(as, "a number, or an expression in parentheses");
    }
    return asmh_number(as, value, least, most, what);
}

static bool take_letter(Assembler *as, char letter)
{
    return asmh_take(as, letter) || asmh_take(as, text_lower(letter));
}

static int32_t longest_of(const ConstantType *type, bool reserves)
{
    return reserves && (type->letter == 'C' || type->letter == 'X') ? LONGEST_AREA : type->longest;
}

static void read_modifiers(Assembler *as, Constant *constant, bool reserves)
{
    const ConstantType *type = constant->type;
    constant->is_modified = take_letter(as, 'L');
    if (constant->is_modified) {
        constant->is_in_bits = asmh_take(as, '.');
        const int32_t unit = constant->is_in_bits ? 1 : 8;
        const Value length = read_modifier(as, type->letter == 'S' ? 16 / unit : 1,
                                           longest_of(type, reserves) * 8 / unit, "this length");
        constant->bits = (uint32_t)(length.number * unit);
        constant->has_length = length.state != VALUE_WAITING;
        degrade(constant, length.state);
    }
    if (type->class != CLASS_FIXED && type->class != CLASS_FLOATING)
        return;
    // These do not bear on the size, so nothing waits for them.
    if (take_letter(as, 'S'))
        constant->scale = type->class == CLASS_FIXED ? read_modifier(as, LEAST_SCALE, MOST_SCALE, "a scale").number
                                                     : read_modifier(as, 0, 2 * type->longest, "a scale").number;
    if (take_letter(as, 'E'))
        constant->exponent = read_modifier(as, LEAST_EXPONENT, MOST_EXPONENT, "an exponent").number;
}

const char *asmh_value_end(const Constant *constant, const char *at)
{
    if (constant->type->class == CLASS_ADDRESS)
        return asmh_skip_operand(at, SYNTAX_ORDINARY);
    while (at < constant->end && (*at != ',' || constant->type->class == CLASS_CHARACTERS))
        at++;
    return at;
}

static size_t count_digits(const char *at, const char *end)
{
    size_t count = 0;
    for (; at < end; at++)
        count += text_is_digit(*at);
    return count;
}

static size_t natural_size(char letter, const char *at, const char *end)
{
    size_t count = 0;
    switch (letter) {
    case 'C':
        for (; at < end; count++)
            asmh_string_character(&at);
        return count;
    case 'X':
        return (size_t)(end - at + 1) / 2;
    case 'B':
        return (size_t)(end - at + 7) / 8;
    case 'P':
        return count_digits(at, end) / 2 + 1;
    default:
        return count_digits(at, end);
    }
}

uint32_t asmh_value_bits(const Constant *constant, const char *at, const char *end)
{
    if (constant->is_modified || constant->type->size)
        return constant->is_modified ? constant->bits : 8U * constant->type->size;
    const size_t size = at ? natural_size(constant->type->letter, at, end) : 1;
    return 8 * (uint32_t)(size <= LONGEST_AREA ? size : LONGEST_AREA + 1);
}

static void find_values(Assembler *as, Constant *constant)
{
    Cursor *cursor = &as->cursor;
    const bool is_address = constant->type->class == CLASS_ADDRESS;
    if (!asmh_take(as, is_address ? '(' : '\''))
        return;
    const char *const values = cursor->at;
    if (is_address)
        do
            cursor->at = asmh_skip_operand(cursor->at, SYNTAX_ORDINARY);
        while (asmh_take(as, ','));
    else
        cursor->at = asmh_string_end(values);
    if (asmh_require(as, is_address ? ')' : '\'')) {
        constant->values = values;
        constant->end = cursor->at - 1;
    }
}

static void find_scale(Constant *constant)
{
    Attributes *attributes = &constant->attributes;
    const int32_t length = (int32_t)attributes->length;
    const ConstantClass class = constant->type->class;
    attributes->has_scale = class == CLASS_FIXED || class == CLASS_FLOATING || class == CLASS_DECIMAL;
    attributes->scale = constant->scale;
    if (class == CLASS_DECIMAL && constant->values) {
        const char *const end = asmh_value_end(constant, constant->values);
        const char *const point = memchr(constant->values, '.', (size_t)(end - constant->values));
        attributes->scale = point ? (int32_t)count_digits(point, end) : 0;
    }
    if (class == CLASS_FIXED)
        attributes->integer = 8 * length - 1;
    else if (class == CLASS_FLOATING)
        attributes->integer = 2 * (length - 1) - (length > 8 ? 2 : 0);
    else
        attributes->integer = constant->type->letter == 'P' ? 2 * length - 1 : length;
    attributes->integer -= attributes->scale;
}

static void measure_values(Assembler *as, Constant *constant, bool reserves)
{
    const ConstantType *type = constant->type;
    const uint32_t most = 8 * (uint32_t)longest_of(type, reserves);
    for (const char *at = constant->values, *end;; at = end + 1) {
        end = at ? asmh_value_end(constant, at) : NULL;
        const uint32_t bits = asmh_value_bits(constant, at, end);
        if (at == constant->values)
            constant->attributes.length = bits ? (bits + 7) / 8 : 1;
        if (bits == 0 || bits > most)
            asmh_fault(as, FLAG_VALUE, "a value of type %c has from 1 to %lu bytes, but this has %s", type->letter,
                       (unsigned long)most / 8, bits ? "more" : "none");
        constant->copy_bits += bits;
        if (end == constant->end)
            break;
    }
    constant->attributes.type = (char)(constant->is_modified ? type->modified : type->letter);
    find_scale(constant);
}

Constant asmh_read_constant(Assembler *as, bool reserves)
{
    Cursor *cursor = &as->cursor;
    const char *const start = cursor->at;
    Constant constant = {.has_length = true, .duplication = 1, .attributes = {1, .type = 'U'}};
    if (text_is_digit(*start) || *start == '(') {
        const Value factor = read_modifier(as, 0, S360_STORAGE - 1, "a duplication factor");
        constant.duplication = factor.state == VALUE_WAITING ? 1 : (uint32_t)factor.number;
        degrade(&constant, factor.state);
    }
    const char letter = text_upper(*cursor->at);
    if (letter < 'A' || letter > 'Z' || !types[letter - 'A'].letter) {
        asmh_expected(as, "a type, one of C X B P Z H F E D L Y A S V Q");
    } else {
        constant.type = &types[letter - 'A'];
        cursor->at++;
        read_modifiers(as, &constant, reserves);
        find_values(as, &constant);
        if (!constant.values && !reserves && constant.duplication && !constant.state)
            asmh_expected(as, constant.type->class == CLASS_ADDRESS ? "a value in parentheses" : "a value in quotes");
        cursor->token = start;
        measure_values(as, &constant, reserves);
    }
    if (constant.copy_bits > UINT32_MAX)
        asmh_fault(as, FLAG_COUNTER, "this operand is larger than the storage");
    degrade(&constant, cursor->has_error ? VALUE_FAULTY : VALUE_KNOWN);
    return constant;
}

void asmh_declare_constant(Assembler *as, const Constant *constant)
{
    if (!constant->values || !strchr("VQ", constant->type->letter) || constant->duplication == 0 ||
        as->counter->space->kind != SPACE_CONTROL)
        return;
    for (const char *at = constant->values; at < constant->end; at = asmh_value_end(constant, at) + 1) {
        Name *name = asmh_read_name(as, &at);
        if (name && constant->type->letter == 'V')
            asmh_external(as, name);
        else if (name)
            name->is_in_table = true;
    }
}
