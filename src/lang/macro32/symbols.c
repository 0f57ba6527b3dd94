// Labels, assignments, and the names that reach the linker (3.3, 3.8).
#include "lang/macro32/assembler.h"

static void refer(Assembler *as, const Symbol *symbol, bool is_definition)
{
    if (!as->is_final || !as->unit->options->cross_references || symbol->is_local || as->only_looks)
        return;
    const Line *line = as->unit->record.lines;
    unit_refer(as->unit, (Reference){symbol->name.id, line ? line->number : 0, is_definition});
}

Symbol *m32_local_label(Assembler *as, uint32_t number)
{
    if (number > UINT16_MAX)
        m32_fault(as, FLAG_TRUNCATION, "the number of a local label may be at most 65535");
    Symbol *symbol = table_intern_key(&as->locals, (uint64_t)as->modes.block << 32 | number);
    symbol->is_local = true;
    return symbol;
}

static const char *spelling(Assembler *as, const Symbol *symbol)
{
    return symbol->is_local ? text_format(as->pool, "%lu$", (unsigned long)(symbol->name.hash & UINT32_MAX))
                            : symbol->name.text;
}

static const char *suggest(Assembler *as, const Symbol *symbol)
{
    Suggestion suggestion = {.wanted = symbol->name.text};
    for (size_t i = 0; i < as->symbols.all.count && as->unit->diagnostics.errors < MOST_ERRORS; i++) {
        const Symbol *other = (const Symbol *)as->symbols.all.items[i];
        if (other->defined || other->is_external)
            text_suggest(&suggestion, other->name.text);
    }
    return suggestion.best ? text_format(as->pool, "; did you mean %s?", suggestion.best) : "";
}

static Value undefined_value(Assembler *as, Symbol *symbol)
{
    const bool is_declared = symbol->is_external || symbol->is_global || symbol->is_weak;
    Value value = {.kind = VALUE_EXTERNAL, .is_late = true, .symbol = symbol};
    value.is_faulty = as->lacks_macro && !symbol->is_local && strchr(symbol->name.text, '$');
    if (!as->is_final || as->only_looks || is_declared || value.is_faulty)
        return value;
    if (symbol->is_local) {
        m32_fault(as, FLAG_ERROR, "the local label %s is not defined between the ordinary labels around this line",
                  spelling(as, symbol));
    } else if (as->forbids_undefined) {
        m32_fault(as, FLAG_ERROR, "%s is not defined, and GLOBAL is disabled, so an external needs .EXTERNAL%s",
                  symbol->name.text, suggest(as, symbol));
    } else if (as->unit->options->undefined == UNDEFINED_SILENT) {
        unit_flag_record(as->unit, FLAG_UNDEFINED);
        return value;
    } else {
        const Trail trail = m32_trail(as, as->token);
        unit_note_undefined(as->unit, &trail, symbol->name.text);
        return value;
    }
    return (Value){.is_late = true, .is_faulty = true};
}

Value m32_symbol_value(Assembler *as, Symbol *symbol)
{
    if (symbol->is_register) {
        m32_fault(as, FLAG_ERROR, "expected a value, but %s is a register", symbol->name.text);
        return (Value){.is_faulty = true};
    }
    refer(as, symbol, false);
    if (!symbol->defined)
        return undefined_value(as, symbol);
    Value value = symbol->value;
    value.is_late = symbol->defined != as->pass;
    return value;
}

static bool may_define(Assembler *as, const Symbol *symbol, bool is_label)
{
    if (symbol->is_register) {
        m32_fault(as, FLAG_ERROR, "%s is a register, so it cannot be defined", symbol->name.text);
        return false;
    }
    if (symbol->defined != as->pass || (!is_label && !symbol->is_label))
        return true;
    Diagnostics *diagnostics = &as->unit->diagnostics;
    const size_t before = diagnostics->all.count;
    const Line *first = source_line(&as->unit->sources, symbol->place);
    m32_fault(as, FLAG_DUPLICATE, "%s is already defined", spelling(as, symbol));
    if (diagnostics->all.count > before && first)
        diagnostics_remark(diagnostics, &VECTOR_LAST(diagnostics->all), &as->unit->sources, (Site){*first, 0, 0},
                           "its first definition is here");
    as->has_error = false; // the rest of the statement has nothing to do with this
    return false;
}

static void define(Assembler *as, Symbol *symbol, Value value, bool is_label)
{
    if (!may_define(as, symbol, is_label))
        return;
    if (as->is_final && symbol->defined != as->pass && !symbol->is_local && as->unit->record.lines) {
        const bool is_written = as->reader == as->main && text_upper(*as->token) == *symbol->name.text;
        unit_tag(as->unit, (Bytes){is_written ? as->token : symbol->name.text, symbol->name.length},
                 as->unit->record.lines, is_label ? TAG_LABEL : TAG_VALUE);
    }
    refer(as, symbol, true);
    symbol->value = value;
    symbol->defined = as->pass;
    symbol->is_label = is_label;
    symbol->place = line_place(&as->line);
}

