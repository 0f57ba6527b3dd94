// What is built into the dictionary, and what the directives share.
#include "lang/masm/directives/directives.h"

#include "lang/masm/run/library.h"
#include "target/u1100/instructions.h"

static const Directive *const tables[] = {flow_directives, loop_directives,      definition_directives, data_directives,
                                          mode_directives, collector_directives, listing_directives};

static Binding *install(Engine *engine, const char *name, Value value)
{
    Binding *binding =
        dict_bind(&engine->ev.dict, names_intern_text(&engine->ev.names, name), SPACE_CONTROL, LEVEL_BUILT_IN);
    dict_assign(&engine->ev.dict, binding, value);
    binding->needs_search = engine->job.settings->searches_first && name[0] != '$';
    return binding;
}

static Value directive_value(const Directive *directive)
{
    return (Value){.kind = VALUE_DIRECTIVE, .directive = directive};
}

static bool is_known_to_asm(const char *name)
{
    return text_has_word("EQU EQUF RES FORM END LIT INFO DO LIST UNLIST WRD CHAR NEG PROC NAME GO FUNC DEF ASCII",
                         name);
}

// ASM lacks most of MASM's directives, so its libraries may use their names. They serve where no library does.
static void install_unclaimed(Engine *engine)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->perform; row++)
            if (!(row->traits & DIRECTIVE_EXTENSION) && !is_known_to_asm(row->name + 1) &&
                !library_has(engine, names_intern_text(&engine->ev.names, row->name + 1)))
                install(engine, row->name + 1, directive_value(row));
}

void directives_install(Engine *engine)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Directive *row = tables[i]; row->perform; row++) {
            install(engine, row->name, directive_value(row))->is_extension = row->traits & DIRECTIVE_EXTENSION;
            if (!(row->traits & DIRECTIVE_EXTENSION) && (!engine->ev.is_asm || is_known_to_asm(row->name + 1)))
                install(engine, row->name + 1, directive_value(row));
        }
    }
    install(engine, "ON", directive_value(directive_named("$IF")));
    install(engine, "OFF", directive_value(directive_named("$ENDF")));
    install(engine, "FIELDATA", directive_value(directive_named("$FDATA")));
    install(engine, "I$", (Value){.kind = VALUE_FORM, .form = engine->ev.instruction_form});
    for (const Instruction *row = instruction_table; row < instruction_table + instruction_count; row++)
        install(engine, row->mnemonic, (Value){.kind = VALUE_INSTRUCTION, .instruction = row});
    for (size_t i = 0; i < GENERIC_INSTRUCTIONS && engine->ev.is_asm; i++)
        install(engine, generic_instructions_of_asm[i].mnemonic,
                (Value){.kind = VALUE_INSTRUCTION, .instruction = &generic_instructions_of_asm[i]});
    for (size_t i = 0; replaceable_mnemonics[i][0]; i++)
        names_intern_text(&engine->ev.names, replaceable_mnemonics[i])->bindings[SPACE_CONTROL]->needs_search = true;
    if (engine->ev.is_asm)
        install_unclaimed(engine);
}

const Directive *directive_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->perform; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    return NULL;
}

Role directive_role_of(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->perform; row++)
            if (strcmp(row->name + (*name != '$'), name) == 0)
                return row->role;
    return ROLE_NONE;
}

const Directive *directive_of_later_assemblers(const char *name)
{
    char whole[NAME_LENGTH + 2] = "$";
    if (!text_has_word("BASIC EXTEND BRIEF RESUME SETMIN HDG", name))
        return NULL;
    memcpy(whole + 1, name, strlen(name) + 1);
    return directive_named(whole);
}

void directive_ignore(const Invocation *invocation, const Expr *extra)
{
    const Engine *engine = invocation->engine;
    const uint32_t piece = engine->job.reading;
    // Sources for ASM, and the PROC elements of program files, list further values after an EQU as a matter of course.
    const bool is_usual =
        invocation->ev->is_asm || (piece && engine->symbols.elements.items[piece - 1].file->is_stored);
    if (extra && !is_usual)
        eval_flag(invocation->ev, FLAG_IMPROBABLE, extra->span,
                  "%s takes no more operands, so this subfield is ignored", invocation->directive->name);
}

bool directive_number(const Invocation *invocation, const Expr *expr, const char *what, Range range, int64_t *number)
{
    const Value value = expr ? evaluate_absolute(invocation->engine, expr, USE_SUBFIELD) : value_void();
    if (value_is_bare(value) && value.number && value.number >= range.least && value.number <= range.most) {
        *number = value.number;
        return true;
    }
    if (invocation->ev->taint & MARK_FAULTY && value.kind == VALUE_INTEGER && value.number == 0)
        return false;
    return value.kind == VALUE_VOID || convert_in_range(invocation->ev, value, expr->span, what, range, number);
}

bool directive_has_label(const Invocation *invocation)
{
    if (!invocation->label)
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation),
                  "expected a label for %s, starting in column 1", invocation->directive->name);
    return invocation->label != NULL;
}

const Label *directive_simple_label(const Invocation *invocation)
{
    const Label *label = invocation->label;
    if (!label || !label->exprs)
        return label;
    eval_flag(invocation->ev, FLAG_ERROR, label->span, "the label of %s may not have selectors",
              invocation->directive->name);
    return NULL;
}

bool directive_add_any_field(const Invocation *invocation, Form *form, const Expr *size)
{
    const Value value = evaluate_parameter(invocation->engine, size);
    int64_t width = value.number;
    const bool is_plain = value_is_bare(value) && width >= 0 && width <= INT73_BITS;
    if (!is_plain &&
        !convert_in_range(invocation->ev, value, size->span, "the size of a field", (Range){0, INT73_BITS}, &width))
        return false;
    if (form_add_field(form, width, value.marks & MARK_FLAG))
        return true;
    if (form->width + width > INT73_BITS)
        eval_flag(invocation->ev, FLAG_TRUNCATION, size->span, "a form may have 72 bits, but this field takes it to %d",
                  form->width + (int)width);
    else if (width > 0)
        eval_flag(invocation->ev, FLAG_TRUNCATION, size->span, "a form may have 72 fields, but this is one more");
    return false;
}
