// Keeps the summary pass's steps, and compares the generative pass with them.
#include "lang/masm/report/phase.h"

#include "lang/masm/report/flags.h"

static long words_of(Movement step)
{
    return (long)(step & INT32_MAX) + (step >> 31 & 1 ? INT32_MIN : 0L);
}

static Origin origin_of_line(const Report *report, uint32_t index)
{
    const Line *line = &report->job->source->lines.items[index];
    const uint32_t start = (uint32_t)strspn(line->text, " \t");
    return report->closing == line
               ? report->closed
               : (Origin){line_place(line), {start, start + (uint32_t)strcspn(line->text + start, " \t")}};
}

void phase_flag_drift(Report *report)
{
    Phase *phase = &report->phase;
    const long then = words_of(phase->parting.summary), now = words_of(phase->parting.generative);
    const Origin origin = phase->parting.origin;
    if (!phase->drift || phase->has_differed)
        return;
    phase->has_differed = true;
    if (phase->parting.is_explained)
        return;
    if (then == now)
        flags_raise_at(report, FLAG_COUNTER, origin,
                       "this line moves one location counter in the summary pass, and another in the generative pass");
    else
        flags_raise_at(report, FLAG_COUNTER, origin,
                       "this line takes %ld word%s in the summary pass, but %ld in the generative pass; what "
                       "decides its size must be defined before it",
                       then, text_plural((uint64_t)then), now);
}

void phase_begin(Report *report, Movement moved)
{
    Phase *phase = &report->phase;
    if (!phase->steps)
        phase->steps = pool_alloc(report->ev->pool, report->job->source->lines.count + 1);
    phase->next_odd = phase->line = 0;
    phase->unit = movement_unit(0);
    phase->moved = moved;
    phase->errors = report->job->unit->diagnostics.errors;
}

void phase_clear(Report *report, uint32_t end)
{
    Phase *phase = &report->phase;
    const size_t all = report->job->source->lines.count + 1, wanted = 2 * (size_t)end < all ? 2 * (size_t)end : all;
    memset(phase->steps + phase->cleared, 0, wanted - phase->cleared);
    phase->cleared = wanted;
}

void phase_keep_odd_step(Report *report, Movement step)
{
    Phase *phase = &report->phase;
    phase->unit = movement_unit(report->ev->modes.counter);
    phase->steps[phase->line] = ODD_STEP;
    VECTOR_PUSH(report->ev->pool, phase->odd, (OddStep){step, phase->unit});
}

// An error in the statement explains any difference.
void phase_compare(Report *report, uint32_t end, Movement step)
{
    Phase *phase = &report->phase;
    Movement then = 0;
    for (uint32_t line = phase->line; line < end; line++) {
        const OddStep *odd = phase->steps[line] == ODD_STEP ? &phase->odd.items[phase->next_odd++] : NULL;
        then += odd ? odd->step : phase->steps[line] * phase->unit;
        phase->unit = odd ? odd->unit : phase->unit;
    }
    // ASM lets the passes differ. A label that has moved since it was used, and a word in a literal pool, are still
    // flagged.
    if (then == step || phase->has_differed || report->ev->is_asm)
        return;
    if (!phase->drift) {
        phase->parting.origin = origin_of_line(report, phase->line);
        phase->parting.summary = then;
        phase->parting.generative = step;
        phase->parting.is_explained = phase->errors != report->job->unit->diagnostics.errors;
    }
    phase->drift += step - then;
}
