// The Executive's requests: contingencies, activities, files, tapes and the console.
#include "support/support.h"

#define SAY(text) " P$RINT (0101,('" text "'L))\n"

TEST(a_contingency_routine_takes_a_fault)
{
    shell_program(" LA A0,(0777*/24+C)\n ER IALL$\n LA A1,0170000\n" SAY("NEVER"),
                  "C RES 2\n LA,H2 A5,C\n" SAY("CAUGHT") " ER EXIT$\n");
    expect(0, "masm-run p.asm --state -", "CAUGHT\n{\"stop\": \"exit\"");
    expect(0, "masm-run p.asm --state -", "\"A5\": 514,");
}

TEST(a_routine_apart_from_its_packet_takes_a_trial_of_decimal_arithmetic)
{
    shell_program(" LA,U A0,K\n ER CREG$\n + 0074000,0\n" SAY("NEVER") "C LA,S3 A5,K+2\n", "K + 1\n + C\n RES 2\n");
    expect(0, "masm-run p.asm --state -", "\"A5\": 1,");
    expect_exactly(0, "masm-run p.asm", "");
}

// 25,568 days after the last of 1899 are 2,209,075,200 seconds.
TEST(the_long_clock_counts_nanoseconds)
{
    shell_program(" ER DWTIME$\n DI A0,(1000000000)\n", "");
    expect(0, "SOURCE_DATE_EPOCH=7 masm-run p.asm --state -", "\"A0\": 2209075207, \"A1\": 0,");
}

TEST(a_file_that_is_not_assigned_has_no_name_and_a_later_fact_is_refused)
{
    shell_program(" LA A0,(13,F)\n ER FITEM$\n LA A5,F+2\n LA A0,(2,I)\n ER INFO$\n LA,S3 A6,I\n",
                  "F 'NONE        OLD'\n RES 10\nI + 026,0,0\n + 1,F\n");
    expect(0, "masm-run p.asm --state -", "\"A5\": 0, \"A6\": 1,");
}

TEST(an_address_stands_for_its_bank)
{
    shell_program(" LA,U A0,$\n ER BANK$\n", "");
    expect(0, "masm-run p.asm --state -", "\"A0\": 512,");
}

TEST(activities_wait_for_each_other)
{
    shell_program(
        " LA A0,(0300,CHILD)\n ER FORK$\n LA,U A0,1*/3\n ER AWAIT$\n" SAY("LAST") " ER EXIT$\nCHILD" SAY("FIRST"), "");
    expect_exactly(0, "masm-run p.asm", "FIRST\nLAST\n");
    shell_program(" ER NAME$\n SA A0,N\n LA,U A0,CHILD\n ER FORK$\n ER DACT$\n" SAY("WOKEN") " ER EXIT$\nCHILD" SAY(
                      "WAKING") " LA A0,N\n ER ACT$\n",
                  "N + 0\n");
    expect_exactly(0, "masm-run p.asm", "WAKING\nWOKEN\n");
    shell_program(" TS L\n LA,U A0,CHILD\n ER FORK$\n TS L\n" SAY("GOT IT") " ER EXIT$\nCHILD" SAY("FREE") " SZ L\n",
                  "L + 0\n");
    expect_exactly(0, "masm-run p.asm", "FREE\nGOT IT\n");
    shell_program(" ER DACT$\n", "");
    expect(3, "masm-run p.asm", "fault");
}

TEST(a_tape_is_written_and_read)
{
    shell_program(
        " I$OW W\n I$OW M\n I$OW R\n I$OW I\n P$RINT (0102,B)\n I$OW I\n LA,S1 A5,I+3\n",
        "W I$OT 'T',W$ 2,A\nM I$OT 'T',WEF$\nR I$OT 'T',REW$\nI I$OT 'T',R$ 9,B\nA 'ON THE TAPE.'\nB RES 9\n");
    expect(0, "masm-run p.asm --tape T=t.tap --state s", "ON THE TAPE.\n");
    expect(0, "cat s", "\"A5\": 1,");
    // A length, nine bytes and one of padding, the length again, and a mark.
    expect_exactly(0, "od -An -tu1 -w4 t.tap | head -1 | tr -s ' '; wc -c < t.tap", " 9 0 0 0\n22\n");
    expect(2, "head -c 10 t.tap > cut; masm-run p.asm --tape T=cut", "cut");
}

