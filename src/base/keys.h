// Numbers distinct strings from 0, in the order that they come. A zeroed Keys is empty.
#ifndef BASE_KEYS_H
#define BASE_KEYS_H

#include "base/index.h"
#include "base/vector.h"

#define NO_KEY SIZE_MAX

typedef struct {
    Strings all;
    Index index;
} Keys;

// The string's number, or NO_KEY.
size_t keys_find(const Keys *keys, const char *key);
// The string's number, which is new if the string is. It is not copied.
size_t keys_add(Pool *pool, Keys *keys, const char *key);
void keys_free(Pool *pool, Keys *keys);

#endif
