// Makes a program of the files that masm-run is given, in memory.
#ifndef CLI_LOADER_H
#define CLI_LOADER_H

#include "asm/deck.h"
#include "cli/libraries.h"

// An element that was assembled. Its messages are given only if the program takes it.
typedef struct {
    Module *module; // NULL if it is no relocatable element
    Bytes messages;
    bool has_errors;
} Candidate;

// What a deck's @XQT asks for.
typedef struct {
    bool is_found;
    uint32_t options;
    Strings data;       // its lines; NULL for an @EOF
    Strings statements; // the @ASG and @USE cards before it
} Execution;

// The caller sets those up to `link`, and of that the pool and the entry.
typedef struct {
    Command *command;
    Settings settings;
    Libraries libraries;
    Strings files;
    Link link;

    const Element *program;
    const char *name; // of the first file
    Execution execution;
    VECTOR(Candidate) candidates;
    bool has_element; // the one that the settings name
    Deck *deck;
    Assembly *assembly;
} Loader;

// False, after messages, if there is no program that can run.
bool loader_load(Loader *loader);

#endif
