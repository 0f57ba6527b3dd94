// The options of an assembly.
#include "cli/sources.h"

#include <stdlib.h>
#include <time.h>

#include "driver/languages.h"

void sources_read_define(const Arguments *arguments, Settings *settings)
{
    if (!assembly_is_define(arguments->value))
        options_refuse(arguments->command, "expected NAME or NAME=EXPRESSION after -d, but found '%s'",
                       arguments->value);
    VECTOR_PUSH(&arguments->command->pool, settings->unit.defines, arguments->value);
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

void sources_read_language(const Arguments *arguments, Settings *settings)
{
    settings->language = language_names[options_choice(arguments, language_names)];
}
