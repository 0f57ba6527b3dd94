// Indexes every element of each source, and the PROC elements and texts of a deck.
#include "driver/batch.h"

#include <errno.h>

#include "driver/deck.h"
#include "listing/tags.h"

typedef struct {
    Command *command;
    Tags tags;
    Settings settings;
    const char *file; // as the index names the source
    Deck deck;
} Indexing;

// An editor takes a path from the index's own folder.
static const char *path_from_index(Command *command, const char *index, const char *source)
{
    const FileFacts there = system_facts(path_join(&command->pool, path_folder(&command->pool, index), "."));
    const bool is_here = system_same_identity(there, system_facts("."));
    const char *path = is_here ? source : system_absolute_path(&command->pool, source);
    if (!path)
        command_fail(command, "cannot find the current folder: %s", strerror(errno));
    else if (strcmp(source, "-") == 0 || strpbrk(path, "\t\n\r"))
        command_fail(command, "an index of tags has no way to name %s",
                     strcmp(source, "-") == 0 ? "standard input" : path);
    return path;
}

static void index_deck(void *context)
{
    Indexing *indexing = context;
    Deck *deck = &indexing->deck;
    deck_open(deck, &indexing->settings);
    deck_survey(deck);
    command_report(indexing->command, &deck->faults, deck->failure);
    for (size_t i = 0; i < deck->shelf.items.count; i++)
        tags_add(&indexing->tags, deck_tag_text(deck, deck->shelf.items.items[i].lines), indexing->file);
    for (size_t i = 0; i < deck->members.count && !deck->failure; i++)
        tags_add(&indexing->tags, deck_assemble(deck, &deck->members.items[i], &indexing->settings), indexing->file);
}

void batch_write_tags(Command *command, const Request *request)
{
    const Files files = store_files(&command->store);
    Indexing indexing = {command, .tags.pool = &command->pool, .settings = request->settings};
    indexing.settings.unit.files = &files;
    indexing.settings.unit.cross_references = indexing.settings.unit.gathers_tags = true;
    for (size_t i = 0; i < request->sources.count && command->status == STATUS_CLEAN; i++) {
        indexing.settings.unit.source = request->sources.items[i];
        indexing.file = path_from_index(command, request->tags, indexing.settings.unit.source);
        memset(&indexing.deck, 0, sizeof indexing.deck);
        if (command->status == STATUS_CLEAN)
            pool_guard(&command->pool, index_deck, &indexing);
        deck_free(&indexing.deck);
    }
    Output *output = command->status == STATUS_CLEAN ? command_open(command, request->tags, OUTPUT_TAGS) : NULL;
    if (!output || !command_check_outputs(command))
        return;
    tags_write(&indexing.tags, &output->buffer);
    command_commit(command, &output, 1);
}
