// The element's preamble: its location counters, entry points, externals and start address.
#ifndef ASM_PREAMBLE_H
#define ASM_PREAMBLE_H

#include "asm/assembler.h"

// The value is binary, and labels_check_entry_point accepts it. A second one for the name replaces the first.
void preamble_add_entry(Assembler *as, const Name *name, Value value);
// From the operand of the main assembly's $END.
void preamble_set_start(Assembler *as, const Expr *operand);
// After the generative pass.
void preamble_finish(Assembler *as);

#endif
