// Terms and expressions (3.4, 3.5). Operators work from the left, on 32 bits.
#include "lang/macro32/assembler.h"

#include "number/decimal.h"
#include "target/vax/floats.h"

enum { MOST_NESTED = FORMULA_DEPTH / 2 - 4, MOST_STEPS = 2000, MOST_UNARY = 200 };

static Value faulty(void)
{
    return (Value){.is_faulty = true};
}

static unsigned steps_of(Value value)
{
    return value.kind == VALUE_FORMULA ? value.formula->steps + 3 : 4;
}

static Value make_formula(Assembler *as, FormulaOperation operation, Value left, Value right)
{
    Formula *formula = arena_alloc(&as->scratch, sizeof *formula);
    *formula = (Formula){operation, left, right, steps_of(left) + steps_of(right) + 2};
    if (formula->steps <= MOST_STEPS)
        return (Value){.kind = VALUE_FORMULA, .formula = formula};
    m32_fault(as, FLAG_RELOCATION, "this expression leaves too much for the linker to compute");
    return faulty();
}

static Value operate(Assembler *as, FormulaOperation operation, Value left, Value right)
{
    const bool is_sum = operation == FORMULA_ADD || operation == FORMULA_SUBTRACT;
    if (operation == FORMULA_SUBTRACT && left.kind == VALUE_PLACE && right.kind == VALUE_PLACE &&
        left.section == right.section)
        left.kind = right.kind = VALUE_NUMBER;
    if (operation == FORMULA_DIVIDE && right.kind == VALUE_NUMBER && right.number == 0) {
        if (!right.is_faulty)
            m32_fault(as, FLAG_TRUNCATION, "division by zero");
        return faulty();
    }
    if (operation == FORMULA_ADD && left.kind == VALUE_NUMBER) {
        const Value number = left;
        left = right;
        right = number;
    }
    if (operation < FORMULA_ADD || right.kind != VALUE_NUMBER || (left.kind != VALUE_NUMBER && !is_sum))
        return make_formula(as, operation, left, right);
    int64_t result = (int64_t)left.number + right.number;
    if (operation != FORMULA_ADD)
        formula_apply(operation, left.number, right.number, &result);
    left.number = formula_wrap(result);
    return left;
}

Value m32_combine(Assembler *as, FormulaOperation operation, Value left, Value right)
{
    Value result = operate(as, operation, left, right);
    result.is_late = left.is_late || right.is_late;
    result.is_faulty |= left.is_faulty || right.is_faulty;
    return result;
}

static inline unsigned digit_of(char c)
{
    if (text_is_digit(c))
        return (unsigned)(c - '0');
    c = text_upper(c);
    return c >= 'A' && c <= 'F' ? (unsigned)(c - 'A' + 10) : 16;
}

static unsigned radix_of(char letter)
{
    static const char letters[] = "BODX";
    static const uint8_t radixes[] = {2, 8, 10, 16};
    const char *const found = letter ? strchr(letters, text_upper(letter)) : NULL;
    return found ? radixes[found - letters] : 0;
}

// The end of the number at `at`, if all of the word there is one.
static inline const char *number_end(const char *at, unsigned radix)
{
    const char *end = at;
    while (digit_of(*end) < radix)
        end++;
    end += end > at && radix == 10 && *end == '.';
    return end == at || m32_is_symbol_character(*end) ? NULL : end;
}

static Value read_number(Assembler *as, const char *end, unsigned radix)
{
    uint64_t number = 0;
    for (; as->at < end && number <= UINT32_MAX; as->at++)
        number = *as->at == '.' ? number : number * radix + digit_of(*as->at);
    as->at = end;
    if (number <= UINT32_MAX)
        return m32_number(formula_wrap((int64_t)number));
    m32_fault(as, FLAG_TRUNCATION, "this number needs more than 32 bits");
    return faulty();
}

