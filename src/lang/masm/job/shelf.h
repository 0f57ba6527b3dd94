// What the elements of a deck leave for those after them: PROC elements, texts and omnibuses. An element sees the items
// that came before it, and of those with one name the latest.
#ifndef LANG_MASM_JOB_SHELF_H
#define LANG_MASM_JOB_SHELF_H

#include "base/keys.h"
#include "lang/masm/syntax/card.h"

typedef struct {
    const char *name;
    Lines lines;   // of a PROC element or a text
    Bytes omnibus; // in their place, if it has data
    bool is_text;  // @ELT made it, so whatever follows a card that names it is corrections
} ShelfItem;

typedef struct {
    size_t item;
    bool is_function; // for an entry point
} Shelved;

typedef VECTOR(Shelved) ShelvedList;

typedef struct {
    Keys keys;
    VECTOR(ShelvedList) lists; // by key, each in the order of the items
} Catalogue;

typedef struct {
    VECTOR(ShelfItem) items;
    Catalogue names;   // of what $INCLUDE and @ADD may read
    Catalogue sources; // of what a processor's card may name
    Catalogue entries; // the entry points of the PROC elements
    bool has_functions;
} Shelf;

// Makes `key`, in upper case, lead to the shelf's newest item. The key is not copied.
void shelf_list(Pool *pool, const Shelf *shelf, Catalogue *catalogue, const char *key, bool is_function);
// Makes an element's name lead to it: with its file or without, and with its version or without.
void shelf_list_element(Pool *pool, const Shelf *shelf, Catalogue *catalogue, CardField name);
// As shelf_find. The element of the file that is named comes before those of others, and TPF$ is the file that has no
// name. Without a version the blank one comes before the others; with one, only the blank one may stand in.
const Shelved *shelf_find_element(Pool *pool, const Catalogue *catalogue, CardField name, size_t visible);
// The latest of the first `visible` items that the key leads to; NULL if there is none.
const Shelved *shelf_find(const Catalogue *catalogue, const char *key, size_t visible);

#endif
