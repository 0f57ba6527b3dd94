// The one reader of the 1100's absolute elements. It trusts nothing in the file.
#include "format/absolute.h"

#define OBJECT_MODULE UINT64_C(052117115052) // *OM*, in ASCII

const LengthPlace absolute_lengths[DIAGNOSTIC_TABLES] = {
    {HEADER_EPT_INFO, 0},         {HEADER_SNT_ENT, HALF_WIDTH},  {HEADER_SNT_ENT, 0},           {HEADER_LCT_BNT, 0},
    {HEADER_LCT_BNT, HALF_WIDTH}, {HEADER_EPT_INFO, HALF_WIDTH}, {HEADER_AVT_BANKS, HALF_WIDTH}};

// A place in a list of text: a sector of access control words, their text, and then the next such sector.
typedef struct {
    size_t controls, next_control; // where the sector starts, and its next word
    size_t text;                   // the next word of its text
} ListPlace;

typedef struct {
    Pool *pool;
    WordSpan file;
    Element *element;
    Structure *structure;
    bool is_old;
    ListPlace list;
    size_t budget;     // the words that may still be read, so that lists which share text cost no more
    size_t first_load; // of the segment that is being read
    const char *problem;
} Reading;

static void require(Reading *reading, bool condition, const char *problem)
{
    if (!condition && !reading->problem)
        reading->problem = problem;
}

bool absolute_starts(WordSpan words)
{
    return words.count > 0 && words.items[HEADER_MARK] == ABSOLUTE_MARK;
}

static void start_list(Reading *reading, uint64_t sector)
{
    const size_t first = (size_t)sector * FILE_SECTOR;
    reading->list = (ListPlace){first, first, first + FILE_SECTOR};
}

static void leave_full_sector(Reading *reading)
{
    if (reading->list.next_control == reading->list.controls + FILE_SECTOR)
        start_list(reading, sectors_for(reading->list.text));
}

static void spend(Reading *reading, size_t words)
{
    require(reading, words <= reading->budget, "its lists of text overlap");
    reading->budget -= reading->problem ? 0 : words;
}

static uint64_t take_control(Reading *reading)
{
    leave_full_sector(reading);
    require(reading, reading->list.next_control < reading->file.count, "a list of its text runs past its end");
    spend(reading, 1);
    return reading->problem ? ACCESS_END : reading->file.items[reading->list.next_control++];
}

// The segment's load for that bank, which is made if need be.
static Load *load_for(Reading *reading, uint32_t segment, size_t bank)
{
    Structure *structure = reading->structure;
    for (size_t i = structure->loads.count; i-- > reading->first_load;)
        if (structure->loads.items[i].bank == bank)
            return &structure->loads.items[i];
    VECTOR_PUSH(reading->pool, structure->loads, (Load){.segment = segment, .bank = (uint32_t)bank});
    return &VECTOR_LAST(structure->loads);
}

static void extend(Extent *extent, Extent more)
{
    if (more.first >= more.end)
        return;
    extent->first = extent->end == 0 || more.first < extent->first ? more.first : extent->first;
    extent->end = more.end > extent->end ? more.end : extent->end;
}

static void obey_control(Reading *reading, uint64_t control, uint32_t segment, size_t bank)
{
    const AccessKind kind = (AccessKind)(control >> 34);
    const uint32_t count = word_h1(control) & ACCESS_MOST_WORDS, address = word_h2(control);
    const WordSpan text = words_within(reading->file, reading->list.text, kind == ACCESS_ZEROS ? 0 : count);
    require(reading, kind == ACCESS_ZEROS || text.count == count, "its text runs past its end");
    spend(reading, text.count);
    reading->list.text += text.count;
    if (kind == ACCESS_SKIP || !count)
        return;
    if (reading->is_old) // one list serves both banks
        bank = address >= reading->structure->banks.items[BANK_D].extent.first ? BANK_D : BANK_I;
    require(reading, bank < reading->structure->banks.count, "it has text for a bank that it does not list");
    require(reading, address + count <= HALF_ONES + 1, "it has text for addresses above 0777777");
    if (reading->problem)
        return;
    Load *load = load_for(reading, segment, bank);
    extend(&load->extent, (Extent){address, address + count});
    VECTOR_RESERVE(reading->pool, load->code.words, text.count);
    for (uint32_t i = 0; i < text.count; i++)
        load->code.words.items[load->code.words.count++] = (Word){text.items[i], address + i, WORD_BITS, 0, 0};
}

