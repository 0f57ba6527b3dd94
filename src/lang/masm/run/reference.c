// Looks up names, selects from nodes, and gathers the arguments of functions.
#include "lang/masm/run/reference.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/call.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/library.h"
#include "lang/masm/symbols/forward.h"
#include "lang/masm/eval/builtins.h"
#include "lang/masm/eval/constants.h"

// A *look* follows subscripts through nodes that are arrays, and changes nothing. It gives the value that they lead to,
// which may be `*spare`; or NULL if that takes more. This is its last step.
static ALWAYS_INLINE const Value *look_last(const Evaluator *ev, const Value *parent, int64_t selector, bool asks_flag,
                                            Value *spare)
{
    if (!parent || parent->kind != VALUE_NODE)
        return NULL;
    const Node *node = parent->node;
    const Value *value = node_array_item(node, selector);
    if (!value && node->copy)
        value = node_array_item(node = node->copy, selector);
    if (value && !asks_flag)
        return value->marks & MARK_STALE && ev->pass.is_generative ? NULL : value;
    *spare = value_integer(value && value->marks & MARK_FLAG);
    return value || (node->first != NO_ARRAY && node->role == NODE_PLAIN) ? spare : NULL;
}

static ALWAYS_INLINE const Value *look_through(const Value *parent, int64_t selector)
{
    return parent && parent->kind == VALUE_NODE ? node_array_item(parent->node, selector) : NULL;
}

static ALWAYS_INLINE const Value *parent_by_constants(const Evaluator *ev, const Expr *expr)
{
    const Binding *binding = eval_plain_binding(ev, expr->first->name);
    const Value *parent = binding ? &binding->value : NULL;
    if (expr->paraform.count > 2)
        parent = look_through(parent, expr->paraform.before[1]);
    return expr->paraform.count > 1 ? look_through(parent, expr->paraform.before[0]) : parent;
}

static ALWAYS_INLINE const Value *look_by_constants(const Evaluator *ev, const Expr *expr, Value *spare)
{
    return look_last(ev, parent_by_constants(ev, expr), expr->paraform.last, expr->paraform.asks_flag, spare);
}

// Each subscript is a number, a name or a selection.
static const Value *look(Evaluator *ev, const Expr *selection, Value *spare)
{
    const Binding *binding = eval_plain_binding(ev, selection->first->name);
    const Value *parent = binding ? &binding->value : NULL;
    for (const Expr *subscript = selection->first->next->group.first; parent; subscript = subscript->next) {
        const bool asks_flag = subscript->kind == EXPR_FLAGGED && !subscript->next;
        const Expr *expr = asks_flag ? subscript->first : subscript;
        Value leaf;
        const Value *selector = evaluate_leaf(ev, expr, &leaf) ? &leaf
                                : expr->kind == EXPR_PARAFORM  ? look_by_constants(ev, expr, &leaf)
                                : expr->kind == EXPR_APPLIED   ? look(ev, expr, &leaf)
                                                               : NULL;
        if (!selector || !value_is_bare(value_unmarked(*selector, MARK_FLAG)))
            return NULL;
        if (!subscript->next)
            return look_last(ev, parent, selector->number, asks_flag, spare);
        parent = look_through(parent, selector->number);
    }
    return NULL;
}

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
    Value spare;
    const Value *found = is_first && expr->kind == EXPR_PARAFORM ? look_by_constants(&engine->ev, expr, &spare) : NULL;
    if (found && found->kind == VALUE_NODE && found->node->object.kind == OBJECT_LENT_NODE && !found->node->copy)
        return *found;
    return evaluate(engine, expr, USE_SUBFIELD);
}

static ALWAYS_INLINE Value apply_builtin(Engine *engine, const Builtin *builtin, const Expr *expr, Call call,
                                         Operand *argument)
{
    const unsigned special = BUILTIN_CONTROL | BUILTIN_PROBES | BUILTIN_BORROWS;
    for (; expr; expr = expr->next, argument++) {
        argument->span = expr->span;
        if (builtin->traits & BUILTIN_PARAMETERS)
            evaluate_parameter_into(engine, expr, &argument->value);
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
        evaluate_parameter_into(engine, expr, argument++);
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
    const Int73 number = convert_to_number(&engine->ev, selector, span, "a selector");
    return node_find(node, node_selector_of(number));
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
            value = select_from(engine, base->kind == EXPR_NAME && suffix == base->next ? base->name : NULL, value.node,
                                suffix->group.first, span);
        }
    }
    return value;
}

static OUT_OF_LINE Value select_applied(Engine *engine, const Expr *expr, Use use)
{
    Value spare;
    const Value *value = look(&engine->ev, expr, &spare);
    return value ? selected(&engine->ev, value) : reference_suffixed(engine, expr, use);
}

Value reference_applied(Engine *engine, const Expr *expr, Use use)
{
    const Binding *function = plain_function(&engine->ev, expr->first->name);
    if (function)
        return call(engine, function->value, expr->first->next->group.first, expr->paraform.count, expr->span);
    return select_applied(engine, expr, use);
}

static OUT_OF_LINE Value read_other_paraform(Engine *engine, const Expr *expr, Use use, const Value *parent)
{
    Value spare;
    const Value *value = look_last(&engine->ev, parent, expr->paraform.last, expr->paraform.asks_flag, &spare);
    if (!value)
        return reference_applied(engine, expr, use);
    return value_is_bare(value_unmarked(*value, MARK_FLAG)) ? value_integer(value->number)
                                                            : selected(&engine->ev, value);
}

Value reference_paraform(Engine *engine, const Expr *expr, Use use)
{
    const Value *parent = parent_by_constants(&engine->ev, expr);
    const Value *item = look_through(parent, expr->paraform.last);
    if (item && value_is_bare(value_unmarked(*item, MARK_FLAG)) && !expr->paraform.asks_flag)
        return value_integer(item->number);
    return read_other_paraform(engine, expr, use, parent);
}
