// Carries out the operation of a line or a line item, by what its operation field is (1.3.2).
#ifndef LANG_MASM_RUN_OPERATION_H
#define LANG_MASM_RUN_OPERATION_H

#include "lang/masm/run/call.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/library.h"
#include "lang/masm/run/step.h"

// For an operation field that needs more than a look in the dictionary, and for that of a line item.
void operation_perform_other(const Invocation *invocation);
// The same, once its first subfield has given `value`.
void operation_perform_value(Engine *engine, Statement *statement, const Label *label, Value value);
// What few statements have: a leveler, a page eject, a continuation or a microstring.
void operation_check_line_control(Engine *engine, const Statement *statement);
// Interprets the active statement, which is a line.
void operation_run(Engine *engine, Statement *statement);
// The operand fields that the statement has if `operation` is its operation, which may be void or data.
Operands operation_operands(Statement *statement, Value operation);

// The one dispatch: what carries out an operation of this value. It completes the invocation. A directive takes its
// operands and its label here, so that each need not.
static ALWAYS_INLINE Performer *operation_dispatch(Invocation *invocation, Value operation)
{
    switch (operation.kind) {
    case VALUE_INSTRUCTION:
        invocation->instruction = operation.instruction;
        return generate_instruction;
    case VALUE_DIRECTIVE:
        invocation->directive = operation.directive;
        invocation->operands =
            operands_first(operands_take(invocation->engine, invocation->statement, operation.directive->fields));
        if (!(operation.directive->traits & DIRECTIVE_TAKES_LABEL))
            labels_imply(invocation->engine, invocation->label);
        return operation.directive->perform;
    case VALUE_FORM:
        invocation->form = operation.form;
        return generate_form;
    case VALUE_ENTRY:
        invocation->entry = operation.entry;
        return value_is_function(operation) ? operation_perform_other : call_proc;
    default:
        return operation_perform_other;
    }
}

// Deals with the line control and all labels but the last, and finds what carries out the rest of a line.
static ALWAYS_INLINE Performer *operation_choose(Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const Statement *statement = invocation->statement;
    if (statement->has_line_control)
        operation_check_line_control(engine, statement);
    invocation->label = statement->labels ? labels_begin(engine, statement) : NULL;
    const Binding *binding = statement->name ? library_known_operation(engine, statement->name) : NULL;
    if (binding)
        return operation_dispatch(invocation, binding->value);
    const Expr *first = invocation->first = statement->operation.first;
    return first && first->kind != EXPR_CONDITIONAL && !expr_may_be_operation(first) ? generate_data_line
                                                                                     : operation_perform_other;
}

#endif
