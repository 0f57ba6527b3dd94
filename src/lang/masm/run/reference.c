// Looks up names, selects from nodes, and gathers the arguments of functions.
#include "lang/masm/run/reference.h"

#include "lang/masm/eval/builtins.h"
#include "lang/masm/eval/constants.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/run/call.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/library.h"
#include "lang/masm/symbols/forward.h"

static Value read_binding(Engine *engine, Binding *binding, Span span)
{
    Evaluator *ev = &engine->ev;
    const bool is_ahead = binding->space == SPACE_DATA && !dict_is_current(&ev->dict, binding->defined);
    if (is_ahead)
        ev->taint |= MARK_GUESS;
    if (ev->pass.is_generative && (is_ahead || ev->is_referencing))
        forward_note_use(&engine->symbols, binding, span);
    return binding->value;
}

static Value read_undefined(Engine *engine, const Expr *expr, Use use)
{
    const Binding *control = use == USE_EITHER ? dict_find(&engine->ev.dict, expr->name, SPACE_CONTROL) : NULL;
    engine->ev.taint |= MARK_GUESS;
    if (control && !(engine->ev.modes.is_foreign && control->value.kind == VALUE_INSTRUCTION))
        return eval_fetch(&engine->ev, control->value);
    if (engine->ev.pass.reports && engine->ev.undefined != UNDEFINED_QUIET)
        flags_undefined(&engine->report, expr, use == USE_CALLEE);
    if (use == USE_CALLEE)
        return node_value(node_new(&engine->ev.heap, 0, 0));
    if (engine->ev.undefined == UNDEFINED_ZERO)
        return value_integer(0);
    return binary_external(&engine->ev.heap, expr->name);
}

// The argument of $KNOWN.
static Value probe(Engine *engine, const Expr *expr)
{
    Evaluator *ev = &engine->ev;
    const Undefined undefined = ev->undefined;
    const unsigned outer = ev->taint;
    ev->undefined = UNDEFINED_QUIET;
    ev->taint = 0;
    evaluate(engine, expr, USE_SUBFIELD);
    const Value marks = value_marked(value_integer(0), ev->taint);
    ev->taint = outer | (ev->taint & MARK_FAULTY);
    ev->undefined = undefined;
    return marks;
}

static OUT_OF_LINE Value evaluate_special_argument(Engine *engine, const Builtin *builtin, const Expr *expr,
                                                   bool is_first)
{
    if (builtin->traits & BUILTIN_PROBES)
        return probe(engine, expr);
    if (builtin->traits & BUILTIN_CONTROL)
        return is_first ? evaluate(engine, expr, USE_CONTROL) : evaluate_subfield(engine, expr, USE_SUBFIELD);
    return evaluate(engine, expr, expr->kind == EXPR_APPLIED ? USE_BORROWED : USE_SUBFIELD);
}

static ALWAYS_INLINE Value apply_builtin(Engine *engine, const Builtin *builtin, const Expr *expr, Call call,
                                         Operand *argument)
{
    const unsigned special = BUILTIN_CONTROL | BUILTIN_PROBES | BUILTIN_BORROWS;
    for (; expr; expr = expr->next, argument++) {
        argument->span = expr->span;
        if (builtin->traits & BUILTIN_PARAMETERS)
            argument->value = evaluate_parameter(engine, expr);
        else if (builtin->traits & special && (argument == call.arguments || builtin->traits & BUILTIN_CONTROL))
            argument->value = evaluate_special_argument(engine, builtin, expr, argument == call.arguments);
        else
            argument->value = evaluate(engine, expr, USE_SUBFIELD);
    }
    for (; builtin->most != ANY_NUMBER && argument < call.arguments + builtin->most; argument++)
        *argument = (Operand){value_void(), call.span};
    return builtin->apply(&call);
}

