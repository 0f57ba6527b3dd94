// Assemblies whose files are in memory.
#include "support/support.h"

#include <stdlib.h>

#include "output/messages.h"

Pool scratch;

Bytes bytes_of(const char *text)
{
    return (Bytes){text, strlen(text)};
}

void assert_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        fail_msg("expected <%s> in:\n%.3000s", part, text);
}

const char *repeated(const char *before, const char *middle, size_t count, const char *after)
{
    Buffer text = {.pool = &scratch};
    buffer_text(&text, before);
    while (count-- > 0)
        buffer_text(&text, middle);
    buffer_text(&text, after);
    return buffer_string(&text);
}

uint64_t random_bits(unsigned count)
{
    static uint64_t state = 1108;
    state ^= state << 13;
    state ^= state >> 7;
    state ^= state << 17;
    return count ? state * UINT64_C(2685821657736338717) >> (64 - count) : 0;
}

unsigned random_below(unsigned limit)
{
    return (unsigned)(random_bits(32) % limit);
}

void job_add(Job *job, const char *name, Bytes contents)
{
    VECTOR_PUSH(&scratch, job->files, (MemoryFile){name, contents});
}

Job job_of(const char *source)
{
    Job job = {0};
    job_add(&job, "main.asm", bytes_of(source));
    return job;
}

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    const Job *job = context;
    for (const MemoryFile *file = job->files.items; file < job->files.items + job->files.count; file++) {
        if (text_compare_folded(file->name, path) == 0) {
            *loaded = (Loaded){file->name, pool_text(pool, file->contents.data, file->contents.size),
                               file->contents.size, NULL};
            return LOAD_DONE;
        }
    }
    return LOAD_MISSING;
}

static LoadStatus load_file(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    return read_file(context, pool, path_join(pool, folder, name), loaded);
}

static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    const Job *job = context;
    Strings names = {0};
    for (const MemoryFile *file = job->files.items; file < job->files.items + job->files.count; file++)
        if (text_ends_folded(file->name, ".proc") && strcmp(path_folder(pool, file->name), folder) == 0)
            VECTOR_PUSH(pool, names, path_file_name(file->name));
    return names;
}

Outcome *job_run(const Job *job)
{
    static const char *folders[] = {"lib/"};
    Outcome *outcome = calloc(1, sizeof *outcome);
    assert_non_null(outcome);
    Buffer text = {.pool = &scratch}, messages = text, element = text;
    Listing listing = listing_new(&text, job->listing);
    const Files files = {(void *)job, read_file, load_file, list_elements};
    Settings settings = job->settings;
    settings.source = job->files.items->name;
    settings.files = &files;
    settings.folders = (Strings){folders, 1, 1};
    settings.listener = listing_listener(&listing);
    assembly_run(&outcome->assembly, &settings);
    if (outcome->assembly.has_result) {
        listing_finish(&listing, &outcome->assembly, -1);
        assembly_write(&outcome->assembly, &element);
    }
    messages_write(&messages, &outcome->assembly.diagnostics, false);
    outcome->element = buffer_contents(&element);
    outcome->listing = buffer_string(&text);
    outcome->messages = buffer_string(&messages);
    return outcome;
}

void outcome_free(Outcome *outcome)
{
    assembly_free(&outcome->assembly);
    free(outcome);
}

static const char *without_statistics(const char *listing)
{
    const char *statistics = strstr(listing, "STATISTICS");
    return statistics ? pool_text(&scratch, listing, (size_t)(statistics - listing)) : listing;
}

// A shortcut may define a call's label sooner, and so change the order of that line's messages.
static const char *sorted_lines(const char *text)
{
    Strings lines = {0};
    Buffer sorted = {.pool = &scratch};
    for (char *line = strtok(pool_string(&scratch, text), "\n"); line; line = strtok(NULL, "\n"))
        VECTOR_PUSH(&scratch, lines, line);
    VECTOR_SORT(lines, text_order);
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(&sorted, "%s\n", lines.items[i]);
    return buffer_string(&sorted);
}

Outcome *job_run_both_ways(const Job *job)
{
    Job plain = *job;
    plain.settings.takes_no_shortcuts = true;
    Outcome *outcome = job_run(job), *slow = job_run(&plain);
    if (strcmp(sorted_lines(outcome->messages), sorted_lines(slow->messages)) != 0)
        fail_msg("with shortcuts:\n%s\nwithout:\n%s", outcome->messages, slow->messages);
    assert_string_equal(without_statistics(outcome->listing), without_statistics(slow->listing));
    assert_int_equal(outcome->element.size, slow->element.size);
    if (outcome->element.size)
        assert_memory_equal(outcome->element.data, slow->element.data, slow->element.size);
    outcome_free(slow);
    return outcome;
}
