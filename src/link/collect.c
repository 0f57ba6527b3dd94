// Chooses the elements that directives name, and gives each location counter its region.
#include "link/link.h"
#include "target/u1100/system_symbols.h"

const char *link_directive_place(const Link *link, size_t line)
{
    return text_format(link->pool, "%s:%zu: ", link->plan.source, line);
}

bool link_is_in_class(const char *class, const char *version)
{
    for (; class && (*class || *version); class += *class != '\0', version += *version != '\0')
        if (*class != '*' && *class != *version)
            return false;
    return class != NULL;
}

// A file that is none of the libraries stands for the program's own.
static bool is_in_file(const Link *link, const Module *module, const char *file)
{
    for (size_t i = 0; file && i < link->offered.count; i++)
        if (link->offered.items[i]->file && strcmp(link->offered.items[i]->file, file) == 0)
            return module->file && strcmp(module->file, file) == 0;
    return !module->file;
}

static bool has_name(const Module *module, const Naming *naming)
{
    return strcmp(module->title.text, naming->element) == 0 &&
           (!naming->version || strcmp(module->version.text, naming->version) == 0);
}

static bool is_system_file(const char *file)
{
    return file && text_has_word("RLIB$ SYSLIB", file);
}

// NOT TPF$. only keeps that file from being taken whole, since the program's own file stands for the others too.
bool link_is_excluded(const Link *link, const Module *module)
{
    for (size_t i = 0; i < link->plan.exclusions.count; i++) {
        const Naming *naming = &link->plan.exclusions.items[i];
        if (naming->element ? has_name(module, naming) && !(is_system_file(naming->file) && !module->file)
                            : module->file && strcmp(module->file, naming->file) == 0)
            return true;
    }
    return false;
}

// The file counts most, then the class, and then a blank version.
static Module *choose(const Link *link, const Inclusion *inclusion)
{
    Module *best = NULL;
    unsigned best_rank = 0;
    for (size_t i = 0; i < link->offered.count; i++) {
        Module *module = link->offered.items[i];
        if (!has_name(module, &inclusion->naming))
            continue;
        const unsigned rank = 1U + 8U * is_in_file(link, module, inclusion->naming.file) +
                              4U * link_is_in_class(inclusion->class, module->version.text) +
                              2U * !*module->version.text + !link_is_excluded(link, module);
        best = rank > best_rank ? module : best;
        best_rank = rank > best_rank ? rank : best_rank;
    }
    return best;
}

static Piece place(Module *module, uint64_t counters, uint32_t region)
{
    counters &= ~module->placed;
    module->placed |= counters;
    for (unsigned number = 0; number < ELEMENT_COUNTERS; number++)
        if (counters >> number & 1)
            module->regions[number] = region;
    return (Piece){module, counters, 0};
}

static void include(Link *link, Module *module, const Inclusion *inclusion)
{
    Area *area = &link->areas.items[inclusion->region];
    if (!module->is_taken) {
        module->segment = link->plan.regions.items[inclusion->region].segment;
        link_add(link, module);
    }
    const Piece piece = place(module, inclusion->counters, inclusion->region);
    if (inclusion->is_first)
        VECTOR_PUSH(link->pool, area->first, piece);
    else
        VECTOR_PUSH(link->pool, area->named, piece);
}

static bool is_named(const Link *link, const Module *module)
{
    for (size_t i = 0; i < link->plan.inclusions.count; i++) {
        const Naming *naming = &link->plan.inclusions.items[i].naming;
        if (naming->element && strcmp(naming->element, module->title.text) == 0)
            return true;
    }
    return false;
}

// Of several versions it takes one. What another statement names is left to that.
static void include_file(Link *link, const Inclusion *inclusion)
{
    if (link->open_sources)
        link->open_sources(link->context, link, NULL);
    for (size_t i = 0; i < link->offered.count; i++) {
        Module *module = link->offered.items[i];
        Inclusion own = *inclusion;
        own.naming.element = module->title.text;
        if (is_in_file(link, module, inclusion->naming.file) && !module->is_system && !link_is_excluded(link, module) &&
            !is_named(link, module) && choose(link, &own) == module)
            include(link, module, inclusion);
    }
}

static Common *find_common(Link *link, const char *name)
{
    const uint32_t number = link_symbol_named(link, name)->common;
    return number ? &link->commons.items[number - 1] : NULL;
}

