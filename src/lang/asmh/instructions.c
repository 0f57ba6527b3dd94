// Machine instructions.
#include "lang/asmh/assembler.h"

enum { LONGEST_MOVE = 256, LONGEST_DECIMAL = 16, LARGEST_ROUNDING = 15 };

// What a storage operand may have in its parentheses, before its base.
typedef enum { INNER_NONE, INNER_REGISTER, INNER_SHORT_LENGTH, INNER_LENGTH } Inner;

typedef struct {
    uint16_t address; // the base and the displacement
    unsigned inner;   // as it is stored
} Storage;

void asmh_place_instruction(Assembler *as, Item *item)
{
    const unsigned size = s360_size(item->instruction->code);
    asmh_need_section(as, item);
    asmh_align(as, item, 2);
    if (item->label)
        asmh_define_label(as, item, (Attributes){size, .type = 'I'});
    item->literals = as->uses.count;
    if (strchr(item->operands, '='))
        asmh_gather_literals(as, item);
    asmh_advance(as, item, size);
}

static unsigned stored_length(Assembler *as, Value length, Inner inner, const char *what)
{
    const int32_t number =
        asmh_number(as, length, 0, inner == INNER_LENGTH ? LONGEST_MOVE : LONGEST_DECIMAL, what).number;
    return number ? (unsigned)number - 1 : 0;
}

static uint16_t explicit_address(Assembler *as, Value displacement, const char *token)
{
    const unsigned base = asmh_register(as);
    as->cursor.token = token;
    if (displacement.count)
        asmh_fault(as, FLAG_RELOCATION,
                   "with a base register written, the displacement must be absolute, not an address");
    return (uint16_t)(base << 12 | (unsigned)asmh_number(as, displacement, 0, S360_REACH - 1, "a displacement").number);
}

static Storage read_storage(Assembler *as, Inner inner, bool is_changed)
{
    const char *const token = as->cursor.at;
    const bool is_literal = *token == '=' && as->cursor.item->kind == ITEM_INSTRUCTION && !as->is_in_pool;
    uint32_t length = 0;
    const Value address = is_literal ? asmh_rest_of_expression(as, asmh_use_literal(as, &length)) : asmh_expression(as);
    Storage storage = {0, 0};
    bool has_inner = false, has_base = false;
    length = is_literal ? length : asmh_implied_length(as);
    if (asmh_take(as, '(')) {
        has_inner = inner != INNER_NONE && *as->cursor.at != ',';
        if (has_inner)
            storage.inner = inner == INNER_REGISTER ? asmh_register(as)
                                                    : stored_length(as, asmh_expression(as), inner, "this length");
        has_base = inner == INNER_NONE || asmh_take(as, ',');
        if (has_base)
            storage.address = explicit_address(as, address, token);
        asmh_require(as, ')');
    }
    as->cursor.token = token;
    if (!has_base)
        storage.address = asmh_base_and_displacement(as, address);
    if (!has_inner && inner >= INNER_SHORT_LENGTH)
        storage.inner = stored_length(as, asmh_absolute((int32_t)length), inner, "the implied length");
    if (is_literal && is_changed)
        asmh_fault(as, FLAG_IMPROBABLE, "this instruction stores into a literal");
    return storage;
}

uint16_t asmh_plain_address(Assembler *as)
{
    return read_storage(as, INNER_NONE, false).address;
}

// An instruction as its operands are read.
typedef struct {
    Assembler *as;
    unsigned traits; // that are still to apply
    uint8_t bytes[S360_LONGEST];
    unsigned addresses;
} Encoding;

static Encoding *comma(Encoding *encoding)
{
    if (!asmh_take(encoding->as, ','))
        asmh_expected(encoding->as, "a comma and another operand");
    return encoding;
}