// It starts with a digit, but is no number.
static Value read_local_label(Assembler *as, unsigned radix)
{
    uint32_t number = 0;
    for (; text_is_digit(*as->at); as->at++)
        number = number > UINT16_MAX ? number : number * 10 + (uint32_t)(*as->at - '0');
    if (*as->at == '$' && !m32_is_symbol_character(as->at[1])) {
        as->at++;
        return m32_symbol_value(as, m32_local_label(as, number));
    }
    as->at = as->token;
    if (decimal_end(as->at) > as->at + strspn(as->at, "0123456789"))
        m32_expected(as, "an integer here; ^F gives the bits of a floating-point number");
    else
        m32_expected(as,
                     radix == 10 ? "a decimal number; a hexadecimal one is written as ^X1F" : "a number in this radix");
    return faulty();
}

static Value read_word(Assembler *as, unsigned radix)
{
    const char *const end = radix > 10 || text_is_digit(*as->at) ? number_end(as->at, radix) : NULL;
    if (end)
        return read_number(as, end, radix);
    if (text_is_digit(*as->at))
        return read_local_label(as, radix);
    if (*as->at == '.' && !m32_is_symbol_character(as->at[1])) {
        as->at++;
        return m32_place(as, as->dot);
    }
    return m32_symbol_value(as, m32_name(as));
}

static bool read_text(Assembler *as, uint8_t *bytes, unsigned size)
{
    const Bytes text = m32_string(as);
    memset(bytes, 0, size);
    memcpy(bytes, text.data, text.size < size ? text.size : size);
    if (text.size > size)
        m32_fault(as, FLAG_TRUNCATION, "expected at most %u characters after ^A, but found %zu", size, text.size);
    return text.size <= size;
}

static Value longword(const uint8_t bytes[static 4])
{
    return m32_number(formula_wrap(bytes[0] | bytes[1] << 8 | bytes[2] << 16 | (int64_t)bytes[3] << 24));
}

static Value read_mask(Assembler *as)
{
    enum { FIRST_TRAP = 14 };
    const bool is_list = m32_take(as, '<');
    int32_t mask = 0;
    do {
        if (is_list && m32_take(as, '>'))
            break;
        Symbol *name = m32_name(as);
        const int trap = name ? m32_find_keyword(name, "IV DV") : -1;
        if (trap < 0 && (!name || !name->is_register)) {
            as->at = name ? as->token : as->at;
            m32_expected(as, "a register, IV, DV or '>' in the mask");
            return faulty();
        }
        mask |= 1 << (trap < 0 ? name->register_number : FIRST_TRAP + trap);
    } while (is_list && (m32_take(as, ','), true));
    return m32_number(mask);
}

void m32_pack_float(Assembler *as, char type, uint8_t *bytes)
{
    const char *const start = as->token = (m32_peek(as), as->at), *const end = decimal_end(start);
    memset(bytes, 0, vax_type_size(type));
    if (end == start || m32_is_symbol_character(*end)) {
        m32_expected(as, "a floating-point number");
        return;
    }
    as->at = end;
    if (!vax_float_pack(decimal_value(as->pool, start, 0), type, as->modes.truncates && type == 'f', bytes))
        m32_fault(as, FLAG_TRUNCATION, "this number is out of the range of %c_floating", text_upper(type));
}

typedef struct {
    uint8_t radix;
    uint8_t brackets, unary; // how deep the term lies
} Context;

static Value read_expression(Assembler *as, Context context);
static ALWAYS_INLINE Value read_term(Assembler *as, Context context);

// After the circumflex (3.6).
static Value read_special(Assembler *as, Context context)
{
    const char letter = text_upper(*as->at);
    uint8_t bytes[4];
    if (!letter || !strchr("BODXACFM", letter)) {
        m32_expected(as, "one of B, O, D, X, A, C, F and M after '^'");
        return faulty();
    }
    as->at++;
    if (letter == 'A')
        return read_text(as, bytes, sizeof bytes) ? longword(bytes) : faulty();
    if (letter == 'M')
        return read_mask(as);
    if (letter == 'F') {
        m32_pack_float(as, 'f', bytes);
        return longword(bytes);
    }
    if (letter == 'C')
        return m32_combine(as, FORMULA_XOR, read_term(as, context), m32_number(-1));
    context.radix = (uint8_t)radix_of(letter);
    return read_term(as, context);
}

