// Text in words: Fieldata, six characters to a word, or ASCII, four.
#ifndef SIM_CHARACTERS_H
#define SIM_CHARACTERS_H

#include "base/buffer.h"

typedef enum { CODE_FIELDATA, CODE_ASCII } CharacterCode;

unsigned characters_a_word(CharacterCode code);
// Appends the word's characters. In ASCII, code 0 is dropped, and what cannot be printed is "?".
void characters_unpack(Buffer *out, uint64_t word, CharacterCode code);
// The first word of the text, filled with blanks. A byte with no code is "?".
uint64_t characters_pack(Bytes text, CharacterCode code);

#endif
