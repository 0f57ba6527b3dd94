// What the commands that link share: elements on the disk, the folders of -L, and the linker's messages.
#ifndef CLI_LIBRARIES_H
#define CLI_LIBRARIES_H

#include "cli/command.h"
#include "link/link.h"

typedef struct {
    Command *command;
    Strings folders;
} Libraries;

// Has the link search the folders, if it needs to. command_fail tells of one that cannot be read.
void libraries_attach(Libraries *libraries, Link *link);
// NULL, after command_fail, if the file is no relocatable element.
Module *libraries_read_module(Command *command, const char *path);
// Writes the link's messages, and sets the command's status by them.
void libraries_report(Command *command, const Link *link);

#endif