void m32_define_label(Assembler *as, Symbol *symbol)
{
    if (!symbol->is_local)
        m32_end_block(as);
    define(as, symbol, m32_place(as, m32_location(as)), true);
}

void m32_assign(Assembler *as, Symbol *symbol, Value value)
{
    define(as, symbol, value, false);
    if (as->is_recording && as->reader == as->main)
        unit_note_value(as->unit, (uint32_t)value.number, sizeof value.number);
}

uint32_t m32_external(Assembler *as, Symbol *symbol)
{
    if (!symbol->external)
        symbol->external = 1 + unit_add_external(as->unit, symbol->name.text, symbol->is_weak);
    return symbol->external - 1;
}

static EntryPoint entry_of(const Symbol *symbol)
{
    const Value value = symbol->value;
    return (EntryPoint){symbol->name.text,      value.kind == VALUE_PLACE ? (uint16_t)value.section : ABSOLUTE,
                        int73_of(value.number), symbol->mask,
                        symbol->is_procedure,   symbol->is_weak};
}

static void list_symbol(Assembler *as, const Symbol *symbol, ListedSymbol *listed)
{
    const Value value = symbol->value;
    *listed = (ListedSymbol){
        symbol->name.text, NULL, int73_of(value.number), symbol->defined, symbol->defined && symbol->is_global,
        symbol->place};
    if (symbol->defined)
        listed->text =
            value.kind == VALUE_PLACE
                ? text_format(as->pool, " +%s", element_section_title(as->pool, &as->unit->element, value.section))
                : "";
}

void m32_finish_symbols(Assembler *as)
{
    Unit *unit = as->unit;
    for (size_t i = 0; i < as->symbols.all.count; i++) {
        const Symbol *symbol = (const Symbol *)as->symbols.all.items[i];
        if (i < unit->symbols.count)
            list_symbol(as, symbol, &unit->symbols.items[i]);
        if (symbol->defined && (symbol->is_global || symbol->is_weak))
            VECTOR_PUSH(as->pool, unit->element.entries, entry_of(symbol));
        else if (symbol->defined && unit->options->keeps_source)
            VECTOR_PUSH(as->pool, unit->element.source.labels, (LocalLabel){entry_of(symbol), 0});
    }
}

typedef enum { DECLARE_GLOBAL, DECLARE_EXTERNAL, DECLARE_WEAK, DECLARE_NOTHING } Declaration;

static void perform_declaration(Assembler *as, int declaration)
{
    do {
        Symbol *symbol = m32_require_name(as, "a symbol");
        if (!symbol)
            return;
        symbol->is_global |= declaration == DECLARE_GLOBAL;
        symbol->is_external |= declaration == DECLARE_EXTERNAL;
        symbol->is_weak |= declaration == DECLARE_WEAK;
    } while (m32_next_argument(as));
}

static void perform_entry(Assembler *as, int detail)
{
    enum { NEVER_SAVED = 0x3003 };
    Symbol *symbol = m32_require_name(as, "the name of the entry point");
    (void)detail;
    if (!symbol)
        return;
    m32_define_label(as, symbol);
    m32_take(as, ',');
    const int32_t mask = m32_is_end(as) ? 0 : m32_known_number(as, "an entry mask");
    if (mask & NEVER_SAVED)
        m32_fault(as, FLAG_ERROR, "an entry mask may not name R0, R1, AP or FP");
    symbol->is_global = symbol->is_procedure = true;
    symbol->mask = (uint16_t)mask;
    m32_put_value(as, m32_number(mask), 2, false);
}

static void perform_mask(Assembler *as, int detail)
{
    Symbol *symbol = m32_require_name(as, "the name of an entry point");
    (void)detail;
    if (!symbol)
        return;
    Value mask = m32_symbol_value(as, symbol);
    if (symbol->defined && !symbol->is_procedure)
        m32_fault(as, FLAG_VALUE, "expected a name that .ENTRY defines, but %s has no mask", symbol->name.text);
    mask = mask.kind == VALUE_EXTERNAL ? m32_combine(as, FORMULA_ENTRY_MASK, mask, m32_number(0))
                                       : m32_number(symbol->mask);
    if (m32_take(as, ','))
        mask = m32_combine(as, FORMULA_OR, mask, m32_expression(as));
    m32_put_value(as, mask, 2, false);
}

const Directive m32_symbol_directives[] = {
    {".GLOBAL .GLOBL", perform_declaration, DECLARE_GLOBAL, ROLE_NONE},
    {".EXTERNAL .EXTRN", perform_declaration, DECLARE_EXTERNAL, ROLE_NONE},
    {".WEAK", perform_declaration, DECLARE_WEAK, ROLE_NONE},
    {".DEBUG .TRANSFER", perform_declaration, DECLARE_NOTHING, ROLE_NONE},
    {".ENTRY", perform_entry, 0, ROLE_NONE},
    {".MASK", perform_mask, 0, ROLE_NONE},
    {NULL, NULL, 0, ROLE_NONE},
};
