// Correction lines, as the Source Input Routine applied them: `-n` inserts the lines that follow after line n, and
// `-n,m` puts them in the place of lines n to m.
#ifndef SOURCE_CORRECTIONS_H
#define SOURCE_CORRECTIONS_H

#include "source/diagnostics.h"

typedef struct {
    const Line *line; // the `-n` or `-n,m`
    size_t position;  // how many lines of the updated source precede it
} Correction;

// Each line keeps the place that it came from, so that a message leads to something that can be edited.
typedef struct {
    Lines lines;
    VECTOR(Correction) corrections;
    bool is_faulty;
} UpdatedSource;

// A faulty correction gets an E flag, and the lines after it are inserted where the last good one left off.
UpdatedSource corrections_apply(const Sources *sources, const char *name, Lines source, Lines corrections,
                                Diagnostics *diagnostics);

#endif
