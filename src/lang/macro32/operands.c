// Instructions, and their addressing modes (4).
#include "lang/macro32/assembler.h"

#include "number/decimal.h"
#include "target/vax/floats.h"

typedef enum {
    FORM_PLAIN, // the mode's byte is all
    FORM_LITERAL,
    FORM_IMMEDIATE,
    FORM_ABSOLUTE,
    FORM_GENERAL,
    FORM_DISPLACEMENT,
    FORM_RELATIVE,
} OperandForm;

typedef struct {
    OperandForm form;
    unsigned mode; // with its register
    int index;     // or NO_REGISTER
    unsigned size; // of what follows the mode
    Value value;
    bool has_bytes; // which take the place of the value
    uint8_t bytes[VAX_LONGEST_TYPE];
} Operand;

// The register at the cursor, which is then passed; or NO_REGISTER.
static inline int take_register(Assembler *as)
{
    enum { AP = 12 };
    const char first = m32_symbol_characters[(unsigned char)m32_peek(as)], *const at = as->at;
    const char second = (char)(first ? m32_symbol_characters[(unsigned char)at[1]] : 0);
    int number = NO_REGISTER;
    size_t length = 2;
    if (first == 'R' && text_is_digit(second))
        number = second == '1' && at[2] >= '0' && at[2] <= '5' ? 10 + at[length++] - '0' : second - '0';
    else if (second == 'P')
        number = first == 'A' ? AP : first == 'F' ? AP + 1 : first == 'S' ? AP + 2 : NO_REGISTER;
    else if (first == 'P' && second == 'C')
        number = VAX_PC;
    if (number == NO_REGISTER || m32_is_symbol_character(at[length]))
        return NO_REGISTER;
    as->token = at;
    as->at = at + length;
    return number;
}

// After the opening bracket.
static inline unsigned read_enclosed_register(Assembler *as, char close)
{
    const int number = take_register(as);
    if (number == NO_REGISTER)
        m32_expected(as,
                     close == ')' ? "a register in the parentheses; < and > group an expression" : "an index register");
    else if (!m32_take(as, close))
        m32_expected(as, close == ')' ? "')'" : "']'");
    return number == NO_REGISTER ? 0 : (unsigned)number;
}

static bool is_plain_number(Assembler *as)
{
    const char *const start = (m32_peek(as), as->at), *const end = decimal_end(start);
    const char next = end[strspn(end, " \t")];
    return end > start && (!next || strchr(",;[", next));
}

// Returns the short literal that the constant is equal to, or -1.
static int read_constant(Assembler *as, Operand *operand, char type)
{
    operand->has_bytes = true;
    if (vax_is_float(type) && is_plain_number(as)) {
        const int literal = vax_float_literal(decimal_value(as->pool, as->at, 0), type);
        m32_pack_float(as, type, operand->bytes);
        return literal;
    }
    if (operand->size > 4 && m32_wide_constant(as, operand->bytes, operand->size)) {
        unsigned high = 0;
        for (unsigned i = 1; i < operand->size; i++)
            high |= operand->bytes[i];
        return high || operand->bytes[0] > VAX_LARGEST_LITERAL ? -1 : operand->bytes[0];
    }
    operand->has_bytes = false;
    operand->value = m32_expression(as);
    return m32_is_known(operand->value, VALUE_NUMBER) && (uint32_t)operand->value.number <= VAX_LARGEST_LITERAL
               ? operand->value.number
               : -1;
}

static void read_immediate(Assembler *as, Operand *operand, const char *kind, char prefix)
{
    const bool is_address = kind[0] == 'a' || kind[0] == 'v';
    operand->size = vax_type_size(kind[1]);
    const int literal = read_constant(as, operand, kind[1]);
    if (prefix != 'S' && (prefix || literal < 0 || is_address)) {
        operand->form = FORM_IMMEDIATE;
        operand->mode = VAX_IMMEDIATE;
        return;
    }
    operand->form = FORM_LITERAL;
    if (is_address)
        m32_fault(as, FLAG_ERROR, "this operand needs an address, which a short literal does not have");
    if (literal < 0 && operand->has_bytes)
        m32_fault(as, FLAG_TRUNCATION, "this number is not one that a short literal can hold");
    if (operand->has_bytes)
        operand->value = m32_number(literal < 0 ? 0 : literal);
}

