// Literal pools (1.5.1.1.4), and the values of line items (1.5.1.1.3).
#ifndef LANG_MASM_WORDS_POOLS_H
#define LANG_MASM_WORDS_POOLS_H

#include "lang/masm/words/counters.h"

// The address of the literal that is made of the captured data from `first` on.
Value pools_enter(Emitter *emitter, unsigned counter, size_t first, Span span);
// The value of the same data.
Value pools_item_value(Emitter *emitter, size_t first, Span span);
// Appends the pools to the element, after the generative pass.
void pools_append(Emitter *emitter);

#endif
