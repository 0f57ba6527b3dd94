// What masm-dump shows of an element.
#ifndef LISTING_DUMP_H
#define LISTING_DUMP_H

#include "object/element.h"
#include "listing/summary.h"

// What showing an element's words needs.
typedef struct {
    const Element *element;
    Radix radix;
    VECTOR(EntryPoint) labels; // by counter and address
    Buffer line, address;
} Dump;

Dump dump_begin(Pool *pool, const Element *element);
// A line with the word's place, its value, its disassembly and its items. It lasts until the next call.
Bytes dump_word(Dump *dump, Word word, const Relocation *items, size_t count);
// The preamble, then the words with their relocation and disassembly.
void dump_text(Buffer *out, const Element *element);
// As MASM source with labels, which assembles to the same element; an absolute one must then be linked. Returns what
// that source fails to say, or NULL.
const char *dump_source(Buffer *out, const Element *element);
void dump_json(Buffer *out, const Element *element);

#endif
