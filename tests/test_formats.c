// The 1100's own formats, on words that are laid out by hand from docs/files.md.
#include "support/support.h"

#include "format/absolute.h"
#include "format/archive.h"
#include "format/relocatable.h"
#include "format/sdf.h"
#include "listing/compare.h"

#define SPAN(array) ((WordSpan){array, COUNT_OF(array)})

// A slash moves on to the next word.
static void lay_bits(uint64_t *words, const char *bits)
{
    for (unsigned at = 0; *bits; bits++) {
        if (*bits == '/')
            at = (at + 35) / 36 * 36;
        if (*bits == '0' || *bits == '1') {
            words[at / 36] |= (uint64_t)(*bits - '0') << (35 - at % 36);
            at++;
        }
    }
}

static void assert_same_as_source(const Element *element, const char *source)
{
    const Trial trial = trial_of(source);
    Outcome *outcome = trial_run(&trial);
    Buffer out = {.pool = &scratch};
    if (!compare_elements(&out, (Compared){"read", element}, (Compared){"assembled", &outcome->read}))
        fail_msg("%s%s", outcome->messages, buffer_string(&out));
    outcome_free(outcome);
}

static Element read_relocatable(WordSpan text, WordSpan preamble)
{
    Element element;
    assert_null(relocatable_read(&scratch, &(StoredElement){.text = text, .preamble = preamble}, &element));
    return element;
}

TEST(a_relocatable_is_read)
{
    static const uint64_t preamble[] = {
        0000004000004,
        0000010000001,
        0000012000002,
        0000022000001, // the tables
        0000002000000,
        3,
        1,
        1, // K is 2
        0130627050505,
        0050505050505, // FAR
        0142405050505,
        0050505050505,
        0000001000000,
        1, // GO
        0230505050505,
        0050505050505,
        0001000000000,
        0777777777772, // N
        0103505050505,
        0050505050505,
        0020000000000,
        0000300000000, // CX
    };
    uint64_t text[28] = {
        [8] = 5, [9] = 0000001000000, [10] = 0777776000000, [11] = 0724400177776, [12] = 0742000000002};
    lay_bits(text, "10 0000000000000000 000000011 01  1 000 0 00 0  1 111 0 10 00 1 1 1 01 0  01 10 1 0 11 11 0 /"
                   "01 000000000000000000 0000001 10  01 11 011101 010010 0 00 1 0 01 01 0 0 01 0 /"
                   "10 0000000000000000 000000001 11 11  00 /  11 0000000000000001 000000000 01");
    const Element element = read_relocatable(SPAN(text), SPAN(preamble));
    assert_same_as_source(&element,
                          "F FORM 6,12,18\n $INFO 2 'CX',3\nN* EQU -5\n$(1) J $+2\nGO* ER FAR-TWO-1\n + THREE-1,0\n"
                          "$(2),TWO F 0,GO,TWO\n$(3),THREE + 5\n END GO\n");
}

TEST(a_wide_relocatable_is_read)
{
    static const uint64_t preamble[] = {0000005000001, 0000006000000, 0000006000000,
                                        0000006000000, 010000000000,  0000012200002};
    uint64_t text[28] = {[11] = 0742000000003, [12] = 0742000177776};
    lay_bits(text,
             "10 010000000000000000 000000010 00  1111 1 0 00 0  1111 0 0 00 0 / 11 010000000000000001 000000000 00");
    const Element element = read_relocatable(SPAN(text), SPAN(preamble));
    assert_same_as_source(&element, "A RES 0200000\n J A-1\nGO J A+3\n END GO\n");
}

TEST(a_damaged_relocatable_is_refused)
{
    static const uint64_t preamble[] = {0000004000001, 0000005000000, 0000005000000, 0000005000000, 1};
    static const char *const texts[][2] = {
        {"10 0000000000000000 000001101 00", "more words than its block"},
        {"10 0000000000000000 000000001 00 1 000 0 10 0000000000 0", "does not list"},
        {"10 0000000000000000 000000001 00 01 11 100100 000000", "not within its word"},
        {"10 0000000000000000 000000001 11 0001000000", "above 63"}};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        uint64_t text[28] = {0};
        Element element;
        lay_bits(text, texts[i][0]);
        assert_contains(
            relocatable_read(&scratch, &(StoredElement){.text = SPAN(text), .preamble = SPAN(preamble)}, &element),
            texts[i][1]);
    }
}

