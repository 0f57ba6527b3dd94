// The one reader of the 1100's relocatable binary. It trusts nothing in the file.
#include "format/relocatable.h"

const ShortField relocatable_fields[2][SHORT_FIELDS] = {
    {{15, 0, 3, 01, 1}, {33, 18, 3, 04, 4}, {17, 0, 1, 05, 4}, {35, 18, 1, 06, 4}},
    {{15, 0, 1, 017, 4}, {33, 18, 3, 04, 4}, {17, 0, 1, 05, 4}, {35, 18, 1, 06, 4}}};

typedef struct {
    Pool *pool;
    Element *element;
    unsigned index_bits;
    bool is_wide;
    size_t counters; // in the preamble's table
    const uint64_t *block;
    unsigned bit;  // the next one of the block's control bits
    unsigned room; // the words of the block that are not the program's
    const char *problem;
} Reading;

static void require(Reading *reading, bool condition, const char *problem)
{
    if (!condition && !reading->problem)
        reading->problem = problem;
}

static uint32_t take_bits(Reading *reading, unsigned count)
{
    require(reading, reading->bit + count <= reading->room * WORD_BITS,
            "the control bits of a block run into its words");
    if (reading->problem)
        return 0;
    const unsigned word = reading->bit / WORD_BITS, left = WORD_BITS - reading->bit % WORD_BITS;
    const uint64_t rest = reading->block[word] & ((UINT64_C(1) << left) - 1);
    reading->bit += count;
    if (count <= left)
        return (uint32_t)(rest >> (left - count));
    return (uint32_t)(rest << (count - left) | reading->block[word + 1] >> (WORD_BITS - (count - left)));
}

static uint8_t use_counter(Reading *reading, uint32_t number)
{
    require(reading, number < ELEMENT_COUNTERS, "it refers to a location counter above 63");
    if (reading->problem)
        return 0;
    reading->element->sections.items[number].is_listed = true;
    return (uint8_t)number;
}

static uint8_t take_counter(Reading *reading)
{
    const uint32_t code = take_bits(reading, 2);
    return use_counter(reading, code < 3 ? code : take_bits(reading, reading->index_bits));
}

// The field's first bit has been taken: `is_low` says that it was 1. False if the word has no relocation after all.
static bool take_field(Reading *reading, bool is_low, uint64_t word, Relocation *item)
{
    if (!is_low && !take_bits(reading, 1))
        return false;
    const uint32_t row = is_low ? 0 : 1 + take_bits(reading, 2);
    ShortField field = {0};
    if (row < SHORT_FIELDS) {
        field = relocatable_fields[reading->is_wide][row];
        if (is_low && reading->is_wide)
            require(reading, take_bits(reading, 3) == 07, "a relocated field has a code that is not known");
    } else {
        field.left = (uint8_t)take_bits(reading, 6);
        field.right = (uint8_t)take_bits(reading, 6);
    }
    require(reading, field.right <= field.left && field.left < WORD_BITS, "a relocated field is not within its word");
    if (reading->problem)
        return false;
    const unsigned width = field.left - field.right + 1U;
    const uint64_t extension = field.extension ? take_bits(reading, field.extension) : 0;
    item->left = field.left;
    item->right = field.right;
    item->addend =
        word_number(extension << width | (word >> field.right & ((UINT64_C(1) << width) - 1)), width + field.extension);
    return true;
}

static void take_target(Reading *reading, unsigned counter, Relocation *item)
{
    item->is_negative = take_bits(reading, 1);
    const TargetCode code = (TargetCode)take_bits(reading, 2);
    item->kind = code == TARGET_EXTERNAL ? RELOCATE_EXTERNAL : RELOCATE_SECTION;
    if (code == TARGET_OWN)
        item->target = relocatable_own_counter(counter);
    else
        item->target = code == TARGET_TWO ? 2 : take_bits(reading, reading->index_bits);
    if (item->kind == RELOCATE_EXTERNAL)
        require(reading, item->target < reading->element->externals.count,
                "a word refers to an external that it does not list");
    else
        use_counter(reading, item->target);
}

