// masm --tags.
#ifndef CLI_MASM_TAGS_H
#define CLI_MASM_TAGS_H

#include "cli/masm_options.h"

// Errors in the sources are no concern here.
void masm_write_tags(Command *command, const Request *request);

#endif
