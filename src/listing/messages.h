// Diagnostics as text, in the form that editors and CI parse.
#ifndef LISTING_MESSAGES_H
#define LISTING_MESSAGES_H

#include "base/buffer.h"
#include "source/diagnostics.h"

void messages_write_one(Buffer *out, const Diagnostic *diagnostic, bool has_colour);
// All of them, and a count of those that were not kept.
void messages_write(Buffer *out, const Diagnostics *diagnostics, bool has_colour);

#endif
