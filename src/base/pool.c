// The allocator: small cells cut from slabs, and large blocks from malloc, all on one list.
#include "base/pool.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { SLAB_SIZE = 64 * 1024 };

typedef struct PoolBlock {
    struct PoolBlock *previous, *next;
    size_t size;
} PoolBlock;

bool pool_guard(Pool *pool, void (*work)(void *context), void *context)
{
    jmp_buf *const outer = pool->escape;
    jmp_buf escape;
    if (setjmp(escape)) {
        pool->escape = outer;
        return false;
    }
    pool->escape = &escape;
    work(context);
    pool->escape = outer;
    return true;
}

void pool_escape(Pool *pool)
{
    longjmp(*pool->escape, 1);
}

void pool_exhausted(Pool *pool, bool over_limit)
{
    void (*const handler)(void *, bool) = pool->on_exhausted;
    pool->on_exhausted = NULL;
    pool->limit = 0; // the message needs memory too
    if (handler)
        handler(pool->context, over_limit);
    pool_escape(pool);
}

static void relink(Pool *pool, PoolBlock *block)
{
    *(block->previous ? &block->previous->next : &pool->blocks) = block;
    if (block->next)
        block->next->previous = block;
}

// Makes a block, or moves `old` to one of another size.
static void *take_block(Pool *pool, PoolBlock *old, size_t size)
{
    const size_t others = pool->reserved - (old ? old->size : 0);
    if (size > SIZE_MAX / 4 || (pool->limit && others + size > pool->limit))
        pool_exhausted(pool, pool->limit != 0);
    const bool is_new = !old;
    PoolBlock *block = realloc(old, sizeof *block + size);
    if (!block)
        pool_exhausted(pool, false);
    if (is_new)
        *block = (PoolBlock){.next = pool->blocks};
    relink(pool, block);
    block->size = size;
    pool->reserved = others + size;
    if (pool->reserved > pool->peak)
        pool->peak = pool->reserved;
    return block + 1;
}

void *pool_alloc_fresh(Pool *pool, size_t size)
{
    void *memory;
    if (pool_is_small(size)) {
        const size_t rounded = pool_class(size) * POOL_GRAIN;
        if (pool->room < rounded) {
            pool->next = take_block(pool, NULL, SLAB_SIZE);
            pool->room = SLAB_SIZE;
        }
        memory = pool->next;
        pool->next += rounded;
        pool->room -= rounded;
    } else {
        memory = take_block(pool, NULL, size);
    }
    pool->used += size;
    return memory;
}

void pool_free_block(Pool *pool, void *memory)
{
    PoolBlock *block = (PoolBlock *)memory - 1;
    *(block->previous ? &block->previous->next : &pool->blocks) = block->next;
    if (block->next)
        block->next->previous = block->previous;
    pool->reserved -= block->size;
    free(block);
}

void *pool_zeroed(Pool *pool, size_t size)
{
    return memset(pool_alloc(pool, size), 0, size);
}

void *pool_resize(Pool *pool, void *memory, size_t old_size, size_t size)
{
    if (memory && !pool_is_small(old_size) && !pool_is_small(size)) {
        void *moved = take_block(pool, (PoolBlock *)memory - 1, size);
        pool->used += size - old_size;
        return moved;
    }
    void *copy = pool_alloc(pool, size);
    if (memory)
        memcpy(copy, memory, old_size < size ? old_size : size);
    pool_free(pool, memory, old_size);
    return copy;
}

char *pool_text(Pool *pool, const char *text, size_t length)
{
    char *copy = pool_alloc(pool, length + 1);
    if (length)
        memcpy(copy, text, length);
    copy[length] = '\0';
    return copy;
}

char *pool_string(Pool *pool, const char *text)
{
    return pool_text(pool, text, strlen(text));
}

// The oldest block goes first, so that malloc shrinks its heap once and not for each.
void pool_destroy(Pool *pool)
{
    PoolBlock *block = pool->blocks;
    while (block && block->next)
        block = block->next;
    for (PoolBlock *newer; block; block = newer) {
        newer = block->previous;
        free(block);
    }
    *pool = (Pool){0};
}
