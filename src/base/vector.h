// Growing arrays of any type. A zeroed vector is empty.
#ifndef BASE_VECTOR_H
#define BASE_VECTOR_H

#include "base/pool.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a type
#define VECTOR(Type)            \
    struct {                    \
        Type *items;            \
        size_t count, capacity; \
    }
// NOLINTEND(bugprone-macro-parentheses)

// Makes room for `extra` more items.
#define VECTOR_RESERVE(pool, vector, extra)                                                                        \
    ((vector).count + (extra) > (vector).capacity                                                                  \
         ? (void)((vector).items = vector_grow(pool, (vector).items, &(vector).capacity, (vector).count + (extra), \
                                               sizeof *(vector).items))                                            \
         : (void)0)

// The item must not be computed by anything that changes the same vector.
#define VECTOR_PUSH(pool, vector, ...)                                                                        \
    do {                                                                                                      \
        const size_t pushed_at = (vector).count;                                                              \
        if (pushed_at >= (vector).capacity)                                                                   \
            (vector).items =                                                                                  \
                vector_grow(pool, (vector).items, &(vector).capacity, pushed_at + 1, sizeof *(vector).items); \
        (vector).items[pushed_at] = (__VA_ARGS__);                                                            \
        (vector).count = pushed_at + 1;                                                                       \
    } while (0)

// Appends zeroed items until there are at least `wanted`.
#define VECTOR_EXTEND(pool, vector, wanted)                                                                         \
    ((vector).count < (wanted)                                                                                      \
         ? (void)((vector).items = vector_extend(pool, (vector).items, &(vector).count, &(vector).capacity, wanted, \
                                                 sizeof *(vector).items))                                           \
         : (void)0)

#define VECTOR_LAST(vector) ((vector).items[(vector).count - 1])
#define VECTOR_FREE(pool, vector) pool_free(pool, (vector).items, (vector).capacity * sizeof *(vector).items)
#define VECTOR_SORT(vector, compare) vector_sort((vector).items, (vector).count, sizeof *(vector).items, compare)

typedef VECTOR(const char *) Strings;

void *vector_grow(Pool *pool, void *items, size_t *capacity, size_t wanted, size_t item_size);
void *vector_extend(Pool *pool, void *items, size_t *count, size_t *capacity, size_t wanted, size_t item_size);
void vector_sort(void *items, size_t count, size_t item_size, int (*compare)(const void *, const void *));

#endif
