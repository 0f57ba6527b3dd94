// Ordinary symbols: labels, EQU, and the names that the linker sees.
#include "lang/asmh/assembler.h"

Symbol *asmh_symbol(Assembler *as, Name *name)
{
    if (!name->symbol) {
        name->symbol = arena_alloc(&as->arena, sizeof *name->symbol);
        *name->symbol = (Symbol){.attributes = {1, .type = 'U'}};
    }
    return name->symbol;
}

// The line of the main source that the current statement comes from.
static const Line *outermost_line(const Assembler *as)
{
    return as->cursor.origin ? as->cursor.origin->outermost : as->cursor.statement->line;
}

void asmh_refer(Assembler *as, const Name *name, bool is_definition)
{
    const Line *line = outermost_line(as);
    unit_refer(as->unit,
               (Reference){name->name.id, line->file == as->unit->main->id ? line->number : 0, is_definition});
}

static void tag(Assembler *as, const Name *name, TagKind kind)
{
    const Line *line = outermost_line(as);
    const size_t length = name->name.length;
    const bool is_written = strlen(line->text) >= length &&
                            text_compare_folded(arena_text(&as->arena, line->text, length), name->name.text) == 0 &&
                            !asmh_is_name_character(line->text[length]);
    if (is_written)
        unit_tag(as->unit, (Bytes){line->text, length}, line, kind);
}

static Symbol *claim(Assembler *as, Name *name, const Item *item, Site (*site)(const Assembler *as))
{
    Symbol *symbol = asmh_symbol(as, name);
    if (symbol->item) {
        const Line *line = symbol->item->origin ? symbol->item->origin->outermost : symbol->item->statement->line;
        asmh_fault_at(as, site(as), FLAG_DUPLICATE, "%s is defined already, by line %lu of %s", name->name.text,
                      (unsigned long)line->number, as->unit->sources.files.items[line->file]->name);
        return NULL;
    }
    symbol->item = item;
    if (as->unit->options->cross_references)
        asmh_refer(as, name, true);
    return symbol;
}

static Site site_of_label(const Assembler *as)
{
    return asmh_site(as->cursor.statement, 0, as->cursor.statement->label_end);
}

static Site site_of_operands(const Assembler *as)
{
    const Statement *statement = as->cursor.statement;
    return asmh_site(statement, statement->operands_start, statement->operands_start + 1);
}

Symbol *asmh_claim_label(Assembler *as, Item *item)
{
    Symbol *symbol = item->label ? claim(as, item->label, item, site_of_label) : NULL;
    if (symbol && as->unit->options->gathers_tags)
        tag(as, item->label,
            item->kind == ITEM_DIRECTIVE && item->directive->role == ROLE_EQUATE ? TAG_VALUE : TAG_LABEL);
    return symbol;
}

void asmh_give_value(Assembler *as, Symbol *symbol, Value value)
{
    symbol->value = value;
    symbol->has_value = true;
    asmh_wake(as, &symbol->waiting);
}

void asmh_give_location(Assembler *as, Symbol *symbol, Attributes attributes)
{
    symbol->attributes = attributes;
    symbol->has_length = true;
    asmh_give_value(as, symbol, asmh_value_at(as->counter->location));
}

Symbol *asmh_define_label(Assembler *as, Item *item, Attributes attributes)
{
    Symbol *symbol = item->label ? asmh_claim_label(as, item) : NULL;
    if (symbol)
        asmh_give_location(as, symbol, attributes);
    return symbol;
}

typedef struct {
    Value value;
    Symbol *lender;
    Attributes attributes;
    bool is_waiting; // for its length or its type
} Equate;

static bool has_operand(Assembler *as)
{
    return asmh_take(as, ',') && *as->cursor.at != ',' && !asmh_is_end(*as->cursor.at);
}

