// The one writer of the 1100's absolute elements.
#include "format/absolute.h"

#include "base/keys.h"

enum { MAIN_SEGMENT_PRIORITY = 04 };

typedef struct {
    Pool *pool;
    const Element *element;
    Structure structure;
    Words file;
    size_t controls, next_control; // where the sector of access control words starts, and the next of them
    VECTOR(uint32_t) sectors;      // where each segment's text starts
} Writing;

// Returns the list's sector.
static uint32_t start_list(Writing *writing)
{
    words_pad(writing->pool, &writing->file, FILE_SECTOR);
    writing->controls = writing->next_control = writing->file.count;
    for (size_t i = 0; i < FILE_SECTOR; i++)
        VECTOR_PUSH(writing->pool, writing->file, ACCESS_END);
    return (uint32_t)(writing->controls / FILE_SECTOR);
}

// The sector that takes the next control word.
static uint32_t open_sector(Writing *writing)
{
    if (writing->next_control == writing->controls + FILE_SECTOR)
        start_list(writing);
    return (uint32_t)(writing->controls / FILE_SECTOR);
}

static void put_control(Writing *writing, AccessKind kind, uint64_t count, uint64_t address)
{
    open_sector(writing);
    writing->file.items[writing->next_control++] = (uint64_t)kind << 34 | word_of_halves(count, address);
}

static void put_zeros(Writing *writing, uint64_t first, uint64_t end)
{
    for (uint64_t count; first < end; first += count) {
        count = end - first < ACCESS_MOST_WORDS ? end - first : ACCESS_MOST_WORDS;
        put_control(writing, ACCESS_ZEROS, count, first);
    }
}

// The last word of a segment's entry in the segment table is its sector, which only this writer knows.
static uint64_t final_value(const Writing *writing, const Load *load, Word word)
{
    const uint32_t segment = (word.address - writing->structure.segment_table) / SEGMENT_ENTRY;
    if (!structure_is_sector(&writing->structure, load, word.address))
        return word.value;
    return word_of_halves(word_h1(word.value), writing->sectors.items[segment]);
}

// The load may be NULL. Zeros fill what its words leave of the extent.
static void put_bank_text(Writing *writing, const Load *load, Extent extent)
{
    const size_t count = load ? load->code.words.count : 0;
    for (size_t first = 0, end = 0; first < count; first = end) {
        const Word *words = load->code.words.items;
        while (end < count && end - first < ACCESS_MOST_WORDS &&
               words[end].address - words[first].address == end - first)
            end++;
        put_zeros(writing, extent.first, words[first].address);
        put_control(writing, ACCESS_COPY, end - first, words[first].address);
        for (size_t i = first; i < end; i++)
            VECTOR_PUSH(writing->pool, writing->file, final_value(writing, load, words[i]));
        extent.first = words[end - 1].address + 1;
    }
    put_zeros(writing, extent.first, extent.end);
    put_control(writing, ACCESS_COPY, 0, ACCESS_END);
}

// A word of the segment table; 0 if the program does not have it.
static uint64_t segment_word(const Structure *structure, size_t offset)
{
    const Load *load = structure_find_load(structure, 0, structure_find_bank(structure, structure->control_bank));
    for (size_t i = 0; load && i < load->code.words.count; i++)
        if (load->code.words.items[i].address == structure->segment_table + offset)
            return load->code.words.items[i].value;
    return 0;
}

static void put_segment_part(Writing *writing, uint32_t segment, size_t bank)
{
    const Load *load = structure_find_load(&writing->structure, segment, bank);
    put_bank_text(writing, load, load ? load->extent : (Extent){0, 0});
}

// The banks follow in the order that the segment table gives them.
static void put_overlay(Writing *writing, uint32_t segment)
{
    const Structure *structure = &writing->structure;
    writing->sectors.items[segment] = start_list(writing);
    if (word_h1(segment_word(structure, 0)) != SEGMENT_LINKED) {
        put_segment_part(writing, segment, BANK_I);
        put_segment_part(writing, segment, BANK_D);
        return;
    }
    for (size_t at = (size_t)segment * SEGMENT_ENTRY, left = structure->banks.count; at && left > 0; left--) {
        const uint64_t link = segment_word(structure, at + 2);
        put_segment_part(writing, segment, structure_find_bank(structure, word_third(link, 1)));
        at = word_h2(link);
    }
}

static uint64_t blocks_of(const Bank *bank)
{
    return (bank->extent.end + BLOCK_WORDS - 1) / BLOCK_WORDS - bank->extent.first / BLOCK_WORDS;
}

