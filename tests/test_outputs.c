// No output damages a file that is something else, and what a program wrote outlasts the way its run ends.
#include "support/support.h"

static void writer(const char *then)
{
    shell_program(text_format(&scratch, " I$OW K\n P$RINT (0101,K)\n%s", then), "K I$OD 'A',W$ 1,K 0\n");
}

TEST(a_shared_name_is_noted)
{
    expect(0, "printf 'START* +1\\n END\\n' | tee a.asm > b.asm; masm a.asm -o out/; masm b.asm -o out/", "start.rb");
}

TEST(outputs_are_guarded_before_the_work)
{
    writer("");
    expect(2, "printf '@MASM,I A\\n END\\n' > other; masm p.asm --tags other", "other");
    expect(2, "masm p.asm; masm-run p.asm --trace p.rb", "p.rb");
    expect(2, "echo cards > in; masm-run p.asm --state in < in", "standard input");
    expect(2, "masm-run p.asm --state out > out", "standard output");
    expect(2, "masm-run p.asm --file A=new --file B=./new", "new");
    expect_exactly(2, "masm-run p.asm --file A=n --state n", "masm-run: error: cannot write two outputs to n\n");
    expect_exactly(0, "masm-dump p.rb > /dev/null && cat in other", "cards\n@MASM,I A\n END\n");
}

TEST(a_read_only_file_stays)
{
    writer("");
    expect_exactly(0, ": > f; chmod 444 f; masm-run p.asm --file A=f > /dev/null 2>&1 || wc -c < f", "0\n");
    expect(0, "head -c 130 /dev/zero > g; masm-run p.asm --file A=g", "sector");
}

TEST(a_signal_loses_nothing)
{
    writer(" J $\n");
    expect_exactly(0,
                   "for signal in TERM HUP; do rm -f f s t; mkfifo t; "
                   "masm-run p.asm --max-steps 0 --file A=f --state s --trace t > /dev/null 2>&1 & "
                   "{ head -c 9999 > /dev/null; kill -$signal $!; cat > /dev/null; } < t; wait; "
                   "test -s f && test -s s && echo kept; done 2> /dev/null",
                   "kept\nkept\n");
}

TEST(a_lost_trace_ends_the_run)
{
    writer(" J $\n");
    expect(2, "masm-run p.asm --max-steps 0 --file A=f --trace /dev/full", "cannot write /dev/full");
    expect_exactly(0, "test -s f && masm-run p.asm --max-steps 0 --file A=g --trace - 2>&1 | head -9 | wc -l", "9\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_shared_name_is_noted),    SHELL_TEST(outputs_are_guarded_before_the_work),
        SHELL_TEST(a_read_only_file_stays),    SHELL_TEST(a_signal_loses_nothing),
        SHELL_TEST(a_lost_trace_ends_the_run),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
