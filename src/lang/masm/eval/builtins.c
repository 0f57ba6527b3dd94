// Calls of built-in functions.
#include "lang/masm/eval/builtins.h"

static const Builtin *const tables[] = {state_builtins, string_builtins, structure_builtins, operand_builtins};

void builtins_install(Evaluator *ev)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Builtin *row = tables[i]; row->apply; row++) {
            Binding *binding =
                dict_bind(&ev->dict, names_intern_text(&ev->names, row->name), SPACE_CONTROL, LEVEL_BUILT_IN);
            binding->name->callable = row->traits & BUILTIN_REACHES ? CALLABLE_AS_FUNCTION : CALLABLE_NOT;
            dict_assign(&ev->dict, binding, (Value){.kind = VALUE_BUILTIN, .builtin = row});
            binding->is_extension = row->traits & BUILTIN_EXTENSION;
        }
    }
}

const Builtin *builtin_named(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Builtin *row = tables[i]; row->apply; row++)
            if (strcmp(row->name, name) == 0)
                return row;
    return NULL;
}

void builtin_flag_count(Evaluator *ev, const Builtin *builtin, size_t count, Span span)
{
    const unsigned bound = count < builtin->least ? builtin->least : builtin->most;
    const char *kind = builtin->least == builtin->most ? "" : count < builtin->least ? "at least " : "at most ";
    eval_flag(ev, FLAG_ERROR, span, "%s takes %s%u argument%s, but has %zu", builtin->name, kind, bound,
              text_plural(bound), count);
}

int64_t call_number(const Call *call, unsigned index, const char *what, Range range, int64_t otherwise)
{
    const Value value = call->arguments[index].value;
    if (value.kind == VALUE_VOID)
        return otherwise;
    if (value.kind == VALUE_INTEGER && value.number >= range.least && value.number <= range.most)
        return value.number;
    return convert_to_range(call->ev, value, call->arguments[index].span, what, range);
}

Node *call_node(const Call *call, unsigned index)
{
    if (call->arguments[index].value.kind == VALUE_NODE)
        return call->arguments[index].value.node;
    eval_flag(call->ev, FLAG_VALUE, call->arguments[index].span, "%s needs a node, but found %s", call->builtin->name,
              value_description(call->arguments[index].value));
    return node_new(&call->ev->heap, 0, 0);
}
