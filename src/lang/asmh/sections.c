// Sections and the statements that move among and within them, and the bytes that go there.
#include "lang/asmh/assembler.h"

enum { DOUBLEWORD = 8 };

static const Attributes section_attributes = {1, .type = 'J'};

Space *asmh_new_space(Assembler *as, SpaceKind kind, const Name *name)
{
    Space *space = arena_alloc(&as->arena, sizeof *space);
    *space = (Space){kind, name, .alignment = DOUBLEWORD};
    space->base = asmh_new_segment(as, space, 0);
    if (kind != SPACE_EXTERNAL)
        asmh_new_counter(as, space, name);
    VECTOR_PUSH(as->pool, as->declared, (Declared){space, name});
    return space;
}

static void enter(Assembler *as, Item *item, Counter *counter)
{
    as->counter = counter->space->latest = counter;
    item->location = counter->location;
}

static void enter_unnamed(Assembler *as, Item *item, SpaceKind kind)
{
    if (!as->unnamed[kind])
        as->unnamed[kind] = asmh_new_space(as, kind, table_intern_string(&as->names, ""));
    enter(as, item, as->unnamed[kind]->latest);
}

void asmh_need_section(Assembler *as, Item *item)
{
    if (!as->counter)
        enter_unnamed(as, item, SPACE_CONTROL);
    as->cursor.star = item->location = as->counter->location;
}

static bool is_empty(const Space *space)
{
    return !space->counters->next && !space->base->next && space->base->highest == 0;
}

Space *asmh_first_control(const Assembler *as)
{
    for (size_t i = 0; i < as->declared.count; i++) {
        Space *space = as->declared.items[i].space;
        if (space && space->kind == SPACE_CONTROL && (space->name->name.length || !is_empty(space)))
            return space;
    }
    return NULL;
}

static void place_section(Assembler *as, Item *item)
{
    const SpaceKind kind = (SpaceKind)item->directive->detail;
    const Counter *known = item->label && item->label->symbol ? item->label->symbol->counter : NULL;
    if (known && known->space->counters == known && known->space->kind == kind) {
        enter(as, item, known->space->latest);
        return;
    }
    Symbol *symbol = asmh_claim_label(as, item);
    if (!symbol) {
        enter_unnamed(as, item, kind);
        return;
    }
    if (kind != SPACE_DUMMY)
        asmh_check_external_name(as, item->label);
    symbol->counter = asmh_new_space(as, kind, item->label)->counters;
    enter(as, item, symbol->counter);
    asmh_give_location(as, symbol, section_attributes);
}

static void place_start(Assembler *as, Item *item)
{
    if (asmh_first_control(as))
        asmh_fault(as, FLAG_ERROR, "START must begin the first control section; CSECT begins the others");
    if (!asmh_has_no_operands(as)) {
        const Value address = asmh_read_number(as, 0, S360_STORAGE - DOUBLEWORD, "the operand of START");
        if (address.state == VALUE_WAITING)
            asmh_fault(as, FLAG_VALUE, "the operand of START may only use names that earlier lines define");
        asmh_require_end(as);
        as->start = as->cursor.has_error ? as->start : (uint32_t)address.number;
    }
    place_section(as, item);
}

static void place_counter(Assembler *as, Item *item)
{
    if (item->label && item->label->symbol && item->label->symbol->counter) {
        enter(as, item, item->label->symbol->counter);
        return;
    }
    asmh_need_section(as, item);
    if (!item->label)
        asmh_fault(as, FLAG_ERROR, "LOCTR needs a name");
    Symbol *symbol = asmh_claim_label(as, item);
    if (!symbol)
        return;
    symbol->counter = asmh_new_counter(as, as->counter->space, item->label);
    symbol->counter->opening = item;
    enter(as, item, symbol->counter);
    asmh_give_location(as, symbol, section_attributes);
}

static void show_address(Assembler *as, const Item *item)
{
    (void)item;
    asmh_show_address(as);
}

// A target that is out of bounds leaves the counter where it is. The second reading says why.
static bool attempt_origin(Assembler *as, Task *task)
{
    Value target = asmh_expression(as);
    const bool is_here = asmh_space_of(target) == task->segment->space;
    if (is_here && target.terms->segment->rank < task->segment->rank) {
        const bool is_before = target.terms->segment == task->segment->space->base && target.number < 0;
        asmh_anchor(as, task, is_before ? task->from : (Location){target.terms->segment, target.number}, 0);
        return true;
    }
    if (target.state == VALUE_WAITING || asmh_wait_for_segment(as, &target))
        return false;
    asmh_anchor(as, task, task->from, 0);
    return true;
}

static void place_origin(Assembler *as, Item *item)
{
    asmh_need_section(as, item);
    asmh_define_label(as, item, (Attributes){1, .type = 'U'});
    item->counter = as->counter;
    if (asmh_has_no_operands(as))
        asmh_go_to_highest(as, item);
    else
        asmh_break_counter(as, (Task){attempt_origin, item, item->operands, .star = item->location});
}

static void assemble_origin(Assembler *as, const Item *item)
{
    if (!asmh_has_no_operands(as)) {
        const Value target = asmh_expression(as);
        const Counter *counter = item->counter;
        if (!target.state && asmh_space_of(target) != counter->space)
            asmh_fault(as, FLAG_RELOCATION, "ORG needs an address in the current section");
        else if (!target.state && target.number < asmh_resolve((Location){counter->first, 0}).offset)
            asmh_fault(as, FLAG_COUNTER, "ORG cannot go before the start of the current location counter");
        asmh_require_end(as);
    }
    asmh_move_to(as, (Location){item->location.segment->next, 0});
    asmh_show_address(as);
}

