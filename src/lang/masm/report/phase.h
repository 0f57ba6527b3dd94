// The agreement of the two passes: each line of the main source must move the counters alike in both (1.12).
#ifndef LANG_MASM_REPORT_PHASE_H
#define LANG_MASM_REPORT_PHASE_H

#include "lang/masm/report/report.h"

enum { ODD_STEP = UINT8_MAX };

// Before the first line of a pass.
void phase_begin(Report *report, Movement moved);
// Gives a value to the steps before line `end`, and some more.
void phase_clear(Report *report, uint32_t end);
void phase_keep_odd_step(Report *report, Movement step);
void phase_compare(Report *report, uint32_t end, Movement step);

// Gives a C flag to the line at which the passes came apart, if they are apart now. A later line may make up for an
// earlier one, so this is for the end of the pass, and for a label that was used before it was defined.
void phase_flag_drift(Report *report);

// Of one word.
static inline Movement movement_unit(unsigned counter)
{
    return (Movement)(counter * counter * 0x9E3779B1U + counter) << 32 | 1;
}

// The statement that ends before line `end` has run, and the counters have moved so far. The summary pass keeps its
// step, and the generative pass compares its own.
static inline void phase_note(Report *report, const Diagnostics *diagnostics, uint32_t end, Movement moved)
{
    Phase *phase = &report->phase;
    const Movement step = moved - phase->moved;
    const uint8_t units = (uint8_t)step;
    if (end > phase->cleared)
        phase_clear(report, end);
    if (report->ev->pass.is_last) {
        const uint8_t then = phase->steps[phase->line];
        if (then == ODD_STEP || step != then * phase->unit || end != phase->line + 1)
            phase_compare(report, end, step);
        phase->errors = diagnostics->errors;
    } else if (units == ODD_STEP || step != units * phase->unit) {
        phase_keep_odd_step(report, step);
    } else {
        phase->steps[phase->line] = units;
    }
    phase->line = end;
    phase->moved = moved;
}

// The line before `end` moves no counter in any pass.
static inline void phase_pass_line(Report *report, uint32_t end)
{
    report->phase.line += report->phase.line + 1 == end;
}

#endif
