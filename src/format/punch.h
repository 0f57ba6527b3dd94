// The text that @PCH makes of a file: runs of cards of 80 characters, each with 12 words in Fieldata, between control
// cards.
#ifndef FORMAT_PUNCH_H
#define FORMAT_PUNCH_H

#include "format/words.h"

enum { PUNCH_CARD_WORDS = 12 };

// Words that no sound card has given. They are zero.
typedef struct {
    size_t first, end;
    size_t line; // of the card that is bad, or that follows those which are missing
} Gap;

typedef VECTOR(Gap) Gaps;

// One run of cards.
typedef struct {
    Words words;
    Gaps gaps;     // in rising order
    Spelling name; // of the element on the @ELT card before it; may be empty
    size_t line;   // of its first card
} PunchedFile;

typedef struct {
    VECTOR(PunchedFile) files;
    Strings faults;  // each names a card that is damaged, missing or out of place
    Strings remarks; // each names lines that are neither cards of a file nor control cards
} PunchedText;

// Whether the first line that is no control card is a card of a file.
bool punch_starts(Bytes text);
// Finds every run. A damaged card leaves a gap, and the words after it keep their places.
PunchedText punch_read(Pool *pool, Bytes text);
// With the control cards that make it a file of that name again on an 1100.
void punch_write(Buffer *out, const char *name, WordSpan words);

#endif
