// Evaluates expressions (1.5.2).
#ifndef EVAL_EVAL_H
#define EVAL_EVAL_H

#include "eval/evaluator.h"

// The context of an expression, which decides what a name means and whether parentheses make a literal.
typedef enum {
    USE_VALUE,    // the operand of an operator: parentheses only group
    USE_SUBFIELD, // parentheses alone make a literal
    USE_EITHER,   // the same, and a name with no data value may give its control value (1.6.16)
    USE_CONTROL,  // after `/`
    USE_CALLEE,   // before subscripts: a function is not called yet
} Use;

Value eval_tree(Evaluator *ev, const Expr *expr, Use use);
// Follows conditionals to the consequence that holds; NULL if that is void.
const Expr *eval_choose(Evaluator *ev, const Expr *expr);
// The operand of $IF and its like. An undefined name counts as 0, and relocation gets an R flag.
Value eval_absolute_operand(Evaluator *ev, const Expr *expr, Use use);
// Its two halves.
Value eval_without_externals(Evaluator *ev, const Expr *expr, Use use);
Value eval_require_absolute(Evaluator *ev, Value value, const Expr *expr, Use use);
bool eval_truth(Evaluator *ev, const Expr *expr, Use use);
// The binding that an expression would read, or NULL. No library is searched.
Binding *eval_visible(const Evaluator *ev, const Name *name, bool is_subscripted);
Value eval_name(Evaluator *ev, const Expr *expr, Use use);
Value eval_suffixed(Evaluator *ev, const Expr *expr);
Value eval_numeral(Evaluator *ev, const Expr *expr);
Value eval_postfix(Evaluator *ev, Value value, Bytes letters, Span span);

static ALWAYS_INLINE Value eval_fetch(Evaluator *ev, Value value)
{
    ev->taint |= value.marks & MARKS_TAINT;
    return heap_pinned(&ev->heap, value);
}

// The binding of a name that is data of this pass and nothing else; otherwise NULL.
static ALWAYS_INLINE const Binding *eval_plain_binding(const Evaluator *ev, const Name *name)
{
    const Binding *binding = name->bindings[SPACE_DATA];
    const bool is_plain = binding && dict_is_current(&ev->dict, binding->defined) &&
                          binding->level <= ev->dict.ceiling && !name->may_be_function && !ev->is_referencing;
    return is_plain ? binding : NULL;
}

// What an EXPR_SUFFIXED selects, if it is a Paraform whose selectors are defined in arrays; otherwise NULL.
static ALWAYS_INLINE const Value *eval_paraform(const Evaluator *ev, const Expr *expr)
{
    const Paraform *paraform = &expr->paraform;
    const Binding *binding = paraform->count ? eval_plain_binding(ev, expr->first->name) : NULL;
    const Value *value = binding ? node_array_item(&binding->value, paraform->subscripts[0]) : NULL;
    return value && paraform->count > 1 ? node_array_item(value, paraform->subscripts[1]) : value;
}

// If an EXPR_SUFFIXED is a node's name and one list of subscripts, the name's binding; otherwise NULL.
static ALWAYS_INLINE const Binding *eval_subscripted_node(const Evaluator *ev, const Expr *expr)
{
    const Expr *base = expr->first, *suffix = base->next;
    const Binding *binding = base->kind == EXPR_NAME ? eval_plain_binding(ev, base->name) : NULL;
    const bool is_such = binding && binding->value.kind == VALUE_NODE && suffix->kind == EXPR_GROUP && !suffix->next &&
                         !suffix->group.line;
    return is_such ? binding : NULL;
}

static ALWAYS_INLINE Value eval(Evaluator *ev, const Expr *expr, Use use)
{
    if (expr->kind == EXPR_INTEGER)
        return value_integer(expr->number);
    if (expr->kind == EXPR_SUFFIXED)
        return eval_suffixed(ev, expr);
    if (expr->kind != EXPR_NAME)
        return eval_tree(ev, expr, use);
    const Binding *binding = use == USE_CONTROL ? NULL : eval_plain_binding(ev, expr->name);
    return binding ? eval_fetch(ev, binding->value) : eval_name(ev, expr, use);
}

// Evaluates a subfield on its own: the value is marked with the taint of just what went into it.
static ALWAYS_INLINE Value eval_subfield(Evaluator *ev, const Expr *expr, Use use)
{
    const unsigned outer = ev->taint;
    ev->taint = 0;
    Value value = eval(ev, expr, use);
    if (ev->taint && value.kind != VALUE_NODE) // a node's selections have their own
        value.marks |= (uint16_t)ev->taint;
    ev->taint |= outer;
    return value;
}

// Parameter conversion.
static ALWAYS_INLINE Value eval_parameter(Evaluator *ev, const Expr *expr)
{
    Value value = eval_subfield(ev, expr, USE_SUBFIELD);
    if (value.kind == VALUE_VOID)
        value.kind = VALUE_INTEGER;
    return value;
}

#endif
