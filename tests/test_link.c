// masm-link, from a shell. The addresses are worked out by hand.
#include "support/support.h"

// Makes NAME.rb. Lines are parted by bars.
static void element(const char *name, const char *lines)
{
    char *source = text_format(&scratch, "%s\n", lines);
    for (char *bar; (bar = strchr(source, '|'));)
        *bar = '\n';
    shell_write("source.asm", source);
    shell_run(-1, text_format(&scratch, "masm --keep source.asm -o %s.rb", name));
}

static void expect_words(const char *arguments, const char *wanted)
{
    assert_string_equal(shell_run(0, text_format(&scratch, "masm-link --format=octal -o - %s", arguments)), wanted);
}

TEST(banks)
{
    element("a", "$(3) + 3|$(1) + 1|$(2) + 2|$(0) + FRSTI$,LASTI$");
    element("b", "$(1) + 4|$(0) + FRSTD$,LASTD$");
    expect_words("a.rb b.rb", "001000 000000000001\n001001 000000000003\n001002 000000000004\n040000 "
                              "001000001002\n040001 000000000002\n040002 040000040002\n");
    expect_words("b.rb --i-bank 0x10 --d-bank 8", "000010 000010000010\n000020 000000000004\n");
    expect_words("b.rb a.rb --origin 0100", "000100 000100000105\n000101 000100000105\n000102 000000000004\n000103 "
                                            "000000000001\n000104 000000000002\n000105 000000000003\n");
    expect(1, "masm-link a.rb --d-bank 01001 -o x", "the banks overlap: the I-bank is 01000 to 01001");
    expect(1, "masm-link a.rb --d-bank 0777777 -o x", "$(2) of a.rb would be 01000000");
}

TEST(the_d_bank_moves_up)
{
    element("long", "$(1) RES 040001|$(0) + 1");
    element("high", " INFO 3 050001| + 2");
    expect_words("long.rb", "042000 000000000001\n");
    expect_words("long.rb high.rb", "050001 000000000001\n050002 000000000002\n");
}

TEST(even_aligned_and_diagnostic_counters)
{
    element("a", " + 1| INFO 7 2|$(2) + 2|$(4) $ALIGN 8| + D| INFO 8 6|$(6) RES 5|D + 9");
    expect_words("a.rb", "040000 000000000001\n040002 000000000002\n040010 000000000005\n");
}

TEST(common_blocks)
{
    element("a", " INFO 2 'C',1|$(1),X + 7| RES 1|$(0) + X");
    element("b", " INFO 2 'C',2,040010| INFO 4 4|$(2) + 7| RES 3|$(4) + 8");
    element("c", " INFO 2 'C',0| + 6");
    expect_words("a.rb b.rb", "040000 000000040010\n040010 000000000007\n040014 000000000010\n");
    expect(1, "masm-link a.rb c.rb -o x", "a.rb and c.rb disagree on word 0 of the common block C");
}

TEST(relocation_in_any_field)
{
    element("a", "T + T-1,-T| + TWO+TWO-T+040000| LA,14 12,BIG| LA 12,*TWO-3,*1| ER PRINT$| $WEAK 'W'| + W+1| + "
                 "(T+1)D| + ZERO| RES -1| + 5");
    element("b", "TWO* EQU 2|BIG* EQU 0777777");
    element("c", "ZERO* EQU -0| + ZERO2");
    element("d", "ZERO2* EQU -0");
    expect_words(
        "a.rb b.rb c.rb d.rb",
        "040000 037777737777\n040001 000000000004\n040002 107000777777\n040003 100001777776\n040004 724400000016\n"
        "040005 000000000001\n040006 000000000000\n040007 000000040001\n040010 000000000005\n040011 "
        "777777777777\n");
}

TEST(an_address_that_does_not_fit)
{
    element("a", "$(1) + 0| LA 12,FAR+1");
    element("b", "FAR* EQU 0177777");
    expect(1, "echo old > x; masm-link a.rb b.rb -o x",
           "a.rb, word 01 of $(1), at address 01001: FAR+01 is 0200000, which does not fit the 16-bit field 15:0");
    expect_exactly(0, "cat x; ls -A", "old\na.rb\nb.rb\nsource.asm\nx\n");
}

TEST(bytes_in_twos_complement)
{
    element("a", " WRD 8| $TWOS| $GFORM 16,FAR-$-1| $ORDER 1| $GFORM 4,1,20,FAR| $GFORM *8,FAR-$");
    element("near", "FAR* EQU 256");
    expect(0, "masm-link a.rb near.rb --origin 256 --format=bin -o - | od -An -tx1", " ff ff 00 01 10 fb\n");
    expect(1, "masm-link a.rb near.rb --origin 0x7B -o x", "is 0x80, which does not fit the signed 8-bit field");
}

TEST(every_fault_in_one_run)
{
    element("a", "ONE* + MISSING,ALSO|TOTAL* + TOTLA");
    element("b", "ONE* + MISSING");
    element("c", " + 1/0");
    expect_exactly(1, "masm-link a.rb b.rb c.rb -o x",
                   "masm-link: error: ONE is defined twice: in a.rb and in b.rb\n"
                   "masm-link: error: c.rb is marked in error: its assembly had error flags; --allow-errors links it "
                   "all the same\n"
                   "masm-link: error: MISSING is undefined; it is used in a.rb, b.rb; a label is an entry point only "
                   "if it has an asterisk, as in MISSING*\n"
                   "masm-link: error: ALSO is undefined; it is used in a.rb; a label is an entry point only if it has "
                   "an asterisk, as in ALSO*\n"
                   "masm-link: error: TOTLA is undefined; it is used in a.rb; did you mean TOTAL?\n");
}

