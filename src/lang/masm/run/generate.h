// The operations that generate words: evaluates their operands, and hands the values to asm/words.
#ifndef LANG_MASM_RUN_GENERATE_H
#define LANG_MASM_RUN_GENERATE_H

#include "lang/masm/run/idle.h"
#include "lang/masm/run/operands.h"

// Passes the words of an instruction or a form whose operands are idle.
void generate_idle(Engine *engine, const Statement *statement, const Label *label, const Form *form);
void generate_encoded_instruction(Engine *engine, Statement *statement, const Label *label,
                                  const struct Instruction *instruction);
// For one in a summary pass, whose operands are not known to be idle.
void generate_unjudged_instruction(Engine *engine, Statement *statement, const Label *label,
                                   const struct Instruction *instruction);
void generate_form(Engine *engine, Statement *statement, const Label *label, const Form *form);
// $GEN (1.4). The first of the `count` subfields has given `value`.
void generate_data(Engine *engine, Value value, const Expr *first, uint32_t count);
// The same for an operation field that can only be data. The label comes first, so `first` may refer to it.
void generate_data_line(Engine *engine, Statement *statement, const Label *label, const Expr *first);
// The value of an $EQUF (2.2).
Value generate_field_value(Engine *engine, const Expr *operands);

enum { NO_POOL = -1 };

// The value of a line item; with a pool, the address of the literal. `first` is the value of its first subfield, or
// NULL if that is still to be evaluated.
Value generate_line_item(Engine *engine, const Expr *group, const Value *first, int pool);

// As generate_idle, for an instruction.
static inline void generate_idle_word(Engine *engine, const Statement *statement, const Label *label)
{
    if (label || engine->ev.modes.word_size != WORD_BITS)
        generate_idle(engine, statement, label, engine->ev.instruction_form);
    else
        counters_pass(&engine->emitter, 1, statement->operation.span);
}

static inline void generate_instruction(Engine *engine, Statement *statement, const Label *label,
                                        const struct Instruction *instruction)
{
    if (!idle_is_possible(engine))
        generate_encoded_instruction(engine, statement, label, instruction);
    else if (statement->idleness == IDLENESS_ALWAYS)
        generate_idle_word(engine, statement, label);
    else
        generate_unjudged_instruction(engine, statement, label, instruction);
}

#endif
