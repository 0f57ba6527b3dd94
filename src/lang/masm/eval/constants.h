// The values of what a source writes out: numbers, strings, and the texts of a $MACRO call.
#ifndef LANG_MASM_EVAL_CONSTANTS_H
#define LANG_MASM_EVAL_CONSTANTS_H

#include "lang/masm/eval/evaluator.h"

Value constant_numeral(Evaluator *ev, Bytes text, Span span);
// The text has its quotes.
Value constant_string(Evaluator *ev, Bytes text, Span span);
Value constant_text(Evaluator *ev, Bytes text, Span span);
// Applies the postfix operators D, S, L and R.
Value constant_postfix(Evaluator *ev, Value value, Bytes letters, Span span);
// Digits of the radix, which is at most 16, and nothing else. A number too long for 72 bits gets a T flag.
Value constant_digits(Evaluator *ev, Bytes text, unsigned radix, Span span);
// A decimal number with a sign, a point or an exponent, as holes_run_end finds one. With either of the last two it is a
// floating-point number.
Value constant_decimal(Evaluator *ev, Bytes text, Span span);

#endif
