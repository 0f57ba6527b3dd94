// What masm-dump shows of an element.
#ifndef OUTPUT_DUMP_H
#define OUTPUT_DUMP_H

#include "object/element.h"

// The preamble, then the words with their relocation and disassembly.
void dump_text(Buffer *out, const Element *element);
void dump_json(Buffer *out, const Element *element);

// How many items, from `first` on, belong to the word at position `word`.
static inline size_t dump_count_items(const Code *code, size_t first, size_t word)
{
    size_t end = first;
    while (end < code->relocations.count && code->relocations.items[end].word == word)
        end++;
    return end - first;
}

#endif
