// The expressions that refer to something: names, selections from nodes, and calls of functions.
#ifndef LANG_MASM_RUN_REFERENCE_H
#define LANG_MASM_RUN_REFERENCE_H

#include "lang/masm/run/evaluate.h"

Value reference_name(Engine *engine, const Expr *expr, Use use);
Value reference_suffixed(Engine *engine, const Expr *expr, Use use);
Value reference_applied(Engine *engine, const Expr *expr, Use use);

#endif
