// The system library: the MASM sources of this folder, which embed.c turns into C.
#ifndef SYSLIB_SYSLIB_H
#define SYSLIB_SYSLIB_H

#include "base/text.h"

typedef struct {
    const char *name;
    const unsigned char *data;
    size_t size;
} SystemFile;

// A row with no name ends them.
extern const SystemFile system_files[];

// In any letter case. NULL if there is none.
static inline const SystemFile *syslib_find(const char *name)
{
    for (const SystemFile *file = system_files; file->name; file++)
        if (text_compare_folded(file->name, name) == 0)
            return file;
    return NULL;
}

#endif
