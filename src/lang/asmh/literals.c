// Literals and their pools.
#include "lang/asmh/constants.h"

enum { DOUBLEWORD = 8 };

// The text of a literal, and its latest copy.
typedef struct {
    TableName name;
    Literal *literal;
    uint32_t pool_number;
} Spelt;

void asmh_begin_literals(Assembler *as)
{
    as->literals = table_new(as->pool, sizeof(Spelt));
    as->pool_last = &as->pool_first;
}

// Whether an asterisk stands where a term does.
static bool uses_star(const char *start, const char *end)
{
    for (const char *at = start; at < end; at++) {
        if (*at == '\'' && !asmh_is_attribute_quote(start, at, SYNTAX_ORDINARY, true))
            at = asmh_string_end(at + 1);
        else if (*at == '*' && at > start &&
                 (strchr("(,+-*/", at[-1]) || (at[-1] == '\'' && text_upper(at[-2]) == 'L')))
            return true;
    }
    return false;
}

// The cursor is after the equals sign. Returns NULL for one that is faulty, or has to wait.
static Literal *enter_literal(Assembler *as, const Item *item)
{
    const char *const text = as->cursor.at;
    const Constant constant = asmh_read_constant(as, false);
    const size_t length = (size_t)(as->cursor.at - text);
    const uint64_t size = (asmh_bits_of(&constant) + 7) / 8;
    if (size == 0 || size >= S360_STORAGE)
        return NULL;
    Spelt *spelt = table_intern(&as->literals, text, length, table_hash(text, length));
    if (spelt->literal && spelt->pool_number == as->pool_number && !uses_star(text, as->cursor.at))
        return spelt->literal;
    Literal *literal = *as->pool_last = spelt->literal = arena_alloc(&as->arena, sizeof *literal);
    *literal = (Literal){text, (uint32_t)length, (uint32_t)size,
                         item, as->cursor.star,  .implied_length = constant.attributes.length};
    as->pool_last = &literal->next;
    spelt->pool_number = as->pool_number;
    return literal;
}

void asmh_gather_literals(Assembler *as, Item *item)
{
    as->cursor.is_quiet = true;
    as->cursor.star = as->counter->location;
    as->cursor.star_length = item->kind == ITEM_INSTRUCTION ? s360_size(item->instruction->code) : DOUBLEWORD;
    do {
        const char *const start = as->cursor.at;
        as->cursor.has_error = false;
        if (asmh_take(as, '=')) {
            Literal *literal = enter_literal(as, item);
            VECTOR_PUSH(as->pool, as->uses, (LiteralUse){start, literal});
        }
        as->cursor.at = asmh_skip_operand(start, SYNTAX_ORDINARY);
    } while (asmh_take(as, ','));
}

Value asmh_use_literal(Assembler *as, uint32_t *length)
{
    const char *const start = as->cursor.at++;
    const LiteralUse *use = as->next_use < as->uses.count ? &as->uses.items[as->next_use++] : NULL;
    const Literal *literal = use && use->text == start ? use->literal : NULL;
    *length = literal ? literal->implied_length : 1;
    if (literal) {
        as->cursor.at += literal->length;
        return literal->location.segment ? asmh_value_at(literal->location) : (Value){.state = VALUE_FAULTY};
    }
    const Constant constant = asmh_read_constant(as, false);
    as->cursor.token = start;
    if (constant.duplication == 0)
        asmh_fault(as, FLAG_VALUE, "the duplication factor of a literal cannot be 0");
    asmh_fault(as, FLAG_VALUE, "the size of a literal must be known here, from earlier lines, and fit the storage");
    return (Value){.state = VALUE_FAULTY};
}

// 0 for a multiple of 8, 1 for one of 4, 2 for one of 2, and 3 for the rest.
static unsigned group_of(const Literal *literal)
{
    return (unsigned)(literal->size % 8 != 0) + (literal->size % 4 != 0) + (literal->size % 2 != 0);
}

static Literal *take_sorted_pool(Assembler *as)
{
    enum { GROUPS = 4 };
    Literal *first[GROUPS] = {NULL}, **last[GROUPS] = {first, first + 1, first + 2, first + 3}, *all = NULL;
    for (Literal *literal = as->pool_first; literal; literal = literal->next) {
        *last[group_of(literal)] = literal;
        last[group_of(literal)] = &literal->next;
    }
    for (size_t group = GROUPS; group-- > 0; all = first[group])
        *last[group] = all;
    as->pool_first = NULL;
    as->pool_last = &as->pool_first;
    as->pool_number++;
    return all;
}

static void turn_to_literal(Assembler *as, const Literal *literal)
{
    asmh_turn_to(as, literal->item);
    as->cursor.at = literal->text;
    as->cursor.star = literal->star;
    as->cursor.star_length =
        literal->item->kind == ITEM_INSTRUCTION ? s360_size(literal->item->instruction->code) : DOUBLEWORD;
}

static void place_literals(Assembler *as, Item *item)
{
    const Cursor cursor = as->cursor;
    item->pool = take_sorted_pool(as);
    for (Literal *literal = item->pool; literal; literal = literal->next) {
        turn_to_literal(as, literal);
        as->cursor.is_quiet = true;
        const Constant constant = asmh_read_constant(as, false);
        asmh_declare_constant(as, &constant);
        literal->location = as->counter->location;
        asmh_advance(as, item, literal->size);
    }
    as->cursor = cursor;
}

static void place_pool(Assembler *as, Item *item)
{
    asmh_need_section(as, item);
    asmh_align(as, item, DOUBLEWORD);
    asmh_define_label(as, item, (Attributes){1, .type = 'U'});
    place_literals(as, item);
}

void asmh_place_last_pool(Assembler *as, Item *item)
{
    const Space *space = asmh_first_control(as);
    if (!as->pool_first)
        return;
    as->counter = space ? space->latest : NULL;
    asmh_need_section(as, item);
    asmh_go_to_highest(as, item);
    asmh_align(as, item, DOUBLEWORD);
    place_literals(as, item);
}

void asmh_assemble_pool(Assembler *as, const Item *item)
{
    const Cursor cursor = as->cursor;
    as->is_in_pool = true;
    for (const Literal *literal = item->pool; literal; literal = literal->next) {
        asmh_move_to(as, literal->location);
        turn_to_literal(as, literal);
        if (as->is_recording)
            unit_note(as->unit,
                      (Note){NOTE_EXPANSION, .text = asmh_to_utf8(as, literal->text - 1, literal->length + 1)});
        asmh_generate_literal(as);
    }
    as->is_in_pool = false;
    as->cursor = cursor;
}

const Directive asmh_literal_directives[] = {
    {"LTORG", SYNTAX_NONE, ROLE_LABEL, 0, place_pool, asmh_assemble_pool, NULL},
    {0},
};
