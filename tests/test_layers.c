// Each folder of src includes only those above it, and the library neither prints nor exits.
#include "support/support.h"

static const char *const layers[] = {
    "masm/",    "base/",           "syslib/", "host/",   "machine/", "source/",     "syntax/",    "value/",
    "object/",  "format/",         "sim/",    "eval/",   "asm/job/", "asm/report/", "asm/words/", "asm/symbols/",
    "asm/run/", "asm/directives/", "asm/",    "output/", "link/",    "driver/",     "api/",       "cli/"};

// Of a path under src, which may end in a quote.
static size_t layer_of(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        const size_t length = strlen(layers[i]);
        if (strncmp(path, layers[i], length) == 0 && path[length + strcspn(path + length, "/\"")] != '/')
            return i;
    }
    fail_msg("%.40s is in no known folder", path);
    return 0;
}

static void check_includes(const char *pattern)
{
    const Strings paths = file_list(pattern);
    for (size_t i = 0; i < paths.count; i++) {
        const char *path = paths.items[i] + strlen("src/");
        for (const char *at = file_read(paths.items[i], NULL); (at = strstr(at, "#include \""));) {
            at += strlen("#include \"");
            const bool reaches_host = layer_of(at) == layer_of("host/") && layer_of(path) != layer_of("host/") &&
                                      layer_of(path) != layer_of("driver/") && layer_of(path) != layer_of("cli/");
            const bool knows_assembler = layer_of(path) == layer_of("sim/") && layer_of(at) >= layer_of("source/") &&
                                         layer_of(at) <= layer_of("value/");
            if (layer_of(at) > layer_of(path) || reaches_host || knows_assembler)
                fail_msg("%s includes %.*s", path, (int)strcspn(at, "\""), at);
        }
    }
}

TEST(includes_point_upward)
{
    check_includes("src/*/*.[ch]");
    check_includes("src/*/*/*.[ch]");
}

TEST(only_the_commands_reach_the_system)
{
    assert_string_equal(shell_run(0, "grep -rlE '<(unistd|dirent|sys/.*)\\.h>' src"), "src/host/system.c\n");
    shell_run(1, "grep -rE --include='*.[ch]' '\\b(exit|abort|f?printf|f?puts|fopen|fwrite|getenv)\\(' src | grep -vE "
                 "'^src/(cli|host|syslib)/|format\\(printf'");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(includes_point_upward),
                                       cmocka_unit_test(only_the_commands_reach_the_system)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
