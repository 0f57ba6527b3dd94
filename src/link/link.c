// The steps of a link, and what they share.
#include "link/link.h"

#include "format/archive.h"
#include "listing/summary.h"

const char *link_check(const Module *module)
{
    if (module->element.kind == KIND_RELOCATABLE)
        return NULL;
    return module->element.kind == KIND_OMNIBUS ? "it is an omnibus, which is for $INCLUDE"
                                                : "it is an absolute element, which is linked already";
}

Module *link_new_module(Pool *pool, const char *name)
{
    Module *module = pool_alloc(pool, sizeof *module);
    *module = (Module){name, .element = element_new(pool, KIND_RELOCATABLE)};
    return module;
}

const char *link_read(Link *link, const char *name, Bytes file, Module **module)
{
    *module = link_new_module(link->pool, name);
    const char *problem = format_read_element(link->pool, file, &(*module)->element);
    return problem ? problem : link_check(*module);
}

Symbol *link_symbol(Link *link, const char *name)
{
    size_t number = keys_find(&link->names, name);
    if (number == NO_KEY)
        number = keys_add(link->pool, &link->names, pool_string(link->pool, name));
    VECTOR_EXTEND(link->pool, link->symbols, number + 1);
    return &link->symbols.items[number];
}

Symbol *link_symbol_named(Link *link, const char *name)
{
    char *const upper = text_to_upper(pool_string(link->pool, name));
    Symbol *symbol = link_symbol(link, upper);
    pool_free(link->pool, upper, strlen(upper) + 1);
    return symbol;
}

void link_say(Link *link, bool is_error, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const LinkMessage message = {is_error, text_format_list(link->pool, format, arguments)};
    va_end(arguments);
    VECTOR_PUSH(link->pool, link->messages, message);
    link->errors += is_error;
}

unsigned link_word_size(const Link *link)
{
    for (size_t i = 0; i < link->modules.count; i++)
        if (link->modules.items[i]->element.code.words.count)
            return summary_word_size(&link->modules.items[i]->element);
    return WORD_BITS;
}

const char *link_show(const Link *link, Int73 number)
{
    if (link_word_size(link) % 8)
        return pool_string(link->pool, int73_digits(number, 8).text);
    const Digits digits = int73_digits(int73_make(int73_magnitude(number), false), 16);
    return text_format(link->pool, "%s0x%s", number.negative ? "-" : "", digits.text + (digits.text[1] != '\0'));
}

const char *link_star_advice(Link *link, const char *name)
{
    const Module *owner = link_find_local(link, name);
    if (owner)
        return text_format(link->pool, "; %s has that label, but it is an entry point only with an asterisk: write %s*",
                           owner->name, name);
    if (text_ends_folded(name, "$"))
        return "";
    return text_format(link->pool, "; a label is an entry point only if it has an asterisk, as in %s*", name);
}

// The program takes the mode that its elements ask for, unless they disagree.
static void merge_mode(Link *link, uint32_t bits, const char *(*describe)(const Element *element), const char *what)
{
    const Module *first = NULL;
    link->program.flags |= link->plan.flags & bits;
    for (size_t i = 0; i < link->modules.count && !(link->plan.flag_mask & bits); i++) {
        const Module *module = link->modules.items[i];
        if (!(module->element.flags & bits))
            continue;
        first = first ? first : module;
        if ((module->element.flags ^ first->element.flags) & bits) {
            link_say(link, false, "the elements disagree: %s is %s%s, and %s is %s%s", first->name,
                     describe(&first->element), what, module->name, describe(&module->element), what);
            return;
        }
    }
    link->program.flags |= first ? first->element.flags & bits : 0;
}

static void set_start(Link *link, Int73 address, const char *owner)
{
    link->program.has_start = true;
    link->program.start_address = (uint32_t)address.low;
    if (!int73_fits(address, link_word_size(link) == WORD_BITS ? 18 : 32, CODING_ONES) ||
        int73_compare(address, int73_of(0)) < 0)
        link_say(link, true, "the start address that %s gives, %s, is no address", owner, link_show(link, address));
}

static void choose_start(Link *link)
{
    const Module *first = NULL;
    if (link->entry) {
        const char *name = text_to_upper(pool_string(link->pool, link->entry));
        const Symbol *symbol = link_symbol(link, name);
        if (symbol->alias)
            symbol = link_symbol(link, symbol->alias);
        if (symbol->module)
            set_start(link, symbol->value, name);
        else
            link_say(link, true, "no element has the entry point %s, at which the program is to start%s", name,
                     link_star_advice(link, name));
    }
    for (size_t i = 0; i < link->modules.count && !link->entry; i++) {
        const Module *module = link->modules.items[i];
        const Element *element = &module->element;
        if (module->wanted && first)
            continue;
        if (element->has_start && first)
            link_say(link, true, "both %s and %s have a start address; --entry chooses where the program starts",
                     first->name, module->name);
        else if (element->has_start)
            set_start(link, int73_of((int64_t)module->bases[element->start_counter] + element->start_address),
                      (first = module)->name);
    }
}

// False if the directives have errors.
static bool gather_modules(Link *link)
{
    link->plan = link->directives ? *link->directives : plan_usual(link->pool);
    for (size_t i = 0; i < link->plan.errors.count; i++)
        link_say(link, true, "%s", link->plan.errors.items[i]);
    if (link->plan.errors.count)
        return false;
    link->entry = link->entry ? link->entry : link->plan.entry;
    VECTOR_EXTEND(link->pool, link->areas, link->plan.regions.count);
    link_choose_bases(link);
    if (link->directives) {
        link_open_libraries(link);
        link_collect(link);
    }
    link_search_libraries(link);
    link_add_stubs(link);
    for (size_t i = 0; i < link->modules.count; i++)
        if (link->modules.items[i]->element.flags & ELEMENT_IN_ERROR)
            link_say(link, !link->takes_errors, "%s is marked in error: its assembly had error flags%s",
                     link->modules.items[i]->name, link->takes_errors ? "" : "; --allow-errors links it all the same");
    return true;
}

bool link_run(Link *link)
{
    link->program = element_new(link->pool, KIND_ABSOLUTE);
    if (!gather_modules(link))
        return false;
    merge_mode(link, ELEMENT_QUARTER_WORD | ELEMENT_THIRD_WORD, summary_sensitivity, "-word sensitive");
    merge_mode(link, ELEMENT_FAULT_COMPATIBILITY | ELEMENT_FAULT_NONINTERRUPT, summary_fault_mode,
               " in its arithmetic fault mode");
    const size_t errors = link->errors;
    for (size_t i = 0; i < link->modules.count && !link->program.machine; i++)
        link->program.machine = link->modules.items[i]->element.machine;
    link_assign_regions(link);
    link_plan_tables(link);
    link_lay_out(link);
    const bool has_layout = link->errors == errors;
    link_resolve(link);
    if (has_layout) {
        choose_start(link);
        link_fill_tables(link);
        link_relocate(link);
        link_note_banks(link);
        link_gather_source(link);
    }
    return link->errors == 0;
}
