// Decks, from a shell. The rules for one element are in cases/decks.asm.
#include "support/support.h"

static const char deck[] = "@RUN JOB\n"
                           "@MASM,I DEFS\n DEF\nTEN* EQU 10\n END\n"
                           "@FOR,I MAIN\n      END\n"
                           "@MASM,I SUB/OLD\n + 1\n END\n"
                           "@MASM,I SUB/NEW\n INCLUDE 'DEFS'\n + TEN\n END\n"
                           ". no card\nLAST* + 3\n END\n"
                           " + 4\n END\n@FIN\n";

TEST(a_folder_takes_every_element)
{
    shell_write("job", deck);
    expect_exactly(0, "masm job -o a/b/ --depfile d && ls a/b && head -1 d",
                   "defs.om\njob-5.rb\nlast.rb\nsub-new.rb\nsub-old.rb\n"
                   "a/b/defs.om a/b/sub-old.rb a/b/sub-new.rb a/b/last.rb a/b/job-5.rb: job\n");
    expect(0, "masm-dump a/b/sub-new.rb", "000000000012");
    expect_exactly(0, "masm job -o a --element sub/new && ls a", "b\nsub-new.rb\n");
    expect_exactly(0, "masm job -S -o a | grep ELEMENT | tr '\\n' ' '",
                   "ELEMENT DEFS ELEMENT SUB/OLD ELEMENT SUB/NEW ELEMENT LAST ELEMENT JOB-5 ");
}

TEST(the_elements_are_listed)
{
    shell_write("job", deck);
    expect_exactly(
        0, "masm job --list-elements | tr -s ' '; ls",
        "1 DEFS MASM 2 5\n2 SUB/OLD MASM 8 10\n3 SUB/NEW MASM 11 14\n4 LAST MASM 15 17\n5 JOB-5 MASM 18 19\njob\n");
    expect(2, "masm job --element 6", "it has DEFS, SUB/OLD, SUB/NEW, LAST and JOB-5");
    expect(1, "printf '@FOR\\n@MAP\\n' | masm - -o out/", "only has text for @FOR and @MAP");
}

TEST(an_error_costs_only_its_element)
{
    shell_write("job", "@MASM,I A\n END\n@MASM,I B\n + 1/0\n END\n@MASM,I C\n END\n");
    expect(1, "masm job -o all/", "job:4:2: error");
    expect(1, "masm -X job -o some/", "job:4:2: error");
    expect_exactly(0, "ls all some", "all:\na.rb\nc.rb\n\nsome:\na.rb\n");
}

TEST(names_stay_apart_and_inside)
{
    shell_write("job", "@MASM,I A\n END\n@MASM,I A-2\n END\n@MASM,I A\n END\n@MASM,I X.../../B\n END\n");
    expect(0, "masm job -o out/", "job:5:1: warning: an earlier element is also named A");
    expect_exactly(0, "ls . out", ".:\njob\nout\n\nout:\n_..rb\na-2.rb\na-3.rb\na.rb\n");
    expect(0, "masm job job -o twice/ 2> /dev/null; ls twice | wc -l", "8");
}

TEST(sequence_numbers_are_found_in_each_element)
{
    shell_write("job", text_format(&scratch, "%s%-72s%8d\n%-72s%8d\n%-72s%8d\n%80d\n",
                                   repeated("", " + 1\n", 9, " END\n"), "P* PROC", 10, " END", 20, " END", 30, 40));
    expect_exactly(0, "masm job -o out/ && ls out", "job-1.rb\njob-2.rb\n");
}

TEST(a_folder_is_no_version)
{
    shell_run(0, "mkdir sub; echo ' + 1' > sub.asm; echo \" INCLUDE 'SUB/TYPO'\" > main.asm");
    expect(1, "masm main.asm", "cannot find the element 'SUB/TYPO'");
    expect(0, "rmdir sub; masm -O main.asm", "000000000001");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_folder_takes_every_element),
        SHELL_TEST(the_elements_are_listed),
        SHELL_TEST(an_error_costs_only_its_element),
        SHELL_TEST(names_stay_apart_and_inside),
        SHELL_TEST(sequence_numbers_are_found_in_each_element),
        SHELL_TEST(a_folder_is_no_version),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