TEST(alternate_files_hold_lines)
{
    shell_program("NEXT R$EADA I\n LA A1,A0\n SA,S3 A1,O\n P$RNTA O\n J NEXT\nDONE\n",
                  "I + DONE,B\n 'IN          '\nO + 0100,B\n 'OUT         '\nB RES 22\n");
    expect_exactly(0, "printf 'one\\ntwo words\\n' > i; masm-run p.asm --text IN=i --text OUT=o; cat o",
                   "ONE\nTWO WORDS\n");
}

TEST(the_operator_answers)
{
    shell_program(" C$OM K\n P$RINT (0101,B)\n", "K C$OMPK 6,Q,6,B\nQ 'READY?'\nB RES 1\n");
    expect(0, "echo yes | masm-run p.asm", "YES\n");
}

TEST(files_are_catalogued_and_described)
{
    shell_program(
        " LA A0,(2,C)\n ER CSF$\n LA A0,(2,A)\n ER CSF$\n LA A5,A0\n LA A0,(13,K)\n ER FITEM$\n P$RINT (0104,K+2)\n"
        " LA A0,(2,N)\n ER CSF$\n JP A0,$+2\n" SAY("NO"),
        "C '@CAT Q*F. . '\nA '@ASG,A Q*F. '\nN '@ASG,A G. . '\nK 'F           '\n RES 11\n");
    expect_exactly(0, "masm-run p.asm --demand", "F           Q\nNO\n");
}

TEST(an_element_is_sought)
{
    shell_program(" LA,U A0,K\n ER PFS$\n LA A5,A1\n LA A6,A2\n",
                  "K 'LIB         '\n 'SECOND      '\n + 0\n + 1,0\n '            '\n RES 4\n");
    expect(0, "masm-file create l.pf FIRST=p.asm SECOND=p.asm && masm-run p.asm --file LIB=l.pf --state -",
           "\"A5\": 2, \"A6\": 0,");
    expect(0, "masm-file create m.pf FIRST=p.asm && masm-run p.asm --file LIB=m.pf --state -", "\"A6\": 1,");
}

TEST(a_stub_speaks_each_time)
{
    shell_program(" LMJ X11,SORT$\n LMJ X11,SORT$\n", "");
    expect(1, "masm-run p.asm", "--stub");
    expect_exactly(0, "masm-run p.asm --stub 'SORT$' 2>&1 | grep -c 'SORT\\$'", "2\n");
}

TEST(a_fault_in_the_library_names_the_call)
{
    shell_program(" E$DIT P\n  E$MSG 0170000\n", "P E$PKT 4,L\nL RES 4\n");
    expect(3, "masm-run p.asm", "p.asm:4");
}

TEST(quarters_are_traced_as_such)
{
    shell_program(" INFO 1 3\n LA,Q1 A0,N\n", "N + 0\n");
    expect(0, "masm-run p.asm --trace - 2>&1 | cut -c1-40", "LA,Q1");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_contingency_routine_takes_a_fault),
        SHELL_TEST(a_routine_apart_from_its_packet_takes_a_trial_of_decimal_arithmetic),
        SHELL_TEST(the_long_clock_counts_nanoseconds),
        SHELL_TEST(a_file_that_is_not_assigned_has_no_name_and_a_later_fact_is_refused),
        SHELL_TEST(an_address_stands_for_its_bank),
        SHELL_TEST(activities_wait_for_each_other),
        SHELL_TEST(a_tape_is_written_and_read),
        SHELL_TEST(alternate_files_hold_lines),
        SHELL_TEST(the_operator_answers),
        SHELL_TEST(files_are_catalogued_and_described),
        SHELL_TEST(an_element_is_sought),
        SHELL_TEST(a_stub_speaks_each_time),
        SHELL_TEST(a_fault_in_the_library_names_the_call),
        SHELL_TEST(quarters_are_traced_as_such),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
