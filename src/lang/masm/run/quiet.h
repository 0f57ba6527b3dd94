// A pass that generates nothing runs only what has an effect.
//
// An expression has an effect only if it runs lines, and it can do that only through a *callable* name: one that has
// been bound to a PROC, a function or a directive, or that a library offers. Operands that name nothing callable are
// *quiet*, so a summary pass does not evaluate those of an instruction or a form. Likewise a rehearsal leaves only
// definitions, so a PROC gets none if its lines, and those of the PROCs that it calls, are quiet and define nothing.
// If every way through such a PROC has as many instructions and forms, a summary pass need only count those.
#ifndef LANG_MASM_RUN_QUIET_H
#define LANG_MASM_RUN_QUIET_H

#include "lang/masm/run/engine.h"

// From `first`, where the first name that could be called starts.
bool quiet_judge_operands(Engine *engine, Statement *statement, const char *first);
void quiet_judge_sample(Engine *engine, Sample *sample);
void quiet_judge_entry(Engine *engine, Entry *entry);

// Whether every callable name is known to be so. A term is called without a name.
static inline bool quiet_is_decidable(const Engine *engine)
{
    return engine->knows_functions && !engine->ev.terms.count;
}

// Whether the operands of an instruction or a form are quiet. Without parentheses only a function can be called.
static ALWAYS_INLINE bool quiet_operands(Engine *engine, Statement *statement)
{
    if (statement->quiet_at == engine->ev.dict.callables)
        return true;
    if (statement->splice || !quiet_is_decidable(engine))
        return false;
    const char *const operands = statement->text + statement->operation.first->span.end;
    const char *const first = engine->ev.dict.has_functions ? operands : strchr(operands, '(');
    if (first && !quiet_judge_operands(engine, statement, first))
        return false;
    statement->quiet_at = engine->ev.dict.callables;
    return true;
}

// Whether a rehearsal of the PROC would leave nothing, given that the call has no label.
static inline bool quiet_sample(Engine *engine, Sample *sample)
{
    if (sample->judged_at != engine->ev.dict.control_changes)
        quiet_judge_sample(engine, sample);
    return sample->leaves_nothing && !engine->ev.modes.negation && !engine->ev.is_veiled;
}

// How many words the call generates, if counting them is all that a summary pass need do; otherwise 0.
static inline uint32_t quiet_call_words(Engine *engine, Entry *entry, Statement *statement)
{
    const Evaluator *ev = &engine->ev;
    if (entry->judged_at != ev->dict.control_changes)
        quiet_judge_entry(engine, entry);
    return entry->words && ev->modes.word_size == WORD_BITS && !ev->modes.is_foreign && !ev->is_veiled &&
                   !statement->splice && quiet_is_decidable(engine) &&
                   quiet_judge_operands(engine, statement, statement->text + statement->operation.first->span.end)
               ? entry->words
               : 0;
}

#endif
