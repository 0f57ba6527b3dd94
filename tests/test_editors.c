// The editors' lists of words are the assembler's own. tests/editors tries the files in the editors.
#include "support/support.h"

#include "masm/masm.h"

// The names of that kind after AXR$, one to a line. Those that start with a $ are a list of their own.
static const char *names_of(Space space, ValueKind kind, bool has_dollar)
{
    const Trial trial = trial_of(" AXR$\n END\n");
    Outcome *outcome = trial_run(&trial);
    const Names *names = &outcome->deck.current->engine->ev.names;
    Buffer list = {.pool = &scratch};
    for (size_t i = 0; i < names->all.count; i++) {
        const Binding *binding = names->all.items[i]->bindings[space];
        const char *text = name_text(names->all.items[i]);
        if (binding && binding->value.kind == kind && (*text == '$') == has_dollar && strcmp(text, "$") != 0)
            buffer_format(&list, "%s\n", text);
    }
    outcome_free(outcome);
    assert_true(list.length > 0);
    return buffer_string(&list);
}

static void check_list(const char *name, const char *wanted)
{
    shell_write("wanted", wanted);
    expect_exactly(
        0,
        text_format(
            &scratch,
            "sort -o wanted wanted; grep -i '^syntax keyword masm1100%s ' \"$TOP\"/src/editors/vim/syntax/masm1100* "
            "| tr ' ' '\\n' | grep '^[$A-Z]' | sort | diff wanted -",
            name),
        "");
    expect_exactly(0,
                   text_format(&scratch,
                               "grep -A 2 '\"%s\": {' \"$TOP\"/src/editors/vscode/syntaxes/masm1100* | sed -n "
                               "'s/.*(?:\\([^)]*\\)).*/\\1/p' "
                               "| tr -d '\\\\' | tr '|' '\\n' | sort | diff wanted -",
                               name),
                   "");
}

TEST(the_lists_of_words_are_whole)
{
    check_list("directive", names_of(SPACE_CONTROL, VALUE_DIRECTIVE, true));
    check_list("bare", names_of(SPACE_CONTROL, VALUE_DIRECTIVE, false));
    check_list("function", names_of(SPACE_CONTROL, VALUE_BUILTIN, true));
    check_list("instruction", names_of(SPACE_CONTROL, VALUE_INSTRUCTION, false));
    check_list("register", names_of(SPACE_DATA, VALUE_INTEGER, false));
}

TEST(the_extension_has_our_version)
{
    assert_contains(file_read("src/editors/vscode/package.json", NULL), "\"version\": \"" MASM_VERSION "\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_lists_of_words_are_whole),
        cmocka_unit_test(the_extension_has_our_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
