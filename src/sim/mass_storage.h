// The files of a run, which are in memory: sectors of 28 words, in tracks of 64 sectors.
#ifndef SIM_MASS_STORAGE_H
#define SIM_MASS_STORAGE_H

#include "base/buffer.h"
#include "base/keys.h"

enum { SECTOR_WORDS = 28, TRACK_WORDS = 64 * SECTOR_WORDS, MOST_SECTORS = 1 << 20, FILE_NAME_LENGTH = 12 };

// What one name stands for.
typedef struct {
    VECTOR(uint64_t *) tracks; // up to the highest that was written; NULL for one that never was
    uint64_t sectors;          // the same
    size_t alias;              // the number, from 1, of the name that @USE has made this one stand for; or 0
    bool is_assigned;
    bool is_permanent; // the host has it, so @FREE does not drop its contents
    bool is_written;
} StoredFile;

typedef struct {
    Pool *pool;
    Keys names;
    VECTOR(StoredFile) files; // by name
} MassStorage;

// Takes the name out of `[qualifier*]name[(cycle)][/keys][.]`, in upper case. False if it is empty or too long.
bool mass_storage_name(Bytes written, char name[static FILE_NAME_LENGTH + 1]);
// NULL if no file of that name is assigned. The result lasts until the next statement.
StoredFile *mass_storage_find(MassStorage *storage, const char *name);
// Obeys a control statement. False if it is refused.
bool mass_storage_obey(MassStorage *storage, const char *statement);
// Assigns a permanent file, whose words lie two in nine bytes. Returns its number.
size_t mass_storage_import(MassStorage *storage, const char *name, Bytes contents);
void mass_storage_export(const StoredFile *file, Buffer *out);
void mass_storage_write(MassStorage *storage, StoredFile *file, uint64_t position, uint64_t word);

// A file ends with its highest track.
static inline uint64_t mass_storage_length(const StoredFile *file)
{
    return (uint64_t)file->tracks.count * TRACK_WORDS;
}

// The position is below the length.
static inline uint64_t mass_storage_read(const StoredFile *file, uint64_t position)
{
    const uint64_t *track = file->tracks.items[position / TRACK_WORDS];
    return track ? track[position % TRACK_WORDS] : 0;
}

#endif
