// Assembles each source, and writes what was asked for.
#include "driver/batch.h"

#include <errno.h>
#include <time.h>

#include "driver/element_files.h"
#include "format/archive.h"
#include "format/object_deck.h"
#include "listing/depfile.h"

typedef struct {
    Command *command;
    Request request;
    Files files;
    Deck *deck;
    const Unit *unit; // the latest
    ElementFiles element_files;
    Output *listing_file, *depfile; // these serve all the sources
    Listing listing;
    VECTOR(FileFacts) sources;
    size_t elements;      // how many have been written
    bool has_new_omnibus; // which a later source may want
    bool shows_version;   // the source is one of several versions in a program file
    bool has_one_source;
    bool is_abandoned; // an output that serves them all cannot be written
} Batch;

const char *batch_stem_of(Command *command, const char *source)
{
    const Address address = store_address(&command->store, source);
    if (address.element)
        return element_files_stem(&command->pool, archive_selector(&command->pool, address.element).name, "");
    return path_stem(&command->pool, strcmp(source, "-") == 0 ? "stdin" : source);
}

// An output may not be a source that is still to come, either.
static Output *open_output(Batch *batch, const char *path, OutputKind kind)
{
    const FileFacts old = identity_of(&batch->command->pool, path).file;
    for (size_t i = 0; old.kind == FILE_REGULAR && i < batch->sources.count; i++) {
        if (system_same_file(old, batch->sources.items[i])) {
            command_fail(batch->command, "cannot write %s: it is the input %s",
                         strcmp(path, "-") == 0 ? "standard output" : path, batch->request.sources.items[i]);
            return NULL;
        }
    }
    return command_open(batch->command, path, kind);
}

static void write_source(Buffer *out, const Lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        buffer_text(out, lines->items[i].text);
        buffer_char(out, '\n');
    }
}

static bool write_rule(Batch *batch, Strings targets)
{
    Command *command = batch->command;
    Strings files = {0};
    for (size_t i = 0; i < command->disk.inputs.count; i++)
        if (command->disk.inputs.items[i].path)
            VECTOR_PUSH(&command->pool, files, command->disk.inputs.items[i].path);
    const char *unspellable = depfile_write(&batch->depfile->buffer, targets, files);
    VECTOR_FREE(&command->pool, files);
    if (unspellable)
        command_fail(command, "cannot write %s: make has no way to spell the name %s", batch->depfile->path,
                     unspellable);
    return !unspellable;
}

// Whether the outputs that serve all the sources are still sound.
static bool check_shared_outputs(Batch *batch)
{
    Output *const outputs[] = {batch->listing_file, batch->depfile};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (outputs[i] && !output_flush(outputs[i])) {
            command_commit(batch->command, &outputs[i], 1);
            return false;
        }
    }
    return command_check_outputs(batch->command);
}

// The latest assembly's element in the 1100's format. False, after an error, if that cannot hold it.
static bool write_native(Batch *batch, const char *path, Buffer *out)
{
    Command *command = batch->command;
    const Unit *unit = batch->unit;
    const Card *card = batch->deck->current->text.card;
    const CardField name = card ? card_naming_field(card) : (CardField){0};
    StoredElement stored = {.name = format_name_of(&command->pool, strcmp(path, "-") ? path : unit->main->name),
                            .stamp = batch->request.stamp};
    if (name.element && words_can_spell(name.element) && words_can_spell(name.version)) {
        stored.name = spelling_of(name.element, NAME_LENGTH);
        stored.version = spelling_of(name.version, NAME_LENGTH);
    }
    const char *problem = unit->is_definition ? "the 1100's omnibus is not known"
                                              : stored_write_element(&command->pool, &unit->element, &stored);
    problem = problem ? problem : stored_write_alone(&stored, out);
    if (problem)
        command_error(command, "cannot write %s: %s", path, problem);
    return !problem;
}

static bool write_element(Batch *batch, const char *path, Buffer *out)
{
    if (batch->request.format == ELEMENT_1100)
        return write_native(batch, path, out);
    if (batch->request.format == ELEMENT_OWN) {
        unit_write(batch->unit, out);
        return true;
    }
    const char *problem = batch->unit->is_definition
                              ? "an object deck cannot hold definitions"
                              : object_deck_write(&batch->command->pool, &batch->unit->element, out);
    if (problem)
        command_error(batch->command, "cannot write %s: %s", path, problem);
    return !problem;
}

// Writes the element, unless `path` is NULL, and the updated source if that is wanted: both, or neither.
static bool write_files(Batch *batch, const char *path, bool wants_source)
{
    Command *command = batch->command;
    const UpdatedSource *updated = &batch->deck->updated;
    const bool has_source = wants_source && batch->request.source_out && !updated->is_faulty;
    batch->is_abandoned = !check_shared_outputs(batch);
    if (batch->is_abandoned)
        return false;
    Output *outputs[] = {path ? open_output(batch, path, OUTPUT_ELEMENT) : NULL,
                         has_source ? open_output(batch, batch->request.source_out, OUTPUT_SOURCE) : NULL};
    if ((path && !outputs[0]) || (has_source && !outputs[1]) || !command_check_outputs(command) ||
        (path && !write_element(batch, path, &outputs[0]->buffer))) {
        command_discard(outputs[0]);
        command_discard(outputs[1]);
        return false;
    }
    if (has_source)
        write_source(&outputs[1]->buffer, &updated->lines);
    const bool is_written = command_commit(command, outputs, COUNT_OF(outputs));
    batch->elements += path && is_written;
    batch->has_new_omnibus |= path && batch->unit->is_definition;
    return is_written;
}

