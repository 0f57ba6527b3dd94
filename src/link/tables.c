// What the linker adds to a program: the table of segments, the vectors that load them, the tables of DEF and REF, and
// stubs.
#include "link/link.h"

#include "format/words.h"
#include "target/u1100/instructions.h"
#include "target/u1100/system_symbols.h"

// Each table is a counter of one module.
enum { SEGMENT_TABLE, VECTORS, DEFINED_TABLE, REFERENCED_TABLE };
enum { VECTOR_WORDS = 2, NAMED_WORDS = 3 };

static void add_word(Link *link, Module *module, uint8_t counter, uint32_t *address, uint64_t value)
{
    VECTOR_PUSH(link->pool, module->element.code.words,
                (Word){.value = value, .address = (*address)++, .counter = counter, .size = WORD_BITS});
}

static uint64_t instruction_word(const char *mnemonic, uint64_t rest)
{
    const Instruction *instruction = instruction_named(mnemonic);
    return (uint64_t)instruction->f << F_SHIFT | instruction_j_code(instruction) | rest;
}

// It is an instruction of a segment that calls load.
static bool is_indirect(const Link *link, const Symbol *symbol)
{
    if (!symbol->module || symbol->entry->counter == ABSOLUTE)
        return false;
    const Region *region = link_region(link, symbol->module, symbol->entry->counter);
    return region->segment && link->plan.segments.items[region->segment].is_indirect &&
           !link->plan.banks.items[region->bank].is_data;
}

// Until the tables are filled, a symbol has the number of its vector, from 1.
static uint32_t count_vectors(Link *link)
{
    uint32_t count = 0;
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *user = link->modules.items[i];
        for (size_t k = 0; k < user->element.externals.count; k++) {
            Symbol *symbol = link_symbol(link, user->element.externals.items[k].name);
            if (!symbol->vector && is_indirect(link, symbol) && symbol->module->segment != user->segment)
                symbol->vector = ++count;
        }
    }
    return count;
}

// They open the control bank.
void link_plan_tables(Link *link)
{
    const Plan *plan = &link->plan;
    const size_t sizes[] = {[SEGMENT_TABLE] = plan->segments.count > 1 ? plan->segments.count * SEGMENT_ENTRY : 0,
                            [VECTORS] = plan->segments.count > 1 ? (size_t)count_vectors(link) * VECTOR_WORDS : 0,
                            [DEFINED_TABLE] = plan->defined.count ? 1 + plan->defined.count * NAMED_WORDS : 0,
                            [REFERENCED_TABLE] = plan->referenced.count ? 1 + plan->referenced.count * NAMED_WORDS : 0};
    if (!sizes[SEGMENT_TABLE] && !sizes[DEFINED_TABLE] && !sizes[REFERENCED_TABLE])
        return;
    const uint32_t region = (uint32_t)plan_find_region(plan, link->control_bank, 0);
    Area *area = &link->areas.items[region];
    Module *tables = link->tables = link_new_module(link->pool, "the linker's tables");
    link_add(link, tables);
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        tables->element.sections.items[i] =
            (Section){.is_listed = sizes[i] > 0, .size = (uint32_t)sizes[i], .alignment = 1};
        tables->regions[i] = region;
    }
    VECTOR_PUSH(link->pool, area->first, (Piece){0});
    memmove(area->first.items + 1, area->first.items, (area->first.count - 1) * sizeof(Piece));
    area->first.items[0] = (Piece){tables, (1U << COUNT_OF(sizes)) - 1, 0};
}

bool link_table_address(const Link *link, const char *name, int64_t *value)
{
    static const char *const names[] = {"SLT$", "", "ENTRY$", "XREF$", "COMMN$"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            *value = link->tables ? (int64_t)link->tables->bases[i] : 0;
            return true;
        }
    }
    return false;
}

// The last and the first address of a segment in the first bank of a kind that has it.
static uint64_t segment_bounds(const Link *link, uint32_t segment, bool is_data)
{
    for (size_t i = 0; i < link->plan.regions.count; i++) {
        const Region *region = &link->plan.regions.items[i];
        const Extent extent = link->areas.items[i].extent;
        if (region->segment == segment && link->plan.banks.items[region->bank].is_data == is_data &&
            extent.end > extent.first)
            return word_of_halves(extent.end - 1, extent.first);
    }
    return 0;
}

