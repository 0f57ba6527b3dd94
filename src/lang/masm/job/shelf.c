// The catalogues of a deck's libraries.
#include "lang/masm/job/shelf.h"

#include <string.h>

void shelf_list(Pool *pool, const Shelf *shelf, Catalogue *catalogue, const char *key, bool is_function)
{
    const size_t number = keys_add(pool, &catalogue->keys, key);
    VECTOR_EXTEND(pool, catalogue->lists, number + 1);
    VECTOR_PUSH(pool, catalogue->lists.items[number], (Shelved){shelf->items.count - 1, is_function});
}

// "?" stands for any file, or any version.
static char *key_of(Pool *pool, const char *file, const char *element, const char *version)
{
    return text_format(pool, "%s.%s/%s", *file ? file : "TPF$", element, version);
}

void shelf_list_element(Pool *pool, const Shelf *shelf, Catalogue *catalogue, CardField name)
{
    for (unsigned any = 0; any < 4; any++)
        shelf_list(pool, shelf, catalogue,
                   key_of(pool, any & 1 ? "?" : name.file, name.element, any & 2 ? "?" : name.version), false);
}

const Shelved *shelf_find_element(Pool *pool, const Catalogue *catalogue, CardField name, size_t visible)
{
    const Shelved *found = NULL;
    for (unsigned any = 0; any < 4 && !found && catalogue->lists.count; any++) {
        const char *version = !(any & 1) ? name.version : *name.version ? "" : "?";
        char *key = key_of(pool, any & 2 ? "?" : name.file, name.element, version);
        found = shelf_find(catalogue, key, visible);
        pool_free(pool, key, strlen(key) + 1);
    }
    return found;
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
