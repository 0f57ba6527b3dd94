// What the two express lanes share: simple operands, and the words that they make.
#ifndef ASM_EXPRESS_WORD_H
#define ASM_EXPRESS_WORD_H

#include "asm/generate.h"
#include "eval/quick.h"
#include "machine/instructions.h"

enum { NO_COUNTER = -1 };

// A number, or an offset from the base of a counter.
typedef struct {
    int64_t number; // NOT_QUICK if the operand is neither
    int32_t counter;
    bool is_flagged;
} Operand;

// An instruction's word while its operands arrive, in the order a, u, x.
typedef struct {
    const Instruction *instruction;
    uint64_t bits;
    Operand u;
    unsigned next;
} Encoding;

enum { NEXT_A, NEXT_U, NEXT_X, NEXT_J };

#define UNFIT ((Operand){NOT_QUICK, NO_COUNTER, false})

static ALWAYS_INLINE Operand operand_of_value(const Value *value)
{
    const bool is_fit =
        (value->kind == VALUE_INTEGER || value->kind == VALUE_ADDRESS) && !(value->marks & ~(unsigned)MARK_FLAG);
    return is_fit ? (Operand){value->number, value->kind == VALUE_ADDRESS ? value->counter : NO_COUNTER,
                              value->marks & MARK_FLAG}
                  : UNFIT;
}

// A label that lies ahead is marked as read, as the engine would mark it.
static ALWAYS_INLINE Operand operand_of_name(Evaluator *ev, const Name *name)
{
    Binding *binding = name->bindings[SPACE_DATA];
    if (!binding || binding->level > ev->dict.ceiling || name->may_be_function)
        return UNFIT;
    if (!dict_is_current(&ev->dict, binding->defined)) {
        if (!binding->labelled || !ev->pass.is_generative)
            return UNFIT;
        binding->is_read_ahead = true;
        ev->taint |= MARK_GUESS;
    }
    return operand_of_value(&binding->value);
}

static ALWAYS_INLINE bool encode_j(Encoding *encoding, Operand j)
{
    encoding->bits |= (uint64_t)j.number << J_SHIFT;
    return (uint64_t)j.number < 16 && j.counter == NO_COUNTER && encoding->instruction->j == J_PARTIAL;
}

static ALWAYS_INLINE bool encode_operand(Encoding *encoding, Operand operand)
{
    const unsigned place = encoding->next++;
    if (place == NEXT_U) {
        encoding->u = operand;
        encoding->bits |= (uint64_t)operand.is_flagged << I_SHIFT;
        return operand.number >= 0;
    }
    if (operand.counter != NO_COUNTER || operand.number < 0)
        return false;
    if (place == NEXT_X) {
        encoding->bits |= (uint64_t)operand.number << X_SHIFT | (uint64_t)operand.is_flagged << H_SHIFT;
        return operand.number < 16;
    }
    if (place != NEXT_A)
        return place == NEXT_J && !(encoding->bits >> J_SHIFT & 017) && encode_j(encoding, operand);
    const uint64_t code = instruction_register_code(encoding->instruction, operand.number);
    encoding->bits |= code;
    return code != 0;
}

static ALWAYS_INLINE Encoding begin_encoding(const Instruction *instruction)
{
    const bool has_fixed_a = instruction_has_fixed_a(instruction);
    const uint64_t j = instruction_j_code(instruction);
    return (Encoding){instruction,
                      j | (has_fixed_a ? instruction_fixed_code(instruction) : 0),
                      {0, NO_COUNTER, false},
                      has_fixed_a ? NEXT_U : NEXT_A};
}

static ALWAYS_INLINE uint8_t address_bits(const Encoding *encoding)
{
    return instruction_is_immediate(encoding->instruction, encoding->bits) && !(encoding->bits >> I_SHIFT & 3)
               ? IMMEDIATE_BITS
               : U_BITS;
}

static ALWAYS_INLINE bool is_complete(const Encoding *encoding)
{
    return encoding->next > NEXT_A &&
           (!(encoding->u.number >> U_BITS) || !(encoding->u.number >> address_bits(encoding)));
}

static inline bool lane_is_open(const Assembler *as)
{
    return as->has_express_lane && !as->frame->is_diverted && as->ev.depth <= MOST_LEVELS - MOST_PARENTHESES;
}

static ALWAYS_INLINE bool may_generate(const Assembler *as)
{
    return !as->blocked && !as->is_definition && as->ev.locations[as->ev.modes.counter] < LAST_ADDRESS_OF_1100;
}

static ALWAYS_INLINE bool may_generate_instruction(const Assembler *as)
{
    return may_generate(as) && as->ev.modes.word_size == WORD_BITS && !as->ev.modes.is_twos;
}

static ALWAYS_INLINE void count_lines(Assembler *as, uint32_t lines)
{
    as->ev.lines += lines;
    as->ev.budget -= lines;
}

static ALWAYS_INLINE void pass_words(Assembler *as, int64_t words)
{
    generate_note_first_word(as);
    generate_step(as, words);
}

// A word of zero at the current location.
static ALWAYS_INLINE Word word_here(const Assembler *as, const Form *form)
{
    const Modes *modes = &as->ev.modes;
    return (Word){0, (uint32_t)as->ev.locations[modes->counter], modes->counter, modes->word_size,
                  form ? (uint16_t)form->id : 0};
}

static ALWAYS_INLINE void store_instruction(Assembler *as, const Encoding *encoding, Word word)
{
    Code *code = &as->element->code;
    const Operand u = encoding->u;
    if (u.counter != NO_COUNTER)
        VECTOR_PUSH(as->ev.pool, code->relocations,
                    (Relocation){.addend.low = (uint64_t)u.number,
                                 .word = (uint32_t)code->words.count,
                                 .target = (uint32_t)u.counter,
                                 .left = address_bits(encoding) - 1U,
                                 .words = 1});
    word.value = encoding->bits | (uint64_t)u.number;
    VECTOR_PUSH(as->ev.pool, code->words, word);
}

#endif
