// The files of a run, which are in memory: sectors of 28 words, in tracks of 64 sectors; or the blocks of a tape.
#ifndef SIM_MASS_STORAGE_H
#define SIM_MASS_STORAGE_H

#include "base/keys.h"
#include "sim/call_line.h"
#include "sim/tape.h"

enum { SECTOR_WORDS = FILE_SECTOR, TRACK_WORDS = 64 * SECTOR_WORDS, MOST_SECTORS = 1 << 20, FILE_NAME_LENGTH = 12 };

#define USUAL_QUALIFIER "MASM"

// What one name stands for.
typedef struct {
    const char *name;
    char qualifier[FILE_NAME_LENGTH + 1]; // as it was last assigned; it tells no files apart
    VECTOR(uint64_t *) tracks;            // up to the highest that was written; NULL for one that never was
    uint64_t sectors;                     // the same
    size_t alias;                         // the number, from 1, of the name that @USE has made this one stand for; or 0
    uint32_t options;                     // of its @ASG
    bool is_assigned;
    bool is_permanent; // the host has it, or it is catalogued, so @FREE does not drop its contents
    bool is_read_only;
    bool is_written;
    bool is_tape;
    Tape tape;
    Buffer printed; // lines that have yet to become its contents
    Bytes unread;   // lines for READA$; without data until it is first read
} StoredFile;

typedef struct {
    Pool *pool;
    Keys names;
    VECTOR(StoredFile) files; // by name
} MassStorage;

// Takes the name out of `[qualifier*]name[(cycle)][/keys][.]`, in upper case. False if it is empty or too long.
bool mass_storage_name(Bytes written, char name[static FILE_NAME_LENGTH + 1]);
// The record of that very name, which is made if need be. This result, and the next two, last until one is made.
StoredFile *mass_storage_named(MassStorage *storage, const char *name);
// The file that the name stands for.
StoredFile *mass_storage_resolve(MassStorage *storage, const char *name);
// The same, but NULL if it is not assigned.
StoredFile *mass_storage_find(MassStorage *storage, const char *name);
// Drops its contents.
void mass_storage_erase(MassStorage *storage, StoredFile *file);
// Makes what has been printed to it its contents, as SDF text.
void mass_storage_close(MassStorage *storage, StoredFile *file);
// Assigns a permanent file. Returns its number.
size_t mass_storage_import(MassStorage *storage, const char *name, WordSpan words);
// A copy of some words, as far as the file has them; the caller frees it.
Words mass_storage_copy(MassStorage *storage, const StoredFile *file, uint64_t first, uint64_t count);
void mass_storage_write(MassStorage *storage, StoredFile *file, uint64_t position, uint64_t word);

// A file ends with its highest track.
static inline uint64_t mass_storage_length(const StoredFile *file)
{
    return (uint64_t)file->tracks.count * TRACK_WORDS;
}

// Beyond the length it is 0.
static inline uint64_t mass_storage_read(const StoredFile *file, uint64_t position)
{
    const uint64_t *track = position < mass_storage_length(file) ? file->tracks.items[position / TRACK_WORDS] : NULL;
    return track ? track[position % TRACK_WORDS] : 0;
}

#endif
