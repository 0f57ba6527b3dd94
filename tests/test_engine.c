// Random programs give one element, whatever is asked of the listing and whether or not a summary pass reads operands.
#include "support/support.h"

#define PICK(choices) (choices)[random_below(COUNT_OF(choices))]

// In a pattern, ~ stands for an operand and ^ for the number of a label.
static const char *const usual_operands[] = {"0",  "1",   "7",           "12",   "13",   "010",    "L^",
                                             "L^", "V",   "V+1",         "L^+2", "L^-1", "P(1,1)", "P(1,2)",
                                             "*V", "*L^", "(V*5+1)**15", "V=1",  "$"};
static const char *const odd_operands[] = {
    "16",    "65536", "262144", "09",        "-1", "",        "EXT",       "L^+L^",     "L^-L^", "'A'",
    "1.0",   "(1)",   "V/0",    "F",         "G",  "G(~)",    "1D",        "P(1,*1)",   "P(9)",  "\\V",
    "V*/62", "AHEAD", "1++2",   "12 remark", "1.", "FLAGGED", "FLAGGED+1", "1,2,3,4,5", "~+~"};
static const char *const usual_lines[] = {" LA 12,~",     " LA,14 13,~",    " SA 12,~,1", " J ~",
                                          " L 65,~,*2,3", " SZ,1 ~",        " JGD 68,~",  " + ~",
                                          " + ~,~",       "V EQU 3**(V+1)", " PLAIN ~,~", " NOP"};
static const char *const odd_lines[] = {" LA ~,~,~,~",
                                        " JZ,~ 12,~",
                                        " A ~,0",
                                        "V EQU ~",
                                        " BUSY ~",
                                        " DO 2 , LA 12,~",
                                        " RES 1",
                                        "$(1)",
                                        "$(0)",
                                        " HEX",
                                        " OCTAL",
                                        " $TWOS",
                                        " WRD 18",
                                        " WRD 36",
                                        " LEVEL 0,1",
                                        " LEVEL",
                                        " H ~,~",
                                        " + (PLAIN ~)",
                                        " LA,(1) 12,1",
                                        " LA, 12,1",
                                        " SHOW ~,~",
                                        " SHOW",
                                        " SHOW ~ ~",
                                        " FIRST ~,~ ~",
                                        " NONE ~",
                                        " SHOW,1 ~",
                                        " SHOW ~. ~",
                                        " SHOW 1,2,3,4,5,6,7,8,~",
                                        " RES $LP",
                                        " + $LINES*0",
                                        " IF $KNOWN(~)\n + 1\n ENDF"};

static const char *const labelled_lines[] = {" LA 12,~\n", " LA 12,~\n", " PLAIN ~\n", " FIRST ~\n", " SHOW ~,~\n"};

static const char *const group_middles[] = {
    " ELSE\n", " ELSE\n NOP\n", " ELSF V=1\n", " ANDF V=1\n ELSE\n", " END\n ELSE\n", ""};

typedef struct {
    Buffer text;
    unsigned oddity; // in a hundred
    bool in_proc;
} Writer;

enum { LABELS = 12 };

static void write_pattern(Writer *writer, const char *pattern)
{
    for (; *pattern; pattern++) {
        if (*pattern == '^') {
            buffer_decimal(&writer->text, random_below(LABELS), 0);
        } else if (*pattern == '~') {
            const char *operand = random_below(100) < writer->oddity ? PICK(odd_operands) : PICK(usual_operands);
            write_pattern(writer, operand[0] == 'P' && !writer->in_proc ? "2" : operand);
        } else {
            buffer_char(&writer->text, *pattern);
        }
    }
}

static bool is_call(const char *line)
{
    return strstr(line, "PLAIN") || strstr(line, "BUSY");
}

static void write_lines(Writer *writer, unsigned count)
{
    while (count-- > 0) {
        const char *line = random_below(100) < writer->oddity ? PICK(odd_lines) : PICK(usual_lines);
        write_pattern(writer, writer->in_proc && is_call(line) ? " LA 12,~" : line);
        buffer_char(&writer->text, '\n');
    }
}