TEST(the_writer_lays_out_a_block_as_described)
{
    const Trial trial = trial_of("$(1),GO J FAR-1\n + 7\n END GO\n");
    Outcome *outcome = trial_run(&trial);
    StoredElement stored = {0};
    uint64_t text[28] = {[11] = 7, [12] = 0742000177776, [13] = 0060600000000};
    lay_bits(text, "10 0000000000000000 000000010 01  1 111 0 10 0000000000 0  00 / 11 0000000000000000 000000000 01");
    assert_null(relocatable_write(&scratch, &outcome->read, &stored));
    assert_int_equal(stored.text.count, COUNT_OF(text));
    assert_memory_equal(stored.text.items, text, sizeof text);
    outcome_free(outcome);
}

TEST(text_is_read_with_its_cycles_and_its_codes)
{
    static const uint64_t words[] = {
        0500130000000, 0503011131350,                // the label
        0000100000000, 0060710050505,                // ABC
        0000100010000, 0353535353535,                // deleted
        0630100000000, 0777777777777,                // of no known kind
        0420000000001, 0000100000000, 0141142040143, // "ab c", in ASCII
        0510100000000, 0144040040040,                // and "d" after it
        0000000000000, 0770000000000,
    };
    Buffer text = {.pool = &scratch};
    assert_null(sdf_read(SPAN(words), &text));
    assert_string_equal(buffer_string(&text), "ABC\nab cd\n\n");
    text.length = 0;
    assert_contains(sdf_read((WordSpan){words, 10}, &text), "breaks off");
    assert_string_equal(buffer_string(&text), "ABC\n");
}

static Element read_absolute(WordSpan text)
{
    Element element;
    assert_null(absolute_read(&scratch, &(StoredElement){.text = text}, &element));
    return element;
}

static void assert_word(const Code *code, size_t position, uint32_t address, uint64_t value)
{
    assert_true(position < code->words.count);
    assert_int_equal(code->words.items[position].address, address);
    assert_int_equal(code->words.items[position].value, value);
}

// An overlay, and a D-bank whose list starts in the middle of the I-bank's sector.
TEST(an_absolute_is_read_and_written_again)
{
    static const uint64_t file[6 * 28] = {
        [0] = 0444444444444,
        0000004000005,
        [4] = 0000005001001,
        2,
        0000002000010,
        [17] = 040000,
        [25] = 4,
        [28] = 0000400000002,
        0000400010001,
        0000500000002,
        0200400010040,
        [56] = 0000002001000,
        0400776001002,
        0777777,
        0000010040000,
        0777777,
        [84] = 011,
        022,
        0,
        0001001001000,
        0040007040000,
        2,
        0402400000000,
        0001003001002,
        0,
        4,
        [112] = 0000001001003,
        0777777,
        0777777,
        [140] = 033,
    };
    const Element element = read_absolute(SPAN(file));
    assert_int_equal(element.start_address, 01001);
    assert_int_equal(element.banks[BANK_D].end, 041000);
    assert_word(&element.code, 1, 01001, 022);
    assert_word(&element.code, 3, 040001, 0001001001000);
    const Load *overlay = structure_find_load(&element.structure, 1, BANK_I);
    assert_word(&overlay->code, 0, 01003, 033);
    assert_int_equal(overlay->extent.first, 01002);

    StoredElement stored = {0};
    Buffer out = {.pool = &scratch};
    assert_null(absolute_write(&scratch, &element, &stored));
    const Element again = read_absolute(stored.text);
    assert_true(compare_elements(&out, (Compared){"a", &element}, (Compared){"b", &again}));
    overlay->code.words.items->value++;
    assert_false(compare_elements(&out, (Compared){"a", &element}, (Compared){"b", &again}));
    assert_contains(buffer_string(&out), "word 001003 of bank 4, segment 1, differs");
}