static unsigned least_size(int64_t number)
{
    if (number >= INT8_MIN && number <= INT8_MAX)
        return 1;
    return number >= INT16_MIN && number <= INT16_MAX ? 2 : 4;
}

static unsigned relative_size(const Assembler *as, const Operand *operand)
{
    const Value target = operand->value;
    if (!m32_is_known(target, VALUE_PLACE) || target.section != as->modes.section)
        return as->modes.displacement;
    const int64_t distance = (int64_t)target.number - m32_location(as) - (operand->index != NO_REGISTER) - 1;
    if (least_size(distance - 1) == 1)
        return 1;
    return least_size(distance - 2) <= 2 ? 2 : 4;
}

static unsigned displacement_mode(unsigned size)
{
    static const uint8_t modes[] = {
        [1] = VAX_BYTE_DISPLACEMENT, [2] = VAX_WORD_DISPLACEMENT, [4] = VAX_LONG_DISPLACEMENT};
    return modes[size];
}

static inline void read_index(Assembler *as, Operand *operand)
{
    if (m32_take(as, '['))
        operand->index = (int)read_enclosed_register(as, ']');
}

// An expression, and what may follow it.
static void read_address(Assembler *as, Operand *operand, char prefix, unsigned deferred)
{
    operand->value = m32_expression(as);
    operand->size = vax_type_size(text_lower(prefix));
    const bool has_base = prefix != 'G' && m32_take(as, '(');
    const unsigned base = has_base ? read_enclosed_register(as, ')') : VAX_PC;
    const bool is_known = m32_is_known(operand->value, VALUE_NUMBER);
    read_index(as, operand);
    if (prefix == 'G') {
        operand->form = FORM_GENERAL;
    } else if (has_base && !prefix && !deferred && is_known && operand->value.number == 0 && base != VAX_PC) {
        operand->mode = VAX_REGISTER_DEFERRED | base;
    } else if (!has_base && !prefix && !deferred && as->modes.is_absolute) {
        operand->form = FORM_ABSOLUTE;
        operand->mode = VAX_ABSOLUTE;
    } else {
        operand->form = has_base ? FORM_DISPLACEMENT : FORM_RELATIVE;
        if (!prefix && has_base)
            operand->size = is_known ? least_size(operand->value.number) : 2;
        else if (!prefix)
            operand->size = relative_size(as, operand);
        operand->mode = displacement_mode(operand->size) | deferred | base;
    }
}

// After the opening parenthesis.
static void read_indirect(Assembler *as, Operand *operand, unsigned deferred)
{
    const unsigned number = read_enclosed_register(as, ')');
    if (m32_take(as, '+')) {
        operand->mode = VAX_AUTOINCREMENT | deferred | number;
    } else if (deferred) {
        operand->form = FORM_DISPLACEMENT;
        operand->mode = VAX_BYTE_DISPLACEMENT | deferred | number;
        operand->size = 1;
    } else {
        operand->mode = VAX_REGISTER_DEFERRED | number;
    }
}

static bool takes_decrement(Assembler *as)
{
    if (as->at[1 + strspn(as->at + 1, " \t")] != '(')
        return false;
    as->at++;
    return m32_take(as, '(');
}

static void read_prefixed(Assembler *as, Operand *operand, const char *kind, unsigned deferred)
{
    const char prefix = text_upper(*as->at);
    const bool is_constant = prefix == 'S' || prefix == 'I';
    as->at += 2;
    const bool has_hash = m32_take(as, '#');
    if (is_constant != has_hash || (deferred && (is_constant || prefix == 'G')))
        m32_expected(as, is_constant && !has_hash ? "'#' after S^ or I^"
                                                  : "an address that suits what is written before it");
    else if (is_constant)
        read_immediate(as, operand, kind, prefix);
    else
        read_address(as, operand, prefix, deferred);
}

