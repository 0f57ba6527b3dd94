// Program sections, their location counters, and what is stored in them.
#include "lang/macro32/assembler.h"

// The alignments by their powers of two; then the attributes, of which each pair is the default and its opposite.
static const char keywords[] =
    "BYTE WORD LONG QUAD OCTA - - - - PAGE "
    "CON OVR REL ABS EXE NOEXE WRT NOWRT RD NORD LCL GBL NOPIC PIC NOSHR SHR USR LIB NOVEC VEC NOMOD MOD";

enum {
    IS_OVERLAID = 1,
    IS_ABSOLUTE = 2,
    IS_DATA = 4,
    IS_READ_ONLY = 8,
    ALIGNMENT_SHIFT = 16,
    WIDEST_ALIGNMENT = 9,
    MOST_SAVED = 31
};

static Section *current_section(const Assembler *as)
{
    return &as->unit->element.sections.items[as->modes.section];
}

static SectionKind kind_of(unsigned attributes)
{
    if (attributes & IS_ABSOLUTE)
        return SECTION_DUMMY;
    return attributes & IS_OVERLAID ? SECTION_OVERLAID : SECTION_CONCATENATED;
}

static unsigned add_section(Assembler *as, const char *name, unsigned attributes)
{
    const Section section = {name, kind_of(attributes), .is_read_only = attributes & IS_READ_ONLY,
                             .is_data = attributes & IS_DATA, .alignment = 1U << (attributes >> ALIGNMENT_SHIFT)};
    VECTOR_PUSH(as->pool, as->counters, (Counter){.attributes = attributes});
    return unit_add_section(as->unit, section);
}

void m32_begin_sections(Assembler *as)
{
    if (as->counters.count == 0)
        add_section(as, "", 0);
    for (size_t i = 0; i < as->counters.count; i++)
        as->counters.items[i].location = 0;
    as->saved.count = 0;
    as->modes.holds_data = true;
}

void m32_end_block(Assembler *as)
{
    if (!as->modes.holds_block)
        as->modes.block = ++as->modes.blocks;
}

Value m32_place(const Assembler *as, uint32_t location)
{
    return (Value){formula_wrap(location), as->modes.holds_data ? VALUE_PLACE : VALUE_NUMBER,
                   .section = as->modes.section};
}

void m32_measure_section(Assembler *as)
{
    if (as->modes.holds_data && as->modes.location > current_section(as)->size)
        current_section(as)->size = as->modes.location;
}

// An absolute section may count in negative offsets.
void m32_move_to(Assembler *as, int64_t location)
{
    m32_measure_section(as);
    if (as->modes.holds_data && (location < 0 || location > INT32_MAX))
        m32_fault(as, FLAG_TRUNCATION, "the location counter would go to %lld, outside its section",
                  (long long)location);
    else
        as->modes.location = (uint32_t)location;
}

// False if nothing is to be generated.
static bool can_store(Assembler *as)
{
    if (as->modes.holds_data)
        return as->is_final;
    m32_fault(as, FLAG_ERROR, "the section %s is ABS, so it can define names but hold no data",
              current_section(as)->name);
    return false;
}

void m32_refuse_bytes(Assembler *as, size_t count)
{
    can_store(as);
    m32_move_to(as, (int64_t)m32_location(as) + (int64_t)count);
}

typedef VECTOR(FormulaStep) Steps;

static void add_steps(Assembler *as, Steps *steps, Value value)
{
    if (value.kind == VALUE_FORMULA && formula_names_external(value.formula->operation)) {
        const FormulaStep step = {value.formula->operation, m32_external(as, value.formula->left.symbol)};
        VECTOR_PUSH(as->pool, *steps, step);
    } else if (value.kind == VALUE_FORMULA) {
        add_steps(as, steps, value.formula->left);
        add_steps(as, steps, value.formula->right);
        VECTOR_PUSH(as->pool, *steps, (FormulaStep){value.formula->operation, 0});
    } else if (value.kind == VALUE_EXTERNAL) {
        const FormulaStep step = {FORMULA_EXTERNAL, m32_external(as, value.symbol)};
        VECTOR_PUSH(as->pool, *steps, step);
    } else if (value.kind == VALUE_PLACE) {
        VECTOR_PUSH(as->pool, *steps, (FormulaStep){FORMULA_SECTION, value.section});
    }
    if (value.kind == VALUE_NUMBER || value.number)
        VECTOR_PUSH(as->pool, *steps, (FormulaStep){FORMULA_NUMBER, value.number});
    if (value.kind != VALUE_NUMBER && value.number)
        VECTOR_PUSH(as->pool, *steps, (FormulaStep){FORMULA_ADD, 0});
    if (value.kind != VALUE_NUMBER)
        VECTOR_PUSH(as->pool, *steps, (FormulaStep){FORMULA_WRAP, 0});
}

