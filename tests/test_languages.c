// VAX MACRO and Assembler H from the shell: their files, object decks, linking and disassembly.
#include <stdio.h>
#include <stdlib.h>

#include "support/shell.h"

#include "base/ebcdic.h"
#include "lang/asmh/generator.h"
#include "target/s360/disassembly.h"
#include "target/vax/instructions.h"

#define LINK "masm-link --format=bin -o p.bin "
#define BYTES " && od -An -tx1 -w64 p.bin"

static void write_bytes(const char *name, Bytes bytes)
{
    FILE *file = fopen(name, "wb");
    assert_non_null(file);
    assert_int_equal(fwrite(bytes.data, 1, bytes.size, file), bytes.size);
    assert_int_equal(fclose(file), 0);
}

// Each card is hexadecimal digits, and text between quotes; blanks fill it.
static Bytes cards_of(const char *const *cards)
{
    Buffer out = {.pool = &scratch};
    for (; *cards; cards++) {
        bool is_text = false;
        for (const char *at = *cards; *at; at++) {
            if (*at == '"')
                is_text = !is_text;
            else if (is_text)
                buffer_char(&out, (char)ebcdic_of_latin[(uint8_t)*at]);
            else if (*at != ' ')
                buffer_char(&out, (char)strtoul(pool_text(&scratch, at++, 2), NULL, 16));
        }
        buffer_repeat(&out, EBCDIC_BLANK, (CARD_COLUMNS - out.length % CARD_COLUMNS) % CARD_COLUMNS);
    }
    return buffer_contents(&out);
}

static const char module[] = "T        TITLE 'X'\n"
                             "         PUNCH ' NAME A'\n"
                             "ONE      START 8\n"
                             "         ENTRY IN\n"
                             "IN       DC    A(TWO+1,TWO-ONE),V(OUT)\n"
                             "         DS    H\n"
                             "         DC    Y(IN)\n"
                             "TWO      CSECT\n"
                             "         DC    AL3(IN)\n"
                             "         END   IN\n";

// Laid out by hand from the description of the cards.
static const char *const deck[] = {"\" NAME A\"",
                                   "02 \"ESD      \" 0030 4040 0001 \"ONE     \" 00 000008 40 000010 \"IN      \" 01 "
                                   "000008 40 000001 \"OUT     \" 02 000000",
                                   "02 \"ESD      \" 0010 4040 0003 \"TWO     \" 00 000018 40 000003",
                                   "02 \"TXT \" 000008 4040 000C 4040 0001 00000019 00000010 00000000",
                                   "02 \"TXT \" 000016 4040 0002 4040 0001 0008",
                                   "02 \"TXT \" 000018 4040 0003 4040 0003 000008",
                                   "02 \"RLD      \" 0028 40404040 0001 0001 0F 00000C 04 000016 0002 0001 1C 000010 "
                                   "0003 0001 0D 000008 0C 00000C 0001 0003 08 000018",
                                   "02 \"END \" 000008 404040404040 0001",
                                   NULL};

TEST(a_deck_has_the_cards_of_its_description)
{
    const Bytes wanted = cards_of(deck);
    size_t size;
    shell_write("a.mlc", module);
    expect_exactly(0, "masm --format=obj a.mlc", "");
    const char *const found = file_read("a.obj", &size);
    assert_int_equal(size, wanted.size);
    for (size_t at = 0; at < size; at += CARD_COLUMNS)
        assert_memory_equal(found + at, wanted.data + at, 72);
    assert_memory_equal(found + size - 8, "\xE3\xF0\xF0\xF0\xF0\xF0\xF0\xF7", 8);
}

TEST(a_deck_links_as_its_element_does)
{
    static const char image[] = " 00 00 01 11 00 00 00 10 00 00 01 18 00 00 01 00 00 01 00 00 00 00 00 00 07\n";
    write_bytes("a.obj", cards_of(deck));
    shell_write("a.mlc", module);
    shell_write("b.mlc", "OUT CSECT\n DC X'07'\n END\n");
    expect_exactly(0, "masm a.mlc && masm --format=obj b.mlc && " LINK "--origin 256 a.rb b.obj" BYTES, image);
    expect_exactly(0, "cat a.obj b.obj > both && " LINK "--origin 256 both" BYTES, image);
    expect(0, "masm-dump a.obj", "DC    X'00000019'  31:0 +TWO");
    expect(0, "masm-dump --compare a.obj a.rb", "");
    expect(1, "masm a.obj", "this is an element");
}

