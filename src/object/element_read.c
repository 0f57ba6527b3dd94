// The one reader of elements. It trusts nothing in the file.
#include "object/element.h"

#include "object/layout.h"

static uint32_t get_address(WordReader *reader)
{
    return (uint32_t)container_get_at_most(reader, UINT32_MAX);
}

static const char *get_string(Pool *pool, WordReader *reader)
{
    return container_get_text(reader, &(Buffer){.pool = pool});
}

// It has only printable ASCII, so it is safe to show.
static const char *get_name(Pool *pool, WordReader *reader)
{
    const char *name =
        reader->version > 1 ? get_string(pool, reader) : pool_string(pool, container_get_name(reader).text);
    for (const char *at = name; *at; at++)
        container_require(reader, *at >= ' ' && *at <= '~');
    return name;
}

static uint16_t listed_section(WordReader *reader, const Element *element, uint64_t number)
{
    const bool is_listed = number < element->sections.count && element->sections.items[number].is_listed;
    container_require(reader, is_listed);
    return is_listed ? (uint16_t)number : 0;
}

// A word with a section's number, and flags up to `highest_flag`.
static uint64_t get_head(WordReader *reader, uint64_t highest_flag)
{
    const uint64_t head = container_get(reader);
    container_require(reader, head % (1U << SECTION_HIGH_SHIFT) < 2 * highest_flag);
    return head;
}

static void read_section(Pool *pool, WordReader *reader, Element *element)
{
    const uint64_t head = get_head(reader, reader->version > 1 ? COUNTER_DATA : COUNTER_DIAGNOSTIC);
    const size_t number = section_of_bits(head);
    VECTOR_EXTEND(pool, element->sections, number + 1);
    Section *section = &element->sections.items[number];
    container_require(reader, !section->is_listed);
    *section = (Section){.is_listed = true,
                         .is_even = head & COUNTER_EVEN,
                         .is_diagnostic = head & COUNTER_DIAGNOSTIC,
                         .is_data = head & COUNTER_DATA,
                         .is_absolute = head & COUNTER_ABSOLUTE};
    section->size = get_address(reader);
    section->minimum = get_address(reader);
    section->alignment = get_address(reader);
    section->name = get_name(pool, reader);
    if (reader->version > 1) {
        section->kind = (SectionKind)container_get_at_most(reader, SECTION_KINDS - 1);
        section->shown_base = get_address(reader);
    }
    if (!*section->name && section->kind == SECTION_COUNTER)
        section->name = NULL;
    container_require(reader,
                      section->alignment > 0 && (section->kind != SECTION_COUNTER || number < ELEMENT_COUNTERS));
    container_require(reader, !section->is_absolute || !section->name);
}

static void read_control(Pool *pool, WordReader *reader, Element *element)
{
    element->flags = get_address(reader);
    element->minimum_d_bank = get_address(reader);
    const uint64_t start = get_head(reader, START_GIVEN);
    element->has_start = start & START_GIVEN;
    element->start_counter = element->has_start ? listed_section(reader, element, section_of_bits(start)) : 0;
    element->start_address = get_address(reader);
    if (reader->version > 1) {
        element->machine = (MachineKind)container_get_at_most(reader, MACHINE_KINDS - 1);
        element->deck_name = get_name(pool, reader);
    }
    container_require(reader, reader->next == reader->end);
}

static void read_external(Pool *pool, WordReader *reader, Element *element)
{
    External external = {get_name(pool, reader), false};
    external.is_weak = container_get_at_most(reader, 1);
    container_require(reader, *external.name);
    VECTOR_PUSH(pool, element->externals, external);
}

static EntryPoint get_entry(Pool *pool, WordReader *reader, const Element *element)
{
    EntryPoint entry = {.name = get_name(pool, reader)};
    const uint64_t head = get_head(reader, reader->version > 1 ? ENTRY_PROCEDURE : ENTRY_NEGATIVE),
                   high = container_get(reader);
    entry.counter = head & ENTRY_RELATIVE ? listed_section(reader, element, section_of_bits(head)) : ABSOLUTE;
    entry.value = int73_of_halves(high, container_get(reader), head & ENTRY_NEGATIVE);
    entry.is_procedure = head & ENTRY_PROCEDURE;
    entry.is_weak = head & ENTRY_WEAK;
    entry.mask = reader->version > 1 ? (uint16_t)container_get_at_most(reader, UINT16_MAX) : 0;
    container_require(reader, *entry.name);
    return entry;
}

static void read_entry(Pool *pool, WordReader *reader, Element *element)
{
    const EntryPoint entry = get_entry(pool, reader, element);
    VECTOR_PUSH(pool, element->entries, entry);
}

