// The commands among their neighbours: the shell's descriptors, make, editors' tags and Bash's completion.
#include "support/support.h"

#include <unistd.h>

static void write_source(void)
{
    shell_write("a.asm", " $WARN 'SEEN'\n + 1\n END\n");
}

TEST(a_closed_stream_is_not_replaced_by_a_file)
{
    write_source();
    expect(2, "masm a.asm -S --depfile a.d >&-", "cannot write standard output");
    expect_exactly(2, "masm a.asm --depfile b.d 2>&-", "");
    expect_exactly(1, "cat *.d *.rb 2> /dev/null | grep -e SEEN -e 000001", "");
    expect(2, "masm - <&-", "cannot read");
    expect_exactly(0, "echo ' END' > quiet.asm; masm quiet.asm >&- 2>&- <&- && ls quiet.rb", "quiet.rb\n");
}

TEST(a_descriptor_is_written_where_it_stands)
{
    write_source();
    static const char *const redirections[] = {"/dev/stderr 2>> log", "/dev/fd/2 2>> log", "/dev/fd/5 5>> log 2>&5",
                                               "/dev/stdout >> log 2>&1"};
    for (size_t i = 0; i < COUNT_OF(redirections); i++) {
        shell_run(0, text_format(&scratch, "echo first > log; masm a.asm -l %s", redirections[i]));
        expect_exactly(0, "head -1 log; grep -c -e 000000000001 -e 'warning: SEEN' log", "first\n2\n");
    }
    expect(2, "masm a.asm -l /dev/fd/7 7< a.asm", "");
    expect(0, "cat a.asm", " + 1\n");
}

TEST(a_reader_that_leaves_is_no_news)
{
    shell_write("big.asm", "K DO 30000 , + K\n END\n");
    expect_exactly(0, "masm big.asm; masm-dump big.rb | head -1 | cut -c1-11; masm-dump --json big.rb | true",
                   "RELOCATABLE\n");
}

TEST(a_closed_directory_is_blamed)
{
    const char *plain = geteuid() == 0 ? "setpriv --bounding-set -dac_override" : ""; // root may write anywhere
    if (*shell_run(-1, text_format(&scratch, "%s true", plain)))
        skip();
    write_source();
    shell_run(0, "mkdir d; echo old > d/a.rb; chmod a-w d");
    expect(2, text_format(&scratch, "%s masm a.asm -o d/a.rb; s=$?; chmod u+w d; exit $s", plain),
           "cannot make a file in the directory d");
    expect_exactly(0, "cat d/a.rb", "old\n");
}

TEST(make_understands_the_depfile)
{
    shell_run(0, "mkdir 'a b' && echo . > 'a b/x$y#z.asm' && echo . > 'a b/p:q=%.asm' && touch -t 200101010000 a*/*");
    shell_write("my prog.asm", " INCLUDE 'X$Y#Z'\n ASCII\n INCLUDE 'p:q=%'\n END\n");
    shell_write("Makefile", "out.rb:\n\t@echo remade\ninclude out.d\n");
    expect(0, "masm -I 'a b' 'my prog.asm' --depfile out.d -o out.rb && cat out.d",
           "out.rb: my\\ prog.asm a\\ b/x$$y\\#z.asm");
    expect(0, "make", "up to date");
    expect(0, "touch -t 209901010000 a*/x*; make", "remade");
    expect(0, "rm a*/x*; touch -t 209901010000 a*/p*; make", "remade");
    expect(0, "rm -r a*; make", "remade");
    expect(2, "echo ' END' > 'a;b'; masm 'a;b' --depfile out.d", "no way to spell");
}

