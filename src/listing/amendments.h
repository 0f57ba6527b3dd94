// A listing is written as the lines are assembled, but some faults show only later: a forward reference that changes,
// an $IF that is never closed. From the first line that may have one, the text is held back so that a flag can be
// added.
#ifndef LISTING_AMENDMENTS_H
#define LISTING_AMENDMENTS_H

#include "unit/unit.h"

enum { FLAG_COLUMNS = 5 };

typedef struct {
    Place place;
    uint32_t lines;
    size_t offset; // of its flags, in the buffer
} HeldRow;

typedef struct {
    Buffer *out;
    void (*sink)(void *context, const char *data, size_t length); // the buffer's, while it is held back
    VECTOR(HeldRow) rows;
    size_t latest; // that was amended
} Amendments;

// The record's first row starts at `offset`.
void amendments_mark(Amendments *amendments, const Record *record, size_t offset);
// False if the line has no row that is held.
bool amendments_add(Amendments *amendments, Place place, Flag flag);
// Between rows. Releases the text if there is too much of it.
void amendments_limit(Amendments *amendments);
void amendments_release(Amendments *amendments);

#endif
