// Carries out the operation of a line or a line item, by what its operation field is (1.3.2).
#ifndef LANG_MASM_RUN_OPERATION_H
#define LANG_MASM_RUN_OPERATION_H

#include "lang/masm/run/call.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/library.h"

// For a line item, and for an operation field that needs more than a look in the dictionary.
void operation_perform_other(Engine *engine, Statement *statement, const Label *label);
// The same, once its first subfield has given `value`.
void operation_perform_value(Engine *engine, Statement *statement, const Label *label, Value value);
// What few statements have: a leveler, a page eject, a continuation or a microstring.
void operation_check_line_control(Engine *engine, const Statement *statement);

static inline void operation_perform_directive(Engine *engine, Statement *statement, const Label *label,
                                               const Directive *directive)
{
    const Invocation invocation = {engine,    &engine->ev,
                                   statement, operands_first(operands_take(engine, statement, directive->fields)),
                                   label,     {directive}};
    if (label && !(directive->traits & DIRECTIVE_TAKES_LABEL))
        labels_imply(engine, label);
    directive->perform(&invocation);
}

// Interprets the active statement, which is a line.
static ALWAYS_INLINE void operation_interpret(Engine *engine, Statement *statement)
{
    if (statement->has_line_control)
        operation_check_line_control(engine, statement);
    const Label *label = statement->labels ? labels_begin(engine, statement) : NULL;
    const Binding *binding = statement->name ? library_known_operation(engine, statement->name) : NULL;
    const ValueKind kind = binding ? binding->value.kind : VALUE_VOID;
    if (kind == VALUE_INSTRUCTION)
        generate_instruction(engine, statement, label, binding->value.instruction);
    else if (kind == VALUE_DIRECTIVE)
        operation_perform_directive(engine, statement, label, binding->value.directive);
    else if (kind == VALUE_ENTRY && !statement->name->may_be_function)
        call_proc(engine, statement, label, binding->value.entry);
    else if (kind == VALUE_FORM)
        generate_form(engine, statement, label, binding->value.form);
    else
        operation_perform_other(engine, statement, label);
}

#endif
