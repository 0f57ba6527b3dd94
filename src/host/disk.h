// Reads files and folders, and remembers which files were read.
#ifndef HOST_DISK_H
#define HOST_DISK_H

#include "base/index.h"
#include "base/text.h"
#include "host/system.h"

typedef struct {
    const char *path; // NULL for standard input
    FileFacts facts;
} Input;

typedef struct {
    const char *path;
    Strings names; // in order, whatever their case
    int error;     // why it cannot be read, or 0
} Folder;

// Start with {.pool = ...}.
typedef struct {
    Pool *pool;
    VECTOR(Input) inputs;
    VECTOR(Folder) folders;
    Index folder_index;
} Disk;

// Reads a file, or standard input for "-", into `pool`, with a spare byte after it. Returns what is wrong, or NULL.
const char *disk_read(Disk *disk, Pool *pool, const char *path, Bytes *contents);
// For a file whose contents are known from an earlier reading.
void disk_note_input(Disk *disk, const char *path, FileFacts facts);
void disk_forget_inputs(Disk *disk);
// A folder is listed once. The result lasts until the next call.
const Folder *disk_folder(Disk *disk, const char *path);
// For when a file has been made that a later search may want.
void disk_forget_folders(Disk *disk);
// The file of this kind that `name` leads to from `folder`, in any letter case; NULL if there is none.
const char *disk_find(Disk *disk, Pool *pool, const char *folder, const char *name, FileKind kind);
// The names in a folder that have this ending in any case, and that are not hidden.
Strings disk_select(Disk *disk, Pool *pool, const char *folder, const char *ending);
// The input that is this file under any name; NULL if none is.
const Input *disk_input_like(const Disk *disk, FileFacts file);

#endif