static unsigned take_register(Encoding *encoding)
{
    const unsigned number = asmh_register(encoding->as);
    if (encoding->traits & S360_PAIR && number % 2)
        asmh_fault(encoding->as, FLAG_VALUE, "a pair of registers starts at an even one, but this is %u", number);
    encoding->traits = (encoding->traits & S360_STORES) | (encoding->traits & S360_SECOND ? S360_PAIR : 0U);
    return number;
}

static unsigned take_registers(Encoding *encoding)
{
    const unsigned first = take_register(encoding);
    return first << 4 | take_register(comma(encoding));
}

static unsigned take_immediate(Encoding *encoding, int32_t most)
{
    return (unsigned)asmh_read_number(encoding->as, 0, most, "an immediate operand").number;
}

// Returns what it has in its parentheses.
static unsigned take_storage(Encoding *encoding, Inner inner)
{
    const Storage storage = read_storage(encoding->as, inner, encoding->traits & S360_STORES);
    uint8_t *const field = encoding->bytes + (size_t)2 * ++encoding->addresses;
    field[0] = (uint8_t)(storage.address >> 8);
    field[1] = (uint8_t)storage.address;
    encoding->traits = 0;
    return storage.inner;
}

static unsigned take_two_storages(Encoding *encoding, Inner first, Inner second)
{
    const unsigned inner = take_storage(encoding, first);
    return inner << (first == INNER_LENGTH ? 0 : 4) | take_storage(comma(encoding), second);
}

// Returns what the operands put into the second byte.
static unsigned take_operands(Encoding *encoding, S360Format format)
{
    unsigned byte = 0;
    switch (format) {
    case S360_R:
        return take_register(encoding) << 4;
    case S360_RR:
        return take_registers(encoding);
    case S360_I:
        return take_immediate(encoding, UINT8_MAX);
    case S360_BRANCH_R:
        return take_register(encoding);
    case S360_BRANCH:
        return take_storage(encoding, INNER_REGISTER);
    case S360_RX:
    case S360_SHIFT:
        byte = take_register(encoding) << 4;
        return byte | take_storage(comma(encoding), format == S360_RX ? INNER_REGISTER : INNER_NONE);
    case S360_RS:
        byte = take_registers(encoding);
        return byte | take_storage(comma(encoding), INNER_NONE);
    case S360_SI:
        take_storage(encoding, INNER_NONE);
        return take_immediate(comma(encoding), UINT8_MAX);
    case S360_S:
        return take_storage(encoding, INNER_NONE);
    case S360_RE:
    case S360_RRE:
        encoding->bytes[3] = (uint8_t)(format == S360_RE ? take_register(encoding) << 4 : take_registers(encoding));
        return 0;
    case S360_SS:
        return take_two_storages(encoding, INNER_LENGTH, INNER_NONE);
    case S360_SS_LENGTHS:
        return take_two_storages(encoding, INNER_SHORT_LENGTH, INNER_SHORT_LENGTH);
    case S360_SS_REGISTERS:
        byte = take_two_storages(encoding, INNER_REGISTER, INNER_NONE);
        return byte | take_register(comma(encoding));
    case S360_SS_ROUNDING:
        byte = take_two_storages(encoding, INNER_SHORT_LENGTH, INNER_NONE);
        return byte | take_immediate(comma(encoding), LARGEST_ROUNDING);
    case S360_SSE:
        return take_two_storages(encoding, INNER_NONE, INNER_NONE);
    default:
        return 0;
    }
}

void asmh_assemble_instruction(Assembler *as, const Item *item)
{
    const S360Instruction *instruction = item->instruction;
    Encoding encoding = {as, .traits = instruction->traits};
    asmh_pad(as, 2, true);
    as->cursor.star_length = s360_size(instruction->code);
    as->next_use = item->literals;
    encoding.bytes[0] = (uint8_t)(instruction->code >> 8);
    encoding.bytes[1] = (uint8_t)(instruction->code | take_operands(&encoding, (S360Format)instruction->format));
    asmh_require_end(as);
    asmh_put(as, encoding.bytes, as->cursor.star_length);
}
