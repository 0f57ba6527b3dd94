// Each folder of src includes only those above it, and the library neither prints nor exits.
#include "support/support.h"

// Folders of one row do not include each other.
static const struct {
    const char *folder;
    unsigned row;
} layers[] = {{"masm/", 0},
              {"base/", 1},
              {"host/", 2},
              {"syslib/", 3},
              {"number/", 4},
              {"source/", 5},
              {"object/", 6},
              {"unit/", 7},
              {"target/u1100/", 8},
              {"target/vax/", 8},
              {"target/s360/", 8},
              {"lang/masm/syntax/", 9},
              {"lang/masm/value/", 10},
              {"lang/masm/eval/", 11},
              {"lang/masm/job/", 12},
              {"lang/masm/report/", 13},
              {"lang/masm/words/", 14},
              {"lang/masm/symbols/", 15},
              {"lang/masm/run/", 16},
              {"lang/masm/directives/", 17},
              {"lang/masm/", 18},
              {"lang/macro32/", 18},
              {"lang/asmh/", 18},
              {"format/", 19},
              {"listing/", 20},
              {"link/", 21},
              {"sim/", 22},
              {"driver/", 23},
              {"api/", 24},
              {"cli/", 25}};

static bool is_in(const char *path, const char *folder)
{
    return strncmp(path, folder, strlen(folder)) == 0;
}

// Only the driver and those after it know a language, or the disk.
static bool may_know(const char *path, const char *included)
{
    if (is_in(path, "driver/") || is_in(path, "cli/"))
        return true;
    if (is_in(included, "lang/"))
        return is_in(path, "api/") || strncmp(path, included, strlen("lang/mas")) == 0;
    return !is_in(included, "host/") || is_in(path, "host/");
}

// Of a path under src, which may end in a quote.
static size_t layer_of(const char *path)
{
    for (size_t i = 0; i < COUNT_OF(layers); i++) {
        const size_t length = strlen(layers[i].folder);
        if (is_in(path, layers[i].folder) && path[length + strcspn(path + length, "/\"")] != '/')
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
            const size_t own = layer_of(path), other = layer_of(at);
            if ((own != other && layers[other].row >= layers[own].row) || !may_know(path, at))
                fail_msg("%s includes %.*s", path, (int)strcspn(at, "\""), at);
        }
    }
}

TEST(includes_point_upward)
{
    check_includes("src/*/*.[ch]");
    check_includes("src/*/*/*.[ch]");
    check_includes("src/*/*/*/*.[ch]");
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
