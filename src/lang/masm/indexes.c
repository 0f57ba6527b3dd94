// Fills in a unit's indexes.
#include "lang/masm/indexes.h"

#include "lang/masm/run/skim.h"
#include "lang/masm/syntax/characters.h"
#include "unit/emit.h"

static Bytes word_at(const char *text)
{
    return (Bytes){text, (size_t)(holes_run_end(text, TAKES_WORD) - text)};
}

// False for a label that is no place to go to: a loop's counter, or the name of a PROC's parameters.
static bool kind_of(const Engine *engine, const Statement *statement, const Label *label, TagKind *kind)
{
    const Directive *directive = skim_directive(engine, statement);
    const Role role = directive ? directive->role : ROLE_NONE;
    *kind = TAG_LABEL;
    if (role == ROLE_DO || role == ROLE_REPEAT || role == ROLE_DELETE)
        return false;
    if (label->next)
        return true;
    if (role == ROLE_EQUATE || role == ROLE_FORM)
        *kind = role == ROLE_FORM ? TAG_FORM : TAG_VALUE;
    else if (role == ROLE_PROC || role == ROLE_FUNCTION || role == ROLE_NAME)
        *kind = TAG_PROC;
    return *kind != TAG_PROC || label->stars || role == ROLE_NAME;
}

static void tag_labels(Engine *engine)
{
    Walk walk = skim_walk(engine, engine->job.source, 0, (uint32_t)engine->job.source->lines.count);
    for (TagKind kind; skim_step(&walk);) {
        const Statement *statement = walk.statement;
        const bool is_faulty = statement->labels && statement->labels->kind == LABEL_FAULT;
        for (const Label *label = is_faulty ? NULL : statement->labels; label; label = label->next)
            if (label->name && !label->exprs && kind_of(engine, statement, label, &kind))
                unit_tag(engine->job.unit, word_at(statement->text + label->span.start), statement->line, kind);
    }
    skim_finish(&walk);
}

static bool spells(const Engine *engine, Bytes word, uint32_t id)
{
    const Name *name = names_lookup(&engine->ev.names, word);
    return name && name->id == id;
}

void index_tags(Engine *engine)
{
    Unit *unit = engine->job.unit;
    const ElementText *text = &engine->job.assembly->text;
    tag_labels(engine);
    for (size_t i = 0; i < unit->references.count && !text->is_patched; i++) {
        const Reference *reference = &unit->references.items[i];
        const size_t index = reference->line - text->before - 1;
        if (!reference->is_definition || index >= text->lines.count)
            continue;
        const Line *line = &text->lines.items[index];
        const char *const operation = skip_blanks(line->text + strcspn(line->text, " \t"));
        const Bytes operand = word_at(skip_blanks(word_at(operation).size + operation));
        if (!spells(engine, word_at(line->text), reference->symbol) && spells(engine, operand, reference->symbol))
            unit_tag(unit, operand, line, TAG_LABEL);
    }
}

static const Binding *outer_binding(const Name *name, Space space)
{
    const Binding *binding = name->bindings[space];
    while (binding && binding->level > LEVEL_MAIN)
        binding = binding->outer;
    return binding && binding->level != LEVEL_BUILT_IN ? binding : NULL;
}

static const char *describe_value(Pool *pool, Value value)
{
    enum { LONGEST_SHOWN = 20 };
    Buffer text = {.pool = pool};
    Item spare;
    const Parts parts = value_is_binary(value) ? binary_parts(value, &spare) : (Parts){0};
    if (value.kind == VALUE_STRING && value.string->length <= LONGEST_SHOWN) {
        buffer_char(&text, '\'');
        buffer_printable(&text, value.string->text, value.string->length, 0);
        buffer_char(&text, '\'');
    } else if (!value_is_binary(value)) {
        buffer_text(&text, strchr(value_description(value), ' ') + 1);
    }
    for (size_t i = 0; i < parts.count; i++) {
        buffer_text(&text, parts.items[i].negative ? " -" : " +");
        if (parts.items[i].symbol)
            buffer_text(&text, name_text(parts.items[i].symbol));
        else
            buffer_format(&text, "$(%u)", parts.items[i].counter);
    }
    return buffer_string(&text);
}

void index_values(Engine *engine)
{
    Unit *unit = engine->job.unit;
    for (size_t i = 0; i < unit->references.count; i++) {
        const Name *name = engine->ev.names.all.items[unit->references.items[i].symbol];
        ListedSymbol *symbol = &unit->symbols.items[name->id];
        const Binding *binding = outer_binding(name, SPACE_DATA);
        binding = binding ? binding : outer_binding(name, SPACE_CONTROL);
        if (binding && !symbol->name) {
            symbol->text = describe_value(&unit->pool, binding->value);
            symbol->has_number = value_is_binary(binding->value);
            symbol->number = symbol->has_number ? binary_absolute(binding->value) : int73_of(0);
            symbol->is_exported = binding->level == LEVEL_EXTERNAL;
            symbol->origin = binding->place;
        }
        symbol->name = name_text(name);
    }
}
