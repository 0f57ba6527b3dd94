// An arena's chunks. They start small, because every sample has an arena.
#include "base/arena.h"

#include <string.h>

enum { FIRST_CHUNK = 480, LARGEST_CHUNK = 32 * 1024 };

typedef struct ArenaChunk {
    struct ArenaChunk *older;
    size_t size;
} ArenaChunk;

void arena_add_chunk(Arena *arena, size_t size)
{
    size_t usual = arena->top.chunk ? 2 * arena->top.chunk->size : FIRST_CHUNK;
    if (usual > LARGEST_CHUNK)
        usual = LARGEST_CHUNK;
    if (size < usual)
        size = usual;
    ArenaChunk *chunk = pool_alloc(arena->pool, sizeof *chunk + size);
    *chunk = (ArenaChunk){arena->top.chunk, size};
    arena->top = (ArenaMark){chunk, (char *)(chunk + 1), (char *)(chunk + 1) + size};
}

void arena_drop_chunks(Arena *arena, const ArenaMark *mark)
{
    for (ArenaChunk *chunk = arena->top.chunk, *older; chunk != mark->chunk; chunk = older) {
        older = chunk->older;
        pool_free(arena->pool, chunk, sizeof *chunk + chunk->size);
    }
    arena->top = *mark;
}

void arena_clear(Arena *arena)
{
    arena_release(arena, &(ArenaMark){0});
}

char *arena_text(Arena *arena, const char *text, size_t length)
{
    char *copy = arena_alloc(arena, length + 1);
    memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

void *arena_alloc_fresh(Arena *arena, size_t size)
{
    arena_add_chunk(arena, size);
    arena->top.next += size;
    return arena->top.next - size;
}
