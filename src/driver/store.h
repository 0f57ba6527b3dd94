// The disk as the tools see it: host files and folders, program files, which serve as folders, and FILE(NAME) for an
// element in one.
#ifndef DRIVER_STORE_H
#define DRIVER_STORE_H

#include "format/archive.h"
#include "host/disk.h"
#include "source/files.h"

// A host file that holds files of the 1100.
typedef struct {
    Archive archive;
    const char *path;
    FileFacts facts;
    Memo *memo;
} OpenArchive;

// Start with {.disk = ...}. Each archive is read once, into the disk's pool.
typedef struct {
    Disk *disk;
    Keys paths;
    VECTOR(OpenArchive *) archives; // by path
} Store;

// A path as the user wrote it, taken apart.
typedef struct {
    const char *file;
    const char *element; // the selector between the parentheses; NULL if the path is that of a host file
} Address;

// A host file whose name has parentheses wins over an element.
Address store_address(Store *store, const char *path);
// Returns what is wrong, or NULL and the archive.
const char *store_open(Store *store, const char *path, const OpenArchive **open);
// The archive, if the path has been read and has proved to be one; otherwise NULL.
const OpenArchive *store_known(const Store *store, const char *path);
// Reads a host file into `pool`. `*open` is the archive if it proves to be one, and otherwise NULL.
const char *store_read(Store *store, Pool *pool, const char *path, Bytes *contents, const OpenArchive **open);
// The program file that a library's path names; NULL for a folder. `*problem` says why it is neither.
const OpenArchive *store_library(Store *store, const char *path, const char **problem);

// As FILE(NAME/VERSION).
const char *store_path_of(Pool *pool, const OpenArchive *open, const StoredElement *stored);
// The types that a tool takes from a program file: each set in turn, up to an empty one.
typedef struct {
    unsigned types[3];
    const char *name; // for a message
} Preference;

// Returns what is wrong, or NULL and the element. With no text the file must have just one of the best type.
const char *store_choose(Pool *pool, const OpenArchive *open, const char *text, Preference preference,
                         const StoredElement **stored);
// An element in any format, from a host file or from FILE(NAME). Returns what is wrong, or NULL.
const char *store_read_element(Store *store, const char *path, Preference preference, Element *element);

// Whether a text element is source for MASM or ASM, by its subtype or else by its lines.
bool store_is_assembler_source(Pool *pool, const StoredElement *stored);
// The same for the Collector.
bool store_is_collector_source(Pool *pool, const StoredElement *stored);
// The paths of all those that are current.
Strings store_assembler_sources(Pool *pool, const OpenArchive *open);
// The store, as an assembly reaches it.
Files store_files(Store *store);

#endif
