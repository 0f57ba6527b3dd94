// The instructions that are simulated. Each is a row in one of the tables, and a short function beside it.
#ifndef SIM_OPERATIONS_H
#define SIM_OPERATIONS_H

#include "sim/operands.h"

enum { REPEAT_REGISTER = FIRST_R_REGISTER + 1, MASK_REGISTER = FIRST_R_REGISTER + 2 };

// The instruction table gives the mnemonic's codes. One with the same codes needs no row.
typedef struct {
    char mnemonic[5];
    Operation *perform;
} OperationRow;

// Each ends in a row with no function.
extern const OperationRow transfer_operations[], arithmetic_operations[], shift_operations[], test_operations[],
    jump_operations[], floating_operations[];

void operations_install(Machine *machine);
// Sets the designator of an arithmetic fault, and stops the run if the mode says so.
void operations_trap(Machine *machine, Trap trap, const char *what);
// Takes 1 from the repeat count in R1. False if that is 0 already.
bool operations_repeat(Machine *machine);

static inline void operations_perform(Machine *machine, uint64_t word)
{
    machine->operations[word >> A_SHIFT](machine, word);
}

#endif
