// The functions on nodes, and those that tell what a value is made of.
#include "lang/masm/eval/builtins.h"

static Value list(const Call *call)
{
    Node *node = node_new(&call->ev->heap, call->builtin->detail, call->count);
    for (uint32_t i = 0; i < call->count; i++)
        node_append(node, call->arguments[i].value);
    return node_value(node);
}

static Value nth_selector(const Call *call)
{
    const Node *node = call_node(call, 0);
    const int64_t ordinal =
        int73_clamp(convert_to_number(call->ev, call->arguments[1].value, call->arguments[1].span, "an ordinal"));
    if (ordinal >= 1 && ordinal <= node->count)
        return binary_of(&call->ev->heap, node_selector_at(node, (uint32_t)ordinal));
    eval_flag(call->ev, FLAG_TRUNCATION, call->arguments[1].span,
              "$NS asks for selector number %lld, but the node has %u", (long long)ordinal, (unsigned)node->count);
    return value_integer(0);
}

static Value selector_number(const Call *call)
{
    const Node *node = call_node(call, 0);
    const Int73 selector = convert_to_number(call->ev, call->arguments[1].value, call->arguments[1].span, "a selector");
    return value_integer(int73_compare(selector, int73_of(0)) < 0 ? 0 : node_ordinal_of(node, selector));
}

static Value absolute_part(const Call *call)
{
    const Value value = convert_to_binary(call->ev, call->arguments[0].value, call->arguments[0].span);
    eval_charge(call->ev, binary_weight(value));
    return value_marked(
        binary_value(&call->ev->heap, (Parts){.number = binary_absolute(value), .form = binary_form(value)}),
        value.marks);
}

static Value triple(Evaluator *ev, Value first, Value second, Value third)
{
    Node *node = node_new(&ev->heap, 1, 3);
    node_append(node, first);
    node_append(node, second);
    node_append(node, third);
    return node_value(node);
}

static Value describe_item(const Call *call, const Item *item)
{
    Evaluator *ev = call->ev;
    const Value target = item->symbol ? convert_c_string(ev, eval_system_set(ev), name_text(item->symbol), call->span)
                                      : value_integer(item->counter);
    const unsigned width = item->width ? item->width : ev->modes.word_size;
    return triple(ev, value_integer(item->right + width - 1), value_integer(item->right),
                  value_marked(target, item->negative ? MARK_FLAG : 0));
}

static Value binary_attributes(const Call *call)
{
    Item spare;
    const Parts parts =
        binary_parts(convert_to_binary(call->ev, call->arguments[0].value, call->arguments[0].span), &spare);
    Node *node = node_new(&call->ev->heap, !parts.form, (uint32_t)parts.count + 1);
    if (parts.form) {
        Node *sizes = node_new(&call->ev->heap, 1, parts.form->count);
        for (size_t i = 0; i < parts.form->count; i++)
            node_append(sizes, value_marked(value_integer(parts.form->fields[i].width),
                                            parts.form->fields[i].is_signed ? MARK_FLAG : 0));
        node_append(node, node_value(sizes));
    }
    eval_charge_lines(call->ev, parts.count);
    for (size_t i = 0; i < parts.count; i++)
        node_append(node, describe_item(call, &parts.items[i]));
    return node_value(node);
}

// Table 1-5.
static Value indicator_bits(const Call *call)
{
    const Value value = call->arguments[0].value;
    const bool is_string = value.kind == VALUE_STRING;
    const bool is_negative = value.kind == VALUE_REAL ? value.real->real.negative
                                                      : value_is_binary(value) && binary_absolute(value).negative;
    return value_integer((value.marks & MARK_FLAG ? 01 : 0) | (value.marks & MARK_DOUBLE ? 02 : 0) |
                         (is_negative ? 04 : 0) | (value.marks & MARK_LEFT ? 010 : 0) | (binary_form(value) ? 020 : 0) |
                         (is_string && value.string->set == SET_FIELDATA ? 040 : 0) |
                         (is_string && value.string->set == SET_ASCII ? 0100 : 0));
}

