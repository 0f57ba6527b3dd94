// A name as the 1100 stores it, in two words: of an element, a bank, a file or a symbol.
#ifndef BASE_SPELLING_H
#define BASE_SPELLING_H

#include "base/text.h"

enum { NAME_LENGTH = 12 };

// Upper case, padded with NULs.
typedef struct {
    char text[NAME_LENGTH + 1];
} Spelling;

// Further characters are dropped.
static inline Spelling spelling_of(const char *text, size_t length)
{
    Spelling spelling = {{0}};
    for (size_t i = 0; i < length && i < NAME_LENGTH && text[i]; i++)
        spelling.text[i] = text_upper(text[i]);
    return spelling;
}

#endif
