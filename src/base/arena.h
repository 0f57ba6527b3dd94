// Memory that is taken piece by piece and given back all at once, or back to a mark.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stdint.h>

#include "base/compiler.h"
#include "base/pool.h"

typedef struct {
    struct ArenaChunk *chunk;
    char *next, *end;
} ArenaMark;

typedef struct {
    Pool *pool;
    ArenaMark top;
} Arena;

void arena_add_chunk(Arena *arena, size_t size);
void *arena_alloc_fresh(Arena *arena, size_t size);
void arena_drop_chunks(Arena *arena, const ArenaMark *mark);
void arena_clear(Arena *arena);
char *arena_text(Arena *arena, const char *text, size_t length);

static ALWAYS_INLINE void *arena_alloc(Arena *arena, size_t size)
{
    size += size % POOL_GRAIN ? POOL_GRAIN - size % POOL_GRAIN : 0;
    char *const memory = arena->top.next;
    if ((uintptr_t)memory + size > (uintptr_t)arena->top.end)
        return arena_alloc_fresh(arena, size);
    arena->top.next = memory + size;
    return memory;
}

// Gives back everything taken since `mark` was copied from `top`.
static inline void arena_release(Arena *arena, const ArenaMark *mark)
{
    if (arena->top.chunk != mark->chunk)
        arena_drop_chunks(arena, mark);
    arena->top.next = mark->next;
}

#endif