// Adds the item for all of the value but its number. `item` has the rest.
static void relocate(Assembler *as, Value value, Relocation item, unsigned size)
{
    if (value.kind == VALUE_PLACE) {
        item.target = value.section;
    } else if (value.kind == VALUE_EXTERNAL) {
        item.kind = RELOCATE_EXTERNAL;
        item.target = m32_external(as, value.symbol);
    } else {
        Steps steps = {0};
        value.number = 0;
        add_steps(as, &steps, value);
        item.kind = RELOCATE_FORMULA;
        item.target = unit_add_formula(as->unit, steps.items, steps.count);
        VECTOR_FREE(as->pool, steps);
    }
    unit_relocate_bytes(as->unit, item, size);
}

static Relocation item_of(int32_t addend, bool is_signed)
{
    return (Relocation){int73_of(addend), .coding = CODING_TWOS | CODING_WRAPS | (is_signed ? CODING_SIGNED : 0),
                        .is_low_first = true};
}

static void put_number(Assembler *as, int32_t number, unsigned size)
{
    const uint32_t bits = (uint32_t)number;
    m32_put_bytes(
        as, (const uint8_t[]){(uint8_t)bits, (uint8_t)(bits >> 8), (uint8_t)(bits >> 16), (uint8_t)(bits >> 24)}, size);
}

static bool fits(int32_t number, unsigned size, bool is_signed)
{
    const int64_t limit = INT64_C(1) << (8 * size - is_signed);
    return number >= -limit && number < limit;
}

static const char *size_name(unsigned size)
{
    return size == 1 ? "byte" : "word";
}

static bool takes_items(Assembler *as, unsigned size)
{
    return can_store(as) && m32_location(as) <= INT32_MAX - size;
}

void m32_put_value(Assembler *as, Value value, unsigned size, bool is_signed)
{
    if (value.kind != VALUE_NUMBER && takes_items(as, size))
        relocate(as, value, item_of(value.number, is_signed), size);
    else if (value.kind == VALUE_NUMBER && !fits(value.number, size, is_signed) && !value.is_faulty)
        m32_fault(as, FLAG_TRUNCATION, "%ld does not fit a %s%s", (long)value.number, is_signed ? "signed " : "",
                  size_name(size));
    put_number(as, value.number, size);
}

void m32_put_displacement(Assembler *as, Value target, unsigned size)
{
    const int32_t distance = formula_wrap((int64_t)target.number - m32_location(as) - size);
    if (target.kind == VALUE_PLACE && target.section == as->modes.section) {
        if (!fits(distance, size, true) && !target.is_faulty)
            m32_fault(as, FLAG_TRUNCATION, "this is %ld bytes away, which a displacement of one %s cannot reach",
                      (long)distance, size_name(size));
    } else if (!target.is_faulty && takes_items(as, size)) {
        Relocation item = item_of(distance, true);
        if (target.kind != VALUE_NUMBER)
            relocate(as, target, item, size);
        item.is_negative = true;
        relocate(as, m32_place(as, 0), item, size);
    }
    put_number(as, distance, size);
}

// The linker would take a negative number for its six bits, so such a value is made one that does not fit.
void m32_put_literal(Assembler *as, Value value)
{
    enum { LITERAL_BITS = 6 };
    if (value.kind != VALUE_NUMBER && takes_items(as, 1)) {
        const Value sign = m32_combine(as, FORMULA_SHIFT_32, value, m32_number(-31));
        value =
            m32_combine(as, FORMULA_SUBTRACT, value, m32_combine(as, FORMULA_AND, sign, m32_number(1 << LITERAL_BITS)));
        if (value.kind != VALUE_NUMBER) {
            relocate(as, value, item_of(0, false), 1);
            VECTOR_LAST(as->unit->element.code.relocations).left = LITERAL_BITS - 1;
        }
    } else if (value.kind == VALUE_NUMBER && (uint32_t)value.number > VAX_LARGEST_LITERAL && !value.is_faulty) {
        m32_fault(as, FLAG_TRUNCATION, "a short literal is 0 to 63, but this is %ld", (long)value.number);
    }
    m32_put_byte(as, (unsigned)value.number & VAX_LARGEST_LITERAL);
}