// Ends the listing of the latest assembly, and gives its messages.
static void report(Batch *batch, clock_t start)
{
    const Unit *unit = batch->unit;
    const size_t errors = unit->diagnostics.errors;
    if (unit->has_result && batch->listing_file)
        listing_finish(&batch->listing, unit,
                       batch->request.is_reproducible ? -1 : (double)(clock() - start) / CLOCKS_PER_SEC);
    if (batch->listing_file) {
        listing_abandon(&batch->listing);
        output_flush(batch->listing_file);
    }
    command_report(batch->command, &unit->diagnostics, NULL);
    if (errors && batch->request.has_closing_line)
        command_say(batch->command, "", "%s%s%s has %zu error%s", batch->deck->settings.unit.source,
                    unit->title ? ", element " : "", unit->title ? unit->title : "", errors, text_plural(errors));
    if (unit->failure)
        command_fail(batch->command, "%s", unit->failure);
}

static clock_t begin_assembly(const Batch *batch)
{
    return batch->listing_file ? clock() : 0;
}

// The path of the latest assembly's element, given all but its extension; NULL if it is not to be written.
static const char *element_path(const Batch *batch, const char *stem)
{
    const Unit *unit = batch->unit;
    if (!unit->has_result || (unit->diagnostics.errors && !batch->request.keeps))
        return NULL;
    if (batch->request.output)
        return batch->request.output;
    static const char endings[][4] = {[ELEMENT_OWN] = "rb", [ELEMENT_1100] = "rel", [ELEMENT_OBJECT_DECK] = "obj"};
    return text_format(&batch->command->pool, "%s.%s", stem,
                       unit->is_definition ? "om" : endings[batch->request.format]);
}

static void assemble_one(Batch *batch, const Settings *settings)
{
    const clock_t start = begin_assembly(batch);
    const Unit *unit = batch->unit = deck_assemble_chosen(batch->deck, settings);
    report(batch, start);
    if (!unit->has_result) {
        batch->is_abandoned = batch->has_one_source || !command_check_outputs(batch->command);
        return;
    }
    const char *path = element_path(batch, batch_stem_of(batch->command, settings->unit.source));
    batch->is_abandoned = path && batch->depfile && !write_rule(batch, (Strings){&path, 1, 0});
    if (!batch->is_abandoned && !write_files(batch, path, true))
        batch->is_abandoned |= batch->has_one_source;
}

static bool should_stop(const Batch *batch)
{
    return batch->is_abandoned || (batch->request.stops_at_error && batch->command->status != STATUS_CLEAN);
}

// Returns the path that the element was written to, or NULL.
static const char *assemble_into_folder(Batch *batch, const Member *member, const char *stem, Settings settings)
{
    Command *command = batch->command;
    const clock_t start = begin_assembly(batch);
    stem = path_join(&command->pool, batch->request.folder, stem);
    settings.output = text_format(&command->pool, "%s.rb", stem);
    batch->unit = deck_assemble(batch->deck, member, &settings);
    report(batch, start);
    const char *path = element_path(batch, stem);
    if (path && !system_make_folder(&command->pool, batch->request.folder)) {
        command_fail(command, "cannot make the folder %s: %s", batch->request.folder, strerror(errno));
        batch->is_abandoned = true;
    }
    return path && !batch->is_abandoned && write_files(batch, path, false) ? path : NULL;
}

static void assemble_all(Batch *batch, const Settings *settings)
{
    Deck *deck = batch->deck;
    Strings written = {0};
    deck->resumes = true;
    deck_survey(deck);
    const Member *chosen = settings->element ? deck_find(deck, settings->element) : NULL;
    const Strings stems = element_files_name(&batch->element_files, deck, batch->shows_version);
    if (deck->failure || deck->members.count == 0) {
        assemble_into_folder(batch, NULL, "", *settings);
        batch->is_abandoned = batch->has_one_source;
        return;
    }
    for (size_t i = 0; i < deck->members.count && !should_stop(batch); i++) {
        const Member *member = &deck->members.items[i];
        const char *path =
            !chosen || member == chosen ? assemble_into_folder(batch, member, stems.items[i], *settings) : NULL;
        if (path)
            VECTOR_PUSH(&batch->command->pool, written, path);
        if (path && deck->members.count == 1 && !member->text.card &&
            text_compare_folded(stems.items[i], path_stem(&batch->command->pool, settings->unit.source)) != 0)
            command_say(batch->command, "note: ", "%s is written as %s, %s; -o FILE chooses another name",
                        settings->unit.source, path,
                        strchr(member->name, '-') ? "since it has no entry point" : "after its first entry point");
    }
    if (!batch->is_abandoned)
        write_files(batch, NULL, true);
    if (written.count && batch->depfile)
        batch->is_abandoned |= !write_rule(batch, written);
}

