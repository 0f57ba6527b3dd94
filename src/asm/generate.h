// Generates words, and moves the location counters.
#ifndef ASM_GENERATE_H
#define ASM_GENERATE_H

#include "asm/datum.h"
#include "asm/phase.h"

#define LAST_ADDRESS_OF_1100 INT64_C(0777777)

// counters.c

// What a function or a line item changes while it blocks the current counter.
typedef struct {
    uint64_t blocked;
    Capture *capture;
    Value first_word;
    uint8_t counter;
} Blocking;

// What a rehearsal must give back.
typedef struct {
    Modes modes;
    Movement moved;
    Value first_word;
    size_t captured, items;
    uint64_t captured_words, overflowed;
    int64_t locations[COUNTERS];
} Checkpoint;

// Generates the datum under the current counter, and takes its items off the stack.
void generate_datum(Assembler *as, const Datum *datum, Span span);
// Moves the current counter as $RES does.
void generate_move(Assembler *as, int64_t words, Span span);
// Stands in for words whose contents do not matter or are not known.
void generate_gap(Assembler *as, int64_t words, Span span);
// False, with an I flag, if the current counter may not be moved by the directive.
bool generate_may_move(Assembler *as, const char *directive, Span span);
void generate_save(Assembler *as, Checkpoint *checkpoint);
void generate_restore(Assembler *as, const Checkpoint *checkpoint);
// The highest address that the counter has reached in this pass.
int64_t generate_highest(const Assembler *as, unsigned counter);

// Moves the current counter without any check, and returns where it then stands.
static ALWAYS_INLINE int64_t generate_step(Assembler *as, int64_t words)
{
    const unsigned counter = as->ev.modes.counter;
    const Movement step = movement_of(counter, words);
    as->moved.words += step.words;
    as->moved.mix += step.mix;
    return as->ev.locations[counter] += words;
}

static ALWAYS_INLINE void generate_note_first_word(Assembler *as)
{
    if (as->first_word.kind == VALUE_VOID)
        as->first_word = eval_location(&as->ev);
}

static inline Blocking generate_block(Assembler *as, Capture *capture)
{
    const Blocking blocking = {as->blocked, as->capture, as->first_word, as->ev.modes.counter};
    as->blocked |= UINT64_C(1) << blocking.counter;
    as->capture = capture;
    return blocking;
}

static inline void generate_unblock(Assembler *as, const Blocking *blocking)
{
    as->blocked = blocking->blocked;
    as->capture = blocking->capture;
    as->first_word = blocking->first_word;
    as->ev.modes.counter = blocking->counter;
}

// data.c

// $GEN (1.4). The first of the `count` subfields has been evaluated.
void generate_data(Assembler *as, Value value, const Expr *first, uint32_t count);
void generate_form(Assembler *as, const Form *form, const Expr *operands, Span span);
// Adds a field whose size the subfield gives, unless that is 0. False, with a flag, if the form cannot have it.
bool generate_add_field(Assembler *as, Form *form, const Expr *size, int64_t least);
// Gives the value for the next field of the form that generate_fields will be given.
void generate_fill(Assembler *as, Value value, Span span);
void generate_fields(Assembler *as, const Form *form, Span span);

// instruction.c

void generate_instruction(Assembler *as, const struct Instruction *instruction, const Statement *statement,
                          const Expr *operands);
// The value of an $EQUF (2.2).
Value generate_field_value(Assembler *as, const Expr *operands);

// literals.c

// The evaluator's hook.
Value generate_line_item(Evaluator *ev, const Expr *group, const Value *first, int pool);
// Appends the pools to the element, after the generative pass.
void generate_literal_pools(Assembler *as);

#endif
