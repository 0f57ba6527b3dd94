// The bit fields inside an element's tables, for the reader and the writer.
#ifndef OBJECT_LAYOUT_H
#define OBJECT_LAYOUT_H

#include <stddef.h>
#include <stdint.h>

// Of version 1.
enum { CONTROL_WORDS = 4, RUN_WORDS = 3 };

// A word that holds several small numbers gives each of them seven bits.
enum { SMALL_BITS = 7, SMALL_MASK = 0177 };

// Beside a section's number.
enum { COUNTER_EVEN = 1 << 7, COUNTER_DIAGNOSTIC = 1 << 8, COUNTER_ABSOLUTE = 1 << 9, COUNTER_DATA = 1 << 10 };
enum { SPAN_CODE = 1 << 7 };
enum { START_GIVEN = 1 << 7 };
enum { ENTRY_RELATIVE = 1 << 7, ENTRY_NEGATIVE = 1 << 8, ENTRY_WEAK = 1 << 9, ENTRY_PROCEDURE = 1 << 10 };

// The low seven bits of a section's number are the lowest of their word. In version 2 the others are its highest.
enum { SECTION_HIGH_SHIFT = 29 };

static inline uint64_t section_to_bits(size_t section)
{
    return (section & SMALL_MASK) | (uint64_t)(section >> SMALL_BITS) << SECTION_HIGH_SHIFT;
}

static inline size_t section_of_bits(uint64_t word)
{
    return (size_t)((word & SMALL_MASK) | word >> SECTION_HIGH_SHIFT << SMALL_BITS);
}

// Beside a relocation item's right bit, left bit and number of words.
enum {
    ITEM_NEGATIVE = 1 << 21,
    ITEM_EXTERNAL = 1 << 22,
    ITEM_LOW_FIRST = 1 << 23,
    ITEM_TWOS = 1 << 24,
    ITEM_SIGNED = 1 << 25,
    ITEM_ADDEND_NEGATIVE = 1 << 26,
    ITEM_LONG = 1 << 27,
};

// A short item has two words. Above the bits of its first is the step from the word of the item before it; its second
// holds the target and the addend, in halves. A long item has five: the word, the target and the addend follow whole.
enum { ITEM_STEP_SHIFT = 28, LONGEST_STEP = 0377, HALF_BITS = 18, LONG_ITEM_WORDS = 5 };

// A long item has no step. In version 2 these take its place.
enum { ITEM_FORMULA = 1 << 28, ITEM_WRAPS = 1 << 29, ITEM_CALL = 1 << 30 };

#endif
