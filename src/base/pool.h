// The allocator. A pool owns all the memory of one job, so a job that stops halfway leaks nothing and no allocation
// needs a check: when memory runs out, control leaves for the innermost pool_guard.
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <assert.h>
#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>

// POOL_UNPOOLED gives every allocation a block of its own, so that AddressSanitizer sees its bounds.
#ifdef POOL_UNPOOLED
enum { POOL_SMALL = 0 };
#else
enum { POOL_SMALL = 512 };
#endif
enum { POOL_GRAIN = 8 };

typedef struct PoolCell {
    struct PoolCell *next;
} PoolCell;

typedef struct Pool {
    size_t used;     // bytes handed out and not given back
    size_t reserved; // bytes taken from the system
    size_t peak;     // the most that `reserved` has been
    size_t limit;    // for `reserved`; 0 is no limit
    char *next;      // the unused end of the newest slab
    size_t room;
    struct PoolBlock *blocks;
    jmp_buf *escape;
    // Runs once, with the stack still in place, before a failed allocation leaves.
    void (*on_exhausted)(void *context, bool over_limit);
    void *context;
    PoolCell *spare[POOL_SMALL / POOL_GRAIN + 1]; // freed cells, by size
} Pool;

// Runs `work`. False if it left early, for want of memory or through pool_escape. A zeroed Pool is ready for use.
bool pool_guard(Pool *pool, void (*work)(void *context), void *context);
_Noreturn void pool_escape(Pool *pool);
_Noreturn void pool_exhausted(Pool *pool, bool over_limit);
void pool_destroy(Pool *pool);

void *pool_alloc_fresh(Pool *pool, size_t size);
void pool_free_block(Pool *pool, void *memory);
void *pool_zeroed(Pool *pool, size_t size);
void *pool_resize(Pool *pool, void *memory, size_t old_size, size_t size);
// A copy with a terminating NUL.
char *pool_text(Pool *pool, const char *text, size_t length);
char *pool_string(Pool *pool, const char *text);

static inline size_t pool_class(size_t size)
{
    return (size + POOL_GRAIN - 1) / POOL_GRAIN;
}

static inline bool pool_is_small(size_t size)
{
    return size > 0 && size <= POOL_SMALL;
}

static inline void *pool_alloc(Pool *pool, size_t size)
{
    PoolCell *cell = pool_is_small(size) ? pool->spare[pool_class(size)] : NULL;
    if (!cell)
        return pool_alloc_fresh(pool, size);
    pool->spare[pool_class(size)] = cell->next;
    pool->used += size;
    return cell;
}

// `size` is the size that was asked for.
static inline void pool_free(Pool *pool, void *memory, size_t size)
{
    if (!memory)
        return;
    pool->used -= size;
    if (!pool_is_small(size)) {
        pool_free_block(pool, memory);
        return;
    }
    PoolCell *cell = memory;
    cell->next = pool->spare[pool_class(size)];
    pool->spare[pool_class(size)] = cell;
}

#endif
