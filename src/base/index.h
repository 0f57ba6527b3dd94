// A hash table from hash codes to positions in an array that the caller keeps, and compares keys in.
#ifndef BASE_INDEX_H
#define BASE_INDEX_H

#include <stdint.h>

#include "base/pool.h"

typedef struct {
    uint32_t hash;
    uint32_t ordinal; // the position plus one; 0 in a free slot
} IndexSlot;

typedef struct {
    IndexSlot *slots;
    uint32_t count, capacity;
} Index;

// A search in progress: {.hash = ...} starts one.
typedef struct {
    uint32_t hash;
    uint32_t step;
    uint32_t position;
} Probe;

void index_add(Pool *pool, Index *index, uint32_t hash, size_t position);
void index_free(Pool *pool, Index *index);
uint32_t hash_bytes(const void *bytes, size_t length);

static inline uint32_t hash_mix(uint32_t hash, uint64_t value)
{
    value = (value ^ hash) * UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)((value ^ value >> 32) * UINT64_C(0xD6E8FEB86659FD93) >> 32);
}

// Moves probe->position to the next candidate. False when there is no more.
static inline bool index_next(const Index *index, Probe *probe)
{
    if (!index->slots)
        return false;
    for (;;) {
        const IndexSlot slot = index->slots[(probe->hash + probe->step++) & (index->capacity - 1)];
        if (!slot.ordinal)
            return false;
        if (slot.hash == probe->hash) {
            probe->position = slot.ordinal - 1;
            return true;
        }
    }
}

#endif
