// Entry points and externals: which element defines each, and with what value.
#include "link/link.h"

#include "machine/system_symbols.h"

void link_add(Link *link, Module *module)
{
    VECTOR_PUSH(link->pool, link->modules, module);
    for (size_t i = 0; i < module->element.entries.count; i++) {
        const EntryPoint *entry = &module->element.entries.items[i];
        Symbol *symbol = link_symbol(link, &entry->name);
        if (symbol->module) {
            link_say(link, true, "%s is defined twice: in %s and in %s", entry->name.text, symbol->module->name,
                     module->name);
        } else {
            symbol->module = module;
            symbol->entry = entry;
        }
    }
}

void link_offer(Link *link, Module *module)
{
    for (size_t i = 0; i < module->element.entries.count; i++) {
        Symbol *symbol = link_symbol(link, &module->element.entries.items[i].name);
        symbol->offered_by = symbol->offered_by ? symbol->offered_by : module;
    }
}

static void want(Link *link, const Spelling *name, const Module *by)
{
    if (link_symbol(link, name)->module)
        return;
    void (*const open_libraries)(void *, Link *) = link->open_libraries;
    link->open_libraries = NULL;
    if (open_libraries)
        open_libraries(link->context, link);
    if (!link_symbol(link, name)->offered_by)
        link_offer_routines(link, name->text);
    Module *module = link_symbol(link, name)->offered_by;
    if (module) {
        module->wanted = names_intern(&link->names, name);
        module->wanted_by = by;
        link_add(link, module);
    }
}

// An element that is taken joins the end of the list, so its own externals are reached in turn.
void link_search_libraries(Link *link)
{
    if (link->entry) {
        const Spelling name = spelling_of(link->entry, strlen(link->entry));
        want(link, &name, NULL);
    }
    for (size_t i = 0; i < link->modules.count; i++) {
        const Module *module = link->modules.items[i];
        for (size_t k = 0; k < module->element.externals.count; k++)
            if (!module->element.externals.items[k].is_weak)
                want(link, &module->element.externals.items[k].name, module);
    }
}

static bool supplied_value(const Link *link, const char *name, int64_t *value)
{
    static const char *const bounds[] = {"FRSTI$", "LASTI$", "FRSTD$", "LASTD$"};
    for (size_t i = 0; i < COUNT_OF(bounds); i++) {
        if (strcmp(name, bounds[i]) == 0) {
            *value = i % 2 ? (int64_t)link->banks[i / 2].end - 1 : (int64_t)link->banks[i / 2].first;
            return true;
        }
    }
    return system_symbol_value(name, value);
}

static void value_entries(Link *link, const Module *module)
{
    for (size_t i = 0; i < module->element.entries.count; i++) {
        const EntryPoint *entry = &module->element.entries.items[i];
        Symbol *symbol = link_symbol(link, &entry->name);
        bool overflow = false;
        if (symbol->entry != entry)
            continue;
        symbol->has_value = true;
        symbol->value = entry->counter == ABSOLUTE
                            ? entry->value
                            : int73_add(entry->value, int73_of((int64_t)module->bases[entry->counter]), &overflow);
        if (overflow)
            link_say(link, true, "the entry point %s of %s needs more than 72 bits", entry->name.text, module->name);
        VECTOR_PUSH(link->pool, link->program.entries,
                    (EntryPoint){entry->name, entry->counter == ABSOLUTE ? ABSOLUTE : 0, symbol->value});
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
        text_suggest(&suggestion, link->program.entries.items[i].name.text);
    for (size_t i = 0; i < link->modules.count && link->errors < MOST_SUGGESTIONS; i++)
        for (size_t k = 0; k < link->modules.items[i]->element.source.labels.count; k++)
            text_suggest(&suggestion, link->modules.items[i]->element.source.labels.items[k].place.name.text);
    system_symbols_suggest(&suggestion);
    if (suggestion.best && !link_find_local(link, unresolved->name))
        buffer_format(&text, "; did you mean %s?", suggestion.best);
    else if (link->errors < MOST_SUGGESTIONS)
        buffer_text(&text, link_star_advice(link, unresolved->name));
    link_say(link, true, "%s is undefined; it is used in %s", unresolved->name, buffer_string(&text));
    buffer_free(&text);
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
            Symbol *symbol = link_symbol(link, &external->name);
            int64_t value;
            if (!symbol->has_value && supplied_value(link, external->name.text, &value)) {
                symbol->has_value = true;
                symbol->value = int73_of(value);
            }
            if (symbol->has_value || external->is_weak)
                continue;
            if (!symbol->undefined_at) {
                VECTOR_PUSH(link->pool, undefined, (Unresolved){.name = external->name.text});
                symbol->undefined_at = (uint32_t)undefined.count;
            }
            const char *user = undefined.count < MOST_SUGGESTIONS ? link_first_use(link, module, k) : module->name;
            VECTOR_PUSH(link->pool, undefined.items[symbol->undefined_at - 1].users, user);
        }
    }
    for (size_t i = 0; i < undefined.count; i++)
        report_undefined(link, &undefined.items[i]);
}