TEST(an_absolute_of_the_old_form_is_read)
{
    static const uint64_t file[3 * 28] = {
        [1] = 0001000001000,
        0040001040000,
        0001000040001,
        01000,
        1,
        [28] = 0000001040001,
        0600002000000,
        0000001001000,
        0777777,
        [56] = 5,
        0,
        0,
        6,
    };
    const Element element = read_absolute(SPAN(file));
    assert_word(&element.code, 0, 01000, 6);
    assert_word(&element.code, 1, 040001, 5);
    assert_int_equal(element.banks[BANK_D].end, 040002);
}

TEST(names_are_chained_by_their_sums)
{
    StoredElement elements[] = {{.name = {"A"}, .type = STORED_SOURCE},
                                {.name = {"A"}, .type = STORED_RELOCATABLE},
                                {.name = {"A"}, .version = {"V"}, .type = STORED_SOURCE}};
    Words file;
    assert_null(program_file_write(&scratch, (StoredElements){elements, COUNT_OF(elements), 0}, &file));
    const uint64_t sum = 0060505050505 + 0050505050505;
    assert_int_equal(file.items[28 + sum % 139], sum / 139 % 2 ? 01000000 : 1);
    assert_int_equal(file.items[167], 0000012000003);
    assert_int_equal(file.items[168 + 2], 0000003000000);
    assert_int_equal(file.items[168 + 3], 0000001000002);
    assert_int_equal(file.items[168 + 8], 1792);
}

static void write_inputs(void)
{
    shell_write("main.asm", " AXR$\n$(1),GO TWICE\n LMJ X11,SAY\n ER EXIT$\n END GO\n");
    shell_write("say.asm", " AXR$\n$(1),SAY* LA A0,(0101,('HELLO '))\n ER PRINT$\n J 0,X11 . back\n END\n");
    shell_write("twice.proc", "TWICE* PROC\n NOP\n NOP\n END\n");
    shell_run(0, "unset SOURCE_DATE_EPOCH; masm say.asm && masm-file create lib.pf main.asm say.asm twice.proc say.rb "
                 "NOTE/V1=say.asm && "
                 "masm-file create --cards lib.txt lib.pf && mkdir away && mv *.asm *.proc *.rb away");
}

TEST(every_tool_takes_a_program_file)
{
    write_inputs();
    expect_exactly(
        0, "masm-file list lib.txt 'rel:*' 'n?t*'",
        "relocatable   SAY                             56  -\nsource MASM   NOTE/V1                         28  -\n");
    expect(0, "masm-file list --json 'lib.pf(twice)'", "{\"type\": \"proc\", \"subtype\": null, \"name\": \"TWICE\"");
    expect_exactly(0,
                   "masm 'lib.txt(main)' --depfile d && head -1 d && masm-link main.rb -L lib.pf --format=executable "
                   "-o p && masm-run p",
                   "main.rb: lib.txt\nHELLO\n");
    expect_exactly(
        0, "masm-link main.rb 'lib.txt(SAY)' -o q && masm-dump --compare p q && masm-run 'lib.pf(MAIN)' -L lib.pf",
        "HELLO\n");
    expect_exactly(0, "masm lib.pf -o out/ --format=rel && ls out && masm-dump --compare out/say.rel 'lib.pf(SAY)'",
                   "main.rel\nnote.rel\nsay.rel\n");
    expect_exactly(0, "cp away/main.asm m.asm && masm -I lib.txt m.asm && masm-run m.rb -L out", "HELLO\n");
    expect_exactly(0, "masm-file extract lib.txt -C x && ls x && cmp x/say.asm away/say.asm",
                   "main.asm\nnote.asm\nsay.asm\nsay.rel\ntwice.proc\n");
    expect_exactly(0, "tr '\\n' '\\r' < lib.txt > cr.txt; masm-file extract -O cr.txt twice | cmp - away/twice.proc",
                   "");
    expect(0, "SOURCE_DATE_EPOCH=86399 masm-file create d.pf x/say.asm; masm-file list d.pf", "1970-01-01 23:59:59");
    expect(0, "cp away/say.asm 'lib.pf(MAIN)'; masm -S 'lib.pf(MAIN)' -o h.rb", "SAY*");
}

