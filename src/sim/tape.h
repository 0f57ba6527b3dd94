// A reel of tape, as simh's .tap files have it: blocks of bytes, and marks.
#ifndef SIM_TAPE_H
#define SIM_TAPE_H

#include "base/buffer.h"
#include "base/vector.h"

typedef struct {
    VECTOR(Bytes) blocks; // one of no bytes is a mark
    size_t position;      // the block before which the head stands
} Tape;

// Returns what is wrong with the file, or NULL. The blocks point into it.
const char *tape_read(Pool *pool, Bytes file, Tape *tape);
void tape_write(const Tape *tape, Buffer *out);

#endif
