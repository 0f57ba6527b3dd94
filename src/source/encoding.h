// Turns the bytes that editors, tapes and web pages deliver into UTF-8.
#ifndef SOURCE_ENCODING_H
#define SOURCE_ENCODING_H

#include "base/buffer.h"

// What an inspection of the lines has found outside their comments.
typedef struct {
    size_t controls;
    bool has_nul;
} Oddities;

// Removes a byte-order mark and the padding at the end, and converts UTF-16. The result has a spare byte after it.
char *encoding_unwrap(Pool *pool, char *data, size_t *size);
// Whether the bytes are text in IBM's code, and so nothing that can be read.
bool encoding_is_ebcdic(const char *data, size_t size);
// A line as valid UTF-8, with blanks for no-break spaces and form feeds. Stray bytes are read as Windows-1252.
char *encoding_clean_line(Pool *pool, const char *text, size_t length, Oddities *oddities);
// Names the character at `text` for a message, with the ASCII character that was probably meant.
void encoding_describe(Buffer *out, const char *text);

#endif
