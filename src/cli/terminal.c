// The console of masm-run.
#include "cli/terminal.h"

#include <errno.h>
#include <time.h>

#include "cli/sources.h"

static bool print(void *context, const char *line, size_t length)
{
    Terminal *terminal = context;
    buffer_flush(&terminal->command->messages);
    buffer_bytes(&terminal->printer.buffer, line, length);
    buffer_char(&terminal->printer.buffer, '\n');
    return terminal->is_prompt ? output_flush(&terminal->printer) : !terminal->printer.error;
}

static void remark(void *context, const char *text)
{
    Terminal *terminal = context;
    output_flush(&terminal->printer);
    command_say(terminal->command, "warning: ", "%s", text);
}

static int take_byte(CardReader *reader)
{
    int c;
    while ((c = getc(reader->stream)) == EOF && ferror(reader->stream) && system_await_input(reader->stream))
        continue;
    return c;
}

// A byte; or a unit of UTF-16, which is "?" beyond ASCII. A byte order mark is dropped.
static int take_unit(CardReader *reader)
{
    const int first = take_byte(reader);
    if (first == EOF || reader->coding == CARDS_BYTES)
        return first;
    const bool is_first = reader->coding == CARDS_UNSEEN;
    if (is_first)
        reader->coding = CARDS_BYTES;
    if (is_first && first != 0xEF && first < 0xFE)
        return first;
    const int second = take_byte(reader);
    if (!is_first) {
        const int unit = reader->coding == CARDS_LOW_FIRST ? second * 256 + first : first * 256 + second;
        return second == EOF ? EOF : unit < 0x80 ? unit : '?';
    }
    if (first != 0xEF && first + second == 0xFE + 0xFF) {
        reader->coding = first == 0xFF ? CARDS_LOW_FIRST : CARDS_HIGH_FIRST;
        return take_unit(reader);
    }
    const int third = first == 0xEF && second == 0xBB ? take_byte(reader) : second;
    if (third == 0xBF && second == 0xBB)
        return take_unit(reader);
    (void)ungetc(third, reader->stream);
    return first;
}

static InputStatus end_of_cards(Terminal *terminal, CardReader *reader)
{
    const bool has_failed = ferror(reader->stream) || errno == EINTR;
    terminal->is_interrupted = has_failed && system_take_interrupt();
    if (ferror(reader->stream) && !terminal->is_interrupted)
        reader->error = errno;
    if (has_failed || system_is_terminal(reader->stream))
        clearerr(reader->stream);
    return terminal->is_interrupted ? INPUT_INTERRUPTED : reader->line.length && !has_failed ? INPUT_LINE : INPUT_END;
}

static InputStatus read_card(Terminal *terminal, CardReader *reader, Bytes *line)
{
    enum { LONGEST_LINE = 4096 }; // far more than a program reads of one
    Buffer *text = &reader->line;
    int c;
    text->length = reader->is_whole ? 0 : text->length;
    reader->is_whole = false;
    output_flush(&terminal->printer);
    buffer_flush(&terminal->command->messages);
    errno = 0;
    while ((c = take_unit(reader)) != EOF) {
        const bool is_second_half = c == '\n' && reader->follows_return;
        reader->follows_return = c == '\r';
        if (is_second_half)
            continue;
        if (c == '\n' || c == '\r')
            break;
        if (text->length < LONGEST_LINE)
            buffer_char(text, (char)c);
        else if ((terminal->is_interrupted = system_take_interrupt()))
            return INPUT_INTERRUPTED;
    }
    const InputStatus status = c == EOF ? end_of_cards(terminal, reader) : INPUT_LINE;
    reader->is_whole = status != INPUT_INTERRUPTED;
    *line = (Bytes){buffer_string(text), text->length};
    return status;
}

InputStatus terminal_read(Terminal *terminal, Bytes *line)
{
    return read_card(terminal, &terminal->keyboard, line);
}

static InputStatus read_input(void *context, Bytes *line)
{
    Terminal *terminal = context;
    if (terminal->file.stream || !terminal->data.count)
        return read_card(terminal, terminal->file.stream ? &terminal->file : &terminal->keyboard, line);
    const char *text = terminal->data_read < terminal->data.count ? terminal->data.items[terminal->data_read++] : NULL;
    if (text)
        *line = (Bytes){text, strlen(text)};
    return text ? INPUT_LINE : INPUT_END;
}

// Read as local time, the universal time is wrong by just the zone's offset.
static int64_t zone_offset(time_t moment)
{
    const int is_summer = localtime(&moment)->tm_isdst;
    struct tm universal = *gmtime(&moment);
    universal.tm_isdst = is_summer;
    return (int64_t)moment - (int64_t)mktime(&universal);
}

// The offset is slow to find, and a program may ask for the time without end.
static int64_t now(void *context)
{
    Terminal *terminal = context;
    struct timespec moment = {0};
    if (terminal->has_fixed_clock || !timespec_get(&moment, TIME_UTC))
        return terminal->seconds * 1000;
    if (terminal->zone_found_at != (int64_t)moment.tv_sec)
        terminal->zone_offset = zone_offset(moment.tv_sec);
    terminal->zone_found_at = (int64_t)moment.tv_sec;
    return (terminal->zone_found_at + terminal->zone_offset) * 1000 + moment.tv_nsec / 1000000;
}

Console terminal_open(Terminal *terminal, Command *command, Strings data, const char *input)
{
    const bool is_standard = input && strcmp(input, "-") == 0;
    *terminal =
        (Terminal){.command = command,
                   .keyboard = {stdin, "standard input", .line.pool = &command->pool},
                   .file = {input && !is_standard ? fopen(input, "rb") : NULL, input, .line.pool = &command->pool},
                   .data = is_standard ? (Strings){0} : data};
    const FileFacts facts = terminal->file.stream ? system_stream_facts(terminal->file.stream) : (FileFacts){0};
    if (input && !is_standard && (!terminal->file.stream || facts.kind == FILE_FOLDER))
        command_fail(command, "cannot read %s: %s", input, strerror(terminal->file.stream ? EISDIR : errno));
    else if (terminal->file.stream)
        disk_note_input(&command->disk, input, facts);
    terminal->seconds = sources_time(command, &terminal->has_fixed_clock);
    output_open(&terminal->printer, &command->pool, "-");
    return (Console){terminal, print, read_input, now, remark};
}

void terminal_rewind(Terminal *terminal)
{
    terminal->data_read = 0;
    if (terminal->file.stream && fseek(terminal->file.stream, 0, SEEK_SET) == 0)
        terminal->file =
            (CardReader){terminal->file.stream, terminal->file.name, .line = terminal->file.line, .is_whole = true};
}

void terminal_close(Terminal *terminal)
{
    const CardReader *const readers[] = {&terminal->keyboard, &terminal->file};
    if (!terminal->command)
        return;
    output_flush(&terminal->printer);
    command_check_written(terminal->command, &terminal->printer);
    for (size_t i = 0; i < COUNT_OF(readers); i++)
        if (readers[i]->error)
            command_fail(terminal->command, "cannot read %s: %s", readers[i]->name, strerror(readers[i]->error));
    if (terminal->file.stream)
        (void)fclose(terminal->file.stream);
    terminal->command = NULL;
}
