// Finds a word that has replaced another after a $RES that went back, where that was not plainly meant.
#ifndef LANG_MASM_WORDS_OVERLAPS_H
#define LANG_MASM_WORDS_OVERLAPS_H

#include "lang/masm/words/emitter.h"

// For each $RES that goes back. It is plain if it has a minus sign first, names the place that it goes to, or is a
// PROC's own business.
void overlaps_note_return(Emitter *emitter, bool is_plain, Span span);
// At the end of the generative pass.
void overlaps_check(Emitter *emitter);

#endif