// Up to the end mark of the bank. Text for another bank, which has an end mark of its own, may come first.
static void read_bank_text(Reading *reading, uint32_t segment, size_t bank)
{
    for (size_t current = bank, open = 1; open > 0 && !reading->problem;) {
        const uint64_t control = take_control(reading);
        if (control == ACCESS_END) {
            open--;
            current = bank;
        } else if (control >> 34 == ACCESS_BANK) {
            open++;
            current = structure_find_bank(reading->structure, word_h2(control));
        } else {
            obey_control(reading, control, segment, current);
        }
    }
}

static void read_bank_table(Reading *reading)
{
    const uint64_t *header = reading->file.items;
    const uint64_t unit = word_bit(header[HEADER_SIZES], 35) ? 64 : BLOCK_WORDS;
    const WordSpan table = words_within(reading->file, FILE_SECTOR, word_h2(header[HEADER_AVT_BANKS]));
    require(reading, table.count == word_h2(header[HEADER_AVT_BANKS]) && table.count / 2 <= 07777,
            "its table of banks makes no sense");
    for (size_t at = 0; at + 1 < table.count && !reading->problem; at += 2) {
        const uint64_t shape = table.items[at + 1], first = (uint64_t)(word_third(shape, 3) & 0777) * BLOCK_WORDS;
        const uint64_t end = first + word_third(shape, 2) * unit;
        VECTOR_PUSH(reading->pool, reading->structure->banks,
                    (Bank){.index = word_third(table.items[at], 1),
                           .extent = {first, end <= HALF_ONES ? end : HALF_ONES + 1},
                           .is_data = word_bit(shape, BANK_DATA),
                           .is_read_only = word_bit(shape, BANK_READ_ONLY),
                           .is_dynamic = word_bit(shape, BANK_DYNAMIC)});
    }
}

// A bank's load sector is the one that has its first control word. That may follow those of an earlier bank.
static void read_main_segment(Reading *reading)
{
    VECTOR(ListPlace) ends = {0};
    for (size_t bank = 0; bank < reading->structure->banks.count && !reading->problem; bank++) {
        start_list(reading, word_h2(reading->file.items[FILE_SECTOR + 2 * bank]));
        for (size_t i = 0; i < ends.count; i++)
            if (ends.items[i].controls == reading->list.controls)
                reading->list = ends.items[i];
        read_bank_text(reading, 0, bank);
        leave_full_sector(reading);
        VECTOR_PUSH(reading->pool, ends, reading->list);
    }
}

// The segment table is part of the program's words.
static Words gather_segment_table(Reading *reading)
{
    const Structure *structure = reading->structure;
    const size_t bank = structure_find_bank(structure, structure->control_bank);
    Words table = {0};
    VECTOR_EXTEND(reading->pool, table, structure->segment_table_words);
    for (const Load *load = structure->loads.items; load && load <= &VECTOR_LAST(structure->loads); load++)
        for (size_t i = 0; load->bank == bank && i < load->code.words.count; i++)
            if (load->code.words.items[i].address - structure->segment_table < table.count)
                table.items[load->code.words.items[i].address - structure->segment_table] =
                    load->code.words.items[i].value;
    return table;
}

static Extent extent_of(uint64_t last_and_first)
{
    return (Extent){word_h2(last_and_first), word_h1(last_and_first) + UINT64_C(1)};
}

static void read_segment_part(Reading *reading, uint32_t segment, size_t bank, uint64_t limits, bool has_text)
{
    if (has_text)
        read_bank_text(reading, segment, bank);
    if (bank < reading->structure->banks.count && limits && !reading->problem)
        extend(&load_for(reading, segment, bank)->extent, extent_of(limits));
}

