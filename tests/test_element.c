// The file format: what is written is read back, and what is damaged is refused.
#include "support/support.h"

#include "listing/dump.h"

// Version 1 cannot hold what is made while this is set.
static bool is_later;

static const char *random_name(void)
{
    char *name = pool_zeroed(&scratch, 64);
    for (unsigned i = 0, length = 1 + random_below(is_later ? 63 : NAME_LENGTH); i < length; i++)
        name[i] = fieldata_character(6 + random_below(58));
    return name;
}

static Int73 random_number(void)
{
    return int73_make(wide_and((Wide){random_bits(8), random_bits(64)}, wide_mask(random_below(73))), random_below(2));
}

static void add_run(Element *element, uint16_t counter)
{
    Code *code = &element->code;
    const uint8_t size = (uint8_t)(1 + random_below(WORD_BITS));
    const uint32_t count = 2 + random_below(random_below(8) ? 10 : 600),
                   address = (uint32_t)random_bits(random_below(32));
    VECTOR_EXTEND(&scratch, element->sections, counter + 1U);
    element->sections.items[counter] =
        (Section){is_later || random_below(2) ? random_name() : NULL,
                  is_later ? (SectionKind)(1 + random_below(SECTION_KINDS - 1)) : SECTION_COUNTER,
                  true,
                  random_below(2),
                  random_below(2),
                  random_below(2),
                  false,
                  false,
                  address + count,
                  (uint32_t)random_bits(32),
                  1 + random_below(64),
                  0};
    for (uint32_t i = 0; i < count; i++)
        VECTOR_PUSH(&scratch, code->words, (Word){random_bits(size), address + i, size, 0, counter});
    for (unsigned left = random_below(3); left > 0; left--) {
        Relocation item = {random_number(), (uint32_t)code->words.count - 2, counter,
                           .words = (uint8_t)(1 + random_below(2))};
        item.left = (uint8_t)random_below(item.words * size);
        item.right = (uint8_t)random_below(item.left + 1U);
        item.coding = (uint8_t)random_below(4);
        item.is_low_first = random_below(2);
        item.is_negative = random_below(2);
        item.kind = (uint8_t)random_below(is_later ? 3 : 2);
        item.target = item.kind == RELOCATE_EXTERNAL ? random_below((unsigned)element->externals.count) : counter;
        if (item.kind == RELOCATE_FORMULA) {
            item.target = (uint32_t)element->formulas.count;
            const FormulaStep steps[] = {{FORMULA_SECTION, counter},
                                         {FORMULA_NUMBER, -(int64_t)random_bits(60)},
                                         {FORMULA_ADD + random_below(10), 0},
                                         {FORMULA_END, 0}};
            for (size_t i = 0; i < COUNT_OF(steps); i++)
                VECTOR_PUSH(&scratch, element->formulas, steps[i]);
        }
        VECTOR_PUSH(&scratch, code->relocations, item);
    }
    VECTOR_PUSH(&scratch, element->entries,
                (EntryPoint){random_name(), random_below(2) ? counter : ABSOLUTE, random_number(), 0, false, false});
}

static Element random_element(void)
{
    Element element = element_new(&scratch, KIND_RELOCATABLE);
    element.flags = (uint32_t)random_bits(7) << 24;
    element.minimum_d_bank = (uint32_t)random_bits(18);
    element.has_start = random_below(2);
    element.start_address = element.has_start ? (uint32_t)random_bits(32) : 0;
    for (unsigned left = 1 + random_below(4); left > 0; left--)
        VECTOR_PUSH(&scratch, element.externals, (External){random_name(), random_below(2)});
    for (unsigned counter = 0; counter < (is_later ? 400 : ELEMENT_COUNTERS); counter += 1 + random_below(40))
        add_run(&element, (uint16_t)counter);
    return element;
}

static Buffer written(const Element *element)
{
    Buffer file = {.pool = &scratch};
    element_write(element, NULL, &file);
    return file;
}

static const char *json_of(const Element *element)
{
    Buffer text = {.pool = &scratch};
    dump_json(&text, element);
    return buffer_string(&text);
}

TEST(elements_are_read_back)
{
    for (int i = 0; i < 300; i++) {
        is_later = i % 2;
        const Element element = random_element();
        const Buffer file = written(&element);
        Element copy;
        assert_null(element_read(&scratch, buffer_contents(&file), &copy));
        assert_string_equal(json_of(&copy), json_of(&element));
    }
}

TEST(any_cut_and_any_changed_bit_is_refused)
{
    size_t size;
    char *file = file_read("tests/formats/version1.rb", &size);
    Element element;
    for (size_t length = 0; length < size; length++)
        assert_non_null(element_read(&scratch, (Bytes){file, length}, &element));
    for (size_t bit = 0; bit < 8 * size; bit++) {
        file[bit / 8] = (char)(file[bit / 8] ^ 1 << bit % 8);
        assert_non_null(element_read(&scratch, (Bytes){file, size}, &element));
        file[bit / 8] = (char)(file[bit / 8] ^ 1 << bit % 8);
    }
    assert_null(element_read(&scratch, (Bytes){file, size}, &element));
}

