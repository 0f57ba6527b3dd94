// masm-run, from a shell: its inputs, its reports, the Executive, the editing packages and the debugger.
#include "support/support.h"

static const char echo[] = " AXR$\n$(0),B RES 22\n$(1),GO LA A0,(DONE,B)\n ER READ$\n LSSL A0,18\n AA,U A0,B\n"
                           " ER PRINT$\n J GO\nDONE ER EXIT$\n END GO\n";

TEST(every_kind_of_file_runs)
{
    shell_write("e.asm", echo);
    expect_exactly(0, "printf 'one\\r\\n\\ntwo' | masm-run e.asm; ls", "ONE\n\nTWO\ne.asm\n");
    expect_exactly(0, "masm e.asm && masm-link e.rb -o e.abs && echo a | masm-run e.rb && echo b | masm-run e.abs",
                   "A\nB\n");
    expect(2, "masm-run e.abs e.rb", "linked already");
    expect(2, "head -c 90 e.abs > cut; masm-run cut", "cannot run cut: it is truncated");
    expect(2, "masm-run missing", "cannot read missing");
    expect(1, "echo ' + 1' | masm-run -", "has no start address");
    expect(1, "masm-run \"$TOP/examples/sum-s360.asm\"", "for another machine");
    expect_exactly(0, "yes | masm-run e.asm | head -1", "Y\n");
}

TEST(a_deck_brings_its_elements_and_its_data)
{
    shell_write("job", text_format(&scratch,
                                   "@MASM,I BAD\n + 1/0\n END\n@MASM,I ECHO\n%s@ELT,I MORE\nb\n"
                                   "@XQT\na\n@ADD MORE\n@EOF\nc\n@FIN\n",
                                   echo));
    expect_exactly(0, "echo no | masm-run job", "A\nB\n");
    expect(1, "masm-run job --element bad", "job:2:2: error");
    shell_write("job",
                " AXR$\n$(1),GO LMJ X11,SUB\n ER EXIT$\n END GO\n AXR$\n$(1),SUB* ER OPT$\n J 0,X11\n END\n@XQT,Z\n");
    expect(0, "masm-run job --state -", "\"A0\": 1,");
    expect(0, "masm-run job --options ay --state -", "\"A0\": 33554434,");
}

TEST(a_fault_names_its_place)
{
    shell_program(" LA,U A2,7\n J LOOP\nLOOP NOP\n DI A1,COUNT\n", "COUNT + 0\n");
    expect_exactly(3, "masm-run p.asm",
                   "p.asm:6: fault: DI divides by zero, at 001003 (LOOP+1)\n    6 |  DI A1,COUNT\n"
                   "after 4 steps, these registers are not zero:\n  A2   000000000007  7\n  set: divide fault\n"
                   "the last jumps, the latest last:\n  p.asm:4: 001001 (GO+1) to 001002 (LOOP)\n");
    expect(3, "masm p.asm && masm-run p.rb", "p.rb: fault: DI divides by zero, at 001003 (GO+3)");
    expect(3, "masm -g p.asm && masm-link p.rb -o p.abs && rm p.asm && masm-run p.abs", "p.asm:6: fault");
    shell_program(" BM A0,0\n", "");
    expect(3, "masm-run p.asm", "BM is not simulated");
    shell_program(" ER CMS$\n", "");
    expect(3, "masm-run p.asm", "--stub 'CMS$'");
    expect(0, "masm-run p.asm --stub 'CMS$'", "CMS$");
    shell_program(" J $\n", "");
    expect(3, "masm-run p.asm --max-steps 9 --state s", "in 9 steps; --max-steps");
    expect(0, "cat s", "{\"stop\": \"limit\", \"steps\": 9, \"p\": 512,");
}

