// The option parser. Options and files come in any order; letters may be clustered; `--` ends the options.
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/frame.h"

// An option's id is its letter, or a number from here on if it has none.
enum { OPTION_FILE = 1, FIRST_LONG_OPTION = 128 };

typedef struct {
    int id;
    const char *name;
    const char *argument; // what --help calls it; NULL if there is none
    const char *help;
} Option;

typedef struct {
    const char *synopsis, *purpose, *example;
    const Option *options;    // up to one with no name
    const char *statuses;     // those beyond 2, for the help; may be NULL
    const char *idle_letters; // options that are taken, and that the help does not list; may be NULL
} Usage;

// Start with {command, usage}.
typedef struct {
    Command *command;
    const Usage *usage;
    const char *cluster; // the letters still to be read
    bool has_only_files;
    const Option *option; // the current one; NULL for a file
    const char *value;    // its argument, or the file
    Option idle;
} Arguments;

// The next id, or 0 at the end. It answers --help and --version, and stops the command at those and at a mistake.
int options_next(Arguments *arguments);
_Noreturn void options_refuse(Command *command, const char *format, ...) PRINTF_LIKE(2, 3);
// The argument as a number in C's notation, or in decimal only.
uint64_t options_number(const Arguments *arguments, int base, uint64_t least, uint64_t most);
// The argument's position among the choices, which a NULL ends.
unsigned options_choice(const Arguments *arguments, const char *const *choices);

#endif
