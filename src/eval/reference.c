// References to names, selections from nodes, and calls of functions.
#include "eval/builtins.h"
#include "eval/convert.h"
#include "eval/eval.h"

Binding *eval_visible(const Evaluator *ev, const Name *name, bool is_subscripted)
{
    Binding *data = dict_find(&ev->dict, name, SPACE_DATA);
    Binding *function = name->may_be_function ? dict_find(&ev->dict, name, SPACE_CONTROL) : NULL;
    while (function && !value_is_function(function->value))
        function = function->outer;
    if (!data || !function)
        return data ? data : function;
    if (data->level != function->level)
        return data->level > function->level ? data : function;
    return data->is_eclipsed || (is_subscripted && data->value.kind != VALUE_NODE) ? function : data;
}

static Value read_binding(Evaluator *ev, Binding *binding, Span span)
{
    const bool is_ahead = binding->space == SPACE_DATA && !dict_is_current(&ev->dict, binding->defined);
    if (is_ahead)
        ev->taint |= MARK_GUESS;
    if (ev->pass.is_generative && (is_ahead || ev->is_referencing))
        ev->hooks->note_use(ev, binding, span);
    return eval_fetch(ev, binding->value);
}

static Value read_undefined(Evaluator *ev, const Expr *expr, Use use)
{
    const Binding *control = use == USE_EITHER ? dict_find(&ev->dict, expr->name, SPACE_CONTROL) : NULL;
    ev->taint |= MARK_GUESS;
    if (control && !(ev->modes.is_foreign && control->value.kind == VALUE_INSTRUCTION))
        return eval_fetch(ev, control->value);
    if (ev->pass.reports && ev->undefined != UNDEFINED_QUIET)
        ev->hooks->note_undefined(ev, expr, use == USE_CALLEE);
    if (ev->undefined == UNDEFINED_ZERO || use == USE_CALLEE)
        return value_integer(0);
    return binary_external(&ev->heap, expr->name);
}

static OUT_OF_LINE Value call_user_function(Evaluator *ev, const Entry *function, const Expr *arguments, Span span)
{
    uint32_t count = 0;
    for (const Expr *argument = arguments; argument; argument = argument->next)
        count++;
    Node *node = node_new(&ev->heap, !function->is_name, count + function->is_name);
    if (function->is_name)
        node_append(node, function->value);
    for (const Expr *argument = arguments; argument; argument = argument->next)
        node_append(node, eval_parameter(ev, argument));
    return ev->hooks->call(ev, function, node, span);
}

// `group` is NULL for a call with no arguments.
static Value call_function(Evaluator *ev, Value function, const Expr *group, Span span)
{
    const Expr *arguments = group ? group->group.first : NULL;
    if (arguments && arguments->kind == EXPR_VOID && !arguments->next)
        arguments = NULL;
    Value value = value_integer(0);
    eval_descend(ev, span);
    if (function.kind == VALUE_POOL && group)
        value = ev->hooks->line_item(ev, group, NULL, function.counter);
    else if (function.kind == VALUE_POOL)
        eval_flag(ev, FLAG_VALUE, span, "expected a literal in parentheses after the label of a $LIT");
    else if (group && group->group.line)
        eval_flag(ev, FLAG_ERROR, group->span, "expected commas, not blanks, between arguments");
    else if (function.kind == VALUE_BUILTIN)
        value = builtin_call(ev, function.builtin, arguments, span);
    else
        value = call_user_function(ev, function.entry, arguments, span);
    ev->depth--;
    return value;
}

Value eval_name(Evaluator *ev, const Expr *expr, Use use)
{
    const Binding *control = use == USE_CONTROL ? ev->hooks->find_control(ev, expr->name) : NULL;
    if (control)
        return eval_fetch(ev, control->value);
    Binding *binding = eval_visible(ev, expr->name, use == USE_CALLEE);
    if ((!binding || (binding->element && binding->space == SPACE_CONTROL)) && ev->hooks->find_function(ev, expr->name))
        binding = eval_visible(ev, expr->name, use == USE_CALLEE);
    if (!binding)
        return read_undefined(ev, expr, use);
    const Value value = read_binding(ev, binding, expr->span);
    return binding->space == SPACE_CONTROL && use != USE_CALLEE ? call_function(ev, value, NULL, expr->span) : value;
}

