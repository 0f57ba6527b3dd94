// Source in the forms that tapes, decks, web pages and editors give it, and the messages for what is no source.
#include "support/support.h"

static const char *const lines[] = {
    ". A sample", "$(1),TOP* LA 12,('AB') . caf?", "", " + TOP,;", "   2", "P* PROC", " 'TEXT'", " END", " P"};

typedef struct {
    const char *start, *line_end, *end;
    const char *blank, *accent; // stand for a blank and for the question mark
    bool is_deck;
    char utf16; // 'L' or 'B', for the byte order
} Disguise;

static const Disguise disguises[] = {
    {"", "\n", "\n", " ", "e", false, 0}, // the clean one
    {"", "\r\n", "\r\n", " ", "e", false, 0},
    {"", "\r", "\r", " ", "e", false, 0},
    {"", "\n", "", " ", "e", false, 0},
    {"\xEF\xBB\xBF", "\r\n", "\r\n", " ", "\xC3\xA9", false, 0},
    {"", "\r\n", "\r\n", " ", "\xE9", false, 'L'},
    {"", "\n", "", "\xA0", "\xE9", false, 'B'},
    {"", "\n", "\n", " ", "\xE9\x01\xFF\x80", false, 0},
    {"", "\n", "\n", "\t", "e", false, 0},
    {"", "\n", "\n", "\xC2\xA0", "e", false, 0},
    {"", "\n", "\n", "\xA0", "e", false, 0},
    {"", "  \t \n", " ", " ", "e", false, 0},
    {"\f", "\n\f", "\n", " ", "e", false, 0},
    {"", "\r\n", "\r\n\x1A", " ", "e", false, 0},
    {"", "\n", "\n", " ", "e", true, 0},
    {"", "\r\n", "\r\n", " ", "\xC3\xA9", true, 0},
    {"", "", "", " ", "e", true, 0},
};

static void write_line(Buffer *out, const char *line, const Disguise *disguise)
{
    const size_t length = strlen(line);
    for (; *line; line++)
        buffer_format(out, "%.*s", *line == ' ' || *line == '?' ? 8 : 1,
                      *line == ' '   ? disguise->blank
                      : *line == '?' ? disguise->accent
                                     : line);
    if (disguise->is_deck)
        buffer_format(out, "%*sDECK0010", 72 - (int)length, "");
}

static Bytes disguised(const char *first, const char *last, const Disguise *disguise, size_t padding)
{
    Buffer text = {.pool = &scratch}, wide = text;
    buffer_text(&text, disguise->start);
    write_line(&text, first, disguise);
    for (size_t i = 0; i <= COUNT_OF(lines); i++) {
        buffer_text(&text, disguise->line_end);
        write_line(&text, i < COUNT_OF(lines) ? lines[i] : last, disguise);
    }
    buffer_text(&text, disguise->end);
    buffer_repeat(&text, '\0', padding);
    buffer_text(&wide, disguise->utf16 == 'L' ? "\xFF\xFE" : "\xFE\xFF");
    for (size_t i = 0; i < 2 * text.length; i++)
        buffer_char(&wide, (char)((i % 2 == 0) == (disguise->utf16 == 'L') ? text.data[i / 2] : 0));
    return buffer_contents(disguise->utf16 ? &wide : &text);
}

typedef enum { AS_SOURCE, AS_INCLUDE, AS_LIBRARY, AS_CORRECTIONS, WAYS } Way;

static Bytes element_from(Way way, const Disguise *disguise, size_t padding)
{
    static const char *const mains[] = {"", " INCLUDE 'X'\n END\n", " ALL\n END\n", " + 1\n END\n"};
    static const char *const names[] = {"main.asm", "x.asm", "x.proc", "corrections"},
                             *const firsts[] = {".", ".", "ALL* PROC", "-1,1"},
                             *const lasts[] = {" END", ".", " END", "."};
    Trial trial = way == AS_SOURCE ? (Trial){0} : trial_of(mains[way]);
    trial_add(&trial, names[way], disguised(firsts[way], lasts[way], disguise, padding));
    trial.settings.corrections = way == AS_CORRECTIONS ? "corrections" : NULL;
    Outcome *outcome = trial_run(&trial);
    const Bytes element = outcome->element;
    assert_string_equal(outcome->messages, "");
    assert_int_equal(outcome->read.code.words.count, 4);
    outcome_free(outcome);
    return element;
}