static void put_main_bank(Writing *writing, size_t position, uint32_t sector)
{
    const Bank *bank = &writing->structure.banks.items[position];
    const uint64_t block = bank->extent.first / BLOCK_WORDS;
    uint64_t *entry = writing->file.items + FILE_SECTOR + 2 * position;
    entry[0] = (uint64_t)bank->index << 24 | sector;
    entry[1] = (uint64_t)bank->is_dynamic << BANK_DYNAMIC | (uint64_t)bank->is_data << BANK_DATA |
               (uint64_t)bank->is_read_only << BANK_READ_ONLY | (uint64_t)MAIN_SEGMENT_PRIORITY << 24 |
               blocks_of(bank) << 12 | block;
    put_bank_text(writing, structure_find_load(&writing->structure, 0, position),
                  (Extent){block * BLOCK_WORDS, (block + blocks_of(bank)) * BLOCK_WORDS});
}

// The main segment comes last, since its words say where the others are.
static void put_text(Writing *writing)
{
    const Structure *structure = &writing->structure;
    VECTOR_EXTEND(writing->pool, writing->sectors, structure->segments.count + 1);
    for (uint32_t segment = 1; segment < structure->segments.count; segment++)
        put_overlay(writing, segment);
    const uint32_t sector = writing->sectors.items[0] = start_list(writing);
    writing->file.items[HEADER_LOAD_SECTOR] = sector;
    for (size_t i = 0; i < structure->banks.count; i++)
        if (!structure->banks.items[i].is_dynamic)
            put_main_bank(writing, i, open_sector(writing));
    for (size_t i = 0; i < structure->banks.count; i++)
        if (structure->banks.items[i].is_dynamic)
            put_main_bank(writing, i, start_list(writing));
    words_pad(writing->pool, &writing->file, FILE_SECTOR);
}

static void add_row(Pool *pool, Words *table, const char *name, uint64_t word)
{
    words_add_name(pool, table, name);
    VECTOR_PUSH(pool, *table, word);
}

// Orders rows of three words by the Fieldata of their names.
static int row_order(const void *first, const void *second)
{
    const uint64_t *a = first, *b = second;
    const size_t word = a[0] == b[0];
    return (a[word] > b[word]) - (a[word] < b[word]);
}

static void sort_rows(Words *table)
{
    vector_sort(table->items, table->count / 3, 3 * sizeof *table->items, row_order);
}

