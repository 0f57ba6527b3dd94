// Makes a program of the files that masm-link or masm-run is given, in memory.
#ifndef DRIVER_LOADER_H
#define DRIVER_LOADER_H

#include "driver/execution.h"
#include "driver/libraries.h"

// An element that was assembled. Its messages are given only if the program takes it.
typedef struct {
    Module *module; // NULL if it is no relocatable element
    Bytes messages;
    bool has_errors;
    bool is_asked_for; // the user has named its source
} Candidate;

// The caller sets those up to `link`, and of that the pool and what options ask for.
typedef struct {
    Command *command;
    Settings settings;
    Strings libraries; // of -L
    Strings files;
    const char *directives; // the path of --directives; or NULL
    bool is_for_run;        // sources and an absolute element are welcome too
    Link link;

    const Element *program;
    const char *name; // of the first file
    Execution execution;
    Modules named;                     // in the order of the files
    VECTOR(const OpenArchive *) homes; // the program files that those have come from
    Keys assembled;                    // the paths of the sources in them that have been tried
    bool has_assembled_all;
    VECTOR(Candidate) candidates;
    bool has_element; // the one that the settings name
    Files access;
    Deck *deck;
} Loader;

// Reads the files, and links them unless they are one absolute element. False if that could not be tried.
bool loader_link(Loader *loader);
// Gives the messages of the assemblies and of the link, and sets the command's status by them.
void loader_report(Loader *loader);
// Both of those, for a run. False, after messages, if there is no program that can run.
bool loader_load(Loader *loader);

#endif