static void read_overlay(Reading *reading, WordSpan table, uint32_t segment)
{
    const Structure *structure = reading->structure;
    const uint64_t *entry = table.items + (size_t)segment * SEGMENT_ENTRY;
    reading->first_load = structure->loads.count;
    if (word_h1(entry[0]) == SEGMENT_RELOCATABLE)
        return; // it has no addresses until it is loaded
    start_list(reading, word_h2(entry[3]));
    if (word_h1(table.items[0]) != SEGMENT_LINKED) {
        read_segment_part(reading, segment, BANK_I, entry[1], true);
        read_segment_part(reading, segment, BANK_D, entry[2], !reading->is_old);
        return;
    }
    for (size_t at = (size_t)segment * SEGMENT_ENTRY; !reading->problem;) {
        read_segment_part(reading, segment, structure_find_bank(structure, word_third(table.items[at + 2], 1)),
                          table.items[at + 1], true);
        at = word_h2(table.items[at + 2]);
        if (at == 0)
            return;
        require(reading, at + 2 < table.count, "its table of segments makes no sense");
    }
}

static void read_overlays(Reading *reading, uint32_t count)
{
    Structure *structure = reading->structure;
    if (count == 0 || reading->problem)
        return;
    require(reading, (size_t)count * SEGMENT_ENTRY <= structure->segment_table_words,
            "its table of segments makes no sense");
    const Words table = gather_segment_table(reading);
    for (uint32_t segment = 0; segment < count && !reading->problem; segment++) {
        VECTOR_PUSH(reading->pool, structure->segments, (Spelling){""});
        if (segment > 0)
            read_overlay(reading, words_span(table), segment);
    }
}

static void read_placements(Reading *reading, const WordSpan tables[static DIAGNOSTIC_TABLES])
{
    Structure *structure = reading->structure;
    const WordSpan counters = tables[DIAGNOSTIC_COUNTERS], elements = tables[DIAGNOSTIC_ELEMENTS];
    for (size_t at = 0; at + 3 <= counters.count; at += 3) {
        const uint64_t *entry = counters.items + at;
        const size_t bank = structure_find_bank(structure, word_third(entry[1], 3)),
                     segment = word_h1(entry[0]) / SEGMENT_ENTRY;
        if (word_bit(entry[1], PLACED_IN_COMMON) || bank == structure->banks.count ||
            word_h2(entry[0]) + NAME_WORDS > elements.count)
            continue;
        VECTOR_PUSH(reading->pool, structure->placements,
                    (Placement){words_name(elements.items + word_h2(entry[0])),
                                segment < structure->segments.count ? (uint32_t)segment : 0, (uint32_t)bank,
                                word_h2(entry[2]), word_h1(entry[2]), (uint8_t)word_third(entry[1], 2),
                                word_bit(entry[1], PLACED_IS_COMMON)});
    }
}

static void add_entry(Reading *reading, const uint64_t *name, uint16_t counter, Int73 value)
{
    const EntryPoint entry = {pool_string(reading->pool, words_name(name).text), counter, .value = value};
    if (*entry.name)
        VECTOR_PUSH(reading->pool, reading->element->entries, entry);
}

static void read_entries(Reading *reading, const WordSpan tables[static DIAGNOSTIC_TABLES])
{
    const WordSpan counters = tables[DIAGNOSTIC_COUNTERS], entries = tables[DIAGNOSTIC_ENTRIES],
                   values = tables[DIAGNOSTIC_VALUES];
    for (size_t at = 0; at + 3 <= entries.count; at += 3) {
        WordSpan counter = words_within(counters, word_h1(entries.items[at + 2]), 3);
        if (counter.count == 3 && word_bit(counter.items[1], PLACED_IN_COMMON))
            counter = words_within(counters, word_h2(counter.items[2]), 3);
        if (counter.count == 3)
            add_entry(reading, entries.items + at, 0, int73_of(word_h2(counter.items[2] + entries.items[at + 2])));
    }
    for (size_t at = 0; at + 3 <= values.count; at += 3)
        add_entry(reading, values.items + at, ABSOLUTE, word_number(values.items[at + 2], WORD_BITS));
}