// Reads the byte and the size of the word. The state is that of the worse.
static Value read_boundary(Assembler *as, uint32_t *size)
{
    Value byte = asmh_read_number(as, 0, DOUBLEWORD - 2, "the byte of CNOP");
    asmh_require(as, ',');
    const Value word = asmh_read_number(as, 4, DOUBLEWORD, "the word of CNOP");
    *size = (uint32_t)word.number;
    if (!byte.state && !word.state && (word.number % 4 || byte.number % 2 || byte.number >= word.number))
        asmh_fault(as, FLAG_VALUE, "CNOP takes an even byte of a word of 4 or 8, but these are %ld and %ld",
                   (long)byte.number, (long)word.number);
    asmh_require_end(as);
    byte.state = as->cursor.has_error ? VALUE_FAULTY : byte.state | word.state;
    return byte;
}

static bool attempt_boundary(Assembler *as, Task *task)
{
    uint32_t size;
    const Value byte = read_boundary(as, &size);
    if (byte.state == VALUE_WAITING)
        return false;
    return asmh_anchor_aligned(as, task, byte.state ? 0 : (uint32_t)byte.number, byte.state ? 1 : size);
}

static void place_boundary(Assembler *as, Item *item)
{
    asmh_need_section(as, item);
    asmh_align(as, item, 2);
    asmh_define_label(as, item, (Attributes){1, .type = 'I'});
    asmh_break_counter(as,
                       (Task){attempt_boundary, item, item->operands, .star = as->counter->location, .alignment = 2});
}

static void assemble_boundary(Assembler *as, const Item *item)
{
    static const uint8_t no_operation[] = {0x07, 0x00};
    uint32_t size;
    (void)item;
    asmh_pad(as, 2, true);
    const Value byte = read_boundary(as, &size);
    while (!byte.state && as->address % size != (uint32_t)byte.number)
        asmh_put(as, no_operation, sizeof no_operation);
}

static Section section_of(Assembler *as, const Space *space)
{
    static const SectionKind kinds[] = {SECTION_CONTROL, SECTION_COMMON, SECTION_DUMMY, SECTION_DUMMY};
    const bool is_piece = space->kind >= SPACE_DUMMY && space->name->is_in_table;
    const bool is_blank = space->kind == SPACE_COMMON && space->name->name.length == 0;
    return (Section){is_blank ? BLANK_COMMON : space->name->name.text, is_piece ? SECTION_PIECE : kinds[space->kind],
                     .size = asmh_size_of(as, space), .alignment = space->alignment, .shown_base = space->shown_base};
}

void asmh_declare_spaces(Assembler *as)
{
    uint64_t address = as->start;
    for (size_t i = 0; i < as->declared.count; i++) {
        Space *space = as->declared.items[i].space;
        if (space && space->kind == SPACE_EXTERNAL) {
            space->position = unit_add_external(as->unit, space->name->name.text, space->is_weak);
        } else if (space) {
            address = (address + DOUBLEWORD - 1) / DOUBLEWORD * DOUBLEWORD;
            space->shown_base = space->kind == SPACE_CONTROL ? (uint32_t)address : 0;
            const Section section = section_of(as, space);
            address += space->kind == SPACE_CONTROL ? section.size : 0;
            space->position = unit_add_section(as->unit, section);
        }
        if (address > S360_STORAGE)
            asmh_stop(as, "the control sections end past 16 MiB, the end of the addresses");
    }
}

void asmh_move_to(Assembler *as, Location location)
{
    as->cursor.star = location = asmh_resolve(location);
    as->space = location.segment->space;
    as->address = (uint32_t)location.offset;
}

void asmh_put(Assembler *as, const uint8_t *bytes, size_t count)
{
    if (as->address > S360_STORAGE)
        return;
    if (asmh_generates_text(as)) {
        Section *section = &as->unit->element.sections.items[as->space->position];
        unit_put_bytes(as->unit, as->space->position, as->address, bytes, count);
        if (as->address + count > section->size) // after an error, a statement may outgrow its room
            section->size = as->address + (uint32_t)count;
    }
    as->address += (uint32_t)count;
}

void asmh_pad(Assembler *as, uint32_t alignment, bool fills)
{
    static const uint8_t zeros[DOUBLEWORD];
    const uint32_t count = (0U - as->address) & (alignment - 1);
    if (fills && count)
        asmh_put(as, zeros, count);
    else
        as->address += count;
    as->cursor.star = (Location){as->space->base, (int32_t)as->address};
}

void asmh_show_address(Assembler *as)
{
    if (asmh_shows_notes(as))
        unit_note_address(as->unit, as->space->position, as->address);
}

const Directive asmh_section_directives[] = {
    {"START", SYNTAX_ORDINARY, ROLE_SECTION, SPACE_CONTROL, place_start, show_address, NULL},
    {"CSECT", SYNTAX_NONE, ROLE_SECTION, SPACE_CONTROL, place_section, show_address, NULL},
    {"COM", SYNTAX_NONE, ROLE_SECTION, SPACE_COMMON, place_section, show_address, NULL},
    {"DSECT", SYNTAX_NONE, ROLE_SECTION, SPACE_DUMMY, place_section, show_address, NULL},
    {"LOCTR", SYNTAX_NONE, ROLE_SECTION, 0, place_counter, show_address, NULL},
    {"ORG", SYNTAX_ORDINARY, ROLE_LABEL, 0, place_origin, assemble_origin, NULL},
    {"CNOP", SYNTAX_ORDINARY, ROLE_LABEL, 0, place_boundary, assemble_boundary, NULL},
    {0},
};
