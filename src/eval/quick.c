// The short path through expression trees.
#include "eval/quick.h"

#include "eval/operators.h"

const Value *quick_computed_selection(const Evaluator *ev, const Expr *expr)
{
    const Binding *binding = eval_subscripted_node(ev, expr);
    if (!binding)
        return NULL;
    const Value *value = &binding->value;
    for (const Expr *subscript = expr->first->next->group.first; subscript; subscript = subscript->next) {
        const int64_t selector = quick_subfield(ev, subscript);
        if (value->kind != VALUE_NODE || selector < 0 || !(value = node_find_small(value->node, selector)))
            return NULL;
    }
    return value;
}

static int64_t quick_arithmetic(const Evaluator *ev, const Expr *operand)
{
    int64_t left = quick_operand(ev, operand);
    while (left != NOT_QUICK && (operand = operand->next)) {
        const int64_t right = quick_operand(ev, operand);
        if (right == NOT_QUICK || !operate_small(operand->op, left, right, &left))
            return NOT_QUICK;
    }
    return left;
}

static OUT_OF_LINE int64_t quick_relation(const Evaluator *ev, const Expr *first)
{
    const Expr *second = first->next;
    const int64_t a = second->next || second->op >= OP_SAME_NODE ? NOT_QUICK : quick_operand(ev, first);
    const int64_t b = a == NOT_QUICK ? NOT_QUICK : quick_operand(ev, second);
    return b == NOT_QUICK ? NOT_QUICK : relation_accepts(second->op, (a > b) - (a < b));
}

static OUT_OF_LINE int64_t quick_other(const Evaluator *ev, const Expr *expr)
{
    if (expr->kind == EXPR_SUFFIXED)
        return quick_number(quick_selection(ev, expr));
    if (expr->kind == EXPR_DIGITS)
        return ev->modes.is_hex ? expr->digits.hexadecimal : expr->digits.octal;
    if (expr->kind != EXPR_PLUS && expr->kind != EXPR_NOT)
        return NOT_QUICK;
    const int64_t operand = quick_operand(ev, expr->first);
    return expr->kind == EXPR_PLUS || operand == NOT_QUICK ? operand : !operand;
}

int64_t quick_compound(const Evaluator *ev, const Expr *expr)
{
    if (expr->kind == EXPR_GROUP) {
        if (expr->group.line || expr->group.first->next)
            return NOT_QUICK;
        expr = expr->group.first;
    }
    if (expr->kind == EXPR_ARITHMETIC)
        return quick_arithmetic(ev, expr->first);
    return expr->kind == EXPR_RELATION ? quick_relation(ev, expr->first) : quick_other(ev, expr);
}