// A word's items are kept from left to right, with those of one field together.
static void add_item(Reading *reading, Relocation item)
{
    Code *code = &reading->element->code;
    VECTOR_PUSH(reading->pool, code->relocations, item);
    Relocation *const first = code->relocations.items, *at = &VECTOR_LAST(code->relocations);
    for (; at > first && at[-1].word == item.word &&
           (at[-1].right < item.right || (at[-1].right == item.right && at[-1].left < item.left));
         at--)
        *at = at[-1];
    if (at > first && relocation_same_field(at - 1, &item))
        item.addend = at[-1].addend;
    *at = item;
}

static void take_relocation(Reading *reading, Word word)
{
    Relocation item = {.word = (uint32_t)reading->element->code.words.count, .words = 1};
    for (bool has_field = take_field(reading, take_bits(reading, 1), word.value, &item); has_field;) {
        take_target(reading, word.counter, &item);
        add_item(reading, item);
        if (!take_bits(reading, 1))
            return;
        if (!take_bits(reading, 1))
            has_field = take_field(reading, take_bits(reading, 1), word.value, &item);
    }
}

// A word may lie past the size that the preamble gives its counter, which then grows to hold it.
static void take_group(Reading *reading, GroupHead head)
{
    Element *element = reading->element;
    Word word = {.size = WORD_BITS, .address = take_bits(reading, head == HEAD_HIGH || reading->is_wide ? 18 : 16)};
    const unsigned count = take_bits(reading, head == HEAD_HIGH ? 7 : 9);
    word.counter = take_counter(reading);
    if (head == HEAD_START) {
        element->has_start = true;
        element->start_counter = word.counter;
        element->start_address = word.address;
        return;
    }
    require(reading, count < reading->room, "a group has more words than its block");
    const unsigned top = reading->room;
    reading->room -= reading->problem ? 0 : count;
    for (unsigned i = 1; i <= count && !reading->problem; i++, word.address++) {
        word.value = reading->block[top - i];
        take_relocation(reading, word);
        VECTOR_PUSH(reading->pool, element->code.words, word);
    }
    if (count && word.address > element->sections.items[word.counter].size)
        element->sections.items[word.counter].size = word.address;
}

// False after the block that ends the text.
static bool read_block(Reading *reading)
{
    reading->bit = 0;
    reading->room = TEXT_ROOM;
    while (reading->bit < reading->room * WORD_BITS && !reading->problem) {
        const GroupHead head = (GroupHead)take_bits(reading, 2);
        if (head == HEAD_END)
            break;
        take_group(reading, head);
        if (head == HEAD_START)
            return false;
        reading->bit = (reading->bit + WORD_BITS - 1) / WORD_BITS * WORD_BITS;
    }
    return !reading->problem;
}

static void read_text(Reading *reading, WordSpan text)
{
    for (size_t number = 0; (number + 1) * TEXT_BLOCK <= text.count; number++) {
        reading->block = text.items + number * TEXT_BLOCK;
        if (!reading->block[0] || !read_block(reading))
            break;
    }
    if (reading->problem)
        reading->problem = text_format(reading->pool, "in block %zu of its text, %s",
                                       (size_t)(reading->block - text.items) / TEXT_BLOCK + 1, reading->problem);
}

static void read_counter(Reading *reading, const uint64_t *entry)
{
    if (reading->counters == 0 && word_sixth(*entry, 3))
        reading->index_bits = word_sixth(*entry, 3);
    require(reading, reading->index_bits <= HALF_WIDTH, "its table of counters makes no sense");
    if (word_h2(*entry))
        reading->element->sections.items[use_counter(reading, (uint32_t)reading->counters)].size = word_h2(*entry);
    reading->counters++;
}

