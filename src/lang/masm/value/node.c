// Nodes as arrays and as weight-balanced trees.
#include "lang/masm/value/node.h"

#include <string.h>

typedef struct Branch {
    Int73 selector;
    Value value;
    struct Branch *sides[2]; // lower, higher
    uint32_t size;
} Branch;

static uint32_t size_of(const Branch *branch)
{
    return branch ? branch->size : 0;
}

static int order(Int73 selector, const Branch *branch)
{
    return wide_compare(int73_magnitude(selector), int73_magnitude(branch->selector));
}

static Branch *recount(Branch *branch)
{
    branch->size = size_of(branch->sides[0]) + 1 + size_of(branch->sides[1]);
    return branch;
}

// Brings the child on `side` to the top.
static Branch *rotate(Branch *branch, int side)
{
    Branch *top = branch->sides[side];
    branch->sides[side] = top->sides[!side];
    top->sides[!side] = recount(branch);
    return recount(top);
}

// No side may weigh more than three times the other.
static Branch *balance(Branch *branch)
{
    const int side = size_of(branch->sides[1]) > size_of(branch->sides[0]);
    Branch *heavy = branch->sides[side];
    if (!heavy || heavy->size + 1 <= 3 * (size_of(branch->sides[!side]) + 1))
        return recount(branch);
    if (heavy->sides[!side] && heavy->sides[!side]->size + 1 >= 2 * (size_of(heavy->sides[side]) + 1))
        branch->sides[side] = rotate(heavy, !side);
    return rotate(branch, side);
}

static Branch *insert(Branch *branch, Branch *fresh)
{
    if (!branch)
        return fresh;
    const int side = order(fresh->selector, branch) > 0;
    branch->sides[side] = insert(branch->sides[side], fresh);
    return balance(branch);
}

// The selector is in the tree.
static Branch *erase(Pool *pool, Branch *branch, Int73 selector)
{
    int way = order(selector, branch);
    if (way == 0 && !(branch->sides[0] && branch->sides[1])) {
        Branch *child = branch->sides[!branch->sides[0]];
        pool_free(pool, branch, sizeof *branch);
        return child;
    }
    if (way == 0) {
        const Branch *next = branch->sides[1];
        while (next->sides[0])
            next = next->sides[0];
        branch->selector = selector = next->selector;
        branch->value = next->value;
        way = 1;
    }
    branch->sides[way > 0] = erase(pool, branch->sides[way > 0], selector);
    return balance(branch);
}

static void add_branch(Pool *pool, Node *node, Int73 selector, Value value)
{
    Branch *fresh = pool_alloc(pool, sizeof *fresh);
    *fresh = (Branch){selector, value, {NULL, NULL}, 1};
    node->tree = insert(node->tree, fresh);
}

static void free_items(Pool *pool, Node *node)
{
    if (node->items != node->room)
        pool_free(pool, node->items, node->capacity * sizeof *node->items);
    node->items = node->room;
    node->capacity = 0;
}

static void become_tree(Pool *pool, Node *node)
{
    if (node->tree)
        return;
    for (uint32_t i = 0; i < node->count; i++)
        add_branch(pool, node, int73_of(node->first + i), node->items[i]);
    free_items(pool, node);
    node->first = NO_ARRAY;
}

static bool is_small(Int73 selector)
{
    return !selector.high && selector.low < SMALL_LIMIT;
}

Value *node_find(const Node *node, Int73 selector)
{
    assert(!node->copy);
    if (!node->tree)
        return is_small(selector) ? node_array_item(node, (int64_t)selector.low) : NULL;
    for (Branch *branch = node->tree; branch;) {
        const int way = order(selector, branch);
        if (way == 0)
            return &branch->value;
        branch = branch->sides[way > 0];
    }
    return NULL;
}

