// Guesses the relocation of an absolute element. A wrong guess changes no word, as long as the banks stay in place.
#include "listing/unlink.h"

#include "target/u1100/disassembly.h"

typedef struct {
    Extent extents[ELEMENT_COUNTERS]; // by counter
    const Load *loads[ELEMENT_COUNTERS];
} Counters;

// Its own counter has the first say, and then those of the main segment. ELEMENT_COUNTERS if none holds the address.
static unsigned counter_at(const Counters *counters, unsigned own, uint64_t address)
{
    for (unsigned turn = 0; turn <= ELEMENT_COUNTERS; turn++) {
        const unsigned number = turn ? turn - 1 : own;
        if (counters->loads[number] && (!turn || counters->loads[number]->segment == 0) &&
            address >= counters->extents[number].first && address < counters->extents[number].end)
            return number;
    }
    return ELEMENT_COUNTERS;
}

static void add_word(Pool *pool, const Counters *counters, uint8_t number, Word word, Code *code)
{
    const unsigned bits = number % 2 ? disassembly_address_bits(word.value) : 0;
    const uint64_t address = word.value & ((UINT64_C(1) << bits) - 1);
    const unsigned target = address >= CONTROL_REGISTERS ? counter_at(counters, number, address) : ELEMENT_COUNTERS;
    if (target < ELEMENT_COUNTERS)
        VECTOR_PUSH(pool, code->relocations,
                    (Relocation){int73_of((int64_t)(address - counters->extents[target].first)),
                                 (uint32_t)code->words.count, target, .left = (uint8_t)(bits - 1), .words = 1});
    word.counter = number;
    word.address -= (uint32_t)counters->extents[number].first;
    VECTOR_PUSH(pool, code->words, word);
}

// False if there are too many.
static bool choose_counters(const Structure *structure, Counters *counters, Element *element, Buffer *comments)
{
    unsigned next[BANKS] = {1, 0};
    for (size_t i = 0; i < structure->loads.count; i++) {
        const Load *load = &structure->loads.items[i];
        const Bank *bank = &structure->banks.items[load->bank];
        const unsigned number = next[bank->is_data];
        Extent extent = load->segment || structure->segments.count ? load->extent : bank->extent;
        if (number >= ELEMENT_COUNTERS)
            return false;
        if (load->code.words.count && load->code.words.items->address < extent.first)
            extent.first = load->code.words.items->address;
        if (load->code.words.count && VECTOR_LAST(load->code.words).address >= extent.end)
            extent.end = VECTOR_LAST(load->code.words).address + 1;
        next[bank->is_data] += 2;
        counters->loads[number] = load;
        counters->extents[number] = extent;
        element->sections.items[number] =
            (Section){.is_listed = true, .size = (uint32_t)(extent.end - extent.first), .alignment = 1};
        if (structure_is_plain(structure))
            buffer_format(comments, ". $(%u) lies at 0%llo: masm-link --%c-bank 0%llo\n", number,
                          (unsigned long long)extent.first, bank->is_data ? 'd' : 'i',
                          (unsigned long long)extent.first);
        else
            buffer_format(comments, ". $(%u) lies at 0%llo, in bank 0%o and segment %u\n", number,
                          (unsigned long long)extent.first, (unsigned)bank->index, (unsigned)load->segment);
    }
    return true;
}

static bool has_entry(const Element *element, const EntryPoint *entry)
{
    for (size_t i = element->entries.count; i-- > 0;)
        if (strcmp(element->entries.items[i].name, entry->name) == 0)
            return true;
    return false;
}

const char *unlink_program(Pool *pool, const Element *program, Element *element, Buffer *comments)
{
    const Structure structure = element_structure(pool, program);
    Counters counters = {0};
    *element = element_new(pool, KIND_RELOCATABLE);
    element->flags = program->flags;
    const bool is_whole = choose_counters(&structure, &counters, element, comments);
    element->minimum_d_bank = structure_is_plain(&structure) ? (uint32_t)counters.extents[0].first : 0;
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        for (size_t i = 0; counters.loads[number] && i < counters.loads[number]->code.words.count; i++)
            add_word(pool, &counters, number, counters.loads[number]->code.words.items[i], &element->code);
    for (size_t i = 0; i < program->entries.count; i++) {
        EntryPoint entry = program->entries.items[i];
        const unsigned number =
            entry.counter == ABSOLUTE ? ELEMENT_COUNTERS : counter_at(&counters, 1, entry.value.low);
        if (number == ELEMENT_COUNTERS || has_entry(element, &entry))
            continue;
        entry.counter = (uint8_t)number;
        entry.value = int73_of((int64_t)(entry.value.low - counters.extents[number].first));
        VECTOR_PUSH(pool, element->entries, entry);
    }
    const unsigned start = counter_at(&counters, 1, program->start_address);
    element->has_start = program->has_start && start < ELEMENT_COUNTERS;
    element->start_counter = (uint8_t)(start % ELEMENT_COUNTERS);
    element->start_address = program->start_address - (uint32_t)counters.extents[element->start_counter].first;
    return !is_whole ? "it has more banks and segments than there are location counters"
           : structure_is_plain(&structure)
               ? NULL
               : "it has several banks or segments, which need directives to be linked again";
}
