// The arithmetic of formulas.
#include "object/formula.h"

// Values stay below this, so that no sum overflows.
#define LARGEST (INT64_C(1) << 62)

static int64_t shift_right(int64_t value, int64_t count)
{
    count = count > 63 ? 63 : count;
    return value < 0 ? ~(~value >> count) : value >> count;
}

static bool multiply(int64_t left, int64_t right, int64_t *result)
{
    const int64_t size = left < 0 ? -left : left, most = size ? LARGEST / size : LARGEST;
    if (right > most || right < -most)
        return false;
    *result = left * right;
    return true;
}

static bool compute(FormulaOperation operation, int64_t left, int64_t right, int64_t *result)
{
    if (operation == FORMULA_MULTIPLY)
        return multiply(left, right, result);
    if ((operation == FORMULA_DIVIDE || operation == FORMULA_REMAINDER) && right == 0)
        return false;
    if (operation == FORMULA_SHIFT && right > 0)
        return multiply(left, INT64_C(1) << (right > 62 ? 62 : right), result);
    // clang-format off
    switch (operation) {
    case FORMULA_ADD:       *result = left + right; break;
    case FORMULA_SUBTRACT:  *result = left - right; break;
    case FORMULA_DIVIDE:    *result = left / right; break;
    case FORMULA_REMAINDER: *result = left % right; break;
    case FORMULA_AND:       *result = left & right; break;
    case FORMULA_OR:        *result = left | right; break;
    case FORMULA_XOR:       *result = left ^ right; break;
    default:
        *result = right <= 0 ? shift_right(left, -right) : formula_wrap(right < 32 ? (uint32_t)left << right : 0);
    }
    // clang-format on
    return true;
}

static bool is_in_range(int64_t value)
{
    return value > -LARGEST && value < LARGEST;
}

bool formula_apply(FormulaOperation operation, int64_t left, int64_t right, int64_t *result)
{
    *result = 0;
    if (operation == FORMULA_MULTIPLY && left == formula_wrap(left) && right == formula_wrap(right)) {
        *result = left * right;
        return true;
    }
    return is_in_range(left) && is_in_range(right) && compute(operation, left, right, result) && is_in_range(*result);
}

size_t formula_length(const FormulaStep *steps, size_t most)
{
    size_t depth = 0;
    for (size_t i = 0; i < most; i++) {
        const FormulaOperation operation = steps[i].operation;
        if (operation == FORMULA_END)
            return depth == 1 ? i : 0;
        if (operation < FORMULA_WRAP)
            depth++;
        else if (operation > FORMULA_WRAP && depth > 0)
            depth--;
        if (depth == 0 || depth > FORMULA_DEPTH)
            return 0;
    }
    return 0;
}
