// Names the files that a deck's elements get in a folder.
#ifndef DRIVER_ELEMENT_FILES_H
#define DRIVER_ELEMENT_FILES_H

#include "driver/deck.h"

// The names that the folder's elements have taken so far, from any deck. Start with {.pool = ...}.
typedef struct {
    Pool *pool;
    Keys stems;
    VECTOR(size_t) uses; // by stem
} ElementFiles;

// A file name without its extension, in lower case, with nothing that could lead out of the folder or hide the file.
// The version may be empty.
const char *element_files_stem(Pool *pool, const char *name, const char *version);
// That very stem; or, if it is taken, one with a number.
const char *element_files_take(ElementFiles *files, const char *wanted);
// A file name without its extension for each member of the deck. A member whose name is taken gets a warning.
// A version is part of the name where the deck has another, and with `shows_versions`.
Strings element_files_name(ElementFiles *files, Deck *deck, bool shows_versions);

#endif
