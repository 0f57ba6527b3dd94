// Memory that is taken piece by piece and given back all at once, or back to a mark.
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include "base/pool.h"

typedef struct {
    struct ArenaChunk *chunk;
    char *next;
    size_t room;
} ArenaMark;

typedef struct {
    Pool *pool;
    ArenaMark top;
} Arena;

void arena_add_chunk(Arena *arena, size_t size);
void arena_drop_chunks(Arena *arena, const struct ArenaChunk *keep);
void arena_clear(Arena *arena);
char *arena_text(Arena *arena, const char *text, size_t length);

static inline void *arena_alloc(Arena *arena, size_t size)
{
    size = pool_class(size) * POOL_GRAIN;
    if (arena->top.room < size)
        arena_add_chunk(arena, size);
    void *memory = arena->top.next;
    arena->top.next += size;
    arena->top.room -= size;
    return memory;
}

// Gives back everything taken since `mark` was copied from `top`.
static inline void arena_release(Arena *arena, ArenaMark mark)
{
    if (arena->top.chunk != mark.chunk)
        arena_drop_chunks(arena, mark.chunk);
    arena->top = mark;
}

#endif