static Value call_builtin(Engine *engine, const Builtin *builtin, const Expr *expr, uint32_t count, Span span)
{
    enum { USUAL_MOST = 4 };
    Operand usual[USUAL_MOST];
    if (count < builtin->least || (count > builtin->most && builtin->most != ANY_NUMBER)) {
        builtin_flag_count(&engine->ev, builtin, count, span);
        return value_integer(0);
    }
    assert(builtin->most <= USUAL_MOST || builtin->most == ANY_NUMBER);
    Operand *const arguments = count <= USUAL_MOST ? usual : pool_alloc(engine->ev.pool, count * sizeof *arguments);
    eval_descend(&engine->ev, span);
    const Value value =
        apply_builtin(engine, builtin, expr, (Call){&engine->ev, builtin, span, arguments, count}, arguments);
    engine->ev.depth--;
    if (arguments != usual)
        pool_free(engine->ev.pool, arguments, count * sizeof *arguments);
    return value;
}

static Value call_user_function(Engine *engine, const Entry *function, const Expr *expr, uint32_t count, Span span)
{
    const ArenaMark mark = engine->stack.top;
    eval_descend(&engine->ev, span);
    Node *arguments = call_lend_arguments(engine, function, count);
    heap_pin(&engine->ev.heap, function);
    for (Value *argument = arguments->items + function->is_name; expr; expr = expr->next)
        *argument++ = evaluate_parameter(engine, expr);
    const Value value = call_function(engine, function, arguments, span);
    engine->ev.depth--;
    arena_release(&engine->stack, &mark);
    return value;
}

// The function is built in, or $FUNC has defined it. Empty parentheses hold no argument.
static ALWAYS_INLINE Value call(Engine *engine, Value function, const Expr *arguments, uint32_t count, Span span)
{
    if (count == 1 && arguments->kind == EXPR_VOID) {
        arguments = NULL;
        count = 0;
    }
    return function.kind == VALUE_BUILTIN ? call_builtin(engine, function.builtin, arguments, count, span)
                                          : call_user_function(engine, function.entry, arguments, count, span);
}

// The binding of a name that is a function and nothing else; otherwise NULL.
static ALWAYS_INLINE const Binding *plain_function(const Evaluator *ev, const Name *name)
{
    const Binding *binding = name->bindings[SPACE_DATA] ? NULL : name->bindings[SPACE_CONTROL];
    return binding && binding->level <= ev->dict.ceiling && !binding->element && !ev->is_referencing &&
                   binding->value.kind != VALUE_POOL && value_is_function(binding->value)
               ? binding
               : NULL;
}

// `group` is NULL for a call with no arguments.
static Value apply_function(Engine *engine, Value function, const Expr *group, Span span)
{
    Evaluator *ev = &engine->ev;
    const Expr *arguments = group ? group->group.first : NULL;
    if (function.kind != VALUE_POOL && !(group && group->group.line))
        return call(engine, function, arguments, expr_count(arguments), span);
    const ArenaMark mark = engine->stack.top;
    Value value = value_integer(0);
    eval_descend(ev, span);
    if (function.kind == VALUE_POOL && group)
        value = generate_line_item(engine, group, NULL, function.counter);
    else if (function.kind == VALUE_POOL)
        eval_flag(ev, FLAG_VALUE, span, "expected a literal in parentheses after the label of a $LIT");
    else
        eval_flag(ev, FLAG_ERROR, group->span, "expected commas, not blanks, between arguments");
    ev->depth--;
    arena_release(&engine->stack, &mark);
    return value;
}

static OUT_OF_LINE Value search_name(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    Name *name = expr->name;
    const Binding *control = use == USE_CONTROL ? library_find_operation(engine, name) : NULL;
    if (control)
        return eval_fetch(ev, control->value);
    Binding *binding = eval_visible(ev, name, use == USE_CALLEE);
    if ((!binding || (binding->element && binding->space == SPACE_CONTROL)) && library_find_function(engine, name))
        binding = eval_visible(ev, name, use == USE_CALLEE);
    if (!binding)
        return read_undefined(engine, expr, use);
    const Value value = eval_fetch(ev, read_binding(engine, binding, expr->span));
    return binding->space == SPACE_CONTROL && use != USE_CALLEE ? apply_function(engine, value, NULL, expr->span)
                                                                : value;
}

