// Bytes as the instruction that would assemble to them, in DEC's notation.
#ifndef TARGET_VAX_DISASSEMBLY_H
#define TARGET_VAX_DISASSEMBLY_H

#include "base/buffer.h"
#include "target/vax/instructions.h"

enum { VAX_LONGEST_INSTRUCTION = 2 + 6 * (2 + VAX_LONGEST_TYPE) };

// A number in an instruction. For one that is relative to the PC, the value is the address that it leads to.
typedef struct {
    size_t offset;
    unsigned size;
    int64_t value;
    bool is_relative, is_address;
} VaxField;

typedef struct {
    const uint8_t *bytes;
    size_t count;
    uint32_t address;
    // Writes the field as an expression. False if it is a plain number.
    bool (*write_field)(void *context, Buffer *out, VaxField field);
    void *context;
    uint32_t cases; // is set to the number of words in the table after a CASE instruction, if that is known
} VaxText;

// Returns the size of the instruction; 0, and writes nothing, if the bytes start with none.
size_t vax_disassemble(Buffer *out, VaxText *text);
void vax_write_mask(Buffer *out, unsigned mask);
void vax_write_number(Buffer *out, int64_t number);

#endif
