// The summary pass tells whether there is any doubtful $RES. Only then does the generative pass keep all its words.
#include "lang/masm/words/overlaps.h"

#include "lang/masm/report/flags.h"

void overlaps_note_return(Emitter *emitter, bool is_plain, Span span)
{
    emitter->has_doubtful_return |= !is_plain && !emitter->ev->pass.is_last;
    if (!emitter->has_doubtful_return || !emitter->ev->pass.reports)
        return;
    const Origin origin = flags_origin(emitter->job->active->statement, span);
    VECTOR_PUSH(emitter->ev->pool, emitter->returns,
                (Return){origin, emitter->code->words.count, emitter->ev->modes.counter, is_plain});
}

typedef struct {
    uint64_t place; // the counter and the address
    size_t position;
    Return *cause; // the latest under its counter
} Generated;

static int generated_order(const void *first, const void *second)
{
    const Generated *a = first, *b = second;
    return a->place != b->place ? (a->place < b->place ? -1 : 1)
                                : (a->position > b->position) - (a->position < b->position);
}

void overlaps_check(Emitter *emitter)
{
    Return *latest[ELEMENT_COUNTERS] = {NULL};
    VECTOR(Generated) all = {0};
    for (size_t i = 0, next = 0; emitter->returns.count && i < emitter->code->words.count; i++) {
        const Word *word = &emitter->code->words.items[i];
        for (; next < emitter->returns.count && emitter->returns.items[next].word <= i; next++)
            latest[emitter->returns.items[next].counter] = &emitter->returns.items[next];
        VECTOR_PUSH(emitter->ev->pool, all,
                    (Generated){(uint64_t)word->counter << 32 | word->address, i, latest[word->counter]});
    }
    VECTOR_SORT(all, generated_order);
    for (size_t i = 1; i < all.count; i++) {
        Return *cause = all.items[i].cause;
        if (all.items[i].place != all.items[i - 1].place || !cause || cause->is_plain)
            continue;
        cause->is_plain = true; // so that it is told once
        flags_raise_at(
            emitter->report, FLAG_IMPROBABLE, cause->origin,
            "this goes back over words that were generated, and a later word replaces the one at 0%lo; write "
            "$RES -n if that is meant",
            (unsigned long)(uint32_t)all.items[i].place);
    }
    VECTOR_FREE(emitter->ev->pool, all);
}
