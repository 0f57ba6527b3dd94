// The directives that store data, and those that make instructions of it.
#include "lang/macro32/assembler.h"

#include "target/vax/floats.h"

enum { SIGNED = 0x100 }; // beside a type

// One item of a list.
typedef struct {
    Value value;
    bool has_bytes; // in the place of the value
    uint8_t bytes[VAX_LONGEST_TYPE];
} Item;

static Item read_item(Assembler *as, char type)
{
    const unsigned size = vax_type_size(type);
    Item item = {.has_bytes = vax_is_float(type)};
    if (m32_is_end(as) || *as->at == ',')
        return item; // one that is left out is 0
    if (item.has_bytes) {
        m32_pack_float(as, type, item.bytes);
    } else if (size > 4 && m32_wide_constant(as, item.bytes, size)) {
        item.has_bytes = true;
    } else {
        const bool is_negative = *as->at == '-';
        item.value = m32_expression(as);
        if (size > 4 && is_negative)
            m32_fault(as, FLAG_VALUE,
                      "an expression has 32 bits and is widened with zeros, so this cannot be negative; write all its "
                      "digits after ^X");
    }
    return item;
}

static void perform_data(Assembler *as, int detail)
{
    const char type = (char)(detail & ~SIGNED);
    const unsigned size = vax_type_size(type);
    do {
        as->dot = m32_location(as);
        const Item item = read_item(as, type);
        const char *const start = as->token;
        int32_t count = 1;
        if (m32_take(as, '[')) {
            count = m32_known_number(as, "a repetition factor");
            if (count < 0 || (uint64_t)count / 16 > as->modes.budget)
                m32_fault(as, FLAG_TRUNCATION, "a value cannot be repeated %ld times", (long)count);
            count = count < 0 || (uint64_t)count / 16 > as->modes.budget ? 0 : count;
            as->modes.budget -= (uint64_t)count / 16;
            if (!m32_take(as, ']'))
                m32_expected(as, "']'");
        }
        for (as->token = start; count > 0; count--) {
            if (!item.has_bytes)
                m32_put_value(as, item.value, size < 4 ? size : 4, detail & SIGNED);
            if (item.has_bytes || size > 4)
                m32_put_bytes(as, item.bytes, item.has_bytes ? size : size - 4);
        }
    } while (m32_take(as, ','));
}

// Returns how many bytes the strings have. With `stores` false it only counts them.
static size_t read_strings(Assembler *as, bool stores)
{
    size_t length = 0;
    do {
        if (m32_take(as, '<')) {
            as->dot = m32_location(as);
            const Value value = m32_expression(as);
            if (!m32_take(as, '>'))
                m32_expected(as, "an operator or '>'");
            if (stores)
                m32_put_value(as, value, 1, false);
            length++;
        } else {
            const Bytes text = m32_string(as);
            if (stores && text.size)
                m32_put_bytes(as, (const uint8_t *)text.data, text.size);
            length += text.size;
        }
    } while (!m32_is_end(as));
    return length;
}

typedef enum { STRING_PLAIN, STRING_ZERO, STRING_COUNTED, STRING_DESCRIBED } StringKind;

static void put_length(Assembler *as, unsigned size)
{
    const char *const start = (m32_peek(as), as->at);
    as->only_looks = true;
    const size_t length = read_strings(as, false);
    as->only_looks = false;
    as->token = start;
    if (length >> 8 * size)
        m32_fault(as, FLAG_TRUNCATION, "the string has %zu characters, which is more than its length can say", length);
    m32_put_value(as, m32_number((int32_t)(length % (1U << 8 * size))), size, false);
    as->at = start;
}

static void perform_string(Assembler *as, int kind)
{
    enum { STATIC_TEXT = 0x010E }; // the class and the type in a descriptor
    if (kind >= STRING_COUNTED)
        put_length(as, kind == STRING_COUNTED ? 1 : 2);
    if (kind == STRING_DESCRIBED) {
        m32_put_value(as, m32_number(STATIC_TEXT), 2, false);
        m32_put_value(as, m32_place(as, m32_location(as) + 4), 4, false);
    }
    read_strings(as, true);
    if (kind == STRING_ZERO)
        m32_put_byte(as, 0);
}

