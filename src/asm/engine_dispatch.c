// Carries out one statement, by what its operation field is (1.3.2).
#include "asm/engine.h"

#include "asm/call.h"
#include "asm/directives.h"
#include "asm/flags.h"
#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/library.h"
#include "asm/record.h"
#include "asm/skim.h"

static void flag_splice_fault(Assembler *as, const Statement *statement)
{
    if (!statement->splice->fault)
        return;
    eval_flag_fault(&as->ev, statement->splice->fault);
    as->active->is_muted = true;
}

static OUT_OF_LINE void take_lines(Assembler *as, const Statement *statement, uint32_t end)
{
    Reader *reader = as->frame->reader;
    reader->next = (uint32_t)(statement_last_line(statement, end) - reader->passage->lines.items) + 1;
    eval_charge(&as->ev, statement->splice->length);
    flag_splice_fault(as, statement);
}

static ALWAYS_INLINE Operands take_operands(Assembler *as, Statement *statement, uint32_t most, bool as_text)
{
    const Operands operands =
        as_text ? statement_scan_operands(statement, most, true) : statement_operands(statement, most);
    if (statement->splice)
        take_lines(as, statement, operands.end);
    if (as->is_recording && as->settings->expands && !statement->depth)
        record_expansion(as, statement);
    return operands;
}

Operands engine_operands(Assembler *as, Statement *statement, uint32_t most, bool as_text)
{
    return take_operands(as, statement, most, as_text);
}

static OUT_OF_LINE void perform_nothing(Assembler *as, Statement *statement, const Label *label)
{
    take_operands(as, statement, statement->operation.first ? ALL_FIELDS : 0, false);
    if (label && as->is_recording)
        record_address(as, false);
    labels_imply(as, label);
}

static OUT_OF_LINE void perform_unknown(Assembler *as, Statement *statement, const Label *label, const Expr *name)
{
    if (skim_continues_comment(as, statement))
        return;
    take_operands(as, statement, ALL_FIELDS, false);
    labels_imply(as, label);
    flags_unknown_operation(as, name);
    generate_gap(as, 1, name->span);
}

static ALWAYS_INLINE void perform_directive(Assembler *as, Statement *statement, const Label *label,
                                            const Directive *directive)
{
    if (statement->depth && !(directive->traits & DIRECTIVE_IN_ITEM)) {
        eval_flag(&as->ev, FLAG_OPERATION, statement->operation.first->span,
                  "%s cannot be the operation of a line item", directive->name);
        return;
    }
    const Invocation invocation = {as,    &as->ev,  statement, take_operands(as, statement, directive->fields, false),
                                   label, directive};
    if (!(directive->traits & DIRECTIVE_TAKES_LABEL))
        labels_imply(as, label);
    directive->perform(&invocation);
}

static ALWAYS_INLINE void perform_control(Assembler *as, Statement *statement, const Label *label, Value operation)
{
    if (operation.kind == VALUE_DIRECTIVE) {
        perform_directive(as, statement, label, operation.directive);
    } else if (operation.kind == VALUE_ENTRY) {
        call_proc(as, operation.entry, statement, label, NULL);
    } else if (operation.kind == VALUE_INSTRUCTION && engine_may_skip_operands(as, statement) &&
               as->ev.modes.word_size == WORD_BITS) {
        labels_imply(as, label);
        generate_gap(as, 1, statement->operation.span);
    } else {
        const Operands operands = take_operands(as, statement, 1, false);
        labels_imply(as, label);
        if (operation.kind == VALUE_INSTRUCTION)
            generate_instruction(as, operation.instruction, statement, operands_first(operands));
        else
            generate_form(as, operation.form, operands_first(operands), statement->operation.span);
    }
}

void engine_perform_value(Assembler *as, Statement *statement, const Label *label, Value value)
{
    if (value_is_function(value)) {
        perform_nothing(as, statement, label);
        eval_flag(&as->ev, FLAG_OPERATION, statement->operation.first->span, "expected an operation, but found %s",
                  value_description(value));
    } else if (value_is_control(value)) {
        perform_control(as, statement, label, value);
    } else {
        take_operands(as, statement, 0, false);
        labels_imply(as, label);
        generate_data(as, value, statement->operation.first, statement->operation.count);
    }
}

static bool is_surely_data(const Expr *expr)
{
    return expr->kind != EXPR_NAME && expr->kind != EXPR_SUFFIXED && expr->kind != EXPR_CONTROL &&
           expr->kind != EXPR_FLAGGED;
}

static ALWAYS_INLINE void perform(Assembler *as, Statement *statement, const Label *label)
{
    const Expr *first = statement->operation.first;
    if (first && first->kind == EXPR_CONDITIONAL)
        first = eval_choose(&as->ev, first);
    if (!first) {
        perform_nothing(as, statement, label);
        return;
    }
    if (first->kind == EXPR_NAME) {
        const Binding *binding = library_find_operation(as, first->name);
        if (binding && !(first->name->may_be_function && value_is_function(binding->value))) {
            perform_control(as, statement, label, heap_pinned(&as->ev.heap, binding->value));
            return;
        }
        if (!binding && !eval_visible(&as->ev, first->name, false)) {
            perform_unknown(as, statement, label, first);
            return;
        }
    }
    if (is_surely_data(first)) { // so the label comes first, and the operand may refer to it
        take_operands(as, statement, 0, false);
        labels_imply(as, label);
        generate_data(as, eval_subfield(&as->ev, first, USE_SUBFIELD), statement->operation.first,
                      statement->operation.count);
    } else {
        engine_perform_value(as, statement, label, eval_subfield(&as->ev, first, USE_SUBFIELD));
    }
}

void engine_perform(Assembler *as, Statement *statement, const Label *label)
{
    perform(as, statement, label);
}

// What few statements have: a leveler, a page eject, a continuation or a microstring.
static OUT_OF_LINE void check_line_control(Assembler *as, const Statement *statement)
{
    if (statement->splice)
        flag_splice_fault(as, statement);
    if (statement->splice && statement->splice->starts_with_semicolon)
        eval_flag(&as->ev, FLAG_IMPROBABLE, (Span){0, 0},
                  "the line before this one starts with a semicolon, which continues it here; a comment starts "
                  "with a period and a blank");
    if (statement->leveler && statement->leveler != as->openings.count - as->frame->first_opening)
        eval_flag(&as->ev, FLAG_LEVEL, (Span){0, 1},
                  "the leveler %%%u: matches no level at which this line was picked up", (unsigned)statement->leveler);
    if (statement->ejects && as->is_recording)
        record_note(as, (Note){.kind = NOTE_NEW_PAGE});
}

void engine_interpret(Assembler *as, Statement *statement)
{
    if (statement->splice || statement->leveler || statement->ejects)
        check_line_control(as, statement);
    perform(as, statement, statement->labels ? labels_begin(as, statement) : NULL);
}
