// What the commands that assemble share: their files, their options and their messages.
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "asm/job/assembly.h"
#include "cli/options.h"

// The disk, as an assembly reaches it.
Files sources_on_disk(Command *command);
// Each takes the argument of its option: -d, --dialect.
void sources_read_define(const Arguments *arguments, Settings *settings);
void sources_read_dialect(const Arguments *arguments, Settings *settings);
// The time now, or SOURCE_DATE_EPOCH; `*is_given` says which.
int64_t sources_time(Command *command, bool *is_given);
bool sources_want_colour(void);
// Writes the messages and the failure, if any, and sets the command's status by them.
void sources_report(Command *command, const Diagnostics *diagnostics, const char *failure);

#endif
