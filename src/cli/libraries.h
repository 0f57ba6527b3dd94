// Elements for a link, from the disk: those that are named, and the libraries of -L.
#ifndef CLI_LIBRARIES_H
#define CLI_LIBRARIES_H

#include "cli/command.h"
#include "link/link.h"

// NULL, after command_fail, if the file is no relocatable element.
Module *libraries_read_module(Command *command, const char *path);
// Gives a module the name that directives know it by.
void libraries_name_module(Command *command, Module *module);
// command_fail tells of each that cannot be read.
void libraries_check(Command *command, Strings folders);
void libraries_offer(Command *command, Link *link, Strings folders);
// `file` is as a Module has it.
void libraries_offer_program_file(Command *command, Link *link, const OpenArchive *open, const char *file);
// Writes the link's messages, and sets the command's status by them.
void libraries_report(Command *command, const Link *link);

#endif