// The program runs without these tables, so what makes no sense in them is passed over.
static void read_diagnostics(Reading *reading)
{
    Structure *structure = reading->structure;
    WordSpan tables[DIAGNOSTIC_TABLES];
    uint64_t sector = word_h2(reading->file.items[HEADER_DIAGNOSTICS]);
    if (!sector || reading->problem)
        return;
    for (size_t i = 0; i < DIAGNOSTIC_TABLES; i++) {
        const uint32_t length = word_h2(reading->file.items[absolute_lengths[i].word] >> absolute_lengths[i].shift);
        tables[i] = words_within(reading->file, sector * FILE_SECTOR, length);
        sector += sectors_for(length);
    }
    for (size_t i = 0; i < structure->segments.count && (i + 1) * SEGMENT_ENTRY <= tables[DIAGNOSTIC_SEGMENTS].count;
         i++)
        structure->segments.items[i] = words_name(tables[DIAGNOSTIC_SEGMENTS].items + i * SEGMENT_ENTRY);
    for (size_t i = 0; i < structure->banks.count && (i + 1) * 3 <= tables[DIAGNOSTIC_BANKS].count; i++)
        structure->banks.items[i].name = words_name(tables[DIAGNOSTIC_BANKS].items + i * 3);
    read_placements(reading, tables);
    read_entries(reading, tables);
}

static void read_later_form(Reading *reading)
{
    const uint64_t *header = reading->file.items;
    Structure *structure = reading->structure;
    for (unsigned base = 0; base < BASES; base++)
        structure->based[base] = word_h2(header[HEADER_MAIN_BANKS + base / 2] >> (base % 2 ? 0 : HALF_WIDTH));
    structure->control_bank = word_h1(header[HEADER_START]);
    structure->segment_table = header[HEADER_SEGMENTS] ? word_h2(header[HEADER_SEGMENT_TABLE]) : 0;
    structure->segment_table_words = word_h2(header[HEADER_SEGMENTS]);
    read_bank_table(reading);
    read_main_segment(reading);
    read_overlays(reading, word_h1(header[HEADER_SEGMENTS]));
    read_diagnostics(reading);
}

// Its header has the limits of two banks, and repeats their last addresses.
static void read_old_form(Reading *reading)
{
    enum { I_LIMITS = 1, D_LIMITS, LAST_ADDRESSES };
    const uint64_t *header = reading->file.items;
    Structure *structure = reading->structure;
    require(reading,
            header[LAST_ADDRESSES] == word_of_halves(word_h1(header[I_LIMITS]), word_h1(header[D_LIMITS])) &&
                word_h2(header[D_LIMITS]) && word_h2(header[HEADER_LOAD_SECTOR]),
            "it is no program that the Collector made");
    for (unsigned id = BANK_I; id < BANKS; id++) {
        Extent extent = extent_of(header[I_LIMITS + id]);
        extent.end = extent.end < extent.first ? extent.first : extent.end;
        structure->based[id] = FIRST_BANK_INDEX + id;
        VECTOR_PUSH(reading->pool, structure->banks,
                    (Bank){.index = structure->based[id], .extent = extent, .is_data = id == BANK_D});
    }
    structure->control_bank = structure->based[BANK_D];
    structure->segment_table = word_h2(header[HEADER_SEGMENTS]);
    structure->segment_table_words = word_h1(header[HEADER_SEGMENTS]) * SEGMENT_ENTRY;
    reading->is_old = true;
    start_list(reading, word_h2(header[HEADER_LOAD_SECTOR]));
    read_bank_text(reading, 0, BANK_I);
    read_overlays(reading, word_h1(header[HEADER_SEGMENTS]));
}

const char *absolute_read(Pool *pool, const StoredElement *stored, Element *element)
{
    Reading reading = {pool, stored->text, element, &element->structure, .budget = 2 * stored->text.count};
    *element = element_new(pool, KIND_ABSOLUTE);
    element->flags = (uint32_t)stored->flags & STORED_ELEMENT_FLAGS;
    if (stored->text.count < FILE_SECTOR)
        return "it is too short for a program";
    if (stored->text.items[0] == OBJECT_MODULE)
        return "it is an object module of the later Linking System, which masm does not read";
    (absolute_starts(stored->text) ? read_later_form : read_old_form)(&reading);
    if (reading.problem)
        return reading.problem;
    element->start_address = word_h2(stored->text.items[HEADER_START]);
    element->has_start = element->start_address != 0;
    for (size_t i = 0; i < element->structure.loads.count; i++)
        code_settle(pool, &element->structure.loads.items[i].code);
    element_show_start(pool, element);
    return NULL;
}