Value reference_name(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    const Binding *binding = use == USE_CONTROL ? NULL : eval_plain_binding(ev, expr->name);
    if (binding)
        return eval_fetch(ev, binding->value);
    binding = use == USE_CONTROL || use == USE_CALLEE ? NULL : plain_function(ev, expr->name);
    if (binding && binding->value.kind == VALUE_BUILTIN)
        return call_builtin(engine, binding->value.builtin, NULL, 0, expr->span);
    return search_name(engine, expr, use);
}

// What a selector that is not defined reads as. The subscripts after it are evaluated all the same.
static Value missing(Engine *engine, const Node *node, const Expr *subscript, Value selector)
{
    const bool is_text = node->role == NODE_TEXT_FIELD || (node->role == NODE_TEXT_CALL && subscript->next);
    if (node->role == NODE_IMPLICIT)
        engine->ev.taint |= MARK_GUESS;
    while ((subscript = subscript->next))
        selector = evaluate(engine, subscript, USE_SUBFIELD);
    if (is_text && !(selector.marks & MARK_FLAG))
        return string_value(string_blanks(&engine->ev.heap, (CharacterSet){SET_ASCII, NULL}, 0));
    return value_integer(0);
}

static Value *find_selection(Engine *engine, const Node *node, Value selector, Span span)
{
    const Int73 number = convert_to_number(&engine->ev, convert_to_selector(&engine->ev, selector), span, "a selector");
    return node_find(node, node_selector_of(number));
}

static Value cannot_select(Engine *engine, Value value, Span span)
{
    eval_flag(&engine->ev, FLAG_VALUE, span, "expected a node or a function before the subscript, but found %s",
              value_description(value));
    return value_integer(0);
}

// A selection gives the value without its flag.
static OUT_OF_LINE Value selected(Evaluator *ev, const Value *found, Use use)
{
    if (use == USE_BORROWED && found->kind == VALUE_NODE && found->node->object.kind == OBJECT_LENT_NODE &&
        !found->node->copy)
        return *found;
    return value_unmarked(eval_fetch(ev, *found), MARK_FLAG | MARK_STALE);
}

static ALWAYS_INLINE Value evaluate_subscript(Engine *engine, const Node *node, const Expr *subscript, Span span)
{
    Evaluator *ev = &engine->ev;
    const bool is_flagged = subscript->kind == EXPR_FLAGGED;
    Value selector;
    if (evaluate_leaf(ev, is_flagged ? subscript->first : subscript, &selector))
        return value_marked(selector, is_flagged ? MARK_FLAG : 0);
    heap_pin(&ev->heap, node);
    eval_descend(ev, span);
    selector = evaluators[subscript->kind](engine, subscript, USE_SUBFIELD);
    ev->depth--;
    return selector;
}