static const char *random_program(void)
{
    Writer writer = {{.pool = &scratch}, random_below(4) * 6, true};
    write_pattern(&writer,
                  "SHOW* PROC\n + SHOW,SHOW(1),SHOW(1,*1),$KNOWN(SHOW(1,1)),$KNOWN(SHOW(1,2)),$TYPE(SHOW(1,1))\n END\n"
                  "Q PROC 1\nFIRST* NAME 5\n + Q,Q(0,0),Q(1)\n* + Q(1,1)\n END\nNONE* PROC 0\n + NONE\n END\n");
    write_pattern(&writer, "V EQU 1\nF EQUF 1,2\nH FORM 18,18\nFLAGGED EQU *3\nP PROC\nPLAIN* NAME\n");
    write_lines(&writer, 1 + random_below(3));
    if (random_below(2)) {
        write_pattern(&writer, " IF P(1,1)=1\n");
        write_lines(&writer, 1);
        write_pattern(&writer, PICK(group_middles));
        write_lines(&writer, 1);
        write_pattern(&writer, " ENDF\n");
    }
    write_pattern(&writer, " END\nP PROC\nBUSY* NAME\nV* EQU 7**(V+1)\n");
    write_lines(&writer, 3);
    write_pattern(&writer, random_below(4) ? " END\n" : " END\nG* FUNC\nV* EQU 7**(V+1)\n END V\n");
    writer.in_proc = false;
    for (unsigned label = 0; label < LABELS; label++) {
        buffer_format(&writer.text, "L%u", random_below(100) < writer.oddity / 4 ? random_below(LABELS) : label);
        write_pattern(&writer, PICK(labelled_lines));
        write_pattern(&writer, label % 4 ? "" : " REPEAT 3\n");
        write_lines(&writer, 2);
        write_pattern(&writer, label % 4 ? "" : " ENDR\n");
    }
    write_pattern(&writer, "AHEAD EQU 5\n END\n");
    return buffer_string(&writer.text);
}

// What the summary passes and the rehearsals skip has no effect.
TEST(random_programs)
{
    enum { PROGRAMS = 1500 };
    size_t clean = 0;
    for (int i = 0; i < PROGRAMS; i++) {
        const char *program = random_program();
        const Trial plain = trial_of(program);
        Trial watched = plain;
        watched.settings.runs_everything = true;
        watched.listing.shows_words = watched.listing.shows_source = watched.settings.unit.expands = i % 2;
        watched.settings.unit.cross_references = i % 3;
        Outcome *first = trial_run(&plain), *second = trial_run(&watched);
        assert_string_equal(first->messages, second->messages);
        assert_int_equal(first->element.size, second->element.size);
        assert_memory_equal(first->element.data, second->element.data, first->element.size);
        clean += first->unit->diagnostics.errors == 0;
        outcome_free(first);
        outcome_free(second);
    }
    assert_in_range(clean, PROGRAMS / 10, PROGRAMS - PROGRAMS / 10);
}

// $LINES is the one way for a program to see how its lines were run. The summary pass has 22, and then come 27.
TEST(lines_are_counted_alike)
{
    case_check("P* PROC\n LA 12,P(1,1)\n + 1,2\n END\nF* FUNC\n END 1\nX EQU 0\n P 1 . => 10_00_00_00_0_000001 "
               "000001_000002\n"
               " P 2 . => 10_00_00_00_0_000002 000001_000002\n DO 2 ,X EQU X+F\nY EQU $LINES\n + Y . => 49\n");
}

// A summary pass that only counts a call must take the arm that the generative pass will.
TEST(arms_of_a_group_are_counted)
{
    case_check("SAME* PROC\n IF SAME(1,1)\n LA 12,1\n ELSE\n LA 12,2\n ENDF\n END\n"
               "MORE* PROC\n IF MORE(1,1)\n LA 12,3\n ELSE\n LA 12,4\n LA 12,5\n ENDF\n END\n"
               " + LAST-FIRST . => 3\nFIRST\n SAME 0 . => 10_00_00_00_0_000002\n"
               " MORE 0 . => 10_00_00_00_0_000004 10_00_00_00_0_000005\nLAST\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_programs), cmocka_unit_test(lines_are_counted_alike),
                                       cmocka_unit_test(arms_of_a_group_are_counted)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
