// What the commands share: their messages, their outputs and their exit statuses.
#ifndef DRIVER_COMMAND_H
#define DRIVER_COMMAND_H

#include "driver/guard.h"
#include "driver/store.h"
#include "host/disk.h"
#include "host/output.h"
#include "source/diagnostics.h"

typedef enum { STATUS_CLEAN, STATUS_ERRORS, STATUS_TROUBLE, STATUS_FAULT } Status;

enum { MOST_OUTPUTS = 4 };

typedef struct Command {
    const char *name;
    char **arguments; // those not read yet, up to a NULL
    Pool pool;
    Disk disk;
    Store store;
    Output outputs[MOST_OUTPUTS]; // those that are open have a path
    VECTOR(Identity) reserved;    // the files that will be written later
    bool has_colour;              // in its messages
    bool has_lost_reader;         // of its messages
    Buffer messages;              // for standard error
    Status status;
} Command;

// Writes one line to standard error, after the command's name and `kind`.
void command_say(Command *command, const char *kind, const char *format, ...) PRINTF_LIKE(3, 4);
// The same for trouble with a file or the usage, which decides the exit status.
void command_fail(Command *command, const char *format, ...) PRINTF_LIKE(2, 3);
// The same for an error in what the command was given to work on.
void command_error(Command *command, const char *format, ...) PRINTF_LIKE(2, 3);
// Gives the messages and the failure, if any, and sets the status by them.
void command_report(Command *command, const Diagnostics *diagnostics, const char *failure);
_Noreturn void command_stop(Command *command);
// The contents of a file that the command cannot do without; empty, after command_fail, if it cannot be read.
bool command_read(Command *command, const char *path, Bytes *contents);
// NULL, after command_fail, if the file cannot be made, or the guard objects.
Output *command_open(Command *command, const char *path, OutputKind kind);
// False, after command_fail, if an open output is one of the inputs.
bool command_check_outputs(Command *command);
// False, after command_fail, if something could not be written to it.
bool command_check_written(Command *command, const Output *output);
// Gives the files their names: all of them, or none if one cannot be written. Entries may be NULL.
bool command_commit(Command *command, Output *const *outputs, size_t count);
void command_discard(Output *output);

#endif
