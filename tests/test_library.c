// The system library's routines, each called by a small program.
#include "support/support.h"

#define RUN "SOURCE_DATE_EPOCH=1000000000 masm-run p.asm" // 9 September 2001, 01:46:40

// The same calls of EDIT$ and of AEDIT$ make the same line. A "~" starts the name of a call.
static void expect_line(const char *calls, const char *data, const char *wanted)
{
    for (int is_ascii = 0; is_ascii < 2; is_ascii++) {
        Buffer code = {.pool = &scratch};
        for (const char *at = text_format(&scratch, " ~DIT P\n%s ~PRINT\n", calls); *at; at++)
            buffer_text(&code, *at != '~' ? pool_text(&scratch, at, 1) : is_ascii ? "A$E" : "E$");
        shell_program(buffer_string(&code),
                      text_format(&scratch, "P %sPKTF 20,L\nL RES 20\n%s", is_ascii ? "A$E" : "E$", data));
        expect_exactly(0, RUN, wanted);
    }
}

TEST(dates_are_edited)
{
    expect_line(" ~TD\n ~SKIP 1\n ~DAT1\n ~SKIP 1\n ~DAT2\n", "", "01:46:40 09/09/01 09 SEP 01\n");
    expect_line(" ~DAY3 D\n ~SKIP 1\n ~DAY4 D\n ~SKIP 1\n ~DAY5 D\n", "D $GFORM 6,12,6,25,6,13,18,0\n",
                "DECEMBER 25, 1977 19771225 771225\n");
}

TEST(floats_are_edited)
{
    expect_line(" ~FLF1 8*64+2,F\n ~FLF1 8*64+1,G\n ~FLF2 12*64+6,D\n", "F + 3.14159\nG - 250.26\nD + 0.0009765625D\n",
                "    3.14  -250.3    0.000977\n");
    expect_line(" ~FLS1 12*64+4,F\n", "F + 12345.6\n", "    1.235+04\n");
}

TEST(editing_keeps_the_other_registers)
{
    shell_program(" LA,U A4,4\n LA,U A5,5\n LR,U R2,2\n E$DIT P\n E$DCFZ 4,A5\n E$OCTV A4\n E$DECV R2\n E$PRINT\n",
                  "P E$PKT 4,L\nL RES 4\n");
    expect_exactly(0, RUN, "000542\n");
}

TEST(codes_are_converted)
{
    shell_program(" LA,U A0,1\n LA,U A1,F\n LA,U A2,A\n LMJ X11,FDASC$\n A$PRINT (0102,A)\n"
                  " LA,U A0,2\n LA,U A1,S\n LA,U A2,A\n LMJ X11,ASCFD$\n P$RINT (0102,A)\n",
                  "F 'AB-12Z'\nA RES 2\n ASCII\nS 'small t.'\n FDATA\n");
    expect_exactly(0, RUN, "AB-12Z\nSMALL T.\n");
}

TEST(orders_are_interpreted)
{
    shell_program(" E$OUT\n E$A 1,1,T\n E$D 10,0,N\n E$O 16,12,N\n E$F 24,2,F\n E$WT 22,0,1\n",
                  "T 'TOTAL'\nN + 83\nF + 2.5\n");
    expect_exactly(0, RUN, " TOTAL   83  0123    2.50\n");
}

TEST(a_program_signs_on)
{
    shell_program(" LMJ X11,IDONLY$\n P$RINT (0106,IDBUFF)\n", "IDBUFF* 'DEMO 1R2'\n RES 6\n");
    expect_exactly(0, RUN, "DEMO 1R2 09/09/01 01:46:40\n");
    shell_program(" LA,U A0,K\n LMJ X11,ID$\n ER ERR$\n A$PRINT K+10\n",
                  "K + 0\n + 20,4\n + L\n + T\n RES 6\n + 0100,0\nL RES 20\n ASCII\nT 'Demo'\n FDATA\n");
    expect_exactly(0, RUN, "Demo 09/09/01 01:46:40\n");
}

// It prints its source, and makes an element of the first six characters of each line.
static void write_processor(void)
{
    shell_program(" LMJ X11,PREPRO\n ER ERR$\n LMJ X11,OPNSRC\n ER ABORT$\n LMJ X11,SSOR\n ER ERR$\n"
                  "GET LA A0,(14,B)\n LMJ X11,GETSRC\n ER ERR$\n J DONE\n P$RINT (0116,B)\n LA A0,(1,B)\n LMJ X11,SOR\n"
                  " ER ERR$\n J GET\nDONE LMJ X11,CLOSRC\n ER ERR$\n LMJ X11,ESOR\n ER ERR$\n",
                  "PARTBL* RES 40\nB RES 14\n");
    shell_write("t.txt", "one\ntwo\nthree\nthe fourth\n");
    shell_run(0, "masm-file create l.pf T=t.txt");
}

