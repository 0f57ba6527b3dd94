// Reads and writes operands.
#include "sim/operands.h"

void operand_refuse(Machine *machine, uint32_t address, const char *verb)
{
    machine_divert(machine, CONTINGENCY_GUARD, 0, 0);
    if (address < CONTROL_REGISTERS)
        machine_fault(machine, "%s register 0%o, which is the Executive's", verb, (unsigned)address);
    machine_fault(machine, "%s address %06o, which is in neither of the program's banks", verb, (unsigned)address);
}

void operand_refuse_path(Machine *machine, uint32_t address)
{
    machine_divert(machine, CONTINGENCY_GUARD, 0, 0);
    machine_fault(machine, "leads to address %06o, which is in neither of the program's banks", (unsigned)address);
}

void operand_write_part(Machine *machine, uint32_t address, unsigned j, uint64_t value)
{
    const PartialWord part = operand_part(machine, address, j);
    const uint64_t mask = bits_mask(part.width) << part.right, *cell = machine_cell(machine, address);
    operand_write(machine, address, (cell ? *cell & ~mask : 0) | (value << part.right & mask));
}

Pair operand_pair(Machine *machine, uint64_t word)
{
    const uint32_t address = operand_address(machine, word);
    const uint64_t high = operand_read(machine, address);
    return (Pair){high, operand_read(machine, address_after(address, 1))};
}
