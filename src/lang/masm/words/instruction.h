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
    unsigned mergers;               // those of them that have the form I$
    Operand operands[OPERANDS];     // those that wait, and u
} Encoding;

// Puts the waiting operands but u into the word, and finds the mergers. Returns the bits that those will bring.
uint64_t instruction_settle(Emitter *emitter, Encoding *encoding);
void instruction_merge(Emitter *emitter, Datum *datum, const Encoding *encoding);
// For a word that may be a slip, or has a j that it cannot take.
void instruction_check(Emitter *emitter, Datum *datum, const Encoding *encoding, uint64_t given, bool is_based,
                       const Field *operation);
// For operands that all wait, because the instruction is only known now: BM and BMT need not name an A register, and a
// mnemonic may stand for another instruction in extended mode. There the last operand is the base register, and not j.
void instruction_generate_late(Emitter *emitter, Encoding *encoding, const Field *operation);
// The value of an $EQUF (2.2), from u, x and j. `base` is NULL, or the base register of extended mode.
Value instruction_field_value(Emitter *emitter, Encoding *encoding, const Operand *base);

enum { SHIFTS = 073 };

// `span` is for the operands that are left out.
static inline void instruction_begin(Encoding *encoding, const Instruction *instruction, Span span)
{
    encoding->instruction = instruction;
    encoding->code = encoding->written = encoding->waiting = encoding->mergers = 0;
    encoding->operands[OPERAND_U] = (Operand){value_integer(0), span};
}

static inline void instruction_hold(Encoding *encoding, OperandPlace place, Value value, Span span)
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
    const uint64_t merged = encoding->waiting ? instruction_settle(emitter, encoding) : 0,
                   given = encoding->written | merged;
    const unsigned j = given >> J_SHIFT & 017;
    const bool is_immediate = j >= J_IMMEDIATE && instruction->j == J_PARTIAL;
    const uint8_t usual_width = is_immediate && !(given >> I_SHIFT & 077) ? IMMEDIATE_BITS : U_BITS;
    const Operand *const u = &encoding->operands[OPERAND_U];
    Datum datum = datum_of_form(emitter, emitter->ev->instruction_form);
    datum.bits.low = encoding->written | encoding->code | instruction_j_code(instruction) | (base ? *base : 0);
    if (!(encoding->mergers >> OPERAND_U & 1))
        datum_put(emitter, &datum, u, (Slot){0, base && !is_immediate ? B_SHIFT : usual_width, false, "u-field"});
    if (encoding->mergers)
        instruction_merge(emitter, &datum, encoding);
    if (j ? instruction->j != J_PARTIAL ||
                (is_immediate && (instruction->f <= 06 || instruction->a >= A_GENERIC || j > J_IMMEDIATE))
          : instruction->f == SHIFTS)
        instruction_check(emitter, &datum, encoding, given, base != NULL, operation);
    counters_generate(emitter, &datum, operation->first->span);
}

#endif
