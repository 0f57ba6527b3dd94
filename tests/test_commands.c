// masm and masm-dump, from a shell.
#include "support/support.h"

static void write_sources(void)
{
    shell_write("good.asm", "GO* LA 12,FAR+1\n + 5\n END GO\n");
    shell_write("bad.asm", " + 1/0\n END\n");
}

TEST(outputs_are_named_after_the_source)
{
    write_sources();
    shell_write("defs.txt", " DEF\n END\n");
    expect_exactly(0, "mkdir out && cd out && masm ../good.asm ../defs.txt && masm - < ../good.asm && ls -A",
                   "defs.om\ngood.rb\nstdin.rb\n");
    expect_exactly(0, "masm - -o - < good.asm | cmp - out/good.rb && masm-dump - < out/good.rb | grep -c FAR+01",
                   "1\n");
    expect(0, "masm-dump out/defs.om", "OMNIBUS");
}

TEST(errors_leave_the_old_element)
{
    write_sources();
    expect_exactly(1, "echo old > bad.rb; masm bad.asm",
                   "bad.asm:1:2: error: division by zero [T]\n    1 |  + 1/0\n      |  ^~~~~\n");
    expect_exactly(0, "cat bad.rb; ls -A", "old\nbad.asm\nbad.rb\ngood.asm\n");
    expect(1, "masm -Z -l bad.lst bad.asm", "masm: bad.asm has 1 error\n");
    expect(0, "cat bad.lst", "T    00 000000");
    expect(0, "masm --keep bad.asm; masm-dump --json bad.rb", "\"in_error\": true");
    expect(1, "masm --keep bad.rb -o x.rb; s=$?; test ! -e x.rb && exit $s", "this is an element");
}

TEST(several_sources_share_nothing)
{
    write_sources();
    shell_write("first.asm", " DEF\nHIDDEN EQU 1\nSHOWN* EQU 2\n ASCII\n END\n");
    shell_write("second.asm", " INCLUDE 'FIRST.OM'\n + SHOWN,'A',$DEFINED('HIDDEN')\n END\n");
    expect(1, "masm -O first.asm bad.asm second.asm", "0002 0006 0000");
    expect_exactly(0, "rm second.rb; masm -X bad.asm second.asm 2> /dev/null; ls *.rb *.om 2> /dev/null; true",
                   "first.om\n");
    expect(2, "masm none.asm good.asm", "cannot read none.asm: No such file");
    expect(0, "ls", "good.rb");
    expect(2, "masm good.asm bad.asm -o x", "-o belongs to one source");
    expect(2, "masm good.asm ./good.asm", "two sources are named good");
}

TEST(options_come_in_any_form)
{
    shell_write("p.asm", " + A,B,$PAR(0)**0777\n $PAR(2):$PAR(5)\n END\n");
    expect(0, "masm -dA=3 p.asm --define B -SY --par=5=x -oq.rb", "0003 0001 0202"); // S and Y are bits 7 and 1
    expect(0, "masm --list-octal --par 5=x --output q.rb -dA -dB -- p.asm", "263505050505");
    expect(0, "masm --version", "masm 1.");
    expect(0, "masm --help | tail -2; masm-link -h | head -1; masm-dump --help | wc -l",
           "Example:\n  masm -S prog.asm -o prog.rb\nUsage: masm-link");
    expect(0, "masm -Y p.asm", "CROSS REFERENCE");
    expect(0, "SOURCE_DATE_EPOCH= masm -C p.asm", " seconds, ");
    expect(1, "masm --undefined=error p.asm", "[U]");
    expect(1, "masm --undefined warn --werror p.asm", "error:");
    expect(1, "masm -dA=1+ p.asm", "<command line>:1:");
}

