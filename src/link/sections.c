// The layout without banks: numbered counters, IBM's control sections, common blocks and DEC's program sections follow
// each other in that order. What --place names goes to its own address.
#include <stdlib.h>

#include "link/link.h"

// One element's share of a section.
typedef struct {
    Module *module;
    size_t number;
    size_t rank; // in the order of the elements
} Share;

typedef VECTOR(Share) Shares;

static const Section *section_of(Share share)
{
    return &share.module->element.sections.items[share.number];
}

static bool is_program_section(const Section *section)
{
    return section->kind == SECTION_CONCATENATED || section->kind == SECTION_OVERLAID;
}

static bool pin_names(const Pin *pin, const char *name, size_t number)
{
    if (name)
        return text_compare_folded(pin->name, name) == 0;
    const char *const digits = pin->name + (strncmp(pin->name, "$(", 2) == 0 ? 2 : 0);
    char *end;
    return text_is_digit(*digits) && strtoul(digits, &end, 10) == number &&
           strcmp(end, digits > pin->name ? ")" : "") == 0;
}

bool link_is_pinned(const Link *link, const char *name, size_t number)
{
    for (size_t i = 0; i < link->pins.count; i++)
        if (pin_names(&link->pins.items[i], name, number))
            return true;
    return false;
}

static Shares all_shares(const Link *link)
{
    Shares shares = {0};
    for (size_t i = 0; i < link->modules.count; i++)
        for (size_t number = 0; number < link->modules.items[i]->element.sections.count; number++)
            if (link->modules.items[i]->element.sections.items[number].is_listed)
                VECTOR_PUSH(link->pool, shares, (Share){link->modules.items[i], number, shares.count});
    return shares;
}

bool link_has_sections(const Link *link, bool counts_absolute)
{
    Shares shares = all_shares(link);
    bool has_any = false;
    for (size_t i = 0; i < shares.count; i++)
        has_any |= section_of(shares.items[i])->kind != SECTION_COUNTER ||
                   (counts_absolute && section_of(shares.items[i])->is_absolute);
    VECTOR_FREE(link->pool, shares);
    return has_any;
}

static int rank_order(const Share *a, const Share *b)
{
    return (a->rank > b->rank) - (a->rank < b->rank);
}

static int number_order(const void *first, const void *second)
{
    const Share *a = first, *b = second;
    return a->number != b->number ? (a->number > b->number) - (a->number < b->number) : rank_order(a, b);
}

static int name_order(const void *first, const void *second)
{
    const Share *a = first, *b = second;
    const int order = strcmp(section_of(*a)->name, section_of(*b)->name);
    return order ? order : rank_order(a, b);
}

// With no pin it chooses what no pin names.
static bool is_chosen(const Link *link, const Pin *pin, const char *name, size_t number)
{
    return pin ? pin_names(pin, name, number) : !link_is_pinned(link, name, number);
}

// `kinds` has a bit for each SectionKind.
static Shares choose(const Link *link, const Pin *pin, unsigned kinds)
{
    Shares shares = all_shares(link);
    size_t kept = 0;
    for (size_t i = 0; i < shares.count; i++) {
        const Section *section = section_of(shares.items[i]);
        if (kinds >> section->kind & 1 && (section->kind != SECTION_COUNTER || counter_is_private(section)) &&
            is_chosen(link, pin, section->name, shares.items[i].number))
            shares.items[kept++] = shares.items[i];
    }
    shares.count = kept;
    return shares;
}

static void place_each(Link *link, Extent *extent, const Share *shares, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const Section *section = section_of(shares[i]);
        shares[i].module->bases[shares[i].number] =
            link_allocate(link, extent, section->size, section->minimum, counter_alignment(section));
    }
}

static const char *describe_kind(const Section *section)
{
    static const char *const kinds[SECTION_KINDS] = {
        [SECTION_CONCATENATED] = "CON", [SECTION_OVERLAID] = "OVR", [SECTION_DUMMY] = "ABS"};
    return kinds[section->kind];
}

