// The one rule for every output of every command: it replaces no input, no other output, no standard stream's file,
// nothing that is read-only, and no source, element or program file unless it is one itself.
#ifndef DRIVER_GUARD_H
#define DRIVER_GUARD_H

#include "host/disk.h"

typedef enum {
    OUTPUT_REPORT,  // a listing, a map, a trace and their like
    OUTPUT_TAGS,    // which replaces only an index of tags
    OUTPUT_ELEMENT, // or a linked program
    OUTPUT_SOURCE,
    OUTPUT_PROGRAM_FILE,
    OUTPUT_EXTRACT, // an element of any type from a program file
    OUTPUT_DATA,    // a file of a running program, which may hold anything
} OutputKind;

// A file under any of its names, whether it exists or not.
typedef struct {
    FileFacts file;   // or its folder
    const char *name; // in that folder; NULL if the file exists
} Identity;

Identity identity_of(Pool *pool, const char *path);
bool identity_is_same(Identity a, Identity b);
// Why an output of the kind may not replace what the path leads to; or NULL. It does not know the inputs.
const char *guard_objection(Pool *pool, const char *path, OutputKind kind);

#endif
