// The frame that each command runs in.
#include "cli/command.h"

#include <errno.h>

typedef struct {
    Command command;
    void (*work)(Command *command);
    bool has_lost_message;
} Run;

static void write_error(void *context, const char *data, size_t length)
{
    Run *run = context;
    const int error = system_write(stderr, data, length);
    run->command.has_lost_reader |= error && error != EINTR;
    run->has_lost_message |= error && error != EPIPE && error != EINTR;
}

static void report_no_memory(void *context, bool over_limit)
{
    Command *command = context;
    (void)over_limit;
    (void)fprintf(stderr, "%s: error: out of memory\n", command->name);
    command->status = STATUS_TROUBLE;
}

static void run_guarded(void *context)
{
    Run *run = context;
    run->work(&run->command);
}

static void remove_temporaries(void *context)
{
    const Command *command = context;
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        if (command->outputs[i].temporary)
            system_remove(command->outputs[i].temporary);
}

int command_main(const char *name, char **argv, void (*work)(Command *command))
{
    Run run = {{.name = name, .arguments = argv + (argv[0] != NULL)}, work, false};
    Command *command = &run.command;
    command->pool.on_exhausted = report_no_memory;
    command->pool.context = command;
    command->disk.pool = &command->pool;
    command->store.disk = &command->disk;
    command->messages = (Buffer){.pool = &command->pool, .sink = write_error, .context = &run};
    system_reserve_standard_streams();
    system_survive_write_faults();
    system_before_dying(remove_temporaries, command);
    pool_guard(&command->pool, run_guarded, &run);
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        output_discard(&command->outputs[i]);
    system_before_dying(NULL, command);
    pool_destroy(&command->pool);
    return (int)(command->status == STATUS_CLEAN && run.has_lost_message ? STATUS_TROUBLE : command->status);
}

static PRINTF_LIKE(3, 0) void say_list(Command *command, const char *kind, const char *format, va_list arguments)
{
    buffer_format(&command->messages, "%s: %s", command->name, kind);
    buffer_printable_string(&command->messages, text_format_list(&command->pool, format, arguments));
    buffer_char(&command->messages, '\n');
    buffer_flush(&command->messages);
}

void command_say(Command *command, const char *kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say_list(command, kind, format, arguments);
    va_end(arguments);
}

void command_fail(Command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say_list(command, "error: ", format, arguments);
    va_end(arguments);
    command->status = STATUS_TROUBLE;
}

void command_error(Command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    say_list(command, "error: ", format, arguments);
    va_end(arguments);
    if (command->status == STATUS_CLEAN)
        command->status = STATUS_ERRORS;
}

void command_stop(Command *command)
{
    pool_escape(&command->pool);
}

bool command_read(Command *command, const char *path, Bytes *contents)
{
    const char *problem = disk_read(&command->disk, &command->pool, path, contents);
    if (problem)
        command_fail(command, "cannot read %s: %s", path, problem);
    return !problem;
}

void command_discard(Output *output)
{
    if (output) {
        output_discard(output);
        buffer_free(&output->buffer);
        output->path = NULL;
    }
}

bool command_check_written(Command *command, const Output *output)
{
    if (output->error == EPIPE) // the reader has had enough, which is no news to it
        command->status = STATUS_TROUBLE;
    else if (output->closed_folder)
        command_fail(command, "cannot make a file in the directory %s: %s; %s%s", output->closed_folder,
                     strerror(output->error), output->path,
                     output->old.kind == FILE_REGULAR
                         ? " is replaced by a new file, so that it is never left half written"
                         : " is to go there");
    else if (output->error)
        command_fail(command, "cannot write %s: %s", output->path, strerror(output->error));
    return !output->error;
}

static bool is_claimed(Command *command, const char *path)
{
    const Identity identity = identity_of(&command->pool, path);
    for (const Output *other = command->outputs; other < command->outputs + MOST_OUTPUTS; other++)
        if (other->path &&
            identity_is_same(identity, identity_of(&command->pool, other->stream == stdout ? "-" : other->path)))
            return true;
    for (size_t i = 0; i < command->reserved.count; i++)
        if (identity_is_same(identity, command->reserved.items[i]))
            return true;
    return false;
}

// That an output is an input is for command_check_outputs to say, which knows it by that name.
Output *command_open(Command *command, const char *path, OutputKind kind)
{
    Output *output = command->outputs;
    while (output->path)
        output++;
    if (is_claimed(command, path)) {
        command_fail(command, "cannot write two outputs to %s", strcmp(path, "-") == 0 ? "standard output" : path);
        return NULL;
    }
    const char *objection =
        disk_input_like(&command->disk, system_facts(path)) ? NULL : guard_objection(&command->pool, path, kind);
    if (objection) {
        command_fail(command, "cannot write %s: %s", path, objection);
        return NULL;
    }
    output_open(output, &command->pool, path);
    if (command_check_written(command, output))
        return output;
    command_discard(output);
    return NULL;
}

bool command_check_outputs(Command *command)
{
    for (const Output *output = command->outputs; output < command->outputs + MOST_OUTPUTS; output++) {
        const Input *input = output->path ? disk_input_like(&command->disk, output->old) : NULL;
        if (input) {
            command_fail(command, "cannot write %s: it is the input %s", output->path,
                         input->path ? input->path : "that is read from standard input");
            return false;
        }
    }
    return true;
}

bool command_commit(Command *command, Output *const *outputs, size_t count)
{
    bool is_whole = command_check_outputs(command);
    for (size_t i = 0; is_whole && i < count; i++)
        is_whole = !outputs[i] || output_close(outputs[i]) || command_check_written(command, outputs[i]);
    for (size_t i = 0; is_whole && i < count; i++)
        is_whole = !outputs[i] || output_commit(outputs[i]) || command_check_written(command, outputs[i]);
    for (size_t i = 0; i < count; i++)
        command_discard(outputs[i]);
    return is_whole;
}
