// What is built into the dictionary, and what the directives share.
#include "asm/directives.h"

#include "machine/instructions.h"

static const Directive *const tables[] = {flow_directives, loop_directives,      definition_directives, data_directives,
                                          mode_directives, collector_directives, listing_directives};

static Binding *install(Assembler *as, const char *name, Value value)
{
    Binding *binding = dict_bind(&as->ev.dict, names_intern_text(&as->ev.names, name), SPACE_CONTROL, LEVEL_BUILT_IN);
    dict_assign(&as->ev.dict, binding, value);
    binding->needs_search = as->settings->searches_first && name[0] != '$';
    return binding;
}

static Value directive_value(const Directive *directive)
{
    return (Value){.kind = VALUE_DIRECTIVE, .directive = directive};
}

void directives_install(Assembler *as)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Directive *row = tables[i]; row->perform; row++) {
            install(as, row->name, directive_value(row))->is_extension = row->traits & DIRECTIVE_EXTENSION;
            if (!(row->traits & DIRECTIVE_EXTENSION))
                install(as, row->name + 1, directive_value(row));
        }
    }
    install(as, "ON", directive_value(directive_named("$IF")));
    install(as, "OFF", directive_value(directive_named("$ENDF")));
    install(as, "FIELDATA", directive_value(directive_named("$FDATA")));
    install(as, "I$", (Value){.kind = VALUE_FORM, .form = as->ev.instruction_form});
    for (const Instruction *row = instruction_table; row < instruction_table + instruction_count; row++)
        install(as, row->mnemonic, (Value){.kind = VALUE_INSTRUCTION, .instruction = row});
    for (size_t i = 0; replaceable_mnemonics[i][0]; i++)
        names_intern_text(&as->ev.names, replaceable_mnemonics[i])->bindings[SPACE_CONTROL]->needs_search = true;
}

const Directive *directive_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->perform; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    return NULL;
}

void directive_ignore(const Invocation *invocation, const Expr *extra)
{
    if (extra)
        eval_flag(invocation->ev, FLAG_IMPROBABLE, extra->span,
                  "%s takes no more operands, so this subfield is ignored", invocation->directive->name);
}

const Expr *directive_operand(const Invocation *invocation)
{
    static const Expr nothing = {.kind = EXPR_VOID};
    const Expr *first = operands_first(invocation->operands);
    if (first && first->next)
        directive_ignore(invocation, first->next);
    return first ? first : &nothing;
}

bool directive_number(const Invocation *invocation, const Expr *expr, const char *what, Range range, int64_t *number)
{
    const Value value = expr ? eval_absolute_operand(invocation->ev, expr, USE_SUBFIELD) : value_void();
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
