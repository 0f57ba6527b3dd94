// The one writer of the 1100's relocatable binary.
#include "format/relocatable.h"

// Control bits, from bit 35 of the first word on. Those that find no room are only counted.
typedef struct {
    uint64_t words[TEXT_ROOM];
    unsigned count;
} Bits;

typedef struct {
    Pool *pool;
    const Element *element;
    unsigned index_bits;
    bool is_wide;
    Words text;
    Bits bits;                // of the block that is being filled
    uint64_t data[TEXT_ROOM]; // its words of the program
    unsigned data_count;
    unsigned group_count; // the words in the open group; 0 if none is open
    unsigned count_end;   // where that group's count ends in `bits`
    Word next;            // the place of the word that would continue it
} Writing;

static void set_bits(Bits *bits, unsigned end, uint64_t value, unsigned count)
{
    for (unsigned at = end - count; at < end && at < TEXT_ROOM * WORD_BITS; at++)
        bits->words[at / WORD_BITS] |= (value >> (end - 1 - at) & 1) << (WORD_BITS - 1 - at % WORD_BITS);
}

static void put_bits(Bits *bits, uint64_t value, unsigned count)
{
    set_bits(bits, bits->count += count, value, count);
}

static void put_counter(Writing *writing, unsigned counter)
{
    put_bits(&writing->bits, counter < 3 ? counter : 3, 2);
    if (counter >= 3)
        put_bits(&writing->bits, counter, writing->index_bits);
}

static const ShortField *short_field(const Writing *writing, const Relocation *item)
{
    const ShortField *const fields = relocatable_fields[writing->is_wide];
    for (const ShortField *field = fields; field < fields + SHORT_FIELDS; field++)
        if (field->left == item->left && field->right == item->right)
            return field;
    return NULL;
}

static void put_field(Writing *writing, const Relocation *item)
{
    Bits *bits = &writing->bits;
    const ShortField *field = short_field(writing, item);
    if (field) {
        put_bits(bits, field->code, field->code_bits);
        put_bits(bits, int73_encode_low(item->addend, CODING_ONES) >> (item->left - item->right + 1), field->extension);
    } else {
        put_bits(bits, GENERAL_FIELD, GENERAL_FIELD_BITS);
        put_bits(bits, item->left, 6);
        put_bits(bits, item->right, 6);
    }
}

static TargetCode target_code(const Relocation *item, unsigned counter)
{
    if (item->kind == RELOCATE_EXTERNAL)
        return TARGET_EXTERNAL;
    if (item->target == 2)
        return TARGET_TWO;
    return item->target == relocatable_own_counter(counter) ? TARGET_OWN : TARGET_COUNTER;
}

static void put_relocation(Writing *writing, unsigned counter, const Relocation *items, size_t count)
{
    Bits *bits = &writing->bits;
    for (const Relocation *item = items; count > 0 && item < items + count; item++) {
        const bool goes_on = item > items && relocation_same_field(item - 1, item);
        const TargetCode code = target_code(item, counter);
        if (item > items)
            put_bits(bits, 2 | goes_on, 2);
        if (!goes_on)
            put_field(writing, item);
        put_bits(bits, (unsigned)item->is_negative << 2 | code, 3);
        if (code >= TARGET_EXTERNAL)
            put_bits(bits, item->target, writing->index_bits);
    }
    put_bits(bits, 0, count ? 1 : 2);
}

static void close_group(Writing *writing)
{
    if (writing->group_count)
        set_bits(&writing->bits, writing->count_end, writing->group_count, 4);
    writing->bits.count = (writing->bits.count + WORD_BITS - 1) / WORD_BITS * WORD_BITS;
    writing->group_count = 0;
}

static void open_group(Writing *writing, GroupHead head, Word place)
{
    close_group(writing);
    put_bits(&writing->bits, head, 2);
    put_bits(&writing->bits, place.address, head == HEAD_HIGH || writing->is_wide ? 18 : 16);
    put_bits(&writing->bits, 0, head == HEAD_HIGH ? 7 : 9);
    writing->count_end = writing->bits.count;
    put_counter(writing, place.counter);
}

static void close_block(Writing *writing)
{
    close_group(writing);
    for (unsigned i = 0; i < writing->data_count; i++)
        writing->bits.words[TEXT_ROOM - 1 - i] = writing->data[i];
    const uint64_t sequence = (uint64_t)sequence_letters(writing->text.count / TEXT_BLOCK) << 24;
    words_add(writing->pool, &writing->text, (WordSpan){writing->bits.words, TEXT_ROOM});
    VECTOR_PUSH(writing->pool, writing->text, sequence);
    writing->bits = (Bits){{0}, 0};
    writing->data_count = 0;
}

