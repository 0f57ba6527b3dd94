// Instructions, forms, data words and line items, from their operand fields.
#include "lang/masm/run/generate.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/idle.h"
#include "lang/masm/run/operation.h"
#include "lang/masm/words/data.h"
#include "lang/masm/words/instruction.h"
#include "lang/masm/words/pools.h"

void generate_idle(Engine *engine, const Statement *statement, const Label *label, const Form *form)
{
    labels_imply(engine, label);
    counters_pass(&engine->emitter, datum_words_of_form(&engine->ev, form), statement->operation.span);
}

// From the operand at `first` up to j.
static ALWAYS_INLINE void evaluate_operands(Engine *engine, const Expr *expr, Operand operands[static OPERANDS],
                                            OperandPlace first)
{
    for (Operand *operand = &operands[first]; expr; expr = expr->next, operand++) {
        if (operand == &operands[OPERAND_J + 1]) {
            eval_flag(&engine->ev, FLAG_IMPROBABLE, expr->span, "the operands are %su,x,j, so this subfield is ignored",
                      first == OPERAND_A ? "a," : "");
            return;
        }
        evaluate_operand(engine, expr, operand);
    }
}

static inline void clear_operand(Operand *operand)
{
    static const Value zero = {.kind = VALUE_INTEGER};
    memcpy(&operand->value, &zero, sizeof zero);
}

// An x or a j that is left out needs no place.
static inline void clear_operands(Operand operands[static OPERANDS], Span span)
{
    clear_operand(&operands[OPERAND_A]);
    clear_operand(&operands[OPERAND_U]);
    clear_operand(&operands[OPERAND_X]);
    clear_operand(&operands[OPERAND_J]);
    clear_operand(&operands[OPERAND_MNEMONIC_J]);
    operands[OPERAND_A].span = operands[OPERAND_U].span = span;
}

void generate_encoded_instruction(Engine *engine, Statement *statement, const Label *label,
                                  const Instruction *instruction)
{
    const Expr *first = operands_take_field(engine, statement), *mnemonic = statement->operation.first;
    Operand operands[OPERANDS];
    labels_imply(engine, label);
    clear_operands(operands, mnemonic->span);
    if (mnemonic->next) {
        evaluate_operand(engine, mnemonic->next, &operands[OPERAND_MNEMONIC_J]);
        if (mnemonic->next->next)
            eval_flag(&engine->ev, FLAG_IMPROBABLE, mnemonic->next->next->span,
                      "only j may follow the mnemonic, so this subfield is ignored");
    }
    evaluate_operands(engine, first, operands, instruction_has_fixed_a(instruction) ? OPERAND_U : OPERAND_A);
    if (engine->has_two_modes) {
        instruction_generate_in_mode(&engine->emitter, instruction, operands, &statement->operation);
        return;
    }
    if (instruction_generate_small(&engine->emitter, &engine->ev, instruction, operands))
        return;
    if (counters_only_count(&engine->emitter, &engine->ev))
        generate_idle(engine, statement, NULL, engine->ev.instruction_form);
    else
        instruction_generate_any(&engine->emitter, instruction, operands, &statement->operation);
}

void generate_unjudged_instruction(Engine *engine, Statement *statement, const Label *label,
                                   const Instruction *instruction)
{
    if (idle_operands(statement))
        generate_idle_word(engine, statement, label);
    else
        generate_encoded_instruction(engine, statement, label, instruction);
}

// In extended mode a base register follows u, x and j.
Value generate_field_value(Engine *engine, const Expr *operands)
{
    Operand values[OPERANDS], base = {value_integer(0), {0, 0}};
    const Expr *fourth = engine->ev.modes.is_extended ? expr_next(expr_next(expr_next(operands))) : NULL;
    clear_operands(values, engine->job.active->statement->operation.span);
    if (!fourth) {
        evaluate_operands(engine, operands, values, OPERAND_U);
        return instruction_field_value(&engine->emitter, values, NULL);
    }
    for (OperandPlace place = OPERAND_U; place <= OPERAND_J; place++, operands = operands->next)
        evaluate_operand(engine, operands, &values[place]);
    evaluate_operand(engine, fourth, &base);
    return instruction_field_value(&engine->emitter, values, &base);
}

void generate_form(Engine *engine, Statement *statement, const Label *label, const Form *form)
{
    if (idle_is_possible(engine) && idle_operands(statement)) {
        generate_idle(engine, statement, label, form);
        return;
    }
    const Expr *expr = operands_take_field(engine, statement);
    const ArenaMark mark = engine->stack.top;
    Operand *const operands = arena_alloc(&engine->stack, form->count * sizeof *operands);
    labels_imply(engine, label);
    for (Operand *operand = operands, *const end = operands + form->count; operand < end;
         operand++, expr = expr_next(expr)) {
        if (expr)
            evaluate_operand(engine, expr, operand);
        else
            *operand = (Operand){value_integer(0), statement->operation.span};
    }
    if (expr)
        eval_flag(&engine->ev, FLAG_ERROR, expr->span, "the form has %u field%s, so this value has none to go to",
                  form->count, text_plural(form->count));
    data_generate_form(&engine->emitter, form, operands, statement->operation.span);
    arena_release(&engine->stack, &mark);
}

