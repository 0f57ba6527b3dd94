// Values out of text, by the patterns of $MATCH and $TERM.
#ifndef LANG_MASM_EVAL_PATTERNS_H
#define LANG_MASM_EVAL_PATTERNS_H

#include "lang/masm/eval/convert.h"

// `subject` is a string or a macro's field. `patterns` is a string, or a node with one for each subfield. `function`
// may be NULL.
Value patterns_match(Evaluator *ev, Operand subject, Operand patterns, const Entry *function);
// A node of the text's subfields.
Value patterns_split(Evaluator *ev, Operand text);
// The value of an EXPR_TERM.
Value patterns_term(Evaluator *ev, const Expr *expr);

#endif
