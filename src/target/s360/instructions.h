// The instructions of System/360 and System/370.
#ifndef TARGET_S360_INSTRUCTIONS_H
#define TARGET_S360_INSTRUCTIONS_H

#include <stddef.h>
#include <stdint.h>

// By the operands as they are written. S is a storage operand.
typedef enum {
    S360_NONE,
    S360_R,            // R1
    S360_RR,           // R1,R2
    S360_I,            // I
    S360_BRANCH_R,     // R2, with the mask in the code
    S360_BRANCH,       // S(X), the same
    S360_RX,           // R1,S(X)
    S360_RS,           // R1,R3,S
    S360_SHIFT,        // R1,S
    S360_SI,           // S,I
    S360_S,            // S
    S360_RE,           // R1, in the last byte
    S360_RRE,          // R1,R2, the same
    S360_SS,           // S(L),S
    S360_SS_LENGTHS,   // S(L),S(L)
    S360_SS_REGISTERS, // S(R1),S,R3
    S360_SS_ROUNDING,  // S(L),S,I
    S360_SSE,          // S,S
    S360_FORMATS,
} S360Format;

typedef enum {
    S360_PAIR = 1,   // the first register is even
    S360_SECOND = 2, // so is the second
    S360_PAIRS = S360_PAIR | S360_SECOND,
    S360_STORES = 4, // into its first storage operand
} S360Trait;

typedef struct {
    char mnemonic[6];
    uint16_t code;  // the first two bytes, with zeros for the operands
    uint8_t format; // an S360Format
    uint8_t traits;
} S360Instruction;

extern const S360Instruction s360_instructions[];
extern const size_t s360_instruction_count;

enum { S360_REGISTERS = 16, S360_REACH = 4096, S360_LONGEST = 6, S360_STORAGE = 1 << 24 };

// In bytes, which the first two bits of an instruction tell.
static inline unsigned s360_size(uint16_t code)
{
    return ((code >> 14) + 3U) & ~1U;
}

#endif
