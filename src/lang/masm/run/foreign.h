// The names of another machine's source, after $FOREIGN: local labels, and names that are too long to tell apart.
#ifndef LANG_MASM_RUN_FOREIGN_H
#define LANG_MASM_RUN_FOREIGN_H

#include "lang/masm/run/evaluate.h"

void foreign_begin(Engine *engine);
// Makes the scanner the 1100's again, for a new pass.
void foreign_forget(Engine *engine);
// An ordinary label of the main level starts a new block of local labels.
void foreign_note_labels(Engine *engine, const Statement *statement);
// What the local label, such as 10$, is called in this block.
Name *foreign_local_name(Engine *engine, const Expr *numeral);
Value foreign_local_value(Engine *engine, const Expr *numeral);
// False, with an M flag, if the microstring is a number after an operand: another assembler's index or repeat count.
bool foreign_check_microstring(Engine *engine, const Expr *expression, Value value);

#endif
