// Fuzzes the matcher of $MATCH. The first line is the patterns, and the rest is the text.
#include <stdlib.h>
#include <string.h>

#include "lang/masm/syntax/matcher.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    Pool pool;
    Bytes patterns, subject;
} Trial;

static bool starts_with_t(void *context, Bytes name)
{
    (void)context;
    return name.data[0] == 'T';
}

// No input may take more steps than a polynomial of its size, and the holes lie in order within the text.
static void match(void *context)
{
    Trial *trial = context;
    const Bytes subject = {pool_text(&trial->pool, trial->subject.data, trial->subject.size), trial->subject.size};
    const Bytes patterns = {pool_text(&trial->pool, trial->patterns.data, trial->patterns.size), trial->patterns.size};
    if (holes_check(patterns))
        return;
    const size_t most = 64 * (patterns.size + 1) * (subject.size + 1) * (subject.size + 1);
    Matcher matcher;
    matcher_start(&matcher, &trial->pool, NULL, (Subscripts){starts_with_t, NULL}, most);
    const bool is_found = matcher_run(&matcher, subject, patterns) != 0;
    if (matcher.steps > most)
        abort();
    const char *at = subject.data;
    for (unsigned i = 0; is_found && i < matcher.count; i++) {
        const Bytes run = matcher.runs[i].text;
        if (run.data < at || run.data + run.size > subject.data + subject.size)
            abort();
        at = run.data + run.size;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const char *const text = (const char *)data, *const line_end = memchr(text, '\n', size);
    if (!line_end)
        return 0;
    const size_t length = (size_t)(line_end - text);
    Trial trial = {.patterns = {text, length}, .subject = {line_end + 1, size - length - 1}};
    pool_guard(&trial.pool, match, &trial);
    pool_destroy(&trial.pool);
    return 0;
}
