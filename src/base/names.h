// Interned names: one Name for each spelling, so that names compare as pointers.
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include <string.h>

#include "base/index.h"
#include "base/vector.h"

enum { NAME_LENGTH = 12 }; // further characters do not count (1.2.4.2)

// Upper case, padded with NULs.
typedef struct {
    char text[16];
} Spelling;

typedef struct Name {
    Spelling spelling;
    struct Binding *bindings[2]; // the dictionary's: the innermost data value and control value
    uint32_t id;                 // its position in the table
    bool may_be_function;        // the dictionary's: it has been bound to a function at some time
} Name;

typedef struct {
    Pool *pool;
    VECTOR(Name *) all;
    Index index;
} Names;

Spelling spelling_of(const char *text, size_t length);
Name *names_add(Names *names, const Spelling *spelling, uint32_t hash);
Name *names_intern_text(Names *names, const char *text);

static inline uint32_t spelling_hash(const Spelling *spelling)
{
    uint64_t halves[2];
    memcpy(halves, spelling, sizeof halves);
    return hash_mix((uint32_t)(halves[1] ^ halves[1] >> 32), halves[0]);
}

static inline Name *names_lookup(const Names *names, const Spelling *spelling, uint32_t hash)
{
    for (Probe probe = {.hash = hash}; index_next(&names->index, &probe);) {
        Name *name = names->all.items[probe.position];
        if (memcmp(&name->spelling, spelling, sizeof *spelling) == 0)
            return name;
    }
    return NULL;
}

static inline Name *names_intern(Names *names, const Spelling *spelling)
{
    const uint32_t hash = spelling_hash(spelling);
    Name *name = names_lookup(names, spelling, hash);
    return name ? name : names_add(names, spelling, hash);
}

static inline const char *name_text(const Name *name)
{
    return name->spelling.text;
}

#endif
