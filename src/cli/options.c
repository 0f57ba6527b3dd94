// Reads the command line, and explains it.
#include "cli/options.h"

#include <errno.h>
#include <stdlib.h>

#include "masm/masm.h"

enum { OPTION_HELP = 'h', OPTION_VERSION = 2, HELP_COLUMN = 28 };

static const Option common_options[] = {
    {OPTION_HELP, "help", NULL, "show this text"},
    {OPTION_VERSION, "version", NULL, "show the version"},
    {0, NULL, NULL, NULL},
};

// The command's own options, then the common ones. NULL after the last.
static const Option *next_option(const Usage *usage, const Option *option)
{
    option = option ? option + 1 : usage->options;
    if (option->name)
        return option;
    return option == &common_options[COUNT_OF(common_options) - 1] ? NULL : common_options;
}

void options_refuse(Command *command, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_list(&command->pool, format, arguments);
    va_end(arguments);
    command_fail(command, "%s", text);
    command_say(command, "note: ", "%s --help shows the usage", command->name);
    command_stop(command);
}

static void write_help(Buffer *out, const Usage *usage)
{
    buffer_format(out, "Usage: %s\n%s\n\n", usage->synopsis, usage->purpose);
    for (const Option *option = NULL; (option = next_option(usage, option));) {
        const bool has_letter = option->id > ' ' && option->id < FIRST_LONG_OPTION;
        const char *letter = has_letter ? text_format(out->pool, "-%c,", option->id) : "";
        const char *spelled =
            text_format(out->pool, "  %-3s --%s %s", letter, option->name, option->argument ? option->argument : "");
        const bool is_long = strlen(spelled) > HELP_COLUMN;
        buffer_format(out, "%s%s%-*s %s\n", is_long ? spelled : "", is_long ? "\n" : "", HELP_COLUMN,
                      is_long ? "" : spelled, option->help);
    }
    buffer_format(out,
                  "\nExit status: 0 all is well; 1 errors; 2 bad usage, or trouble with a file%s.\n\nExample:\n  %s\n",
                  usage->statuses ? usage->statuses : "", usage->example);
}

static _Noreturn void answer(Command *command, const Usage *usage, int id)
{
    Output *output = command_open(command, "-", OUTPUT_REPORT);
    if (output && id == OPTION_HELP)
        write_help(&output->buffer, usage);
    else if (output)
        buffer_format(&output->buffer, "%s %s\n", command->name, MASM_VERSION);
    command_commit(command, &output, 1);
    command_stop(command);
}

// A name is near if it is spelled much the same, or is cut short.
static _Noreturn void refuse_unknown(const Arguments *arguments, const char *shown, const char *name)
{
    Suggestion suggestion = {.wanted = name};
    const char *longer = NULL;
    for (const Option *option = NULL; (option = next_option(arguments->usage, option));) {
        text_suggest(&suggestion, option->name);
        if (!longer && strlen(name) > 2 && strncmp(option->name, name, strlen(name)) == 0)
            longer = option->name;
        if (strlen(name) == 1 && text_upper((char)option->id) == text_upper(*name) && option->id < FIRST_LONG_OPTION)
            options_refuse(arguments->command, "unknown option %s; did you mean -%c?", shown, option->id);
    }
    if (longer || suggestion.best)
        options_refuse(arguments->command, "unknown option %s; did you mean --%s?", shown,
                       longer ? longer : suggestion.best);
    options_refuse(arguments->command, "unknown option %s", shown);
}

static const Option *find_long(const Usage *usage, const char *name)
{
    const Option *option = NULL;
    while ((option = next_option(usage, option)) && strcmp(option->name, name) != 0)
        continue;
    return option;
}

static void read_long(Arguments *arguments, const char *text)
{
    Pool *pool = &arguments->command->pool;
    const char *equals = strchr(text, '='), *shown = pool_text(pool, text, strcspn(text, "="));
    arguments->option = find_long(arguments->usage, shown + 2);
    if (!arguments->option)
        refuse_unknown(arguments, shown, shown + 2);
    if (equals && !arguments->option->argument)
        options_refuse(arguments->command, "%s takes no argument", shown);
    arguments->value = equals ? equals + 1 : NULL;
}

