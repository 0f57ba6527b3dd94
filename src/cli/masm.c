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
} Session;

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
static Output *open_output(Session *session, const char *path)
{
    Output *output = command_open(session->command, path);
    for (size_t i = 0; output && output->old.kind == FILE_REGULAR && i < session->sources.count; i++) {
        if (system_same_file(output->old, session->sources.items[i])) {
            command_fail(session->command, "cannot write %s: it is the input %s", output->path,
                         session->request.sources.items[i]);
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

static bool write_rule(Session *session, const char *target)
{
    Command *command = session->command;
    Strings files = {0};
    for (size_t i = 0; i < command->disk.inputs.count; i++)
        if (command->disk.inputs.items[i].path)
            VECTOR_PUSH(&command->pool, files, command->disk.inputs.items[i].path);
    const char *unspellable = depfile_write(&session->depfile->buffer, target, files);
    VECTOR_FREE(&command->pool, files);
    if (unspellable)
        command_fail(command, "cannot write %s: make has no way to spell the name %s", session->depfile->path,
                     unspellable);
    return !unspellable;
}

// Whether the outputs that serve all the sources are still sound.
static bool check_shared_outputs(Session *session)
{
    Output *const outputs[] = {session->listing_file, session->depfile};
    for (size_t i = 0; i < COUNT_OF(outputs); i++) {
        if (outputs[i] && !output_flush(outputs[i])) {
            command_commit(session->command, &outputs[i], 1);
            return false;
        }
    }
    return command_check_outputs(session->command);
}

static bool write_results(Session *session)
{
    Command *command = session->command;
    const Request *request = &session->request;
    const Assembly *assembly = session->assembly;
    const bool has_element = !assembly->diagnostics.errors || request->keeps,
               has_source = request->source_out && !assembly->updated.is_faulty;
    const char *path = request->output
                           ? request->output
                           : text_format(&command->pool, "%s.%s", path_stem(&command->pool, assembly->main->name),
                                         assembly->is_definition ? "om" : "rb");
    session->is_abandoned =
        (has_element && session->depfile && !write_rule(session, path)) || !check_shared_outputs(session);
    if (session->is_abandoned)
        return false;
    Output *outputs[] = {has_element ? open_output(session, path) : NULL,
                         has_source ? open_output(session, request->source_out) : NULL};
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
    session->elements += has_element && is_written;
    return is_written;
}

static void report(Session *session)
{
    Command *command = session->command;
    const Assembly *assembly = session->assembly;
    const size_t errors = assembly->diagnostics.errors;
    if (session->listing_file)
        output_flush(session->listing_file);
    if (assembly->diagnostics.all.count) {
        messages_write(&command->messages, &assembly->diagnostics, wants_colour());
        buffer_flush(&command->messages);
    }
    if (errors && session->request.has_closing_line)
        command_say(command, "", "%s has %zu error%s", assembly->settings->source, errors, text_plural(errors));
    if (errors && command->status == STATUS_CLEAN)
        command->status = STATUS_ERRORS;
    if (assembly->failure)
        command_fail(command, "%s", assembly->failure);
}

static void assemble(Session *session, const char *source)
{
    Command *command = session->command;
    const Request *request = &session->request;
    const Files files = {&command->disk, read_file, load_file, list_elements};
    const clock_t start = session->listing_file ? clock() : 0;
    Settings settings = request->settings;
    settings.source = source;
    settings.output = request->output && strcmp(request->output, "-") != 0 ? request->output : NULL;
    settings.files = &files;
    if (session->listing_file)
        settings.listener = listing_listener(&session->listing);
    disk_forget_inputs(&command->disk);
    memset(session->assembly, 0, sizeof *session->assembly);
    assembly_run(session->assembly, &settings);
    if (session->assembly->has_result && session->listing_file)
        listing_finish(&session->listing, session->assembly,
                       request->is_reproducible ? -1 : (double)(clock() - start) / CLOCKS_PER_SEC);
    report(session);
    const bool is_written = session->assembly->has_result && write_results(session);
    session->is_abandoned |= (!is_written && request->sources.count == 1) ||
                             (!session->assembly->has_result && !command_check_outputs(command));
    session->listing.pages.title = NULL;
    assembly_free(session->assembly);
}

static void run(Command *command)
{
    Session session = {.command = command, .assembly = pool_alloc(&command->pool, sizeof(Assembly))};
    const Request *request = &session.request;
    masm_read_options(command, &session.request);
    for (size_t i = 0; i < request->sources.count && (request->sources.count > 1 || request->listing); i++)
        VECTOR_PUSH(&command->pool, session.sources, system_facts(request->sources.items[i]));
    if (request->listing && request->output && strcmp(request->listing, "-") == 0 && strcmp(request->output, "-") == 0)
        options_refuse(
            command, "the listing and the element cannot both go to standard output; -l names a file for the listing");
    session.listing_file = request->listing ? open_output(&session, request->listing) : NULL;
    session.depfile = request->depfile ? open_output(&session, request->depfile) : NULL;
    if (session.listing_file)
        session.listing = listing_new(&session.listing_file->buffer, request->listing_options);
    if (command->status != STATUS_CLEAN)
        return;
    for (size_t i = 0; i < request->sources.count && !session.is_abandoned &&
                       !(request->stops_at_error && command->status != STATUS_CLEAN);
         i++)
        assemble(&session, request->sources.items[i]);
    if (!session.is_abandoned)
        command_commit(command, (Output *[]){session.listing_file, session.elements ? session.depfile : NULL}, 2);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm", argv, run);
}