static Value type_number(const Call *call)
{
    return value_integer(value_type_number(call->arguments[0].value));
}

static Value type_test(const Call *call)
{
    return value_integer(call->builtin->detail >> value_type_number(call->arguments[0].value) & 1);
}

static Value form_name(const Call *call)
{
    Evaluator *ev = call->ev;
    const Value name = call->arguments[0].value, value = call->arguments[1].value;
    if (name.kind == VALUE_ENTRY && name.entry->sample && name.entry->sample->kind != SAMPLE_REPEAT)
        return entry_new(&ev->heap,
                         (Entry){.sample = name.entry->sample, .is_name = value.kind != VALUE_VOID, .value = value});
    eval_flag(ev, FLAG_VALUE, call->arguments[0].span, "$FN needs the name of a PROC or a function, but found %s",
              value_description(name));
    return value_integer(0);
}

// A fraction too long for one value has its high bits in a fourth.
static Value float_parts(const Call *call)
{
    Evaluator *ev = call->ev;
    const Real real = convert_to_real(ev, call->arguments[0].value, call->arguments[0].span);
    const int64_t bits = call_number(call, 1, "the bits of a fraction", (Range){1, REAL_WIDEST}, 1);
    int32_t exponent;
    const Wide fraction = real_round(real, (unsigned)bits, &exponent);
    const Value parts = triple(ev, value_integer(real.negative), value_integer(exponent),
                               binary_of(&ev->heap, int73_make(wide_extract(fraction, 0, INT73_BITS), false)));
    if (bits > INT73_BITS)
        node_set(ev->pool, parts.node, int73_of(4), value_integer((int64_t)wide_right(fraction, INT73_BITS).low));
    return parts;
}

// The type numbers from `first` to `last`, as a set of bits.
#define TYPES(first, last) ((2 << (last)) - (1 << (first)))

const Builtin structure_builtins[] = {
    {"$NODE", list, 0, 0, 0, 0},
    {"$L0", list, 0, ANY_NUMBER, BUILTIN_PARAMETERS, 0},
    {"$L1", list, 0, ANY_NUMBER, BUILTIN_PARAMETERS, 1},
    {"$NS", nth_selector, 2, 2, 0, 0},
    {"$SN", selector_number, 2, 2, 0, 0},
    {"$AP", absolute_part, 1, 1, 0, 0},
    {"$BA", binary_attributes, 1, 1, 0, 0},
    {"$IBITS", indicator_bits, 1, 1, 0, 0},
    {"$FN", form_name, 1, 2, BUILTIN_REACHES | BUILTIN_CONTROL, 0},
    {"$TYPE", type_number, 1, 1, 0, 0},
    {"$TBIN", type_test, 1, 1, 0, TYPES(1, 1)},
    {"$TFLT", type_test, 1, 1, 0, TYPES(2, 2)},
    {"$TSTR", type_test, 1, 1, 0, TYPES(3, 3)},
    {"$TNOD", type_test, 1, 1, 0, TYPES(4, 4)},
    {"$TINM", type_test, 1, 1, 0, TYPES(5, 5)},
    {"$TPNM", type_test, 1, 1, 0, TYPES(6, 6)},
    {"$TFNM", type_test, 1, 1, 0, TYPES(7, 7)},
    {"$TDIR", type_test, 1, 1, 0, TYPES(8, 8)},
    {"$TFUN", type_test, 1, 1, 0, TYPES(9, 9)},
    {"$TVAL", type_test, 1, 1, 0, TYPES(1, 3)},
    {"$TDAT", type_test, 1, 1, 0, TYPES(1, 4)},
    {"$TNAM", type_test, 1, 1, 0, TYPES(5, 7)},
    {"$TCON", type_test, 1, 1, 0, TYPES(5, 9)},
    {"$FLOAT", float_parts, 2, 2, BUILTIN_EXTENSION, 0},
    {"", NULL, 0, 0, 0, 0},
};
