// Walks expression trees. Names, selections and calls are in reference.c.
#include "lang/masm/run/evaluate.h"

#include "lang/masm/eval/constants.h"
#include "lang/masm/eval/operators.h"
#include "lang/masm/eval/patterns.h"
#include "lang/masm/run/foreign.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/reference.h"
#include "lang/masm/syntax/tokens.h"

static Value evaluate_constant(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    (void)use;
    switch (expr->kind) {
    case EXPR_INTEGER:
        return value_integer(expr->number);
    case EXPR_DIGITS:
        return value_integer(ev->modes.is_hex ? expr->digits.hexadecimal : expr->digits.octal);
    case EXPR_NUMERAL:
        return ev->modes.is_foreign && token_is_local_label(expr->text)
                   ? foreign_local_value(engine, expr)
                   : constant_numeral(ev, expr_text(expr), expr->span);
    case EXPR_COUNTER:
        return value_integer(ev->modes.counter);
    case EXPR_TERM:
        return patterns_term(ev, expr);
    case EXPR_STRING:
        return constant_string(ev, expr_text(expr), expr->span);
    case EXPR_TEXT:
        return constant_text(ev, expr_text(expr), expr->span);
    default:
        assert(expr->kind == EXPR_VOID);
        return value_void();
    }
}

static Value evaluate_fault(Engine *engine, const Expr *expr, Use use)
{
    (void)use;
    eval_flag_fault(&engine->ev, expr);
    return value_integer(0);
}

static Value evaluate_arithmetic(Engine *engine, const Expr *expr, Use use);

// Here parentheses around arithmetic only group it. Any others may hold a line item.
static ALWAYS_INLINE Value evaluate_term(Engine *engine, const Expr *expr)
{
    if (expr->kind != EXPR_GROUP || expr->group.first->kind != EXPR_ARITHMETIC || expr->group.first->next ||
        expr->group.line)
        return evaluate(engine, expr, USE_VALUE);
    eval_descend(&engine->ev, expr->span);
    const Value value = evaluate_arithmetic(engine, expr->group.first, USE_VALUE);
    engine->ev.depth--;
    return value;
}

static Value evaluate_arithmetic(Engine *engine, const Expr *expr, Use use)
{
    const Expr *operand = expr->first;
    Value left = evaluate_term(engine, operand);
    (void)use;
    while ((operand = operand->next)) {
        const Value right = evaluate(engine, operand, USE_VALUE);
        int64_t result;
        if (value_is_bare(left) && value_is_bare(right) &&
            operate_small(operand->op, left.number, right.number, &result))
            left.number = result;
        else
            left = operate(&engine->ev, operand->op, left, right, (Span){expr->span.start, operand->span.end});
    }
    return left;
}

// A chain of relations stops at the first that is false (1.5.2.3). ASM compares each result with the next operand.
static Value evaluate_relation(Engine *engine, const Expr *expr, Use use)
{
    const Expr *operand = expr->first;
    Value left = evaluate(engine, operand, USE_VALUE);
    (void)use;
    while ((operand = operand->next)) {
        const Value right = evaluate(engine, operand, USE_VALUE);
        const bool are_bare =
            value_is_bare(left) && value_is_bare(right) && operand->op < OP_SAME_NODE && !engine->ev.is_asm;
        const bool holds =
            are_bare ? relation_accepts(operand->op, (left.number > right.number) - (left.number < right.number))
                     : relation_holds(&engine->ev, operand->op, left, right, expr->span);
        if (!operand->next || (!holds && !engine->ev.is_asm))
            return value_integer(holds);
        left = engine->ev.is_asm ? value_integer(holds) : right;
    }
    return left;
}

static Value evaluate_concatenation(Engine *engine, const Expr *expr, Use use)
{
    (void)use;
    const Expr *operand = expr->first;
    Value left = convert_to_string(&engine->ev, evaluate(engine, operand, USE_VALUE), operand->span);
    while ((operand = operand->next))
        left = concatenate(&engine->ev, left,
                           convert_to_string(&engine->ev, evaluate(engine, operand, USE_VALUE), operand->span),
                           expr->span);
    return left;
}

// Without operand fields, only what generates words can be meant as an operation.
static bool generates(Value value)
{
    return value.kind == VALUE_INSTRUCTION || value.kind == VALUE_FORM ||
           (value.kind == VALUE_ENTRY && !value_is_function(value));
}

static OUT_OF_LINE Value evaluate_contents(Engine *engine, const Expr *group, Use use)
{
    const Expr *first = group->group.first;
    const bool only_groups = engine->ev.modes.is_plain && !group->group.line && !first->next;
    const int pool = (use == USE_SUBFIELD || use == USE_EITHER) && !only_groups ? engine->ev.modes.pool : NO_POOL;
    if (group->group.line)
        return generate_line_item(engine, group, NULL, pool);
    if (!first->next && (use == USE_CONTROL || use == USE_CALLEE))
        return evaluate(engine, first, use);
    Value value = evaluate_subfield(engine, first, USE_EITHER);
    if (value.kind == VALUE_DIRECTIVE && first->kind == EXPR_NAME && !first->next)
        value = evaluate_subfield(engine, first, USE_SUBFIELD);
    return first->next || pool != NO_POOL || generates(value) ? generate_line_item(engine, group, &value, pool) : value;
}

