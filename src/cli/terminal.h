// A running program's console: standard input and output, or a deck's data, and the clock.
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include "cli/command.h"
#include "sim/machine.h"

typedef struct {
    Command *command;
    Output printer;
    Buffer line;  // the latest that was read
    Strings data; // if there are any, the program reads these; NULL is the end of a file
    size_t data_read;
    bool has_fixed_clock;
    int64_t seconds; // of that clock
    bool is_interrupted;
    int read_error; // as errno
} Terminal;

// The Terminal may not move.
Console terminal_open(Terminal *terminal, Command *command, Strings data);
// From standard input.
InputStatus terminal_read(Terminal *terminal, Bytes *line);

#endif
