// A rule for make that names the files an output was made from.
#ifndef LISTING_DEPFILE_H
#define LISTING_DEPFILE_H

#include "base/buffer.h"
#include "base/vector.h"

// Each file gets an empty rule too, so that removing it does not stop make. Returns a name that make has no way to
// spell, or NULL.
const char *depfile_write(Buffer *out, Strings targets, Strings files);

#endif
