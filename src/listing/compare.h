// Whether two elements are the same program, and where they are not.
#ifndef LISTING_COMPARE_H
#define LISTING_COMPARE_H

#include "object/element.h"

typedef struct {
    const char *name;
    const Element *element;
} Compared;

// Writes each difference that counts, and then notes on those that do not. True if none counts.
bool compare_elements(Buffer *out, Compared first, Compared second);

#endif
