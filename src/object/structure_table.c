// The table that keeps a program's banks and segments. docs/element.md gives its layout.
#include "object/element.h"

#include "object/layout.h"

enum { BANK_DATA = 1, BANK_READ_ONLY = 2, BANK_DYNAMIC = 4, PLACED_COMMON = 0100, ADDRESSES = 01000000 };
// The words of each kind of record.
enum { HEAD_WORDS = BASES + 7, BANK_WORDS = 6, SEGMENT_WORDS = 2, LOAD_WORDS = 5, PLACEMENT_WORDS = 7 };

static void put_all(WordWriter *writer, const uint64_t *words, size_t count)
{
    for (size_t i = 0; i < count; i++)
        container_put(writer, words[i]);
}

#define PUT(writer, ...) put_all(writer, (const uint64_t[]){__VA_ARGS__}, COUNT_OF(((const uint64_t[]){__VA_ARGS__})))

void structure_write(WordWriter *writer, const Structure *structure)
{
    size_t length = HEAD_WORDS + structure->banks.count * BANK_WORDS + structure->segments.count * SEGMENT_WORDS +
                    structure->placements.count * PLACEMENT_WORDS;
    for (size_t i = 0; i < structure->loads.count; i++)
        length += LOAD_WORDS + 2 * structure->loads.items[i].code.words.count;
    container_table(writer, TABLE_STRUCTURE, length);
    for (size_t base = 0; base < BASES; base++)
        container_put(writer, structure->based[base]);
    PUT(writer, structure->control_bank, structure->segment_table, structure->segment_table_words,
        structure->banks.count, structure->segments.count, structure->loads.count, structure->placements.count);
    for (size_t i = 0; i < structure->banks.count; i++) {
        const Bank *bank = &structure->banks.items[i];
        container_put_name(writer, &bank->name);
        PUT(writer, bank->index, bank->extent.first, bank->extent.end,
            (bank->is_data ? BANK_DATA : 0U) | (bank->is_read_only ? BANK_READ_ONLY : 0U) |
                (bank->is_dynamic ? BANK_DYNAMIC : 0U));
    }
    for (size_t i = 0; i < structure->segments.count; i++)
        container_put_name(writer, &structure->segments.items[i]);
    for (size_t i = 0; i < structure->loads.count; i++) {
        const Load *load = &structure->loads.items[i];
        PUT(writer, load->segment, load->bank, load->extent.first, load->extent.end, load->code.words.count);
        for (size_t k = 0; k < load->code.words.count; k++)
            PUT(writer, load->code.words.items[k].address, load->code.words.items[k].value);
    }
    for (size_t i = 0; i < structure->placements.count; i++) {
        const Placement *placed = &structure->placements.items[i];
        container_put_name(writer, &placed->element);
        PUT(writer, placed->segment, placed->bank, placed->address, placed->size,
            placed->counter | (placed->is_common ? PLACED_COMMON : 0U));
    }
}

static uint32_t get_below(WordReader *reader, size_t count)
{
    container_require(reader, count > 0);
    return (uint32_t)container_get_at_most(reader, count ? count - 1 : 0);
}

static Extent get_extent(WordReader *reader)
{
    const uint64_t first = container_get_at_most(reader, ADDRESSES), end = container_get_at_most(reader, ADDRESSES);
    container_require(reader, first <= end);
    return (Extent){first, end};
}

static Bank get_bank(WordReader *reader)
{
    Bank bank = {.name = container_get_name(reader)};
    bank.index = get_below(reader, ADDRESSES);
    bank.extent = get_extent(reader);
    const uint64_t flags = get_below(reader, (size_t)2 * BANK_DYNAMIC);
    bank.is_data = flags & BANK_DATA;
    bank.is_read_only = flags & BANK_READ_ONLY;
    bank.is_dynamic = flags & BANK_DYNAMIC;
    return bank;
}

static uint32_t get_segment(WordReader *reader, const Structure *structure)
{
    return get_below(reader, structure->segments.count ? structure->segments.count : 1);
}

static Load get_load(Pool *pool, WordReader *reader, const Structure *structure)
{
    Load load = {.segment = get_segment(reader, structure)};
    load.bank = get_below(reader, structure->banks.count);
    load.extent = get_extent(reader);
    container_require(reader, !structure->loads.count || VECTOR_LAST(structure->loads).segment <= load.segment);
    for (uint64_t count = container_get(reader); count > 0 && !reader->is_faulty; count--) {
        Word word = {.address = get_below(reader, ADDRESSES), .size = WORD_BITS};
        word.value = container_get(reader);
        container_require(reader, !load.code.words.count || VECTOR_LAST(load.code.words).address < word.address);
        VECTOR_PUSH(pool, load.code.words, word);
    }
    return load;
}

static Placement get_placement(WordReader *reader, const Structure *structure)
{
    Placement placed = {.element = container_get_name(reader)};
    placed.segment = get_segment(reader, structure);
    placed.bank = get_below(reader, structure->banks.count);
    placed.address = get_below(reader, ADDRESSES + 1);
    placed.size = get_below(reader, ADDRESSES + 1);
    const uint32_t counter = get_below(reader, (size_t)2 * PLACED_COMMON);
    placed.counter = (uint8_t)(counter % PLACED_COMMON);
    placed.is_common = counter & PLACED_COMMON;
    return placed;
}

void structure_read(Pool *pool, WordReader *reader, Element *element)
{
    Structure *structure = &element->structure;
    uint64_t counts[4];
    for (size_t base = 0; base < BASES; base++)
        structure->based[base] = get_below(reader, ADDRESSES);
    structure->control_bank = get_below(reader, ADDRESSES);
    structure->segment_table = get_below(reader, ADDRESSES);
    structure->segment_table_words = get_below(reader, ADDRESSES);
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        counts[i] = container_get(reader);
    while (structure->banks.count < counts[0] && !reader->is_faulty) {
        const Bank bank = get_bank(reader);
        VECTOR_PUSH(pool, structure->banks, bank);
    }
    while (structure->segments.count < counts[1] && !reader->is_faulty) {
        const Spelling name = container_get_name(reader);
        VECTOR_PUSH(pool, structure->segments, name);
    }
    while (structure->loads.count < counts[2] && !reader->is_faulty) {
        const Load load = get_load(pool, reader, structure);
        VECTOR_PUSH(pool, structure->loads, load);
    }
    while (structure->placements.count < counts[3] && !reader->is_faulty) {
        const Placement placed = get_placement(reader, structure);
        VECTOR_PUSH(pool, structure->placements, placed);
    }
    container_require(reader, element->kind == KIND_ABSOLUTE && counts[0] > 0 && reader->next == reader->end &&
                                  counts[1] * SEGMENT_ENTRY <= structure->segment_table_words);
}