TEST(mistaken_options_are_explained)
{
    static const char *const mistakes[][2] = {
        {"", "expected a source"},
        {"--depflie x", "did you mean --depfile?"},
        {"--cross", "did you mean --cross-reference?"},
        {"-keep", "did you mean --keep?"},
        {"-s", "did you mean -S?"},
        {"-S1", "unknown option -1 in -S1"},
        {"-DDEBUG a", "to define a name, write -dDEBUG"},
        {"-D DEBUG a", "to define a name, write -d DEBUG"},
        {"--xyzzy", "unknown option --xyzzy\n"},
        {"--keep=1", "takes no argument"},
        {"-o", "expected FILE after -o"},
        {"--dialect=x", "masm or asm"},
        {"--max-lines 1x", "expected a number"},
        {"--par 64=A", "1 to 63"},
        {"-d 9", "NAME=EXPRESSION"},
        {"a -S -o -", "both go to standard output"},
        {"- --corrections -", "both be standard input"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++)
        expect(2, text_format(&scratch, "masm %s", mistakes[i][0]), mistakes[i][1]);
    expect(2, "SOURCE_DATE_EPOCH=soon masm a", "SOURCE_DATE_EPOCH");
    expect(2, "masm-dump a b", "one file");
    expect(2, "masm-dump", "expected an element");
}

TEST(an_output_is_never_an_input)
{
    shell_write("main.asm", " INCLUDE 'PART'\n END\n");
    shell_write("part.asm", " + 1\n");
    shell_run(0, "ln -s main.asm soft && ln main.asm hard && mkdir d && cat *.asm > d/saved");
    expect(2, "masm main.asm -o ./main.asm", "it is the input main.asm");
    expect(2, "masm main.asm -o soft", "it is the input");
    expect(2, "masm main.asm -l hard", "it is the input");
    expect(2, "masm main.asm -o part.asm", "it is the input part.asm");
    expect(2, "masm main.asm -l d/../part.asm", "it is a source file");
    expect(2, "masm main.asm --depfile part.asm", "it is a source file");
    expect(2, "masm main.asm --source-out main.asm", "it is the input");
    expect(2, "masm - -o hard < main.asm", "it is the input");
    expect(2, "masm main.asm -o x -l d/../x", "two outputs");
    expect_exactly(0, "cat *.asm | cmp - d/saved && ls -A", "d\nhard\nmain.asm\npart.asm\nsoft\n");
}

TEST(only_source_replaces_source)
{
    write_sources();
    shell_run(0, "echo keep > one.asm; echo keep > kit.PROC; ln -s one.asm soft; masm good.asm");
    expect(2, "masm -l one.asm good.asm", "cannot write one.asm: it is a source file");
    expect(2, "masm -l kit.PROC good.asm", "it is a source file");
    expect(2, "masm -o soft good.asm", "it is a link to a source file");
    expect(2, "printf 'GO* + 1\\n END GO' | masm - && masm-link stdin.rb -o one.asm", "it is a source file");
    expect(2, "masm-link stdin.rb -o x --map one.asm", "it is a source file");
    expect_exactly(0, "cat one.asm kit.PROC", "keep\nkeep\n");
    expect_exactly(0, "masm good.asm --source-out one.asm -l new.asm && cmp good.asm one.asm", "");
}

TEST(a_failed_write_damages_nothing)
{
    shell_write("big.asm", "K DO 30000 , + K\n END\n");
    shell_run(0, "echo old > big.rb");
    expect(2, "ulimit -f 8; masm big.asm", "cannot write big.rb: File too large");
    expect(2, "masm big.asm -o /dev/full", "No space left");
    expect(2, "masm big.asm -l /dev/full", "No space left");
    expect(2, "masm big.asm -S > /dev/full", "cannot write standard output");
    expect(0, "(masm -S big.asm; echo status $? >&2) | true", "status 2");
    expect(2, "masm big.asm -o none/big.rb", "cannot write none/big.rb");
    expect(2, "masm big.asm -o big.asm/x", "cannot write");
    expect(2, "masm big.asm -l .", "cannot write");
    expect(2, "masm big.asm -o big.asm/", "cannot make the folder big.asm/");
    expect(2, "masm .", "cannot read .");
    expect_exactly(0, "cat big.rb; ls -A", "old\nbig.asm\nbig.rb\n");
}

TEST(links_and_permissions_stay)
{
    write_sources();
    expect_exactly(0,
                   "mkdir d; touch d/real; chmod 640 d/real; ln -s d/real link; masm good.asm -o link; test -L "
                   "link -a -s d/real && ls -l d/real | cut -c1-10",
                   "-rw-r-----\n");
    expect_exactly(0, "mkfifo pipe; masm good.asm -o pipe & cmp pipe d/real; wait; test -p pipe", "");
}

TEST(names_are_found_in_any_case)
{
    shell_run(0, "mkdir -p Lib/Sub src && echo ' + 1' > Lib/Sub/Part.ASM && printf 'P* PROC\\n + 2\\n END\\n' > "
                 "src/Kit.Proc");
    shell_write("src/vax.asm", " INCLUDE 'SUB/PART'\n P\n INCLUDE 'VAX'\n RET\n END\n");
    expect(0, "masm -O -I Lib -I src/. src/vax.asm", "00 000002  04 ");
}

// masm opens the listing before its source, so the pipe opens once there is a temporary file.
TEST(a_killed_run_leaves_nothing_behind)
{
    expect_exactly(
        0,
        "mkfifo pipe; echo old > list; masm pipe -l list & exec 3> pipe; ls -A | wc -l; kill $!; wait $! 2> /dev/null; "
        "echo $?; ls -A; cat list",
        "3\n143\nlist\npipe\nold\n");
}

TEST(corrections_make_a_new_source)
{
    write_sources();
    shell_write("fix", "-2,2\n + 6\n-2\n + 7\n");
    expect_exactly(0, "masm good.asm --corrections fix --source-out -", "GO* LA 12,FAR+1\n + 6\n + 7\n END GO\n");
    expect(1, "echo -9 > fix; masm good.asm --corrections fix --source-out new; s=$?; test ! -e new && exit $s",
           "fix:1:1: error");
}

TEST(the_dump)
{
    shell_write("a.asm", " INFO 1 033\n INFO 3 8\n INFO 7 1\n $WEAK 'W'\n$(1),GO* LA,14 13,GO+1\n J GO\n + W,-$\nQ "
                         "INFO 5 '\\\"'\n + Q\n END GO\n");
    expect_exactly(0, "masm a.asm && masm-dump a.rb",
                   "RELOCATABLE ELEMENT: 4 words of 36 bits, in octal\nLOCATION COUNTERS\n  $(1)   size 000004, even\n"
                   "EXTERNAL REFERENCES\n  W (weak)      \\\"\nWORD SENSITIVITY  quarter\nARITHMETIC FAULT MODE  "
                   "compatibility\n"
                   "MINIMUM D-BANK  000010\nSTART  000000 +$(1)\nENTRY POINTS\n  GO            000000 +$(1)\nTEXT\n"
                   "  01 000000  107020000001  GO           LA,U      A1,$LCB(1)+01       17:0 +$(1)\n"
                   "  01 000001  742000000000               J         GO                  15:0 +$(1)\n"
                   "  01 000002  000000777775                                             35:18 +W  17:0 -$(1)\n"
                   "  01 000003  000000000000                                             35:0 +\\\"\n");
    expect(0, "masm-dump --json a.rb", "\"externals\": [\"W\", \"\\\\\\\"\"]");
    expect(2, "masm-dump a.asm", "cannot read a.asm: it is not an element");
    expect(2, "head -c 90 a.rb > cut.rb; masm-dump cut.rb", "cut.rb: it is truncated");
    expect(2, "masm-dump a.rb > /dev/full", "cannot write");
}

TEST(the_examples_assemble)
{
    const Strings paths = file_list("examples/*.[am][sal][mrc]");
    for (size_t i = 0; i < paths.count; i++) {
        const char *text = file_read(paths.items[i], NULL);
        expect_exactly(0, text_format(&scratch, "masm --werror %s -o /dev/null", paths.items[i]), "");
        example_check(text);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(outputs_are_named_after_the_source),
        SHELL_TEST(errors_leave_the_old_element),
        SHELL_TEST(several_sources_share_nothing),
        SHELL_TEST(options_come_in_any_form),
        SHELL_TEST(mistaken_options_are_explained),
        SHELL_TEST(an_output_is_never_an_input),
        SHELL_TEST(a_failed_write_damages_nothing),
        SHELL_TEST(links_and_permissions_stay),
        SHELL_TEST(names_are_found_in_any_case),
        SHELL_TEST(corrections_make_a_new_source),
        SHELL_TEST(the_dump),
        SHELL_TEST(only_source_replaces_source),
        SHELL_TEST(a_killed_run_leaves_nothing_behind),
        cmocka_unit_test(the_examples_assemble),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
