// The location counters (1.3.1.1): their movement and their limits.
#include "lang/masm/words/counters.h"

#include "lang/masm/report/phase.h"

void counters_flag_overflow(Emitter *emitter, Span span)
{
    const unsigned counter = emitter->ev->modes.counter;
    if (emitter->ev->locations[counter] <= counters_limit(emitter))
        return;
    if (emitter->ev->locations[counter] > UINT32_MAX)
        emitter->ev->locations[counter] = UINT32_MAX;
    if (emitter->overflowed >> counter & 1)
        return;
    emitter->overflowed |= UINT64_C(1) << counter;
    emitter->ev->taint &= ~(unsigned)MARK_FAULTY;
    eval_flag(emitter->ev, FLAG_TRUNCATION, span, "location counter %u passes %s", counter,
              emitter->ev->modes.word_size == WORD_BITS ? "0777777, the last address of 18 bits" : "2^32-1");
}

void counters_begin_pass(Emitter *emitter)
{
    for (unsigned counter = 0; counter < COUNTERS; counter++) {
        emitter->ev->locations[counter] = emitter->highest[counter] = 0;
        emitter->units[counter] = movement_unit(counter);
    }
    emitter->moved = emitter->overflowed = 0;
    counters_select(emitter, 0);
}

int64_t counters_highest(const Emitter *emitter, unsigned counter)
{
    return emitter->highest[counter] > emitter->ev->locations[counter] ? emitter->highest[counter]
                                                                       : emitter->ev->locations[counter];
}

void counters_move(Emitter *emitter, int64_t words, Span span)
{
    const unsigned counter = emitter->ev->modes.counter;
    if (emitter->ev->locations[counter] + words < 0) {
        eval_flag(emitter->ev, FLAG_TRUNCATION, span, "location counter %u would go below 0, to %lld", counter,
                  (long long)emitter->ev->locations[counter] + words);
        return;
    }
    if (words < 0 && emitter->ev->dict.stamp == emitter->ev->dict.pass)
        emitter->highest[counter] = counters_highest(emitter, counter);
    counters_advance(emitter, words, span);
}

void counters_gap(Emitter *emitter, int64_t words, Span span)
{
    if (emitter->blocked >> emitter->ev->modes.counter & 1) {
        Datum datum = datum_new(emitter, NULL, 1);
        counters_generate(emitter, &datum, span);
    } else if (words > 0) {
        counters_pass(emitter, words, span);
    }
}

bool counters_may_move(Emitter *emitter, const char *directive, Span span)
{
    const bool is_blocked = emitter->blocked >> emitter->ev->modes.counter & 1;
    if (is_blocked)
        eval_flag(emitter->ev, FLAG_OPERATION, span, "%s cannot move location counter %u, which %s has blocked",
                  directive, emitter->ev->modes.counter,
                  emitter->job->reading ? "the reading of a library" : "a function or a line item");
    return !is_blocked;
}

static void withhold(Emitter *emitter, const Datum *datum, Span span)
{
    const unsigned counter = emitter->ev->modes.counter;
    if (emitter->capture && emitter->capture->counter == counter) {
        VECTOR_PUSH(emitter->ev->pool, emitter->captured, *datum);
        emitter->capture->words += datum->words;
        return; // its items stay on the stack for the line item
    }
    emitter->ev->items.count = datum->first_item;
    if (emitter->job->reading) {
        eval_flag(emitter->ev, FLAG_OPERATION, span, "the definitions of a library element may not generate words");
    } else if (emitter->blocked >> counter & 1) {
        eval_flag(emitter->ev, FLAG_TRUNCATION, span,
                  "no word can be generated under location counter %u, which a function or a line item has blocked",
                  counter);
    } else {
        eval_flag(emitter->ev, FLAG_OPERATION, span, "no word can be generated in a definition mode assembly");
        counters_advance(emitter, datum->words, span);
    }
}

void counters_generate(Emitter *emitter, const Datum *datum, Span span)
{
    Evaluator *const ev = emitter->ev;
    const int64_t address = ev->locations[ev->modes.counter];
    assert(datum->first_item + datum->item_count == ev->items.count);
    if (counters_withhold(emitter, ev)) {
        withhold(emitter, datum, span);
    } else if (datum->words == 1) {
        counters_put_word(emitter, datum->bits.low, datum->form, datum->first_item, span);
    } else {
        if (counters_lay_out(emitter, ev, address, datum->words))
            layout_datum(emitter, emitter->code, datum, ev->modes.counter, (uint32_t)address);
        ev->items.count = datum->first_item;
        counters_pass(emitter, datum->words, span);
    }
}

// Few programs go past the first counters, and copying a fixed number needs no call.
static inline void copy_locations(int64_t *to, const int64_t *from, unsigned count)
{
    enum { USUAL_COUNTERS = 8 };
    memcpy(to, from, USUAL_COUNTERS * sizeof *to);
    if (count > USUAL_COUNTERS)
        memcpy(to, from, count * sizeof *to);
}

void counters_save(Emitter *emitter, Checkpoint *checkpoint)
{
    checkpoint->modes = emitter->ev->modes;
    checkpoint->moved = emitter->moved;
    checkpoint->first_word = emitter->first_word;
    checkpoint->captured = emitter->captured.count;
    checkpoint->items = emitter->ev->items.count;
    checkpoint->captured_words = emitter->capture ? emitter->capture->words : 0;
    checkpoint->overflowed = emitter->overflowed;
    checkpoint->counters_used = emitter->counters_used;
    copy_locations(checkpoint->locations, emitter->ev->locations, emitter->counters_used);
    eval_pin_modes(emitter->ev);
}

void counters_restore(Emitter *emitter, const Checkpoint *checkpoint)
{
    emitter->ev->modes = checkpoint->modes;
    emitter->moved = checkpoint->moved;
    emitter->first_word = checkpoint->first_word;
    emitter->captured.count = checkpoint->captured;
    emitter->ev->items.count = checkpoint->items;
    if (emitter->capture)
        emitter->capture->words = checkpoint->captured_words;
    emitter->overflowed = checkpoint->overflowed;
    copy_locations(emitter->ev->locations, checkpoint->locations, checkpoint->counters_used);
    for (unsigned counter = checkpoint->counters_used; counter < emitter->counters_used; counter++)
        emitter->ev->locations[counter] = 0;
}
