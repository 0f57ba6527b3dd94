// The catalogues of a deck's libraries.
#include "asm/job/shelf.h"

void shelf_list(Pool *pool, const Shelf *shelf, Catalogue *catalogue, const char *key, bool is_function)
{
    const size_t number = keys_add(pool, &catalogue->keys, key);
    VECTOR_EXTEND(pool, catalogue->lists, number + 1);
    VECTOR_PUSH(pool, catalogue->lists.items[number], (Shelved){shelf->items.count - 1, is_function});
}

const Shelved *shelf_find(const Catalogue *catalogue, const char *key, size_t visible)
{
    const size_t number = keys_find(&catalogue->keys, key);
    if (number == NO_KEY)
        return NULL;
    const ShelvedList *list = &catalogue->lists.items[number];
    size_t low = 0;
    for (size_t high = list->count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (list->items[middle].item < visible)
            low = middle + 1;
        else
            high = middle;
    }
    return low ? &list->items[low - 1] : NULL;
}
