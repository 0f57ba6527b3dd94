// The 1100's instructions, and $EQUF (section 2).
#ifndef ASM_WORDS_INSTRUCTION_H
#define ASM_WORDS_INSTRUCTION_H

#include "asm/words/counters.h"
#include "machine/instructions.h"

typedef enum { OPERAND_A, OPERAND_U, OPERAND_X, OPERAND_J, OPERAND_MNEMONIC_J, OPERANDS } OperandPlace;

// An operand that is left out is 0. One with the form I$ counts as 0 too, and is ORed into the word afterwards.
void instruction_generate_any(Emitter *emitter, const Instruction *instruction, const Operand operands[static OPERANDS],
                              const Field *operation);
// The value of an $EQUF (2.2), from u, x and j.
Value instruction_field_value(Emitter *emitter, const Operand operands[static OPERANDS]);

// `given` has j, x, h and i, from wherever they came.
static inline uint8_t instruction_address_width(const Instruction *instruction, uint64_t given)
{
    return instruction_is_immediate(instruction, given) && !(given >> I_SHIFT & 3) ? IMMEDIATE_BITS : U_BITS;
}

// Small numbers that fit their fields need no conversion and can raise no flag.
static ALWAYS_INLINE void instruction_generate(Emitter *emitter, const Instruction *instruction,
                                               const Operand operands[static OPERANDS], const Field *operation)
{
    const Value *a = &operands[OPERAND_A].value, *u = &operands[OPERAND_U].value, *x = &operands[OPERAND_X].value,
                *j = &operands[OPERAND_MNEMONIC_J].value;
    const Value *last_j = &operands[OPERAND_J].value;
    if (value_is_bare(*a) && value_is(*x, VALUE_INTEGER) && value_is_bare(*j) && value_is_bare(*last_j) &&
        !last_j->number && (uint64_t)(x->number | j->number) < 16 && value_is_small(*u) &&
        (!j->number || instruction->j == J_PARTIAL)) {
        const uint64_t code = instruction_has_fixed_a(instruction) ? instruction_fixed_code(instruction)
                                                                   : instruction_register_code(instruction, a->number);
        const uint64_t written = (uint64_t)j->number << J_SHIFT | (uint64_t)x->number << X_SHIFT |
                                 (uint64_t)(x->marks & MARK_FLAG) << H_SHIFT |
                                 (uint64_t)(u->marks & MARK_FLAG) << I_SHIFT;
        const uint8_t width = instruction_address_width(instruction, written);
        if (code && !((uint64_t)u->number >> width) && counters_take_word(emitter)) {
            counters_generate_word(emitter, code | instruction_j_code(instruction) | written, *u, width,
                                   emitter->ev->instruction_form);
            return;
        }
    }
    instruction_generate_any(emitter, instruction, operands, operation);
}

#endif