static Equate read_equate(Assembler *as)
{
    Equate equate = {asmh_expression(as), .attributes = {1, .type = 'U'}};
    equate.lender = as->leftmost ? asmh_length_holder(as->leftmost) : NULL;
    if (has_operand(as)) {
        const Value length = asmh_read_number(as, 0, UINT16_MAX, "the length attribute");
        equate.attributes.length = (uint32_t)length.number;
        equate.lender = NULL;
        equate.is_waiting = length.state == VALUE_WAITING;
    }
    if (has_operand(as)) {
        const Value type = asmh_read_number(as, 0, UINT8_MAX, "the type attribute");
        equate.attributes.type = asmh_latin((uint8_t)type.number);
        equate.is_waiting |= type.state == VALUE_WAITING;
    }
    asmh_require_end(as);
    return equate;
}

bool asmh_preview_equate(Assembler *as, Attributes *attributes)
{
    const Equate equate = read_equate(as);
    *attributes = equate.attributes;
    if (equate.lender)
        attributes->length = equate.lender->attributes.length;
    return !equate.is_waiting && (!equate.lender || equate.lender->has_length);
}

static bool attempt_equate(Assembler *as, Task *task)
{
    const Equate equate = read_equate(as);
    Symbol *symbol = task->symbol;
    if (equate.is_waiting)
        return false;
    symbol->attributes = equate.attributes;
    if (!equate.lender && !symbol->has_length) {
        symbol->has_length = true;
        asmh_wake(as, &symbol->waiting);
    }
    if (equate.value.state == VALUE_WAITING)
        return false;
    symbol->lender = equate.value.state ? NULL : equate.lender;
    symbol->has_length = true;
    asmh_give_value(as, symbol, equate.value);
    return true;
}

static void place_equate(Assembler *as, Item *item)
{
    if (as->counter || item->statement->line->file != as->defines)
        asmh_need_section(as, item);
    if (!item->label)
        asmh_fault(as, FLAG_ERROR, "EQU needs a name, from column 1");
    Symbol *symbol = asmh_claim_label(as, item);
    if (symbol)
        asmh_start_task(as, (Task){attempt_equate, item, item->operands, .star = item->location, .symbol = symbol});
}

static void assemble_equate(Assembler *as, const Item *item)
{
    const Value value = read_equate(as).value;
    const Space *space = asmh_space_of(value);
    (void)item;
    if (asmh_shows_notes(as))
        unit_note_value(as->unit, (uint32_t)value.number + (space ? space->shown_base : 0), 4);
}

bool asmh_check_external_name(Assembler *as, const Name *name)
{
    if (name->name.length > LONGEST_EXTERNAL)
        asmh_fault(as, FLAG_ERROR, "a name that the linker sees has at most %d characters, but %s has %lu",
                   LONGEST_EXTERNAL, name->name.text, (unsigned long)name->name.length);
    return name->name.length <= LONGEST_EXTERNAL;
}

Space *asmh_external(Assembler *as, Name *name)
{
    if (!name->external)
        name->external = asmh_new_space(as, SPACE_EXTERNAL, name);
    return name->external;
}