TEST(a_processor_reads_and_writes_source)
{
    write_processor();
    expect_exactly(0, "printf 'top\\n-1\\nnew\\n-3,3\\n' | masm-run p.asm --file L=l.pf --call '@P L.T,L.R,L.S'",
                   "TOP\nONE\nNEW\nTWO\nTHE FOURTH\n");
    expect_exactly(0, "masm-file extract -O l.pf S R", "top\none\nnew\ntwo\nthe fourth\nTOP\nONE\nNEW\nTWO\nTHE FO\n");
    expect_exactly(0, "echo -2 | masm-run p.asm --file L=l.pf --call '@P,I L.N,L.R'; masm-file extract -O l.pf N",
                   "-2\n-2\n");
    expect_exactly(0, "echo cards | masm-run p.asm --call @P", "CARDS\n");
}

TEST(a_processor_is_told_of_a_faulty_call_or_correction)
{
    write_processor();
    expect(3, "masm-run p.asm --file L=l.pf --call '@P L.NONE'", "THE SOURCE INPUT ELEMENT IS NOT IN ITS FILE\n");
    expect(3, "printf '%s\\n' -3 -2 | masm-run p.asm --file L=l.pf --call '@P L.T'", "ABORT$");
    expect(3, "echo -5 | masm-run p.asm --file L=l.pf --call '@P L.T'", "ABORT$");
}

TEST(the_packet_for_the_first_line_has_its_own_buffer)
{
    shell_program(" I$D K\n ER ERR$\n A$PRINT K+10\n", "K I$DPKT 'LINE' 'Demo' 020\n");
    expect(0, RUN, "DEMO 09/09/01 01:46:40\n");
}

TEST(the_call_line_is_read)
{
    shell_program(" ELT$\n LA A0,(40,B)\n LMJ X11,RINF$\n ER ERR$\n LA,U A0,2\n LMJ X11,SELT$\n ER ERR$\n"
                  " E$DIT P\n E$FD2 FNAME\n E$CHAR '+'\n E$FD2 ENAME\n E$CHAR '+'\n E$FD2 EVER\n E$PRINT\n",
                  "B RES 40\nP E$PKT 9,L\nL RES 9\n");
    expect_exactly(0, RUN " --call '@DEMO,S A,Q*FILE.ELEMENT/V2'", "FILE+ELEMENT+V2\n");
    expect(3, RUN " --call '@DEMO A'", "ERR$");
}

TEST(images_are_copied)
{
    shell_program(" LA,U A0,IN\n LMJ X11,SDFIO$\n ER ERR$\n LA,U A0,OUT\n LMJ X11,SDFOO$\n"
                  "NEXT LA,U A0,IN\n LMJ X11,SDFI$\n ER ERR$\n J DONE\n LA A1,IN+10\n SA A1,OUT+10\n"
                  " LA,U A0,OUT\n LMJ X11,SDFO$\n ER ERR$\n J NEXT\nDONE LA,U A0,OUT\n LMJ X11,SDFOC$\n ER ERR$\n",
                  "IN I$OD 'I',R$ 0,0 0\n + B,B\n + 1,40\n + 1,L\n RES 2\n"
                  "OUT I$OD 'O',W$ 0,0 0\n + C,C\n + 1,40\n + 1,L\n RES 2\nB RES 28\nC RES 28\nL RES 40\n");
    expect(0, "seq -f 'Line %g of the text' 300 > i && " RUN " --text I=i --text O=o && cmp i o", "");
}

TEST(a_table_of_contents_is_read)
{
    shell_program(
        " LA,U A0,F\n LMJ X11,RFTI$\n ER ERR$\n LA,U A0,F\n LA A1,(B,140)\n LMJ X11,RPFET$\n ER ERR$\n"
        "NEXT LA,U A0,F\n AA,U A6,1\n LA A1,A6\n LMJ X11,ETNL$\n ER EXIT$\n LXI,U A0,0102\n ER PRINT$\n J NEXT\n",
        "F 'LIB         '\n RES 32\nB RES 140\n");
    expect_exactly(0, "masm-file create l.pf FIRST=p.asm SECOND=p.asm && " RUN " --file LIB=l.pf", "FIRST\nSECOND\n");
}

TEST(the_users_own_routine_wins)
{
    shell_program(" LMJ X11,FDASC$\n", "");
    shell_write("own.asm", "$(1),FDASC$* P$RINT (0101,T)\n J 0,11\n$(0),T 'OWN'\n END\n");
    expect_exactly(0, "mkdir lib && masm own.asm -o lib/own.rb && masm-run p.asm -L lib", "OWN\n");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(dates_are_edited),
        SHELL_TEST(floats_are_edited),
        SHELL_TEST(editing_keeps_the_other_registers),
        SHELL_TEST(codes_are_converted),
        SHELL_TEST(orders_are_interpreted),
        SHELL_TEST(a_program_signs_on),
        SHELL_TEST(a_processor_reads_and_writes_source),
        SHELL_TEST(a_processor_is_told_of_a_faulty_call_or_correction),
        SHELL_TEST(the_packet_for_the_first_line_has_its_own_buffer),
        SHELL_TEST(the_call_line_is_read),
        SHELL_TEST(images_are_copied),
        SHELL_TEST(a_table_of_contents_is_read),
        SHELL_TEST(the_users_own_routine_wins),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
