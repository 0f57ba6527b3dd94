// A summary pass wants only the size of an instruction or a form. So it has no use for operands that are *idle*: that
// can do nothing but give values, since they call no function and hold no PROC.
#ifndef LANG_MASM_RUN_IDLE_H
#define LANG_MASM_RUN_IDLE_H

#include "lang/masm/run/engine.h"

typedef enum { IDLENESS_UNKNOWN, IDLENESS_ALWAYS, IDLENESS_NEVER } Idleness;

// Given that no user's function exists.
bool idle_text(Statement *statement);

// Whether this pass has no use for idle operands, and can tell them.
static inline bool idle_is_possible(const Engine *engine)
{
    return counters_only_count(&engine->emitter, &engine->ev) && !engine->ev.dict.has_functions &&
           engine->knows_functions;
}

static ALWAYS_INLINE bool idle_operands(Statement *statement)
{
    return statement->idleness == IDLENESS_ALWAYS || (statement->idleness == IDLENESS_UNKNOWN && idle_text(statement));
}

#endif
