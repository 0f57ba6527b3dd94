// A table of strings.
#include "base/keys.h"

#include <string.h>

size_t keys_find(const Keys *keys, const char *key)
{
    for (Probe probe = {.hash = hash_bytes(key, strlen(key))}; index_next(&keys->index, &probe);)
        if (strcmp(keys->all.items[probe.position], key) == 0)
            return probe.position;
    return NO_KEY;
}

size_t keys_add(Pool *pool, Keys *keys, const char *key)
{
    const size_t known = keys_find(keys, key);
    if (known != NO_KEY)
        return known;
    VECTOR_PUSH(pool, keys->all, key);
    index_add(pool, &keys->index, hash_bytes(key, strlen(key)), keys->all.count - 1);
    return keys->all.count - 1;
}

void keys_free(Pool *pool, Keys *keys)
{
    VECTOR_FREE(pool, keys->all);
    index_free(pool, &keys->index);
    *keys = (Keys){0};
}