TEST(mistakes_with_program_files_are_explained)
{
    write_inputs();
    expect(2, "masm 'lib.pf(MIAN)'", "has no source MIAN; did you mean MAIN?");
    expect(2, "masm lib.pf", "name one, as in 'lib.pf(MAIN)'");
    expect(2, "masm-dump 'lib.pf(MAIN)'", "it has the source MAIN");
    expect(2, "masm -I away/say.asm away/say.asm", "it is no program file");
    expect(2, "masm 'lib.pf(MAIN)' -o lib.pf", "it is the input");
    expect(2, "masm-file create x.pf away/say.asm lib.pf", "would be the source SAY");
    expect(2, "masm-file create away/main.asm away/say.asm", "source file");
    static const char *const refused[][2] = {{" $WRD 8\n + 1", "a word of 8 bits"},
                                             {" $WEAK 'W'\n + W", "the weak external W"},
                                             {" $ALIGN 4\n + 1", "$ALIGN 4"},
                                             {" $TWOS\n + W", "two's complement"},
                                             {"N* EQU 1*/40", "the entry point N"}};
    for (size_t i = 0; i < COUNT_OF(refused); i++) {
        shell_write("r.asm", text_format(&scratch, "%s\n END\n", refused[i][0]));
        expect(1, "masm --format=rel r.asm", refused[i][1]);
        shell_run(1, "test -e r.rel");
    }
}

// The text starts on line 4185, with MAIN, whose last sector is on line 4187.
TEST(damage_costs_only_the_elements_that_it_touches)
{
    write_inputs();
    static const char *const damages[][2] = {{"4186s/./x/20", "line 4186 has a character in column 20"},
                                             {"4186d", "1 card is missing"},
                                             {"4186s/.....$//", "line 4186 has 75 characters"},
                                             {"4186s/..$/AA/", "line 4186 is out of sequence"}};
    for (size_t i = 0; i < COUNT_OF(damages); i++) {
        expect(2,
               text_format(&scratch, "rm -rf x; sed '%s' lib.txt > bad.txt; masm-file extract bad.txt -C x",
                           damages[i][0]),
               damages[i][1]);
        expect_exactly(0, "ls x; masm 'bad.txt(SAY)'", "note.asm\nsay.asm\nsay.rel\ntwice.proc\n");
        expect(2, "masm 'bad.txt(MAIN)'", "card that is damaged or missing, at line 4186");
    }
    expect(2, "head -c -100 lib.pf > cut.pf; masm-file list cut.pf", "cut.pf(NOTE/V1) is damaged: the file is cut off");
}

// The second assembly takes the file's PROCs from what the first has found, unless it gives directives other names.
TEST(the_elements_of_a_file_assemble_together_as_they_do_alone)
{
    shell_write("old.proc", "ONE* PROC\n + 7\n END\n");
    shell_write("new.proc", "ONE* PROC\n + 1\n END\nTWICE* FUNC\n END 2*TWICE(1)\nHIDDEN PROC\n END\n");
    shell_write("odd.proc", "THREE* BEGIN\n + 3\n END\n");
    shell_write("a.asm", " ONE\n END\n");
    shell_write("b.asm", " + TWICE(9)\n ONE\n END\n + 5\n END\n");
    shell_write("c.asm", "BEGIN EQU /PROC\n THREE\n END\n");
    shell_write("d.asm", " + 0\n HIDDEN\n END\n");
    shell_run(0, "masm-file create f.pf old.proc new.proc odd.proc a.asm B/V=b.asm c.asm d.asm");
    expect(1, "masm f.pf -o out/", "its label at f.pf(NEW):6 needs an asterisk");
    expect_exactly(0, "LC_ALL=C ls out", "a.rb\nb-2.rb\nb.rb\nc.rb\n");
    shell_write("b.asm", " + 18\n + 1\n END\n");
    shell_write("c.asm", " + 3\n END\n");
    shell_run(0, "masm b.asm c.asm && cmp b.rb out/b.rb && cmp c.rb out/c.rb");
}