static Value read_signed_or_bracketed(Assembler *as, Context context, char c)
{
    if (!c || !strchr("+-^<", c) || ++context.unary > MOST_UNARY || (c == '<' && ++context.brackets > MOST_NESTED)) {
        m32_expected(as,
                     c && strchr("+-^<", c) ? "an expression that is nested less deeply" : "a number, a symbol or '<'");
        return faulty();
    }
    as->at++;
    if (c == '^')
        return read_special(as, context);
    if (c == '+')
        return read_term(as, context);
    if (c == '-')
        return m32_combine(as, FORMULA_MULTIPLY, read_term(as, context), m32_number(-1));
    Value value = read_expression(as, context);
    if (!m32_take(as, '>')) {
        m32_expected(as, "an operator or '>'");
        value.is_faulty = true;
    }
    return value;
}

static ALWAYS_INLINE Value read_term(Assembler *as, Context context)
{
    const char c = m32_peek(as);
    as->token = as->at;
    if (!m32_is_symbol_character(c))
        return read_signed_or_bracketed(as, context, c);
    Value value = read_word(as, context.radix);
    if (as->takes_offsets && value.kind == VALUE_PLACE)
        value.kind = VALUE_NUMBER;
    return value;
}

static FormulaOperation operation_of(char c)
{
    static const uint8_t operations[128] = {
        ['+'] = FORMULA_ADD,      ['-'] = FORMULA_SUBTRACT, ['*'] = FORMULA_MULTIPLY, ['/'] = FORMULA_DIVIDE,
        ['@'] = FORMULA_SHIFT_32, ['&'] = FORMULA_AND,      ['!'] = FORMULA_OR,       ['\\'] = FORMULA_XOR};
    return (unsigned char)c < COUNT_OF(operations) ? (FormulaOperation)operations[(unsigned char)c] : FORMULA_END;
}

static Value read_expression(Assembler *as, Context context)
{
    const char *const start = (m32_peek(as), as->at);
    Value value = read_term(as, context);
    for (FormulaOperation operation; (operation = operation_of(m32_peek(as))) != FORMULA_END;) {
        as->at++;
        value = m32_combine(as, operation, value, read_term(as, context));
    }
    as->token = start;
    return value;
}

Value m32_expression(Assembler *as)
{
    return read_expression(as, (Context){.radix = 10});
}

int32_t m32_known_number(Assembler *as, const char *what)
{
    const Value value = m32_expression(as);
    if (m32_is_known(value, VALUE_NUMBER))
        return value.number;
    if (value.is_late && !value.is_faulty)
        m32_fault(as, FLAG_VALUE, "%s must be known here, but this uses a name that no earlier line defines", what);
    else if (!value.is_faulty)
        m32_fault(as, FLAG_RELOCATION, "%s must be a number, but this is an address", what);
    return 0;
}

static void read_wide_number(Assembler *as, const char *end, unsigned radix, uint8_t *bytes, unsigned size)
{
    unsigned lost = 0;
    memset(bytes, 0, size);
    for (; as->at < end && *as->at != '.'; as->at++) {
        unsigned carry = digit_of(*as->at);
        for (unsigned i = 0; i < size; i++, carry >>= 8)
            bytes[i] = (uint8_t)(carry += bytes[i] * radix);
        lost |= carry;
    }
    as->at = end;
    if (lost)
        m32_fault(as, FLAG_TRUNCATION, "this number needs more than %u bits", 8 * size);
}

bool m32_wide_constant(Assembler *as, uint8_t *bytes, unsigned size)
{
    const char *const start = (m32_peek(as), as->at);
    const bool has_prefix = *start == '^', is_text = has_prefix && text_upper(start[1]) == 'A';
    const unsigned radix = has_prefix ? radix_of(start[1]) : 10;
    if (!is_text && !radix)
        return false;
    as->at += has_prefix ? 2 : 0;
    const char *const first = (m32_peek(as), as->at);
    const char *end = is_text ? strchr(first + (*first != '\0'), *first) : number_end(first, radix);
    if (!end || !*first || operation_of(end[is_text + strspn(end + is_text, " \t")]) != FORMULA_END) {
        as->at = start;
        return false;
    }
    as->token = start;
    if (is_text)
        read_text(as, bytes, size);
    else
        read_wide_number(as, end, radix, bytes, size);
    return true;
}
