// Looks up names, selects from nodes, and gathers the arguments of functions.
#include "asm/run/reference.h"

#include "asm/report/flags.h"
#include "asm/run/call.h"
#include "asm/run/generate.h"
#include "asm/run/library.h"
#include "asm/symbols/forward.h"
#include "eval/builtins.h"
#include "eval/constants.h"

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
    if (engine->ev.undefined == UNDEFINED_ZERO || use == USE_CALLEE)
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
    if (builtin->traits & BUILTIN_PARAMETERS)
        return evaluate_parameter(engine, expr);
    if (builtin->traits & BUILTIN_PROBES)
        return probe(engine, expr);
    return is_first ? evaluate(engine, expr, USE_CONTROL) : evaluate_subfield(engine, expr, USE_SUBFIELD);
}

static Value call_builtin(Engine *engine, const Builtin *builtin, const Expr *expr, Span span)
{
    const uint32_t count = expr_count(expr), room = builtin->most == ANY_NUMBER ? count : builtin->most;
    if (count < builtin->least || count > room) {
        builtin_flag_count(&engine->ev, builtin, count, span);
        return value_integer(0);
    }
    Operand *const arguments = arena_alloc(&engine->stack, room * sizeof *arguments), *argument = arguments;
    for (; expr; expr = expr->next, argument++) {
        argument->span = expr->span;
        argument->value = builtin->traits & ~(unsigned)BUILTIN_EXTENSION
                              ? evaluate_special_argument(engine, builtin, expr, argument == arguments)
                              : evaluate(engine, expr, USE_SUBFIELD);
    }
    for (; argument < arguments + room; argument++)
        *argument = (Operand){value_void(), span};
    return builtin->apply(&(Call){&engine->ev, builtin, span, arguments, count});
}

static Value call_user_function(Engine *engine, const Entry *function, const Expr *expr, Span span)
{
    Node *arguments = call_lend_arguments(engine, function, expr_count(expr));
    for (Value *argument = arguments->items + function->is_name; expr; expr = expr->next)
        evaluate_parameter_into(engine, expr, argument++);
    return call_function(engine, function, arguments, span);
}

// `group` is NULL for a call with no arguments.
static Value apply_function(Engine *engine, Value function, const Expr *group, Span span)
{
    Evaluator *ev = &engine->ev;
    const Expr *arguments = group ? group->group.first : NULL;
    if (arguments && arguments->kind == EXPR_VOID && !arguments->next)
        arguments = NULL;
    const ArenaMark mark = engine->stack.top;
    Value value = value_integer(0);
    eval_descend(ev, span);
    if (function.kind == VALUE_POOL && group)
        value = generate_line_item(engine, group, NULL, function.counter);
    else if (function.kind == VALUE_POOL)
        eval_flag(ev, FLAG_VALUE, span, "expected a literal in parentheses after the label of a $LIT");
    else if (group && group->group.line)
        eval_flag(ev, FLAG_ERROR, group->span, "expected commas, not blanks, between arguments");
    else if (function.kind == VALUE_BUILTIN)
        value = call_builtin(engine, function.builtin, arguments, span);
    else
        value = call_user_function(engine, function.entry, arguments, span);
    ev->depth--;
    arena_release(&engine->stack, &mark);
    return value;
}

Value reference_name(Engine *engine, const Expr *expr, Use use)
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
    const Int73 number = convert_to_number(&engine->ev, selector, span, "a selector");
    return int73_compare(number, int73_of(0)) < 0 ? NULL : node_find(node, number);
}

static Value cannot_select(Engine *engine, Value value, Span span)
{
    eval_flag(&engine->ev, FLAG_VALUE, span, "expected a node or a function before the subscript, but found %s",
              value_description(value));
    return value_integer(0);
}

// A selection gives the value without its flag.
static Value selected(Evaluator *ev, const Value *value)
{
    return value_unmarked(eval_fetch(ev, *value), MARK_FLAG | MARK_STALE);
}

// A flagged last subscript asks for the flag alone (1.5.2.12).
static Value select_from(Engine *engine, Name *name, const Node *node, const Expr *subscript, Span span)
{
    Evaluator *ev = &engine->ev;
    Path path;
    for (path.count = 1;; path.count++, subscript = subscript->next) {
        Value selector;
        if (!evaluate_leaf(ev, subscript, &selector)) {
            heap_pin(&ev->heap, node);
            eval_descend(ev, span);
            selector = evaluators[subscript->kind](engine, subscript, USE_SUBFIELD);
            ev->depth--;
        }
        path.selectors[(path.count - 1) % COUNT_OF(path.selectors)] = selector.number;
        Value *found = selector.kind == VALUE_INTEGER ? node_array_item(node, selector.number) : NULL;
        if (!found) {
            name = selector.kind == VALUE_INTEGER ? name : NULL;
            node = node->copy ? node->copy : node;
            found = find_selection(engine, node, selector, subscript->span);
        }
        if (!found)
            return missing(engine, node, subscript, selector);
        if (!subscript->next && selector.marks & MARK_FLAG)
            return value_integer(found->marks & MARK_FLAG);
        if (!subscript->next && found->marks & MARK_STALE)
            forward_note_selection(&engine->symbols, name, &path, found, span);
        if (!subscript->next)
            return selected(ev, found);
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
    const Binding *binding = evaluate_plain_binding(ev, name);
    if (binding && binding->value.kind == VALUE_NODE)
        return binding->value;
    binding = name->bindings[SPACE_DATA] ? NULL : name->bindings[SPACE_CONTROL];
    if (binding && binding->level <= ev->dict.ceiling && !binding->element && !ev->is_referencing &&
        value_is_function(binding->value))
        return heap_pinned(&ev->heap, binding->value);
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
            value = select_from(engine, base->kind == EXPR_NAME && suffix == base->next ? base->name : NULL, value.node,
                                suffix->group.first, span);
        }
    }
    return value;
}

// The subscripts are at hand, so arrays need no more than a look.
Value reference_paraform(Engine *engine, const Expr *expr, Use use)
{
    const Binding *binding = evaluate_plain_binding(&engine->ev, expr->first->name);
    if (!binding)
        return reference_suffixed(engine, expr, use);
    const Value *value = &binding->value;
    if (value->kind != VALUE_NODE || !(value = node_array_item(value->node, expr->paraform.subscripts[0])))
        return reference_suffixed(engine, expr, use);
    if (expr->paraform.count > 1 &&
        (value->kind != VALUE_NODE || !(value = node_array_item(value->node, expr->paraform.subscripts[1]))))
        return reference_suffixed(engine, expr, use);
    if (value_is_bare(*value))
        return *value;
    return value->marks & MARK_STALE ? reference_suffixed(engine, expr, use) : selected(&engine->ev, value);
}
