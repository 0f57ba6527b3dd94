// Elements for a link, from the disk: those that are named, and the libraries of -L.
#ifndef DRIVER_LIBRARIES_H
#define DRIVER_LIBRARIES_H

#include "driver/command.h"
#include "link/link.h"

// NULL, after command_fail, if the file is no relocatable element.
Module *libraries_read_module(Command *command, const char *path);
// Gives a module the name that directives know it by.
void libraries_name_module(Command *command, Module *module);
// command_fail tells of each that cannot be read.
void libraries_check(Command *command, Strings folders);
// The same for the libraries of -I that are files, but no program files.
void libraries_check_procs(Command *command, Strings folders);
void libraries_offer(Command *command, Link *link, Strings folders);
// `file` is as a Module has it.
void libraries_offer_program_file(Command *command, Link *link, const OpenArchive *open, const char *file);
// Writes the link's messages, and sets the command's status by them.
void libraries_report(Command *command, const Link *link);

#endif
