// Leaves the order of the lines: finds where a $GO leads (1.8.7).
#ifndef LANG_MASM_RUN_JUMP_H
#define LANG_MASM_RUN_JUMP_H

#include "lang/masm/run/engine.h"

// Sets the frame's flow, or raises a flag.
void jump_to(Engine *engine, const Expr *target);

#endif