static void read_external(Reading *reading, const uint64_t *entry)
{
    const External external = {pool_string(reading->pool, words_name(entry).text), false};
    require(reading, *external.name, "an external has no name");
    VECTOR_PUSH(reading->pool, reading->element->externals, external);
}

static void read_entry(Reading *reading, const uint64_t *entry)
{
    const bool is_absolute = word_bit(entry[2], ENTRY_IS_ABSOLUTE);
    const EntryPoint point = {pool_string(reading->pool, words_name(entry).text),
                              is_absolute ? ABSOLUTE : use_counter(reading, word_h1(entry[2]) & 0777),
                              word_number(entry[3], WORD_BITS),
                              0,
                              false,
                              false};
    require(reading, *point.name, "an entry point has no name");
    VECTOR_PUSH(reading->pool, reading->element->entries, point);
}

// A group that is not known says nothing that changes a word.
static void read_group(Reading *reading, const uint64_t *entry)
{
    const unsigned group = word_sixth(entry[2], 1);
    if (group == GROUP_D_BANK)
        reading->element->minimum_d_bank = word_h2(entry[2]);
    if (group != GROUP_COMMON && group != GROUP_BLANK_COMMON && (group < GROUP_EVEN || group > GROUP_READ_ONLY))
        return;
    const unsigned number = word_third(entry[3], 1);
    require(reading, number < ELEMENT_COUNTERS, "it refers to a location counter above 63");
    Section *counter = &reading->element->sections.items[number % ELEMENT_COUNTERS];
    counter->is_even |= group == GROUP_EVEN;
    counter->is_diagnostic |= group == GROUP_DIAGNOSTIC;
    counter->is_read_only |= group == GROUP_READ_ONLY;
    if (group < GROUP_EVEN) {
        counter->name = group == GROUP_COMMON ? pool_string(reading->pool, words_name(entry).text) : BLANK_COMMON;
        counter->minimum = word_h2(entry[2]);
    }
}

static void read_preamble(Reading *reading, WordSpan preamble)
{
    static const struct {
        uint8_t size;
        void (*read)(Reading *reading, const uint64_t *entry);
    } tables[PREAMBLE_TABLES] = {{1, read_counter}, {NAME_WORDS, read_external}, {4, read_entry}, {4, read_group}};
    const size_t first = preamble.count > PREAMBLE_TABLES ? word_h1(preamble.items[0]) : 0;
    require(reading, first == PREAMBLE_TABLES || first == PREAMBLE_TABLES + 1,
            "its preamble is not that of a relocatable element");
    reading->is_wide = !reading->problem && first > PREAMBLE_TABLES && preamble.items[PREAMBLE_TABLES] & PREAMBLE_WIDE;
    for (size_t table = 0; table < PREAMBLE_TABLES && !reading->problem; table++) {
        const size_t length = (size_t)word_h2(preamble.items[table]) * tables[table].size;
        const WordSpan entries = words_within(preamble, word_h1(preamble.items[table]), length);
        require(reading, entries.count == length, "a table runs past the end of its preamble");
        for (size_t at = 0; at < length && !reading->problem; at += tables[table].size)
            tables[table].read(reading, entries.items + at);
    }
}

bool relocatable_is_from_asm(const StoredElement *stored)
{
    const WordSpan counters = words_within(
        stored->preamble, stored->preamble.count ? word_h1(stored->preamble.items[PREAMBLE_COUNTERS]) : 0, 1);
    return counters.count && word_sixth(counters.items[0], 3) == 0;
}

const char *relocatable_read(Pool *pool, const StoredElement *stored, Element *element)
{
    Reading reading = {pool, element, .index_bits = USUAL_INDEX_BITS};
    *element = element_new(pool, KIND_RELOCATABLE);
    element->flags = (uint32_t)stored->flags & STORED_ELEMENT_FLAGS;
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        element->sections.items[number].alignment = 1;
    read_preamble(&reading, stored->preamble);
    if (!reading.problem)
        read_text(&reading, stored->text);
    return reading.problem;
}