static ALWAYS_INLINE void read_operand(Assembler *as, Operand *operand, const char *kind)
{
    const unsigned deferred = m32_take(as, '@') ? VAX_DEFERRED : 0;
    const char c = m32_peek(as);
    int number;
    operand->form = FORM_PLAIN;
    operand->mode = 0;
    operand->index = NO_REGISTER;
    operand->value = m32_number(0);
    operand->has_bytes = false;
    as->at += c == '#' || c == '(';
    if (c == '#' && deferred) {
        operand->form = FORM_ABSOLUTE;
        operand->mode = VAX_ABSOLUTE;
        operand->value = m32_expression(as);
    } else if (c == '#') {
        read_immediate(as, operand, kind, 0);
    } else if (c == '(') {
        read_indirect(as, operand, deferred);
    } else if ((number = take_register(as)) != NO_REGISTER) {
        operand->mode = (deferred ? VAX_REGISTER_DEFERRED : VAX_REGISTER) | (unsigned)number;
    } else if (c && as->at[1] == '^' && strchr("SIGBWL", text_upper(c))) {
        read_prefixed(as, operand, kind, deferred);
    } else if (c == '-' && !deferred && takes_decrement(as)) {
        operand->mode = VAX_AUTODECREMENT | read_enclosed_register(as, ')');
    } else {
        read_address(as, operand, 0, deferred);
    }
    if (operand->index == NO_REGISTER)
        read_index(as, operand);
}

// What is wrong with the operand for this access, or NULL.
static const char *objection(const Operand *operand, char access)
{
    const unsigned mode = operand->mode & 0xF0, base = operand->mode & 0x0F;
    const bool is_constant = operand->form == FORM_LITERAL || operand->form == FORM_IMMEDIATE;
    if (is_constant && (access == 'w' || access == 'm'))
        return "the instruction writes this operand, so it cannot be a constant";
    if (mode == VAX_REGISTER && access == 'a')
        return "this operand needs an address, which a register does not have";
    if (base == VAX_PC && mode >= VAX_REGISTER && mode <= VAX_AUTODECREMENT)
        return "PC cannot be used in this mode";
    if (operand->index == NO_REGISTER)
        return NULL;
    if (operand->index == VAX_PC)
        return "PC cannot be an index register";
    if (is_constant || mode == VAX_REGISTER)
        return "a constant or a register has no address, so it cannot be indexed";
    if (mode >= VAX_AUTODECREMENT && mode < VAX_BYTE_DISPLACEMENT && base == (unsigned)operand->index)
        return "a register that the operand steps cannot also be its index";
    return NULL;
}

static void put_general(Assembler *as, Value address)
{
    if (address.kind == VALUE_NUMBER) {
        m32_put_byte(as, VAX_ABSOLUTE);
        m32_put_value(as, address, 4, false);
    } else if (address.kind == VALUE_EXTERNAL && as->is_final) {
        m32_put_general_external(as, address);
    } else {
        m32_put_byte(as, VAX_LONG_RELATIVE);
        m32_put_displacement(as, address, 4);
    }
}

static void put_immediate(Assembler *as, const Operand *operand)
{
    static const uint8_t zeros[VAX_LONGEST_TYPE];
    if (operand->has_bytes) {
        m32_put_bytes(as, operand->bytes, operand->size);
        return;
    }
    m32_put_value(as, operand->value, operand->size < 4 ? operand->size : 4, false);
    if (operand->size > 4)
        m32_put_bytes(as, zeros, operand->size - 4);
}

static void put_operand(Assembler *as, const Operand *operand)
{
    if (operand->index != NO_REGISTER)
        m32_put_byte(as, VAX_INDEX | (unsigned)operand->index);
    if (operand->form != FORM_LITERAL && operand->form != FORM_GENERAL)
        m32_put_byte(as, operand->mode);
    // clang-format off
    switch (operand->form) {
    case FORM_PLAIN:        break;
    case FORM_LITERAL:      m32_put_literal(as, operand->value); break;
    case FORM_IMMEDIATE:    put_immediate(as, operand); break;
    case FORM_ABSOLUTE:     m32_put_value(as, operand->value, 4, false); break;
    case FORM_GENERAL:      put_general(as, operand->value); break;
    case FORM_DISPLACEMENT: m32_put_value(as, operand->value, operand->size, true); break;
    case FORM_RELATIVE:     m32_put_displacement(as, operand->value, operand->size); break;
    }
    // clang-format on
}

