// The memory of values that outlive a statement, with a collector that frees the dead ones, cycles included.
//
// Collection happens only between statements. But a function call runs statements in the middle of another, whose
// values lie in C variables. So an object is *pinned* when it is made or fetched, and a statement drops its pins when
// it ends. No other code counts references.
#ifndef LANG_MASM_VALUE_HEAP_H
#define LANG_MASM_VALUE_HEAP_H

#include "base/vector.h"
#include "lang/masm/value/value.h"

// Between collections the pool may grow by a quarter, and by this much more.
enum { HEAP_LEAST_GROWTH = 384 * 1024 };

typedef enum {
    OBJECT_LEAF, // refers to no other
    OBJECT_STRING,
    OBJECT_NODE,
    OBJECT_LENT_NODE, // not on the heap at all; see node.h
    OBJECT_ENTRY,
    OBJECT_SAMPLE,
    OBJECT_PASSAGE,
} ObjectKind;

typedef struct Object {
    struct Object *older;
    uint32_t size;
    uint8_t kind; // an ObjectKind
    bool is_live;
} Object;

typedef struct {
    Pool *pool;
    Object *newest;
    bool is_due; // for a collection
    VECTOR(Object *) pins;
    VECTOR(Object *) reached; // marked, but not yet traced
    size_t threshold;         // collect when the pool has handed out this much
} Heap;

// Any pointer to a struct that starts with an Object, or NULL.
void heap_mark(Heap *heap, const void *object);
// Frees whatever is neither pinned nor reached from what was marked since the last collection.
void heap_collect(Heap *heap);
void heap_make_room_for_pin(Heap *heap);

static inline void heap_mark_value(Heap *heap, Value value)
{
    if (value_is_on_heap(value))
        heap_mark(heap, value.object);
}

static inline void heap_pin(Heap *heap, const void *object)
{
    if (heap->pins.count == heap->pins.capacity)
        heap_make_room_for_pin(heap);
    heap->pins.items[heap->pins.count++] = (Object *)object;
}

// Only the header is filled in.
static inline void *heap_new(Heap *heap, ObjectKind kind, size_t size)
{
    if (size > UINT32_MAX)
        pool_exhausted(heap->pool, heap->pool->limit != 0);
    Object *object = pool_alloc(heap->pool, size);
    *object = (Object){heap->newest, (uint32_t)size, (uint8_t)kind, false};
    heap->newest = object;
    heap->is_due = heap->pool->used > heap->threshold;
    heap_pin(heap, object);
    return object;
}

#endif
