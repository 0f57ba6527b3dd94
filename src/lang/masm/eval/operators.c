// Arithmetic, logical and scaling operators (1.5.2.5 to 1.5.2.10).
#include "lang/masm/eval/operators.h"

#include "lang/masm/eval/convert.h"
#include "lang/masm/eval/formulas.h"

static void flag_overflow(Evaluator *ev, bool overflow, Span span)
{
    if (overflow)
        eval_flag(ev, FLAG_TRUNCATION, span, "the result needs more than 72 bits");
}

static Int73 absolute(Evaluator *ev, Operator op, Value value, Span span)
{
    if (binary_is_relocatable(value))
        eval_flag(ev, FLAG_RELOCATION, span, "the operator %s needs absolute operands, but one is relocatable",
                  operator_text(op));
    return binary_absolute(value);
}

// The number whose ones' complement has the bits of this one's two's complement, if that is what it stands for. Any
// other that is negative after $TWOS gets a warning.
static Int73 bits_of(Evaluator *ev, Operator op, Value value, Span span)
{
    bool never = false;
    const Int73 number = absolute(ev, op, value, span);
    if (!number.negative || int73_is_zero(number))
        return number;
    if (value.marks & MARK_TWOS)
        return int73_negate(int73_add(int73_negate(number), int73_of(-1), &never));
    if (ev->modes.is_twos)
        eval_flag(
            ev, FLAG_IMPROBABLE, span,
            "the operator %s takes a negative operand in ones' complement, even after $TWOS; write $NOT(n-1) for -n",
            operator_text(op));
    return number;
}

// The reverse, for the result of an operator on such bits.
static Value number_of_bits(Evaluator *ev, Int73 bits)
{
    bool overflow = false;
    return value_marked(binary_of(&ev->heap, bits.negative ? int73_add(bits, int73_of(-1), &overflow) : bits),
                        MARK_TWOS);
}

static Value scale(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    // The older assembler shifts the bits of a floating-point word.
    if (b.kind == VALUE_REAL || (op == OP_SHIFT && a.kind == VALUE_REAL && !ev->is_asm)) {
        eval_flag(ev, op == OP_SHIFT ? FLAG_TRUNCATION : FLAG_VALUE, span,
                  "the operator %s needs a binary value, but found a floating-point one", operator_text(op));
        return value_integer(0);
    }
    Value formula;
    if (op == OP_SHIFT && value_is_binary(a) && value_is_binary(b) && formulas_apply(ev, op, a, b, &formula))
        return formula;
    const int64_t power = int73_clamp(absolute(ev, op, convert_to_binary(ev, b, span), span));
    if (op != OP_SHIFT)
        return convert_real_result(
            ev,
            real_scale(convert_to_real(ev, a, span), op == OP_TIMES_TWOS ? 2 : 10, op == OP_OVER_TENS ? -power : power),
            span);
    bool overflow = false;
    a = convert_to_binary(ev, a, span);
    if (power < 0 && binary_absolute(a).negative && ev->modes.is_twos) {
        const Int73 bits = bits_of(ev, op, a, span);
        if (a.marks & MARK_TWOS)
            return number_of_bits(ev, int73_make(int73_magnitude(int73_shift(bits, power, &overflow)), true));
    }
    // The later MASM moves an external to the left by giving it a shorter field.
    const bool moves_field = binary_is_external(a) && power >= 0 && power < WORD_BITS && !ev->modes.is_twos;
    const Int73 result = int73_shift(moves_field ? binary_absolute(a) : absolute(ev, op, a, span), power, &overflow);
    flag_overflow(ev, overflow, span);
    return moves_field ? binary_shift_externals(&ev->heap, a, (unsigned)power, result) : binary_of(&ev->heap, result);
}

static Value division_by_zero(Evaluator *ev, Span span)
{
    eval_flag(ev, FLAG_TRUNCATION, span, "division by zero");
    return value_integer(0);
}

static Value operate_on_reals(Evaluator *ev, Operator op, Real a, Real b, Span span)
{
    if (op == OP_COVERED_DIVIDE && ev->is_asm) {
        a = real_add(real_add(a, b), real_of(wide_of(1), true));
        op = OP_DIVIDE;
    }
    switch (op) {
    case OP_ADD:
    case OP_SUBTRACT:
        return convert_real_result(ev, real_add(a, op == OP_ADD ? b : real_negate(b)), span);
    case OP_MULTIPLY:
        return convert_real_result(ev, real_multiply(a, b), span);
    case OP_DIVIDE:
        return real_is_zero(b) ? division_by_zero(ev, span) : convert_real_result(ev, real_divide(a, b), span);
    default:
        eval_flag(ev, FLAG_VALUE, span, "the operator %s needs binary values, but found a floating-point one",
                  operator_text(op));
        return value_integer(0);
    }
}

