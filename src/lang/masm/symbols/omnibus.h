// An omnibus (1.13): the external definitions of a definition mode assembly. docs/element.md gives the format.
#ifndef LANG_MASM_SYMBOLS_OMNIBUS_H
#define LANG_MASM_SYMBOLS_OMNIBUS_H

#include "lang/masm/symbols/symbols.h"

// The numbers below are part of the format.
typedef enum {
    SAVED_VOID,
    SAVED_BINARY,
    SAVED_REAL,
    SAVED_STRING,
    SAVED_OBJECT,
    SAVED_FORM,
    SAVED_POOL,
    SAVED_DIRECTIVE,
    SAVED_INSTRUCTION,
    SAVED_BUILTIN,
    TAGS
} SavedKind;
typedef enum { SHARED_NODE, SHARED_ENTRY, SHARED_SAMPLE } SharedKind;
enum { SAVED_BITS = 6, SAVED_MARKS = 037 };

// NULL if none has that name.
typedef const struct Directive *FindDirective(const char *name);

Bytes omnibus_write(Symbols *symbols);
// Adds the definitions to the main level. If it returns what is wrong with the file, it has added none.
// With `is_read_once`, as on the 1100, the generative pass finds its values as the summary pass has left them.
const char *omnibus_load(Symbols *symbols, Bytes file, bool is_read_once, FindDirective *find_directive);

#endif
