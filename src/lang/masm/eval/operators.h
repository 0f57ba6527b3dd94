// The operators of Table 1-2, on values of any type.
#ifndef LANG_MASM_EVAL_OPERATORS_H
#define LANG_MASM_EVAL_OPERATORS_H

#include "lang/masm/eval/evaluator.h"

// Levels 4 to 8.
Value operate(Evaluator *ev, Operator op, Value a, Value b, Span span);
Value operate_sign(Evaluator *ev, Value value, bool negative, Span span);
bool relation_holds(Evaluator *ev, Operator op, Value a, Value b, Span span);
// Both are strings.
Value concatenate(Evaluator *ev, Value a, Value b, Span span);

// `order` is -1, 0 or 1.
static inline bool relation_accepts(Operator op, int order)
{
    enum { BELOW = 1, AT = 2, ABOVE = 4 };
    static const uint8_t accepted[] = {
        [OP_LESS] = BELOW, [OP_LESS_EQUAL] = BELOW | AT,  [OP_GREATER] = ABOVE, [OP_GREATER_EQUAL] = ABOVE | AT,
        [OP_EQUAL] = AT,   [OP_NOT_EQUAL] = BELOW | ABOVE};
    return accepted[op] >> (order + 1) & 1;
}

// For two small integers. False where the host's arithmetic would not do.
static ALWAYS_INLINE bool operate_small(Operator op, int64_t a, int64_t b, int64_t *result)
{
    const bool are_natural = (a | b) >= 0;
    if (op == OP_ADD || op == OP_SUBTRACT) {
        *result = op == OP_ADD ? a + b : a - b;
        return -SMALL_LIMIT < *result && *result < SMALL_LIMIT;
    }
    switch (op) {
    case OP_MULTIPLY:
        if (!are_natural || (a | b) > INT32_MAX)
            return false;
        *result = a * b;
        return true;
    case OP_AND:
        *result = a & b;
        return are_natural;
    case OP_OR:
    case OP_XOR:
        *result = op == OP_OR ? a | b : a ^ b;
        return are_natural;
    case OP_DIVIDE:
    case OP_REMAINDER:
        if (b == 0)
            return false;
        *result = op == OP_DIVIDE ? a / b : a % b;
        return true;
    case OP_SHIFT:
        if (a < 0 || b <= -62 || b >= 62 || (b > 0 && a >= SMALL_LIMIT >> b))
            return false;
        *result = b < 0 ? a >> -b : a << b;
        return true;
    default:
        return false;
    }
}

#endif
