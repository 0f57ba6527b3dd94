// Matches text against the patterns of $MATCH. It evaluates nothing.
#ifndef LANG_MASM_SYNTAX_MATCHER_H
#define LANG_MASM_SYNTAX_MATCHER_H

#include "lang/masm/syntax/terms.h"

// Tells whether a name is that of a node or a function.
typedef struct {
    bool (*are_taken)(void *context, Bytes name);
    void *context;
} Subscripts;

// What a hole has taken.
typedef struct {
    Hole hole;
    Bytes text;
} Run;

typedef struct {
    Pool *pool;
    const Terms *terms; // may be NULL
    Subscripts subscripts;
    size_t most_steps; // after more, nothing matches

    size_t steps;
    Run runs[2 * HOLES]; // from the left, through all the matches since the start
    unsigned count;
    unsigned filled; // a bit for each hole of the latest pattern that matched
    // The matcher's own:
    Bytes subject;
    const char *patterns_end;
    size_t first_step;
    bool *failures; // by hole and position, once a pattern has proved costly
} Matcher;

// The number, from 1, of the first pattern that matches; or 0. An empty list is one empty pattern. The subject has a
// NUL after it, and the patterns have passed holes_check. `count` is below HOLES.
unsigned matcher_run(Matcher *matcher, Bytes subject, Bytes patterns);
// Where the subfield at `at` ends: at a comma outside quotes, parentheses and terms, or at the text's NUL.
const char *matcher_subfield_end(const Terms *terms, const char *at);

static inline void matcher_start(Matcher *matcher, Pool *pool, const Terms *terms, Subscripts subscripts,
                                 size_t most_steps)
{
    matcher->pool = pool;
    matcher->terms = terms;
    matcher->subscripts = subscripts;
    matcher->most_steps = most_steps;
    matcher->steps = matcher->count = 0;
}

#endif
