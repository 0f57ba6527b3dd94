// Values that only the linker can compute: after $TWOS, shifts, masks and products of relocatable values. Such a value
// is like an external, whose Name has the formula.
#ifndef LANG_MASM_EVAL_FORMULAS_H
#define LANG_MASM_EVAL_FORMULAS_H

#include "lang/masm/eval/evaluator.h"
#include "object/formula.h"

typedef struct {
    FormulaStep step;
    const Name *external; // for FORMULA_EXTERNAL
} NamedStep;

typedef struct Formula {
    size_t count;
    NamedStep steps[];
} Formula;

// False if the operator, the operands or the modes allow no formula. The operands are binary values.
bool formulas_apply(Evaluator *ev, Operator op, Value a, Value b, Value *result);

#endif
