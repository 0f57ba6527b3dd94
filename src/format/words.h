// The 1100's files as arrays of 36-bit words, and the fields that their formats are described by.
#ifndef FORMAT_WORDS_H
#define FORMAT_WORDS_H

#include "object/element.h"

enum { FILE_SECTOR = 28, NAME_WORDS = 2, HALF_WIDTH = 18 };
#define HALF_ONES UINT32_C(0777777)
#define BLANK_WORD UINT64_C(0050505050505)

typedef VECTOR(uint64_t) Words;

// Words that something else owns.
typedef struct {
    const uint64_t *items;
    size_t count;
} WordSpan;

// Two words from nine bytes. Bytes that make no whole word are left out.
Words words_unpack(Pool *pool, Bytes bytes);
// An odd last word is paired with a zero.
void words_pack(Buffer *out, WordSpan words);

// Two words of Fieldata. A word of zeros counts as blanks.
Spelling words_name(const uint64_t words[static NAME_WORDS]);
// False if the name has a character that Fieldata lacks, or too many.
bool words_can_spell(const char *name);
// The name, filled with blanks.
void words_spell(const char *name, uint64_t words[static NAME_WORDS]);
void words_add_name(Pool *pool, Words *words, const char *name);
void words_add(Pool *pool, Words *words, WordSpan more);
// Adds zeros up to a multiple of `unit` words.
void words_pad(Pool *pool, Words *words, size_t unit);

// The number that the lowest `width` bits stand for, in ones' complement.
Int73 word_number(uint64_t word, unsigned width);

static inline WordSpan words_span(Words words)
{
    return (WordSpan){words.items, words.count};
}

// As many of the `count` words from `first` on as there are.
static inline WordSpan words_within(WordSpan words, uint64_t first, uint64_t count)
{
    if (first >= words.count)
        return (WordSpan){words.items, 0};
    return (WordSpan){words.items + first, (size_t)(count < words.count - first ? count : words.count - first)};
}

static inline uint32_t word_h1(uint64_t word)
{
    return (uint32_t)(word >> HALF_WIDTH);
}

static inline uint32_t word_h2(uint64_t word)
{
    return (uint32_t)word & HALF_ONES;
}

// Thirds and sixths count from 1, at the left.
static inline unsigned word_third(uint64_t word, unsigned number)
{
    return word >> (WORD_BITS - 12 * number) & 07777;
}

static inline unsigned word_sixth(uint64_t word, unsigned number)
{
    return word >> (WORD_BITS - 6 * number) & 077;
}

static inline bool word_bit(uint64_t word, unsigned number)
{
    return word >> number & 1;
}

static inline uint64_t word_of_halves(uint64_t high, uint64_t low)
{
    return (high & HALF_ONES) << HALF_WIDTH | (low & HALF_ONES);
}

static inline size_t sectors_for(size_t words)
{
    return (words + FILE_SECTOR - 1) / FILE_SECTOR;
}

// Cards and blocks are numbered with two letters of Fieldata, from AA to ZZ and round again.
enum { SEQUENCE_LENGTH = 26 * 26 };

static inline unsigned sequence_letters(size_t number)
{
    enum { FIELDATA_A = 06 };
    return (unsigned)((FIELDATA_A + number / 26 % 26) << 6 | (FIELDATA_A + number % 26));
}

#endif