static void fill_segment_table(Link *link)
{
    enum { OVERLAY = 0402400, DYNAMIC = 0401000, MAIN = 02000 };
    uint32_t address = 0;
    for (uint32_t i = 0; i < link->plan.segments.count && link->plan.segments.count > 1; i++) {
        add_word(link, link->tables, SEGMENT_TABLE, &address,
                 word_of_halves(i == 0                                    ? MAIN
                                : link->plan.segments.items[i].is_dynamic ? DYNAMIC
                                                                          : OVERLAY,
                                0));
        add_word(link, link->tables, SEGMENT_TABLE, &address, segment_bounds(link, i, false));
        add_word(link, link->tables, SEGMENT_TABLE, &address, segment_bounds(link, i, true));
        add_word(link, link->tables, SEGMENT_TABLE, &address, 0);
    }
}

static void fill_vectors(Link *link)
{
    const uint64_t loader = link_symbol_named(link, "IDL$")->value.low;
    for (size_t i = 0; i < link->symbols.count; i++) {
        Symbol *symbol = &link->symbols.items[i];
        if (!symbol->vector)
            continue;
        uint32_t address = (symbol->vector - 1) * VECTOR_WORDS;
        symbol->vector = (uint32_t)link->tables->bases[VECTORS] + address;
        add_word(link, link->tables, VECTORS, &address, instruction_word("SLJ", loader % (1U << U_BITS)));
        add_word(link, link->tables, VECTORS, &address,
                 word_of_halves(link_region(link, symbol->module, symbol->entry->counter)->segment, symbol->value.low));
        if (loader >> U_BITS)
            link_say(link, true, "IDL$, which loads segments, lies above address 0177777, where no vector reaches it");
    }
}

// The count of the names; and for each, two words of Fieldata and its value. A call of what REF names ends the run.
static void fill_names(Link *link, uint8_t counter, Strings names)
{
    uint32_t address = 0;
    int64_t ending = 0;
    system_symbol_value("ERR$", &ending);
    if (names.count)
        add_word(link, link->tables, counter, &address, names.count);
    for (size_t i = 0; i < names.count; i++) {
        Symbol *symbol = link_symbol_named(link, names.items[i]);
        uint64_t words[NAME_WORDS];
        words_spell(names.items[i], words);
        add_word(link, link->tables, counter, &address, words[0]);
        add_word(link, link->tables, counter, &address, words[1]);
        if (counter == REFERENCED_TABLE && !symbol->module)
            symbol->value = int73_of((int64_t)link->tables->bases[counter] + address);
        else if (!symbol->has_value)
            link_say(link, true, "DEF names %s, but no element has that entry point", names.items[i]);
        add_word(link, link->tables, counter, &address,
                 counter == REFERENCED_TABLE ? instruction_word("ER", (uint64_t)ending)
                 : symbol->vector            ? symbol->vector
                                             : symbol->value.low & WORD_MASK);
    }
}

void link_fill_tables(Link *link)
{
    if (!link->tables)
        return;
    fill_segment_table(link);
    fill_vectors(link);
    fill_names(link, DEFINED_TABLE, link->plan.defined);
    fill_names(link, REFERENCED_TABLE, link->plan.referenced);
}

// A stub makes its request, and returns as a routine does that was called by LMJ X11.
void link_add_stubs(Link *link)
{
    enum { X11 = 11 };
    Module *stubs = link_new_module(link->pool, "the stubs");
    uint32_t address = 0;
    int64_t value;
    for (size_t i = 0; i < link->stubs.count; i++) {
        const char *name = pool_string(link->pool, spelling_of(link->stubs.items[i], NAME_LENGTH).text);
        if (link_symbol(link, name)->module || system_symbol_value(name, &value))
            continue;
        VECTOR_PUSH(link->pool, stubs->element.entries, (EntryPoint){name, 1, .value = int73_of(address)});
        add_word(link, stubs, 1, &address, instruction_word("ER", STUB_REQUEST + i));
        add_word(link, stubs, 1, &address, instruction_word("J", (uint64_t)X11 << X_SHIFT));
    }
    stubs->is_system = true;
    stubs->element.sections.items[1] = (Section){.is_listed = true, .size = address, .alignment = 1};
    if (address)
        link_add(link, stubs);
}
