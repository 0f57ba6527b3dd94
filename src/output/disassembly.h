// A word as the instruction that would assemble to it, with the names of AXR$.
#ifndef OUTPUT_DISASSEMBLY_H
#define OUTPUT_DISASSEMBLY_H

#include "base/buffer.h"

// How many bits the word's u-field has; 0 if the word is no instruction.
unsigned disassembly_address_bits(uint64_t word);
// Writes nothing for any other word. `address` stands for the u-field, unless it is NULL.
void disassembly_write(Buffer *out, uint64_t word, const char *address);

#endif