// Parentheses around arithmetic only group it, unless they make a literal. Any others may hold a line item.
static Value evaluate_group(Engine *engine, const Expr *expr, Use use)
{
    const Expr *first = expr->group.first;
    const bool only_groups = use == USE_VALUE && first->kind == EXPR_ARITHMETIC && !first->next && !expr->group.line;
    eval_descend(&engine->ev, expr->span);
    const Value value = only_groups ? evaluate_arithmetic(engine, first, use) : evaluate_contents(engine, expr, use);
    engine->ev.depth--;
    return value;
}

Value evaluate_require_absolute(Engine *engine, Value value, const Expr *expr, Use use)
{
    if (!binary_is_relocatable(value))
        return value;
    if (expr->kind == EXPR_GROUP && use != USE_VALUE)
        eval_flag(&engine->ev, FLAG_RELOCATION, expr->span,
                  "expected an absolute value, but parentheses alone make a literal, whose value is its address; "
                  "write + before them");
    else if (engine->ev.undefined != UNDEFINED_QUIET)
        eval_flag(&engine->ev, FLAG_RELOCATION, expr->span, "expected an absolute value, but this one is relocatable");
    return value_integer(0);
}

Value evaluate_convert_parameter(Engine *engine, Value value)
{
    dict_note_stored(&engine->ev.dict, value);
    return value_is(value, VALUE_VOID) ? value_zero_for(value) : value;
}

const Expr *evaluate_choice(Engine *engine, const Expr *expr)
{
    while (expr && expr->kind == EXPR_CONDITIONAL)
        expr =
            evaluate_truth(engine, expr->choice->condition, USE_VALUE) ? expr->choice->then : expr->choice->otherwise;
    return expr;
}

// The operators of level 0, which may follow each other without end.
static Value evaluate_level_zero(Engine *engine, const Expr *expr, Use use)
{
    unsigned marks = 0;
    bool needs_control = false;
    while ((expr = evaluate_choice(engine, expr)) && (expr->kind == EXPR_FLAGGED || expr->kind == EXPR_CONTROL)) {
        marks |= expr->kind == EXPR_FLAGGED ? MARK_FLAG : 0;
        needs_control |= expr->kind == EXPR_CONTROL;
        expr = expr->first;
    }
    if (!expr)
        return value_marked(value_void(), marks);
    if (expr->kind == EXPR_VOID)
        eval_flag(&engine->ev, FLAG_ERROR, (Span){expr->span.start - 1, expr->span.start},
                  "expected a value after the asterisk, as in *0; the current location is $");
    Value value = evaluate(engine, expr, needs_control ? USE_CONTROL : use);
    if (needs_control && !value_is_control(value)) {
        eval_flag(&engine->ev, FLAG_VALUE, expr->span, "expected control information after '/', but found %s",
                  value_description(value));
        value = value_integer(0);
    }
    return value_marked(value, marks);
}

static Value evaluate_not(Engine *engine, const Expr *expr, Use use)
{
    (void)use;
    const bool truth = convert_to_truth(&engine->ev, evaluate(engine, expr->first, USE_VALUE), expr->first->span);
    return value_integer(truth == (expr->kind == EXPR_NOT_NOT));
}

static Value evaluate_sign(Engine *engine, const Expr *expr, Use use)
{
    const Value value = evaluate(engine, expr->first, USE_VALUE);
    (void)use;
    if (expr->kind == EXPR_PLUS && value_is_small(value))
        return value_unmarked(value, value_is(value, VALUE_INTEGER) ? MARK_FLAG : ~(unsigned)MARKS_PRECISION);
    return operate_sign(&engine->ev, value, expr->kind == EXPR_MINUS, expr->span);
}

Value (*const evaluators[EXPR_KINDS])(Engine *engine, const Expr *expr, Use use) = {
    [EXPR_VOID] = evaluate_constant,
    [EXPR_INTEGER] = evaluate_constant,
    [EXPR_DIGITS] = evaluate_constant,
    [EXPR_NUMERAL] = evaluate_constant,
    [EXPR_STRING] = evaluate_constant,
    [EXPR_TEXT] = evaluate_constant,
    [EXPR_TERM] = evaluate_constant,
    [EXPR_COUNTER] = evaluate_constant,
    [EXPR_NAME] = reference_name,
    [EXPR_GROUP] = evaluate_group,
    [EXPR_SUFFIXED] = reference_suffixed,
    [EXPR_APPLIED] = reference_applied,
    [EXPR_PLUS] = evaluate_sign,
    [EXPR_MINUS] = evaluate_sign,
    [EXPR_ARITHMETIC] = evaluate_arithmetic,
    [EXPR_CONCATENATION] = evaluate_concatenation,
    [EXPR_RELATION] = evaluate_relation,
    [EXPR_NOT] = evaluate_not,
    [EXPR_NOT_NOT] = evaluate_not,
    [EXPR_CONDITIONAL] = evaluate_level_zero,
    [EXPR_FLAGGED] = evaluate_level_zero,
    [EXPR_CONTROL] = evaluate_level_zero,
    [EXPR_FAULT] = evaluate_fault,
};
