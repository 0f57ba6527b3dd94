// The evaluator's flags and limits, and what a name means to it.
#include "lang/masm/eval/evaluator.h"

#include "lang/masm/syntax/characters.h"
#include "source/encoding.h"

void eval_flag(Evaluator *ev, Flag flag, Span span, const char *format, ...)
{
    if (!ev->pass.reports || ev->taint & MARK_FAULTY)
        return;
    va_list arguments;
    va_start(arguments, format);
    ev->hooks->flag(ev, flag, span, format, arguments);
    va_end(arguments);
    if (flag_is_error(flag))
        ev->taint |= MARK_FAULTY;
}

void eval_flag_fault(Evaluator *ev, const Expr *fault)
{
    const Fault *detail = fault->fault;
    if (detail->flag == FLAG_LEVEL)
        ev->hooks->limit(ev, fault->span, detail->message);
    if (!ev->pass.reports)
        return;
    Buffer found = {.pool = ev->pool};
    if (detail->found) {
        buffer_text(&found, ", but found ");
        if (ends_field(detail->found))
            buffer_text(&found, text_is_blank(*detail->found) ? "a blank" : "the end of the statement");
        else
            encoding_describe(&found, detail->found);
    }
    eval_flag(ev, detail->flag, fault->span, "%s%s", detail->message, buffer_string(&found));
    buffer_free(&found);
}

// In an optimized build the levels run out long before the stack does. Other builds have much larger frames.
void eval_check_depth(Evaluator *ev, Span span)
{
    enum { MOST_STACK = 7 << 20 };
    const uintptr_t here = STACK_POSITION();
    if (ev->depth > MOST_LEVELS)
        ev->hooks->limit(ev, span, "the limit of 4,000 levels of parentheses and subassemblies together is passed");
    if ((here < ev->stack_base ? ev->stack_base - here : here - ev->stack_base) > MOST_STACK)
        ev->hooks->limit(ev, span, "the limit of 7 MiB of stack for levels of parentheses and subassemblies is passed");
}

Binding *eval_data_or_function(const Evaluator *ev, const Name *name, bool is_subscripted)
{
    Binding *data = dict_find(&ev->dict, name, SPACE_DATA);
    Binding *function = dict_find(&ev->dict, name, SPACE_CONTROL);
    while (function && !value_is_function(function->value))
        function = function->outer;
    if (!data || !function)
        return data ? data : function;
    if (data->level != function->level)
        return data->level > function->level ? data : function;
    return data->is_eclipsed || (is_subscripted && data->value.kind != VALUE_NODE) ? function : data;
}

bool eval_takes_subscripts(Evaluator *ev, Bytes word)
{
    if (word.size == 0 || !starts_symbol(*word.data) || (word.size == 1 && *word.data == '$'))
        return false;
    Name *name = names_intern(&ev->names, word);
    const Binding *binding = eval_visible(ev, name, true);
    return binding ? binding->value.kind == VALUE_NODE || binding->space == SPACE_CONTROL
                   : ev->hooks->find_function(ev, name);
}

Object *eval_hold(Evaluator *ev, Object *object)
{
    if (object->kind == OBJECT_LENT_NODE)
        object = &node_keep(&ev->heap, (Node *)object)->object;
    heap_pin(&ev->heap, object);
    return object;
}
