// Lays a datum out in words, with their relocation items.
#ifndef LANG_MASM_WORDS_LAYOUT_H
#define LANG_MASM_WORDS_LAYOUT_H

#include "lang/masm/words/datum.h"

void layout_long_datum(Emitter *emitter, Code *code, const Datum *datum, Word place);
// Appends the items of a datum of one word, and returns that word with their addends in it.
uint64_t layout_relocated_word(Emitter *emitter, Code *code, const Datum *datum);

static inline uint16_t layout_form_number(const Form *form)
{
    return form ? form->id : 0;
}

// Appends the datum to the code.
static ALWAYS_INLINE void layout_datum(Emitter *emitter, Code *code, const Datum *datum, unsigned counter,
                                       uint32_t address)
{
    const uint8_t size = emitter->ev->modes.word_size;
    if (datum->words > 1) {
        layout_long_datum(emitter, code, datum, (Word){0, address, size, 0, counter});
        return;
    }
    const uint64_t bits = datum->item_count ? layout_relocated_word(emitter, code, datum) : datum->bits.low;
    VECTOR_RESERVE(emitter->ev->pool, code->words, 1);
    code->words.items[code->words.count++] = (Word){bits, address, size, layout_form_number(datum->form), counter};
}

#endif
