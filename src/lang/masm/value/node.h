// Nodes (1.5.1.3): maps from selectors to values, in the order of the selectors. While the selectors are consecutive,
// as a call's parameters are, a node is an array. Otherwise it is a balanced tree that counts its branches, so finding
// the nth selector takes as long as finding any.
//
// Most calls only select from their parameters, so those start as *lent* nodes, in memory that the call gives back. A
// lent node is seen only through the binding of its PROC or function. To be used whole or changed it must be *kept*:
// copied to the heap, once, after which it only leads to its copy.
#ifndef LANG_MASM_VALUE_NODE_H
#define LANG_MASM_VALUE_NODE_H

#include "base/arena.h"
#include "base/compiler.h"
#include "lang/masm/value/heap.h"
#include "number/int73.h"

#define NO_ARRAY INT64_MIN

// It decides what a selector that is not defined reads as.
typedef enum {
    NODE_PLAIN,
    NODE_IMPLICIT,   // a subscripted label made it, so it lasts into the next pass and the selector may yet come
    NODE_TEXT_CALL,  // the parameters of a $MACRO
    NODE_TEXT_FIELD, // one field of those, where a missing subfield is the empty string
} NodeRole;

typedef struct Node {
    Object object;
    Value *items;
    struct Branch *tree; // if not NULL, `items` is not in use
    struct Node *copy;   // of a lent node that has been kept
    int64_t first;       // the selector of items[0]; NO_ARRAY with a tree or a copy
    uint32_t count, capacity;
    NodeRole role;
    uint32_t lent_first;
    Value room[]; // the first home of `items`
} Node;

// A selector is never negative. The real assemblers took a negative subscript for the word that has its bits.
static inline Int73 node_selector_of(Int73 subscript)
{
    if (int73_compare(subscript, int73_of(0)) >= 0)
        return int73_make(int73_magnitude(subscript), false);
    return int73_make(int73_encode(subscript,
                                   int73_fits(subscript, WORD_BITS - 1, CODING_ONES) ? WORD_BITS : INT73_BITS,
                                   CODING_ONES),
                      false);
}

Value *node_find(const Node *node, Int73 selector);
void node_set(Pool *pool, Node *node, Int73 selector, Value value);
void node_delete(Pool *pool, Node *node, Int73 selector);
// `ordinal` counts from 1, and is at most the node's count.
Int73 node_selector_at(const Node *node, uint32_t ordinal);
// 0 if the selector is not defined.
uint32_t node_ordinal_of(const Node *node, Int73 selector);
// In rising order. The visitor may change values, but not add or delete any.
void node_visit(Node *node, void (*visit)(void *context, Int73 selector, Value *value), void *context);
void node_release(Pool *pool, Node *node);
Node *node_copy_lent(Heap *heap, Node *lent);
// Makes a lent node and its fields as they were lent, whatever has become of their copies.
void node_restore_lent(Node *lent);

// An empty node with room for the selectors from `first` on, which node_append defines.
static inline Node *node_new(Heap *heap, int64_t first, uint32_t capacity)
{
    Node *node = heap_new(heap, OBJECT_NODE, sizeof *node + capacity * sizeof(Value));
    node->items = node->room;
    node->tree = NULL;
    node->copy = NULL;
    node->first = first;
    node->count = 0;
    node->capacity = capacity;
    node->role = NODE_PLAIN;
    return node;
}

static inline void node_append(Node *node, Value value)
{
    node->items[node->count++] = value;
}

// With the selectors from `first`, which is 0 or 1. The caller fills in all of its items.
static inline Node *node_lend(Arena *arena, uint32_t first, uint32_t count, NodeRole role)
{
    Node *node = arena_alloc(arena, sizeof *node + count * sizeof(Value));
    node->object.kind = OBJECT_LENT_NODE;
    node->object.is_live = false;
    node->items = node->room;
    node->tree = NULL;
    node->copy = NULL;
    node->first = node->lent_first = first;
    node->count = count;
    node->role = role;
    return node;
}

// The node itself, unless it is lent.
static inline Node *node_keep(Heap *heap, Node *node)
{
    return node->object.kind != OBJECT_LENT_NODE ? node : node->copy ? node->copy : node_copy_lent(heap, node);
}

// NULL unless the node is an array that has the selector.
static inline Value *node_array_item(const Node *node, int64_t selector)
{
    const uint64_t index = (uint64_t)selector - (uint64_t)node->first;
    return index < node->count ? node->items + index : NULL;
}

static inline Value node_value(Node *node)
{
    return (Value){.kind = VALUE_NODE, .node = node};
}

#endif