TEST(every_disguise_gives_the_same_element)
{
    for (Way way = AS_SOURCE; way < WAYS; way++) {
        const Bytes clean = element_from(way, disguises, 0);
        for (size_t i = 0; i < 2 * COUNT_OF(disguises); i++) {
            const Bytes element = element_from(way, &disguises[i / 2], i % 2 * 300);
            assert_int_equal(element.size, clean.size);
            assert_memory_equal(element.data, clean.data, clean.size);
        }
    }
}

static void assert_one_error(const char *source, const char *wanted)
{
    const Trial trial = trial_of(source);
    Outcome *outcome = trial_run(&trial);
    assert_contains(outcome->messages, wanted);
    assert_int_equal(outcome->unit->diagnostics.errors, 1);
    outcome_free(outcome);
}

TEST(typographic_characters_are_named)
{
    assert_one_error(" + \xE2\x80\x98"
                     "AB\xE2\x80\x99\n END\n",
                     "U+2018");
    assert_one_error(" + \xE2\x80\x98"
                     "AB\xE2\x80\x99\n END\n",
                     "'");
    assert_one_error(" + 5\xE2\x80\x93"
                     "3\n END\n",
                     "U+2013");
    assert_one_error(" + 5\x96"
                     "3\n END\n",
                     "minus sign (-) [E]\n    1 |  + 5\xE2\x80\x93"
                     "3\n      |     ^\n");
    assert_one_error(" + 'AB\xE2\x80\x99\n END\n", "U+2019");
}

TEST(the_caret_is_under_the_fault)
{
    assert_one_error("\t+\t2,1/0\n END\n", "main.asm:1:19: error: division by zero [T]\n    1 |         +       "
                                           "2,1/0\n      |                   ^~~\n");
    assert_one_error("M* $MACRO\n END\n DO 1 , M \xC3\xA9\xC3\xA9 'X\n END\n", "main.asm:3:14:");
    assert_one_error("M* $MACRO\n END\n M \xE6\xBC\xA2"
                     "e\xCC\x81 'X\n END\n",
                     "main.asm:3:8:"); // cells: 2, 1 and 0
    assert_one_error("\x1B[32m + 1\n END\n", "a terminal's colour code");
    assert_one_error(" + 1,;\n    2/0\n END\n",
                     "main.asm:2:5: error: division by zero [T]\n    2 |     2/0\n      |     ^~~\n");
    assert_one_error(" + ['1000000000'],2/0,[$CD(3)]\n END\n", "main.asm:1:19: error: division by zero");
}

TEST(control_characters_are_escaped)
{
    Trial trial = trial_of(" + 1/0 . \x1B[2J\xE2\x80\xAE and a remark that is long enough for this to be text\n END\n");
    trial.listing.shows_source = true;
    Outcome *outcome = trial_run(&trial);
    assert_contains(outcome->messages, "\\x1B[2J\\u202E");
    assert_contains(outcome->listing, "\\x1B[2J\\u202E");
    outcome_free(outcome);
}

TEST(a_binary_file_is_one_error)
{
    Trial trial = {0};
    char *noise = pool_alloc(&scratch, 4000);
    for (size_t i = 0; i < 4000; i++)
        noise[i] = (char)random_bits(8);
    trial_add(&trial, "noise.asm", (Bytes){noise, 4000});
    Outcome *outcome = trial_run(&trial);
    assert_string_equal(outcome->messages, "noise.asm: error: expected source text, but this is a binary file [E]\n");
    assert_false(outcome->unit->has_result);
    outcome_free(outcome);
}

TEST(source_for_the_other_masm_is_recognized)
{
    const Trial trial =
        trial_of(".model small\n.code\nmain proc\n  mov ax, 4c00h ; leave\n  int 21h\nmain endp\nend main\n");
    Outcome *outcome = trial_run(&trial);
    const Diagnostic *first = outcome->unit->diagnostics.all.items;
    assert_contains(VECTOR_LAST(first->remarks).text, "Univac");
    outcome_free(outcome);
}

TEST(errors_past_a_hundred_are_counted)
{
    const Trial trial = trial_of(repeated("", " + 1/0\n", 130, " END\n"));
    Outcome *outcome = trial_run(&trial);
    assert_int_equal(outcome->unit->diagnostics.all.count, 100);
    assert_contains(outcome->messages, "30 more errors");
    outcome_free(outcome);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_disguise_gives_the_same_element),
        cmocka_unit_test(typographic_characters_are_named),
        cmocka_unit_test(the_caret_is_under_the_fault),
        cmocka_unit_test(control_characters_are_escaped),
        cmocka_unit_test(a_binary_file_is_one_error),
        cmocka_unit_test(source_for_the_other_masm_is_recognized),
        cmocka_unit_test(errors_past_a_hundred_are_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
