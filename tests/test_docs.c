// The docs' examples give what they show, and the docs name everything that is built in.
#include "support/support.h"

#include "lang/masm/directives/directives.h"
#include "lang/masm/eval/builtins.h"
#include "target/u1100/instructions.h"

#define FENCE "```"
#define TITLE " title=\""

// Commands, each followed by its output.
static void check_transcript(const char *text)
{
    while (*text) {
        const char *output = strchr(text, '\n') + 1, *end = output;
        while (*end && strncmp(end, "$ ", 2) != 0)
            end = strchr(end, '\n') + 1;
        char *wanted = pool_text(&scratch, output, (size_t)(end - output));
        const char *found = shell_run(-1, pool_text(&scratch, text + 2, (size_t)(output - text - 2)));
        if (text_ends_folded(wanted, "\n...\n")) {
            wanted[strlen(wanted) - 4] = '\0';
            found = pool_text(&scratch, found, strnlen(found, strlen(wanted)));
        }
        assert_string_equal(found, wanted);
        text = end;
    }
}

// A row's last cell may say "`expression` is `value`", once or more.
static void check_row(const char *row, const char *setting)
{
    static const char is[] = "` is `";
    const char *cell = row + strlen(row) - 1;
    while (cell > row && *--cell != '|')
        continue;
    for (const char *middle; (middle = strstr(cell, is)); cell = strchr(middle + strlen(is), '`') + 1) {
        const char *const expression = strchr(cell, '`') + 1, *const value = middle + strlen(is);
        print_message("%s\n", row);
        example_check_value(setting, pool_text(&scratch, expression, (size_t)(middle - expression)),
                            pool_text(&scratch, value, strcspn(value, "`")));
    }
}

// A block that says of no line what it gives is the setting of the tables in its section.
static void check_page(void **state)
{
    const char *setting = "";
    for (const char *at = *state; *at; at = strchr(at, '\n') + 1) {
        const char *const line = pool_text(&scratch, at, strcspn(at, "\n"));
        setting = *line == '#' ? "" : setting;
        if (*line == '|')
            check_row(line, setting);
        if (strncmp(line, FENCE, strlen(FENCE)) != 0)
            continue;
        const char *const info = line + strlen(FENCE), *const start = at + strlen(line) + 1;
        at = strstr(start, FENCE "\n");
        const char *const body = pool_text(&scratch, start, (size_t)(at - start));
        const char *const title = strstr(info, TITLE);
        if (title)
            shell_write(pool_text(&scratch, title + strlen(TITLE), strcspn(title + strlen(TITLE), "\"")), body);
        else if (strcmp(info, "masm") == 0 && !example_check(body))
            setting = body;
        else if (strcmp(info, "console") == 0)
            check_transcript(body);
    }
}

static void assert_named(const char *page, const char *before, const char *name)
{
    const char *wanted = text_format(&scratch, "%s%s", before, name);
    for (const char *at = page; (at = strstr(at, wanted)); at++)
        if (strchr("`(, \n", at[strlen(wanted)]))
            return;
    fail_msg("the docs lack %s", name);
}

TEST(everything_built_in_is_described)
{
    const char *directives = file_read("docs/directives.md", NULL), *functions = file_read("docs/functions.md", NULL),
               *instructions = file_read("docs/instructions.md", NULL);
    const Trial trial = trial_of(" END\n");
    Outcome *outcome = trial_run(&trial);
    const Names *names = &outcome->deck.current->engine->ev.names;
    for (size_t i = 0; i < names->all.count; i++) {
        const Value value = names->all.items[i]->bindings[SPACE_CONTROL]->value;
        if (value.kind == VALUE_DIRECTIVE)
            assert_named(directives, "", value.directive->name);
        else if (value.kind == VALUE_BUILTIN)
            assert_named(functions, "`", value.builtin->name);
        else if (value.kind == VALUE_INSTRUCTION)
            assert_named(instructions, "`", value.instruction->mnemonic);
    }
    outcome_free(outcome);
}

TEST(the_man_pages_have_every_option)
{
    expect_exactly(
        0,
        "for name in masm masm-link masm-dump masm-file masm-run; do for option in $($name --help | grep -o '^  .... "
        "*--[a-z-]*' "
        "| "
        "sed 's/.*--//'); do "
        "grep -qE \"Fl -$option( |$)\" docs/man/$name.1 || echo $name lacks $option; done; echo $option; done",
        "version\nversion\nversion\nversion\nversion\n");
}

int main(void)
{
    VECTOR(struct CMUnitTest) tests = {0};
    Strings pages = file_list("docs/*.md");
    VECTOR_PUSH(&scratch, pages, "README.md");
    VECTOR_PUSH(&scratch, tests, (struct CMUnitTest)cmocka_unit_test(everything_built_in_is_described));
    VECTOR_PUSH(&scratch, tests, (struct CMUnitTest)cmocka_unit_test(the_man_pages_have_every_option));
    for (size_t i = 0; i < pages.count; i++) {
        char *text = file_read(pages.items[i], NULL);
        if (strstr(text, FENCE "masm"))
            VECTOR_PUSH(&scratch, tests,
                        (struct CMUnitTest){pages.items[i], check_page, shell_enter, shell_leave, text});
    }
    return _cmocka_run_group_tests("docs", tests.items, tests.count, NULL, NULL) != 0;
}
