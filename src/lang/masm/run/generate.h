// The operations that generate words: evaluates their operands, and hands the values to asm/words.
#ifndef LANG_MASM_RUN_GENERATE_H
#define LANG_MASM_RUN_GENERATE_H

#include "lang/masm/run/engine.h"
#include "lang/masm/run/operands.h"

void generate_instruction(const Invocation *invocation);
void generate_form(const Invocation *invocation);
// $GEN (1.4). The first of the `count` subfields has given `value`.
void generate_data(Engine *engine, Value value, const Expr *first, uint32_t count);
// The same for an operation field that can only be data. The label comes first, so `first` may refer to it.
void generate_data_line(const Invocation *invocation);
// The value of an $EQUF (2.2).
Value generate_field_value(Engine *engine, const Expr *operands);

enum { NO_POOL = -1 };

// The value of a line item; with a pool, the address of the literal. `first` is the value of its first subfield, or
// NULL if that is still to be evaluated.
Value generate_line_item(Engine *engine, const Expr *group, const Value *first, int pool);

#endif
