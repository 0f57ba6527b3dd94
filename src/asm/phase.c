// Keeps the summary pass's steps as strides, and compares the generative pass with them.
#include "asm/phase.h"

#include "asm/flags.h"

static bool is_same(Movement a, Movement b)
{
    return a.words == b.words && a.mix == b.mix;
}

static ALWAYS_INLINE void keep(Assembler *as, uint32_t end, Movement step)
{
    Phase *phase = &as->phase;
    if (phase->strides.count && is_same(VECTOR_LAST(phase->strides).step, step))
        VECTOR_LAST(phase->strides).end = end;
    else
        VECTOR_PUSH(as->ev.pool, phase->strides, (Stride){end, step});
    phase->line = end;
}

// Passes the lines of one stride that lie before `end`, and returns their step.
static ALWAYS_INLINE Movement recall(Phase *phase, uint32_t end)
{
    const Stride stride = phase->strides.items[phase->stride];
    phase->line = stride.end < end ? stride.end : end;
    phase->stride += phase->line == stride.end;
    return stride.step;
}

static OUT_OF_LINE void flag_difference(Assembler *as, uint32_t index, Movement summary, Movement generative)
{
    const Line *line = &as->source->lines.items[index];
    const long then = (int32_t)summary.words, now = (int32_t)generative.words;
    const uint32_t start = (uint32_t)strspn(line->text, " \t");
    const Origin origin =
        as->closing == line ? as->closed
                            : (Origin){line_place(line), {start, start + (uint32_t)strcspn(line->text + start, " \t")}};
    if (then == now)
        flags_raise_at(as, FLAG_COUNTER, origin,
                       "this line moves one location counter in the summary pass, and another in the generative pass");
    else
        flags_raise_at(as, FLAG_COUNTER, origin,
                       "this line takes %ld word%s in the summary pass, but %ld in the generative pass; what "
                       "decides its size must be defined before it",
                       then, text_plural((uint64_t)then), now);
}

void phase_note_lines(Assembler *as, uint32_t end, Movement step)
{
    Phase *phase = &as->phase;
    if (!as->ev.pass.is_last)
        keep(as, end, step);
    while (phase->line < end && !phase->has_differed) {
        const uint32_t line = phase->line;
        const Movement then = recall(phase, end);
        phase->has_differed = !is_same(then, step);
        if (phase->has_differed)
            flag_difference(as, line, then, step);
    }
}

void phase_note_statement(Assembler *as, uint32_t end, Movement before, bool has_error)
{
    Phase *phase = &as->phase;
    const uint32_t first = phase->line;
    const Movement now = {as->moved.words - before.words, as->moved.mix - before.mix};
    Movement then = {0, 0};
    if (!as->ev.pass.is_last) {
        keep(as, first + 1, now);
        if (end > first + 1)
            keep(as, end, then);
        return;
    }
    if (phase->has_differed)
        return;
    for (uint32_t line = first; line < end; line = phase->line) {
        const Movement step = recall(phase, end);
        then.words += step.words * (phase->line - line);
        then.mix += step.mix * (phase->line - line);
    }
    phase->has_differed = !is_same(then, now);
    if (phase->has_differed && !has_error)
        flag_difference(as, first, then, now);
}

// Lines after the $END that this pass has met moved nothing.
void phase_end_summary(Assembler *as)
{
    keep(as, UINT32_MAX, (Movement){0, 0});
    as->phase.line = 0;
}
