// The Collector's directives, and the way back from an element to source.
#include "support/support.h"

// A routine that prints its name.
static void routine(const char *name)
{
    shell_write(text_format(&scratch, "%s.asm", name),
                text_format(&scratch, "$(1),%s* P$RINT (0101,T)\n J 0,11\n$(0),T $GEN $CFS('%s')\n END\n", name, name));
}

static void prepare(const char *code, const char *directives)
{
    routine("ONE");
    routine("TWO");
    shell_program(code, "");
    shell_write("m.map", directives);
    shell_run(0, "masm p.asm ONE.asm TWO.asm && masm-file create l.pf P=p.rb ONE=ONE.rb TWO=TWO.rb");
}

#define LINK "masm-link --directives m.map -L l.pf -o p.abs"

// What a search has found comes first.
TEST(elements_lie_in_the_order_of_in)
{
    prepare(" LMJ X11,ONE\n", " IN TWO,P\n");
    const char *map = shell_run(0, LINK " --map - | tr -s ' '");
    assert_contains(map, "\n ONE 001000 l.pf(ONE), $(1)\n TWO 001003 l.pf(TWO), $(1)\n GO 001006");
    expect_exactly(0, "masm-run p.abs", "ONE\n");
}

TEST(names_are_given_and_withheld)
{
    prepare(" LMJ X11,THREE\n LA,U A5,SIZE\n", " IN P,TWO\n EQU THREE/TWO,SIZE/0100\n ENT GO\n END\n");
    expect(0, LINK " && masm-run p.abs --state -", "TWO\n{");
    expect(0, "masm-run p.abs --state -", "\"A5\": 64,");
    prepare(" LMJ X11,ONE\n", " IN P\n NOT ONE\n");
    expect(1, LINK, "ONE is undefined");
}

TEST(segments_overlay_each_other)
{
    prepare(" LMJ X11,ONE\n LMJ X11,TWO\n LMJ X11,ONE\n",
            " SEG MAIN\n IN P\n SEG A*,(MAIN)\n IN ONE\n SEG B*,A\n IN TWO\n");
    expect_exactly(0, LINK " --map map && masm-run p.abs", "ONE\nTWO\nONE\n");
    expect_exactly(0, "grep -E '^  (ONE|TWO) ' map | awk '{print $2}' | sort -u | wc -l", "1\n");
    expect_exactly(0, LINK " --format=executable && masm-run p.abs", "ONE\nTWO\nONE\n");
    prepare(" L$OAD B,$+3\n LMJ X11,TWO\n", " SEG MAIN\n IN P\n SEG A,(MAIN)\n IN ONE\n SEG B,A\n IN TWO\n");
    expect_exactly(0, LINK " && masm-run p.abs", "TWO\n");
}

TEST(banks_share_addresses)
{
    prepare(" I$BJ X11,ONE\n", " IBANK,M MAIN\n IN P\n IBANK,D OTHER,MAIN\n IN ONE\n DBANK,MC DATA\n IN P,ONE\n");
    shell_write("ONE.asm", "$(1),ONE* P$RINT (0101,T)\n LIJ 11,0,11\n$(0),T 'ONE'\n END\n");
    expect_exactly(0, "masm ONE.asm && masm-link --directives m.map p.rb ONE.rb -o p.abs && masm-run p.abs", "ONE\n");
}

TEST(what_is_not_built_is_named)
{
    prepare("", " IN P\n RSEG R\n FROB X\n IN NONE\n");
    expect(1, LINK, "m.map:2: the directive RSEG is not built");
    expect(1, LINK, "found FROB");
    shell_write("m.map", " IN P,NONE\n");
    expect(1, LINK, "NONE");
}

TEST(a_deck_is_collected_by_its_map)
{
    shell_write("job", "@MASM,I A\n$(1),GO* P$RINT (0101,T)\n ER EXIT$\n END GO\n@MASM,I X\nT* 'X'\n END\n"
                       "@MASM,I Y\nT* 'Y'\n END\n@MAP,I M\n IN A,X\n@XQT M\n");
    expect_exactly(0, "masm-run job", "X\n");
}

TEST(an_element_in_error_may_be_linked)
{
    shell_program("", " + 1/0\n");
    expect(1, "masm --keep p.asm; masm-link p.rb -o p.abs", "--allow-errors");
    expect(0, "masm-link --allow-errors p.rb -o p.abs && masm-run p.abs", "warning");
}

TEST(source_comes_back)
{
    expect_exactly(
        0,
        "cp \"$TOP/examples/lander.asm\" a.asm && masm a.asm && masm-dump --source a.rb > b.asm && masm b.asm && "
        "masm-dump --compare a.rb b.rb && masm-link a.rb -o a.abs && masm-dump --source a.abs > c.asm && "
        "masm c.asm && masm-link c.rb -o c.abs && masm-dump --compare a.abs c.abs",
        "");
    expect(0, "tr -s ' ' < b.asm", " LMJ X11,EDIT$");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(elements_lie_in_the_order_of_in),   SHELL_TEST(names_are_given_and_withheld),
        SHELL_TEST(segments_overlay_each_other),       SHELL_TEST(banks_share_addresses),
        SHELL_TEST(what_is_not_built_is_named),        SHELL_TEST(a_deck_is_collected_by_its_map),
        SHELL_TEST(an_element_in_error_may_be_linked), SHELL_TEST(source_comes_back),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
