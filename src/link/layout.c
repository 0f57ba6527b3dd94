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

uint64_t link_allocate(Link *link, Extent *bank, uint64_t size, uint64_t minimum, uint64_t alignment)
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
    const Section *counter = &module->element.sections.items[number];
    if (counter_is_private(counter) && !link_is_pinned(link, NULL, number))
        module->bases[number] = link_allocate(link, bank, counter->size, counter->minimum, counter_alignment(counter));
}

static void place_common(Link *link, Extent *bank, Common *common)
{
    if (!link_is_pinned(link, common->name, 0))
        common->base = link_allocate(link, bank, common->size, common->minimum, common->alignment);
}

static void place_pieces(Link *link, Extent *extent, const Piece *pieces, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (pieces[i].common)
            place_common(link, extent, &link->commons.items[pieces[i].common - 1]);
        for (unsigned number = 0; number < ELEMENT_COUNTERS && pieces[i].counters >> number; number++)
            if (pieces[i].counters >> number & 1)
                place_counter(link, extent, pieces[i].module, number);
    }
}

static void join_commons(Link *link)
{
    for (size_t i = 0; i < link->modules.count; i++) {
        Module *module = link->modules.items[i];
        for (unsigned number = 0; number < module->element.sections.count; number++) {
            const Section *counter = &module->element.sections.items[number];
            if (!counter_is_common(counter))
                continue;
            const Common *common = &link->commons.items[link_symbol(link, counter->name)->common - 1];
            module->bases[number] = common->base;
            module->regions[number] = common->region;
        }
    }
}

// A segment that this bank lacks gives the end of its main segment.
static uint64_t region_start(Link *link, size_t position, uint64_t previous, uint64_t highest)
{
    const Plan *plan = &link->plan;
    const Region *region = &plan->regions.items[position];
    const uint64_t lowest = link->areas.items[plan_find_region(plan, region->bank, 0)].extent.end;
    uint64_t start = region->whence.anchors.count ? lowest : region->whence.is_after ? highest : previous;
    for (size_t i = 0; i < region->whence.anchors.count; i++) {
        const char *name = region->whence.anchors.items[i].name;
        const size_t segment = !name ? SIZE_MAX : strcmp(name, "$MAIN$") == 0 ? 0 : plan_find_segment(plan, name);
        const size_t other = plan_find_region(plan, region->bank, segment);
        if (segment >= region->segment)
            link_say(link, true, "%sexpected the name of an earlier segment, but found %s",
                     link_directive_place(link, region->line), name ? name : "a number");
        else if (other < position)
            start = larger(start, region->whence.is_after ? link->areas.items[other].extent.end
                                                          : link->areas.items[other].extent.first);
    }
    return start;
}

// A dynamic segment takes no room until it is loaded.
static void fill_bank(Link *link, size_t bank, uint64_t first)
{
    const Plan *plan = &link->plan;
    uint64_t previous = first, highest = first;
    link->extents.items[bank] = (Extent){first, first};
    for (size_t i = 0; i < plan->regions.count; i++) {
        const Region *region = &plan->regions.items[i];
        Area *area = &link->areas.items[i];
        if (region->bank != bank)
            continue;
        area->extent.first = area->extent.end = region->segment ? region_start(link, i, previous, highest) : first;
        place_pieces(link, &area->extent, area->first.items, area->first.count);
        place_pieces(link, &area->extent, area->found.items, area->found.count);
        place_pieces(link, &area->extent, area->named.items, area->named.count);
        previous = area->extent.end;
        highest = larger(highest, previous);
        if (!plan->segments.items[region->segment].is_dynamic)
            link->extents.items[bank].end = larger(link->extents.items[bank].end, previous);
    }
}

// Where the bank's last segment ends, a dynamic one too.
static uint64_t reach_of(const Link *link, size_t bank)
{
    uint64_t end = 0;
    for (size_t i = 0; i < link->plan.regions.count; i++)
        if (link->plan.regions.items[i].bank == bank)
            end = larger(end, link->areas.items[i].extent.end);
    return round_up(end, link->plan.block);
}

// It follows the last of its kind. The first D-bank follows the I-banks that precede it.
static uint64_t usual_start(const Link *link, size_t position)
{
    const PlannedBank *const banks = link->plan.banks.items, *const bank = &banks[position];
    uint64_t start = bank->is_data ? USUAL_D_BANK : USUAL_I_BANK;
    for (size_t other = position; other-- > 0 && !bank->whence.is_after;)
        if (banks[other].is_data == bank->is_data)
            return reach_of(link, other);
    for (size_t other = 0; other < position && (bank->is_data || bank->whence.is_after); other++)
        start = larger(start, reach_of(link, other));
    return start;
}

