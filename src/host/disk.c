// Input from the disk.
#include "host/disk.h"

#include <errno.h>
#include <string.h>

static const char *read_stream(Pool *pool, FILE *stream, FileFacts facts, Bytes *contents)
{
    enum { FIRST_GUESS = 16 * 1024 };
    if (facts.kind == FILE_REGULAR && facts.size > SIZE_MAX / 4)
        return strerror(EFBIG);
    size_t capacity = facts.kind == FILE_REGULAR ? (size_t)facts.size + 1 : FIRST_GUESS, size = 0;
    char *data = pool_alloc(pool, capacity);
    while ((size += fread(data + size, 1, capacity - size, stream)) == capacity ||
           (ferror(stream) && system_await_input(stream))) {
        if (size < capacity)
            continue;
        data = pool_resize(pool, data, capacity, 2 * capacity);
        capacity *= 2;
    }
    *contents = (Bytes){data, size};
    return ferror(stream) ? strerror(errno) : NULL;
}

typedef struct {
    Pool *pool;
    FILE *stream;
    FileFacts facts;
    Bytes *contents;
    const char *problem;
} Reading;

static void read_guarded(void *context)
{
    Reading *reading = context;
    reading->problem = read_stream(reading->pool, reading->stream, reading->facts, reading->contents);
}

const char *disk_read(Disk *disk, Pool *pool, const char *path, Bytes *contents)
{
    const bool is_standard = strcmp(path, "-") == 0;
    FILE *stream = is_standard ? stdin : fopen(path, "rb");
    if (!stream)
        return strerror(errno);
    (void)setvbuf(stream, NULL, _IONBF, 0);
    Reading reading = {pool, stream, system_stream_facts(stream), contents, NULL};
    const bool is_complete = pool_guard(pool, read_guarded, &reading);
    if (!is_standard)
        (void)fclose(stream);
    if (!is_complete)
        pool_escape(pool);
    disk_note_input(disk, path, reading.facts);
    return reading.problem;
}

void disk_note_input(Disk *disk, const char *path, FileFacts facts)
{
    const Input *known = disk_input_like(disk, facts);
    if (!known || !known->path || strcmp(known->path, path) != 0) {
        const Input input = {strcmp(path, "-") == 0 ? NULL : pool_string(disk->pool, path), facts};
        VECTOR_PUSH(disk->pool, disk->inputs, input);
    }
}

void disk_forget_inputs(Disk *disk)
{
    while (disk->inputs.count > 0) {
        const char *path = disk->inputs.items[--disk->inputs.count].path;
        pool_free(disk->pool, (char *)path, path ? strlen(path) + 1 : 0);
    }
}

static int folded_order(const void *a, const void *b)
{
    const int order = text_compare_folded(*(const char *const *)a, *(const char *const *)b);
    return order ? order : text_order(a, b);
}

const Folder *disk_folder(Disk *disk, const char *path)
{
    Probe probe = {.hash = hash_bytes(path, strlen(path))};
    while (index_next(&disk->folder_index, &probe))
        if (strcmp(disk->folders.items[probe.position].path, path) == 0)
            return &disk->folders.items[probe.position];
    Folder folder = {.path = pool_string(disk->pool, path)};
    folder.error = system_list_folder(disk->pool, path, &folder.names) ? 0 : errno;
    VECTOR_SORT(folder.names, folded_order);
    index_add(disk->pool, &disk->folder_index, probe.hash, disk->folders.count);
    VECTOR_PUSH(disk->pool, disk->folders, folder);
    return &VECTOR_LAST(disk->folders);
}

void disk_forget_folders(Disk *disk)
{
    for (size_t i = 0; i < disk->folders.count; i++) {
        Strings names = disk->folders.items[i].names;
        for (size_t k = 0; k < names.count; k++)
            pool_free(disk->pool, (char *)names.items[k], strlen(names.items[k]) + 1);
        VECTOR_FREE(disk->pool, names);
    }
    disk->folders.count = 0;
    index_free(disk->pool, &disk->folder_index);
    disk->folder_index = (Index){0};
}

// The entry of a folder that is `name` in any case and of the wanted kind. The exact spelling comes first.
static const char *find_entry(Disk *disk, Pool *pool, const char *folder, const char *name, FileKind kind)
{
    const char *path = path_join(pool, folder, name);
    if (system_facts(path).kind == kind)
        return path;
    const Strings names = disk_folder(disk, folder)->names;
    size_t low = 0;
    for (size_t high = names.count; low < high;) {
        const size_t middle = low + (high - low) / 2;
        if (text_compare_folded(names.items[middle], name) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    for (; low < names.count && text_compare_folded(names.items[low], name) == 0; low++) {
        path = path_join(pool, folder, names.items[low]);
        if (system_facts(path).kind == kind)
            return path;
    }
    return NULL;
}

const char *disk_find(Disk *disk, Pool *pool, const char *folder, const char *name, FileKind kind)
{
    for (const char *slash; folder && (slash = strchr(name, '/')); name = slash + 1)
        folder = slash == name
                     ? "/"
                     : find_entry(disk, pool, folder, pool_text(pool, name, (size_t)(slash - name)), FILE_FOLDER);
    const char *path = folder ? find_entry(disk, pool, folder, name, kind) : NULL;
    return path && strcmp(path, "-") == 0 ? "./-" : path;
}

Strings disk_select(Disk *disk, Pool *pool, const char *folder, const char *ending)
{
    const Strings names = disk_folder(disk, folder)->names;
    Strings selected = {0};
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i][0] != '.' && text_ends_folded(names.items[i], ending))
            VECTOR_PUSH(pool, selected, names.items[i]);
    return selected;
}

const Input *disk_input_like(const Disk *disk, FileFacts file)
{
    for (size_t i = 0; i < disk->inputs.count && file.kind == FILE_REGULAR; i++)
        if (system_same_file(disk->inputs.items[i].facts, file))
            return &disk->inputs.items[i];
    return NULL;
}
