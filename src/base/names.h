// Interned names: one Name for each spelling, so that names compare as pointers.
#ifndef BASE_NAMES_H
#define BASE_NAMES_H

#include <string.h>

#include "base/compiler.h"
#include "base/index.h"
#include "base/vector.h"

enum { NAME_LENGTH = 12 }; // further characters do not count (1.2.4.2)
enum { KEY_HEAD = 8 };
#define KEY_HAS_TAIL (UINT64_C(1) << 63)

// Upper case, padded with NULs.
typedef struct {
    char text[NAME_LENGTH + 1];
} Spelling;

// A spelling as a scanner gathers it in registers: each character is shifted in from the right.
typedef struct {
    uint64_t head; // the first KEY_HEAD characters, and KEY_HAS_TAIL
    uint32_t tail;
} NameKey;

typedef struct Name {
    uint64_t head;
    uint32_t tail;
    uint32_t id;                 // its position in the table
    struct Name *next;           // in its chain
    struct Binding *bindings[2]; // the dictionary's: the innermost data value and control value
    bool may_be_function;        // the dictionary's: it has been bound to a function at some time
    Spelling spelling;
} Name;

typedef struct {
    Pool *pool;
    VECTOR(Name *) all;
    Name **chains; // at least as many as there are names, and a power of two
    size_t mask;
    // The scanner's, for another machine's source. Both are NULL for the 1100's.
    const struct Terms *terms;
    void (*note_long_name)(void *context, const Name *name, const char *text, size_t length);
    void *context;
} Names;

Spelling spelling_of(const char *text, size_t length);
Name *names_add(Names *names, NameKey key);
// NULL if it has not been interned.
Name *names_lookup(const Names *names, const Spelling *spelling);
Name *names_intern(Names *names, const Spelling *spelling);
Name *names_intern_text(Names *names, const char *text);

// Names that differ only in their last character, as the labels of a program often do, have neighbouring chains.
static inline Name **names_chain(const Names *names, NameKey key)
{
    const uint64_t factor = UINT64_C(0x9E3779B97F4A7C15), stem = (key.head >> 8) + key.tail * factor;
    return &names->chains[((stem * factor >> 32) + (key.head & 0xFF)) & names->mask];
}

// NULL if it has not been interned. The table is not empty.
static ALWAYS_INLINE Name *names_find(const Names *names, NameKey key)
{
    Name *name = *names_chain(names, key);
    while (name && (name->head != key.head || (key.tail && name->tail != key.tail)))
        name = name->next;
    return name;
}

static inline const char *name_text(const Name *name)
{
    return name->spelling.text;
}

#endif
