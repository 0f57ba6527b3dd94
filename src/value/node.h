// Nodes (1.5.1.3): maps from selectors to values, in the order of the selectors. While the selectors are consecutive,
// as a call's parameters are, a node is an array. Otherwise it is a balanced tree that counts its branches, so finding
// the nth selector takes as long as finding any.
#ifndef VALUE_NODE_H
#define VALUE_NODE_H

#include "base/compiler.h"
#include "machine/int73.h"
#include "value/heap.h"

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
    int64_t first;       // the selector of items[0]
    uint32_t count, capacity;
    NodeRole role;
    Value room[]; // the first home of `items`
} Node;

// A selector is never negative.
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

// An empty node with room for the selectors from `first` on, which node_append defines.
static inline Node *node_new(Heap *heap, int64_t first, uint32_t capacity)
{
    Node *node = heap_new(heap, OBJECT_NODE, sizeof *node + capacity * sizeof(Value));
    node->items = node->room;
    node->tree = NULL;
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

static ALWAYS_INLINE Value *node_find_small(const Node *node, int64_t selector)
{
    if (node->tree)
        return node_find(node, int73_of(selector));
    return (uint64_t)(selector - node->first) < node->count ? &node->items[selector - node->first] : NULL;
}

// The same, but NULL too unless the value is a node that is an array.
static ALWAYS_INLINE const Value *node_array_item(const Value *value, int64_t selector)
{
    return value->kind == VALUE_NODE && !value->node->tree ? node_find_small(value->node, selector) : NULL;
}

static inline Value node_value(Node *node)
{
    return (Value){.kind = VALUE_NODE, .node = node};
}

#endif
