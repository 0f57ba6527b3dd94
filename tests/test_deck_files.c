// A deck's cards each see the files as the cards before them left them, and no text is lost.
#include "support/support.h"

// Prints the cards that it reads; and EOF for an @EOF.
#define ECHO                                                                                                        \
    "@MASM,I ECHO\n AXR$\n$(0),B RES 22\n$(1),GO R$EAD (DONE,B)\n LSSL A0,18\n AA A0,(0100,B)\n ER PRINT$\n J GO\n" \
    "DONE ER EXIT$\n END GO\n"

// "|" parts lines.
static void deck(const char *cards)
{
    char *text = text_format(&scratch, "%s\n", cards);
    for (char *at = text; (at = strchr(at, '|'));)
        *at = '\n';
    shell_write("job", text);
}

static void expect_words(const char *cards, const char *element, const char *wanted)
{
    deck(cards);
    expect_exactly(0,
                   text_format(&scratch,
                               "masm job --element %s -o e.rb && masm-link e.rb --format=octal -o - | cut -c19",
                               element),
                   wanted);
}

TEST(the_later_element_replaces_the_earlier)
{
    deck("@MASM,I S|T* 'OLD'| END|@MASM,I S|T* 'NEW'| END|@MASM,I M|GO P$RINT (0101,T)| ER EXIT$| END GO");
    expect_exactly(0, "masm-run job", "NEW\n");
    expect_words("@ELT,I F1.A| +1| END|@ELT,I F2.A| +2| END|@MASM F1.A,B", "B", "1\n");
    expect_words("@ELT,I T| +1|@MASM,I B|@ADD T| END|@ELT,I T| +2", "B", "1\n");
    expect_words("@ELT,I T/V2| +2|@ELT,I T/V1| +1|@MASM,I B|@ADD T/V2| END", "B", "2\n");
    deck(ECHO "@ELT,I T|EARLY|@XQT|@ADD T|@ELT,I T|LATE");
    expect_exactly(0, "masm-run job", "EARLY\n");
}

TEST(corrections_stay)
{
    expect_words("@ELT,I A| +1| END|@MASM,U A|-1,1| +2|@MASM A,B", "B", "2\n");
    expect_words("@PDP,I P|K* PROC| +1| END|@PDP,U P|-2,2| +3|@MASM,I B| K| END", "B", "3\n");
    deck("@MASM,S A,B");
    expect(1, "masm job -o b.rb", "error");
}

TEST(text_that_is_passed_over_is_named)
{
    deck("@MASM,I A| +1| END|@MSAM,I B| +2| END");
    expect(0, "masm job -o out/", "@MSAM");
    deck("@MASM,I A| +1| END|@SETC 1|B* +2| END|@BRKPT PRINT$|C* +3| END");
    expect(0, "masm job -o all/", "@SETC calls no processor that is known, so the text from line 5 to line 9");
    deck("@DATA,I F|@MASM,I X| +1| END|@END|@MASM,I Y| +2| END");
    expect_exactly(0, "masm job -o some/; ls some", "y.rb\n");
}

TEST(labelled_and_continued_cards_are_obeyed)
{
    deck("@L1:ASG,T F|@USE G,;| F|@MASM,I M|GO I$OW K| ER EXIT$|K I$OD 'G',W$ 1,K 0| END GO|@XQT");
    expect_exactly(0, "masm-run job", "");
}

TEST(input_goes_on_to_its_end)
{
    deck(ECHO "@ELT,I IN|B|@XQT|A|@MSG HI|@HDG X|@ . NOTE|@ADD IN|C|@FIN");
    expect_exactly(0, "masm-run job", "A\nB\nC\n");
    deck(ECHO "@ELT,I INNER|B|@ELT,ID OUTER|A|@ADD INNER|@EOF|C|@END|@XQT|@ADD OUTER");
    expect_exactly(0, "masm-run job", "A\nB\n");
}

TEST(data_keeps_its_last_columns)
{
    const char *card = repeated("", "1234567890", 8, "\n");
    deck(ECHO "@XQT");
    shell_write("data", card);
    expect_exactly(0, "awk '{printf \"%-72s%08d\\n\", $0, NR}' job | cat - data > n; masm-run n", card);
    shell_write("wide", repeated(" +1", " ", 69, "+ENDING.\n"));
    expect(
        0,
        "(yes ' +1' | head -20 | awk '{printf \"%-72s%08d\\n\", $0, NR}'; cat wide) > s; masm s --source-out o; cat o",
        "+ENDING.");
}

TEST(standard_input_is_read_as_a_source_is)
{
    deck(ECHO);
    expect_exactly(0, "printf '\\357\\273\\277A\\rB\\r' | masm-run job", "A\nB\n");
    expect_exactly(0, "printf '\\377\\376A\\0\\n\\0B\\0\\n\\0' | masm-run job", "A\nB\n");
    expect(1, "printf '\\100\\116\\361\\025\\100\\305\\325\\304\\025' > e.asm; masm e.asm || exit 1", "EBCDIC");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(the_later_element_replaces_the_earlier),
        SHELL_TEST(corrections_stay),
        SHELL_TEST(text_that_is_passed_over_is_named),
        SHELL_TEST(labelled_and_continued_cards_are_obeyed),
        SHELL_TEST(input_goes_on_to_its_end),
        SHELL_TEST(data_keeps_its_last_columns),
        SHELL_TEST(standard_input_is_read_as_a_source_is),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
