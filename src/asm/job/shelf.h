// What the elements of a deck leave for those after them: PROC elements, texts and omnibuses. An element sees the items
// that came before it, and of those with one name the latest.
#ifndef ASM_JOB_SHELF_H
#define ASM_JOB_SHELF_H

#include "base/keys.h"
#include "source/source.h"

typedef struct {
    const char *name;
    Lines lines;   // of a PROC element or a text
    Bytes omnibus; // in their place, if it has data
    bool is_text;  // @ELT made it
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
    Catalogue names;   // NAME and NAME/VERSION
    Catalogue entries; // the entry points of the PROC elements
    bool has_functions;
} Shelf;

// Makes `key`, in upper case, lead to the shelf's newest item. The key is not copied.
void shelf_list(Pool *pool, const Shelf *shelf, Catalogue *catalogue, const char *key, bool is_function);
// The latest of the first `visible` items that the key leads to; NULL if there is none.
const Shelved *shelf_find(const Catalogue *catalogue, const char *key, size_t visible);

#endif
