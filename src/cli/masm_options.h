// The command line of masm.
#ifndef CLI_MASM_OPTIONS_H
#define CLI_MASM_OPTIONS_H

#include "driver/batch.h"
#include "driver/command.h"
#include "listing/listing.h"

// Stops the command at a mistake.
void masm_read_options(Command *command, Request *request);

#endif
