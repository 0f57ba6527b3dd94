// Runs every case in tests/cases.
#include "support/support.h"

#define CARD "@CASE "

static void run_case(void **state)
{
    const MemoryFile *file = *state;
    case_check_file(file->name, file->contents.data);
}

int main(void)
{
    VECTOR(struct CMUnitTest) tests = {0};
    const Strings paths = file_list("tests/cases/*");
    for (size_t i = 0; i < paths.count; i++) {
        for (const char *card = strstr(file_read(paths.items[i], NULL), CARD); card;) {
            const char *body = strchr(card, '\n') + 1, *next = strstr(body, CARD);
            const char *name = text_format(&scratch, "%s:%.*s", path_stem(&scratch, paths.items[i]),
                                           (int)strcspn(card + 5, "\n"), card + 5);
            char *text = pool_text(&scratch, body, next ? (size_t)(next - body) : strlen(body));
            MemoryFile *file = pool_alloc(&scratch, sizeof *file);
            *file = (MemoryFile){text_format(&scratch, "main%s", strrchr(paths.items[i], '.')), bytes_of(text)};
            VECTOR_PUSH(&scratch, tests,
                        (struct CMUnitTest){.name = name, .test_func = run_case, .initial_state = file});
            card = next;
        }
    }
    return _cmocka_run_group_tests("cases", tests.items, tests.count, NULL, NULL) != 0;
}