TEST(a_damaged_deck_names_its_card)
{
    write_bytes("a.obj", cards_of(deck));
    expect(2, "head -c 300 a.obj > b.obj; masm-dump b.obj", "card 4 of the object deck is cut short");
    expect(2, "head -c 320 a.obj > b.obj; masm-dump b.obj", "has no END card");
    expect(2, "(head -c 160 a.obj; tail -c +241 a.obj) > b.obj; masm-dump b.obj",
           "card 5 of the object deck names a section");
}

TEST(a_deck_holds_what_it_can_of_masm)
{
    shell_write("a.asm", " $INCLUDE 'S360'\nGO* BR 14\n DC A(GO)\n END\n");
    expect_exactly(0, "masm --format=obj a.asm && " LINK "--origin 16 a.obj" BYTES, " 07 fe 00 00 00 00 00 10\n");
    expect(1, "printf ' + 1\\n END\\n' | masm --format=obj - -o x.obj", "words of 36 bits");
    expect(1, "printf ' $WRD 8\\nNINECHARS* + 1\\n END\\n' | masm --format=obj - -o x.obj", "NINECHARS has more");
}

TEST(cards_are_read_as_people_have_them)
{
    static const char *const records[] = {"\"A CSECT\"", "\" DC C'a\" 00 3F 0D \"'\"", "\" END\"", NULL};
    write_bytes("e.MLC", cards_of(records));
    expect_exactly(0, "masm e.MLC && " LINK "--origin 0 e.rb" BYTES, " 81 00 3f 0d\n");
    write_bytes("l.bal", bytes_of("\x40\xC4\xC3\x40\xC3\x7D\x5F\x7D\x15\x40\xC5\xD5\xC4\x25"));
    expect_exactly(0, "masm l.bal && " LINK "--origin 0 l.rb" BYTES, " 5f\n");
    shell_write("c.alc", " DC C'\xAC'\r\n END\r\n");
    expect_exactly(0, "masm c.alc && " LINK "--origin 0 c.rb" BYTES, " 5f\n");
    expect_exactly(0,
                   "printf '%-72s1234567 %-80s' ' DC X'\\'5F\\' ' END' | masm --language=asmh - -o r.rb && " LINK
                   "--origin 0 r.rb" BYTES,
                   " 5f\n");
    expect(1, "masm --language=asmh c.rb", "this is an element");
    expect(1, "head -c 500 \"$(command -v masm)\" > b.mlc; masm b.mlc", "binary file");
}

TEST(a_source_in_the_wrong_language_gets_a_hint)
{
    expect(1, "cp \"$TOP/examples/primes.mlc\" a.asm; masm a.asm", "--language=asmh");
    expect(1, "cp \"$TOP/examples/primes.mar\" b.asm; masm b.asm", "--language=macro32");
    expect_exactly(0, "masm --language=asmh a.asm && masm --language=macro32 b.asm", "");
}

TEST(the_shared_services_work)
{
    shell_run(0, "mkdir lib");
    shell_write("lib/Put.MAC", " MACRO\n PUT\n DC C'&SYSPARM&SYSDATE&SYSTIME',AL1(N)\n MEND\n");
    shell_write("a.mlc", "Here CSECT\n PUT\n END\n");
    expect_exactly(0,
                   "SOURCE_DATE_EPOCH=86460 masm -I lib --sysparm a -d N=7 --depfile a.d a.mlc && " LINK
                   "--origin 0 a.rb" BYTES,
                   " 81 f0 f1 61 f0 f2 61 f7 f0 f0 f0 4b f0 f1 07\n");
    expect(0, "cat a.d", "lib/Put.MAC");
    expect(0, "masm -I lib -d N=7 --tags - a.mlc", "Here\ta.mlc");
    shell_write("lib/put.mar", " .MACRO PUT\n .BYTE N\n .ENDM\n");
    shell_write("b.mar", "Here: PUT\n .END\n");
    expect_exactly(0, "masm -I lib -d N=7 --depfile b.d b.mar && " LINK "--origin 0 b.rb" BYTES, " 07\n");
    expect(0, "cat b.d", "lib/put.mar");
    expect(0, "masm -I lib -d N=7 --tags - b.mar", "Here\tb.mar");
}