// What a selector that is not defined reads as. The subscripts after it are evaluated all the same.
static OUT_OF_LINE Value missing(Evaluator *ev, const Node *node, const Expr *subscript, Value selector)
{
    const bool is_text = node->role == NODE_TEXT_FIELD || (node->role == NODE_TEXT_CALL && subscript->next);
    if (node->role == NODE_IMPLICIT)
        ev->taint |= MARK_GUESS;
    while ((subscript = subscript->next))
        selector = eval(ev, subscript, USE_SUBFIELD);
    if (is_text && !(selector.marks & MARK_FLAG))
        return string_value(string_blanks(&ev->heap, (CharacterSet){SET_ASCII, NULL}, 0));
    return value_integer(0);
}

static OUT_OF_LINE const Value *find_selection(Evaluator *ev, const Node *node, Value selector, Span span)
{
    const Int73 number = convert_to_number(ev, selector, span, "a selector");
    return int73_compare(number, int73_of(0)) < 0 ? NULL : node_find(node, number);
}

static OUT_OF_LINE Value cannot_select(Evaluator *ev, Value value, Span span)
{
    eval_flag(ev, FLAG_VALUE, span, "expected a node or a function before the subscript, but found %s",
              value_description(value));
    return value_integer(0);
}

// A selection gives the value without its flag; a flagged last subscript asks for the flag alone (1.5.2.12).
static OUT_OF_LINE Value select_from(Evaluator *ev, const Node *node, const Expr *subscript, Span span)
{
    for (;; subscript = subscript->next) {
        Value selector = value_integer(subscript->number);
        if (subscript->kind != EXPR_INTEGER) {
            heap_pin(&ev->heap, node);
            eval_descend(ev, span);
            selector = eval(ev, subscript, USE_SUBFIELD);
            ev->depth--;
        }
        const Value *found = selector.kind == VALUE_INTEGER && selector.number >= 0
                                 ? node_find_small(node, selector.number)
                                 : find_selection(ev, node, selector, subscript->span);
        if (!found)
            return missing(ev, node, subscript, selector);
        if (!subscript->next && selector.marks & MARK_FLAG)
            return value_integer(found->marks & MARK_FLAG);
        if (!subscript->next)
            return value_unmarked(eval_fetch(ev, *found), MARK_FLAG);
        if (found->kind != VALUE_NODE)
            return cannot_select(ev, *found, span);
        node = found->node;
    }
}

// The value of a name that is a function and nothing else, and no library element's; otherwise NULL.
static ALWAYS_INLINE const Value *plain_function(const Evaluator *ev, const Expr *expr)
{
    const Binding *binding =
        expr->kind == EXPR_NAME && !expr->name->bindings[SPACE_DATA] ? expr->name->bindings[SPACE_CONTROL] : NULL;
    const bool is_plain = binding && binding->level <= ev->dict.ceiling && !binding->element && !ev->is_referencing &&
                          value_is_function(binding->value);
    return is_plain ? &binding->value : NULL;
}

static OUT_OF_LINE Value apply_suffixes(Evaluator *ev, const Expr *expr)
{
    const Expr *suffix = expr->first->next;
    const Value *function = suffix->kind == EXPR_GROUP ? plain_function(ev, expr->first) : NULL;
    if (function && !suffix->next)
        return call_function(ev, heap_pinned(&ev->heap, *function), suffix, expr->span);
    Value value = eval(ev, expr->first, suffix->kind == EXPR_GROUP ? USE_CALLEE : USE_VALUE);
    for (; suffix; suffix = suffix->next) {
        const Span span = {expr->span.start, suffix->span.end};
        if (suffix->kind == EXPR_POSTFIX)
            value = eval_postfix(ev, value, (Bytes){suffix->text, span_length(suffix->span)}, span);
        else if (value_is_function(value))
            value = call_function(ev, value, suffix, span);
        else if (value.kind != VALUE_NODE)
            value = cannot_select(ev, value, span);
        else if (suffix->group.line)
            eval_flag(ev, FLAG_ERROR, suffix->span, "expected commas, not blanks, between subscripts");
        else
            value = select_from(ev, value.node, suffix->group.first, span);
    }
    return value;
}

Value eval_suffixed(Evaluator *ev, const Expr *expr)
{
    const Value *selection = eval_paraform(ev, expr);
    if (selection)
        return value_unmarked(eval_fetch(ev, *selection), MARK_FLAG);
    const Binding *node = eval_subscripted_node(ev, expr);
    return node ? select_from(ev, node->value.node, expr->first->next->group.first, expr->span)
                : apply_suffixes(ev, expr);
}
