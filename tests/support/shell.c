// Runs the programs as a user would.
#include "support/support.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

static char top[4096], folder[64];

static char *read_stream(FILE *stream, size_t *size)
{
    Buffer text = {.pool = &scratch};
    assert_non_null(stream);
    for (int c; (c = getc(stream)) != EOF;)
        buffer_char(&text, (char)c);
    if (size)
        *size = text.length;
    return (char *)buffer_string(&text);
}

char *file_read(const char *path, size_t *size)
{
    FILE *stream = fopen(path, "rb");
    char *text = read_stream(stream, size);
    assert_int_equal(fclose(stream), 0);
    return text;
}

Strings file_list(const char *pattern)
{
    Strings paths = {0};
    glob_t found;
    assert_int_equal(glob(pattern, 0, NULL, &found), 0);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        const char *path = pool_string(&scratch, found.gl_pathv[i]);
        VECTOR_PUSH(&scratch, paths, path);
    }
    globfree(&found);
    return paths;
}

int shell_enter(void **state)
{
    (void)state;
    (void)snprintf(folder, sizeof folder, "/tmp/masm-test-XXXXXX");
    return !getcwd(top, sizeof top) || !mkdtemp(folder) || setenv("TOP", top, 1) ||
           setenv("SOURCE_DATE_EPOCH", "0", 1) || setenv("LC_ALL", "C", 1) || unsetenv("MAKEFLAGS") ||
           unsetenv("MAKELEVEL") || chdir(folder);
}

int shell_leave(void **state)
{
    (void)state;
    const int status = chdir(top);
    shell_run(0, text_format(&scratch, "rm -rf %s", folder));
    return status;
}

void shell_write(const char *name, const char *contents)
{
    FILE *stream = fopen(name, "wb");
    assert_non_null(stream);
    assert_true(fputs(contents, stream) >= 0);
    assert_int_equal(fclose(stream), 0);
}

const char *shell_run(int status, const char *command)
{
    // A background job, nohup or a CI runner may leave these ignored, and the programs keep an ignored signal so.
    static const int signals[] = {SIGINT, SIGHUP, SIGTERM, SIGPIPE};
    for (size_t i = 0; i < COUNT_OF(signals); i++)
        assert_true(signal(signals[i], SIG_DFL) != SIG_ERR);
    FILE *stream = popen(text_format(&scratch, "exec 2>&1 </dev/null; %s", command), "r"); // NOLINT(cert-env33-c)
    const char *output = read_stream(stream, NULL);
    const int result = pclose(stream);
    if (status >= 0 && (!WIFEXITED(result) || WEXITSTATUS(result) != status))
        fail_msg("expected status %d, not %d, from: %s\n%.3000s", status, WEXITSTATUS(result), command, output);
    return output;
}

void expect(int status, const char *command, const char *wanted)
{
    assert_contains(shell_run(status, command), wanted);
}

void expect_exactly(int status, const char *command, const char *wanted)
{
    assert_string_equal(shell_run(status, command), wanted);
}

void shell_program(const char *code, const char *data)
{
    shell_write("p.asm", text_format(&scratch, " AXR$\n$(1),GO*\n%s ER EXIT$\n$(0)\n%s END GO\n", code, data));
}
