// DC and DS, and the other statements that define data.
#include "lang/asmh/constants.h"

enum { FULLWORD = 4, DOUBLEWORD = 8 };

// Operands with lengths in bits are packed together. Any other is a run by itself.
typedef struct {
    Constant first;
    uint64_t size;
    ValueState state;
} Run;

static bool next_is_in_bits(Assembler *as, bool reserves)
{
    const Cursor cursor = as->cursor;
    as->cursor.is_quiet = true;
    const bool is_in_bits = asmh_take(as, ',') && asmh_read_constant(as, reserves).is_in_bits;
    as->cursor = cursor;
    return is_in_bits;
}

static Run read_run(Assembler *as, bool reserves)
{
    Constant first = asmh_read_constant(as, reserves);
    uint64_t bits = asmh_bits_of(&first);
    ValueState state = first.state;
    while (first.is_in_bits && bits <= UINT32_MAX && next_is_in_bits(as, reserves) && asmh_take(as, ',')) {
        const Constant next = asmh_read_constant(as, reserves);
        bits += asmh_bits_of(&next);
        state = next.state > state ? next.state : state;
    }
    first.has_length |= state != VALUE_WAITING; // what is faulty has all the length that it will ever have
    return (Run){first, (bits + 7) / 8, state};
}

static bool attempt_run(Assembler *as, Task *task)
{
    const Run run = read_run(as, task->item->directive->detail);
    if (task->symbol && !task->symbol->has_length && run.first.has_length) {
        task->symbol->attributes = run.first.attributes;
        task->symbol->has_length = true;
        asmh_wake(as, &task->symbol->waiting);
    }
    if (run.state != VALUE_WAITING)
        asmh_anchor(as, task, task->from, run.size);
    return run.state != VALUE_WAITING;
}

// Returns the alignment of the first operand. `symbol` may be NULL.
static uint32_t place_operands(Assembler *as, Item *item, Symbol *symbol)
{
    const bool reserves = item->directive->detail;
    uint32_t first_alignment = 0;
    as->cursor.is_quiet = true;
    as->cursor.has_error = false;
    do {
        const char *const text = as->cursor.at;
        const Location star = as->cursor.star = as->counter->location;
        const Run run = read_run(as, reserves);
        first_alignment = first_alignment ? first_alignment : asmh_alignment_of(&run.first);
        asmh_align(as, item, asmh_alignment_of(&run.first));
        if (symbol) {
            asmh_give_location(as, symbol, run.first.has_length ? run.first.attributes : symbol->attributes);
            symbol->has_length = run.first.has_length;
        }
        if (!reserves)
            asmh_declare_constant(as, &run.first);
        if (run.state == VALUE_WAITING)
            asmh_break_counter(as, (Task){attempt_run, item, text, .star = star, .symbol = symbol});
        else
            asmh_advance(as, item, run.size);
        symbol = NULL;
    } while (!as->cursor.has_error && asmh_take(as, ','));
    return first_alignment;
}

static void place_data(Assembler *as, Item *item)
{
    asmh_need_section(as, item);
    place_operands(as, item, asmh_claim_label(as, item));
}

static void place_piece(Assembler *as, Item *item)
{
    Counter *const counter = as->counter;
    if (!item->label)
        asmh_fault(as, FLAG_ERROR, "DXD needs a name");
    else
        asmh_check_external_name(as, item->label);
    Symbol *symbol = asmh_claim_label(as, item);
    Space *space = asmh_new_space(as, SPACE_PIECE, symbol ? item->label : table_intern_string(&as->names, ""));
    as->counter = space->counters;
    item->location = as->counter->location;
    space->alignment = place_operands(as, item, symbol);
    as->counter = counter;
}

// The bits on their way to whole bytes.
typedef struct {
    uint8_t byte;
    unsigned count;
    bool keeps_star; // as a literal does
} Packer;

static void pack(Assembler *as, Packer *packer, const uint8_t *bytes, size_t first_bit, size_t count)
{
    if (packer->count == 0 && first_bit == 0 && count % 8 == 0) {
        asmh_put(as, bytes, count / 8);
        return;
    }
    for (size_t bit = first_bit; bit < first_bit + count; bit++) {
        packer->byte = (uint8_t)(packer->byte << 1 | (bytes[bit / 8] >> (7 - bit % 8) & 1));
        packer->count = (packer->count + 1) % 8;
        if (packer->count == 0)
            asmh_put(as, &packer->byte, 1);
    }
}

static void flush(Assembler *as, Packer *packer)
{
    pack(as, packer, (const uint8_t[]){0}, 0, (8 - packer->count) % 8);
}

