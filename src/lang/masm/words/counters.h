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

// Generates the datum under the current counter, and takes its items off the stack.
void counters_generate(Emitter *emitter, const Datum *datum, Span span);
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

// Whether a word that is generated now goes to a line item, or gets a flag, and not into the element.
static inline bool counters_withhold(const Emitter *emitter, const Evaluator *ev)
{
    return emitter->blocked >> ev->modes.counter & 1 || emitter->is_definition;
}

// Whether so many words at that address are to be laid out.
static inline bool counters_lay_out(const Emitter *emitter, const Evaluator *ev, int64_t address, uint32_t words)
{
    return ev->pass.is_generative && (address <= LAST_ADDRESS_OF_1100 || address + words <= counters_limit(emitter));
}

// The one way for a single word into the element. Its items are those on the stack from `first_item`.
static ALWAYS_INLINE void counters_put_word(Emitter *emitter, uint64_t bits, const Form *form, uint32_t first_item,
                                            Span span)
{
    Evaluator *const ev = emitter->ev;
    const int64_t address = ev->locations[ev->modes.counter];
    const Word word = {bits, (uint32_t)address, ev->modes.word_size, layout_form_number(form), ev->modes.counter};
    const uint32_t items = (uint32_t)ev->items.count - first_item;
    if (counters_lay_out(emitter, ev, address, 1))
        layout_word(emitter, emitter->code, word, first_item, items);
    ev->items.count = first_item;
    counters_pass(emitter, 1, span);
}

// As counters_generate, for a form of less than 64 bits.
static ALWAYS_INLINE void counters_generate_short(Emitter *emitter, uint64_t bits, const Form *form,
                                                  uint32_t first_item, Span span)
{
    if (form->width <= emitter->ev->modes.word_size && !counters_withhold(emitter, emitter->ev)) {
        counters_put_word(emitter, bits, form, first_item, span);
    } else {
        const Datum datum = datum_of_bits(emitter, bits, form, first_item);
        counters_generate(emitter, &datum, span);
    }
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
