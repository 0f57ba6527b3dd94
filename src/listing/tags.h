// An index of the names that sources define, in the format of ctags.
#ifndef LISTING_TAGS_H
#define LISTING_TAGS_H

#include "unit/unit.h"

typedef struct {
    Tag tag;
    const char *file;
} FiledTag;

// Start with {.pool = ...}.
typedef struct {
    Pool *pool;
    VECTOR(FiledTag) all;
} Tags;

// `file` is how the index names the unit's source. It is not copied.
void tags_add(Tags *tags, const Unit *unit, const char *file);
void tags_write(Tags *tags, Buffer *out);

#endif
