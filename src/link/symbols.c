// Entry points and externals: which element defines each, and with what value.
#include "link/link.h"

#include "target/u1100/system_symbols.h"

#include "format/words.h"

static bool is_same_constant(const EntryPoint *a, const EntryPoint *b)
{
    return a->counter == ABSOLUTE && b->counter == ABSOLUTE && int73_compare(a->value, b->value) == 0;
}

// The Collector let pass what a search had brought with it.
static bool is_tolerated(const Link *link, const Module *module)
{
    return module->wanted && (link->directives || module->is_stored);
}

void link_add(Link *link, Module *module)
{
    VECTOR_PUSH(link->pool, link->modules, module);
    module->is_taken = true;
    module->regions = pool_zeroed(link->pool, module->element.sections.count * sizeof *module->regions);
    module->bases = pool_zeroed(link->pool, module->element.sections.count * sizeof *module->bases);
    for (size_t i = 0; i < module->element.entries.count; i++) {
        const EntryPoint *entry = &module->element.entries.items[i];
        Symbol *symbol = link_symbol(link, entry->name);
        if (symbol->module && !module->is_system && !symbol->module->is_system &&
            !is_same_constant(symbol->entry, entry)) {
            link_say(link, !is_tolerated(link, module), "%s is defined twice: in %s and in %s%s", entry->name,
                     symbol->module->name, module->name, is_tolerated(link, module) ? "; the first counts" : "");
        } else if (!symbol->module || (symbol->module->is_system && !module->is_system)) {
            symbol->module = module;
            symbol->entry = entry;
        }
    }
}

void link_offer(Link *link, Module *module)
{
    VECTOR_PUSH(link->pool, link->offered, module);
}

// The first to offer a name has it, unless CLASS prefers a later one, or the first is a main program in a program file.
Module *link_offerer(Link *link, const char *name)
{
    for (; link->indexed < link->offered.count; link->indexed++) {
        Module *module = link->offered.items[link->indexed];
        const bool is_preferred = link_is_in_class(link->plan.class, module->version.text);
        const size_t count = link_is_excluded(link, module) ? 0 : module->element.entries.count;
        for (size_t i = 0; i < count; i++) {
            Symbol *symbol = link_symbol(link, module->element.entries.items[i].name);
            if (module->element.entries.items[i].is_weak)
                continue;
            if (!symbol->offered_by ||
                (symbol->offered_by->is_stored && symbol->offered_by->element.has_start &&
                 !module->element.has_start) ||
                (is_preferred && !link_is_in_class(link->plan.class, symbol->offered_by->version.text)))
                symbol->offered_by = module;
        }
    }
    return link_symbol(link, name)->offered_by;
}

void link_open_libraries(Link *link)
{
    void (*const open_libraries)(void *, Link *) = link->open_libraries;
    link->open_libraries = NULL;
    if (open_libraries)
        open_libraries(link->context, link);
}

static bool bound_value(const Link *link, const char *name, int64_t *value)
{
    static const char *const bounds[] = {"FRSTI$", "LASTI$", "FRSTD$", "LASTD$"};
    if (text_has_word("LASTIR$ LASTDR$", name)) {
        *value = (int64_t)((link->banks[name[4] == 'D'].end - 1) | (link->plan.block - 1));
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (strcmp(name, bounds[i]) == 0) {
            *value = i % 2 ? (int64_t)link->banks[i / 2].end - 1 : (int64_t)link->banks[i / 2].first;
            return true;
        }
    }
    return false;
}

// Those that depend on the word that uses them are 0 here.
static bool supplied_value(const Link *link, const char *name, int64_t *value)
{
    const size_t bank = plan_find_bank(&link->plan, name), segment = plan_find_segment(&link->plan, name);
    *value = bank < link->plan.banks.count         ? FIRST_BANK_INDEX + (int64_t)bank
             : segment < link->plan.segments.count ? (int64_t)segment
             : strcmp(name, "D$ATE") == 0          ? word_h2(link->stamp)
             : strcmp(name, "T$IME") == 0          ? word_h1(link->stamp)
             : strcmp(name, "BLOCKSIZE$") == 0     ? link->plan.block
                                                   : 0;
    return bank < link->plan.banks.count || segment < link->plan.segments.count ||
           text_has_word("D$ATE T$IME BLOCKSIZE$ " BANK_NAMES, name) || bound_value(link, name, value) ||
           link_table_address(link, name, value) || system_symbol_value(name, value);
}

