// The location counters (1.3.1.1): generating words under them, moving them, and blocking them.
#ifndef LANG_MASM_WORDS_COUNTERS_H
#define LANG_MASM_WORDS_COUNTERS_H

#include "lang/masm/words/layout.h"

// What a function or a line item changes while it blocks the current counter.
typedef struct {
    uint64_t blocked;
    Capture *capture;
    Value first_word;
    uint8_t counter;
} Blocking;

// What a rehearsal must give back.
typedef struct {
    Modes modes;
    Movement moved;
    Value first_word;
    size_t captured, items;
    uint64_t captured_words, overflowed;
    unsigned counters_used;
    int64_t locations[COUNTERS]; // of those
} Checkpoint;

// For a datum that cannot go into the element: a line item takes it, or it gets a flag.
void counters_withhold(Emitter *emitter, const Datum *datum, Span span);
// Moves the current counter as $RES does.
void counters_move(Emitter *emitter, int64_t words, Span span);
// Stands in for words whose contents do not matter or are not known.
void counters_gap(Emitter *emitter, int64_t words, Span span);
// False, with an I flag, if the current counter may not be moved by the directive.
bool counters_may_move(Emitter *emitter, const char *directive, Span span);
void counters_begin_pass(Emitter *emitter);
void counters_flag_overflow(Emitter *emitter, Span span);
void counters_save(Emitter *emitter, Checkpoint *checkpoint);
void counters_restore(Emitter *emitter, const Checkpoint *checkpoint);
// The highest address that the counter has reached in this pass.
int64_t counters_highest(const Emitter *emitter, unsigned counter);

static inline void counters_select(Emitter *emitter, unsigned counter)
{
    assert(counter < COUNTERS);
    emitter->ev->modes.counter = (uint8_t)counter;
    if (counter >= emitter->counters_used)
        emitter->counters_used = counter + 1;
}

static ALWAYS_INLINE void counters_advance(Emitter *emitter, int64_t words, Span span)
{
    Evaluator *ev = emitter->ev;
    const unsigned counter = ev->modes.counter;
    emitter->moved += (Movement)words * emitter->units[counter];
    if ((ev->locations[counter] += words) > LAST_ADDRESS_OF_1100)
        counters_flag_overflow(emitter, span);
}

// Passes words that are being generated. The counter is not blocked.
static ALWAYS_INLINE void counters_pass(Emitter *emitter, int64_t words, Span span)
{
    if (emitter->first_word.kind == VALUE_VOID)
        emitter->first_word = eval_location(emitter->ev);
    counters_advance(emitter, words, span);
}

static inline int64_t counters_limit(const Emitter *emitter)
{
    return emitter->ev->modes.word_size == WORD_BITS ? LAST_ADDRESS_OF_1100 : (int64_t)UINT32_MAX;
}

// Generates the datum under the current counter, and takes its items off the stack.
static ALWAYS_INLINE void counters_generate(Emitter *emitter, const Datum *datum, Span span)
{
    Evaluator *ev = emitter->ev;
    const unsigned counter = ev->modes.counter;
    if (emitter->blocked >> counter & 1 || emitter->is_definition) {
        counters_withhold(emitter, datum, span);
        return;
    }
    const int64_t address = ev->locations[counter];
    if (ev->pass.is_generative &&
        (address <= LAST_ADDRESS_OF_1100 || address + datum->words <= counters_limit(emitter)))
        layout_datum(emitter, emitter->code, datum, counter, (uint32_t)address);
    ev->items.count = datum->first_item;
    counters_pass(emitter, datum->words, span);
}

// Whether the words that are generated now are only counted, so that nothing can see what is in them.
static inline bool counters_only_count(const Emitter *emitter, const Evaluator *ev)
{
    return !ev->pass.is_generative && !emitter->blocked && !ev->modes.negation;
}

static inline Blocking counters_block(Emitter *emitter, Capture *capture)
{
    const Blocking blocking = {emitter->blocked, emitter->capture, emitter->first_word, emitter->ev->modes.counter};
    emitter->blocked |= UINT64_C(1) << blocking.counter;
    emitter->capture = capture;
    return blocking;
}

static inline void counters_unblock(Emitter *emitter, const Blocking *blocking)
{
    emitter->blocked = blocking->blocked;
    emitter->capture = blocking->capture;
    emitter->first_word = blocking->first_word;
    emitter->ev->modes.counter = blocking->counter;
}

#endif
