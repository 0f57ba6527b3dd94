// The console of masm-run.
#include "cli/terminal.h"

#include <errno.h>
#include <time.h>

#include "cli/sources.h"

static bool print(void *context, const char *line, size_t length)
{
    Terminal *terminal = context;
    buffer_flush(&terminal->command->messages); // a trace keeps its place among the lines
    buffer_bytes(&terminal->printer.buffer, line, length);
    buffer_char(&terminal->printer.buffer, '\n');
    return output_flush(&terminal->printer);
}

InputStatus terminal_read(Terminal *terminal, Bytes *line)
{
    enum { LONGEST_LINE = 4096 }; // far more than a program reads of one
    Buffer *text = &terminal->line;
    int c;
    text->length = 0;
    buffer_flush(&terminal->command->messages);
    while ((c = getchar()) != EOF && c != '\n') {
        if (text->length < LONGEST_LINE)
            buffer_char(text, (char)c);
        else if ((terminal->is_interrupted = system_take_interrupt()))
            return INPUT_INTERRUPTED;
    }
    if (c == EOF && ferror(stdin)) {
        terminal->is_interrupted = system_take_interrupt();
        terminal->read_error = terminal->is_interrupted ? terminal->read_error : errno;
        clearerr(stdin);
        return terminal->is_interrupted ? INPUT_INTERRUPTED : INPUT_END;
    }
    if (c == EOF && system_is_terminal(stdin))
        clearerr(stdin);
    if (c == EOF && !text->length)
        return INPUT_END;
    text->length -= text->length && text->data[text->length - 1] == '\r';
    *line = (Bytes){buffer_string(text), text->length};
    return INPUT_LINE;
}

static InputStatus read_input(void *context, Bytes *line)
{
    Terminal *terminal = context;
    if (!terminal->data.count)
        return terminal_read(terminal, line);
    const char *text = terminal->data_read < terminal->data.count ? terminal->data.items[terminal->data_read++] : NULL;
    if (text)
        *line = (Bytes){text, strlen(text)};
    return text ? INPUT_LINE : INPUT_END;
}

static int64_t now(void *context)
{
    const Terminal *terminal = context;
    struct timespec moment = {0};
    if (terminal->has_fixed_clock || !timespec_get(&moment, TIME_UTC))
        return terminal->seconds * 1000;
    // Read as local time, the universal time is wrong by just the zone's offset.
    const int is_summer = localtime(&moment.tv_sec)->tm_isdst;
    struct tm universal = *gmtime(&moment.tv_sec);
    universal.tm_isdst = is_summer;
    return (2 * (int64_t)moment.tv_sec - (int64_t)mktime(&universal)) * 1000 + moment.tv_nsec / 1000000;
}

Console terminal_open(Terminal *terminal, Command *command, Strings data)
{
    *terminal = (Terminal){.command = command, .line.pool = &command->pool, .data = data};
    terminal->seconds = sources_time(command, &terminal->has_fixed_clock);
    output_open(&terminal->printer, &command->pool, "-");
    return (Console){terminal, print, read_input, now};
}
