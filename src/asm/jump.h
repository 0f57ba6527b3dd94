// Leaves the order of the lines: finds where a $GO leads (1.8.7), and checks what a main $END leaves unread.
#ifndef ASM_JUMP_H
#define ASM_JUMP_H

#include "asm/assembler.h"

// Sets the frame's flow, or raises a flag.
void jump_to(Assembler *as, const Expr *target);
void jump_check_end(Assembler *as, const Statement *end);

#endif