static void want_named(Link *link, const char *name, const Module *by);

// The libraries come first, then the system's, and last the sources that lie beside the program.
static void want(Link *link, const char *name, const Module *by)
{
    Symbol *symbol = link_symbol(link, name);
    int64_t value;
    if (symbol->module || symbol->is_wanted || symbol->is_referenced)
        return;
    if (symbol->equation) {
        symbol->is_wanted = true;
        if (symbol->equation->value.name)
            want_named(link, symbol->equation->value.name, by);
        return;
    }
    link_open_libraries(link);
    const bool is_supplied = !link_offerer(link, name) && supplied_value(link, name, &value);
    if (!is_supplied && !link_offerer(link, name) && link->offer_routines)
        link->offer_routines(link, name);
    if (!is_supplied && !link_offerer(link, name) && link->open_sources)
        link->open_sources(link->context, link, NULL);
    Module *module = link_offerer(link, name);
    link_symbol(link, name)->is_wanted = true;
    const char *alias = module || is_supplied ? NULL : link_match_cut_name(link, name, by);
    link_symbol(link, name)->alias = alias;
    if (alias)
        want(link, alias, by);
    if (module && !module->is_taken) {
        module->wanted = name;
        module->wanted_by = by;
        link_add(link, module);
    }
}

static void want_named(Link *link, const char *name, const Module *by)
{
    want(link, text_to_upper(pool_string(link->pool, name)), by);
}

static void enter_directives(Link *link)
{
    const Plan *plan = &link->plan;
    for (size_t i = 0; i < plan->equations.count; i++)
        link_symbol_named(link, plan->equations.items[i].name)->equation = &plan->equations.items[i];
    for (size_t i = 0; i < plan->referenced.count; i++)
        link_symbol_named(link, plan->referenced.items[i])->is_referenced = true;
    for (size_t i = 0; i < plan->defined.count; i++)
        want_named(link, plan->defined.items[i], NULL);
    for (size_t i = 1; i < plan->segments.count; i++)
        if (plan->segments.items[i].is_indirect)
            want_named(link, "IDL$", NULL);
}

// An element that is taken joins the end of the list, so its own externals are reached in turn.
void link_search_libraries(Link *link)
{
    enter_directives(link);
    if (link->entry)
        want_named(link, link->entry, NULL);
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (size_t k = 0; k < module->element.externals.count; k++)
            if (!module->element.externals.items[k].is_weak)
                want(link, module->element.externals.items[k].name, module);
    }
}

// A chain of equations has an end, or else goes round.
static bool find_value(Link *link, const char *name, size_t depth)
{
    Symbol *symbol = link_symbol_named(link, name);
    const Equation *equation = symbol->equation;
    bool overflow = false;
    int64_t value = 0;
    if (symbol->has_value)
        return true;
    if (symbol->alias) {
        const Symbol entry = *link_symbol(link, symbol->alias);
        *link_symbol_named(link, name) = entry;
        return entry.has_value;
    }
    if (equation && equation->value.name &&
        (depth > link->plan.equations.count || !find_value(link, equation->value.name, depth + 1)))
        return false;
    if (!equation && !symbol->is_referenced && !supplied_value(link, name, &value))
        return false;
    const Int73 base =
        equation && equation->value.name ? link_symbol_named(link, equation->value.name)->value : int73_of(value);
    link->uses_banks |= text_has_word(BANK_NAMES, name);
    symbol = link_symbol_named(link, name);
    symbol->has_value = true;
    symbol->value = equation ? int73_add(base, int73_of(equation->value.offset), &overflow) : base;
    return true;
}

