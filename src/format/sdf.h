// The Standard Data Format, in which the 1100 keeps text: images, each a control word and its characters.
#ifndef FORMAT_SDF_H
#define FORMAT_SDF_H

#include "format/words.h"

// Whether the words start with a label.
bool sdf_starts(WordSpan words);
// Appends the lines as UTF-8, each with a line end. Returns what is wrong, or NULL; the lines before a fault are there.
const char *sdf_read(WordSpan words, Buffer *out);
// The lines are kept in Fieldata if that has all their characters, and otherwise in ASCII, which `*is_ascii` tells.
// Returns what cannot be kept, or NULL.
const char *sdf_write(Pool *pool, Bytes text, Words *out, bool *is_ascii);

#endif
