// The relational operators (1.5.2.3).
#include "lang/masm/eval/convert.h"
#include "lang/masm/eval/operators.h"

// A left-justified string is followed by blanks; a right-justified one is preceded by zeros.
static uint64_t padded_code(const String *string, size_t at, size_t length, bool is_left)
{
    if (is_left)
        return at < string->length ? string_code(string, at) : string->blank;
    return at + string->length < length ? 0 : string_code(string, at + string->length - length);
}

static int compare_strings(Evaluator *ev, Value a, Value b, Span span)
{
    convert_to_common_set(ev, &a, &b, span);
    const bool is_left = (a.marks | b.marks) & MARK_LEFT;
    const size_t length = a.string->length > b.string->length ? a.string->length : b.string->length;
    for (size_t at = 0; at < length; at++) {
        const uint64_t x = padded_code(a.string, at, length, is_left), y = padded_code(b.string, at, length, is_left);
        if (x != y) {
            eval_charge(ev, 2 * at);
            return x < y ? -1 : 1;
        }
    }
    eval_charge(ev, 2 * length);
    return 0;
}

static bool nodes_related(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    if (a.kind == VALUE_NODE && b.kind == VALUE_NODE)
        return (a.node == b.node) == (op == OP_SAME_NODE);
    eval_flag(ev, FLAG_VALUE, span, "the operator %s needs nodes, but found %s", operator_text(op),
              value_description(a.kind == VALUE_NODE ? b : a));
    return false;
}

// To ASM a single word whose top bit is set is negative.
static Int73 compared_number(const Evaluator *ev, Value value)
{
    const Int73 number = binary_absolute(value);
    const bool is_negative_word = ev->is_asm && !value_has(value, MARK_DOUBLE) && !number.negative && !number.high &&
                                  number.low >> (WORD_BITS - 1) == 1;
    return is_negative_word ? int73_make(wide_of(~number.low & WORD_MASK), true) : number;
}

static bool binaries_related(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    const size_t items = binary_weight(a);
    eval_charge(ev, items * items);
    if (!ev->is_asm && !binary_same_relocation(a, b)) {
        if (op == OP_EQUAL || op == OP_NOT_EQUAL)
            return op == OP_NOT_EQUAL;
        eval_flag(ev, FLAG_RELOCATION, span, "the operator %s needs operands with the same relocation",
                  operator_text(op));
    }
    return relation_accepts(op, int73_compare(compared_number(ev, a), compared_number(ev, b)));
}

bool relation_holds(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    if (op == OP_SAME_NODE || op == OP_OTHER_NODE)
        return nodes_related(ev, op, a, b, span);
    if (a.kind == VALUE_NODE && b.kind != VALUE_REAL)
        a = value_integer(a.node->count);
    if (a.kind == VALUE_INTEGER && b.kind == VALUE_INTEGER && !ev->is_asm)
        return relation_accepts(op, (a.number > b.number) - (a.number < b.number));
    eval_charge(ev, (binary_weight(a) + 1) * (binary_weight(b) + 1));
    if (a.kind == VALUE_STRING && b.kind == VALUE_STRING)
        return relation_accepts(op, compare_strings(ev, a, b, span));
    if (a.kind == VALUE_REAL || b.kind == VALUE_REAL) {
        const Real x = convert_to_real(ev, a, span);
        return relation_accepts(op, real_compare(x, convert_to_real(ev, b, span)));
    }
    a = convert_to_binary(ev, a, span);
    return binaries_related(ev, op, a, convert_to_binary(ev, b, span), span);
}
