// Reads and writes operands.
#include "sim/operands.h"

enum { J_SIGNED_IMMEDIATE = 017, FIRST_QUARTER = 4 };

void operand_refuse(Machine *machine, uint32_t address, const char *verb)
{
    if (address < CONTROL_REGISTERS)
        machine_fault(machine, "%s register 0%o, which is the Executive's", verb, (unsigned)address);
    machine_fault(machine, "%s address %06o, which is in neither of the program's banks", verb, (unsigned)address);
}

uint64_t operand_fetch(Machine *machine, uint32_t address)
{
    if (machine->storage[address] == ABSENT)
        machine_fault(machine, "leads to address %06o, which is in neither of the program's banks", (unsigned)address);
    machine_charge(machine, 1);
    return machine->storage[address];
}

// With no index, h and i are part of an immediate operand, whose -0 is +0.
uint32_t operand_follow(Machine *machine, uint64_t word, bool is_immediate)
{
    for (unsigned links = 0;; links++) {
        if (is_immediate && !field_x(word))
            return (uint32_t)bits_add(word & HALF_MASK, 0, HALF_WORD_BITS);
        const uint32_t address = operand_indexed(machine, word);
        if (!(word >> I_SHIFT & 1))
            return address;
        if (links == MOST_LINKS)
            machine_fault(machine, "follows more than 4096 indirect words");
        word = operand_fetch(machine, address);
    }
}

PartialWord operand_part(const Machine *machine, uint32_t address, unsigned j)
{
    static const PartialWord parts[J_IMMEDIATE] = {{0, 36, false}, {0, 18, false}, {18, 18, false}, {0, 18, true},
                                                   {18, 18, true}, {0, 12, true},  {12, 12, true},  {24, 12, true},
                                                   {0, 6, false},  {6, 6, false},  {12, 6, false},  {18, 6, false},
                                                   {24, 6, false}, {30, 6, false}};
    static const PartialWord quarters[] = {{18, 9, false}, {0, 9, false}, {9, 9, false}, {27, 9, false}};
    if (address < CONTROL_REGISTERS)
        return parts[0];
    return machine->modes & MODE_QUARTER_WORD && j - FIRST_QUARTER < COUNT_OF(quarters) ? quarters[j - FIRST_QUARTER]
                                                                                        : parts[j];
}

uint64_t operand_read_part(Machine *machine, uint32_t address, unsigned j)
{
    const PartialWord part = operand_part(machine, address, j);
    const uint64_t field = operand_read(machine, address) >> part.right & bits_mask(part.width);
    return part.is_signed ? word_extend_sign(field, part.width) : field;
}

void operand_write_part(Machine *machine, uint32_t address, unsigned j, uint64_t value)
{
    const PartialWord part = operand_part(machine, address, j);
    const uint64_t mask = bits_mask(part.width) << part.right, *cell = machine_cell(machine, address);
    operand_write(machine, address, (cell ? *cell & ~mask : 0) | (value << part.right & mask));
}

uint64_t operand_whole(Machine *machine, uint64_t word)
{
    return operand_read(machine, operand_address(machine, word));
}

Pair operand_pair(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    const uint64_t high = operand_read(machine, address);
    return (Pair){high, operand_read(machine, address_after(address, 1))};
}

uint64_t operand_load(Machine *machine, uint64_t word)
{
    const unsigned j = field_j(word);
    if (j == 0)
        return operand_read(machine, operand_address(machine, word));
    if (j < J_IMMEDIATE)
        return operand_read_part(machine, operand_address(machine, word), j);
    const uint64_t value = operand_follow(machine, word, true);
    return j == J_SIGNED_IMMEDIATE ? word_extend_sign(value, HALF_WORD_BITS) : value;
}
