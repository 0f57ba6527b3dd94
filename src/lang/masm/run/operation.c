// Finds out what an operation field means.
#include "lang/masm/run/operation.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/words/data.h"

static void flag_splice_fault(Engine *engine, const Statement *statement)
{
    if (!statement->splice->fault)
        return;
    eval_flag_fault(&engine->ev, statement->splice->fault);
    engine->job.active->is_muted = true;
}

void operands_note_extent(Engine *engine, const Statement *statement, uint32_t end)
{
    if (statement->splice) {
        Reader *reader = engine->job.frame->reader;
        reader->next = (uint32_t)(statement_last_line(statement, end) - reader->passage->lines.items) + 1;
        eval_charge(&engine->ev, statement->splice->length);
        flag_splice_fault(engine, statement);
        if (engine->ev.pass.reports)
            slips_check_continuation(engine, statement, end);
    }
    if (engine->report.follows_samples && !statement->depth)
        record_expansion(&engine->report, statement);
}

static void perform_nothing(Engine *engine, Statement *statement, const Label *label)
{
    operands_take(engine, statement, statement->operation.first ? ALL_FIELDS : 0);
    if (statement->line->traits & LINE_CARD && card_starts_at(statement->line))
        engine->obey_card(engine, statement);
    if (label && engine->ev.modes.is_foreign && engine->ev.pass.reports)
        slips_check_lone_label(engine, statement, label);
    if (label && engine->report.is_recording)
        record_address(&engine->report, false);
    labels_imply(engine, label);
}

static void perform_unknown(Engine *engine, Statement *statement, const Label *label, const Expr *name)
{
    if (skim_continues_comment(engine, statement))
        return;
    operands_take(engine, statement, ALL_FIELDS);
    labels_imply(engine, label);
    flags_unknown_operation(&engine->report, name);
    counters_gap(&engine->emitter, 1, name->span);
}

// The value is control information, and no function.
static void perform_control(Engine *engine, Statement *statement, const Label *label, Value operation)
{
    Invocation invocation = {engine, &engine->ev, statement, .label = label};
    if (statement->depth && operation.kind == VALUE_DIRECTIVE && !(operation.directive->traits & DIRECTIVE_IN_ITEM))
        eval_flag(&engine->ev, FLAG_OPERATION, statement->operation.first->span,
                  "%s cannot be the operation of a line item", operation.directive->name);
    else
        operation_dispatch(&invocation, operation)(&invocation);
}

void operation_perform_value(Engine *engine, Statement *statement, const Label *label, Value value)
{
    if (value_is_function(value)) {
        perform_nothing(engine, statement, label);
        eval_flag(&engine->ev, FLAG_OPERATION, statement->operation.first->span, "expected an operation, but found %s",
                  value_description(value));
    } else if (value_is_control(value)) {
        perform_control(engine, statement, label, value);
    } else {
        operands_take(engine, statement, 0);
        labels_imply(engine, label);
        if (engine->ev.pass.reports)
            slips_check_data(engine, statement);
        generate_data(engine, value, statement->operation.first, statement->operation.count);
    }
}

static OUT_OF_LINE void perform_computed(Engine *engine, Statement *statement, const Label *label, const Expr *first)
{
    if (first->kind == EXPR_NAME) {
        const Binding *binding = library_find_operation(engine, first->name);
        if (binding && !value_is_function(binding->value)) {
            perform_control(engine, statement, label, binding->value);
            return;
        }
        if (!binding && !eval_visible(&engine->ev, first->name, false)) {
            perform_unknown(engine, statement, label, first);
            return;
        }
    }
    operation_perform_value(engine, statement, label, evaluate_subfield(engine, first, USE_SUBFIELD));
}

void operation_run(Engine *engine, Statement *statement)
{
    Invocation invocation = {engine, &engine->ev, statement, .operands = NULL};
    operation_choose (&invocation)(&invocation);
}

Operands operation_operands(Statement *statement, Value operation)
{
    const Expr *first = statement->operation.first;
    const Sample *sample =
        operation.kind == VALUE_ENTRY && !value_is_function(operation) ? operation.entry->sample : NULL;
    if (operation.kind == VALUE_DIRECTIVE)
        return statement_operands(statement, operation.directive->fields);
    if (operation.kind == VALUE_INSTRUCTION || operation.kind == VALUE_FORM)
        return statement_operands(statement, 1);
    if (sample)
        return (sample->kind == SAMPLE_MACRO ? statement_texts : statement_operands)(statement, sample->most_fields);
    const bool may_be_operation =
        first && (first->kind == EXPR_NAME || first->kind == EXPR_SUFFIXED || first->kind == EXPR_APPLIED ||
                  first->kind == EXPR_CONDITIONAL || first->kind == EXPR_FAULT);
    return statement_operands(statement, may_be_operation ? ALL_FIELDS : 0);
}

void operation_perform_other(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Label *label = invocation->label;
    const Expr *first = statement->operation.first;
    if (first && first->kind == EXPR_CONDITIONAL)
        first = evaluate_choice(engine, first);
    if (!first)
        perform_nothing(engine, statement, label);
    else if (expr_may_be_operation(first))
        perform_computed(engine, statement, label, first);
    else
        generate_data_line(&(Invocation){engine, &engine->ev, statement, .label = label, .first = first});
}

void operation_check_line_control(Engine *engine, const Statement *statement)
{
    if (statement->splice)
        flag_splice_fault(engine, statement);
    if (statement->splice && statement->splice->starts_with_semicolon)
        eval_flag(&engine->ev, FLAG_IMPROBABLE, (Span){0, 0},
                  "the line before this one starts with a semicolon, which continues it here; a comment starts "
                  "with a period and a blank");
    if (statement->leveler && statement->leveler != engine->openings.count - engine->job.frame->first_opening)
        eval_flag(&engine->ev, FLAG_LEVEL, (Span){0, 1},
                  "the leveler %%%u: matches no level at which this line was picked up", (unsigned)statement->leveler);
    if (statement->ejects && engine->report.is_recording)
        record_note(&engine->report, (Note){.kind = NOTE_NEW_PAGE});
}
