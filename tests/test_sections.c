// Formulas, absolute counters, --place and whole names, from the shell.
#include "support/support.h"

#define BYTES " && od -An -tx1 p.bin"
#define LINK "masm-link --format=bin -o p.bin "

static void assemble(const char *name, const char *text)
{
    shell_write(text_format(&scratch, "%s.asm", name), text);
    shell_run(0, text_format(&scratch, "masm %s.asm", name));
}

TEST(formulas_reach_the_linker)
{
    assemble("a", " $WRD 8\n $TWOS\n RES 3\nT + 1\n + T**0377\n + T*/-8\n + (T+0200)*/-8\n END\n");
    assert_string_equal(shell_run(0, LINK "--origin 0x12F0 a.rb" BYTES), " 00 00 00 01 f3 12 13\n");
    assemble("b", " $WRD 8\n $TWOS\n + E*3\n + E/2\n + E++0100\n + E--5\n + (E-$)**$NOT(0)**0177\n + 1*/E\n END\n");
    assemble("e", "E* EQU 7\n END\n");
    assert_string_equal(shell_run(0, LINK "--origin 0 b.rb e.rb" BYTES), " 15 03 47 02 03 80\n");
    assert_contains(shell_run(0, "masm-dump b.rb"), "7:0 +((0+E)*3)");
    assemble("z", " $WRD 8\n $TWOS\n + 1/(E-7)\n END\n");
    assert_contains(shell_run(1, LINK "--origin 0 z.rb e.rb"), "divides by zero");
    assert_contains(shell_run(1, "masm --format=rel b.asm"), "expressions for the linker");
    assert_contains(shell_run(1, "printf 'T + T**7\\n END\\n' | masm - -o x.rb"), "[R]");
}

TEST(a_counter_can_be_absolute)
{
    assemble("a", " $WRD 8\n $TWOS\nGO $ORG 16\n + GO\n + $*2\n $ORG 20\n + 9\n$(1) + GO+1\n END GO\n");
    assert_string_equal(shell_run(0, LINK "--origin 18 a.rb" BYTES), " 10 22 11 00 09\n");
    assert_contains(shell_run(1, LINK "--origin 17 a.rb"), "$(1) of a.rb, which is 0x11 to 0x11, overlaps $(0)");
    assert_contains(shell_run(1, "printf ' + 1\\n $ORG 5\\n END\\n' | masm - -o x.rb"), "is relocatable already");
}

TEST(any_counter_can_be_placed)
{
    assemble("a", " $WRD 8\n $TWOS\n + B\n$(2),B + $\n$(3) + $\n END\n");
    assert_string_equal(shell_run(0, LINK "--origin 1 --place 2=5 a.rb" BYTES), " 05 02 00 00 05\n");
    assert_contains(shell_run(1, LINK "--origin 1 --place 2=2 a.rb"), "overlaps");
    assert_contains(shell_run(1, LINK "--origin 1 --place 9=9 a.rb"), "--place names 9");
    assert_contains(shell_run(2, LINK "--place 9 a.rb"), "expected NAME=ADDRESS");
}

TEST(names_are_whole_and_cut_ones_still_link)
{
    assemble("call", " $INCLUDE 'S360'\n DC V(PROCESS_INPUT_FILE)\n END\n");
    assemble("line", " $INCLUDE 'S360'\nPROCESS_INPUT_LINE* DC F'1'\n END\n");
    assemble("file", " $INCLUDE 'S360'\nPROCESS_INPUT_FILE* DC F'2'\n END\n");
    assert_contains(shell_run(1, LINK "--origin 0 call.rb line.rb"), "PROCESS_INPUT_FILE is undefined");
    assert_string_equal(shell_run(0, LINK "--origin 0 call.rb line.rb file.rb" BYTES),
                        " 00 00 00 08 00 00 00 01 00 00 00 02\n");
    assemble("old", " $WRD 8\nPROCESS_INPUT_FILE* + 3\n END\n");
    assert_contains(shell_run(0, LINK "--origin 0 call.rb old.rb" BYTES), "first 12 characters\n 00 00 00 04 03\n");
    assemble("user", " $WRD 8\n + PROCESS_INPUT_FILE\n END\n");
    assert_contains(shell_run(0, LINK "--origin 0 user.rb file.rb" BYTES), " 04 00 00 00 00 00 00 02\n");
    assert_contains(shell_run(1, LINK "--origin 0 user.rb file.rb line.rb"), "which may be PROCESS_INPUT_FILE or");
}

TEST(the_stored_file_of_version_2_opens)
{
    assert_string_equal(shell_run(0, LINK "--origin 0x1234 \"$TOP/tests/formats/version2.rb\"" BYTES " | head -n 1"),
                        " 34 12 00 00 00 00 00 00 00 00 00 00 07\n");
    shell_run(0, "masm \"$TOP/tests/formats/version2-rb.asm\" -o new.rb && masm-dump --compare new.rb "
                 "\"$TOP/tests/formats/version2.rb\"");
}

int main(void)
{
    const struct CMUnitTest tests[] = {SHELL_TEST(formulas_reach_the_linker), SHELL_TEST(a_counter_can_be_absolute),
                                       SHELL_TEST(any_counter_can_be_placed),
                                       SHELL_TEST(names_are_whole_and_cut_ones_still_link),
                                       SHELL_TEST(the_stored_file_of_version_2_opens)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