static void generate_equal_fields(Engine *engine, Value value, const Expr *first, uint32_t count)
{
    const unsigned size = engine->ev.modes.word_size;
    if (size % count) {
        eval_flag(&engine->ev, FLAG_ERROR, first->span, "the %u-bit word cannot be divided into %u equal fields", size,
                  (unsigned)count);
        counters_gap(&engine->emitter, 1, first->span);
        return;
    }
    const ArenaMark mark = engine->stack.top;
    Operand *const operands = arena_alloc(&engine->stack, count * sizeof *operands), *operand = operands;
    *operand = (Operand){value, first->span};
    for (const Expr *expr = first->next; expr; expr = expr->next)
        evaluate_operand(engine, expr, ++operand);
    data_generate_fields(&engine->emitter, operands, count);
    arena_release(&engine->stack, &mark);
}

static inline void generate_values(Engine *engine, Value value, const Expr *first, uint32_t count)
{
    if (count > 1)
        generate_equal_fields(engine, value, first, count);
    else
        data_generate(&engine->emitter, value, first->span);
}

void generate_data(Engine *engine, Value value, const Expr *first, uint32_t count)
{
    generate_values(engine, value, first, count);
}

void generate_data_line(Engine *engine, Statement *statement, const Label *label, const Expr *first)
{
    operands_take(engine, statement, 0);
    labels_imply(engine, label);
    if (label && engine->ev.pass.reports)
        slips_check_data(engine, statement);
    generate_values(engine, evaluate_subfield(engine, first, USE_SUBFIELD), statement->operation.first,
                    statement->operation.count);
}

// An operation that a line item gives no operand fields.
static void perform_bare_operation(Engine *engine, const Expr *group, Value operation)
{
    const Statement *outer = engine->job.active->statement;
    FieldList none = {.most = 0};
    Statement item;
    statement_start(&item, outer->line, outer->text, NULL, NULL);
    statement_set_operation(&item, (Field){group->group.first, expr_count(group->group.first), group->span, NULL});
    item.depth = 1;
    item.is_complete = true;
    item.texts = &none;
    operation_perform_value(engine, &item, NULL, operation);
}

static void perform_item(Engine *engine, const Expr *group, const Value *first)
{
    if (group->group.line) {
        operation_perform_other(engine, group->group.line, NULL);
        return;
    }
    Value value = first ? *first : evaluate_subfield(engine, group->group.first, USE_EITHER);
    if (value.kind == VALUE_VOID)
        value = value_integer(0);
    if (value.kind == VALUE_STRING && value.string->length == 0)
        value = value_marked(string_value(string_blanks(&engine->ev.heap, eval_current_set(&engine->ev), 1)),
                             value.marks & MARKS_JUSTIFICATION);
    if (value.kind == VALUE_STRING && !engine->ev.modes.is_foreign && !(value.marks & MARKS_JUSTIFICATION) &&
        (size_t)value.string->length * value.string->frame <= (size_t)engine->ev.modes.word_size * 2)
        value = value_marked(value, MARK_RIGHT);
    if (value_is_control(value))
        perform_bare_operation(engine, group, value);
    else
        generate_data(engine, value, group->group.first, expr_count(group->group.first));
}

Value generate_line_item(Engine *engine, const Expr *group, const Value *first, int pool)
{
    Evaluator *ev = &engine->ev;
    if (pool != NO_POOL && first && !value_is_control(*first) && !group->group.first->next &&
        counters_only_count(&engine->emitter, &engine->ev))
        return value_integer(0); // as every literal is in a summary pass
    const size_t items = ev->items.count, errors = engine->job.unit->diagnostics.errors;
    const unsigned taint = ev->taint;
    const uint8_t word_size = ev->modes.word_size;
    Capture capture = {ev->modes.counter, engine->emitter.captured.count, 0};
    const Blocking blocking = counters_block(&engine->emitter, &capture);
    eval_descend(ev, group->span); // as a subassembly, beside its parentheses
    perform_item(engine, group, first);
    ev->depth--;
    counters_unblock(&engine->emitter, &blocking);
    ev->taint |= taint | (engine->job.unit->diagnostics.errors > errors ? MARK_FAULTY : 0);
    if (ev->modes.word_size != word_size) {
        eval_flag(ev, FLAG_ERROR, group->span, "a line item may not change the word size");
        engine->emitter.captured.count = capture.first;
    }
    if (engine->emitter.captured.count == capture.first) {
        eval_flag(ev, FLAG_IMPROBABLE, group->span, "the line item generates no word, so it counts as a word of 0");
        VECTOR_PUSH(ev->pool, engine->emitter.captured, datum_new(&engine->emitter, NULL, 1));
    }
    const Value value = pool == NO_POOL ? pools_item_value(&engine->emitter, capture.first, group->span)
                                        : pools_enter(&engine->emitter, (unsigned)pool, capture.first, group->span);
    engine->emitter.captured.count = capture.first;
    ev->items.count = items;
    return value;
}
