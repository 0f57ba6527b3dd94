// Gives each location counter its base.
#include "link/link.h"

enum { ADDRESSES_OF_1100 = 01000000 };

static uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static uint64_t round_up(uint64_t address, uint64_t boundary)
{
    return (address + boundary - 1) / boundary * boundary;
}

static uint64_t alignment_of(const Counter *counter)
{
    return counter_common_multiple(counter->alignment, counter->is_even ? 2 : 1);
}

// Takes `size` words from the end of the bank, and returns the first.
static uint64_t allocate(Link *link, Extent *bank, uint64_t size, uint64_t minimum, uint64_t alignment)
{
    const uint64_t base = round_up(larger(bank->end, minimum), alignment);
    if (size == 0)
        return base;
    bank->end = base + size;
    link->lowest = base < link->lowest ? base : link->lowest;
    return base;
}

static void place_counter(Link *link, Extent *bank, Module *module, unsigned number)
{
    const Counter *counter = &module->element.counters[number];
    if (counter->is_listed && !counter->is_diagnostic && !counter->common.text[0])
        module->bases[number] = allocate(link, bank, counter->size, counter->minimum, alignment_of(counter));
}

static void declare_common(Link *link, const Counter *counter)
{
    Symbol *symbol = link_symbol(link, &counter->common);
    if (!symbol->common) {
        VECTOR_PUSH(link->pool, link->commons, (Common){.name = counter->common, .alignment = 1});
        symbol->common = (uint32_t)link->commons.count;
    }
    Common *common = &link->commons.items[symbol->common - 1];
    common->size = larger(common->size, counter->size);
    common->minimum = larger(common->minimum, counter->minimum);
    if (common->alignment <= UINT32_MAX && alignment_of(counter) <= UINT32_MAX)
        common->alignment = counter_common_multiple((uint32_t)common->alignment, (uint32_t)alignment_of(counter));
    if (common->alignment > UINT32_MAX) {
        link_say(link, true, "no address meets every alignment of the common block %s", common->name.text);
        common->alignment = 1;
    }
}

static bool is_common(const Counter *counter)
{
    return counter->is_listed && counter->common.text[0] && !counter->is_diagnostic;
}

static void place_commons(Link *link, Extent *bank)
{
    for (size_t i = 0; i < link->modules.count; i++)
        for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
            if (is_common(&link->modules.items[i]->element.counters[number]))
                declare_common(link, &link->modules.items[i]->element.counters[number]);
    for (size_t i = 0; i < link->commons.count; i++) {
        Common *common = &link->commons.items[i];
        common->base = allocate(link, bank, common->size, common->minimum, common->alignment);
    }
    for (size_t i = 0; i < link->modules.count; i++) {
        Module *module = link->modules.items[i];
        for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
            if (is_common(&module->element.counters[number]))
                module->bases[number] =
                    link->commons.items[link_symbol(link, &module->element.counters[number].common)->common - 1].base;
    }
}

static void fill_bank(Link *link, BankId id, uint64_t first)
{
    link->banks[id] = (Extent){first, first};
    for (size_t i = 0; i < link->modules.count; i++)
        for (unsigned number = id == BANK_I ? 1 : 0; number < ELEMENT_COUNTERS; number += 2)
            place_counter(link, &link->banks[id], link->modules.items[i], number);
}

static const char *show_extent(const Link *link, Extent extent)
{
    return text_format(link->pool, "%s to %s", link_show(link, int73_of((int64_t)extent.first)),
                       link_show(link, int73_of((int64_t)extent.end - 1)));
}

static void lay_out_banks(Link *link)
{
    const Start *starts = link->bank_starts;
    const Extent *i_bank = &link->banks[BANK_I], *d_bank = &link->banks[BANK_D];
    fill_bank(link, BANK_I, starts[BANK_I].is_given ? starts[BANK_I].address : USUAL_I_BANK);
    uint64_t first =
        starts[BANK_D].is_given ? starts[BANK_D].address : larger(USUAL_D_BANK, round_up(i_bank->end, BLOCK_WORDS));
    for (size_t i = 0; i < link->modules.count; i++)
        first = larger(first, link->modules.items[i]->element.minimum_d_bank);
    fill_bank(link, BANK_D, first);
    place_commons(link, &link->banks[BANK_D]);
    if (larger(i_bank->first, d_bank->first) < i_bank->end && larger(i_bank->first, d_bank->first) < d_bank->end)
        link_say(link, true, "the banks overlap: the I-bank is %s, and the D-bank is %s", show_extent(link, *i_bank),
                 show_extent(link, *d_bank));
}

static void lay_out_from_origin(Link *link)
{
    Extent all = {link->origin.address, link->origin.address};
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        for (size_t i = 0; i < link->modules.count; i++)
            place_counter(link, &all, link->modules.items[i], number);
    place_commons(link, &all);
    link->banks[BANK_I] = link->banks[BANK_D] = all;
}

// Names the first counter that passes the last address.
static void check_room(Link *link)
{
    const uint64_t limit = link_word_size(link) == WORD_BITS ? ADDRESSES_OF_1100 : UINT32_MAX;
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (unsigned number = 0; number < ELEMENT_COUNTERS; number++) {
            const Extent extent = {module->bases[number],
                                   module->bases[number] + module->element.counters[number].size};
            if (extent.end > limit && extent.end > extent.first) {
                link_say(link, true, "the program does not fit: $(%u) of %s would be %s, and the last address is %s",
                         number, module->name, show_extent(link, extent),
                         link_show(link, int73_of((int64_t)limit - 1)));
                return;
            }
        }
    }
}

void link_lay_out(Link *link)
{
    link->lowest = UINT64_MAX;
    if (link->origin.is_given)
        lay_out_from_origin(link);
    else
        lay_out_banks(link);
    check_room(link);
    link->program.counters[0] = (Counter){
        .is_listed = true, .size = (uint32_t)larger(link->banks[BANK_I].end, link->banks[BANK_D].end), .alignment = 1};
}

static bool take_same_blocks(Extent a, Extent b)
{
    return (a.first >= a.end && b.first >= b.end) ||
           (a.first == b.first && round_up(a.end, BLOCK_WORDS) == round_up(b.end, BLOCK_WORDS));
}

void link_note_banks(Link *link)
{
    Element *program = &link->program;
    bool are_usual = true;
    for (BankId bank = BANK_I; bank < BANKS; bank++)
        are_usual &= take_same_blocks(element_bank(program, bank), link->banks[bank]);
    memcpy(program->banks, link->banks, sizeof program->banks);
    program->has_banks = !are_usual && link_word_size(link) == WORD_BITS;
}
