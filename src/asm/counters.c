// The location counters (1.3.1.1): their movement and their limits.
#include "asm/flags.h"
#include "asm/generate.h"

static int64_t limit_of(const Assembler *as)
{
    return as->ev.modes.word_size == WORD_BITS ? LAST_ADDRESS_OF_1100 : (int64_t)UINT32_MAX;
}

static OUT_OF_LINE void flag_overflow(Assembler *as, Span span)
{
    const unsigned counter = as->ev.modes.counter;
    if (as->ev.locations[counter] > UINT32_MAX)
        as->ev.locations[counter] = UINT32_MAX;
    if (as->overflowed >> counter & 1)
        return;
    as->overflowed |= UINT64_C(1) << counter;
    as->ev.taint &= ~(unsigned)MARK_FAULTY;
    eval_flag(&as->ev, FLAG_TRUNCATION, span, "location counter %u passes %s", counter,
              as->ev.modes.word_size == WORD_BITS ? "0777777, the last address of 18 bits" : "2^32-1");
}

static ALWAYS_INLINE void advance(Assembler *as, int64_t words, Span span)
{
    const int64_t location = generate_step(as, words);
    if (location > LAST_ADDRESS_OF_1100 && location > limit_of(as))
        flag_overflow(as, span);
}

int64_t generate_highest(const Assembler *as, unsigned counter)
{
    return as->highest[counter] > as->ev.locations[counter] ? as->highest[counter] : as->ev.locations[counter];
}

void generate_move(Assembler *as, int64_t words, Span span)
{
    const unsigned counter = as->ev.modes.counter;
    if (as->ev.locations[counter] + words < 0) {
        eval_flag(&as->ev, FLAG_TRUNCATION, span, "location counter %u would go below 0, to %lld", counter,
                  (long long)as->ev.locations[counter] + words);
        return;
    }
    if (words < 0 && as->ev.dict.stamp == as->ev.dict.pass)
        as->highest[counter] = generate_highest(as, counter);
    advance(as, words, span);
}

void generate_gap(Assembler *as, int64_t words, Span span)
{
    if (as->blocked >> as->ev.modes.counter & 1) {
        Datum datum = datum_new(as, NULL, 1);
        generate_datum(as, &datum, span);
    } else if (words > 0) {
        generate_note_first_word(as);
        advance(as, words, span);
    }
}

bool generate_may_move(Assembler *as, const char *directive, Span span)
{
    const bool is_blocked = as->blocked >> as->ev.modes.counter & 1;
    if (is_blocked)
        eval_flag(&as->ev, FLAG_OPERATION, span, "%s cannot move location counter %u, which %s has blocked", directive,
                  as->ev.modes.counter, as->reading ? "the reading of a library" : "a function or a line item");
    return !is_blocked;
}

static OUT_OF_LINE void divert_datum(Assembler *as, const Datum *datum, Span span)
{
    const unsigned counter = as->ev.modes.counter;
    if (as->capture && as->capture->counter == counter) {
        VECTOR_PUSH(as->ev.pool, as->captured, *datum);
        as->capture->words += datum->words;
        return; // its items stay on the stack for the line item
    }
    as->ev.items.count = datum->first_item;
    if (as->reading) {
        eval_flag(&as->ev, FLAG_OPERATION, span, "the definitions of a library element may not generate words");
    } else if (as->blocked >> counter & 1) {
        eval_flag(&as->ev, FLAG_TRUNCATION, span,
                  "no word can be generated under location counter %u, which a function or a line item has blocked",
                  counter);
    } else {
        eval_flag(&as->ev, FLAG_OPERATION, span, "no word can be generated in a definition mode assembly");
        advance(as, datum->words, span);
    }
}

void generate_datum(Assembler *as, const Datum *datum, Span span)
{
    const unsigned counter = as->ev.modes.counter;
    if (as->blocked >> counter & 1 || as->is_definition) {
        divert_datum(as, datum, span);
        return;
    }
    const int64_t address = as->ev.locations[counter];
    generate_note_first_word(as);
    if (as->ev.pass.is_generative && (address <= LAST_ADDRESS_OF_1100 || address + datum->words <= limit_of(as)))
        datum_lay_out(as, &as->element->code, datum, (Word){.address = (uint32_t)address, .counter = (uint8_t)counter});
    as->ev.items.count = datum->first_item;
    advance(as, datum->words, span);
}

void generate_save(Assembler *as, Checkpoint *checkpoint)
{
    checkpoint->modes = as->ev.modes;
    checkpoint->moved = as->moved;
    checkpoint->first_word = as->first_word;
    checkpoint->captured = as->captured.count;
    checkpoint->items = as->ev.items.count;
    checkpoint->captured_words = as->capture ? as->capture->words : 0;
    checkpoint->overflowed = as->overflowed;
    memcpy(checkpoint->locations, as->ev.locations, sizeof checkpoint->locations);
    heap_pin(&as->ev.heap, as->ev.modes.data_set);
    heap_pin(&as->ev.heap, as->ev.modes.negation);
}

void generate_restore(Assembler *as, const Checkpoint *checkpoint)
{
    as->ev.modes = checkpoint->modes;
    as->moved = checkpoint->moved;
    as->first_word = checkpoint->first_word;
    as->captured.count = checkpoint->captured;
    as->ev.items.count = checkpoint->items;
    if (as->capture)
        as->capture->words = checkpoint->captured_words;
    as->overflowed = checkpoint->overflowed;
    memcpy(as->ev.locations, checkpoint->locations, sizeof checkpoint->locations);
}
