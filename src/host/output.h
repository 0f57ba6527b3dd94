// An output file. It is written under a temporary name and renamed when all is well, so that the old one stays whole
// until then. An inherited descriptor, a device and a pipe are written in place.
#ifndef HOST_OUTPUT_H
#define HOST_OUTPUT_H

#include "base/buffer.h"
#include "host/system.h"

typedef struct {
    const char *path;          // as the user gave it; NULL until it is opened
    const char *target;        // where links lead
    const char *temporary;     // NULL in place, and once it is renamed or removed
    const char *closed_folder; // if that is where no file can be made
    FileFacts old;
    FILE *stream;
    int error;         // the first, as errno
    bool is_cut_short; // an interrupt has ended a wait for its reader, so the rest is dropped
    Buffer buffer;
} Output;

// "-" is standard output. After a failure, what is written to the buffer is dropped. The Output may not move.
void output_open(Output *output, Pool *pool, const char *path);
// These are false if anything has failed so far.
bool output_flush(Output *output);
bool output_close(Output *output);
bool output_commit(Output *output);
// Removes whatever was not committed. Safe in any state.
void output_discard(Output *output);

#endif
