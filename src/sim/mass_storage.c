// Files and their names.
#include "sim/mass_storage.h"

#include "format/sdf.h"

bool mass_storage_name(Bytes written, char name[static FILE_NAME_LENGTH + 1])
{
    const char *star = memchr(written.data, '*', written.size), *const end = written.data + written.size;
    size_t length = 0;
    for (const char *at = star ? star + 1 : written.data; at < end && !strchr("(/.", *at); at++) {
        if (length == FILE_NAME_LENGTH)
            return false;
        name[length++] = text_upper(*at);
    }
    name[length] = '\0';
    return length > 0;
}

StoredFile *mass_storage_named(MassStorage *storage, const char *name)
{
    size_t number = keys_find(&storage->names, name);
    if (number == NO_KEY) {
        const char *kept = pool_string(storage->pool, name);
        VECTOR_PUSH(storage->pool, storage->files, (StoredFile){kept, USUAL_QUALIFIER, .printed.pool = storage->pool});
        number = keys_add(storage->pool, &storage->names, kept);
    }
    return &storage->files.items[number];
}

StoredFile *mass_storage_resolve(MassStorage *storage, const char *name)
{
    StoredFile *file = mass_storage_named(storage, name);
    return file->alias ? &storage->files.items[file->alias - 1] : file;
}

// Every run has two files from its start.
StoredFile *mass_storage_find(MassStorage *storage, const char *name)
{
    const bool is_new = keys_find(&storage->names, name) == NO_KEY;
    if (is_new && !text_has_word("TPF$ DIAG$", name))
        return NULL;
    StoredFile *file = mass_storage_resolve(storage, name);
    file->is_assigned |= text_has_word("TPF$ DIAG$", file->name);
    return file->is_assigned ? file : NULL;
}

void mass_storage_erase(MassStorage *storage, StoredFile *file)
{
    while (file->tracks.count > 0)
        pool_free(storage->pool, file->tracks.items[--file->tracks.count], TRACK_WORDS * sizeof(uint64_t));
    file->sectors = 0;
}

static void write_all(MassStorage *storage, StoredFile *file, WordSpan words)
{
    for (size_t i = 0; i < words.count; i++)
        mass_storage_write(storage, file, i, words.items[i]);
}

void mass_storage_close(MassStorage *storage, StoredFile *file)
{
    Words words = {0};
    bool is_ascii;
    file->unread = (Bytes){NULL, 0};
    if (!file->printed.length)
        return;
    sdf_write(storage->pool, buffer_contents(&file->printed), &words, &is_ascii); // printed lines are short and plain
    mass_storage_erase(storage, file);
    write_all(storage, file, words_span(words));
    VECTOR_FREE(storage->pool, words);
    file->printed.length = 0;
}

void mass_storage_write(MassStorage *storage, StoredFile *file, uint64_t position, uint64_t word)
{
    const size_t track = (size_t)(position / TRACK_WORDS);
    VECTOR_EXTEND(storage->pool, file->tracks, track + 1);
    if (!file->tracks.items[track])
        file->tracks.items[track] = pool_zeroed(storage->pool, TRACK_WORDS * sizeof word);
    file->tracks.items[track][position % TRACK_WORDS] = word;
    if (position / SECTOR_WORDS >= file->sectors)
        file->sectors = position / SECTOR_WORDS + 1;
    file->is_written = true;
}

size_t mass_storage_import(MassStorage *storage, const char *name, WordSpan words)
{
    StoredFile *file = mass_storage_named(storage, name);
    write_all(storage, file, words);
    file->is_assigned = file->is_permanent = true;
    file->is_written = false;
    return (size_t)(file - storage->files.items);
}

Words mass_storage_copy(MassStorage *storage, const StoredFile *file, uint64_t first, uint64_t count)
{
    Words words = {0};
    for (uint64_t position = first; position - first < count && position < mass_storage_length(file); position++)
        VECTOR_PUSH(storage->pool, words, mass_storage_read(file, position));
    return words;
}
