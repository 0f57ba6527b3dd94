// Assemblies whose files are in memory.
#include "support/support.h"

#include <stdlib.h>

#include "listing/messages.h"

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

void trial_add(Trial *trial, const char *name, Bytes contents)
{
    VECTOR_PUSH(&scratch, trial->files, (MemoryFile){name, contents});
}

Trial trial_of(const char *source)
{
    Trial trial = {0};
    trial_add(&trial, "main.asm", bytes_of(source));
    return trial;
}

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    const Trial *trial = context;
    for (const MemoryFile *file = trial->files.items; file < trial->files.items + trial->files.count; file++) {
        if (text_compare_folded(file->name, path) == 0) {
            *loaded = (Loaded){file->name, pool_text(pool, file->contents.data, file->contents.size),
                               .size = file->contents.size};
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
    const Trial *trial = context;
    Strings names = {0};
    for (const MemoryFile *file = trial->files.items; file < trial->files.items + trial->files.count; file++)
        if (text_ends_folded(file->name, ".proc") && strcmp(path_folder(pool, file->name), folder) == 0)
            VECTOR_PUSH(pool, names, path_file_name(file->name));
    return names;
}

Outcome *trial_run(const Trial *trial)
{
    static const char *folders[] = {"lib/"};
    Outcome *outcome = calloc(1, sizeof *outcome);
    assert_non_null(outcome);
    Buffer text = {.pool = &scratch}, messages = text, element = text;
    Listing listing = listing_new(&text, trial->listing);
    const Files files = {(void *)trial, read_file, load_file, list_elements, NULL, NULL};
    Settings settings = trial->settings;
    settings.unit.source = trial->files.items->name;
    settings.unit.files = &files;
    settings.unit.folders = (Strings){folders, 1, 1};
    settings.unit.listener = listing_listener(&listing);
    deck_open(&outcome->deck, &settings);
    outcome->unit = deck_assemble_chosen(&outcome->deck, &settings);
    if (outcome->unit->has_result) {
        listing_finish(&listing, outcome->unit, -1);
        unit_write(outcome->unit, &element);
        const char *problem = element_read(&scratch, buffer_contents(&element), &outcome->read);
        if (problem)
            fail_msg("%s\n%s", problem, trial->files.items->contents.data);
    }
    messages_write(&messages, &outcome->unit->diagnostics, false);
    outcome->element = buffer_contents(&element);
    outcome->listing = buffer_string(&text);
    outcome->messages = buffer_string(&messages);
    return outcome;
}

void outcome_free(Outcome *outcome)
{
    deck_free(&outcome->deck);
    free(outcome);
}