static void read_letter(Arguments *arguments)
{
    const char *const whole = arguments->command->arguments[-1], *const at = arguments->cluster++;
    const Option *option = NULL;
    while ((option = next_option(arguments->usage, option)) && (option->id != *at || *at <= ' '))
        continue;
    const char *name = pool_text(&arguments->command->pool, whole + 1, strcspn(whole + 1, "="));
    if (at == whole + 1 && find_long(arguments->usage, name))
        refuse_unknown(arguments, whole, name);
    const char *idle =
        !option && *at && arguments->usage->idle_letters ? strchr(arguments->usage->idle_letters, *at) : NULL;
    if (idle && (whole[1] != 'D' || strlen(whole) <= strlen("-DA"))) {
        arguments->idle = (Option){*idle, "", NULL, ""};
        option = &arguments->idle;
    }
    if (!option && whole[1] == 'D' && find_long(arguments->usage, "define"))
        options_refuse(arguments->command, "unknown option %s; to define a name, write -d%s", whole, whole + 2);
    if (!option && text_upper(*at) == *at && strlen(name) > 1 && (unsigned char)*at < 0x80)
        options_refuse(arguments->command, "unknown option -%c in %s", *at, whole);
    if (!option)
        refuse_unknown(arguments, whole, name);
    arguments->option = option;
    arguments->value = option->argument && *arguments->cluster ? arguments->cluster : NULL;
    if (arguments->value || !*arguments->cluster)
        arguments->cluster = NULL;
}

int options_next(Arguments *arguments)
{
    Command *command = arguments->command;
    if (!arguments->cluster && !arguments->has_only_files && *command->arguments &&
        strcmp(*command->arguments, "--") == 0) {
        arguments->has_only_files = true;
        command->arguments++;
    }
    const char *text = arguments->cluster ? NULL : *command->arguments;
    command->arguments += text != NULL;
    if (!arguments->cluster && (!text || arguments->has_only_files || text[0] != '-' || !text[1])) {
        arguments->option = NULL;
        arguments->value = text;
        return text ? OPTION_FILE : 0;
    }
    if (text && text[1] == '-') {
        read_long(arguments, text);
    } else {
        arguments->cluster = text ? text + 1 : arguments->cluster;
        read_letter(arguments);
    }
    const Option *option = arguments->option;
    if (option->argument && !arguments->value && *command->arguments)
        arguments->value = *command->arguments++;
    if (option->argument && (!arguments->value || !*arguments->value))
        options_refuse(command, "expected %s after %s", option->argument, text ? text : command->arguments[-1]);
    if (option->id == OPTION_HELP || option->id == OPTION_VERSION)
        answer(command, arguments->usage, option->id);
    return option->id;
}

uint64_t options_number(const Arguments *arguments, int base, uint64_t least, uint64_t most)
{
    char *end;
    errno = 0;
    const unsigned long long number = strtoull(arguments->value, &end, base);
    if (!text_is_digit(*arguments->value) || *end || errno || number < least || number > most)
        options_refuse(arguments->command, "expected a number from %llu to %llu after --%s, but found '%s'",
                       (unsigned long long)least, (unsigned long long)most, arguments->option->name, arguments->value);
    return number;
}

unsigned options_choice(const Arguments *arguments, const char *const *choices)
{
    Buffer list = {.pool = &arguments->command->pool};
    for (unsigned i = 0; choices[i]; i++) {
        if (text_compare_folded(arguments->value, choices[i]) == 0)
            return i;
        buffer_format(&list, "%s%s", i == 0 ? "" : choices[i + 1] ? ", " : " or ", choices[i]);
    }
    options_refuse(arguments->command, "expected %s after --%s, but found '%s'", buffer_string(&list),
                   arguments->option->name, arguments->value);
}
