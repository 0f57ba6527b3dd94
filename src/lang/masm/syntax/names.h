// Interned names: one Name for each spelling, so that names compare as pointers.
#ifndef LANG_MASM_SYNTAX_NAMES_H
#define LANG_MASM_SYNTAX_NAMES_H

#include <string.h>

#include "base/compiler.h"
#include "base/index.h"
#include "base/spelling.h"
#include "base/vector.h"

// Only NAME_LENGTH characters count (1.2.4.2), unless $NAMES asks for more.
enum { LONGEST_NAME = 63 };
enum { KEY_HEAD = 8 };
#define KEY_HAS_TAIL (UINT64_C(1) << 63)

// A spelling as a scanner gathers it in registers: each character is shifted in from the right.
typedef struct {
    uint64_t head; // the first KEY_HEAD characters, and KEY_HAS_TAIL
    uint32_t tail; // the next four; or a hash of all the rest, if there are more
} NameKey;

// How an expression that has a name might run lines.
typedef enum { CALLABLE_NOT, CALLABLE_AS_OPERATION, CALLABLE_AS_FUNCTION } Callable;

typedef struct Name {
    uint64_t head;
    uint32_t tail;
    uint32_t id;                   // its position in the table
    struct Name *next;             // in its chain
    struct Binding *bindings[2];   // the dictionary's: the innermost data value and control value
    const struct Formula *formula; // if it is no symbol, but stands for a value that only the linker can compute
    bool may_be_function;          // the dictionary's: it has been bound to a function at some time
    uint8_t callable;              // the dictionary's: a Callable
    uint8_t use;                   // for quiet.c, while it looks at a sample
    char text[];                   // in upper case, padded with NULs to NAME_LENGTH at least
} Name;

typedef struct {
    Pool *pool;
    VECTOR(Name *) all;
    Name **chains; // at least as many as there are names, and a power of two
    size_t mask;
    size_t length; // how many characters count
    // The scanner's, for another machine's source. Both are NULL for the 1100's.
    const struct Terms *terms;
    void (*note_long_name)(void *context, const Name *name, const char *text, size_t length);
    void *context;
} Names;

// The key is one that no name has yet.
Name *names_add(Names *names, NameKey key, Bytes text);
// NULL if it has not been interned.
Name *names_lookup(const Names *names, Bytes text);
Name *names_intern(Names *names, Bytes text);
// Here all the characters count.
Name *names_intern_text(Names *names, const char *text);

// Names that differ only in their last character, as the labels of a program often do, have neighbouring chains.
static inline Name **names_chain(const Names *names, NameKey key)
{
    const uint64_t factor = UINT64_C(0x9E3779B97F4A7C15), stem = (key.head >> 8) + key.tail * factor;
    return &names->chains[((stem * factor >> 32) + (key.head & 0xFF)) & names->mask];
}

// NULL if it has not been interned. The table is not empty, and the key is not that of more than NAME_LENGTH
// characters.
static ALWAYS_INLINE Name *names_find(const Names *names, NameKey key)
{
    Name *name = *names_chain(names, key);
    while (name && (name->head != key.head || (key.tail && name->tail != key.tail)))
        name = name->next;
    return name;
}

static inline const char *name_text(const Name *name)
{
    return name->text;
}

#endif