static void put_formula(Assembler *as, uint32_t formula, int32_t addend, unsigned size)
{
    Relocation item = item_of(addend, false);
    item.kind = RELOCATE_FORMULA;
    item.target = formula;
    unit_relocate_bytes(as->unit, item, size);
    put_number(as, addend, size);
}

void m32_put_general_external(Assembler *as, Value address)
{
    if (!takes_items(as, 1 + 4)) {
        m32_refuse_bytes(as, 1 + 4);
        return;
    }
    Symbol *symbol = address.symbol;
    const uint32_t external = m32_external(as, symbol);
    const int64_t end = (int64_t)m32_location(as) + 1 + 4;
    const FormulaStep mode[] = {
        {FORMULA_IS_ABSOLUTE, external}, {FORMULA_NUMBER, VAX_ABSOLUTE - VAX_LONG_RELATIVE}, {FORMULA_MULTIPLY, 0}};
    // The external, less the end of the field unless it is absolute.
    const FormulaStep field[] = {{FORMULA_SECTION, as->modes.section},
                                 {FORMULA_NUMBER, end},
                                 {FORMULA_ADD, 0},
                                 {FORMULA_IS_ABSOLUTE, external},
                                 {FORMULA_NUMBER, 1},
                                 {FORMULA_SUBTRACT, 0},
                                 {FORMULA_MULTIPLY, 0},
                                 {FORMULA_EXTERNAL, external},
                                 {FORMULA_ADD, 0}};
    if (!symbol->general)
        symbol->general = 1 + unit_add_formula(as->unit, mode, COUNT_OF(mode));
    put_formula(as, symbol->general - 1, VAX_LONG_RELATIVE, 1);
    put_formula(as, unit_add_formula(as->unit, field, COUNT_OF(field)), address.number, 4);
}

// A keyword, or a power of two.
static unsigned read_alignment(Assembler *as)
{
    const char *const start = as->at;
    Symbol *name = m32_name(as);
    int32_t power = name ? m32_find_keyword(name, keywords) : -1;
    if (power >= 0 && power <= WIDEST_ALIGNMENT)
        return (unsigned)power;
    as->at = start;
    if (name && !name->defined) {
        m32_expected(as, "an attribute of a section, or BYTE, WORD, LONG, QUAD, OCTA or PAGE");
        return 0;
    }
    power = m32_known_number(as, "an alignment");
    if (power < 0 || power > WIDEST_ALIGNMENT)
        m32_fault(as, FLAG_TRUNCATION, "an alignment is a power of two from 0 to 9, but this is %ld", (long)power);
    return power < 0 || power > WIDEST_ALIGNMENT ? 0 : (unsigned)power;
}

// Returns the attributes, and in `*given` a mask of those that are written.
static unsigned read_attributes(Assembler *as, unsigned *given)
{
    unsigned attributes = 0;
    while (m32_next_argument(as) && !m32_is_end(as)) {
        const char *const start = as->at;
        Symbol *name = m32_name(as);
        const int position = (name ? m32_find_keyword(name, keywords) : 0) - WIDEST_ALIGNMENT - 1;
        const unsigned mask = position < 0 ? 15U << ALIGNMENT_SHIFT : 1U << position / 2;
        as->at = position < 0 ? start : as->at;
        attributes = (attributes & ~mask) |
                     (position < 0 ? read_alignment(as) << ALIGNMENT_SHIFT : mask * (unsigned)(position % 2));
        *given |= mask;
    }
    return attributes;
}

static void enter_section(Assembler *as, unsigned section)
{
    m32_measure_section(as);
    as->counters.items[as->modes.section].location = as->modes.location;
    as->modes.section = section;
    as->modes.location = as->counters.items[section].location;
    as->modes.holds_data = current_section(as)->kind != SECTION_DUMMY;
    m32_end_block(as);
    if (as->is_recording && as->reader == as->main)
        unit_note_address(as->unit, section, m32_location(as));
}