// A name that is no element's may be a common block's, which is known only once the search is over.
static void include_element(Link *link, const Inclusion *inclusion)
{
    Module *module = choose(link, inclusion);
    if (!module && link->open_sources) {
        link->open_sources(link->context, link, inclusion->naming.element);
        module = choose(link, inclusion);
    }
    if (module)
        include(link, module, inclusion);
    else
        VECTOR_PUSH(link->pool, link->areas.items[inclusion->region].named,
                    (Piece){.common = (uint32_t)(inclusion - link->plan.inclusions.items) + 1});
}

static bool excludes_own_file(const Plan *plan)
{
    for (size_t i = 0; i < plan->exclusions.count; i++)
        if (!plan->exclusions.items[i].element && strcmp(plan->exclusions.items[i].file, "TPF$") == 0)
            return true;
    return false;
}

void link_collect(Link *link)
{
    const Plan *plan = &link->plan;
    for (size_t i = 0; i < plan->inclusions.count; i++)
        (plan->inclusions.items[i].naming.element ? include_element : include_file)(link, &plan->inclusions.items[i]);
    if (!plan->inclusions.count && !excludes_own_file(plan))
        include_file(link, &(Inclusion){.class = plan->class});
}

// Whether a segment is loaded whenever another is: it is the main one, or the other lies after it in some bank.
static bool precedes(const Plan *plan, uint32_t earlier, uint32_t later)
{
    for (size_t i = plan->regions.count; i-- > 0 && earlier && later > earlier;) {
        const Region *region = &plan->regions.items[i];
        const Anchor *anchor = region->whence.anchors.count ? region->whence.anchors.items : NULL;
        if (region->segment != later)
            continue;
        const uint32_t other = anchor && anchor->name ? (uint32_t)plan_find_segment(plan, anchor->name) : later - 1;
        if (other >= later || region->whence.anchors.count > 1 ||
            (anchor && !region->whence.is_after && other == earlier))
            return false;
        later = other;
    }
    return earlier == 0 || earlier == later;
}

static uint32_t shared_segment(const Plan *plan, uint32_t a, uint32_t b)
{
    uint32_t shared = a < b ? a : b;
    while (!precedes(plan, shared, a) || !precedes(plan, shared, b))
        shared--;
    return shared;
}

#define NO_SEGMENT UINT32_MAX

// Each element that a search has found moves towards the main segment, until all its users can reach it.
static void settle_segments(Link *link)
{
    for (size_t i = 0; i < link->modules.count; i++)
        if (link->modules.items[i]->wanted)
            link->modules.items[i]->segment = link->modules.items[i]->wanted_by ? NO_SEGMENT : 0;
    for (bool has_moved = true; has_moved;) {
        has_moved = false;
        for (size_t i = 0; i < link->modules.count; i++) {
            const Module *user = link->modules.items[i];
            for (size_t k = 0; k < user->element.externals.count && user->segment != NO_SEGMENT; k++) {
                Module *used = link_symbol(link, user->element.externals.items[k].name)->module;
                if (!used || !used->wanted)
                    continue;
                const uint32_t segment = used->segment == NO_SEGMENT
                                             ? user->segment
                                             : shared_segment(&link->plan, used->segment, user->segment);
                has_moved |= segment != used->segment;
                used->segment = segment;
            }
        }
    }
    for (size_t i = 0; i < link->modules.count; i++)
        if (link->modules.items[i]->segment == NO_SEGMENT)
            link->modules.items[i]->segment = 0;
}

// A bank that lacks the segment has the main one.
static uint32_t region_of(const Plan *plan, size_t bank, uint32_t segment)
{
    const size_t region = plan_find_region(plan, bank, segment);
    return (uint32_t)(region < plan->regions.count ? region : plan_find_region(plan, bank, 0));
}

static void place_rest(Link *link, Module *module, uint64_t counters, size_t bank)
{
    const uint32_t region = region_of(&link->plan, bank, module->segment);
    Area *area = &link->areas.items[region];
    const Piece piece = place(module, counters, region);
    if (piece.counters && module->wanted && link->directives)
        VECTOR_PUSH(link->pool, area->found, piece);
    else if (piece.counters)
        VECTOR_PUSH(link->pool, area->named, piece);
}

static void place_module(Link *link, Module *module)
{
    const Plan *plan = &link->plan;
    for (size_t i = 0; i < plan->destinations.count; i++) {
        const size_t bank = plan_find_bank(plan, plan->destinations.items[i].bank);
        if (bank < plan->banks.count)
            place_rest(link, module, plan->destinations.items[i].counters, bank);
    }
    if (link->based[BANK_I] < plan->banks.count)
        place_rest(link, module, ODD_COUNTERS, link->based[BANK_I]);
    place_rest(link, module, UINT64_MAX, link->control_bank);
}

