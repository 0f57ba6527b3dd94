// Data words: $GEN, strings and forms (1.4, 1.6.19).
#ifndef LANG_MASM_WORDS_DATA_H
#define LANG_MASM_WORDS_DATA_H

#include "lang/masm/words/counters.h"
#include "lang/masm/words/datum.h"

void data_generate_any(Emitter *emitter, Value value, Span span);
// A word of `count` equal fields, which must divide it.
void data_generate_fields(Emitter *emitter, const Operand *operands, uint32_t count);
// There is an operand for each field.
void data_generate_form(Emitter *emitter, const Form *form, const Operand *operands, Span span);

// One value: a word, two, or as many as a string needs. Void generates nothing.
static ALWAYS_INLINE void data_generate(Emitter *emitter, Value value, Span span)
{
    const Evaluator *const ev = emitter->ev;
    const uint32_t first_item = (uint32_t)ev->items.count;
    const uint8_t size = ev->modes.word_size;
    if (value_is_small(value) && !value_has(value, MARK_DOUBLE) && !((uint64_t)value.number >> size) &&
        !counters_withhold(emitter, ev))
        counters_put_word(emitter, datum_field(emitter, &(Operand){value, span}, (Slot){0, size, false, "word"}), NULL,
                          first_item, span);
    else
        data_generate_any(emitter, value, span);
}

#endif
