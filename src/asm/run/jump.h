// Leaves the order of the lines: finds where a $GO leads (1.8.7), and checks what a main $END leaves unread.
#ifndef ASM_RUN_JUMP_H
#define ASM_RUN_JUMP_H

#include "asm/run/engine.h"

// Sets the frame's flow, or raises a flag.
void jump_to(Engine *engine, const Expr *target);
void jump_check_end(Engine *engine, const Statement *end);

#endif
