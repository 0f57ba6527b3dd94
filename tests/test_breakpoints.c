// Where the debugger pauses.
#include "support/support.h"

// ";" parts commands. Gives the lines that start with `start`.
static const char *debug(const char *files, const char *commands, const char *start)
{
    return shell_run(0, text_format(&scratch, "echo '%s' | tr ';' '\\n' | masm-run --debug %s 2>&1 | grep -E '^(%s)'",
                                    commands, files, start));
}

TEST(conditions_and_displays)
{
    shell_program(" LA,U A1,5\nL NOP\n JGD A1,L\n", "");
    assert_string_equal(debug("p.asm", "break L if A1 == 2;c;p/d A1;c", "A1"), "A1 = 2\n");
    assert_string_equal(debug("p.asm", "tbreak L;c;p/d A1;c;p/d A1", "A1"), "A1 = 5\nA1 = -1\n");
    assert_contains(debug("p.asm", "break L;c;display/d A1;c;c", ".*A1 ="), "A1 = 3\n");
    assert_contains(debug("p.asm", "set *01040000 = 5", "the program"), "no storage at 1040000");
}

TEST(cards_come_from_a_file)
{
    shell_program(" R$EAD (GO,B)\n P$RINT (0101,B)\n", "B RES 22\n");
    shell_write("in", "card\n");
    assert_string_equal(debug("p.asm --input in", "c", "CARD"), "CARD\n");
}

TEST(a_body_line_and_a_routine)
{
    shell_program("P* PROC\n NOP\n AA,U A1,1\n END\n P\n P\n SLJ S\n ER EXIT$\nS + 0\n LA,U A1,7\n J *S\n", "");
    assert_string_equal(debug("p.asm", "break 5;c;p/d A1;c;p/d A1", "A1"), "A1 = 0\nA1 = 1\n");
    assert_contains(debug("p.asm", "break S;c", "Breakpoint 1,"), "p.asm:12");
}

TEST(a_label_of_several_elements)
{
    shell_program(" LMJ X11,SUB\nL NOP\n", "");
    shell_write("s.asm", "$(1),SUB* NOP\nL J 0,11\n END\n");
    const char *both = debug("p.asm s.asm", "break L;c;c", "Breakpoint 1,");
    assert_contains(both, "s.asm:2");
    assert_contains(both, "p.asm:4");
    assert_null(strstr(debug("p.asm s.asm", "break p.asm:L;c;c", "Breakpoint 1,"), "s.asm"));
}

TEST(recursion_is_counted)
{
    shell_program(" LA,U A1,3\n LX X1,(1,S)\n LMJ X11,R\n NOP\n ER EXIT$\nR SX X11,0,*X1\n JZ A1,BACK\n ANA,U A1,1\n"
                  " LMJ X11,R\nBACK ANX,U X1,1\n LX X11,0,X1\n J 0,X11\n",
                  "S RES 9\n");
    assert_contains(debug("p.asm", "break BACK;c;bt", "#"), "#4 ");
    assert_contains(debug("p.asm", "tbreak 11;c;next;p/d A1;bt", "#|A1"), "A1 = 0\n#0 ");
    assert_null(strstr(debug("p.asm", "tbreak 11;c;next;bt", "#"), "#2 "));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(conditions_and_displays),   SHELL_TEST(cards_come_from_a_file),
        SHELL_TEST(a_body_line_and_a_routine), SHELL_TEST(a_label_of_several_elements),
        SHELL_TEST(recursion_is_counted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
