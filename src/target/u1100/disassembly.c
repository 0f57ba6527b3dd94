// The disassembler.
#include "target/u1100/disassembly.h"

static unsigned field(uint64_t word, unsigned shift)
{
    return (unsigned)(word >> shift & 017);
}

const Instruction *disassembly_decode(uint64_t word)
{
    const Instruction *instruction =
        instruction_decode((unsigned)(word >> F_SHIFT), field(word, J_SHIFT), field(word, A_SHIFT));
    return instruction && instruction->j == J_ADDRESS && (word >> A_SHIFT & 0377) >= CONTROL_REGISTERS ? NULL
                                                                                                       : instruction;
}

unsigned disassembly_address_bits(uint64_t word)
{
    const Instruction *instruction = disassembly_decode(word);
    return !instruction ? 0 : instruction_is_immediate(instruction, word) ? IMMEDIATE_BITS : U_BITS;
}

static void write_number(Buffer *out, uint64_t number)
{
    buffer_text(out, number > 7 ? "0" : "");
    buffer_digits(out, number, 3, 1);
}

void disassembly_write_register(Buffer *out, unsigned address)
{
    if (address < FIRST_A_REGISTER)
        buffer_format(out, "X%u", address);
    else if (address < FIRST_A_REGISTER + REGISTERS_OF_A_KIND)
        buffer_format(out, "A%u", address - FIRST_A_REGISTER);
    else if (address >= FIRST_R_REGISTER && address < FIRST_R_REGISTER + REGISTERS_OF_A_KIND)
        buffer_format(out, "R%u", address - FIRST_R_REGISTER);
    else
        write_number(out, address);
}

static void write_a_operand(Buffer *out, const Instruction *instruction, uint64_t word)
{
    const unsigned a = field(word, A_SHIFT);
    if (instruction->a == A_NUMBER || instruction->a == A_OPTIONAL)
        buffer_decimal(out, a, 0);
    else if (instruction->a == A_GENERAL)
        disassembly_write_register(out, (unsigned)(word >> A_SHIFT & 0377));
    else
        disassembly_write_register(out, a + (instruction->a == A_INDEX     ? 0U
                                             : instruction->a == A_SPECIAL ? FIRST_R_REGISTER
                                                                           : FIRST_A_REGISTER));
    buffer_char(out, ',');
}

void disassembly_write(Buffer *out, uint64_t word, const char *address)
{
    disassembly_write_in_mode(out, word, address, false);
}

void disassembly_write_in_mode(Buffer *out, uint64_t word, const char *address, bool has_quarters)
{
    static const char *const quarters[] = {",Q2", ",Q4", ",Q3", ",Q1"};
    const unsigned j = field(word, J_SHIFT);
    enum { OPERATION_COLUMNS = 10 };
    static const char *const partial_words[] = {"",    ",H2", ",H1", ",XH2", ",XH1", ",T3", ",T2", ",T1",
                                                ",S6", ",S5", ",S4", ",S3",  ",S2",  ",S1", ",U",  ",XU"};
    const Instruction *instruction = disassembly_decode(word);
    if (!instruction)
        return;
    const unsigned bits = disassembly_address_bits(word), x = field(word, X_SHIFT);
    const bool increments = bits == U_BITS && word >> H_SHIFT & 1;
    buffer_format(out, "%s%-*s", instruction->mnemonic, OPERATION_COLUMNS - (int)strlen(instruction->mnemonic),
                  instruction->j != J_PARTIAL                  ? ""
                  : has_quarters && j - 4 < COUNT_OF(quarters) ? quarters[j - 4]
                                                               : partial_words[j]);
    if (!instruction_has_fixed_a(instruction))
        write_a_operand(out, instruction, word);
    buffer_text(out, bits == U_BITS && word >> I_SHIFT & 1 ? "*" : "");
    if (address)
        buffer_text(out, address);
    else
        write_number(out, word & ((1U << bits) - 1));
    if (x || increments) {
        buffer_text(out, increments ? ",*" : ",");
        disassembly_write_register(out, x);
    }
}
