// Files, and the control statements that assign them.
#include "sim/mass_storage.h"

#include "object/container.h"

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

static size_t number_of(MassStorage *storage, const char *name)
{
    size_t number = keys_find(&storage->names, name);
    if (number == NO_KEY) {
        VECTOR_EXTEND(storage->pool, storage->files, storage->names.all.count + 1);
        number = keys_add(storage->pool, &storage->names, pool_string(storage->pool, name));
    }
    return number;
}

static StoredFile *resolve(MassStorage *storage, size_t number)
{
    const size_t alias = storage->files.items[number].alias;
    return &storage->files.items[alias ? alias - 1 : number];
}

StoredFile *mass_storage_find(MassStorage *storage, const char *name)
{
    const size_t number = keys_find(&storage->names, name);
    return number != NO_KEY && resolve(storage, number)->is_assigned ? resolve(storage, number) : NULL;
}

static bool assign(MassStorage *storage, const char *name, bool must_exist)
{
    StoredFile *file = resolve(storage, number_of(storage, name));
    file->is_assigned |= file->is_permanent || !must_exist;
    return file->is_assigned;
}

static bool use(MassStorage *storage, const char *inner, const char *name)
{
    const size_t number = number_of(storage, inner), named = number_of(storage, name);
    storage->files.items[number].alias = (size_t)(resolve(storage, named) - storage->files.items) + 1;
    return true;
}

static bool release(MassStorage *storage, const char *name)
{
    StoredFile *file = mass_storage_find(storage, name);
    if (!file)
        return false;
    file->is_assigned = false;
    while (!file->is_permanent && file->tracks.count > 0)
        pool_free(storage->pool, file->tracks.items[--file->tracks.count], TRACK_WORDS * sizeof(uint64_t));
    storage->files.items[number_of(storage, name)].alias = 0;
    return true;
}

// Steps over blanks, and then over text up to a blank or a comma.
static Bytes take_word(const char **text)
{
    const char *start = *text + strspn(*text, " ");
    *text = start + strcspn(start, " ,");
    return (Bytes){start, (size_t)(*text - start)};
}

static bool take_comma(const char **text)
{
    const bool is_comma = **text == ',';
    *text += is_comma;
    return is_comma;
}

// statement = "@" command [ "," options ] name [ "," name ]
bool mass_storage_obey(MassStorage *storage, const char *statement)
{
    char command[FILE_NAME_LENGTH + 1], first[FILE_NAME_LENGTH + 1], second[FILE_NAME_LENGTH + 1];
    if (*statement++ != '@' || !mass_storage_name(take_word(&statement), command))
        return false;
    const Bytes options = take_comma(&statement) ? take_word(&statement) : (Bytes){"", 0};
    if (strcmp(command, "LOG") == 0 || strcmp(command, "MSG") == 0)
        return true;
    if (!mass_storage_name(take_word(&statement), first))
        return false;
    if (strcmp(command, "ASG") == 0)
        return assign(storage, first,
                      memchr(options.data, 'A', options.size) || memchr(options.data, 'a', options.size));
    if (strcmp(command, "USE") == 0)
        return take_comma(&statement) && mass_storage_name(take_word(&statement), second) &&
               use(storage, first, second);
    return strcmp(command, "FREE") == 0 && release(storage, first);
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

size_t mass_storage_import(MassStorage *storage, const char *name, Bytes contents)
{
    const size_t number = number_of(storage, name);
    StoredFile *file = &storage->files.items[number];
    for (size_t at = 0; at < contents.size; at += PAIR_BYTES) {
        unsigned char pair[PAIR_BYTES] = {0};
        memcpy(pair, contents.data + at, contents.size - at < PAIR_BYTES ? contents.size - at : PAIR_BYTES);
        for (WordReader reader = {pair, 0, 2, false}; container_has_more(&reader);) {
            const uint64_t position = at / PAIR_BYTES * 2 + reader.next;
            mass_storage_write(storage, file, position, container_get(&reader));
        }
    }
    file->is_assigned = file->is_permanent = true;
    file->is_written = false;
    return number;
}

void mass_storage_export(const StoredFile *file, Buffer *out)
{
    for (uint64_t position = 0; position < file->sectors * SECTOR_WORDS; position += 2)
        pack_pair(buffer_extend(out, PAIR_BYTES), mass_storage_read(file, position),
                  mass_storage_read(file, position + 1));
}