// A word of zeros stays between the control bits and the program's words, and ends the block.
static bool is_overfull(const Writing *writing)
{
    return (writing->bits.count + WORD_BITS - 1) / WORD_BITS + writing->data_count >= TEXT_ROOM;
}

// False, with nothing changed, if the block has no room for it.
static bool add_word(Writing *writing, Word word, const Relocation *items, size_t count)
{
    const Writing before = *writing;
    if (!writing->group_count || word.counter != writing->next.counter || word.address != writing->next.address)
        open_group(writing, word.address >> U_BITS && !writing->is_wide ? HEAD_HIGH : HEAD_LOW, word);
    put_relocation(writing, word.counter, items, count);
    writing->data[writing->data_count++] = word.value;
    writing->group_count++;
    writing->next = word;
    writing->next.address++;
    if (!is_overfull(writing))
        return true;
    *writing = before;
    return false;
}

static void add_start(Writing *writing)
{
    const Word place = {.address = writing->element->start_address, .counter = writing->element->start_counter};
    const Writing before = *writing;
    open_group(writing, HEAD_START, place);
    if (!is_overfull(writing))
        return;
    *writing = before;
    close_block(writing);
    open_group(writing, HEAD_START, place);
}

// Returns why the field cannot be kept, or NULL.
static const char *check_item(const Writing *writing, const Relocation *item)
{
    const ShortField *field = short_field(writing, item);
    const unsigned width = item->left - item->right + 1U;
    if (item->words > 1)
        return "a relocated field that spans words";
    if (item->coding != CODING_ONES)
        return item->coding & CODING_TWOS ? "a field that is relocated in two's complement"
                                          : "a relocated field that is signed";
    return int73_fits(item->addend, field ? width + field->extension - 1 : width, CODING_ONES) ? NULL
                                                                                               : "an addend so large";
}

static const char *write_text(Writing *writing)
{
    const Code *code = &writing->element->code;
    for (size_t i = 0, first = 0, end = 0; i < code->words.count; i++, first = end) {
        const Word word = code->words.items[i];
        const char *problem =
            word.size == WORD_BITS ? NULL : text_format(writing->pool, "a word of %u bits", word.size);
        for (; !problem && end < code->relocations.count && code->relocations.items[end].word == i; end++)
            problem = check_item(writing, &code->relocations.items[end]);
        const Relocation *items = end > first ? &code->relocations.items[first] : NULL;
        if (!problem && !add_word(writing, word, items, end - first)) {
            close_block(writing);
            problem = add_word(writing, word, items, end - first) ? NULL : "a word with so many relocation items";
        }
        if (problem)
            return text_format(writing->pool, "%s, as at address 0%o of $(%u)", problem, (unsigned)word.address,
                               word.counter);
    }
    if (writing->element->has_start)
        add_start(writing);
    if (writing->bits.count)
        close_block(writing);
    if (!writing->element->has_start || writing->text.count % FILE_SECTOR)
        VECTOR_PUSH(writing->pool, writing->text, 0);
    words_pad(writing->pool, &writing->text, FILE_SECTOR);
    return NULL;
}

static void add_group(Pool *pool, Words *groups, InfoGroup group, const char *name, uint32_t minimum, unsigned counter)
{
    uint64_t entry[] = {0, 0, (uint64_t)group << 30 | minimum, (uint64_t)counter << 24};
    if (name)
        words_spell(name, entry);
    words_add(pool, groups, (WordSpan){entry, COUNT_OF(entry)});
}

static const char *write_counter(const Writing *writing, unsigned number, Words tables[static PREAMBLE_TABLES])
{
    Pool *pool = writing->pool;
    const Section *counter = &writing->element->sections.items[number];
    const char *common = counter->name ? counter->name : "";
    Words *groups = &tables[PREAMBLE_GROUPS];
    if (counter->size > HALF_ONES || counter->minimum > HALF_ONES)
        return text_format(pool, "a location counter that passes 0777777, as $(%u) does", number);
    if (counter->alignment > 2)
        return text_format(pool, "the $ALIGN %lu of $(%u)", (unsigned long)counter->alignment, number);
    VECTOR_EXTEND(pool, tables[PREAMBLE_COUNTERS], number + 1U);
    tables[PREAMBLE_COUNTERS].items[number] |= counter->size;
    if (strcmp(common, BLANK_COMMON) == 0)
        add_group(pool, groups, GROUP_BLANK_COMMON, NULL, counter->minimum, number);
    else if (*common)
        add_group(pool, groups, GROUP_COMMON, common, counter->minimum, number);
    if (counter->is_even || counter->alignment == 2)
        add_group(pool, groups, GROUP_EVEN, NULL, 0, number);
    if (counter->is_diagnostic)
        add_group(pool, groups, GROUP_DIAGNOSTIC, NULL, 0, number);
    if (counter->is_read_only)
        add_group(pool, groups, GROUP_READ_ONLY, NULL, 0, number);
    return NULL;
}

