// Insertion into the hash table: open addressing, never more than half full.
#include "base/index.h"

static void place(Index *index, IndexSlot slot)
{
    uint32_t at = slot.hash;
    while (index->slots[at & (index->capacity - 1)].ordinal)
        at++;
    index->slots[at & (index->capacity - 1)] = slot;
}

static void grow(Pool *pool, Index *index)
{
    if (index->capacity > UINT32_MAX / 4)
        pool_exhausted(pool, false);
    Index grown = {.count = index->count, .capacity = index->capacity ? 4 * index->capacity : 8};
    grown.slots = pool_zeroed(pool, grown.capacity * sizeof *grown.slots);
    for (uint32_t i = 0; i < index->capacity; i++)
        if (index->slots[i].ordinal)
            place(&grown, index->slots[i]);
    index_free(pool, index);
    *index = grown;
}

void index_add(Pool *pool, Index *index, uint32_t hash, size_t position)
{
    if (index->count >= index->capacity / 2)
        grow(pool, index);
    place(index, (IndexSlot){hash, (uint32_t)position + 1});
    index->count++;
}

void index_free(Pool *pool, Index *index)
{
    pool_free(pool, index->slots, index->capacity * sizeof *index->slots);
    *index = (Index){0};
}

uint32_t hash_bytes(const void *bytes, size_t length)
{
    uint64_t sum = length;
    for (size_t i = 0; i < length; i++)
        sum = sum * 1000003 + ((const unsigned char *)bytes)[i];
    return hash_mix(0, sum);
}
