// The frame that each command runs in.
#ifndef CLI_FRAME_H
#define CLI_FRAME_H

#include "driver/command.h"

// Runs `work`, and then removes the outputs that it has not committed. Returns the exit status.
int command_main(const char *name, char **argv, void (*work)(Command *command));

#endif