static void list_elements(Batch *batch, Buffer *out)
{
    enum { NAME_COLUMNS = 25 };
    Deck *deck = batch->deck;
    deck_survey(deck);
    const Member *chosen = deck->settings.element ? deck_find(deck, deck->settings.element) : NULL;
    for (size_t i = 0; i < deck->members.count && !deck->failure; i++) {
        const Member *member = &deck->members.items[i];
        if (chosen && member != chosen)
            continue;
        buffer_format(out, "%-4zu ", i + 1);
        const size_t width = buffer_printable(out, member->text.title, strlen(member->text.title), 0);
        buffer_repeat(out, ' ', width < NAME_COLUMNS ? NAME_COLUMNS - width : 0);
        buffer_format(out, " %-4s %7lu %7lu", member->processor, (unsigned long)member->first.number,
                      (unsigned long)member->last.number);
        if (!batch->has_one_source) {
            buffer_text(out, "  ");
            buffer_printable_string(out, deck->settings.unit.source);
        }
        buffer_char(out, '\n');
    }
    command_report(batch->command, &deck->faults, NULL);
    command_report(batch->command, &deck->diagnostics, deck->failure);
}

static void take_source(Batch *batch, const char *source);

// Takes each assembler source of a program file, or those that --element names.
static void take_program_file(Batch *batch, const OpenArchive *open)
{
    Command *command = batch->command;
    const char *const wanted = batch->request.settings.element;
    const Strings paths =
        wanted ? (Strings){(const char *[]){text_format(&command->pool, "%s(%s)", open->path, wanted)}, 1, 0}
               : store_assembler_sources(&command->pool, open);
    for (size_t i = 0; i < open->archive.faults.count && !wanted; i++)
        command_fail(command, "%s: %s", open->path, open->archive.faults.items[i]);
    if (paths.count == 0)
        command_fail(command, "%s has no assembler source; masm-file list shows what it has", open->path);
    batch->request.settings.element = NULL;
    batch->has_one_source &= paths.count == 1;
    for (size_t i = 0; i < paths.count && !should_stop(batch); i++) {
        const Selector selector =
            archive_selector(&command->pool, store_address(&command->store, paths.items[i]).element);
        batch->shows_version = selector.version && archive_has_versions(&open->archive, selector.name, STORED_SOURCE);
        take_source(batch, paths.items[i]);
    }
    batch->request.settings.element = wanted;
    batch->shows_version = false;
}

static void take_source(Batch *batch, const char *source)
{
    const Request *request = &batch->request;
    Settings settings = request->settings;
    settings.unit.source = source;
    settings.output = request->output && strcmp(request->output, "-") != 0 ? request->output : NULL;
    settings.unit.files = &batch->files;
    if (batch->listing_file && !request->lists_elements)
        settings.unit.listener = listing_listener(&batch->listing);
    disk_forget_inputs(&batch->command->disk);
    memset(batch->deck, 0, sizeof *batch->deck);
    deck_open(batch->deck, &settings);
    const OpenArchive *whole = store_known(&batch->command->store, source);
    if (whole && (request->folder || request->lists_elements || settings.element)) {
        deck_free(batch->deck);
        take_program_file(batch, whole);
        return;
    }
    if (request->lists_elements)
        list_elements(batch, &batch->listing_file->buffer);
    else
        (request->folder ? assemble_all : assemble_one)(batch, &settings);
    deck_free(batch->deck);
    if (batch->has_new_omnibus)
        disk_forget_folders(&batch->command->disk);
    batch->has_new_omnibus = false;
}

void batch_run(Command *command, const Request *request)
{
    Batch batch = {.command = command,
                   .files = store_files(&command->store),
                   .deck = pool_alloc(&command->pool, sizeof(Deck)),
                   .request = *request,
                   .element_files.pool = &command->pool};
    batch.has_one_source = request->sources.count == 1;
    for (size_t i = 0; i < request->sources.count && (request->sources.count > 1 || request->listing); i++)
        VECTOR_PUSH(&command->pool, batch.sources, system_facts(request->sources.items[i]));
    batch.listing_file = request->listing ? open_output(&batch, request->listing, false) : NULL;
    batch.depfile = request->depfile ? open_output(&batch, request->depfile, false) : NULL;
    if (batch.listing_file)
        batch.listing = listing_new(&batch.listing_file->buffer, request->listing_options);
    if (command->status != STATUS_CLEAN)
        return;
    for (size_t i = 0; i < request->sources.count && !should_stop(&batch); i++)
        take_source(&batch, request->sources.items[i]);
    if (!batch.is_abandoned)
        command_commit(command, (Output *[]){batch.listing_file, batch.elements ? batch.depfile : NULL}, 2);
}