// The offset of the name in the sorted table.
static size_t find_row(const Words *table, const char *name)
{
    uint64_t wanted[NAME_WORDS];
    size_t low = 0;
    words_spell(name, wanted);
    for (size_t high = table->count / 3; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (row_order(table->items + 3 * middle, wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return 3 * low;
}

static void list_placements(Writing *writing, Words tables[static DIAGNOSTIC_TABLES])
{
    Pool *pool = writing->pool;
    const Structure *structure = &writing->structure;
    Words *counters = &tables[DIAGNOSTIC_COUNTERS];
    Keys names = {0};
    for (size_t i = 0; i < structure->placements.count; i++)
        keys_add(pool, &names, structure->placements.items[i].element.text);
    for (size_t i = 0; i < names.all.count; i++)
        add_row(pool, &tables[DIAGNOSTIC_ELEMENTS], names.all.items[i], 0);
    sort_rows(&tables[DIAGNOSTIC_ELEMENTS]);
    for (size_t position = 0; position < structure->banks.count; position++) {
        const Bank *bank = &structure->banks.items[position];
        const size_t first = counters->count;
        for (size_t i = 0; i < structure->placements.count; i++) {
            const Placement *place = &structure->placements.items[i];
            if (place->bank != position)
                continue;
            const uint64_t row[] = {word_of_halves((uint64_t)place->segment * SEGMENT_ENTRY,
                                                   find_row(&tables[DIAGNOSTIC_ELEMENTS], place->element.text)),
                                    (uint64_t)bank->is_data << PLACED_IN_DATA |
                                        (uint64_t)place->is_common << PLACED_IS_COMMON |
                                        (uint64_t)place->counter << 12 | bank->index,
                                    word_of_halves(place->size, place->address)};
            words_add(pool, counters, (WordSpan){row, COUNT_OF(row)});
        }
        add_row(pool, &tables[DIAGNOSTIC_BANKS], bank->name.text, word_of_halves(first, (counters->count - first) / 3));
    }
}

// An entry point is an offset from a counter: from the last that starts at or before it, of those that hold it if any
// does.
static uint64_t locate(const Words *counters, uint32_t address)
{
    size_t best = 0;
    for (size_t at = 0; at < counters->count; at += 3) {
        const uint32_t offset = address - word_h2(counters->items[at + 2]);
        if (offset < word_h1(counters->items[at + 2]))
            return word_of_halves(at, offset);
        best = offset < address - word_h2(counters->items[best + 2]) ? at : best;
    }
    return word_of_halves(best, address - word_h2(counters->items[best + 2]));
}

static const char *list_entries(Writing *writing, Words tables[static DIAGNOSTIC_TABLES])
{
    for (size_t i = 0; i < writing->element->entries.count; i++) {
        const EntryPoint *entry = &writing->element->entries.items[i];
        const uint64_t value = int73_encode_low(entry->value, CODING_ONES) & WORD_MASK;
        if (!int73_fits(entry->value, WORD_BITS, CODING_ONES))
            return text_format(writing->pool, "the entry point %s, whose value has more than 36 bits", entry->name);
        if (entry->counter == ABSOLUTE || value > HALF_ONES || !tables[DIAGNOSTIC_COUNTERS].count)
            add_row(writing->pool, &tables[DIAGNOSTIC_VALUES], entry->name, value);
        else
            add_row(writing->pool, &tables[DIAGNOSTIC_ENTRIES], entry->name,
                    locate(&tables[DIAGNOSTIC_COUNTERS], (uint32_t)value));
    }
    sort_rows(&tables[DIAGNOSTIC_ENTRIES]);
    sort_rows(&tables[DIAGNOSTIC_VALUES]);
    return NULL;
}

static const char *put_diagnostics(Writing *writing)
{
    const Structure *structure = &writing->structure;
    Words tables[DIAGNOSTIC_TABLES] = {{0}};
    for (size_t i = 0; i == 0 || i < structure->segments.count; i++) {
        add_row(writing->pool, &tables[DIAGNOSTIC_SEGMENTS],
                structure->segments.count ? structure->segments.items[i].text : "$MAIN$", FIRST_BANK_INDEX);
        VECTOR_PUSH(writing->pool, tables[DIAGNOSTIC_SEGMENTS], writing->sectors.items[i]);
    }
    list_placements(writing, tables);
    const char *problem = list_entries(writing, tables);
    writing->file.items[HEADER_DIAGNOSTICS] = writing->file.count / FILE_SECTOR;
    for (size_t i = 0; i < DIAGNOSTIC_TABLES; i++) {
        if (tables[i].count > HALF_ONES)
            return "so many entry points or location counters";
        writing->file.items[absolute_lengths[i].word] |= (uint64_t)tables[i].count << absolute_lengths[i].shift;
        words_add(writing->pool, &writing->file, words_span(tables[i]));
        words_pad(writing->pool, &writing->file, FILE_SECTOR);
    }
    return problem;
}

static void put_header(Writing *writing, uint64_t stamp)
{
    const Structure *structure = &writing->structure;
    VECTOR_EXTEND(writing->pool, writing->file, FILE_SECTOR + 2 * structure->banks.count);
    uint64_t *header = writing->file.items;
    header[HEADER_MARK] = ABSOLUTE_MARK;
    header[HEADER_MAIN_BANKS] = word_of_halves(structure->based[0], structure->based[1]);
    header[HEADER_UTILITY_BANKS] = word_of_halves(structure->based[2], structure->based[3]);
    header[HEADER_START] =
        word_of_halves(structure->control_bank, writing->element->has_start ? writing->element->start_address : 0);
    header[HEADER_SEGMENTS] = word_of_halves(structure->segments.count, structure->segment_table_words);
    header[HEADER_STAMP] = stamp;
    header[HEADER_SEGMENT_TABLE] = structure->segment_table;
    header[HEADER_AVT_BANKS] = 2 * structure->banks.count;
}

const char *absolute_write(Pool *pool, const Element *element, StoredElement *stored)
{
    Writing writing = {pool, element, .structure = element_structure(pool, element)};
    if (!element_is_native(element))
        return "words that do not have 36 bits";
    if (element->sections.items[0].size > HALF_ONES + 1)
        return "addresses above 0777777";
    put_header(&writing, stored->stamp);
    put_text(&writing);
    const char *problem = put_diagnostics(&writing);
    writing.file.items[HEADER_LENGTH] = writing.file.count;
    const bool has_utility = writing.structure.based[2] || writing.structure.based[3];
    stored->type = STORED_ABSOLUTE;
    stored->flags = element->flags & STORED_ELEMENT_FLAGS;
    stored->detail = UINT64_C(1) << 35 | (uint64_t)has_utility << 33 | (uint64_t)writing.structure.banks.count << 12;
    stored->text = words_span(writing.file);
    return problem;
}
