// Decodes instructions.
#include "sim/operations.h"

#include "target/u1100/disassembly.h"

// Later machines gave the codes of the 1110's input and output to decimal arithmetic. Programs try one, with a
// contingency routine at hand, to learn which machine they are on.
static bool is_illegal(uint64_t word)
{
    enum { INPUT_OUTPUT = 007, LAST_DECIMAL = 011 };
    return !disassembly_decode(word) || (word >> F_SHIFT == INPUT_OUTPUT && (word >> J_SHIFT & 017) <= LAST_DECIMAL);
}

static void refuse(Machine *machine, uint64_t word)
{
    if (word == ABSENT || is_illegal(word))
        machine_divert(machine, word == ABSENT ? CONTINGENCY_GUARD : CONTINGENCY_OPERATION, 0, 0);
    if (word == ABSENT)
        machine_stop(machine, STOP_FAULT, "the program has gone to an address that is in neither of its banks");
    if (disassembly_decode(word))
        machine_fault(machine, "is not simulated");
    machine_stop(machine, STOP_FAULT, "the word %012llo is no instruction%s", (unsigned long long)word,
                 word ? "" : "; has the program run past its end, or into data?");
}

static void install(Machine *machine, const Instruction *instruction, Operation *perform)
{
    // Some programs keep data in an a-field that the processor does not look at.
    const bool ignores_a = text_has_word("SLJ EX ER TZ TNZ TP TN JC JNC", instruction->mnemonic);
    for (unsigned j = 0; j < 16; j++)
        for (unsigned a = 0; a < 16 && (!instruction_has_fixed_j(instruction) || j == instruction->j); a++)
            if (!instruction_has_fixed_a(instruction) || a == instruction->a || ignores_a)
                machine->operations[(unsigned)instruction->f << 8 | j << 4 | a] = perform;
}

void operations_install(Machine *machine)
{
    static const OperationRow *const tables[] = {transfer_operations, arithmetic_operations, shift_operations,
                                                 test_operations,     jump_operations,       floating_operations};
    for (size_t code = 0; code < COUNT_OF(machine->operations); code++)
        machine->operations[code] = refuse;
    for (size_t i = 0; i < COUNT_OF(tables); i++)
        for (const OperationRow *row = tables[i]; row->perform; row++)
            install(machine, instruction_named(row->mnemonic), row->perform);
}

void operations_trap(Machine *machine, Trap trap, const char *what)
{
    static const Contingency types[TRAPS] = {CONTINGENCY_UNDERFLOW, CONTINGENCY_OVERFLOW, CONTINGENCY_DIVIDE};
    machine->traps[trap] = true;
    machine_divert(machine, types[trap], 0, 0);
    if (trap != TRAP_UNDERFLOW && machine->modes & MODE_FAULTS_STOP)
        machine_fault(machine, "%s", what);
}

bool operations_repeat(Machine *machine)
{
    uint64_t *count = &machine->registers[REPEAT_REGISTER];
    if (!(*count & HALF_MASK))
        return false;
    machine_charge(machine, 1);
    --*count;
    return true;
}