TEST(libraries_are_searched_until_nothing_is_needed)
{
    shell_run(0, "mkdir one two");
    element("main", " $WEAK 'SPARE'|$(1),GO + FIRST,SPARE| END GO");
    element("one/a", "$(1),THIRD* + EXIT$");
    element("one/spare", "$(1),SPARE* + 9");
    element("one/z", "$(1),FIRST* + SECOND");
    element("two/b", "$(1),SECOND* + THIRD");
    element("two/c", "$(1),FIRST* + 9");
    expect_words("main.rb -L one -L two --map map",
                 "001000 001001000000\n001001 000000001002\n001002 000000001003\n001003 000000000011\n");
    expect(0, "cat map",
           "ELEMENT two/b.rb, taken from a library for SECOND, which one/z.rb needs\n  $(1)          001002 to "
           "001002  1 word\n");
    expect(0, "cat map", "BY NAME\n  FIRST         001001  one/z.rb, $(1)\n  SECOND");
    expect(0, "masm-link main.rb -Lone -Ltwo -o two/x.rb && masm-link main.rb -Lone -Ltwo -o two/x.rb", "");
    expect(2, "masm-link main.rb -Lone -Ltwo -o two/c.rb", "it is the input");
    expect(2, "masm-link main.rb -L none -o x", "cannot read the library none");
    expect(2, "echo junk > one/junk.rb; masm-link main.rb -Lone -o x", "cannot link one/junk.rb");
}

TEST(the_start_address)
{
    element("a", "$(1) + 0|A* J B| END A");
    element("b", "$(1),B* J A| END B");
    expect(1, "masm-link a.rb b.rb -o x", "both a.rb and b.rb have a start address");
    expect(1, "masm-link a.rb b.rb --entry C -o x", "no element has the entry point C");
    expect(0, "masm-link a.rb b.rb --entry b -o x && masm-dump x", "START  001002\n");
    expect(0, "masm-dump x", "  001001  742000001002  A            J         B\n");
    expect(2, "masm-link x -o y", "cannot link x: it is an absolute element");
}

TEST(sensitivities_that_disagree)
{
    element("q", " INFO 1 3");
    element("t", " INFO 1 5");
    expect(0, "masm-link q.rb t.rb -o x",
           "warning: the elements disagree: q.rb is quarter-word sensitive, and t.rb is third-word");
    expect(0, "masm-link q.rb -o x && masm-dump --json x", "\"sensitivity\": \"quarter\"");
}

TEST(memory_images)
{
    element("words", " + 0777777777777| RES 1| + 1");
    element("twelve", " WRD 12| RES 1| + 07001");
    element("bytes", " WRD 8|S + 1| + 2| RES 2| + 3| END S");
    expect_exactly(0, "masm-link words.rb --format=bin -o - | od -An -tx1 -w18",
                   " ff ff ff ff f0 00 00 00 00 00 00 00 00 10 00 00 00 00\n");
    expect_exactly(0, "masm-link twelve.rb --format=bin -o - | od -An -tx1", " 00 00 0e 01\n");
    expect_exactly(0, "masm-link bytes.rb --origin 0xFFFF --format=ihex -o -",
                   ":01FFFF000100\n:020000040001F9\n:0100000002FD\n:0100030003F9\n:040000050000FFFFF9\n:00000001FF\n");
    expect_exactly(0, "masm-link bytes.rb --origin 16 --format=srec -o -",
                   "S0030000FC\nS10500100102E7\nS104001403E4\nS9030010EC\n");
    expect(1, "masm-link bytes.rb twelve.rb --format=bin -o x", "bytes.rb has words of 8 bits, and twelve.rb of 12");
    expect(1, "masm-link words.rb --format=srec -o x", "holds words of 8 bits");
}

TEST(usage)
{
    expect(2, "masm-link a.rb", "expected -o");
    expect(2, "masm-link a.rb -o x --origin 09", "expected a number");
    expect(2, "masm-link a.rb -o x --origin 1 --i-bank 2", "no banks");
    expect(2, "masm-link a.rb -o x --format=elf", "abs, octal, bin, ihex, srec or executable");
    expect(2, "masm-link a.rb -o x", "cannot read a.rb");
}

// main has four instructions and one word of data; stack has three and eight.
TEST(the_example_project)
{
    shell_run(0, "cp -R \"$TOP\"/examples/project/. . && make -s clean && make -s");
    expect_words("main.rb stack.rb",
                 "001000 277240040001\n001001 100000040000\n001002 745660001004\n001003 724400000011\n"
                 "001004 010012000000\n001005 247240000001\n001006 742013000000\n040000 000000000052\n");
    expect(0, "cat program.map", "D-bank        040000 to 040010  9 words");
    expect(0, "make", "up to date");
    expect(0, "touch -t 209901010000 lib/calls.proc; make -n", "stack.asm -o stack.rb");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(banks),
        SHELL_TEST(the_d_bank_moves_up),
        SHELL_TEST(even_aligned_and_diagnostic_counters),
        SHELL_TEST(common_blocks),
        SHELL_TEST(relocation_in_any_field),
        SHELL_TEST(an_address_that_does_not_fit),
        SHELL_TEST(bytes_in_twos_complement),
        SHELL_TEST(every_fault_in_one_run),
        SHELL_TEST(libraries_are_searched_until_nothing_is_needed),
        SHELL_TEST(the_start_address),
        SHELL_TEST(sensitivities_that_disagree),
        SHELL_TEST(memory_images),
        SHELL_TEST(usage),
        SHELL_TEST(the_example_project),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