// The one reader of a paraform, and of any other selection. `node` is where the subscripts of `group` before this one
// have led; those are constants. A flagged last subscript asks for the flag alone (1.5.2.12).
static OUT_OF_LINE Value select_from(Engine *engine, const Expr *whole, const Expr *group, const Node *node,
                                     const Expr *subscript, Use use)
{
    const Span span = {whole->span.start, group->span.end};
    Name *name = whole->first->kind == EXPR_NAME && whole->first->next == group ? whole->first->name : NULL;
    Path path;
    path.count = 0;
    for (const Expr *passed = group->group.first; passed != subscript; passed = passed->next)
        path.selectors[path.count++ % COUNT_OF(path.selectors)] = passed->number;
    for (;; subscript = subscript->next) {
        const Value selector = evaluate_subscript(engine, node, subscript, span);
        path.selectors[path.count++ % COUNT_OF(path.selectors)] = selector.number;
        Value *found = value_is(selector, VALUE_INTEGER) ? node_array_item(node, selector.number) : NULL;
        if (!found) {
            name = selector.kind == VALUE_INTEGER ? name : NULL;
            node = node->copy ? node->copy : node;
            if (node->first == NO_ARRAY || selector.kind != VALUE_INTEGER || selector.number < 0)
                found = find_selection(engine, node, selector, subscript->span);
            else
                found = node_array_item(node, selector.number);
        }
        if (!found)
            return missing(engine, node, subscript, selector);
        if (!subscript->next && selector.marks & MARK_FLAG)
            return value_integer(found->marks & MARK_FLAG);
        if (!subscript->next && found->marks & MARK_STALE)
            forward_note_selection(&engine->symbols, name, &path, found, span);
        if (!subscript->next)
            return selected(&engine->ev, found, use);
        if (found->kind != VALUE_NODE)
            return cannot_select(engine, *found, span);
        node = found->node;
    }
}

// What a name stands for before subscripts. A node that is lent stays so, since it is not used whole.
static Value find_callee(Engine *engine, const Expr *expr)
{
    Evaluator *ev = &engine->ev;
    const Name *name = expr->name;
    const Binding *binding = eval_plain_binding(ev, name);
    if (binding && binding->value.kind == VALUE_NODE)
        return binding->value;
    return reference_name(engine, expr, USE_CALLEE);
}

Value reference_suffixed(Engine *engine, const Expr *expr, Use use)
{
    Evaluator *ev = &engine->ev;
    const Expr *base = expr->first, *suffix = base->next;
    Value value = suffix->kind != EXPR_GROUP ? evaluate(engine, base, USE_VALUE)
                  : base->kind == EXPR_NAME  ? find_callee(engine, base)
                                             : evaluate(engine, base, USE_CALLEE);
    (void)use;
    for (; suffix; suffix = suffix->next) {
        const Span span = {expr->span.start, suffix->span.end};
        if (suffix->kind == EXPR_POSTFIX) {
            value = constant_postfix(ev, value, expr_text(suffix), span);
        } else if (value.kind != VALUE_NODE) {
            value = value_is_function(value) ? apply_function(engine, value, suffix, span)
                                             : cannot_select(engine, value, span);
        } else if (suffix->group.line) {
            eval_flag(ev, FLAG_ERROR, suffix->span, "expected commas, not blanks, between subscripts");
            value = eval_fetch(ev, value);
        } else {
            value = select_from(engine, expr, suffix, value.node, suffix->group.first, USE_SUBFIELD);
        }
    }
    return value;
}

static OUT_OF_LINE Value apply_other(Engine *engine, const Expr *expr, Use use)
{
    const Binding *function = plain_function(&engine->ev, expr->first->name);
    const Expr *arguments = expr->first->next->group.first;
    return function ? call(engine, function->value, arguments, expr_count(arguments), expr->span)
                    : reference_suffixed(engine, expr, use);
}

// Constant subscripts need no evaluation, so they are followed here for as long as the nodes are arrays.
Value reference_applied(Engine *engine, const Expr *expr, Use use)
{
    const Binding *binding = eval_plain_binding(&engine->ev, expr->first->name);
    if (!binding || binding->value.kind != VALUE_NODE)
        return apply_other(engine, expr, use);
    const Expr *const group = expr->first->next, *subscript = group->group.first;
    const Node *node = binding->value.node;
    for (const Value *item; subscript->kind == EXPR_INTEGER && (item = node_array_item(node, subscript->number));
         subscript = subscript->next) {
        if (!subscript->next && !(item->marks & MARK_STALE))
            return value_is_bare(*item) ? *item : selected(&engine->ev, item, use);
        if (!subscript->next || item->kind != VALUE_NODE)
            break;
        node = item->node;
    }
    return select_from(engine, expr, group, node, subscript, use);
}
