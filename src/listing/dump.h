// What masm-dump shows of an element.
#ifndef LISTING_DUMP_H
#define LISTING_DUMP_H

#include "listing/summary.h"
#include "object/element.h"

// What showing an element's words needs.
typedef struct {
    const Element *element;
    Radix radix;
    VECTOR(EntryPoint) labels; // by counter and address
    Buffer line, address;
} Dump;

Dump dump_begin(Pool *pool, const Element *element);
// The first entry point at that place, or the first of its section from there on; NULL if there is none.
const EntryPoint *dump_label_at(const Dump *dump, unsigned counter, Int73 address);
const EntryPoint *dump_label_from(const Dump *dump, unsigned counter, Int73 address);
// The code of an element for the VAX or the System/360, disassembled.
void dump_bytes(Buffer *out, Dump *dump, const Code *code);
// A line with the word's place, its value, its disassembly and its items. It lasts until the next call.
Bytes dump_word(Dump *dump, Word word, const Relocation *items, size_t count);
// The preamble, then the words with their relocation and disassembly.
void dump_text(Buffer *out, const Element *element);
// As MASM source with labels, which assembles to the same element; an absolute one must then be linked. Returns what
// that source fails to say, or NULL.
const char *dump_source(Buffer *out, const Element *element);
void dump_json(Buffer *out, const Element *element);

#endif
