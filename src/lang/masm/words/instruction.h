// The 1100's instructions, and $EQUF (section 2).
#ifndef LANG_MASM_WORDS_INSTRUCTION_H
#define LANG_MASM_WORDS_INSTRUCTION_H

#include "lang/masm/words/counters.h"
#include "lang/masm/words/datum.h"
#include "target/u1100/instructions.h"

typedef enum { OPERAND_A, OPERAND_U, OPERAND_X, OPERAND_J, OPERAND_MNEMONIC_J, OPERANDS } OperandPlace;

// An instruction, or an $EQUF, while its operands come in. A plain number that suits its field goes straight into the
// word. Any other operand waits, since it needs a conversion or a flag, or has the form I$ and is ORed in last.
typedef struct {
    const Instruction *instruction; // NULL for an $EQUF
    uint64_t code;                  // f and a, and j where that is part of the function code
    uint64_t written;               // j, x, h and i
    unsigned waiting;               // a bit for each place
    Operand *operands;              // by place: those that wait, and u
} Encoding;

// What comes of the operands that have waited.
typedef struct {
    uint64_t code, written;
    unsigned mergers; // a bit for each place whose operand has the form I$
    uint64_t merged;  // the bits that those will bring
} Settled;

// Takes an Encoding piece by piece, so that the caller's can stay in registers.
Settled instruction_settle(Emitter *emitter, const Instruction *instruction, uint64_t code, uint64_t written,
                           unsigned waiting, Operand *operands);
// These two return the word, whose items are those on the stack from `first_item`.
uint64_t instruction_merge(Emitter *emitter, uint64_t word, uint32_t first_item, const Operand *operands,
                           unsigned mergers);
// For a word that may be a slip, or has a j that it cannot take. `given` is what the operands have set. `u` is NULL if
// it has a base register.
uint64_t instruction_check(Emitter *emitter, uint64_t word, const Instruction *instruction, uint64_t code,
                           uint64_t given, const Operand *u, const Field *operation);
// For operands that all wait, because the instruction is only known now: BM and BMT need not name an A register, and a
// mnemonic may stand for another instruction in extended mode. There the last operand is the base register, and not j.
void instruction_generate_late(Emitter *emitter, Encoding *encoding, const Field *operation);
// The value of an $EQUF (2.2), from u, x and j. `base` is NULL, or the base register of extended mode.
Value instruction_field_value(Emitter *emitter, Encoding *encoding, const Operand *base);

enum { SHIFTS = 073 };

// `operands` has room for one in each place. `span` is for a u that is left out.
static inline Encoding instruction_begin(const Instruction *instruction, Operand *operands, Span span)
{
    operands[OPERAND_U] = (Operand){value_integer(0), span};
    return (Encoding){instruction, .operands = operands};
}

static ALWAYS_INLINE void instruction_hold(Encoding *encoding, OperandPlace place, Value value, Span span)
{
    encoding->operands[place] = (Operand){value, span};
    encoding->waiting |= 1U << place;
}

// The rule for a, x and j. False if the number does not suit the field.
static ALWAYS_INLINE bool instruction_put(Encoding *encoding, OperandPlace place, int64_t number)
{
    if (place == OPERAND_A)
        return (encoding->code = instruction_register_code(encoding->instruction, number)) != 0;
    if ((uint64_t)number > 017)
        return false;
    encoding->written |= (uint64_t)number << (place == OPERAND_X ? X_SHIFT : J_SHIFT);
    return true;
}

// The last j always waits, since it may clash with the first.
static ALWAYS_INLINE void instruction_take(Encoding *encoding, OperandPlace place, Value value, Span span)
{
    if (place == OPERAND_U) {
        encoding->operands[OPERAND_U] = (Operand){value, span};
        if (!value_is_small(value) || value_has(value, MARK_FLAG))
            encoding->waiting |= 1U << OPERAND_U;
    } else if (place == OPERAND_J || !value_is_bare(value) || !instruction_put(encoding, place, value.number)) {
        instruction_hold(encoding, place, value, span);
    }
}

// The one encoder. `base` has the b-field of extended mode, or is NULL.
static ALWAYS_INLINE void instruction_generate(Emitter *emitter, Encoding *encoding, const uint64_t *base,
                                               const Field *operation)
{
    const Instruction *const instruction = encoding->instruction;
    const Operand *const u = &encoding->operands[OPERAND_U];
    uint64_t code = encoding->code, written = encoding->written, given = written;
    unsigned mergers = 0;
    if (encoding->waiting) {
        const Settled settled =
            instruction_settle(emitter, instruction, code, written, encoding->waiting, encoding->operands);
        code = settled.code;
        written = settled.written;
        given = written | settled.merged;
        mergers = settled.mergers;
    }
    const unsigned j = given >> J_SHIFT & 017;
    const bool is_immediate = j >= J_IMMEDIATE && instruction->j == J_PARTIAL;
    const uint8_t usual_width = is_immediate && !(given >> I_SHIFT & 077) ? IMMEDIATE_BITS : U_BITS;
    const uint32_t first_item = (uint32_t)emitter->ev->items.count;
    code |= instruction_j_code(instruction);
    uint64_t word = code | written | (base ? *base : 0);
    if (!(mergers >> OPERAND_U & 1))
        word |= datum_field(emitter, u, (Slot){0, base && !is_immediate ? B_SHIFT : usual_width, false, "u-field"});
    if (mergers)
        word = instruction_merge(emitter, word, first_item, encoding->operands, mergers);
    if (j ? instruction->j != J_PARTIAL ||
                (is_immediate && (instruction->f <= 06 || instruction->a >= A_GENERIC || j > J_IMMEDIATE))
          : instruction->f == SHIFTS)
        word = instruction_check(emitter, word, instruction, code, given, base ? NULL : u, operation);
    counters_generate_short(emitter, word, emitter->ev->instruction_form, first_item, operation->first->span);
}

#endif
