// Names the files that a deck's elements get in a folder.
#ifndef CLI_ELEMENT_FILES_H
#define CLI_ELEMENT_FILES_H

#include "asm/deck.h"

// The names that the folder's elements have taken so far, from any deck. Start with {.pool = ...}.
typedef struct {
    Pool *pool;
    Keys stems;
    VECTOR(size_t) uses; // by stem
} ElementFiles;

// A file name without its extension for each member of the deck. A member whose name is taken gets a warning.
Strings element_files_name(ElementFiles *files, Deck *deck);

#endif