TEST(make_follows_any_name_that_is_accepted)
{
    static const char *const names[] = {"a&",    "a ",   "define", "export", "~x", "~root",
                                        "a\\b*", "a[1]", "a?",     "a|b",    "a(b"};
    for (size_t i = 0; i < 2 * COUNT_OF(names); i++) {
        const char *source = i % 2 ? names[i / 2] : "in", *target = i % 2 ? "out" : names[i / 2];
        expect_exactly(0,
                       text_format(&scratch,
                                   "mkdir %zu && cd %zu; s='%s' t='%s'; echo ' END' > \"$s\"; "
                                   "masm \"$s\" -o \"$t\" --depfile d && sed '1a\\\n\t@echo remade' d > Makefile; "
                                   "touch -t 200101010000 \"$s\"; touch -t 200201010000 \"$t\"; make -s; echo then; "
                                   "touch \"$s\"; make -s; rm \"$s\"; make -s",
                                   i, i, source, target),
                       "then\nremade\nremade\n");
    }
    expect(2, "echo ' END' > 'a(b)'; masm 'a(b)' --depfile d", "no way to spell");
    expect(2, "echo ' END' > a; masm a -o .PHONY --depfile d", "no way to spell");
    expect(2, "masm a -o - --depfile d", "-o - names none");
}

TEST(tags_cover_a_deck)
{
    shell_write("job", "@PDP,I KIT\n"
                       "P PROC\n"
                       "TWICE* NAME\n"
                       " + 2*P(1,1)\n"
                       " END\n"
                       "@FTN,I MAIN\n"
                       "C NOT MASM\n"
                       "@MASM,I ONE\n"
                       "N EQU 3\n"
                       "K DO N , TWICE K\n"
                       "$(1),loop* J loop\n"
                       " + 1/0\n"
                       " END\n"
                       "@MASM,I TWO\n"
                       "F FORM 6,;\n"
                       "30\n"
                       "LOOP + 0\n"
                       " END\n");
    shell_write("v.asm", " $INCLUDE 'VAX'\n ENTRY MY_SUB,0\n10$ RET\n END\n");
    expect_exactly(0, "masm --tags tags job v.asm; ls; grep -v '^!' tags",
                   "job\ntags\nv.asm\n"
                   "F\tjob\t15;\"\tf\n"
                   "LOOP\tjob\t11;\"\tl\n"
                   "LOOP\tjob\t17;\"\tl\n"
                   "MY_SUB\tv.asm\t2;\"\tl\n"
                   "N\tjob\t9;\"\te\n"
                   "TWICE\tjob\t3;\"\tp\n"
                   "loop\tjob\t11;\"\tl\n");
    expect_exactly(0, "mkdir d; masm --tags d/tags v.asm; cd d; cmp \"$(tail -1 tags | cut -f 2)\" ../v.asm", "");
    expect(2, "masm --tags v.asm job", "v.asm");
    expect(2, "masm --tags tags none", "cannot read none");
    expect(2, "masm --tags tags job -o x", "no other output");
    expect_exactly(0, "grep -c LOOP tags; head -1 v.asm", "2\n $INCLUDE 'VAX'\n");
}

static void expect_completions(const char *words, const char *wanted)
{
    shell_write("try", "source \"$TOP/src/package/completion.bash\"; COMP_WORDS=(\"$@\"); COMP_CWORD=$(($# - 1))\n"
                       "_masm_complete \"$1\"; echo \"${COMPREPLY[*]}\"\n");
    expect_exactly(0, text_format(&scratch, "bash try %s", words), wanted);
}

TEST(bash_completes_options_and_their_values)
{
    shell_run(0, "mkdir lib; touch 'list one.asm'");
    expect_completions("masm --ta", "--tags\n");
    expect_completions("masm-dump --j", "--json\n");
    expect_completions("masm-file ex", "extract\n");
    expect_completions("masm-run --tr", "--trace\n");
    expect_completions("masm-link --format ''", "abs executable octal bin ihex srec\n");
    expect_completions("masm-link --format = i", "ihex\n");
    expect_completions("masm --undefined w", "warn\n");
    expect_completions("masm -I li", "lib\n");
    expect_completions("masm -S lis", "list one.asm\n");
    expect_completions("masm --max-lines li", "\n");
    expect_completions("masm -- --ta", "\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_closed_stream_is_not_replaced_by_a_file),
        SHELL_TEST(a_descriptor_is_written_where_it_stands),
        SHELL_TEST(a_reader_that_leaves_is_no_news),
        SHELL_TEST(a_closed_directory_is_blamed),
        SHELL_TEST(make_understands_the_depfile),
        SHELL_TEST(make_follows_any_name_that_is_accepted),
        SHELL_TEST(tags_cover_a_deck),
        SHELL_TEST(bash_completes_options_and_their_values),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
