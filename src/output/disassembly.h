// A word as the instruction that would assemble to it, with the names of AXR$.
#ifndef OUTPUT_DISASSEMBLY_H
#define OUTPUT_DISASSEMBLY_H

#include "base/buffer.h"

// How many bits the word's u-field has; 0 if the word is no instruction.
unsigned disassembly_address_bits(uint64_t word);
// The word is an instruction. `address` stands for its u-field, unless it is NULL.
void disassembly_write(Buffer *out, uint64_t word, const char *address);

#endif
