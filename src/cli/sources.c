// Sources on the disk, and what is said about them.
#include "cli/sources.h"

#include <stdlib.h>
#include <time.h>

#include "output/messages.h"

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    Bytes contents = {NULL, 0};
    const char *problem = disk_read(context, pool, path, &contents);
    *loaded = (Loaded){strcmp(path, "-") == 0 ? "stdin" : path, (char *)contents.data, contents.size, problem};
    return problem ? LOAD_FAILED : LOAD_DONE;
}

static LoadStatus load_file(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    const char *path = disk_find(context, pool, folder, name, FILE_REGULAR);
    return path ? read_file(context, pool, path, loaded) : LOAD_MISSING;
}

static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    return disk_select(context, pool, folder, ".proc");
}

static bool is_folder(void *context, Pool *pool, const char *folder, const char *name)
{
    return disk_find(context, pool, folder, name, FILE_FOLDER) != NULL;
}

Files sources_on_disk(Command *command)
{
    return (Files){&command->disk, read_file, load_file, list_elements, is_folder};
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