static uint64_t larger(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static void declare_common(Link *link, const Module *module, unsigned number)
{
    const Section *counter = &module->element.sections.items[number];
    const uint64_t alignment = counter_alignment(counter);
    Symbol *symbol = link_symbol(link, counter->name);
    const size_t bank =
        link->directives && link->plan.names_banks ? link_region(link, module, number)->bank : link->control_bank;
    if (!symbol->common) {
        VECTOR_PUSH(link->pool, link->commons,
                    (Common){counter->name, .alignment = 1, .region = region_of(&link->plan, bank, module->segment)});
        symbol->common = (uint32_t)link->commons.count;
    }
    Common *common = &link->commons.items[symbol->common - 1];
    const Region *region = &link->plan.regions.items[common->region];
    common->region =
        region_of(&link->plan, region->bank, shared_segment(&link->plan, region->segment, module->segment));
    common->size = larger(common->size, counter->size);
    common->minimum = larger(common->minimum, counter->minimum);
    if (common->alignment <= UINT32_MAX && alignment <= UINT32_MAX)
        common->alignment = counter_common_multiple((uint32_t)common->alignment, (uint32_t)alignment);
    if (common->alignment > UINT32_MAX) {
        link_say(link, true, "no address meets every alignment of the common block %s", common->name);
        common->alignment = 1;
    }
}

// Until now the piece has had the number of its inclusion. The system library is searched, so it need not be named.
static void place_named_common(Link *link, Piece *piece)
{
    const Inclusion *inclusion = &link->plan.inclusions.items[piece->common - 1];
    const Naming *naming = &inclusion->naming;
    Common *common = find_common(link, naming->element);
    const bool is_data = link->plan.banks.items[link->plan.regions.items[inclusion->region].bank].is_data;
    piece->common = 0;
    if (common && !common->is_placed && (is_data || inclusion->counters == UINT64_MAX)) {
        common->is_placed = true;
        common->region = inclusion->region;
        piece->common = (uint32_t)(common - link->commons.items) + 1;
    }
    for (const Inclusion *other = link->plan.inclusions.items; other < inclusion; other++)
        if (other->naming.element && strcmp(other->naming.element, naming->element) == 0)
            return;
    if (!common && !is_system_file(naming->file))
        link_say(link, !system_symbol_is_likely(naming->element) && !strchr(naming->element, '$'),
                 "%sIN names %s%s%s, but there is no such relocatable element, source or common block",
                 link_directive_place(link, naming->line), naming->element, naming->version ? "/" : "",
                 naming->version ? naming->version : "");
}

static void place_commons(Link *link)
{
    for (size_t i = 0; i < link->modules.count; i++)
        for (unsigned number = 0; number < link->modules.items[i]->element.sections.count; number++)
            if (counter_is_common(&link->modules.items[i]->element.sections.items[number]))
                declare_common(link, link->modules.items[i], number);
    for (size_t region = 0; region < link->areas.count; region++)
        for (size_t i = 0; i < link->areas.items[region].named.count; i++)
            if (!link->areas.items[region].named.items[i].module)
                place_named_common(link, &link->areas.items[region].named.items[i]);
    for (size_t turn = 0; turn < link->commons.count; turn++) {
        const size_t i = link->directives ? link->commons.count - 1 - turn : turn; // the Collector's order
        Area *area = &link->areas.items[link->commons.items[i].region];
        if (!link->commons.items[i].is_placed && link->directives)
            VECTOR_PUSH(link->pool, area->found, (Piece){.common = (uint32_t)i + 1});
        else if (!link->commons.items[i].is_placed)
            VECTOR_PUSH(link->pool, area->named, (Piece){.common = (uint32_t)i + 1});
    }
}

void link_assign_regions(Link *link)
{
    const Plan *plan = &link->plan;
    for (size_t i = 0; i < plan->destinations.count; i++)
        if (plan_find_bank(plan, plan->destinations.items[i].bank) == plan->banks.count)
            link_say(link, true, "%sLIB names the bank %s, but there is none",
                     link_directive_place(link, plan->destinations.items[i].line), plan->destinations.items[i].bank);
    if (plan->segments.count > 1)
        settle_segments(link);
    for (size_t i = 0; i < link->modules.count; i++)
        place_module(link, link->modules.items[i]);
    place_commons(link);
}
