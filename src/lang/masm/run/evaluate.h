// Evaluates expressions (1.5.2).
#ifndef LANG_MASM_RUN_EVALUATE_H
#define LANG_MASM_RUN_EVALUATE_H

#include "lang/masm/run/engine.h"

// The context of an expression, which decides what a name means and whether parentheses make a literal.
typedef enum {
    USE_VALUE,    // the operand of an operator: parentheses only group
    USE_SUBFIELD, // parentheses alone make a literal
    USE_EITHER,   // the same, and a name with no data value may give its control value (1.6.16)
    USE_CONTROL,  // after `/`
    USE_CALLEE,   // before subscripts: a function is not called yet
    USE_BORROWED, // for a selection: as USE_SUBFIELD, but a node that is lent stays so
} Use;

// A function for each kind of expression.
extern Value (*const evaluators[EXPR_KINDS])(Engine *engine, const Expr *expr, Use use);

// Follows conditionals to the consequence that holds; NULL if that is void.
const Expr *evaluate_choice(Engine *engine, const Expr *expr);
// For one that is not small.
Value evaluate_convert_parameter(Engine *engine, Value value);
// Gives an R flag, and 0, for a relocatable value of the expression.
Value evaluate_require_absolute(Engine *engine, Value value, const Expr *expr, Use use);

// Most expressions are a number, or a name that holds a number or an address with no marks. False for any other.
static ALWAYS_INLINE bool evaluate_leaf(Evaluator *ev, const Expr *expr, Value *value)
{
    if (expr->kind == EXPR_INTEGER) {
        *value = value_integer(expr->number);
        return true;
    }
    const Binding *binding = expr->kind == EXPR_NAME ? eval_plain_binding(ev, expr->name) : NULL;
    if (!binding)
        return false;
    *value = (Value){.head = binding->value.head, .number = binding->value.number};
    return value_is_bare(*value) || value_is_bare_address(*value);
}

static inline Value evaluate(Engine *engine, const Expr *expr, Use use)
{
    Value value;
    return use != USE_CONTROL && evaluate_leaf(&engine->ev, expr, &value) ? value
                                                                          : evaluators[expr->kind](engine, expr, use);
}

static inline Value evaluate_apart(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    const unsigned outer = ev->taint;
    ev->taint = 0;
    Value value = evaluators[expr->kind](engine, expr, use);
    if (ev->taint && !value_is(value, VALUE_NODE)) // a node's selections have their own
        value = value_marked(value, ev->taint);
    ev->taint |= outer;
    return value;
}

// Evaluates a subfield on its own: the value is marked with the taint of just what went into it.
static ALWAYS_INLINE Value evaluate_subfield(Engine *engine, const Expr *expr, Use use)
{
    Value value;
    return evaluate_leaf(&engine->ev, expr, &value) ? value : evaluate_apart(engine, expr, use);
}

// Parameter conversion.
static ALWAYS_INLINE Value evaluate_parameter(Engine *engine, const Expr *expr)
{
    Value value;
    if (evaluate_leaf(&engine->ev, expr, &value))
        return value;
    value = evaluate_apart(engine, expr, USE_SUBFIELD);
    return value_is_small(value) ? value : evaluate_convert_parameter(engine, value);
}

static ALWAYS_INLINE void evaluate_operand(Engine *engine, const Expr *expr, Operand *operand)
{
    operand->span = expr->span;
    operand->value = evaluate_parameter(engine, expr);
}

// An undefined name counts as 0.
static inline Value evaluate_without_externals(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    const Undefined outer = ev->undefined;
    ev->undefined = outer == UNDEFINED_QUIET ? outer : UNDEFINED_ZERO;
    const Value value = evaluate(engine, expr, use);
    ev->undefined = outer;
    return value;
}

// The operand of $IF and its like.
static inline Value evaluate_absolute(Engine *engine, const Expr *expr, Use use)
{
    const Value value = evaluate_without_externals(engine, expr, use);
    return value_is(value, VALUE_INTEGER) ? value : evaluate_require_absolute(engine, value, expr, use);
}

static inline bool evaluate_truth(Engine *engine, const Expr *expr, Use use)
{
    const Value value = evaluate_absolute(engine, expr, use);
    return value_is(value, VALUE_INTEGER) ? value.number != 0 : convert_to_truth(&engine->ev, value, expr->span);
}

#endif
