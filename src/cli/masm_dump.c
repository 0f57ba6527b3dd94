// masm-dump: shows an element, or compares two.
#include "cli/options.h"
#include "listing/compare.h"
#include "listing/dump.h"

enum { JSON = FIRST_LONG_OPTION, COMPARE, SOURCE };

static const Option options[] = {
    {JSON, "json", NULL, "write JSON"},
    {SOURCE, "source", NULL, "write MASM source that assembles to the same element"},
    {COMPARE, "compare", NULL, "say whether two elements are the same program, and where not"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-dump [--json | --source] FILE\n       masm-dump --compare FILE FILE",
                            "Shows an element: its preamble, then its words with relocation and disassembly.\n"
                            "'FILE(NAME)' is an element of a program file.",
                            "masm-dump prog.rb",
                            options,
                            NULL,
                            NULL};

typedef struct {
    Strings paths;
    int mode; // the option that chooses it, or 0
} Request;

static Request read_options(Command *command)
{
    Arguments arguments = {.command = command, .usage = &usage};
    Request request = {{0}, 0};
    for (int id; (id = options_next(&arguments));) {
        if (id != OPTION_FILE && request.mode && request.mode != id)
            options_refuse(command, "--%s goes with no other option", arguments.option->name);
        if (id == OPTION_FILE)
            VECTOR_PUSH(&command->pool, request.paths, arguments.value);
        else
            request.mode = id;
    }
    if (request.mode == COMPARE && request.paths.count != 2)
        options_refuse(command, "expected two elements to compare, but found %zu", request.paths.count);
    if (request.paths.count == 0)
        options_refuse(command, "expected an element");
    if (request.mode != COMPARE && request.paths.count > 1)
        options_refuse(command, "expected one file, but found %s and %s", request.paths.items[0],
                       request.paths.items[1]);
    return request;
}

static void run(Command *command)
{
    static const Preference binary = {{1 << STORED_RELOCATABLE, 1 << STORED_ABSOLUTE}, "relocatable or absolute"};
    const Request request = read_options(command);
    const char *const *paths = request.paths.items;
    Element elements[2];
    for (size_t i = 0; i < request.paths.count; i++) {
        const char *problem = store_read_element(&command->store, paths[i], binary, &elements[i]);
        if (problem)
            command_fail(command, "cannot read %s: %s", paths[i], problem);
        else if (request.mode >= COMPARE && elements[i].kind == KIND_OMNIBUS)
            command_fail(command, "cannot %s %s: it is an omnibus, which is no program",
                         request.mode == COMPARE ? "compare" : "make source of", paths[i]);
    }
    Output *output = command->status == STATUS_CLEAN ? command_open(command, "-", OUTPUT_REPORT) : NULL;
    if (!output || !command_check_outputs(command))
        return;
    const char *lack = request.mode == SOURCE ? dump_source(&output->buffer, elements) : NULL;
    if (lack)
        command_error(command, "the source does not say all of %s: %s", paths[0], lack);
    if (request.mode < COMPARE)
        (request.mode == JSON ? dump_json : dump_text)(&output->buffer, elements);
    else if (request.mode == COMPARE &&
             !compare_elements(&output->buffer, (Compared){paths[0], &elements[0]}, (Compared){paths[1], &elements[1]}))
        command->status = STATUS_ERRORS;
    command_commit(command, &output, 1);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-dump", argv, run);
}
