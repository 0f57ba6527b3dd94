// A *step* is a statement, with what it takes to carry it out. A sample keeps its steps.
#ifndef LANG_MASM_RUN_STEP_H
#define LANG_MASM_RUN_STEP_H

#include "lang/masm/run/engine.h"

typedef void Performer(const Invocation *invocation);

// What is built in never changes. So a step whose operation is built in may go straight to it again, for as long as the
// name leads to the same binding.
typedef struct Step {
    Statement statement; // first, so that a passage need only know this
    Invocation invocation;
    Performer *perform;
    Binding *const *watched;
    const void *seen;
} Step;

// The statement that a passage keeps for a line; it is scanned now if it never was. Its microstrings stay as they are.
Statement *step_scan(Engine *engine, Passage *passage, uint32_t index);
// The same for the line of a $DO, which starts at offset `start` of its statement.
Step *step_of_do(Statement *outer, uint32_t start);
// Runs the active statement, which is the step's, and remembers where it led if that holds for the next time.
void step_run_afresh(Engine *engine, Step *step);
// Counts a long line as several against the limit.
void step_charge_long_line(Engine *engine, const Line *line, bool is_kept);

static inline Statement *step_statement(Engine *engine, Passage *passage, uint32_t index)
{
    return passage->statements[index] ? passage->statements[index] : step_scan(engine, passage, index);
}

static inline void step_run(Engine *engine, Step *step)
{
    if (*step->watched == step->seen)
        step->perform(&step->invocation);
    else
        step_run_afresh(engine, step);
}

#endif
