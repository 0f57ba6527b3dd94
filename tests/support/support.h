// What the tests share: assemblies in memory, and random numbers.
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include "driver/deck.h"
#include "lang/masm/run/engine.h"
#include "listing/listing.h"
#include "support/shell.h"

// memory.c

typedef struct {
    const char *name; // the first file is the source; those under lib/ are a library; one may be "corrections"
    Bytes contents;
} MemoryFile;

typedef struct {
    VECTOR(MemoryFile) files;
    Settings settings;
    ListingOptions listing;
} Trial;

typedef struct {
    Deck deck;
    const Unit *unit;
    Bytes element;
    Element read; // from those bytes
    const char *listing, *messages;
} Outcome;

void trial_add(Trial *trial, const char *name, Bytes contents);
Trial trial_of(const char *source);
Outcome *trial_run(const Trial *trial);
void outcome_free(Outcome *outcome);
// `count` copies of `middle`, between the other two.
const char *repeated(const char *before, const char *middle, size_t count, const char *after);
// The same numbers on every run.
uint64_t random_bits(unsigned count);
unsigned random_below(unsigned limit);

// cases.c

// Assembles a source and checks the expectations in its comments, which tests/README.md describes.
void case_check(const char *text);
// The same for main.mar or main.mlc.
void case_check_file(const char *name, const char *text);

// examples.c

// Checks the comments that say what a line gives. False if there are none.
bool example_check(const char *text);
// After the lines of `setting`, the two expressions are equal and of one type.
void example_check_value(const char *setting, const char *expression, const char *value);

#endif
