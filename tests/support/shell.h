// What every test has: cmocka, files and the shell. It brings in no language.
#ifndef TESTS_SHELL_H
#define TESTS_SHELL_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/buffer.h"
#include "base/vector.h"

// For a test's own needs. It lasts until the program ends.
extern Pool scratch;

Bytes bytes_of(const char *text);
void assert_contains(const char *text, const char *part);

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
