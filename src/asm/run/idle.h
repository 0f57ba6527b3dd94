// A summary pass wants only the size of an instruction or a form. So it has no use for operands that are *idle*: that
// can do nothing but give values, since they call no function and hold no PROC.
#ifndef ASM_RUN_IDLE_H
#define ASM_RUN_IDLE_H

#include "asm/run/engine.h"

typedef enum { IDLENESS_UNKNOWN, IDLENESS_ALWAYS, IDLENESS_NEVER } Idleness;

// Given that no user's function exists.
bool idle_text(Statement *statement);

// Whether the words that are generated now are only counted, and nothing can see them.
static ALWAYS_INLINE bool idle_wants_sizes_only(const Engine *engine)
{
    return !engine->ev.pass.is_generative && !engine->emitter.blocked && !engine->ev.modes.negation;
}

static ALWAYS_INLINE bool idle_operands(const Engine *engine, Statement *statement)
{
    if (!idle_wants_sizes_only(engine) || engine->ev.dict.has_functions || !engine->knows_functions)
        return false;
    return statement->idleness == IDLENESS_ALWAYS || (statement->idleness == IDLENESS_UNKNOWN && idle_text(statement));
}

#endif