TEST(a_run_can_be_followed)
{
    shell_program(" LA,U A1,1\nL SA A1,N\n JGD A1,L\n J $+2\n SZ N\n", "N + 0\n");
    expect(0, "masm-run p.asm --trace - 2>&1 | tr -s ' '",
           "\n001001 L SA A1,N 040000=000000000001 p.asm:4: L SA A1,N\n");
    expect(0, "masm-run p.asm --profile - | tr -s ' '",
           " 1 3 | LA,U A1,1\n 2 4 | L SA A1,N\n 2 5 | JGD A1,L\n 1 6 | J $+2\n ##### 7 | SZ N\n");
    expect(2, "masm-run p.asm --trace p.asm", "it is the input");
    expect(2, "masm-run p.asm --trace /dev/full", "cannot write /dev/full");
}

TEST(only_the_given_files_are_reached)
{
    shell_program(" I$OW IN\n INC B\n NOP\n I$OW OUT\n", "IN I$OD 'F',R$ 1,B 0\nOUT I$OD 'F',W$ 1,B 0\nB + 0\n");
    expect(3, "touch F; masm-run p.asm", "F");
    expect_exactly(0, "masm-run p.asm --file f=d && masm-run p.asm --file F=d && wc -c < d && od -An -tx1 -N5 d",
                   "126\n 00 00 00 00 20\n");
    expect(2, "masm-run p.asm --file F=d --state d", "cannot write two outputs to d");
    expect(2, "masm-run p.asm --file F=d --file G=./d", "are one file");
    expect(2, "masm-run p.asm --file F=none/d", "its folder is missing");
    expect(2, "masm-run p.asm --file F", "expected NAME=PATH");
}

TEST(the_clock_can_be_fixed)
{
    shell_program(" ER DATE$\n DS A0,B\n P$RINT B,2,1\n", "B RES 2\n");
    expect_exactly(0, "SOURCE_DATE_EPOCH=1000000000 masm-run p.asm", "090901014640\n");
    expect_exactly(0,
                   "unset SOURCE_DATE_EPOCH; export TZ=XXX-11; a=$(date +%d%y%H); b=$(masm-run p.asm | cut -c3-8); "
                   "test $b = $a -o $b = $(date +%d%y%H)",
                   "");
}

TEST(lines_are_edited)
{
    static const char data[] = "P E$PKT 5,L\nL RES 5\n + -1\nT 'AB  &C&'\nN + 3,-4\n";
    shell_program(
        " E$DIT P\n E$OCTV (7)\n E$SKIP 1\n E$OCTV (8)\n E$COL 7\n E$DECV N,,XH2\n E$DITX\n E$DITR P\n"
        " E$OCTF 14,(-0)\n E$PACK 4,T\n E$DECF 1,N,,H1\n E$COPY 0,T\n E$MSG T\n E$MSGR\n E$DECV (123456)\n E$PRINT 2\n",
        data);
    expect_exactly(0, "masm-run p.asm", "\n7 010  -400777777777777AB3AB\n");
    expect_exactly(0, "masm p.asm && masm-link p.rb -o p.abs && masm-run p.abs | wc -l", "2\n");
    shell_program(" A$EDIT P\n A$ECHAR 'Q'\n A$EMSG T\n A$EDECV -5,,XU\n A$EFD2 T\n A$EPRINT\n",
                  "P A$EPKT 5,L\nL RES 5\n ASCII\nT 'a b&cd e'\n");
    expect_exactly(0, "masm-run p.asm", "Qa b-5ab&cde\n");
    shell_program(" E$CHAR 'A'\n", "");
    expect(3, "masm-run p.asm", "OUTSIDE EDIT MODE");
}

static const char *debug(int status, const char *commands)
{
    shell_write("commands", commands);
    return shell_run(status, "masm-run --debug p.asm < commands");
}

