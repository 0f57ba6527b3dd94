// A running program's console: its cards, from a deck's data, a file or standard input; standard output; the clock.
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "driver/command.h"
#include "sim/machine.h"

typedef enum { CARDS_UNSEEN, CARDS_BYTES, CARDS_LOW_FIRST, CARDS_HIGH_FIRST } CardCoding;

// Lines as they come, in any encoding and with any line ends that a source may have.
typedef struct {
    FILE *stream;
    const char *name;
    CardCoding coding;
    bool follows_return; // so a line feed belongs to the last line
    Buffer line;         // the latest that was read, or the part of the next that has come
    bool is_whole;
    int error; // as errno
} CardReader;

typedef struct {
    Command *command;
    Output printer;
    CardReader keyboard, file; // the latter has no stream without --input
    Strings data;              // if there are any, the program reads these; NULL is the end of a file
    size_t data_read;
    bool is_prompt; // each line is written at once, to keep its place among a trace's or the debugger's
    bool has_fixed_clock;
    int64_t seconds;                    // of that clock
    int64_t zone_offset, zone_found_at; // in seconds
    bool is_interrupted;
} Terminal;

// The Terminal may not move. `input` is the path of the program's cards, or NULL.
Console terminal_open(Terminal *terminal, Command *command, Strings data, const char *input);
// From standard input.
InputStatus terminal_read(Terminal *terminal, Bytes *line);
// Starts the program's cards again, unless they are standard input.
void terminal_rewind(Terminal *terminal);
// command_fail tells of what could not be read or written.
void terminal_close(Terminal *terminal);

#endif