TEST(a_name_makes_no_path)
{
    static const uint64_t text[] = {0500130000000, 0503011131350, 0770000000000};
    Buffer out = {.pool = &scratch};
    Words file;
    StoredElement elements[] = {{.name = {"../../X"}, .type = STORED_SOURCE, .text = SPAN(text)},
                                {.name = {"/X"}, .type = STORED_SOURCE, .text = SPAN(text)}};
    assert_null(program_file_write(&scratch, (StoredElements){elements, COUNT_OF(elements), 0}, &file));
    punch_write(&out, "F", words_span(file));
    shell_write("f.txt", buffer_string(&out));
    expect_exactly(0, "masm-file extract f.txt -C a/b/c && find . -type f | LC_ALL=C sort",
                   "./a/b/c/_._.._x.txt\n./a/b/c/_x.txt\n./f.txt\n");
}

TEST(a_comparison_says_where)
{
    shell_write("a.asm", "$(1) J E\n NOP\n NOP 1,1\n NOP 2,2\n NOP 3,3\nE* + FAR\n END\n");
    shell_write("b.asm", "$(1) J E\n + 5\n NOP\n NOP 1,1\n NOP 2,2\n NOP 3,3\nE* + FAR\n END\n");
    shell_write("c.asm", "$(1) RES 5\nE* + FAR\n RES 1-$\n NOP\n NOP 1,1\n NOP 2,2\n NOP 3,3\n RES 0-$\n J E\n END\n");
    shell_run(0, "masm -g a.asm b.asm c.asm");
    expect_exactly(0, "masm-dump --compare a.rb c.rb", "");
    expect(1, "masm-dump --compare a.rb b.rb",
           "the size of $(1): 000006 in a.rb, but 000007 in b.rb\nb.rb has 1 more word at $(1) 000001");
    expect(1, "masm-dump --compare a.rb b.rb", "b.asm:2:  + 5\n");
    expect(1, "masm-dump --compare a.rb b.rb", "the entry point E: $(1) 000005 in a.rb, but $(1) 000006 in b.rb");
    expect(1, "sed s/FAR/NEAR/ a.asm | masm - -o d.rb; masm-dump --compare a.rb d.rb", "35:0 +NEAR");
    expect(2, "masm-dump --compare a.rb a.asm", "cannot read a.asm");
}

// 725846400 is in 1993.
TEST(an_element_has_the_library_of_its_year_and_the_dialect_of_its_relocatable)
{
    shell_write("p.asm", " P$RINT 5\n L 12,$YEAR\n END\n");
    shell_run(0, "masm p.asm && SOURCE_DATE_EPOCH=725846400 masm-file create --dialect=asm alone.pf p.asm && "
                 "masm-file create --dialect=asm both.pf p.asm p.rb");
    expect(0, "masm -O 'alone.pf(P)'", "000000  27 16 14 00 0 000005");
    expect(0, "masm -O 'alone.pf(P)'", "000003  27 00 14 00 0 003711");
    expect(0, "masm -O p.asm", "000002  10 00 00 00 0 000000");
    expect(0, "masm -O 'both.pf(P)' | grep -c ' 27 00 14 '; test $? = 1", "0");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_relocatable_is_read),
        cmocka_unit_test(a_wide_relocatable_is_read),
        cmocka_unit_test(a_damaged_relocatable_is_refused),
        cmocka_unit_test(the_writer_lays_out_a_block_as_described),
        cmocka_unit_test(text_is_read_with_its_cycles_and_its_codes),
        cmocka_unit_test(an_absolute_is_read_and_written_again),
        cmocka_unit_test(an_absolute_of_the_old_form_is_read),
        cmocka_unit_test(names_are_chained_by_their_sums),
        SHELL_TEST(every_tool_takes_a_program_file),
        SHELL_TEST(mistakes_with_program_files_are_explained),
        SHELL_TEST(damage_costs_only_the_elements_that_it_touches),
        SHELL_TEST(a_name_makes_no_path),
        SHELL_TEST(the_elements_of_a_file_assemble_together_as_they_do_alone),
        SHELL_TEST(an_element_has_the_library_of_its_year_and_the_dialect_of_its_relocatable),
        SHELL_TEST(a_comparison_says_where)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
