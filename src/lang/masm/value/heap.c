// The collector: mark and sweep, with a list in the place of recursion, since nodes nest to any depth.
#include "lang/masm/value/heap.h"

#include "lang/masm/value/node.h"
#include "lang/masm/value/sample.h"
#include "lang/masm/value/string.h"

void heap_mark(Heap *heap, const void *object)
{
    Object *header = (Object *)object;
    if (!header || header->is_live)
        return;
    header->is_live = header->kind != OBJECT_LENT_NODE; // no sweep would clear its mark
    if (header->kind != OBJECT_LEAF)
        VECTOR_PUSH(heap->pool, heap->reached, header);
}

static void mark_selection(void *heap, Int73 selector, Value *value)
{
    (void)selector;
    heap_mark_value(heap, *value);
}

static void trace_node(Heap *heap, Node *node)
{
    if (node->tree)
        node_visit(node, mark_selection, heap);
    for (uint32_t i = 0; !node->tree && i < node->count; i++)
        heap_mark_value(heap, node->items[i]);
}

static void trace(Heap *heap, Object *object)
{
    if (object->kind == OBJECT_STRING) {
        heap_mark(heap, ((const String *)object)->owner);
    } else if (object->kind == OBJECT_LENT_NODE && ((Node *)object)->copy) {
        heap_mark(heap, ((Node *)object)->copy);
    } else if (object->kind == OBJECT_NODE || object->kind == OBJECT_LENT_NODE) {
        trace_node(heap, (Node *)object);
    } else if (object->kind == OBJECT_ENTRY) {
        heap_mark(heap, ((const Entry *)object)->sample);
        heap_mark_value(heap, ((const Entry *)object)->value);
    } else if (object->kind == OBJECT_SAMPLE) {
        const Sample *sample = (const Sample *)object;
        heap_mark(heap, sample->passage);
        for (size_t i = 0; i < sample->names.count; i++)
            heap_mark(heap, sample->names.items[i].entry);
    }
}

static void release(Pool *pool, Object *object)
{
    if (object->kind == OBJECT_NODE)
        node_release(pool, (Node *)object);
    else if (object->kind == OBJECT_SAMPLE)
        sample_release(pool, (Sample *)object);
    else if (object->kind == OBJECT_PASSAGE)
        passage_release(pool, (Passage *)object);
    pool_free(pool, object, object->size);
}

void heap_collect(Heap *heap)
{
    for (size_t i = 0; i < heap->pins.count; i++)
        heap_mark(heap, heap->pins.items[i]);
    while (heap->reached.count)
        trace(heap, heap->reached.items[--heap->reached.count]);
    for (Object **link = &heap->newest, *object; (object = *link);) {
        if (object->is_live) {
            object->is_live = false;
            link = &object->older;
        } else {
            *link = object->older;
            release(heap->pool, object);
        }
    }
    heap->is_due = false;
    heap->threshold = heap->pool->used + heap->pool->used / 4 + HEAP_LEAST_GROWTH;
}

void heap_make_room_for_pin(Heap *heap)
{
    VECTOR_RESERVE(heap->pool, heap->pins, 1);
}