TEST(vax_modules_link_with_masm_elements)
{
    shell_write(
        "a.mar",
        " .PSECT B\n .ENTRY A_NAME_OF_MORE_THAN_12,^M<R2,IV>\n JSB W^OTHER\n .PSECT A\n .ADDRESS OTHER+1\n .END\n");
    shell_write("b.asm", " $INCLUDE 'VAX'\nOTHER* RSB\n END\n");
    expect_exactly(0, "masm a.mar b.asm && " LINK "--origin 16 a.rb b.rb" BYTES, " 05 11 00 00 00 04 40 16 cf f5 ff\n");
    expect(0, "masm-dump a.rb", ".WORD   ^M<R2,IV>");
    expect(0, "masm-dump a.rb", "JSB     W^OTHER ");
    expect(0, "masm-dump a.rb", ".LONG   OTHER+1 ");
}

TEST(vax_instructions_are_disassembled)
{
    static const char *const lines[] = {"MOVL    S^#5,-(SP)",
                                        "MOVF    S^#1.5,@(R1)+[R2]",
                                        "CLRQ    @W^-^X12C(AP)",
                                        "MOVQ    I^#^X0000000100000002,(R3)",
                                        "ADDG2   R0,@#^X200",
                                        "BRB     0",
                                        "CASEB   (R0)+,S^#0,S^#0",
                                        ".WORD   0-^X24",
                                        "RSB"};
    Buffer source = {.pool = &scratch};
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        buffer_format(&source, "%s %s\n", i ? "" : "GO:", i == 5 ? "BRB GO" : i == 7 ? ".WORD GO-." : lines[i]);
    shell_write("a.mar", text_format(&scratch, "%s .END\n", buffer_string(&source)));
    const char *const dump = shell_run(0, "masm a.mar && masm-dump a.rb");
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        assert_contains(dump, text_format(&scratch, " %s\n", lines[i]));
}

// Every instruction, with its fields filled, comes back from its disassembly; and the library gives the same bytes.
TEST(the_s360_tables_agree)
{
    Buffer source = {.pool = &scratch}, bytes = source;
    for (const S360Instruction *row = s360_instructions; row < s360_instructions + s360_instruction_count; row++) {
        static const uint8_t fills[][S360_LONGEST] = {
            {0, 0x24, 0x35, 0x67, 0x89, 0xAB}, {0, 0x20, 0x35, 0x67}, {0, 0x04, 0x35, 0x67},
            {0, 0, 0x35, 0x67, 0x89, 0xAB},    {0, 0, 0, 0x20},       {0}};
        Buffer text = {.pool = &scratch};
        uint8_t made[S360_LONGEST];
        size_t size = 0;
        for (size_t i = 0; i < COUNT_OF(fills) && !size; i++) {
            memcpy(made, fills[i], sizeof made);
            made[0] = (uint8_t)(row->code >> 8);
            made[1] |= (uint8_t)row->code;
            const bool keeps_code = made[1] == (uint8_t)row->code ||
                                    (row->format >= S360_R && row->format <= S360_SI) ||
                                    (row->format >= S360_SS && row->format < S360_SSE);
            const bool keeps_mask = (row->format != S360_BRANCH && row->format != S360_BRANCH_R) || fills[i][1] < 0x10;
            size = keeps_code && keeps_mask && (row->code != 0x0700 && row->code != 0x4700)
                       ? s360_disassemble(&text, made, sizeof made)
                       : 0;
        }
        if (size) {
            buffer_format(&source, " %s%s\n", row->mnemonic, buffer_string(&text) + strcspn(buffer_string(&text), " "));
            buffer_bytes(&bytes, made, size);
        }
    }
    assert_true(bytes.length > 3 * s360_instruction_count);
    write_bytes("wanted", buffer_contents(&bytes));
    shell_write("a.mlc", text_format(&scratch, "%s END\n", buffer_string(&source)));
    shell_write("b.asm", text_format(&scratch, " $INCLUDE 'S360'\n%s END\n", buffer_string(&source)));
    expect_exactly(0, "masm a.mlc b.asm && for e in a b; do " LINK "--origin 0 $e.rb && cmp p.bin wanted; done", "");
    expect_exactly(0, "grep -c 'OP\\$(' \"$TOP/src/syslib/s360-table_.asm\"",
                   text_format(&scratch, "%zu\n", s360_instruction_count));
}

