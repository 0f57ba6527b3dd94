// Opens program files, and chooses elements in them.
#include "driver/store.h"

Address store_address(Store *store, const char *path)
{
    const char *const open = strrchr(path, '(');
    const size_t length = strlen(path);
    if (!open || open == path || path[length - 1] != ')' || system_facts(path).kind != FILE_MISSING)
        return (Address){path, NULL};
    Pool *pool = store->disk->pool;
    return (Address){pool_text(pool, path, (size_t)(open - path)),
                     pool_text(pool, open + 1, (size_t)(path + length - open) - 2)};
}

const OpenArchive *store_known(const Store *store, const char *path)
{
    const size_t key = keys_find(&store->paths, path);
    return key == NO_KEY ? NULL : store->archives.items[key];
}

// NULL if the contents hold no file of the 1100.
static const OpenArchive *keep(Store *store, const char *path, Bytes contents)
{
    Pool *pool = store->disk->pool;
    OpenArchive *open = pool_alloc(pool, sizeof *open);
    open->path = pool_string(pool, path);
    open->facts = system_facts(path);
    if (!archive_open(pool, contents, open->path, &open->archive))
        return NULL;
    open->memo = pool_alloc(pool, sizeof *open->memo);
    *open->memo = (Memo){pool, NULL};
    keys_add(pool, &store->paths, open->path);
    VECTOR_PUSH(pool, store->archives, open);
    return open;
}

// An archive that is used again is an input again, for the depfile of each source.
static const OpenArchive *recall(Store *store, const char *path)
{
    const OpenArchive *open = store_known(store, path);
    if (open)
        disk_note_input(store->disk, path, open->facts);
    return open;
}

const char *store_read(Store *store, Pool *pool, const char *path, Bytes *contents, const OpenArchive **open)
{
    *open = recall(store, path);
    const char *problem = *open ? NULL : disk_read(store->disk, pool, path, contents);
    if (!*open && !problem && archive_starts(*contents))
        *open = keep(store, path, *contents);
    return problem;
}

// Here the cards may follow any text, such as that of a letter.
const char *store_open(Store *store, const char *path, const OpenArchive **open)
{
    Bytes contents = {NULL, 0};
    const char *problem = store_read(store, store->disk->pool, path, &contents, open);
    if (!problem && !*open && !container_is_one(contents))
        *open = keep(store, path, contents);
    return problem || *open ? problem : "it is no program file, neither as @PCH text nor as packed words";
}

const OpenArchive *store_library(Store *store, const char *path, const char **problem)
{
    const OpenArchive *open = recall(store, path);
    *problem = open || !*path || system_facts(path).kind != FILE_REGULAR ? NULL : store_open(store, path, &open);
    return open;
}

const char *store_path_of(Pool *pool, const OpenArchive *open, const StoredElement *stored)
{
    const char *version = stored->version.text;
    return text_format(pool, "%s(%s%s%s)", open->path, stored->name.text, *version ? "/" : "", version);
}

static const char *choose_only(Pool *pool, const OpenArchive *open, Preference preference, const StoredElement **chosen)
{
    const Archive *archive = &open->archive;
    size_t count = 0;
    for (size_t rank = 0; rank < COUNT_OF(preference.types) && !count; rank++) {
        for (size_t i = 0; i < archive->elements.count; i++) {
            const StoredElement *stored = &archive->elements.items[i];
            if (preference.types[rank] >> stored->type & 1 && archive_is_current(archive, stored) && !count++)
                *chosen = stored;
        }
    }
    if (count > 1)
        return text_format(pool, "it is a program file with %zu elements of the type %s; name one, as in '%s'", count,
                           stored_type_name((*chosen)->type), store_path_of(pool, open, *chosen));
    if (count == 0 && archive->faults.count)
        return archive->faults.items[0];
    return count ? NULL : text_format(pool, "it has no %s; masm-file list shows what it has", preference.name);
}

const char *store_choose(Pool *pool, const OpenArchive *open, const char *text, Preference preference,
                         const StoredElement **stored)
{
    if (!text)
        return choose_only(pool, open, preference, stored);
    const Selector selector = archive_selector(pool, text);
    unsigned all = 0;
    for (size_t rank = 0; rank < COUNT_OF(preference.types); rank++) {
        const unsigned types = preference.types[rank] & (selector.types ? selector.types : ANY_TYPE);
        all |= types;
        if ((*stored = archive_find(&open->archive, selector, types)))
            return NULL;
    }
    if (!all)
        return text_format(pool, "the prefix chooses a type of element that is no %s", preference.name);
    return archive_explain(pool, &open->archive, selector, all, preference.name);
}

const char *store_read_element(Store *store, const char *path, Preference preference, Element *element)
{
    Pool *pool = store->disk->pool;
    const Address address = store_address(store, path);
    const OpenArchive *open;
    const StoredElement *stored = NULL;
    Bytes contents = {NULL, 0};
    *element = (Element){0};
    const char *problem =
        address.element ? store_open(store, address.file, &open) : store_read(store, pool, path, &contents, &open);
    if (problem || !open)
        return problem ? problem : format_read_element(pool, contents, element);
    problem = store_choose(pool, open, address.element, preference, &stored);
    return problem ? problem : stored_read_element(pool, stored, element);
}