// A file with a sound checksum and one table.
static Bytes container_of(ContainerKind kind, uint64_t table, const uint64_t *words, size_t count)
{
    Buffer file = {.pool = &scratch};
    WordWriter writer;
    container_begin(&writer, &file, kind, 1);
    container_put(&writer, table);
    container_put(&writer, count);
    for (size_t i = 0; i < count; i++)
        container_put(&writer, words[i]);
    container_end(&writer);
    return buffer_contents(&file);
}

static const char *problem_with(uint64_t table, const uint64_t *words, size_t count)
{
    Element element;
    const char *problem = element_read(&scratch, container_of(KIND_RELOCATABLE, table, words, count), &element);
    return problem ? problem : "none";
}

TEST(the_header_is_as_documented)
{
    const Bytes file = container_of(KIND_RELOCATABLE, TABLE_TEXT, NULL, 0);
    assert_memory_equal(file.data, "\x48\x66\x12\x9E\x70\x00\x04\x00\x01", PAIR_BYTES); // 220630224747 000001000001
    Element element;
    ((char *)file.data)[6] = 12;
    assert_contains(element_read(&scratch, file, &element), "format version 3");
}

TEST(an_unknown_table_is_skipped_only_if_it_may_be)
{
    static const uint64_t words[] = {1, 2, 3};
    assert_string_equal(problem_with(UINT64_C(1) << 35 | 99, words, 3), "none");
    assert_contains(problem_with(99, words, 3), "needs table 99");
}

TEST(tables_that_make_no_sense_are_refused)
{
    static const uint64_t run_without_counter[] = {WORD_BITS << 7, 0, 1, 5}, item_without_word[] = {1 << 14, 0},
                          counter_twice[] = {1, 1, 0, 1, 0, 0, 1, 1, 0, 1, 0, 0};
    assert_contains(problem_with(TABLE_TEXT, run_without_counter, COUNT_OF(run_without_counter)), "text table");
    assert_contains(problem_with(TABLE_RELOCATION, item_without_word, COUNT_OF(item_without_word)), "relocation table");
    assert_contains(problem_with(TABLE_COUNTERS, counter_twice, COUNT_OF(counter_twice)), "location counter table");
}

static const char *messages_of_including(Bytes omnibus, const char *rest)
{
    Trial trial = trial_of(text_format(&scratch, " INCLUDE 'X'\n%s END\n", rest));
    trial_add(&trial, "x.om", omnibus);
    Outcome *outcome = trial_run(&trial);
    const char *messages = outcome->messages;
    outcome_free(outcome);
    return messages;
}

// The checksum is made good each time, so that the definitions themselves are read.
TEST(an_altered_omnibus_is_refused_or_harmless)
{
    Bytes file;
    Container container;
    file.data = file_read("tests/formats/version1.om", &file.size);
    assert_null(container_open(&scratch, file, &container));
    VECTOR(uint64_t) words = {0};
    while (container_has_more(&container.tables[TABLE_DEFINITIONS]))
        VECTOR_PUSH(&scratch, words, container_get(&container.tables[TABLE_DEFINITIONS]));
    size_t refused = 0;
    for (size_t i = 0; i < 3 * words.count; i++) {
        const uint64_t saved = words.items[i / 3];
        words.items[i / 3] = i % 3 == 0 ? 0 : i % 3 == 1 ? (saved + 1) & WORD_MASK : WORD_MASK;
        refused += strstr(messages_of_including(container_of(KIND_OMNIBUS, TABLE_DEFINITIONS, words.items, words.count),
                                                " TWICE HALF(LIST(1))\n + FIELD\n + PI\n TEXT\n"),
                          "x.om: it is damaged") != NULL;
        words.items[i / 3] = saved;
    }
    assert_in_range(refused, words.count / 2, 3 * words.count);
    assert_contains(messages_of_including((Bytes){file.data, file.size - 9}, ""),
                    "main.asm:1:10: error: cannot include x.om: it is truncated");
}

// The files were written by the first release, from the sources beside them.
TEST(version_1_opens)
{
    shell_run(0, "cp \"$TOP\"/tests/formats/version1.rb \"$TOP\"/tests/formats/version1.om "
                 "\"$TOP\"/tests/formats/version1.abs .");
    shell_write("main.asm", " INCLUDE 'VERSION1'\nFAR* TWICE HALF(LIST(2))\n LOAD 12,FIELD\n + PI\n TEXT\n HALVES "
                            "LIST(3)==LIST,LIST(*1)\n END\n");
    assert_string_equal(shell_run(0, "masm main.asm && masm-link --format=octal version1.rb main.rb -o -"),
                        "001000 100000040001\n001001 742000040003\n040000 000000000007\n040001 777776001000\n"
                        "040002 000000000003\n040003 000000000003\n040004 100002040003\n040005 "
                        "202600000000\n040006 060705050505\n040007 000001000001\n");
    assert_contains(shell_run(0, "masm-dump version1.abs"), "001001  742000040003");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(elements_are_read_back),
        cmocka_unit_test(any_cut_and_any_changed_bit_is_refused),
        cmocka_unit_test(the_header_is_as_documented),
        cmocka_unit_test(an_unknown_table_is_skipped_only_if_it_may_be),
        cmocka_unit_test(tables_that_make_no_sense_are_refused),
        cmocka_unit_test(an_altered_omnibus_is_refused_or_harmless),
        SHELL_TEST(version_1_opens),
    };
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
