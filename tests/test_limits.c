// Runaways are stopped, long and deep input does not overflow the stack, and dead values are freed.
#include "support/support.h"

static Outcome *run(const char *source, uint64_t lines, size_t mebibytes)
{
    Trial trial = trial_of(source);
    trial.settings.unit.most_lines = lines;
    trial.settings.unit.most_mebibytes = mebibytes;
    trial_add(&trial, "self.asm", bytes_of(" INCLUDE 'SELF'\n"));
    return trial_run(&trial);
}

static void assert_stopped(const char *source, const char *wanted)
{
    Outcome *outcome = run(source, 300000, 64);
    assert_contains(outcome->messages, wanted);
    assert_int_equal(VECTOR_LAST(outcome->unit->diagnostics.all).flag, FLAG_LEVEL);
    assert_true(outcome->read.flags & ELEMENT_IN_ERROR);
    outcome_free(outcome);
}

// Returns the most memory that it took.
static size_t assert_word(const char *source, uint64_t wanted)
{
    Outcome *outcome = run(source, 0, 0);
    const size_t peak = outcome->unit->pool.peak;
    assert_string_equal(outcome->messages, "");
    assert_int_equal(VECTOR_LAST(outcome->read.code.words).value, wanted);
    outcome_free(outcome);
    return peak;
}

TEST(endless_nesting)
{
    assert_stopped("P* PROC *0\n P\n END\n P\n END\n", "1,000 nested subassemblies");
    assert_stopped("F FUNC\nG* NAME\n END G(1)\n + G(1)\n END\n", "1,000 nested subassemblies");
    assert_stopped("S EQU ' INSERT S'\n INSERT S\n END\n", "1,000 nested subassemblies");
    assert_stopped("S EQU '$EVAL(S)'\n + $EVAL(S)\n END\n", "levels of parentheses and subassemblies");
    assert_stopped(" INCLUDE 'SELF'\n END\n", "64 nested includes");
    assert_stopped(repeated(" + ", "(", 201, "1\n END\n"), "200 nested parentheses");
    assert_stopped(repeated(repeated(" + ", "[", 5000, "1"), "]", 5000, "\n END\n"), "limit");
    assert_stopped(repeated("", " DO 1 ,", 5000, " + 1\n END\n"), "limit");
}

// Each way of nesting, as deep as the limit on both together allows.
TEST(the_deepest_nesting_fits_the_stack)
{
    static const char *const openings[] = {"1+(",    "(LA 12,",
                                           "(I$ 1,", "(GFORM 9,",
                                           "(1,",    "$SL(",
                                           "N(",     "1<2:3++4**5+6*7*/-(",
                                           "(M ",    "1<2:3++4**5+6*7*/-(LA 12,"};
    for (size_t i = 0; i < COUNT_OF(openings); i++) {
        const char *inner =
            repeated(repeated("N EQU $NODE\nM* PROC\n + 0\n END\nF FUNC\nG* NAME\n END ", openings[i], 190, "G(1)"),
                     ")", 190, "\n + G(1)\n END\n");
        assert_stopped(inner, "levels of parentheses and subassemblies");
    }
}

TEST(endless_work)
{
    assert_stopped("P* PROC *0\nL NAME\n GO L\n END\n P\n END\n", "--max-lines");
    assert_stopped(" REPEAT\n REPEAT\n ENDR\n ENDR\n END\n", "--max-lines");
    assert_stopped("X EQU 0\n DO 262143 , DO 262143 ,X EQU X+1\n END\n", "--max-lines");
    assert_stopped("S EQU $SR('A',200000)\n DO 100 ,X EQU $SS(S,2,190000)\n END\n", "--max-lines");
    assert_stopped("X EQU EXT\n DO 99 ,X EQU X+X\n END\n", "--max-lines");
    Outcome *outcome = run("S EQU $SR('A',200000)\nK DO 2000 ,T(K) EQU $SS(S,2,190000)\n END\n", 0, 16);
    assert_contains(outcome->messages, "the limit of 16 MiB of memory is passed; --max-memory raises it [L]");
    outcome_free(outcome);
}

TEST(the_source_does_not_count_against_the_lines)
{
    Outcome *outcome = run(repeated("", " + 1\n LA 12,0\n", 500, " END\n"), 1, 0);
    assert_string_equal(outcome->messages, "");
    outcome_free(outcome);
}

TEST(long_chains_of_operators)
{
    enum { LONG = 200000 };
    assert_word(repeated(" + ", "- ", LONG, "7\n END\n"), 7);
    assert_word(repeated(" GEN ", "\\", LONG, "7\n END\n"), 1);
    assert_word(repeated(" GEN ", "* ", LONG, "7\n END\n"), 7);
    assert_word(repeated(" + 0", "+1", LONG, "\n END\n"), LONG);
    assert_word(repeated(" + 1", "<=1", LONG, "\n END\n"), 1);
    assert_word(repeated(" + $SL(''", ":'A'", LONG, ")\n END\n"), LONG);
    assert_word(repeated(" GEN ", "1->", LONG, "7\n END\n"), 7);
    assert_word(repeated(" GEN ", "0->1!", LONG, "7\n END\n"), 7);
    assert_word(repeated("N EQU $NODE\nN(1) EQU N\n + N", "(1)", LONG, "\n END\n"), 1);
    assert_word(repeated(" + 0", "+;\n1", LONG / 4, "\n END\n"), LONG / 4);
    assert_word(repeated(repeated("", " IF 1\n", LONG, " + 7\n"), " ENDF\n", LONG, " END\n"), 7);
}

TEST(deep_and_cyclic_nodes)
{
    Trial trial = trial_of(" INCLUDE 'DEEP'\nK DO 200000 ,N EQU N(1)\n + N(1)\n END\n");
    trial_add(&trial, "deep.asm",
              bytes_of(" DEF\n LEVEL 0,1,0\nN EQU $L1(7)\nN(2) EQU N\n DO 200000 ,N EQU $L1(N)\n END\n"));
    Outcome *outcome = trial_run(&trial);
    assert_string_equal(outcome->messages, "");
    assert_int_equal(outcome->read.code.words.items->value, 7);
    outcome_free(outcome);
}

TEST(a_loop_reuses_its_memory)
{
    static const char loop[] = "P* PROC\nQ* PROC\n END\nN EQU $L1('AB':$CD(P(1,1)),1.5,EXT)\nN(4) EQU N\n INSERT "
                               "'X EQU [$CD(1)]'\n CHAR 'A',1\n END\nK DO %d , P K\n + K\n END\n";
    const size_t little = assert_word(text_format(&scratch, loop, 2000), 2000);
    assert_in_range(assert_word(text_format(&scratch, loop, 20000), 20000), 1, little + little / 4);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(endless_nesting),
        cmocka_unit_test(the_deepest_nesting_fits_the_stack),
        cmocka_unit_test(endless_work),
        cmocka_unit_test(the_source_does_not_count_against_the_lines),
        cmocka_unit_test(long_chains_of_operators),
        cmocka_unit_test(deep_and_cyclic_nodes),
        cmocka_unit_test(a_loop_reuses_its_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
