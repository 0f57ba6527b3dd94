// Data words: $GEN, strings and forms (1.4, 1.6.19).
#ifndef LANG_MASM_WORDS_DATA_H
#define LANG_MASM_WORDS_DATA_H

#include "lang/masm/words/counters.h"
#include "lang/masm/words/datum.h"

// One value: a word, two, or as many as a string needs. Void generates nothing.
void data_generate(Emitter *emitter, Value value, Span span);
// A word of `count` equal fields, which must divide it.
void data_generate_fields(Emitter *emitter, const Operand *operands, uint32_t count);
// There is an operand for each field.
void data_generate_form(Emitter *emitter, const Form *form, const Operand *operands, Span span);

#endif