// An operand of a formula, as the number whose two's complement has its bits.
static Value mask_of(Evaluator *ev, Operator op, Value value, Span span)
{
    return binary_is_relocatable(value) ? value : number_of_bits(ev, bits_of(ev, op, value, span));
}

static Value logical(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    Value formula;
    if (ev->modes.is_twos && (binary_is_relocatable(a) || binary_is_relocatable(b)) &&
        formulas_apply(ev, op, mask_of(ev, op, a, span), mask_of(ev, op, b, span), &formula))
        return formula;
    const Int73 x = bits_of(ev, op, a, span), y = bits_of(ev, op, b, span);
    const Int73 result = op == OP_AND ? int73_and(x, y) : op == OP_OR ? int73_or(x, y) : int73_xor(x, y);
    if ((a.marks | b.marks) & MARK_TWOS)
        return number_of_bits(ev, result);
    return binary_value(&ev->heap, (Parts){.number = result, .form = binary_common_form(a, b)});
}

// A small number that is added to an $EQUF value is meant for its u field.
static void check_carry(Evaluator *ev, Value field, Value offset, Value result, Span span)
{
    if (binary_form(field) != ev->instruction_form || binary_is_relocatable(result) || offset.kind != VALUE_INTEGER ||
        !int73_fits(int73_of(offset.number), 16, CODING_ONES))
        return;
    const uint64_t before = int73_encode(binary_absolute(field), WORD_BITS, CODING_ONES).low;
    const uint64_t after = int73_encode(binary_absolute(result), WORD_BITS, CODING_ONES).low;
    if (before >> 16 != after >> 16)
        eval_flag(ev, FLAG_IMPROBABLE, span, "the sum carries out of the u-field, and changes the fields above it");
}

static Value sum(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    int64_t offset;
    if (a.kind == VALUE_ADDRESS && b.kind != VALUE_BINARY && operate_small(op, a.number, b.number, &offset)) {
        if (b.kind == VALUE_INTEGER)
            return value_address(a.counter, offset);
        if (op == OP_SUBTRACT && a.counter == b.counter)
            return value_integer(offset);
    }
    SumFaults faults = {false, false};
    eval_charge(ev, (binary_weight(a) + 4) * (binary_weight(b) + 4));
    const Value result = binary_add(&ev->heap, &ev->items, a, op == OP_ADD ? b : binary_negate(&ev->heap, b), &faults);
    if (faults.overflow)
        eval_flag(ev, FLAG_TRUNCATION, span,
                  binary_form(result) ? "the result does not fit its field" : "the result needs more than 72 bits");
    if (faults.clash)
        eval_flag(ev, FLAG_RELOCATION, span, "the operands are relocated in fields that overlap, but are not the same");
    if (binary_form(result)) {
        check_carry(ev, a, b, result, span);
        check_carry(ev, b, a, result, span);
    }
    return result;
}

static bool is_absolute(Value value, int64_t number)
{
    return !binary_is_relocatable(value) && int73_compare(binary_absolute(value), int73_of(number)) == 0;
}

static Value product(Evaluator *ev, Value a, Value b, Span span)
{
    if (is_absolute(a, 0) || is_absolute(b, 0))
        return value_integer(0);
    if (binary_is_relocatable(a) ? is_absolute(b, 1) : binary_is_relocatable(b) && is_absolute(a, 1))
        return binary_is_relocatable(a) ? a : b;
    Value formula;
    if (formulas_apply(ev, OP_MULTIPLY, a, b, &formula))
        return formula;
    if (binary_is_relocatable(a) || binary_is_relocatable(b))
        eval_flag(ev, FLAG_RELOCATION, span, "a relocatable value may be multiplied only by 0 or 1");
    bool overflow = false;
    const Int73 result = int73_multiply(binary_absolute(a), binary_absolute(b), &overflow);
    flag_overflow(ev, overflow, span);
    return binary_of(&ev->heap, result);
}

