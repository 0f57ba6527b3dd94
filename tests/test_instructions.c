// Every instruction is assembled, disassembled and assembled again.
#include "support/support.h"

#include "target/u1100/disassembly.h"
#include "target/u1100/instructions.h"

static unsigned random_register(const Instruction *instruction)
{
    const unsigned number = random_below(16);
    if (instruction->a == A_GENERAL)
        return random_below(CONTROL_REGISTERS);
    if (instruction->a == A_GENERIC)
        return random_below(28);
    return number + (instruction->a == A_INDEX || instruction->a == A_NUMBER ? 0U
                     : instruction->a == A_SPECIAL                           ? FIRST_R_REGISTER
                                                                             : FIRST_A_REGISTER);
}

static void write_random_statement(Buffer *source, const Instruction *instruction)
{
    buffer_format(source, " %s,%u ", instruction->mnemonic, instruction->j == J_PARTIAL ? random_below(16) : 0);
    if (!instruction_has_fixed_a(instruction))
        buffer_format(source, "%u,", random_register(instruction));
    buffer_format(source, "%s%u,", random_below(3) ? "" : "*", random_below(65536));
    buffer_format(source, "%s%u\n", random_below(3) ? "" : "*", random_below(2) ? random_below(16) : 0);
}

static Code assemble(Buffer *source)
{
    buffer_text(source, " END\n");
    const Trial trial = trial_of(buffer_string(source));
    Outcome *outcome = trial_run(&trial);
    assert_int_equal(outcome->unit->diagnostics.errors, 0); // random operands are often slips, with warnings
    Element element;
    assert_null(element_read(&scratch, outcome->element, &element));
    outcome_free(outcome);
    return element.code;
}

static void assert_reassembles(const Code *code)
{
    Buffer source = {.pool = &scratch};
    buffer_text(&source, " AXR$\n");
    for (size_t i = 0; i < code->words.count; i++) {
        assert_int_not_equal(disassembly_address_bits(code->words.items[i].value), 0);
        buffer_char(&source, ' ');
        disassembly_write(&source, code->words.items[i].value, NULL);
        buffer_char(&source, '\n');
    }
    const Code again = assemble(&source);
    assert_int_equal(again.words.count, code->words.count);
    for (size_t i = 0; i < code->words.count; i++)
        assert_int_equal(again.words.items[i].value, code->words.items[i].value);
}

TEST(every_mnemonic)
{
    enum { EACH = 20 };
    Buffer source = {.pool = &scratch};
    for (size_t i = 0; i < instruction_count * EACH; i++)
        write_random_statement(&source, &instruction_table[i / EACH]);
    const Code code = assemble(&source);
    assert_int_equal(code.words.count, instruction_count * EACH);
    for (size_t i = 0; i < code.words.count; i++)
        assert_true(instruction_table[i / EACH].a == A_GENERIC ||
                    code.words.items[i].value >> F_SHIFT == instruction_table[i / EACH].f);
    assert_reassembles(&code);
}

TEST(every_word_that_disassembles)
{
    Code code = {0};
    for (uint64_t top = 0; top < 1 << 14; top++) {
        const uint64_t word = top << A_SHIFT | random_bits(random_below(2) ? A_SHIFT : X_SHIFT);
        if (disassembly_address_bits(word))
            VECTOR_PUSH(&scratch, code.words, (Word){.value = word});
    }
    assert_true(code.words.count > 10000);
    assert_reassembles(&code);
}

static void assert_shown(uint64_t word, const char *wanted)
{
    Buffer text = {.pool = &scratch};
    disassembly_write(&text, word, NULL);
    assert_string_equal(buffer_string(&text), wanted);
}

TEST(the_notation)
{
    assert_shown(0107020000005, "LA,U      A1,5");
    assert_shown(0107000777777, "LA,U      A0,0777777");
    assert_shown(0742013200010, "J         *010,X11");
    assert_shown(0702114400000, "JGD       R4,0,*A0");
    assert_int_equal(disassembly_address_bits(0), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_mnemonic), cmocka_unit_test(every_word_that_disassembles),
                                       cmocka_unit_test(the_notation)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}
