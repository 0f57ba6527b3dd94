// Bytes as the instruction that would assemble to them, in IBM's notation.
#ifndef TARGET_S360_DISASSEMBLY_H
#define TARGET_S360_DISASSEMBLY_H

#include "base/buffer.h"
#include "target/s360/instructions.h"

// Returns the size of the instruction; 0, and writes nothing, if the bytes start with none.
size_t s360_disassemble(Buffer *out, const uint8_t *bytes, size_t count);

#endif
