// The banks and segments of an absolute element.
#include "object/element.h"

size_t structure_find_bank(const Structure *structure, uint32_t index)
{
    const size_t usual = index - (size_t)FIRST_BANK_INDEX;
    if (usual < structure->banks.count && structure->banks.items[usual].index == index)
        return usual;
    size_t position = 0;
    while (position < structure->banks.count && structure->banks.items[position].index != index)
        position++;
    return position;
}

const Load *structure_find_load(const Structure *structure, uint32_t segment, size_t bank)
{
    size_t low = 0;
    for (size_t high = structure->loads.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (structure->loads.items[middle].segment < segment)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < structure->loads.count && structure->loads.items[low].segment == segment; low++)
        if (structure->loads.items[low].bank == bank)
            return &structure->loads.items[low];
    return NULL;
}

bool structure_is_sector(const Structure *structure, const Load *load, uint32_t address)
{
    const uint32_t offset = address - structure->segment_table;
    return load->segment == 0 && structure->banks.items[load->bank].index == structure->control_bank &&
           offset / SEGMENT_ENTRY < structure->segments.count && offset % SEGMENT_ENTRY == SEGMENT_ENTRY - 1;
}

bool structure_is_plain(const Structure *structure)
{
    for (size_t i = 0; i < structure->banks.count; i++)
        if (structure->banks.items[i].index != structure->based[BANK_I] &&
            structure->banks.items[i].index != structure->based[BANK_D])
            return false;
    return structure->segments.count <= 1;
}

static void add_plain_bank(Pool *pool, Structure *structure, BankId id, Extent extent, Code code)
{
    const uint32_t position = (uint32_t)structure->banks.count;
    if (extent.first >= extent.end)
        return;
    structure->based[id] = structure->control_bank = FIRST_BANK_INDEX + position;
    VECTOR_PUSH(pool, structure->banks,
                (Bank){id == BANK_I ? (Spelling){"$IBANK"} : (Spelling){"$DBANK"}, structure->based[id], extent,
                       .is_data = id == BANK_D});
    VECTOR_PUSH(pool, structure->loads, (Load){0, position, extent, code});
    VECTOR_PUSH(pool, structure->placements,
                (Placement){{"$MAIN$"},
                            0,
                            position,
                            (uint32_t)extent.first,
                            (uint32_t)(extent.end - extent.first),
                            id == BANK_I,
                            false});
}

// Under an origin the two banks are one, which is taken for the D-bank.
Structure element_structure(Pool *pool, const Element *element)
{
    Structure structure = element->structure;
    if (structure.banks.count)
        return structure;
    Extent extents[BANKS] = {element_bank(element, BANK_I), element_bank(element, BANK_D)};
    Code all = element->code, codes[BANKS] = {{{0}, {0}}, {{0}, {0}}};
    if (extents[BANK_I].first == extents[BANK_D].first && extents[BANK_I].end == extents[BANK_D].end)
        extents[BANK_I].end = 0;
    code_settle(pool, &all);
    for (size_t i = 0; i < all.words.count; i++) {
        const Word word = all.words.items[i];
        const bool is_instruction = word.address >= extents[BANK_I].first && word.address < extents[BANK_I].end;
        VECTOR_PUSH(pool, codes[is_instruction ? BANK_I : BANK_D].words, word);
    }
    for (BankId id = BANK_I; id < BANKS; id++)
        add_plain_bank(pool, &structure, id, extents[id], codes[id]);
    return structure;
}

static bool is_hidden(const Structure *structure, size_t base, uint32_t address)
{
    for (size_t earlier = 0; earlier < base; earlier++) {
        const size_t bank = structure_find_bank(structure, structure->based[earlier]);
        if (bank < structure->banks.count && address >= structure->banks.items[bank].extent.first &&
            address < structure->banks.items[bank].extent.end)
            return true;
    }
    return false;
}

// Where banks overlap, the main ones hide the utility ones, and an I-bank hides a D-bank.
void element_show_start(Pool *pool, Element *element)
{
    const Structure *structure = &element->structure;
    uint64_t end = 0;
    element->code = (Code){0};
    element->has_banks = true;
    for (size_t base = 0; base < BASES; base++) {
        const size_t bank = structure_find_bank(structure, structure->based[base]);
        const Extent extent = bank < structure->banks.count ? structure->banks.items[bank].extent : (Extent){0, 0};
        if (base < BANKS)
            element->banks[base] = extent;
        end = extent.end > end ? extent.end : end;
        for (size_t i = 0; i < structure->loads.count && structure->loads.items[i].segment == 0; i++) {
            const Code *code = &structure->loads.items[i].code;
            for (size_t k = 0; k < code->words.count && structure->loads.items[i].bank == bank; k++) {
                const Word word = code->words.items[k];
                if (!is_hidden(structure, base, word.address))
                    VECTOR_PUSH(pool, element->code.words, word);
                end = word.address >= end ? word.address + 1 : end;
            }
        }
    }
    code_settle(pool, &element->code);
    element->sections.items[0] = (Section){.is_listed = true, .size = (uint32_t)end, .alignment = 1};
}