static uint64_t bank_start(Link *link, size_t position)
{
    const PlannedBank *bank = &link->plan.banks.items[position];
    const Start *given = &link->bank_starts[bank->is_data ? BANK_D : BANK_I];
    int64_t start = 0;
    if (given->is_given && position == link->based[bank->is_data ? BANK_D : BANK_I])
        return given->address;
    for (size_t i = 0; i < bank->whence.anchors.count; i++) {
        const Anchor anchor = bank->whence.anchors.items[i];
        const size_t other = anchor.name ? plan_find_bank(&link->plan, anchor.name) : 0;
        if (anchor.name && other >= position) {
            link_say(link, true, "%sexpected the name of an earlier bank, but found %s",
                     link_directive_place(link, bank->line), anchor.name);
            continue;
        }
        const uint64_t from = !anchor.name            ? 0
                              : bank->whence.is_after ? reach_of(link, other)
                                                      : link->extents.items[other].first;
        start = (int64_t)from + anchor.offset > start ? (int64_t)from + anchor.offset : start;
    }
    return bank->whence.anchors.count ? round_up((uint64_t)start, link->plan.block) : usual_start(link, position);
}

// The first bank of its kind that has the option; the number of the banks if none has.
static size_t find_option(const Plan *plan, bool is_data, char letter)
{
    size_t position = 0;
    while (position < plan->banks.count && (plan->banks.items[position].is_data != is_data ||
                                            (letter && !bank_has_option(&plan->banks.items[position], letter))))
        position++;
    return position;
}

void link_choose_bases(Link *link)
{
    const Plan *plan = &link->plan;
    const size_t none = plan->banks.count;
    const bool has_main = find_option(plan, false, 'M') < none || find_option(plan, true, 'M') < none;
    for (size_t base = 0; base < BASES; base++)
        link->based[base] = find_option(plan, base % BANKS == BANK_D, (char)(base >= BANKS ? 'U' : has_main ? 'M' : 0));
    const size_t choices[] = {find_option(plan, true, 'C'), find_option(plan, false, 'C'), link->based[BANK_D],
                              link->based[BANK_I], 0};
    for (size_t i = COUNT_OF(choices); i-- > 0;)
        link->control_bank = choices[i] < none ? choices[i] : link->control_bank;
}

const char *link_show_extent(const Link *link, Extent extent)
{
    return text_format(link->pool, "%s to %s", link_show(link, int73_of((int64_t)extent.first)),
                       link_show(link, int73_of((int64_t)extent.end - 1)));
}

static void lay_out_banks(Link *link)
{
    const Extent *i_bank = &link->banks[BANK_I], *d_bank = &link->banks[BANK_D];
    for (size_t bank = 0; bank < link->plan.banks.count; bank++) {
        const PlannedBank *planned = &link->plan.banks.items[bank];
        uint64_t first = bank_start(link, bank);
        for (size_t i = 0; i < link->modules.count && planned->is_data && !planned->whence.anchors.count; i++)
            first = larger(first, link->modules.items[i]->element.minimum_d_bank);
        fill_bank(link, bank, first);
    }
    for (BankId id = BANK_I; id < BANKS; id++)
        link->banks[id] =
            link->based[id] < link->plan.banks.count ? link->extents.items[link->based[id]] : (Extent){0, 0};
    if (!link->plan.names_banks && larger(i_bank->first, d_bank->first) < i_bank->end &&
        larger(i_bank->first, d_bank->first) < d_bank->end)
        link_say(link, true, "the banks overlap: the I-bank is %s, and the D-bank is %s",
                 link_show_extent(link, *i_bank), link_show_extent(link, *d_bank));
}

// A program of bytes has no use for the 1100's banks, but an element of numbered counters is released with them.
static void lay_out(Link *link)
{
    const bool has_banks = link->directives || link->bank_starts[BANK_I].is_given || link->bank_starts[BANK_D].is_given;
    const bool has_names = link_has_sections(link, false);
    if (link->directives && (link->pins.count || link_has_sections(link, true)))
        link_say(link, true, "the Collector's directives cannot lay out what has a name or an address of its own");
    else if (has_banks && has_names)
        link_say(link, true, "named sections do not lie in banks; --origin gives their address");
    if (link->origin.is_given || has_names)
        link->banks[BANK_I] = link->banks[BANK_D] = link_place_sections(link, link->origin.address);
    else
        lay_out_banks(link);
    const bool is_guessed = !link->origin.is_given && !has_banks && link->lowest != UINT64_MAX;
    if (is_guessed && has_names)
        link_say(link, false, "the program is laid out from address 0; --origin gives another");
    else if (is_guessed && link_word_size(link) % 8 == 0)
        link_say(link, false,
                 "the program's words have %u bits, but it is laid out in the 1100's banks, at 0x200 and 0x4000; "
                 "--origin gives its address",
                 link_word_size(link));
    link_place_pinned(link);
}

