// masm: assembles each source, and writes what was asked for.
#include <stdlib.h>
#include <time.h>

#include "cli/masm_options.h"
#include "cli/options.h"
#include "output/depfile.h"
#include "output/messages.h"

typedef struct {
    Command *command;
    Request request;
    Assembly *assembly;
    Output *listing_file, *depfile; // these serve all the sources
    Listing listing;
    VECTOR(FileFacts) sources;
    size_t elements;   // how many have been written
    bool is_abandoned; // an output that serves them all cannot be written
} Batch;

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    Bytes contents = {NULL, 0};
    const char *problem = disk_read(context, pool, path, &contents);
    *loaded = (Loaded){strcmp(path, "-") == 0 ? "stdin" : path, (char *)contents.data, contents.size, problem};
    return problem ? LOAD_FAILED : LOAD_DONE;
}

static LoadStatus load_file(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    const char *path = disk_find(context, pool, folder, name);
    return path ? read_file(context, pool, path, loaded) : LOAD_MISSING;
}

static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    return disk_select(context, pool, folder, ".proc");
}

static bool wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) && system_is_terminal(stderr);
}

// An output may not be a source that is still to come, either.
static Output *open_output(Batch *batch, const char *path)
{
    Output *output = command_open(batch->command, path);
    for (size_t i = 0; output && output->old.kind == FILE_REGULAR && i < batch->sources.count; i++) {
        if (system_same_file(output->old, batch->sources.items[i])) {
            command_fail(batch->command, "cannot write %s: it is the input %s", output->path,
                         batch->request.sources.items[i]);
            command_discard(output);
            return NULL;
        }
    }
    return output;
}

static void write_source(Buffer *out, const Lines *lines)
{
    for (size_t i = 0; i < lines->count; i++) {
        buffer_text(out, lines->items[i].text);
        buffer_char(out, '\n');
    }
}

static bool write_rule(Batch *batch, const char *target)
{
    Command *command = batch->command;
    Strings files = {0};
    for (size_t i = 0; i < command->disk.inputs.count; i++)
        if (command->disk.inputs.items[i].path)
            VECTOR_PUSH(&command->pool, files, command->disk.inputs.items[i].path);
    const char *unspellable = depfile_write(&batch->depfile->buffer, target, files);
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

static bool write_results(Batch *batch)
{
    Command *command = batch->command;
    const Request *request = &batch->request;
    const Assembly *assembly = batch->assembly;
    const bool has_element = !assembly->diagnostics.errors || request->keeps,
               has_source = request->source_out && !assembly->updated.is_faulty;
    const char *path = request->output
                           ? request->output
                           : text_format(&command->pool, "%s.%s", path_stem(&command->pool, assembly->main->name),
                                         assembly->is_definition ? "om" : "rb");
    batch->is_abandoned = (has_element && batch->depfile && !write_rule(batch, path)) || !check_shared_outputs(batch);
    if (batch->is_abandoned)
        return false;
    Output *outputs[] = {has_element ? open_output(batch, path) : NULL,
                         has_source ? open_output(batch, request->source_out) : NULL};
    if ((has_element && !outputs[0]) || (has_source && !outputs[1]) || !command_check_outputs(command)) {
        command_discard(outputs[0]);
        command_discard(outputs[1]);
        return false;
    }
    if (has_element)
        assembly_write(assembly, &outputs[0]->buffer);
    if (has_source)
        write_source(&outputs[1]->buffer, &assembly->updated.lines);
    if (assembly->is_definition)
        disk_forget_folders(&command->disk);
    const bool is_written = command_commit(command, outputs, COUNT_OF(outputs));
    batch->elements += has_element && is_written;
    return is_written;
}

static void report(Batch *batch)
{
    Command *command = batch->command;
    const Assembly *assembly = batch->assembly;
    const size_t errors = assembly->diagnostics.errors;
    if (batch->listing_file)
        output_flush(batch->listing_file);
    if (assembly->diagnostics.all.count) {
        messages_write(&command->messages, &assembly->diagnostics, wants_colour());
        buffer_flush(&command->messages);
    }
    if (errors && batch->request.has_closing_line)
        command_say(command, "", "%s has %zu error%s", assembly->settings->source, errors, text_plural(errors));
    if (errors && command->status == STATUS_CLEAN)
        command->status = STATUS_ERRORS;
    if (assembly->failure)
        command_fail(command, "%s", assembly->failure);
}

static void assemble(Batch *batch, const char *source)
{
    Command *command = batch->command;
    const Request *request = &batch->request;
    const Files files = {&command->disk, read_file, load_file, list_elements};
    const clock_t start = batch->listing_file ? clock() : 0;
    Settings settings = request->settings;
    settings.source = source;
    settings.output = request->output && strcmp(request->output, "-") != 0 ? request->output : NULL;
    settings.files = &files;
    if (batch->listing_file)
        settings.listener = listing_listener(&batch->listing);
    disk_forget_inputs(&command->disk);
    memset(batch->assembly, 0, sizeof *batch->assembly);
    assembly_run(batch->assembly, &settings);
    if (batch->assembly->has_result && batch->listing_file)
        listing_finish(&batch->listing, batch->assembly,
                       request->is_reproducible ? -1 : (double)(clock() - start) / CLOCKS_PER_SEC);
    report(batch);
    const bool is_written = batch->assembly->has_result && write_results(batch);
    batch->is_abandoned |= (!is_written && request->sources.count == 1) ||
                           (!batch->assembly->has_result && !command_check_outputs(command));
    batch->listing.pages.title = NULL;
    assembly_free(batch->assembly);
}

static void run(Command *command)
{
    Batch batch = {.command = command, .assembly = pool_alloc(&command->pool, sizeof(Assembly))};
    const Request *request = &batch.request;
    masm_read_options(command, &batch.request);
    for (size_t i = 0; i < request->sources.count && (request->sources.count > 1 || request->listing); i++)
        VECTOR_PUSH(&command->pool, batch.sources, system_facts(request->sources.items[i]));
    if (request->listing && request->output && strcmp(request->listing, "-") == 0 && strcmp(request->output, "-") == 0)
        options_refuse(
            command, "the listing and the element cannot both go to standard output; -l names a file for the listing");
    batch.listing_file = request->listing ? open_output(&batch, request->listing) : NULL;
    batch.depfile = request->depfile ? open_output(&batch, request->depfile) : NULL;
    if (batch.listing_file)
        batch.listing = listing_new(&batch.listing_file->buffer, request->listing_options);
    if (command->status != STATUS_CLEAN)
        return;
    for (size_t i = 0; i < request->sources.count && !batch.is_abandoned &&
                       !(request->stops_at_error && command->status != STATUS_CLEAN);
         i++)
        assemble(&batch, request->sources.items[i]);
    if (!batch.is_abandoned)
        command_commit(command, (Output *[]){batch.listing_file, batch.elements ? batch.depfile : NULL}, 2);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm", argv, run);
}
