// The system library: the MASM sources of this folder, which embed.c turns into C.
#ifndef SYSLIB_SYSLIB_H
#define SYSLIB_SYSLIB_H

#include <stddef.h>

typedef struct {
    const char *name;
    const unsigned char *data;
    size_t size;
} SystemFile;

// A row with no name ends them.
extern const SystemFile system_files[];

#endif
