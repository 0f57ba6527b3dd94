// Fieldata, the 1100's six-bit character set.
#ifndef BASE_FIELDATA_H
#define BASE_FIELDATA_H

#include "base/text.h"

enum { FIELDATA_BITS = 6, FIELDATA_BLANK = 05, FIELDATA_NONE = -1, ASCII_BITS = 9 };

// By ASCII character, from the blank on.
extern const uint8_t fieldata_codes[1 << FIELDATA_BITS];

// By code.
extern const char fieldata_characters[(1 << FIELDATA_BITS) + 1];

static inline char fieldata_character(unsigned code)
{
    return fieldata_characters[code & 077];
}

// The code of a character, lower case as upper; or FIELDATA_NONE.
static inline int fieldata_code(char c)
{
    c = text_upper(c);
    return c >= ' ' && c <= '_' ? fieldata_codes[c - ' '] : FIELDATA_NONE;
}

#endif
