// Leaves the order of the lines: finds where a $GO leads (1.8.7).
#ifndef ASM_RUN_JUMP_H
#define ASM_RUN_JUMP_H

#include "asm/run/engine.h"

// Sets the frame's flow, or raises a flag.
void jump_to(Engine *engine, const Expr *target);

#endif