// The shares have one name.
static void place_program_section(Link *link, Extent *extent, const Share *shares, size_t count)
{
    const Section *const first = section_of(*shares);
    uint64_t alignment = 1, size = 0;
    for (size_t i = 0; i < count; i++) {
        const Section *section = section_of(shares[i]);
        alignment = section->alignment > alignment ? section->alignment : alignment;
        size = section->size > size ? section->size : size;
        if (section->kind != first->kind)
            link_say(link, true, "the program section %s is %s in %s, but %s in %s", first->name, describe_kind(first),
                     shares->module->name, describe_kind(section), shares[i].module->name);
    }
    if (!is_program_section(first))
        return;
    const uint64_t base = link_allocate(link, extent, first->kind == SECTION_OVERLAID ? size : 0, 0, alignment);
    for (size_t i = 0; i < count; i++)
        shares[i].module->bases[shares[i].number] = base;
    if (first->kind == SECTION_CONCATENATED && size) {
        extent->end = base;
        place_each(link, extent, shares, count);
    }
}

static size_t place_program_sections(Link *link, Extent *extent, const Pin *pin)
{
    Shares shares = choose(link, pin, 1 << SECTION_CONCATENATED | 1 << SECTION_OVERLAID | 1 << SECTION_DUMMY);
    size_t kept = 0;
    for (size_t i = 0; i < shares.count; i++)
        if (shares.items[i].module->element.machine == MACHINE_VAX)
            shares.items[kept++] = shares.items[i];
    shares.count = kept;
    VECTOR_SORT(shares, name_order);
    for (size_t first = 0, end = 0; first < shares.count; first = end) {
        while (end < shares.count &&
               strcmp(section_of(shares.items[end])->name, section_of(shares.items[first])->name) == 0)
            end++;
        place_program_section(link, extent, shares.items + first, end - first);
    }
    return shares.count;
}

// Returns how many it has found.
static size_t place_chosen(Link *link, Extent *extent, const Pin *pin)
{
    Shares counters = choose(link, pin, 1 << SECTION_COUNTER);
    const Shares controls = choose(link, pin, 1 << SECTION_CONTROL);
    size_t count = counters.count + controls.count;
    VECTOR_SORT(counters, number_order);
    place_each(link, extent, counters.items, counters.count);
    place_each(link, extent, controls.items, controls.count);
    for (size_t i = 0; i < link->commons.count; i++) {
        Common *common = &link->commons.items[i];
        if (!is_chosen(link, pin, common->name, 0))
            continue;
        common->base = link_allocate(link, extent, common->size, common->minimum, common->alignment);
        count++;
    }
    return count + place_program_sections(link, extent, pin);
}

typedef struct {
    uint64_t size, alignment, offset;
} TablePiece;

// Pieces of one name are one, with the greatest size and alignment.
static void place_table(Link *link)
{
    const Shares shares = choose(link, NULL, 1 << SECTION_PIECE);
    TablePiece *const pieces = pool_zeroed(link->pool, (shares.count + 1) * sizeof *pieces);
    Keys names = {0};
    for (size_t i = 0; i < shares.count; i++) {
        const Section *section = section_of(shares.items[i]);
        TablePiece *piece = &pieces[keys_add(link->pool, &names, section->name)];
        piece->size = section->size > piece->size ? section->size : piece->size;
        piece->alignment = section->alignment > piece->alignment ? section->alignment : piece->alignment;
    }
    for (TablePiece *piece = pieces; piece < pieces + names.all.count; piece++) {
        piece->offset = (link->table_size + piece->alignment - 1) / piece->alignment * piece->alignment;
        link->table_size = piece->offset + piece->size;
    }
    for (size_t i = 0; i < shares.count; i++)
        shares.items[i].module->bases[shares.items[i].number] =
            pieces[keys_find(&names, section_of(shares.items[i])->name)].offset;
}

