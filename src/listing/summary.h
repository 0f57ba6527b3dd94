// An element's preamble as text, for the listing and for masm-dump.
#ifndef LISTING_SUMMARY_H
#define LISTING_SUMMARY_H

#include "object/element.h"

// The bits of one digit.
typedef enum { RADIX_OCTAL = 3, RADIX_HEXADECIMAL = 4 } Radix;

// The counters, the externals, the start address and, last, the entry points.
void summary_write(Buffer *out, const Element *element, Radix radix);
// Six digits or more, with a minus sign if need be.
void summary_write_number(Buffer *out, Int73 number, Radix radix);
// As `15:0 +$(1)`.
void summary_write_relocation(Buffer *out, const Element *element, const Relocation *item);
// A section, an external, or a formula in the usual notation.
void summary_write_target(Buffer *out, const Element *element, const Relocation *item);
// "relocatable", "absolute" or "omnibus".
const char *summary_kind(const Element *element);
const char *summary_section_kind(const Section *section);
// NULL where the element says nothing.
const char *summary_sensitivity(const Element *element);
const char *summary_fault_mode(const Element *element);

// The size of the first word.
static inline unsigned summary_word_size(const Element *element)
{
    if (element->code.words.count)
        return element->code.words.items->size;
    return element->machine ? 8 : WORD_BITS;
}

// Hexadecimal suits a machine whose words are whole bytes.
static inline Radix summary_radix(const Element *element)
{
    return summary_word_size(element) % 8 ? RADIX_OCTAL : RADIX_HEXADECIMAL;
}

static inline unsigned radix_digits(Radix radix, unsigned bits)
{
    return radix == RADIX_OCTAL ? (bits + 2) / 3 : (bits + 3) / 4;
}

#endif
