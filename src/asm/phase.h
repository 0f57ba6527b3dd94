// The agreement of the two passes: each line of the main source must move the counters alike in both (1.12).
#ifndef ASM_PHASE_H
#define ASM_PHASE_H

#include "asm/assembler.h"

// The lines that have run since the last note, up to `end`, have each made this step. The summary pass keeps that, and
// the generative pass gives a C flag to the first line that differs.
void phase_note_lines(Assembler *as, uint32_t end, Movement step);
// The same for lines that are one statement, before which the counters had moved so far. If it has an error, that
// explains any difference.
void phase_note_statement(Assembler *as, uint32_t end, Movement before, bool has_error);
void phase_end_summary(Assembler *as);

static inline Movement movement_of(unsigned counter, int64_t words)
{
    return (Movement){(uint32_t)words, (uint32_t)words * (counter * counter * 0x9E3779B1U + counter)};
}

#endif