static void value_entries(Link *link, const Module *module)
{
    for (size_t i = 0; i < module->element.entries.count; i++) {
        const EntryPoint *entry = &module->element.entries.items[i];
        Symbol *symbol = link_symbol(link, entry->name);
        bool overflow = false;
        if (symbol->entry != entry)
            continue;
        symbol->has_value = true;
        symbol->value = entry->counter == ABSOLUTE
                            ? entry->value
                            : int73_add(entry->value, int73_of((int64_t)module->bases[entry->counter]), &overflow);
        if (overflow)
            link_say(link, true, "the entry point %s of %s needs more than 72 bits", entry->name, module->name);
        VECTOR_PUSH(link->pool, link->program.entries,
                    (EntryPoint){entry->name, entry->counter == ABSOLUTE ? ABSOLUTE : 0, symbol->value, entry->mask,
                                 entry->is_procedure, false});
    }
}

enum { MOST_NAMED = 10, MOST_SUGGESTIONS = 100 };

typedef struct {
    const char *name;
    Strings users;
} Unresolved;

static void report_undefined(Link *link, const Unresolved *unresolved)
{
    const Strings users = unresolved->users;
    Buffer text = {.pool = link->pool};
    Suggestion suggestion = {.wanted = unresolved->name};
    for (size_t i = 0; i < users.count && i < MOST_NAMED; i++)
        buffer_format(&text, "%s%s", i ? ", " : "", users.items[i]);
    if (users.count > MOST_NAMED)
        buffer_format(&text, " and %zu more", users.count - MOST_NAMED);
    for (size_t i = 0; i < link->program.entries.count && link->errors < MOST_SUGGESTIONS; i++)
        text_suggest(&suggestion, link->program.entries.items[i].name);
    for (size_t i = 0; i < link->modules.count && link->errors < MOST_SUGGESTIONS; i++)
        for (size_t k = 0; k < link->modules.items[i]->element.source.labels.count; k++)
            text_suggest(&suggestion, link->modules.items[i]->element.source.labels.items[k].place.name);
    system_symbols_suggest(&suggestion);
    if (suggestion.best && !link_find_local(link, unresolved->name))
        buffer_format(&text, "; did you mean %s?", suggestion.best);
    else if (link->errors < MOST_SUGGESTIONS)
        buffer_text(&text, link->program.machine ? "" : link_star_advice(link, unresolved->name));
    if (link->advises_stubs && text_ends_folded(unresolved->name, "$") && !suggestion.best)
        buffer_format(&text, "; -L gives a library, and --stub '%s' passes over calls of it", unresolved->name);
    link_say(link, !link->takes_errors, "%s is undefined%s; it is used in %s", unresolved->name,
             link->takes_errors ? ", and counts as 0" : "", buffer_string(&text));
    buffer_free(&text);
}

typedef struct {
    size_t external;
    bool is_used;
} Usage;

static void note_use(void *context, bool is_external, size_t target)
{
    Usage *usage = context;
    usage->is_used |= is_external && target == usage->external;
}

// Assemblers list names that reach no word.
static bool is_used(const Element *element, size_t external)
{
    Usage usage = {external, false};
    for (size_t i = 0; i < element->code.relocations.count && !usage.is_used; i++)
        relocation_visit(element, &element->code.relocations.items[i], note_use, &usage);
    return usage.is_used;
}

void link_resolve(Link *link)
{
    VECTOR(Unresolved) undefined = {0};
    for (size_t i = 0; i < link->modules.count; i++)
        value_entries(link, link->modules.items[i]);
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (size_t k = 0; k < module->element.externals.count; k++) {
            const External *external = &module->element.externals.items[k];
            if (find_value(link, external->name, 0) || external->is_weak)
                continue;
            Symbol *symbol = link_symbol(link, external->name);
            if (!is_used(&module->element, k))
                continue;
            if (!symbol->undefined_at) {
                VECTOR_PUSH(link->pool, undefined, (Unresolved){.name = external->name});
                symbol->undefined_at = (uint32_t)undefined.count;
            }
            const char *user = undefined.count < MOST_SUGGESTIONS ? link_first_use(link, module, k) : module->name;
            VECTOR_PUSH(link->pool, undefined.items[symbol->undefined_at - 1].users, user);
        }
    }
    for (size_t i = 0; i < undefined.count; i++)
        report_undefined(link, &undefined.items[i]);
}
