// A word as the instruction that would assemble to it, with the names of AXR$.
#ifndef TARGET_U1100_DISASSEMBLY_H
#define TARGET_U1100_DISASSEMBLY_H

#include "base/buffer.h"
#include "target/u1100/instructions.h"

// NULL if the word is no instruction.
const Instruction *disassembly_decode(uint64_t word);
// By its address. One with no name is a number.
void disassembly_write_register(Buffer *out, unsigned address);
// How many bits the word's u-field has; 0 if the word is no instruction.
unsigned disassembly_address_bits(uint64_t word);
// Writes nothing for any other word. `address` stands for the u-field, unless it is NULL.
void disassembly_write(Buffer *out, uint64_t word, const char *address);
// The same, with the names that the partial words have in quarter-word mode, if that is on.
void disassembly_write_in_mode(Buffer *out, uint64_t word, const char *address, bool has_quarters);

#endif
