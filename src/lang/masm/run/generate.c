// Instructions, forms, data words and line items, from their operand fields.
#include "lang/masm/run/generate.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/operation.h"
#include "lang/masm/run/quiet.h"
#include "lang/masm/words/data.h"
#include "lang/masm/words/instruction.h"
#include "lang/masm/words/pools.h"

// For an instruction or a form whose operands are quiet.
static inline void pass_words(const Invocation *invocation, const Form *form)
{
    labels_imply(invocation->engine, invocation->label);
    counters_pass(&invocation->engine->emitter, datum_words_of_form(invocation->ev, form),
                  invocation->statement->operation.span);
}

static OUT_OF_LINE void ignore_operand(Engine *engine, const Expr *expr, bool has_a)
{
    eval_flag(&engine->ev, FLAG_IMPROBABLE, expr->span, "the operands are %su,x,j, so this subfield is ignored",
              has_a ? "a," : "");
}

// Makes every operand wait, as 0.
static void hold_all(Encoding *encoding, Span span)
{
    for (OperandPlace place = OPERAND_A; place < OPERANDS; place++)
        instruction_hold(encoding, place, value_integer(0), span);
}

// Returns the next subfield.
static ALWAYS_INLINE const Expr *take_operand(Engine *engine, Encoding *encoding, OperandPlace place, const Expr *expr,
                                              bool is_late)
{
    const Value value = evaluate_parameter(engine, expr);
    (is_late ? instruction_hold : instruction_take)(encoding, place, value, expr->span);
    return expr->next;
}

// u, x and j. Returns the subfield after those.
static ALWAYS_INLINE const Expr *take_address(Engine *engine, Encoding *encoding, const Expr *expr, bool is_late)
{
    if (!expr || !(expr = take_operand(engine, encoding, OPERAND_U, expr, is_late)) ||
        !(expr = take_operand(engine, encoding, OPERAND_X, expr, is_late)))
        return NULL;
    return take_operand(engine, encoding, OPERAND_J, expr, is_late);
}

// With `is_late` the operands wait until the instruction is known.
static ALWAYS_INLINE void encode(const Invocation *invocation, bool is_late)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Expr *expr = operands_take_field(engine, statement), *const mnemonic = statement->operation.first;
    Operand operands[OPERANDS];
    labels_imply(engine, invocation->label);
    Encoding encoding = instruction_begin(invocation->instruction, operands, mnemonic->span);
    if (is_late)
        hold_all(&encoding, mnemonic->span);
    if (mnemonic->next && take_operand(engine, &encoding, OPERAND_MNEMONIC_J, mnemonic->next, is_late))
        eval_flag(&engine->ev, FLAG_IMPROBABLE, mnemonic->next->next->span,
                  "only j may follow the mnemonic, so this subfield is ignored");
    const bool has_a = !instruction_has_fixed_a(encoding.instruction);
    if (!has_a)
        encoding.code = instruction_fixed_code(encoding.instruction);
    else if (expr)
        expr = take_operand(engine, &encoding, OPERAND_A, expr, is_late);
    else
        instruction_hold(&encoding, OPERAND_A, value_integer(0), mnemonic->span);
    if ((expr = take_address(engine, &encoding, expr, is_late)))
        ignore_operand(engine, expr, !instruction_has_fixed_a(encoding.instruction));
    if (is_late)
        instruction_generate_late(&engine->emitter, &encoding, &statement->operation);
    else
        instruction_generate(&engine->emitter, &encoding, NULL, &statement->operation);
}

static OUT_OF_LINE void encode_late(const Invocation *invocation)
{
    encode(invocation, true);
}

static OUT_OF_LINE void encode_instruction(const Invocation *invocation)
{
    enum { BYTE_INSTRUCTIONS = 033 };
    if (invocation->engine->has_two_modes || invocation->instruction->f == BYTE_INSTRUCTIONS)
        encode_late(invocation);
    else
        encode(invocation, false);
}

static OUT_OF_LINE void count_instruction(const Invocation *invocation)
{
    if (quiet_operands(invocation->engine, invocation->statement))
        pass_words(invocation, invocation->ev->instruction_form);
    else
        encode_instruction(invocation);
}

// A step that was kept may run again after $FOREIGN has hidden the 1100's instructions.
static bool is_hidden(const Invocation *invocation)
{
    const Name *name = invocation->statement->name;
    const Binding *binding = name ? name->bindings[SPACE_CONTROL] : NULL;
    return binding && binding->level == LEVEL_BUILT_IN && binding->value.instruction == invocation->instruction;
}

void generate_instruction(const Invocation *invocation)
{
    if (invocation->ev->modes.is_foreign && is_hidden(invocation))
        operation_perform_other(invocation);
    else if (counters_only_count(&invocation->engine->emitter, invocation->ev))
        count_instruction(invocation);
    else
        encode_instruction(invocation);
}

// In extended mode a base register follows u, x and j.
Value generate_field_value(Engine *engine, const Expr *operands)
{
    Operand held[OPERANDS], base;
    Encoding encoding = instruction_begin(NULL, held, (Span){0, 0});
    hold_all(&encoding, engine->job.active->statement->operation.span);
    const Expr *const fourth = take_address(engine, &encoding, operands, true);
    const bool is_based = fourth && engine->ev.modes.is_extended;
    if (is_based)
        evaluate_operand(engine, fourth, &base);
    else if (fourth)
        ignore_operand(engine, fourth, false);
    return instruction_field_value(&engine->emitter, &encoding, is_based ? &base : NULL);
}

void generate_form(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Label *label = invocation->label;
    const Form *form = invocation->form;
    if (counters_only_count(&engine->emitter, &engine->ev) && quiet_operands(engine, statement)) {
        pass_words(invocation, form);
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

static ALWAYS_INLINE void generate_values(Engine *engine, Value value, const Expr *first, uint32_t count)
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

void generate_data_line(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Label *label = invocation->label;
    const Expr *first = invocation->first;
    operands_take(engine, statement, 0);
    labels_imply(engine, label);
    if (label && engine->ev.pass.reports)
        slips_check_data(engine, statement);
    Value value;
    if (!evaluate_leaf(&engine->ev, first->kind == EXPR_PLUS ? first->first : first, &value))
        value = evaluate_apart(engine, first, USE_SUBFIELD);
    generate_values(engine, value, statement->operation.first, statement->operation.count);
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
        operation_perform_other(&(Invocation){engine, &engine->ev, group->group.line, .label = NULL});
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