TEST(the_debugger_pauses)
{
    shell_program(" LMJ X11,SUB\n + 0\nBACK SA A0,N\n J DONE\nSUB AA,U A0,5\n J 1,X11\nDONE\n", "N + 0\n");
    assert_contains(debug(0, "next\n"), "\np.asm:5: 001002 (BACK): SA");
    assert_contains(debug(0, "s\n\nbt\n"), "#0  001005 (SUB+1), p.asm:8\n#1  001000 (GO), p.asm:3\n");
    assert_contains(debug(0, "b sub\nc\nfinish\n"), "\np.asm:5: 001002");
    assert_contains(debug(0, "break p.asm:6\nb 01004\nd 2\nc\n"), "Breakpoint 1, p.asm:6: 001003");
    assert_contains(debug(0, "watch N\nc\n"), "(N) was changed by 001002 (BACK)\n  old 000000000000");
    assert_contains(debug(0, "c\nc\n"), "after 6 steps.\nthe program has ended; run");
    assert_contains(debug(0, "b 8\nc\nrun\ninfo b\n"), "hit 2 times");
    assert_contains(debug(3, "set P=N\nsi\n"), "fault: the word 000000000000 is no instruction");
    shell_program(" LMJ X11,SUB\n J DONE\nSUB TZ 0,X11\n TNZ 0,X11\n NOP\n J 0,X11\nDONE\n", "");
    assert_contains(debug(0, "b 8\nc\nbt\n"), "#1  001000");
}

TEST(the_debugger_shows_and_sets)
{
    shell_program(" NOP\n", "N + 1.5\n 'HELLO'\n");
    assert_contains(debug(0, "p N\n"),
                    "040000 (N) = 201600000000  17414750208  Fieldata 'KI@@@@'  ASCII '?\?'  float 1.5  AU");
    assert_contains(debug(0, "x/2c N\n"), "040001 (N+1) = 'HELLO '\n");
    assert_contains(debug(0, "set $a1 = -3\nset var N = A1+1\np/d *040000\ninfo registers\n"), "(N) = -2\n  X0 ");
    assert_contains(debug(0, "p/o &N+\"a\"\np/o &N\n"), "141040100040\n000000040000\n");
    assert_contains(debug(0, "list\n"), "    3 |  NOP\n");
    assert_contains(debug(0, "brek\np M N\nx 0500\np 09\nhelp x\nq\nhelp\n"), "did you mean break?");
    assert_contains(debug(0, "x 0500\n"), "no storage at 000500");
}

TEST(an_interrupt_returns_to_the_prompt)
{
    shell_program(" P$RINT T,1,1\n J $\n", "T 'GO'\n");
    expect(0,
           "printf 'c\\np/d 1+1\\n' > c; sh -c '(until grep -qs ^GO out; do sleep .1; done; kill -INT $$) & "
           "exec masm-run --debug --max-steps 0 p.asm < c > out' && tail -3 out",
           "(GO+2): J         GO+2\n    4 |  J $\n2\n");
}

TEST(the_examples_run)
{
    expect_exactly(0, "test-routine-example", "10000 answers are right\n");
    expect(0, "yes 0 | masm-run \"$TOP/examples/lander.asm\"", "YOU ARRIVE AT 90 FEET");
    expect(0, "printf '%s\\n' 0 0 0 0 5 5 30 30 20 3 | masm-run \"$TOP/examples/lander.asm\"",
           "HEIGHT  445 SPEED   55 FUEL  120");
}

TEST(kept_source_of_version_1_opens)
{
    expect(3, "masm-run \"$TOP/tests/formats/version1-kept.rb\"", "version1-kept.asm:3: error: ");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(every_kind_of_file_runs),
        SHELL_TEST(a_deck_brings_its_elements_and_its_data),
        SHELL_TEST(a_fault_names_its_place),
        SHELL_TEST(a_run_can_be_followed),
        SHELL_TEST(only_the_given_files_are_reached),
        SHELL_TEST(the_clock_can_be_fixed),
        SHELL_TEST(lines_are_edited),
        SHELL_TEST(the_debugger_pauses),
        SHELL_TEST(the_debugger_shows_and_sets),
        SHELL_TEST(an_interrupt_returns_to_the_prompt),
        SHELL_TEST(the_examples_run),
        SHELL_TEST(kept_source_of_version_1_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
