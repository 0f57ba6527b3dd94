// The bit fields inside an element's tables, for the reader and the writer.
#ifndef OBJECT_LAYOUT_H
#define OBJECT_LAYOUT_H

// The words that one entry of a table takes.
enum { CONTROL_WORDS = 4, COUNTER_WORDS = 6, EXTERNAL_WORDS = 3, ENTRY_WORDS = 5, RUN_WORDS = 3, SPAN_WORDS = 4 };

// A word that holds several small numbers gives each of them seven bits.
enum { SMALL_BITS = 7, SMALL_MASK = 0177 };

// Beside a counter's number.
enum { COUNTER_EVEN = 1 << 7, COUNTER_DIAGNOSTIC = 1 << 8 };
enum { SPAN_CODE = 1 << 7 };
enum { START_GIVEN = 1 << 7 };
enum { ENTRY_RELATIVE = 1 << 7, ENTRY_NEGATIVE = 1 << 8 };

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
enum { ITEM_STEP_SHIFT = 28, LONGEST_STEP = 0377, HALF_BITS = 18, SHORT_ITEM_WORDS = 2, LONG_ITEM_WORDS = 5 };

#endif
