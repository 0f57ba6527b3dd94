// What the commands that assemble share: their files, their options and their messages.
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "asm/job/assembly.h"
#include "cli/options.h"

// command_fail tells of each that is a file, but no program file.
void sources_check_libraries(Command *command, Strings folders);
// Each takes the argument of its option: -d, --dialect.
void sources_read_define(const Arguments *arguments, Settings *settings);
void sources_read_dialect(const Arguments *arguments, Settings *settings);
// The time now, or SOURCE_DATE_EPOCH; `*is_given` says which.
int64_t sources_time(Command *command, bool *is_given);
// The date that an element of a program file gets: SOURCE_DATE_EPOCH, or none.
uint64_t sources_stamp(Command *command);
bool sources_want_colour(void);
// Writes the messages and the failure, if any, and sets the command's status by them.
void sources_report(Command *command, const Diagnostics *diagnostics, const char *failure);

#endif
