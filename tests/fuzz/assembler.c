// Fuzzes the assembler, for the language that LANGUAGE names. The last byte chooses the options, and what follows a
// line "@FILE" is every file that is asked for.
#include <stdlib.h>

#include "driver/deck.h"
#include "format/object_deck.h"
#include "listing/dump.h"
#include "listing/listing.h"
#include "listing/messages.h"

#ifndef LANGUAGE
#define LANGUAGE "masm"
#endif

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

typedef struct {
    Pool pool;
    Bytes source, other;
    unsigned options;
    Deck deck;
    Buffer file;
} Run;

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    const Run *run = context;
    const Bytes text = strcmp(path, "main") == 0 ? run->source : run->other;
    *loaded = (Loaded){path, pool_text(pool, text.data, text.size), .size = text.size};
    return LOAD_DONE;
}

static LoadStatus load_file(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    (void)folder;
    return ((const Run *)context)->other.size && !text_ends_folded(name, ".om") ? read_file(context, pool, name, loaded)
                                                                                : LOAD_MISSING;
}

static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    static const char *names[] = {"other.proc"};
    (void)context;
    (void)pool;
    (void)folder;
    return (Strings){names, 1, 1};
}

static void assemble(void *context)
{
    static const char *folders[] = {"library"};
    Run *run = context;
    const unsigned options = run->options;
    const Files files = {run, read_file, load_file, list_elements, NULL, NULL};
    Buffer out = run->file = (Buffer){.pool = &run->pool};
    Listing listing = listing_new(
        &out, (ListingOptions){options & 1, options & 1, options & 2, options & 2, options & 4, options & 4});
    const Settings settings = {.unit.source = "main",
                               .unit.folders = {folders, strcmp(LANGUAGE, "masm") != 0, 1},
                               .corrections = (options & 0xC0) == 0xC0 ? "other" : NULL,
                               .unit.files = &files,
                               .unit.most_lines = 5000,
                               .unit.most_mebibytes = 64,
                               .unit.undefined = options & 4 ? UNDEFINED_WARNS : UNDEFINED_SILENT,
                               .language = LANGUAGE,
                               .unit.packs_code = options & 8,
                               .runs_everything = (options & 12) == 12,
                               .is_asm = options & 16,
                               .searches_first = options & 32,
                               .unit.walks_back = (options & 7) == 7,
                               .unit.expands = (options & 0xC0) == 0x40,
                               .unit.cross_references = (options & 0xC0) == 0x80,
                               .unit.listener = listing_listener(&listing)};
    deck_open(&run->deck, &settings);
    const Unit *unit = deck_assemble_chosen(&run->deck, &settings);
    messages_write(&out, &unit->diagnostics, false);
    if (!unit->has_result)
        return;
    listing_finish(&listing, unit, -1);
    unit_write(unit, &run->file);
    Element element;
    if (element_read(&run->pool, buffer_contents(&run->file), &element))
        abort(); // whatever is written can be read
    if (element.machine)
        dump_text(&out, &element);
    run->file.length = 0;
    if (element.machine == MACHINE_S360 && !unit->diagnostics.errors &&
        !object_deck_write(&run->pool, &element, &run->file))
        object_deck_read(&run->pool, buffer_contents(&run->file), &element);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const char card[] = "\n@FILE";
    Run run = {
        .source = {(const char *)data, size ? size - 1 : 0}, .other = {"", 0}, .options = size ? data[size - 1] : 0};
    for (size_t at = 0; at + sizeof card <= run.source.size; at++) {
        if (memcmp(data + at, card, sizeof card - 1) == 0) {
            run.other = (Bytes){run.source.data + at + 1, run.source.size - at - 1};
            run.source.size = at + 1;
        }
    }
    pool_guard(&run.pool, assemble, &run);
    deck_free(&run.deck);
    pool_destroy(&run.pool);
    return 0;
}