// Names the first counter that passes the last address.
static void check_room(Link *link)
{
    const uint64_t limit = link_word_size(link) == WORD_BITS ? ADDRESSES_OF_1100 : UINT32_MAX;
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (unsigned number = 0; number < module->element.sections.count; number++) {
            const Extent extent = {module->bases[number],
                                   module->bases[number] + module->element.sections.items[number].size};
            if (extent.end > limit && extent.end > extent.first) {
                link_say(link, true, "the program does not fit: %s of %s would be %s, and the last address is %s",
                         element_section_title(link->pool, &module->element, number), module->name,
                         link_show_extent(link, extent), link_show(link, int73_of((int64_t)limit - 1)));
                return;
            }
        }
    }
}

void link_lay_out(Link *link)
{
    link->lowest = UINT64_MAX;
    VECTOR_EXTEND(link->pool, link->extents, link->plan.banks.count);
    lay_out(link);
    join_commons(link);
    check_room(link);
    link->program.sections.items[0] = (Section){
        .is_listed = true, .size = (uint32_t)larger(link->banks[BANK_I].end, link->banks[BANK_D].end), .alignment = 1};
}

static bool take_same_blocks(Extent a, Extent b)
{
    return (a.first >= a.end && b.first >= b.end) ||
           (a.first == b.first && round_up(a.end, BLOCK_WORDS) == round_up(b.end, BLOCK_WORDS));
}

static Spelling spelling(const char *name)
{
    return spelling_of(name, strlen(name));
}

static void note_placements(Link *link, Structure *structure)
{
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (uint8_t number = 0; number < ELEMENT_COUNTERS && *module->title.text; number++)
            if (counter_is_private(&module->element.sections.items[number]) &&
                module->element.sections.items[number].size)
                VECTOR_PUSH(link->pool, structure->placements,
                            (Placement){module->title, link_region(link, module, number)->segment,
                                        link_region(link, module, number)->bank, (uint32_t)module->bases[number],
                                        module->element.sections.items[number].size, number, false});
    }
    for (size_t i = 0; i < link->commons.count; i++) {
        const Common *common = &link->commons.items[i];
        const Region *region = &link->plan.regions.items[common->region];
        VECTOR_PUSH(link->pool, structure->placements,
                    (Placement){spelling(common->name), region->segment, region->bank, (uint32_t)common->base,
                                (uint32_t)common->size, 0, true});
    }
}

// The relocation has made the loads.
static void note_structure(Link *link)
{
    const Plan *plan = &link->plan;
    Structure *structure = &link->program.structure;
    for (size_t i = 0; i < plan->banks.count; i++) {
        const PlannedBank *bank = &plan->banks.items[i];
        VECTOR_PUSH(link->pool, structure->banks,
                    (Bank){spelling(bank->name), FIRST_BANK_INDEX + (uint32_t)i, link->extents.items[i], bank->is_data,
                           bank_has_option(bank, 'R'), bank_has_option(bank, 'D')});
    }
    for (size_t base = 0; base < BASES; base++)
        structure->based[base] =
            link->based[base] < plan->banks.count ? FIRST_BANK_INDEX + (uint32_t)link->based[base] : 0;
    structure->control_bank = FIRST_BANK_INDEX + (uint32_t)link->control_bank;
    for (size_t i = 0; i < plan->segments.count && plan->segments.count > 1; i++)
        VECTOR_PUSH(link->pool, structure->segments, spelling(plan->segments.items[i].name));
    structure->segment_table = structure->segments.count ? (uint32_t)link->tables->bases[0] : 0;
    structure->segment_table_words = (uint32_t)structure->segments.count * SEGMENT_ENTRY;
    note_placements(link, structure);
    element_show_start(link->pool, &link->program);
}

void link_note_banks(Link *link)
{
    if (link->directives) {
        note_structure(link);
        return;
    }
    Element *program = &link->program;
    bool are_usual = true;
    for (BankId bank = BANK_I; bank < BANKS; bank++)
        are_usual &= take_same_blocks(element_bank(program, bank), link->banks[bank]);
    memcpy(program->banks, link->banks, sizeof program->banks);
    program->has_banks = !are_usual && link_word_size(link) == WORD_BITS;
}