static void place_externals(Assembler *as, Item *item)
{
    const bool is_weak = item->directive->detail;
    asmh_refuse_label(as, item);
    do {
        Name *name = asmh_require_name(as, "the name of an external");
        Symbol *symbol = name ? claim(as, name, item, site_of_operands) : NULL;
        if (!symbol)
            continue;
        asmh_check_external_name(as, name);
        asmh_external(as, name)->is_weak = is_weak;
        symbol->attributes.type = is_weak ? '$' : 'T';
        symbol->has_length = true;
        asmh_give_value(as, symbol, asmh_value_at((Location){name->external->base, 0}));
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

static void place_entries(Assembler *as, Item *item)
{
    asmh_refuse_label(as, item);
    do {
        Name *name = asmh_read_name(as, &as->cursor.at);
        if (name && !name->is_entry) {
            name->is_entry = true;
            VECTOR_PUSH(as->pool, as->declared, (Declared){NULL, name});
        }
    } while (asmh_take(as, ','));
}

// The control section that an entry point lies in; NULL if it lies in none.
static const Space *home_of(Assembler *as, const Name *name)
{
    const Space *space = name->symbol ? asmh_space_of(asmh_refresh(as, name->symbol->value)) : NULL;
    return space && space->kind == SPACE_CONTROL ? space : NULL;
}

static void assemble_entries(Assembler *as, const Item *item)
{
    (void)item;
    do {
        const char *const start = as->cursor.at;
        const Name *name = asmh_require_name(as, "the name of an entry point");
        if (!name || !asmh_check_external_name(as, name))
            return;
        const char *const end = as->cursor.at;
        as->cursor.at = start;
        if (!asmh_expression(as).state && !home_of(as, name))
            asmh_fault(as, FLAG_RELOCATION, "an entry point is an address in a control section, but %s is not",
                       name->name.text);
        as->cursor.at = end;
    } while (asmh_take(as, ','));
    asmh_require_end(as);
}

static EntryPoint entry_of(const Name *name, const Space *space, int32_t number)
{
    return (EntryPoint){name->name.text, space ? (uint16_t)space->position : ABSOLUTE, .value = int73_of(number)};
}

static void export(Assembler *as, Declared declared)
{
    Element *element = &as->unit->element;
    const Space *home = declared.space ? declared.space : home_of(as, declared.name);
    const bool is_section = home && home->name == declared.name;
    if (declared.space)
        VECTOR_PUSH(as->pool, element->dictionary,
                    (DeckSymbol){home->kind == SPACE_EXTERNAL ? DECK_EXTERNAL : DECK_SECTION, home->position});
    else if (home && !is_section)
        VECTOR_PUSH(as->pool, element->dictionary, (DeckSymbol){DECK_ENTRY, (uint32_t)element->entries.count});
    if (!home || home->kind != SPACE_CONTROL || !declared.name->name.length || (is_section && !declared.space))
        return;
    const int32_t number = asmh_refresh(as, declared.name->symbol->value).number;
    VECTOR_PUSH(as->pool, element->entries, entry_of(declared.name, home, number));
}

static void finish_symbol(Assembler *as, const Name *name)
{
    Unit *unit = as->unit;
    const Symbol *symbol = name->symbol;
    const Value value = asmh_refresh(as, symbol->value);
    const Space *space = asmh_space_of(value);
    const bool is_own = symbol->item && !value.state && (!value.count || (space && space->kind != SPACE_EXTERNAL));
    const bool is_exported = name->is_entry || (space && space->kind == SPACE_CONTROL && space->name == name);
    if (name->name.id < unit->symbols.count) {
        ListedSymbol *listed = &unit->symbols.items[name->name.id];
        *listed = (ListedSymbol){name->name.text, NULL, int73_of(value.number), is_own, is_own && is_exported, {0, 0}};
        if (is_own) {
            listed->origin = line_place(symbol->item->statement->line);
            listed->text =
                space ? text_format(as->pool, " +%s", element_section_title(as->pool, &unit->element, space->position))
                      : "";
        }
    }
    if (is_own && !is_exported && unit->options->keeps_source)
        VECTOR_PUSH(as->pool, unit->element.source.labels, (LocalLabel){entry_of(name, space, value.number), 0});
}

void asmh_finish_symbols(Assembler *as)
{
    const UnitOptions *options = as->unit->options;
    as->cursor.is_quiet = true;
    for (size_t i = 0; i < as->declared.count; i++)
        export(as, as->declared.items[i]);
    for (size_t i = 0; i < as->names.all.count && (options->cross_references || options->keeps_source); i++) {
        const Name *name = (const Name *)as->names.all.items[i];
        if (name->symbol)
            finish_symbol(as, name);
        else if (i < as->unit->symbols.count)
            as->unit->symbols.items[i].name = name->name.text;
    }
}

void asmh_refuse_label(Assembler *as, Item *item)
{
    if (item->label)
        asmh_fault_at(as, site_of_label(as), FLAG_IMPROBABLE, "this statement takes no name, so %s is not defined",
                      item->label->name.text);
}

const Directive asmh_symbol_directives[] = {
    {"EQU", SYNTAX_ORDINARY, ROLE_EQUATE, 0, place_equate, assemble_equate, NULL},
    {"EXTRN", SYNTAX_ORDINARY, ROLE_EXTERNALS, false, place_externals, NULL, NULL},
    {"WXTRN", SYNTAX_ORDINARY, ROLE_EXTERNALS, true, place_externals, NULL, NULL},
    {"ENTRY", SYNTAX_ORDINARY, ROLE_NONE, 0, place_entries, assemble_entries, NULL},
    {0},
};
