// What the tests share: cmocka, assemblies in memory, random numbers and the shell.
#ifndef TESTS_SUPPORT_H
#define TESTS_SUPPORT_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "driver/deck.h"
#include "lang/masm/run/engine.h"
#include "listing/listing.h"

// For a test's own needs. It lasts until the program ends.
extern Pool scratch;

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
Bytes bytes_of(const char *text);
void assert_contains(const char *text, const char *part);
// `count` copies of `middle`, between the other two.
const char *repeated(const char *before, const char *middle, size_t count, const char *after);
// The same numbers on every run.
uint64_t random_bits(unsigned count);
unsigned random_below(unsigned limit);

// cases.c

// Assembles a source and checks the expectations in its comments, which tests/README.md describes.
void case_check(const char *text);

// examples.c

// Checks the comments that say what a line gives. False if there are none.
bool example_check(const char *text);
// After the lines of `setting`, the two expressions are equal and of one type.
void example_check_value(const char *setting, const char *expression, const char *value);

// shell.c

char *file_read(const char *path, size_t *size);
// The paths that match a pattern of the shell.
Strings file_list(const char *pattern);
// A cmocka setup and teardown: the test runs in an empty folder, and $TOP is the top of the tree.
int shell_enter(void **state);
int shell_leave(void **state);
void shell_write(const char *name, const char *contents);
// Writes p.asm, whose first instruction is on line 3.
void shell_program(const char *code, const char *data);
// Returns standard output and standard error together. Fails unless the exit status is `status`, or that is negative.
const char *shell_run(int status, const char *command);
// The output holds `wanted`; or is just that.
void expect(int status, const char *command, const char *wanted);
void expect_exactly(int status, const char *command, const char *wanted);

#define SHELL_TEST(test) cmocka_unit_test_setup_teardown(test, shell_enter, shell_leave)
#define TEST(name) static void name(void **state __attribute__((unused)))

#endif
