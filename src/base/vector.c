// The untyped half of the vector macros.
#include "base/vector.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

void *vector_grow(Pool *pool, void *items, size_t *capacity, size_t wanted, size_t item_size)
{
    size_t grown = *capacity ? 2 * *capacity : 4;
    if (grown < wanted)
        grown = wanted;
    if (grown > SIZE_MAX / item_size)
        pool_exhausted(pool, false);
    items = pool_resize(pool, items, *capacity * item_size, grown * item_size);
    *capacity = grown;
    return items;
}

void *vector_extend(Pool *pool, void *items, size_t *count, size_t *capacity, size_t wanted, size_t item_size)
{
    if (wanted > *capacity)
        items = vector_grow(pool, items, capacity, wanted, item_size);
    memset((char *)items + *count * item_size, 0, (wanted - *count) * item_size);
    *count = wanted;
    return items;
}

void vector_sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *))
{
    if (count > 1)
        qsort(items, count, item_size, compare);
}