static const char *write_symbols(const Writing *writing, Words tables[static PREAMBLE_TABLES])
{
    Pool *pool = writing->pool;
    const Element *element = writing->element;
    for (size_t i = 0; i < element->externals.count; i++) {
        const External *external = &element->externals.items[i];
        if (external->is_weak)
            return text_format(pool, "the weak external %s", external->name);
        words_add_name(pool, &tables[PREAMBLE_EXTERNALS], external->name);
    }
    for (size_t i = 0; i < element->entries.count; i++) {
        const EntryPoint *entry = &element->entries.items[i];
        if (!int73_fits(entry->value, WORD_BITS, CODING_ONES))
            return text_format(pool, "the entry point %s, whose value has more than 36 bits", entry->name);
        const uint64_t rest[] = {entry->counter == ABSOLUTE ? UINT64_C(1) << ENTRY_IS_ABSOLUTE
                                                            : word_of_halves(entry->counter, 0),
                                 int73_encode_low(entry->value, CODING_ONES) & WORD_MASK};
        words_add_name(pool, &tables[PREAMBLE_ENTRIES], entry->name);
        words_add(pool, &tables[PREAMBLE_ENTRIES], (WordSpan){rest, COUNT_OF(rest)});
    }
    return NULL;
}

static const char *write_preamble(const Writing *writing, Words *preamble)
{
    static const uint8_t sizes[PREAMBLE_TABLES] = {1, NAME_WORDS, 4, 4};
    Pool *pool = writing->pool;
    const Element *element = writing->element;
    Words tables[PREAMBLE_TABLES] = {{0}};
    const char *problem = write_symbols(writing, tables);
    VECTOR_PUSH(pool, tables[PREAMBLE_COUNTERS], word_of_halves(writing->index_bits, 0));
    for (unsigned number = 0; number < ELEMENT_COUNTERS && !problem; number++)
        if (element->sections.items[number].is_listed)
            problem = write_counter(writing, number, tables);
    if (element->minimum_d_bank > HALF_ONES)
        return "a D-bank that starts above 0777777";
    if (element->minimum_d_bank)
        add_group(pool, &tables[PREAMBLE_GROUPS], GROUP_D_BANK, NULL, element->minimum_d_bank, 0);
    VECTOR_EXTEND(pool, *preamble, PREAMBLE_TABLES);
    if (writing->is_wide)
        VECTOR_PUSH(pool, *preamble, PREAMBLE_WIDE);
    for (size_t table = 0; table < PREAMBLE_TABLES && !problem; table++) {
        if (preamble->count > HALF_ONES || tables[table].count / sizes[table] > HALF_ONES)
            problem = "so many externals and entry points";
        preamble->items[table] = word_of_halves(preamble->count, tables[table].count / sizes[table]);
        words_add(pool, preamble, words_span(tables[table]));
    }
    words_pad(pool, preamble, FILE_SECTOR);
    return problem;
}

const char *relocatable_write(Pool *pool, const Element *element, StoredElement *stored)
{
    Writing writing = {pool, element, USUAL_INDEX_BITS,
                       .is_wide = element->has_start && element->start_address >> U_BITS};
    Words preamble = {0};
    while (element->externals.count > (size_t)1 << writing.index_bits)
        writing.index_bits++;
    const char *problem = NULL;
    if (!element_is_plain(element))
        problem = "long names, named sections, absolute counters or expressions for the linker";
    else if (element->source.files.count)
        problem = "the source lines that -g keeps";
    else if (element->has_start && element->start_address > HALF_ONES)
        problem = "a start address above 0777777";
    problem = problem ? problem : write_text(&writing);
    problem = problem ? problem : write_preamble(&writing, &preamble);
    stored->type = STORED_RELOCATABLE;
    stored->flags = element->flags & STORED_ELEMENT_FLAGS;
    stored->text = words_span(writing.text);
    stored->preamble = words_span(preamble);
    return problem;
}
