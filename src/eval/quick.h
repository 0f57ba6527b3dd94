// Evaluates an expression if it needs nothing but small integers. It has no effect of any kind, so when it gives up,
// eval starts again as if it had not been tried.
#ifndef EVAL_QUICK_H
#define EVAL_QUICK_H

#include "eval/eval.h"

#define NOT_QUICK INT64_MIN

int64_t quick_compound(const Evaluator *ev, const Expr *expr);
const Value *quick_computed_selection(const Evaluator *ev, const Expr *expr);

// What an EXPR_SUFFIXED selects from a node with small subscripts; NULL for any other, or if it is not defined.
static ALWAYS_INLINE const Value *quick_selection(const Evaluator *ev, const Expr *expr)
{
    const Value *value = eval_paraform(ev, expr);
    return value ? value : quick_computed_selection(ev, expr);
}

static ALWAYS_INLINE int64_t quick_number(const Value *value)
{
    return value && value->kind == VALUE_INTEGER && !value->marks ? value->number : NOT_QUICK;
}

// As the operand of an operator. The caller has room for MOST_PARENTHESES more levels.
static ALWAYS_INLINE int64_t quick_operand(const Evaluator *ev, const Expr *expr)
{
    if (expr->kind == EXPR_INTEGER)
        return expr->number;
    if (expr->kind != EXPR_NAME)
        return quick_compound(ev, expr);
    const Binding *binding = eval_plain_binding(ev, expr->name);
    return binding ? quick_number(&binding->value) : NOT_QUICK;
}

// As a whole subfield, where parentheses would make a literal.
static ALWAYS_INLINE int64_t quick_subfield(const Evaluator *ev, const Expr *expr)
{
    return expr->kind == EXPR_GROUP ? NOT_QUICK : quick_operand(ev, expr);
}

#endif