static void grow_items(Pool *pool, Node *node)
{
    if (node->count > UINT32_MAX / 8)
        pool_exhausted(pool, false);
    const uint32_t capacity = 2 * node->count + 2;
    Value *items = pool_alloc(pool, capacity * sizeof *items);
    memcpy(items, node->items, node->count * sizeof *items);
    free_items(pool, node);
    node->items = items;
    node->capacity = capacity;
}

void node_set(Pool *pool, Node *node, Int73 selector, Value value)
{
    assert(node->object.kind == OBJECT_NODE);
    Value *slot = node_find(node, selector);
    if (slot) {
        *slot = value;
        return;
    }
    if (node->count == 0 && is_small(selector))
        node->first = (int64_t)selector.low;
    if (!node->tree && is_small(selector) && (int64_t)selector.low == node->first + node->count) {
        if (node->count == node->capacity)
            grow_items(pool, node);
        node_append(node, value);
        return;
    }
    become_tree(pool, node);
    add_branch(pool, node, int73_make(int73_magnitude(selector), false), value);
    node->count++;
}

void node_delete(Pool *pool, Node *node, Int73 selector)
{
    const uint32_t ordinal = node_ordinal_of(node, selector);
    if (ordinal == 0)
        return;
    if (node->tree || ordinal < node->count) {
        become_tree(pool, node);
        node->tree = erase(pool, node->tree, selector);
    }
    node->count--;
}

Int73 node_selector_at(const Node *node, uint32_t ordinal)
{
    for (const Branch *branch = node->tree; branch;) {
        const uint32_t here = size_of(branch->sides[0]) + 1;
        if (ordinal == here)
            return branch->selector;
        branch = branch->sides[ordinal > here];
        ordinal -= ordinal > here ? here : 0;
    }
    return int73_of(node->first + ordinal - 1);
}

uint32_t node_ordinal_of(const Node *node, Int73 selector)
{
    if (!node->tree)
        return node_find(node, selector) ? (uint32_t)(selector.low - (uint64_t)node->first) + 1 : 0;
    uint32_t lower = 0;
    for (const Branch *branch = node->tree; branch;) {
        const int way = order(selector, branch);
        lower += way >= 0 ? size_of(branch->sides[0]) + 1 : 0;
        if (way == 0)
            return lower;
        branch = branch->sides[way > 0];
    }
    return 0;
}

static void visit_branches(Branch *branch, void (*visit)(void *, Int73, Value *), void *context)
{
    for (; branch; branch = branch->sides[1]) {
        visit_branches(branch->sides[0], visit, context);
        visit(context, branch->selector, &branch->value);
    }
}

void node_visit(Node *node, void (*visit)(void *context, Int73 selector, Value *value), void *context)
{
    visit_branches(node->tree, visit, context);
    for (uint32_t i = 0; !node->tree && i < node->count; i++)
        visit(context, int73_of(node->first + i), &node->items[i]);
}

static void free_branches(Pool *pool, Branch *branch)
{
    for (Branch *higher; branch; branch = higher) {
        free_branches(pool, branch->sides[0]);
        higher = branch->sides[1];
        pool_free(pool, branch, sizeof *branch);
    }
}

void node_release(Pool *pool, Node *node)
{
    free_branches(pool, node->tree);
    free_items(pool, node);
}

Node *node_copy_lent(Heap *heap, Node *lent)
{
    Node *copy = node_new(heap, lent->first, lent->count);
    copy->role = lent->role;
    for (uint32_t i = 0; i < lent->count; i++) {
        Value item = lent->items[i];
        if (item.kind == VALUE_NODE)
            item.node = node_keep(heap, item.node);
        node_append(copy, item);
    }
    lent->first = NO_ARRAY;
    return lent->copy = copy;
}

void node_restore_lent(Node *lent)
{
    lent->copy = NULL;
    lent->first = lent->lent_first;
    for (uint32_t i = 0; i < lent->count; i++) {
        Node *field = lent->items[i].node;
        assert(lent->items[i].kind == VALUE_NODE && field->object.kind == OBJECT_LENT_NODE);
        field->copy = NULL;
        field->first = field->lent_first;
    }
}
