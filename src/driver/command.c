// The messages and the outputs of a command.
#include "driver/command.h"

#include <errno.h>

#include "listing/messages.h"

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

void command_report(Command *command, const Diagnostics *diagnostics, const char *failure)
{
    if (diagnostics->all.count) {
        messages_write(&command->messages, diagnostics, command->has_colour);
        buffer_flush(&command->messages);
    }
    if (diagnostics->errors && command->status == STATUS_CLEAN)
        command->status = STATUS_ERRORS;
    if (failure)
        command_fail(command, "%s", failure);
}