static void relocate(Assembler *as, const Space *space, Relocation item, unsigned size)
{
    item.kind = space->kind == SPACE_EXTERNAL ? RELOCATE_EXTERNAL : RELOCATE_SECTION;
    item.target = space->position;
    item.coding = CODING_TWOS | CODING_WRAPS;
    unit_relocate_bytes(as->unit, item, size);
}

// Adds the items of an address that is about to be put, and returns the value that is shown for it.
static uint32_t relocate_value(Assembler *as, Value value, uint32_t bits, bool is_aligned)
{
    uint32_t shown = (uint32_t)value.number;
    for (const Term *term = value.terms; value.count && term < value.terms + value.count; term++) {
        const Space *space = term->segment->space;
        shown += (uint32_t)term->times * space->shown_base;
        if (space->kind == SPACE_DUMMY || space->kind == SPACE_PIECE || !asmh_generates_text(as))
            continue;
        if (bits % 8 || !is_aligned) {
            asmh_fault(as, FLAG_RELOCATION, "an address that the linker completes must take whole bytes");
            break;
        }
        for (int32_t i = 0; i < term->times || i < -term->times; i++)
            relocate(as, space, (Relocation){int73_of(value.number), .is_negative = term->times < 0}, bits / 8);
    }
    return shown;
}

// The value of a V or a Q is left to the linker.
static void relocate_name(Assembler *as, char letter, uint32_t bits, bool is_aligned)
{
    const Name *name =
        asmh_require_name(as, letter == 'V' ? "the name of an external" : "the name of a DXD or a DSECT");
    if (!name || !asmh_check_external_name(as, name) || !asmh_generates_text(as))
        return;
    const Space *space = letter == 'V' ? name->external : NULL;
    if (as->unit->options->cross_references)
        asmh_refer(as, name, false);
    if (letter == 'Q' && name->symbol && name->symbol->has_value)
        space = asmh_space_of(name->symbol->value);
    if (bits % 8 || !is_aligned)
        asmh_fault(as, FLAG_RELOCATION, "an address that the linker completes must take whole bytes");
    else if (!space ||
             (letter == 'Q' && (space->name != name || space->kind < SPACE_DUMMY || space->kind > SPACE_PIECE)))
        asmh_fault(as, FLAG_VALUE, "expected the name of a DXD or a DSECT, but %s is none", name->name.text);
    else
        relocate(as, space, (Relocation){.is_call = letter == 'V'}, bits / 8);
}

static void convert_address(Assembler *as, const Constant *constant, const Packer *packer, uint32_t bits,
                            uint8_t *bytes)
{
    const char letter = constant->type->letter;
    const bool is_aligned = packer->count == 0 && (!constant->is_in_bits || letter == 'A' || letter == 'Y');
    uint32_t number = 0;
    if (!packer->keeps_star) {
        as->cursor.star.offset = (int32_t)as->address;
        as->cursor.star_length = (bits + 7) / 8;
    }
    if (letter == 'S')
        number = asmh_plain_address(as);
    else if (letter == 'V' || letter == 'Q')
        relocate_name(as, letter, bits, is_aligned);
    else
        number = relocate_value(as, asmh_expression(as), bits, is_aligned);
    if (*as->cursor.at != ',' && as->cursor.at != constant->end)
        asmh_expected(as, "',' or ')'");
    for (size_t i = (bits + 7) / 8; i-- > 0; number >>= 8)
        bytes[i] = (uint8_t)number;
}

static void generate(Assembler *as, const Constant *constant, Packer *packer)
{
    const Cursor cursor = as->cursor;
    const ConstantClass class = constant->type->class;
    const bool is_left = class == CLASS_CHARACTERS || class == CLASS_FLOATING;
    const char *converted = NULL; // the value that `bytes` holds
    uint8_t bytes[LONGEST_CONSTANT] = {0};
    for (uint32_t copy = 0; copy < constant->duplication && !as->cursor.has_error; copy++) {
        for (const char *at = constant->values, *end = NULL; end != constant->end; at = end + 1) {
            end = asmh_value_end(constant, at);
            const uint32_t bits = asmh_value_bits(constant, at, end);
            as->cursor.token = at;
            as->cursor.at = class == CLASS_ADDRESS ? at : end;
            if (class == CLASS_ADDRESS)
                convert_address(as, constant, packer, bits, bytes);
            else if (converted != at)
                asmh_convert_value(as, constant, converted = at, end, bytes);
            pack(as, packer, bytes, is_left ? 0 : (8 - bits % 8) % 8, bits);
        }
    }
    as->cursor.at = cursor.at;
    as->cursor.star = cursor.star;
    as->cursor.star_length = cursor.star_length;
}