void m32_operand(Assembler *as, const char *kind)
{
    const char *const start = (m32_peek(as), as->at);
    as->dot = m32_location(as);
    if (kind[0] == 'b') {
        m32_put_displacement(as, m32_expression(as), vax_type_size(kind[1]));
    } else if (kind[0] == 'i') {
        m32_take(as, '#');
        m32_put_value(as, m32_expression(as), vax_type_size(kind[1]), false);
    } else {
        Operand operand;
        read_operand(as, &operand, kind);
        as->token = start;
        const char *const problem = as->is_final ? objection(&operand, kind[0]) : NULL;
        if (problem)
            m32_fault(as, FLAG_ERROR, "%s", problem);
        put_operand(as, &operand);
    }
}

int32_t m32_operand_type(Assembler *as)
{
    static const uint8_t own_codes[FORM_RELATIVE + 1] = {
        [FORM_IMMEDIATE] = 0x1F, [FORM_ABSOLUTE] = 0x2F, [FORM_GENERAL] = 0x3F};
    Operand operand;
    if (m32_is_end(as))
        return 0;
    as->only_looks = true;
    read_operand(as, &operand, "rl");
    as->only_looks = false;
    const int32_t code = own_codes[operand.form] ? own_codes[operand.form] : (int32_t)operand.mode;
    return operand.index == NO_REGISTER ? code : code << 8 | VAX_INDEX | operand.index;
}

static unsigned count_operands(Assembler *as)
{
    const char *const start = as->at;
    unsigned count = 0;
    Operand operand;
    as->only_looks = true;
    for (bool goes_on = !m32_is_end(as); goes_on; goes_on = m32_take(as, ','), count++)
        read_operand(as, &operand, "rh");
    as->only_looks = false;
    as->at = start;
    return count;
}

// The instruction that a short name stands for with these operands; NULL after an error.
static const Symbol *complete_name(Assembler *as, const Symbol *operation)
{
    char name[LONGEST_SYMBOL + 1];
    const unsigned count = count_operands(as);
    const size_t length = operation->name.length + 1;
    memcpy(name, operation->name.text, length);
    name[length - 1] = (char)('0' + (count < 10 ? count : 0));
    const Symbol *whole = table_find(&as->symbols, name, length, table_hash(name, length));
    if (whole && whole->operands)
        return whole;
    as->token = as->operation;
    m32_fault(as, FLAG_ERROR, "no form of %s has %u operand%s", operation->name.text, count, text_plural(count));
    as->at += strlen(as->at);
    return NULL;
}

void m32_instruction(Assembler *as, const Symbol *operation)
{
    if (*operation->operands == '?' && !(operation = complete_name(as, operation)))
        return;
    m32_put_bytes(as, (const uint8_t[]){(uint8_t)operation->code, (uint8_t)(operation->code >> 8)},
                  operation->has_long_code ? 2 : 1);
    unsigned found = 0;
    const char *kind = operation->operands;
    for (; *kind && (found ? m32_take(as, ',') : !m32_is_end(as)); kind = vax_next_operand(kind), found++)
        m32_operand(as, kind);
    const size_t wanted = *kind || !m32_is_end(as) ? (strlen(operation->operands) + 1) / 3 : 0;
    as->token = as->operation;
    if (*kind && m32_is_end(as))
        m32_fault(as, FLAG_ERROR, "%s takes %zu operand%s, but has %u", operation->name.text, wanted,
                  text_plural(wanted), found);
    else if (*kind)
        m32_expected(as, "a comma");
    else if (*as->at == ',' || (!found && !m32_is_end(as)))
        m32_fault(as, FLAG_ERROR, "%s takes %zu operand%s, but has more", operation->name.text, wanted,
                  text_plural(wanted));
}