static void perform_packed(Assembler *as, int detail)
{
    enum { PLUS = 0xC, MINUS = 0xD, MOST_DIGITS = 31 };
    const bool is_negative = m32_take(as, '-');
    (void)detail;
    if (!is_negative)
        m32_take(as, '+');
    const char *const digits = as->token = (m32_peek(as), as->at);
    const size_t count = strspn(digits, "0123456789");
    as->at += count;
    if (count > MOST_DIGITS)
        m32_fault(as, FLAG_TRUNCATION, "a packed decimal string has at most 31 digits, but this has %zu", count);
    unsigned byte = 0;
    for (size_t i = 0; i <= count; i++) {
        const unsigned sign = is_negative ? MINUS : PLUS;
        byte = byte << 4 | (i < count ? (unsigned)(digits[i] - '0') : sign);
        if ((count - i) % 2 == 0)
            m32_put_byte(as, byte & 0xFF);
    }
    Symbol *symbol = m32_take(as, ',') ? m32_require_name(as, "a symbol for the number of digits") : NULL;
    if (symbol)
        m32_assign(as, symbol, m32_number((int32_t)count));
}

static void perform_reference(Assembler *as, int type)
{
    m32_operand(as, (const char[]){'r', (char)type});
}

static const char *read_descriptors(Assembler *as)
{
    enum { MOST_OPERANDS = 16 };
    Buffer kinds = {.pool = as->pool};
    while (m32_next_argument(as)) {
        const Symbol *name = m32_require_name(as, "the descriptor of an operand");
        if (!name)
            break;
        const char access = text_lower(name->name.text[0]), type = text_lower(name->name.text[1]);
        if (name->name.length != 2 || !strchr("armwvb", access) || !vax_type_size(type) ||
            (access == 'b' && vax_type_size(type) > 2))
            m32_fault(as, FLAG_ERROR, "expected the descriptor of an operand, such as RL or BW, but found %s",
                      name->name.text);
        else if (kinds.length + 1 >= 3 * (size_t)MOST_OPERANDS)
            m32_fault(as, FLAG_ERROR, "an operation has at most 16 operands");
        else
            buffer_format(&kinds, "%s%c%c", kinds.length ? " " : "", access, type);
    }
    return buffer_string(&kinds);
}

// Of two bytes, the one from FC to FF goes first.
static void perform_operation(Assembler *as, int detail)
{
    enum { FIRST_ESCAPE = 0xFC };
    Symbol *name = m32_require_name(as, "the name of the operation");
    (void)detail;
    if (!name)
        return;
    m32_take(as, ',');
    const uint32_t code = (uint32_t)m32_known_number(as, "an operation code");
    if (code > UINT16_MAX)
        m32_fault(as, FLAG_TRUNCATION, "an operation code has at most two bytes");
    VECTOR_PUSH(as->pool, as->operations, name);
    name->has_long_code = code > UINT8_MAX;
    name->code = (uint16_t)(code >> 8 >= FIRST_ESCAPE && (code & 0xFF) < FIRST_ESCAPE ? code >> 8 | code << 8 : code);
    name->operands = read_descriptors(as);
}

const Directive m32_data_directives[] = {
    {".BYTE", perform_data, 'b', ROLE_NONE},
    {".WORD", perform_data, 'w', ROLE_NONE},
    {".LONG .ADDRESS", perform_data, 'l', ROLE_NONE},
    {".QUAD", perform_data, 'q', ROLE_NONE},
    {".OCTA", perform_data, 'o', ROLE_NONE},
    {".SIGNED_BYTE", perform_data, 'b' | SIGNED, ROLE_NONE},
    {".SIGNED_WORD", perform_data, 'w' | SIGNED, ROLE_NONE},
    {".F_FLOATING .FLOAT", perform_data, 'f', ROLE_NONE},
    {".D_FLOATING .DOUBLE", perform_data, 'd', ROLE_NONE},
    {".G_FLOATING", perform_data, 'g', ROLE_NONE},
    {".H_FLOATING", perform_data, 'h', ROLE_NONE},
    {".ASCII", perform_string, STRING_PLAIN, ROLE_STRINGS},
    {".ASCIZ", perform_string, STRING_ZERO, ROLE_STRINGS},
    {".ASCIC", perform_string, STRING_COUNTED, ROLE_STRINGS},
    {".ASCID", perform_string, STRING_DESCRIBED, ROLE_STRINGS},
    {".PACKED", perform_packed, 0, ROLE_NONE},
    {".REF1", perform_reference, 'b', ROLE_NONE},
    {".REF2", perform_reference, 'w', ROLE_NONE},
    {".REF4", perform_reference, 'l', ROLE_NONE},
    {".REF8", perform_reference, 'q', ROLE_NONE},
    {".REF16", perform_reference, 'o', ROLE_NONE},
    {".OPDEF", perform_operation, 0, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