void asmh_generate_literal(Assembler *as)
{
    const Constant constant = asmh_read_constant(as, false);
    Packer packer = {.keeps_star = true};
    if (!constant.state)
        generate(as, &constant, &packer);
    flush(as, &packer);
}

static void assemble_constants(Assembler *as, const Item *item)
{
    const size_t words = unit_count_words(as->unit);
    Packer packer = {0};
    (void)item;
    do {
        const Constant constant = asmh_read_constant(as, false);
        if (constant.state)
            return;
        asmh_pad(as, asmh_alignment_of(&constant), true);
        if (unit_count_words(as->unit) == words && (!constant.duplication || !asmh_generates_text(as)))
            asmh_show_address(as);
        generate(as, &constant, &packer);
        if (!constant.is_in_bits || !next_is_in_bits(as, false)) {
            flush(as, &packer);
            asmh_pad(as, 1, false);
        }
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

static void assemble_areas(Assembler *as, const Item *item)
{
    do {
        const bool is_first = as->cursor.at == item->operands;
        const Run run = read_run(as, true);
        asmh_pad(as, asmh_alignment_of(&run.first), false);
        if (is_first)
            asmh_show_address(as);
        as->address += (uint32_t)run.size;
        asmh_pad(as, 1, false);
    } while (!as->cursor.has_error && asmh_take(as, ','));
    asmh_require_end(as);
}

// For a statement whose size is its alignment.
static void place_word(Assembler *as, Item *item)
{
    const uint32_t size = (uint32_t)item->directive->detail;
    asmh_need_section(as, item);
    asmh_align(as, item, size);
    asmh_define_label(as, item, asmh_word_attributes(item->directive));
    item->literals = as->uses.count;
    if (strchr(item->operands, '='))
        asmh_gather_literals(as, item);
    asmh_advance(as, item, size);
}

static void put_number(Assembler *as, uint32_t number, unsigned size)
{
    const uint8_t bytes[] = {(uint8_t)(number >> 24), (uint8_t)(number >> 16), (uint8_t)(number >> 8), (uint8_t)number};
    asmh_put(as, bytes + sizeof bytes - size, size);
}

static void assemble_command(Assembler *as, const Item *item)
{
    uint32_t length;
    asmh_pad(as, DOUBLEWORD, true);
    as->cursor.star_length = DOUBLEWORD;
    as->next_use = item->literals;
    put_number(as, (uint32_t)asmh_read_number(as, 0, UINT8_MAX, "a command code").number, 1);
    asmh_require(as, ',');
    const Value address = *as->cursor.at == '=' ? asmh_use_literal(as, &length) : asmh_expression(as);
    if (address.count == 0)
        asmh_number(as, address, 0, S360_STORAGE - 1, "a data address");
    put_number(as, relocate_value(as, address, 24, true), 3);
    asmh_require(as, ',');
    put_number(as, (uint32_t)asmh_read_number(as, 0, UINT8_MAX, "the byte of flags").number << 8, 2);
    asmh_require(as, ',');
    put_number(as, (uint32_t)asmh_read_number(as, 0, UINT16_MAX, "a count").number, 2);
    asmh_require_end(as);
}

static void assemble_table_size(Assembler *as, const Item *item)
{
    (void)item;
    asmh_pad(as, FULLWORD, true);
    if (asmh_generates_text(as)) {
        const uint32_t formula = unit_add_formula(as->unit, &(FormulaStep){FORMULA_TABLE_SIZE, 0}, 1);
        unit_relocate_bytes(as->unit, (Relocation){.target = formula, .coding = CODING_TWOS, .kind = RELOCATE_FORMULA},
                            FULLWORD);
    }
    put_number(as, 0, FULLWORD);
}

// The detail of the first three is whether they only reserve storage.
const Directive asmh_data_directives[] = {
    {"DC", SYNTAX_DATA, ROLE_DATA, false, place_data, assemble_constants, NULL},
    {"DS", SYNTAX_DATA, ROLE_DATA, true, place_data, assemble_areas, NULL},
    {"DXD", SYNTAX_DATA, ROLE_DATA, true, place_piece, assemble_areas, NULL},
    {"CCW", SYNTAX_ORDINARY, ROLE_WORD, DOUBLEWORD, place_word, assemble_command, NULL},
    {"CXD", SYNTAX_NONE, ROLE_WORD, FULLWORD, place_word, assemble_table_size, NULL},
    {0},
};
