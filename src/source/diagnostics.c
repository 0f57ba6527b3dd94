// Collects diagnostics.
#include "source/diagnostics.h"

#include <string.h>

enum { EXCERPT_MARGIN = 120 };

Diagnostic *diagnostics_add(Diagnostics *diagnostics, Flag flag, bool is_error)
{
    const bool is_full = diagnostics->errors >= MOST_ERRORS;
    if (flag != FLAG_NONE)
        ++*(is_error ? &diagnostics->errors : &diagnostics->warnings);
    if (is_full)
        return NULL;
    VECTOR_PUSH(diagnostics->pool, diagnostics->all, (Diagnostic){.flag = flag, .is_error = is_error});
    return &VECTOR_LAST(diagnostics->all);
}

static size_t at_most(size_t value, size_t most)
{
    return value < most ? value : most;
}

static void take_excerpt(Pool *pool, Remark *remark, Site site)
{
    const char *text = site.line.text;
    const size_t length = strlen(text), start = at_most(site.start, length);
    size_t first = start - at_most(start, EXCERPT_MARGIN), last = at_most(start + EXCERPT_MARGIN, length);
    while (first > 0 && text_is_trailing(text[first]))
        first--;
    while (text_is_trailing(text[last]))
        last++;
    remark->column = (uint32_t)text_count_characters(text, start) + 1;
    remark->shown_column = (uint32_t)text_count_columns(text, start) + 1;
    remark->excerpt = pool_text(pool, text + first, last - first);
    remark->start = (uint32_t)(start - first);
    remark->end = site.end > start ? (uint32_t)(at_most(site.end, last) - first) : remark->start;
    while (text_is_trailing(remark->excerpt[remark->end]))
        remark->end++;
}

void diagnostics_remark(Diagnostics *diagnostics, Diagnostic *diagnostic, const Sources *sources, Site site,
                        const char *text)
{
    if (!diagnostic)
        return;
    Remark remark = {.file = sources->files.items[site.line.file]->name,
                     .line = site.line.number,
                     .column = 1,
                     .shown_column = 1,
                     .text = text};
    if (site.line.text)
        take_excerpt(diagnostics->pool, &remark, site);
    VECTOR_PUSH(diagnostics->pool, diagnostic->remarks, remark);
}

void diagnostics_append(Diagnostics *diagnostics, const Diagnostics *more)
{
    for (size_t i = 0; i < more->all.count; i++)
        VECTOR_PUSH(diagnostics->pool, diagnostics->all, more->all.items[i]);
    diagnostics->errors += more->errors;
    diagnostics->warnings += more->warnings;
}
