// The express lane. Most statements are an instruction, a data word or an $EQU whose operands are small numbers and
// plain addresses. Those need none of the engine's provision for calls, flags and garbage. Each function here
// either does all that the engine would do, or is false and has done nothing; whatever could raise a flag is left
// to the engine. tests/test_shortcuts.c checks that the two agree.
#ifndef ASM_EXPRESS_H
#define ASM_EXPRESS_H

#include "asm/assembler.h"

// A line of a file, straight from its text.
bool express_line(Assembler *as, const Line *line);
// A statement that a sample keeps.
bool express_statement(Assembler *as, Statement *statement);

static inline bool express_is_open(const Assembler *as)
{
    return as->has_express_lane && !as->frame->is_diverted && as->ev.budget > 0;
}

#endif