static void read_step(Pool *pool, WordReader *reader, Element *element)
{
    const uint64_t head = container_get(reader), operation = head & SMALL_MASK;
    const uint64_t operand = head >> SMALL_BITS << WORD_BITS | container_get(reader);
    container_require(reader, operation < FORMULA_OPERATIONS);
    const FormulaStep step = {(FormulaOperation)(operation % FORMULA_OPERATIONS),
                              operand > INT64_MAX ? -(int64_t)~operand - 1 : (int64_t)operand};
    if (step.operation == FORMULA_SECTION)
        listed_section(reader, element, operand);
    container_require(reader, !formula_names_external(step.operation) || operand < element->externals.count);
    VECTOR_PUSH(pool, element->formulas, step);
}

static void read_card(Pool *pool, WordReader *reader, Element *element)
{
    Punched card = {.word = get_address(reader)};
    card.text = get_string(pool, reader);
    VECTOR_PUSH(pool, element->cards, card);
}

static void read_run(Pool *pool, WordReader *reader, Element *element)
{
    const uint64_t head = container_get(reader), size = head % (1U << SECTION_HIGH_SHIFT) >> SMALL_BITS;
    Word word = {.counter = listed_section(reader, element, section_of_bits(head)), .size = size % 64};
    word.address = get_address(reader);
    uint64_t count = container_get(reader);
    container_require(reader, size >= 1 && size <= WORD_BITS && count <= reader->end - reader->next &&
                                  word.address + count <= element->sections.items[word.counter].size);
    for (; count > 0 && !reader->is_faulty; count--, word.address++) {
        word.value = container_get_at_most(reader, (UINT64_C(1) << size) - 1);
        VECTOR_PUSH(pool, element->code.words, word);
    }
}

// Whether the field lies in consecutive words of one size.
static bool field_exists(const Code *code, const Relocation *item)
{
    if (item->words == 0 || (uint64_t)item->word + item->words > code->words.count)
        return false;
    const Word *const words = &code->words.items[item->word];
    for (uint32_t i = 1; i < item->words; i++)
        if (words[i].address != words->address + i || words[i].counter != words->counter ||
            words[i].size != words->size)
            return false;
    const unsigned bits = (unsigned)item->words * words->size;
    return item->right <= item->left && item->left < bits && bits <= 128 && item->left - item->right < INT73_BITS;
}

// The word, the target and the addend.
static Relocation read_item_numbers(WordReader *reader, uint64_t bits, uint32_t previous)
{
    const bool negative = bits & ITEM_ADDEND_NEGATIVE;
    if (!(bits & ITEM_LONG)) {
        const uint64_t halves = container_get(reader);
        return (Relocation){.addend = int73_of_halves(0, halves % (1U << HALF_BITS), negative),
                            .word = previous + (uint32_t)(bits >> ITEM_STEP_SHIFT),
                            .target = (uint32_t)(halves >> HALF_BITS)};
    }
    Relocation item = {.word = get_address(reader)};
    item.target = get_address(reader);
    const uint64_t high = container_get(reader);
    item.addend = int73_of_halves(high, container_get(reader), negative);
    return item;
}

static void read_relocation(Pool *pool, WordReader *reader, Element *element)
{
    Code *code = &element->code;
    const uint64_t bits = container_get(reader);
    Relocation item =
        read_item_numbers(reader, bits, code->relocations.count ? VECTOR_LAST(code->relocations).word : 0);
    item.right = bits & SMALL_MASK;
    item.left = bits >> SMALL_BITS & SMALL_MASK;
    item.words = bits >> 2 * SMALL_BITS & SMALL_MASK;
    item.coding = (bits & ITEM_TWOS ? CODING_TWOS : 0) | (bits & ITEM_SIGNED ? CODING_SIGNED : 0);
    item.is_low_first = bits & ITEM_LOW_FIRST;
    item.kind = bits & ITEM_EXTERNAL ? RELOCATE_EXTERNAL : RELOCATE_SECTION;
    item.is_negative = bits & ITEM_NEGATIVE;
    if (bits & ITEM_LONG && reader->version > 1) {
        item.kind = bits & ITEM_FORMULA ? RELOCATE_FORMULA : item.kind;
        item.coding |= bits & ITEM_WRAPS ? CODING_WRAPS : 0;
        item.is_call = bits & ITEM_CALL;
    }
    if (item.kind == RELOCATE_FORMULA)
        container_require(
            reader, item.target < element->formulas.count &&
                        formula_length(element->formulas.items + item.target, element->formulas.count - item.target));
    else if (item.kind == RELOCATE_EXTERNAL)
        container_require(reader, item.target < element->externals.count);
    else
        listed_section(reader, element, item.target);
    container_require(reader, field_exists(code, &item) &&
                                  (!code->relocations.count || VECTOR_LAST(code->relocations).word <= item.word));
    VECTOR_PUSH(pool, code->relocations, item);
}

