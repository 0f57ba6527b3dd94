// The 1100's instructions, and $EQUF (section 2).
#ifndef LANG_MASM_WORDS_INSTRUCTION_H
#define LANG_MASM_WORDS_INSTRUCTION_H

#include "lang/masm/words/counters.h"
#include "target/u1100/instructions.h"

typedef enum { OPERAND_A, OPERAND_U, OPERAND_X, OPERAND_J, OPERAND_MNEMONIC_J, OPERANDS } OperandPlace;

// An operand that is left out is 0. One with the form I$ counts as 0 too, and is ORed into the word afterwards.
void instruction_generate_any(Emitter *emitter, const Instruction *instruction, Operand operands[static OPERANDS],
                              const Field *operation);
// The same for the instruction that the mnemonic stands for in the mode in force. In extended mode the last operand is
// the base register, and not j.
void instruction_generate_in_mode(Emitter *emitter, const Instruction *instruction, Operand operands[static OPERANDS],
                                  const Field *operation);
// The value of an $EQUF (2.2), from u, x and j. `base` is NULL, or the base register of extended mode.
Value instruction_field_value(Emitter *emitter, const Operand operands[static OPERANDS], const Operand *base);

// `given` has j, x, h and i, from wherever they came.
static inline uint8_t instruction_address_width(const Instruction *instruction, uint64_t given)
{
    return instruction_is_immediate(instruction, given) && !(given >> I_SHIFT & 3) ? IMMEDIATE_BITS : U_BITS;
}

enum { LAST_STORE = 06, SHIFTS = 073, LONGEST_SHIFT = 0177, IMMEDIATE_SIGN = 0400000 };

// Whether the word, with that u, might be a slip: a store into an immediate, a signed immediate that is too large to be
// positive, or a shift by more than its seven bits. With an index or an indirect address it is none.
static inline bool instruction_is_suspect(uint64_t word, uint64_t u)
{
    const unsigned f = (unsigned)(word >> F_SHIFT), j = word >> J_SHIFT & 017;
    if (f == SHIFTS ? u <= LONGEST_SHIFT || j > 013 || j == 6 || j == 7
                    : j < J_IMMEDIATE || f >= 070 || f == 07 || f == 033 || f == 037 ||
                          (f > LAST_STORE && (j == J_IMMEDIATE || u < IMMEDIATE_SIGN)))
        return false;
    return !(word >> I_SHIFT & 077);
}

// Small numbers that fit their fields need no conversion and can raise no flag. False, with nothing done, for any
// others.
static ALWAYS_INLINE bool instruction_generate_small(Emitter *emitter, Evaluator *ev, const Instruction *instruction,
                                                     const Operand operands[static OPERANDS])
{
    const Value *a = &operands[OPERAND_A].value, *u = &operands[OPERAND_U].value, *x = &operands[OPERAND_X].value,
                *j = &operands[OPERAND_MNEMONIC_J].value, *last_j = &operands[OPERAND_J].value;
    if (!value_is_small(*u) || !counters_take_word(emitter, ev) || !value_is_bare(*a) || !value_is_bare(*j) ||
        !value_is_bare(*last_j) || last_j->number)
        return false;
    uint64_t word = instruction_has_fixed_a(instruction) ? instruction_fixed_code(instruction)
                                                         : instruction_register_code(instruction, a->number);
    if (!word || (j->number && (instruction->j != J_PARTIAL || (uint64_t)j->number > 017)))
        return false;
    word |= instruction_j_code(instruction) | (uint64_t)j->number << J_SHIFT;
    uint8_t width = j->number >= J_IMMEDIATE ? IMMEDIATE_BITS : U_BITS;
    if (!value_is_bare(*x) || x->number || u->marks & MARK_FLAG) {
        if (!value_is(*x, VALUE_INTEGER) || (uint64_t)x->number > 017)
            return false;
        word |= (uint64_t)x->number << X_SHIFT | (uint64_t)(x->marks & MARK_FLAG) << H_SHIFT |
                (uint64_t)(u->marks & MARK_FLAG) << I_SHIFT;
        width = instruction_address_width(instruction, word);
    }
    if ((uint64_t)u->number >> width || instruction_is_suspect(word, (uint64_t)u->number))
        return false;
    counters_generate_word(emitter, ev, word, *u, width, ev->instruction_form);
    return true;
}

#endif
