// What the commands that assemble share: their options.
#ifndef CLI_SOURCES_H
#define CLI_SOURCES_H

#include "cli/options.h"
#include "driver/deck.h"
#include "driver/libraries.h"
#include "lang/masm/job/assembly.h"

// Each takes the argument of its option: -d, --dialect, --language.
void sources_read_define(const Arguments *arguments, Settings *settings);
void sources_read_dialect(const Arguments *arguments, Settings *settings);
void sources_read_language(const Arguments *arguments, Settings *settings);
// The time now, or SOURCE_DATE_EPOCH; `*is_given` says which.
int64_t sources_time(Command *command, bool *is_given);
// The date that an element of a program file gets: SOURCE_DATE_EPOCH, or none.
uint64_t sources_stamp(Command *command);

#endif
