// IBM's character code.
#ifndef BASE_EBCDIC_H
#define BASE_EBCDIC_H

#include <stdint.h>

enum { EBCDIC_BLANK = 0x40 };
// Text cannot hold the character X'00', so Unicode's picture of it stands in its place.
enum { PICTURE_OF_NUL = 0x2400 };

extern const uint8_t ebcdic_of_latin[256], latin_of_ebcdic[256];

#endif