static void read_banks(Pool *pool, WordReader *reader, Element *element)
{
    (void)pool;
    for (BankId bank = BANK_I; bank < BANKS; bank++) {
        element->banks[bank].first = get_address(reader);
        element->banks[bank].end = get_address(reader);
        container_require(reader, element->banks[bank].first <= element->banks[bank].end);
    }
    element->has_banks = true;
}

// One that is below `count`.
static uint32_t get_position(WordReader *reader, size_t count)
{
    const uint32_t position = get_address(reader);
    container_require(reader, position < count);
    return position;
}

static void read_file(Pool *pool, WordReader *reader, Element *element)
{
    const char *name = get_string(pool, reader);
    VECTOR_PUSH(pool, element->source.files, name);
}

static void read_line(Pool *pool, WordReader *reader, Element *element)
{
    KeptLine line = {.file = get_position(reader, element->source.files.count)};
    line.number = get_address(reader);
    line.text = get_string(pool, reader);
    VECTOR_PUSH(pool, element->source.lines, line);
}

static void read_span(Pool *pool, WordReader *reader, Element *element)
{
    const uint64_t head = get_head(reader, SPAN_CODE);
    LineSpan span = {.counter = listed_section(reader, element, section_of_bits(head)), .is_code = head & SPAN_CODE};
    span.address = get_address(reader);
    span.count = get_address(reader);
    span.line = get_position(reader, element->source.lines.count);
    container_require(reader, (uint64_t)span.address + span.count <= element->sections.items[span.counter].size);
    VECTOR_PUSH(pool, element->source.spans, span);
}

static void read_body_line(Pool *pool, WordReader *reader, Element *element)
{
    BodyLine line = {.counter = listed_section(reader, element, section_of_bits(container_get(reader)))};
    line.address = get_address(reader);
    line.file = get_position(reader, element->source.files.count);
    line.number = get_address(reader);
    VECTOR_PUSH(pool, element->source.body_lines, line);
}

static void read_label(Pool *pool, WordReader *reader, Element *element)
{
    LocalLabel label = {.place = get_entry(pool, reader, element)};
    label.first_line = get_address(reader);
    VECTOR_PUSH(pool, element->source.labels, label);
}

static void read_read_only(Pool *pool, WordReader *reader, Element *element)
{
    (void)pool;
    element->sections.items[listed_section(reader, element, section_of_bits(container_get(reader)))].is_read_only =
        true;
}

const char *element_read(Pool *pool, Bytes file, Element *element)
{
    // Each table is checked against those above it.
    static const struct {
        TableId id;
        const char *name;
        void (*read_one)(Pool *pool, WordReader *reader, Element *element);
    } tables[] = {
        {TABLE_COUNTERS, "location counter", read_section},
        {TABLE_CONTROL, "control", read_control},
        {TABLE_EXTERNALS, "external", read_external},
        {TABLE_ENTRIES, "entry point", read_entry},
        {TABLE_FORMULAS, "formula", read_step},
        {TABLE_CARDS, "card", read_card},
        {TABLE_TEXT, "text", read_run},
        {TABLE_RELOCATION, "relocation", read_relocation},
        {TABLE_BANKS, "bank", read_banks},
        {TABLE_FILES, "file", read_file},
        {TABLE_LINES, "line", read_line},
        {TABLE_SPANS, "span", read_span},
        {TABLE_LABELS, "label", read_label},
        {TABLE_BODY_LINES, "body line", read_body_line},
        {TABLE_READ_ONLY, "read-only", read_read_only},
        {TABLE_STRUCTURE, "structure", structure_read},
    };
    Container container;
    const char *problem = container_open(pool, file, &container);
    if (problem)
        return problem;
    *element = element_new(pool, container.kind);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        WordReader *reader = &container.tables[tables[i].id];
        while (container_has_more(reader))
            tables[i].read_one(pool, reader, element);
        if (reader->is_faulty)
            return text_format(pool, "it is damaged: its %s table makes no sense", tables[i].name);
    }
    return NULL;
}

Extent element_bank(const Element *element, BankId bank)
{
    if (element->has_banks)
        return element->banks[bank];
    const uint64_t size = element->sections.items[0].size;
    Extent usual = {USUAL_I_BANK, USUAL_I_BANK};
    if (bank == BANK_D)
        return (Extent){USUAL_D_BANK, size > USUAL_D_BANK ? size : USUAL_D_BANK};
    for (size_t i = 0; i < element->code.words.count; i++) {
        const uint32_t address = element->code.words.items[i].address;
        usual.first = address < usual.first ? address : usual.first;
        usual.end = address >= usual.end && address < USUAL_D_BANK ? address + 1 : usual.end;
    }
    return usual;
}