// The unnamed section takes attributes while it is empty.
static void perform_section(Assembler *as, int detail)
{
    Symbol *name = m32_name(as);
    unsigned given = 0;
    const unsigned attributes = read_attributes(as, &given);
    (void)detail;
    if (name && !name->section)
        name->section = 1 + add_section(as, name->name.text, attributes);
    enter_section(as, name ? name->section - 1 : 0);
    Counter *counter = &as->counters.items[as->modes.section];
    if (!name && !as->is_final && !current_section(as)->size && given >> ALIGNMENT_SHIFT) {
        counter->attributes = attributes & ~(unsigned)(IS_ABSOLUTE | IS_OVERLAID);
        current_section(as)->alignment = 1U << (attributes >> ALIGNMENT_SHIFT);
    }
    as->token = as->operation;
    if ((counter->attributes ^ attributes) & given)
        m32_fault(as, FLAG_IMPROBABLE,
                  "these attributes differ from those that the section has already, which it keeps");
}

static void perform_save(Assembler *as, int detail)
{
    const bool saves_block = !m32_is_end(as) && m32_keyword(as, "LOCAL_BLOCK|LSB", "LOCAL_BLOCK") == 0;
    (void)detail;
    if (as->saved.count == MOST_SAVED)
        m32_fault(as, FLAG_LEVEL, "at most 31 sections can be saved");
    else
        VECTOR_PUSH(as->pool, as->saved,
                    (SavedSection){as->modes.section, saves_block ? as->modes.block : 0, as->modes.holds_block});
}

static void perform_restore(Assembler *as, int detail)
{
    (void)detail;
    if (as->saved.count == 0) {
        m32_fault(as, FLAG_LEVEL, "expected a .SAVE_PSECT before this, but no section is saved");
        return;
    }
    const SavedSection saved = as->saved.items[--as->saved.count];
    enter_section(as, saved.section);
    if (saved.block) {
        as->modes.block = saved.block;
        as->modes.holds_block = saved.holds_block;
    }
}

static void perform_align(Assembler *as, int detail)
{
    const uint32_t boundary = 1U << read_alignment(as), gap = (0 - m32_location(as)) % boundary;
    (void)detail;
    if (boundary > current_section(as)->alignment && current_section(as)->kind != SECTION_DUMMY)
        m32_fault(as, FLAG_ERROR,
                  "the section is only aligned to %lu byte%s, so nothing in it can be aligned to %lu; give its .PSECT "
                  "that alignment",
                  (unsigned long)current_section(as)->alignment, text_plural(current_section(as)->alignment),
                  (unsigned long)boundary);
    if (!m32_take(as, ',')) {
        m32_move_to(as, (int64_t)m32_location(as) + gap);
        return;
    }
    const Value fill = m32_number(m32_known_number(as, "the fill"));
    for (uint32_t i = 0; i < gap; i++)
        m32_put_value(as, fill, 1, false);
}

static void perform_parity(Assembler *as, int parity)
{
    m32_move_to(as, (int64_t)m32_location(as) + ((m32_location(as) ^ (unsigned)parity) & 1));
}

static void perform_block(Assembler *as, int size)
{
    const int32_t count = m32_is_end(as) ? 1 : m32_known_number(as, "the size of a block");
    if (as->is_recording && as->reader == as->main)
        unit_note_address(as->unit, as->modes.section, m32_location(as));
    if (count < 0 && current_section(as)->kind != SECTION_DUMMY)
        m32_fault(as, FLAG_TRUNCATION, "the size of a block cannot be negative, but this is %ld", (long)count);
    else
        m32_move_to(as, m32_location(as) + (int64_t)count * size);
}

const Directive m32_section_directives[] = {
    {".PSECT", perform_section, 0, ROLE_NONE},
    {".SAVE_PSECT .SAVE", perform_save, 0, ROLE_NONE},
    {".RESTORE_PSECT .RESTORE", perform_restore, 0, ROLE_NONE},
    {".ALIGN", perform_align, 0, ROLE_NONE},
    {".EVEN", perform_parity, 0, ROLE_NONE},
    {".ODD", perform_parity, 1, ROLE_NONE},
    {".BLKB", perform_block, 1, ROLE_NONE},
    {".BLKW", perform_block, 2, ROLE_NONE},
    {".BLKL .BLKA .BLKF", perform_block, 4, ROLE_NONE},
    {".BLKQ .BLKD .BLKG", perform_block, 8, ROLE_NONE},
    {".BLKO .BLKH", perform_block, 16, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
