// Text that a program makes, on its way back in as source: microstrings, $INSERT and $EVAL.
#ifndef LANG_MASM_RUN_REREAD_H
#define LANG_MASM_RUN_REREAD_H

#include "lang/masm/run/engine.h"

// The text that an expression puts into a line. The context is the Engine.
Bytes reread_substitute(void *context, const Expr *expression);
// For $EVAL.
Value reread_expression(Engine *engine, Bytes text);
// Adds a line that the current statement has made.
void reread_add_line(Engine *engine, Passage *passage, Bytes text);

#endif
