// masm-dump: shows an element.
#include "cli/options.h"
#include "output/dump.h"

enum { JSON = FIRST_LONG_OPTION };

static const Option options[] = {
    {JSON, "json", NULL, "write JSON"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-dump [--json] FILE",
                            "Shows an element: its preamble, then its words with relocation and disassembly.",
                            "masm-dump prog.rb", options, NULL};

static void run(Command *command)
{
    Arguments arguments = {.command = command, .usage = &usage};
    const char *path = NULL;
    bool is_json = false;
    for (int id; (id = options_next(&arguments));) {
        if (id == OPTION_FILE && path)
            options_refuse(command, "expected one file, but found %s and %s", path, arguments.value);
        path = id == OPTION_FILE ? arguments.value : path;
        is_json |= id == JSON;
    }
    if (!path)
        options_refuse(command, "expected an element");
    Bytes file;
    Element element;
    if (!command_read(command, path, &file))
        return;
    const char *problem = element_read(&command->pool, file, &element);
    if (problem)
        command_fail(command, "cannot read %s: %s", path, problem);
    Output *output = problem ? NULL : command_open(command, "-");
    if (!output || !command_check_outputs(command))
        return;
    (is_json ? dump_json : dump_text)(&output->buffer, &element);
    command_commit(command, &output, 1);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-dump", argv, run);
}
