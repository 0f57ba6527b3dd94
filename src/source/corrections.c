// Merges a source with its corrections.
#include "source/corrections.h"

#include <string.h>

typedef struct {
    size_t kept;   // the last line of the source before the insertion
    size_t resume; // the last line that is kept or deleted
} Range;

static const char *read_number(const char *text, size_t *number)
{
    for (*number = 0; text_is_digit(*text); text++)
        *number = *number > UINT32_MAX / 16 ? *number : *number * 10 + (size_t)(*text - '0');
    return text;
}

// Returns what is wrong with the correction line, or NULL.
static const char *read_range(Pool *pool, const char *text, const char *name, size_t count, size_t done, Range *range)
{
    size_t first;
    text = read_number(text + 1, &first);
    *range = (Range){first, first};
    const bool deletes = text[0] == ',' && text_is_digit(text[1]);
    if (deletes)
        text = read_number(text + 1, &range->resume);
    if (*text && !text_is_blank(*text))
        return "expected a correction line of the form -n or -n,m";
    if (deletes && (first == 0 || range->resume < first))
        return text_format(pool, "the correction deletes lines %zu to %zu, which is no range of lines", first,
                           range->resume);
    range->kept -= deletes;
    if (range->resume > count)
        return text_format(pool, "the correction names line %zu, but %s has only %zu line%s", range->resume, name,
                           count, text_plural(count));
    if (range->kept < done)
        return text_format(pool, "the correction of line %zu is out of order: an earlier one has reached line %zu",
                           first, done);
    return NULL;
}

static void keep_lines(Pool *pool, UpdatedSource *updated, Lines source, size_t from, size_t to)
{
    for (size_t i = from; i < to; i++)
        VECTOR_PUSH(pool, updated->lines, source.items[i]);
}

UpdatedSource corrections_apply(const Sources *sources, const char *name, Lines source, Lines corrections,
                                Diagnostics *diagnostics)
{
    Pool *pool = sources->pool;
    UpdatedSource updated = {0};
    size_t done = 0;
    for (size_t i = 0; i < corrections.count; i++) {
        const Line *line = &corrections.items[i];
        if (line->text[0] != '-' || !text_is_digit(line->text[1])) {
            VECTOR_PUSH(pool, updated.lines, *line);
            continue;
        }
        Range range;
        const char *fault = read_range(pool, line->text, name, source.count, done, &range);
        if (fault) {
            updated.is_faulty = true;
            const Site site = {*line, 0, (uint32_t)strcspn(line->text, " \t")};
            diagnostics_remark(diagnostics, diagnostics_add(diagnostics, FLAG_ERROR, true), sources, site, fault);
        } else {
            keep_lines(pool, &updated, source, done, range.kept);
            done = range.resume;
        }
        VECTOR_PUSH(pool, updated.corrections, (Correction){line, updated.lines.count});
    }
    keep_lines(pool, &updated, source, done, source.count);
    return updated;
}