static Value quotient(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    if (binary_is_relocatable(a) && is_absolute(b, 1))
        return op == OP_REMAINDER ? value_integer(0) : a;
    Value formula;
    if (!is_absolute(b, 0) && formulas_apply(ev, op, a, b, &formula))
        return formula;
    const Int73 dividend = absolute(ev, op, a, span), divisor = absolute(ev, op, b, span);
    if (int73_is_zero(divisor))
        return division_by_zero(ev, span);
    bool never = false;
    Int73 remainder, result = int73_divide(dividend, divisor, &remainder);
    if (op == OP_COVERED_DIVIDE && !int73_is_zero(remainder))
        result = int73_add(result, int73_of(1), &never);
    return binary_of(&ev->heap, op == OP_REMAINDER ? remainder : result);
}

static Value with_marks(Value value, unsigned marks)
{
    value.marks = (uint16_t)marks;
    return value;
}

static OUT_OF_LINE Value operate_on_any(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    enum { LINES_A_DIVISION = 6 };
    if (op > OP_SHIFT || (op == OP_DIVIDE && (a.kind == VALUE_REAL || b.kind == VALUE_REAL)))
        eval_charge_lines(ev, LINES_A_DIVISION);
    eval_charge(ev, binary_weight(a) + binary_weight(b));
    if (op >= OP_SHIFT)
        return with_marks(scale(ev, op, a, b, span), a.marks & MARK_DOUBLE);
    if (op >= OP_ADD && (a.kind == VALUE_REAL || b.kind == VALUE_REAL)) {
        const Real x = convert_to_real(ev, a, span);
        return with_marks(operate_on_reals(ev, op, x, convert_to_real(ev, b, span), span),
                          (a.marks | b.marks) & MARK_DOUBLE);
    }
    a = convert_to_binary(ev, a, span);
    b = convert_to_binary(ev, b, span);
    const Value result = op < OP_ADD         ? logical(ev, op, a, b, span)
                         : op < OP_MULTIPLY  ? sum(ev, op, a, b, span)
                         : op == OP_MULTIPLY ? product(ev, a, b, span)
                                             : quotient(ev, op, a, b, span);
    return with_marks(result, (a.marks | b.marks) & (MARK_DOUBLE | MARK_TWOS));
}

Value operate(Evaluator *ev, Operator op, Value a, Value b, Span span)
{
    const bool is_offset = a.kind == VALUE_ADDRESS && (op == OP_ADD || op == OP_SUBTRACT);
    int64_t result;
    if (b.kind != VALUE_INTEGER || (a.kind != VALUE_INTEGER && !is_offset) ||
        (a.marks | b.marks) & (MARK_DOUBLE | MARK_TWOS) || !operate_small(op, a.number, b.number, &result))
        return operate_on_any(ev, op, a, b, span);
    return is_offset ? value_address(a.counter, result) : value_integer(result);
}

Value operate_sign(Evaluator *ev, Value value, bool negative, Span span)
{
    if (value.kind == VALUE_INTEGER && value.number != 0)
        return with_marks(value_integer(negative ? -value.number : value.number), value.marks & MARKS_PRECISION);
    if (value.kind == VALUE_REAL)
        return with_marks(negative ? real_value(&ev->heap, real_negate(value.real->real)) : value,
                          value.marks & MARKS_PRECISION);
    // A signed string takes the words that its characters need, whatever their codes (1.4.1).
    const bool is_long = value.kind == VALUE_STRING && !(value.marks & MARK_SINGLE) &&
                         (size_t)value.string->length * value.string->frame > ev->modes.word_size;
    value = convert_to_binary(ev, value, span);
    eval_charge(ev, 4 * binary_weight(value));
    return with_marks(negative ? binary_negate(&ev->heap, value) : value,
                      (value.marks & MARKS_PRECISION) | (is_long ? MARK_DOUBLE : 0));
}

Value concatenate(Evaluator *ev, Value a, Value b, Span span)
{
    size_t copied = 0;
    if (!convert_check_length(ev, (uint64_t)a.string->length + b.string->length, span))
        return a;
    convert_to_common_set(ev, &a, &b, span);
    const Value result = string_value(string_concatenate(&ev->heap, a.string, b.string, &copied));
    eval_charge(ev, copied);
    return with_marks(result, (b.marks & MARKS_JUSTIFICATION) | ((a.marks | b.marks) & MARK_DOUBLE));
}
