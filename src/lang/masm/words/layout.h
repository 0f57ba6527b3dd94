// Lays a datum out in words, with their relocation items.
#ifndef LANG_MASM_WORDS_LAYOUT_H
#define LANG_MASM_WORDS_LAYOUT_H

#include "lang/masm/words/datum.h"

// Appends the datum to the code.
void layout_datum(Emitter *emitter, Code *code, const Datum *datum, unsigned counter, uint32_t address);
// Gives the last word of the code the `count` items from `first_item`, and shows their addends in it.
void layout_relocate_word(Emitter *emitter, Code *code, uint32_t first_item, uint32_t count);

static inline uint16_t layout_form_number(const Form *form)
{
    return form ? form->id : 0;
}

static ALWAYS_INLINE void layout_word(Emitter *emitter, Code *code, Word word, uint32_t first_item, uint32_t items)
{
    VECTOR_PUSH(emitter->ev->pool, code->words, word);
    if (items)
        layout_relocate_word(emitter, code, first_item, items);
}

#endif
