// The 1100's instructions, and $EQUF (section 2).
#ifndef ASM_WORDS_INSTRUCTION_H
#define ASM_WORDS_INSTRUCTION_H

#include "asm/words/counters.h"
#include "machine/instructions.h"

typedef enum { OPERAND_A, OPERAND_U, OPERAND_X, OPERAND_J, OPERAND_MNEMONIC_J, OPERANDS } OperandPlace;

// An operand that is left out is 0. One with the form I$ counts as 0 too, and is ORed into the word afterwards.
void instruction_generate(Emitter *emitter, const Instruction *instruction, const Operand operands[static OPERANDS],
                          const Field *operation);
// The value of an $EQUF (2.2), from u, x and j.
Value instruction_field_value(Emitter *emitter, const Operand operands[static OPERANDS]);

#endif
