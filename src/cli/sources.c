// Sources on the disk, and what is said about them.
#include "cli/sources.h"

#include <stdlib.h>
#include <time.h>

#include "output/messages.h"

void sources_check_libraries(Command *command, Strings folders)
{
    for (size_t i = 0; i < folders.count; i++) {
        const char *problem;
        store_library(&command->store, folders.items[i], &problem);
        if (problem)
            command_fail(command, "cannot read the library %s: %s", folders.items[i], problem);
    }
}

void sources_read_define(const Arguments *arguments, Settings *settings)
{
    if (!assembly_is_define(arguments->value))
        options_refuse(arguments->command, "expected NAME or NAME=EXPRESSION after -d, but found '%s'",
                       arguments->value);
    VECTOR_PUSH(&arguments->command->pool, settings->defines, arguments->value);
}

void sources_read_dialect(const Arguments *arguments, Settings *settings)
{
    static const char *const dialects[] = {"masm", "asm", NULL};
    settings->is_asm = options_choice(arguments, dialects);
    settings->has_dialect = true;
}

int64_t sources_time(Command *command, bool *is_given)
{
    const char *text = getenv("SOURCE_DATE_EPOCH");
    char *end;
    *is_given = text && *text;
    if (!*is_given)
        return (int64_t)time(NULL);
    const int64_t seconds = strtoll(text, &end, 10);
    if (!text_is_digit(*text) || *end || seconds > LAST_TIME)
        options_refuse(command, "expected a number of seconds in SOURCE_DATE_EPOCH, but found '%s'", text);
    return seconds;
}

uint64_t sources_stamp(Command *command)
{
    bool is_given;
    const int64_t seconds = sources_time(command, &is_given);
    return is_given ? stored_stamp(&command->pool, seconds) : 0;
}

bool sources_want_colour(void)
{
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) && system_is_terminal(stderr);
}

void sources_report(Command *command, const Diagnostics *diagnostics, const char *failure)
{
    if (diagnostics->all.count) {
        messages_write(&command->messages, diagnostics, sources_want_colour());
        buffer_flush(&command->messages);
    }
    if (diagnostics->errors && command->status == STATUS_CLEAN)
        command->status = STATUS_ERRORS;
    if (failure)
        command_fail(command, "%s", failure);
}