Extent link_place_sections(Link *link, uint64_t origin)
{
    Extent all = {origin, origin};
    place_chosen(link, &all, NULL);
    place_table(link);
    return all;
}

// Storage that one share occupies.
typedef struct {
    Extent extent;
    Share share;
} Claim;

typedef VECTOR(Claim) Claims;

static int claim_order(const void *first, const void *second)
{
    const Claim *a = first, *b = second;
    if (a->extent.first != b->extent.first)
        return a->extent.first < b->extent.first ? -1 : 1;
    return rank_order(&a->share, &b->share);
}

// An absolute counter may have wide gaps, so only its words count.
static void claim_words(Link *link, Claims *claims, Share share)
{
    const Code *code = &share.module->element.code;
    const size_t first = claims->count;
    for (const Word *word = code->words.items; word && word < code->words.items + code->words.count; word++) {
        if (word->counter != share.number)
            continue;
        if (claims->count == first || VECTOR_LAST(*claims).extent.end != word->address)
            VECTOR_PUSH(link->pool, *claims, (Claim){{word->address, word->address}, share});
        VECTOR_LAST(*claims).extent.end++;
    }
}

static Claims find_claims(Link *link)
{
    const Shares shares = all_shares(link);
    Claims claims = {0};
    for (size_t i = 0; i < shares.count; i++) {
        const Section *section = section_of(shares.items[i]);
        const uint64_t base = counter_is_common(section)
                                  ? link->commons.items[link_symbol(link, section->name)->common - 1].base
                                  : shares.items[i].module->bases[shares.items[i].number];
        if (section->is_absolute)
            claim_words(link, &claims, shares.items[i]);
        else if (section->size && !section->is_diagnostic && section->kind < SECTION_DUMMY)
            VECTOR_PUSH(link->pool, claims, (Claim){{base, base + section->size}, shares.items[i]});
    }
    VECTOR_SORT(claims, claim_order);
    return claims;
}

static bool may_overlap(Share a, Share b)
{
    const Section *first = section_of(a), *second = section_of(b);
    return a.rank == b.rank || (first->name && second->name && strcmp(first->name, second->name) == 0);
}

// The banks grow to take in what lies outside them, so that a program can reach it.
static void take_in(Link *link, Extent extent)
{
    const bool is_one = link->banks[BANK_I].first == link->banks[BANK_D].first;
    for (BankId id = BANK_I; id < BANKS; id++) {
        Extent *bank = &link->banks[id];
        if (!is_one && (id == BANK_D) != (extent.first >= link->banks[BANK_D].first))
            continue;
        if (bank->first == bank->end && is_one)
            *bank = extent;
        bank->first = extent.first < bank->first ? extent.first : bank->first;
        bank->end = extent.end > bank->end ? extent.end : bank->end;
    }
    link->lowest = extent.first < link->lowest ? extent.first : link->lowest;
}

void link_place_pinned(Link *link)
{
    if (!link->pins.count && !link_has_sections(link, true))
        return;
    for (const Pin *pin = link->pins.items; pin && pin < link->pins.items + link->pins.count; pin++)
        if (place_chosen(link, &(Extent){pin->address, pin->address}, pin) == 0)
            link_say(link, true, "--place names %s, but no element has such a counter, section or common block to move",
                     pin->name);
    const Claims claims = find_claims(link);
    for (size_t i = 0, highest = 0; i < claims.count; i++) {
        const Claim *claim = &claims.items[i], *other = &claims.items[highest];
        if (claim->extent.first < other->extent.end && !may_overlap(claim->share, other->share))
            link_say(link, true, "%s of %s, which is %s, overlaps %s of %s, which is %s",
                     element_section_title(link->pool, &claim->share.module->element, claim->share.number),
                     claim->share.module->name, link_show_extent(link, claim->extent),
                     element_section_title(link->pool, &other->share.module->element, other->share.number),
                     other->share.module->name, link_show_extent(link, other->extent));
        highest = claim->extent.end > other->extent.end ? i : highest;
        take_in(link, claim->extent);
    }
}
