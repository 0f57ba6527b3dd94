// The functions that tell the state of the assembly: counters, passes, modes and the dictionary.
#include "lang/masm/eval/builtins.h"

#include "object/container.h"

static unsigned counter_argument(const Call *call)
{
    return (unsigned)call_number(call, 0, "a location counter", (Range){0, COUNTERS - 1}, call->ev->modes.counter);
}

static Value counter_value(const Call *call)
{
    const unsigned counter = counter_argument(call);
    return value_address(counter, call->ev->locations[counter]);
}

static Value counter_base(const Call *call)
{
    return value_address(counter_argument(call), 0);
}

static Value counter_number(const Call *call)
{
    return value_integer(call->ev->modes.counter);
}

static Value initial_counter(const Call *call)
{
    return value_integer(call->ev->pass.initial_counter);
}

static Value final_pass(const Call *call)
{
    return value_integer(call->ev->pass.is_final);
}

static Value generative_pass(const Call *call)
{
    return value_integer(call->ev->pass.is_generative);
}

static Value last_pass(const Call *call)
{
    return value_integer(call->ev->pass.is_last);
}

static Value level(const Call *call)
{
    return value_integer(call->ev->pass.level);
}

static Value line_count(const Call *call)
{
    return value_integer((int64_t)call->ev->lines);
}

static Value test_modes(const Call *call)
{
    const Modes *modes = &call->ev->modes;
    return value_integer((modes->system_set == SET_ASCII ? 1 : 0) | (modes->is_listing ? 2 : 0) |
                         (modes->is_hex ? 0 : 4));
}

static Value label_field(const Call *call)
{
    const int64_t subassembly = call_number(call, 0, "a subassembly", (Range){0, INT32_MAX}, 0);
    return call->ev->hooks->waiting_label(call->ev, subassembly, call->span);
}

static Value call_parameter(const Call *call)
{
    Evaluator *ev = call->ev;
    const int64_t number = call_number(call, 0, "a parameter's number", (Range){0, PARAMETERS - 1}, 0);
    if (number == 0)
        return value_integer(ev->option_letters);
    ev->has_read_output |= number == 2;
    return convert_c_string(ev, eval_current_set(ev), ev->parameters[number] ? ev->parameters[number] : "", call->span);
}

static Value date(const Call *call)
{
    return convert_c_string(call->ev, eval_current_set(call->ev), call->ev->date, call->span);
}

static Value year(const Call *call)
{
    return value_integer(call->ev->year);
}

// The hash code of 1.7.8.
static unsigned identifier_class(const Name *name)
{
    const uint64_t random = UINT64_C(0270623112422); // RANDOM in Fieldata
    uint64_t halves[2];
    container_spell(name_text(name), halves);
    return (unsigned)(random * (halves[0] ^ halves[1]) >> 29 & 127);
}

static void add_identifier(const Call *call, Node *levels, const Binding *binding)
{
    Evaluator *ev = call->ev;
    const Int73 number = int73_of(binding->level == LEVEL_BUILT_IN ? LEVEL_MAIN : binding->level);
    if (!node_find(levels, number))
        node_set(ev->pool, levels, number, node_value(node_new(&ev->heap, 1, 0)));
    Node *list = node_find(levels, number)->node;
    const Value text = convert_c_string(ev, eval_system_set(ev), name_text(binding->name), call->span);
    node_set(ev->pool, list, int73_of(list->count + 1),
             value_marked(text, binding->space == SPACE_CONTROL ? MARK_FLAG : 0));
}

static Value identifiers_of_class(const Call *call)
{
    Evaluator *ev = call->ev;
    const int64_t wanted = call_number(call, 0, "a class of identifiers", (Range){0, 127}, 0);
    Node *levels = node_new(&ev->heap, 0, 0);
    eval_charge_lines(ev, ev->names.all.count / 2);
    for (size_t i = 0; i < ev->names.all.count; i++) {
        const Name *name = ev->names.all.items[i];
        if ((!name->bindings[SPACE_DATA] && !name->bindings[SPACE_CONTROL]) || identifier_class(name) != wanted)
            continue;
        for (size_t space = SPACE_DATA; space <= SPACE_CONTROL; space++)
            for (const Binding *binding = name->bindings[space]; binding; binding = binding->outer)
                if (!binding->is_extension)
                    add_identifier(call, levels, binding);
    }
    return node_value(levels);
}

static Value is_defined(const Call *call)
{
    const Dictionary *dict = &call->ev->dict;
    const Bytes text = convert_to_text(call->ev, call->arguments[0].value, call->arguments[0].span);
    const Name *name = names_lookup(&call->ev->names, text);
    for (Space space = SPACE_DATA; name && space <= SPACE_CONTROL; space++)
        for (const Binding *binding = dict_find(dict, name, space); binding; binding = binding->outer)
            if (binding->level == LEVEL_BUILT_IN || dict_is_current(dict, binding->defined))
                return value_integer(1);
    return value_integer(0);
}

static Value is_known(const Call *call)
{
    return value_integer(!(call->arguments[0].value.marks & MARK_GUESS));
}

const Builtin state_builtins[] = {
    {"$", counter_value, 0, 1, 0, 0},
    {"$LCV", counter_value, 0, 1, 0, 0},
    {"$LCB", counter_base, 0, 1, 0, 0},
    {"$LCN", counter_number, 0, 0, 0, 0},
    {"$ILCN", initial_counter, 0, 0, 0, 0},
    {"$FP", final_pass, 0, 0, 0, 0},
    {"$GP", generative_pass, 0, 0, 0, 0},
    {"$LP", last_pass, 0, 0, 0, 0},
    {"$LEV", level, 0, 0, 0, 0},
    {"$LINES", line_count, 0, 0, 0, 0},
    {"$TMODES", test_modes, 0, 0, 0, 0},
    {"$LF", label_field, 1, 1, 0, 0},
    {"$PAR", call_parameter, 1, 1, 0, 0},
    {"$IC", identifiers_of_class, 1, 1, BUILTIN_REACHES, 0},
    {"$DATE", date, 0, 0, BUILTIN_EXTENSION, 0},
    {"$YEAR", year, 0, 0, BUILTIN_EXTENSION, 0},
    {"$DEFINED", is_defined, 1, 1, BUILTIN_REACHES | BUILTIN_EXTENSION, 0},
    {"$KNOWN", is_known, 1, 1, BUILTIN_EXTENSION | BUILTIN_PROBES, 0},
    {"", NULL, 0, 0, 0, 0},
};