// The library's table is assembled row by row, with operands of the kinds that the table in C names.
TEST(the_vax_tables_agree)
{
    Buffer native = {.pool = &scratch}, library = native;
    size_t rows = 0;
    for (const VaxInstruction *row = vax_instructions; row < vax_instructions + vax_instruction_count; row++) {
        if (*row->operands == '?' || *row->operands == 'i')
            continue;
        buffer_format(&native, "L%zu: %s ", rows, row->mnemonic);
        buffer_format(&library, "L%zu %s ", rows, row->mnemonic);
        for (const char *at = row->operands; *at; at = vax_next_operand(at)) {
            const char *const operand = *at == 'r' ? (strchr("fdgh", at[1]) ? "I^#1.0" : "I^#1") : "(R1)";
            buffer_format(&native, "%s%s", *at == 'b' ? text_format(&scratch, "L%zu", rows) : operand,
                          at[2] ? "," : "");
            buffer_format(&library, "%s%s", *at == 'b' ? text_format(&scratch, "L%zu", rows) : operand,
                          at[2] ? "," : "");
        }
        buffer_char(&native, '\n');
        buffer_char(&library, '\n');
        rows++;
    }
    shell_write("a.mar", text_format(&scratch, "%s .END\n", buffer_string(&native)));
    shell_write("b.asm", text_format(&scratch, " $INCLUDE 'VAX'\n%s END\n", buffer_string(&library)));
    expect_exactly(0,
                   "masm a.mar b.asm && " LINK "--origin 0 a.rb && mv p.bin a.bin && " LINK
                   "--origin 0 b.rb && cmp a.bin p.bin",
                   "");
    expect_exactly(0, "grep -c '^[A-Z][^(]*OP$($L0([^)]*))$' \"$TOP/src/syslib/vax-table_.asm\"",
                   text_format(&scratch, "%zu\n", rows));
}

TEST(the_editors_know_every_directive)
{
    const Directive *const tables[] = {asmh_section_directives,    asmh_symbol_directives,     asmh_using_directives,
                                       asmh_data_directives,       asmh_literal_directives,    asmh_control_directives,
                                       asmh_definition_directives, asmh_conditional_directives};
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const Directive *row = tables[i]; row->names; row++)
            expect_exactly(0,
                           text_format(&scratch,
                                       "for word in %s; do grep -Lw $word \"$TOP\"/src/editors/*/syntax*/masm360* "
                                       "\"$TOP/docs/s360.md\"; done; true",
                                       row->names),
                           "");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        SHELL_TEST(a_deck_has_the_cards_of_its_description),
        SHELL_TEST(a_deck_links_as_its_element_does),
        SHELL_TEST(a_damaged_deck_names_its_card),
        SHELL_TEST(a_deck_holds_what_it_can_of_masm),
        SHELL_TEST(cards_are_read_as_people_have_them),
        SHELL_TEST(a_source_in_the_wrong_language_gets_a_hint),
        SHELL_TEST(the_shared_services_work),
        SHELL_TEST(vax_modules_link_with_masm_elements),
        SHELL_TEST(vax_instructions_are_disassembled),
        SHELL_TEST(the_s360_tables_agree),
        SHELL_TEST(the_vax_tables_agree),
        SHELL_TEST(the_editors_know_every_directive),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
