// How an assembly reaches the files that its source asks for. The commands supply the disk; an embedding program
// supplies its own.
#ifndef SOURCE_FILES_H
#define SOURCE_FILES_H

#include "base/vector.h"

typedef enum { LOAD_DONE, LOAD_MISSING, LOAD_FAILED } LoadStatus;

typedef struct {
    const char *path;
    char *data; // from the caller's pool, with one spare byte
    size_t size;
    const char *problem; // with LOAD_FAILED
    // For an element of a program file; otherwise NULL:
    const char *library; // that file, which takes the place of the source's folder
    const char *card;    // the control card that would assemble the element, as "@ASM NAME/VERSION"
    unsigned year;       // in which the element was written, if it says; otherwise 0
} Loaded;

// Where a front end may leave what it has learnt of a library, for the assemblies that follow.
typedef struct {
    Pool *pool;
    void *kept; // NULL at first
} Memo;

typedef struct {
    void *context;
    LoadStatus (*read)(void *context, Pool *pool, const char *path, Loaded *loaded);
    // Reads `name`, in any letter case, from `folder`.
    LoadStatus (*load)(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded);
    // The names of the folder's PROC elements, in order.
    Strings (*elements)(void *context, Pool *pool, const char *folder);
    // Whether `name`, in any letter case, leads from `folder` to another folder. May be NULL.
    bool (*is_folder)(void *context, Pool *pool, const char *folder, const char *name);
    // NULL for a folder whose files may change. May be NULL.
    Memo *(*memo)(void *context, const char *folder);
} Files;

#endif
