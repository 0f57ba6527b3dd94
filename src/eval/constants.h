// The values of what a source writes out: numbers, strings, and the texts of a $MACRO call.
#ifndef EVAL_CONSTANTS_H
#define EVAL_CONSTANTS_H

#include "eval/evaluator.h"

Value constant_numeral(Evaluator *ev, Bytes text, Span span);
// The text has its quotes.
Value constant_string(Evaluator *ev, Bytes text, Span span);
Value constant_text(Evaluator *ev, Bytes text, Span span);
// Applies the postfix operators D, S, L and R.
Value constant_postfix(Evaluator *ev, Value value, Bytes letters, Span span);

#endif
