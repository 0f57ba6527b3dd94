// The 1100's instructions and the layout of their word: f, j, a, x, h, i and u.
#ifndef TARGET_U1100_INSTRUCTIONS_H
#define TARGET_U1100_INSTRUCTIONS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/compiler.h"

enum { F_SHIFT = 30, J_SHIFT = 26, A_SHIFT = 22, X_SHIFT = 18, H_SHIFT = 17, I_SHIFT = 16 };
// In extended mode, i and u are a base register, b, and a displacement.
enum { B_SHIFT = 12, BASE_REGISTERS = 32 };
enum { U_BITS = 16, IMMEDIATE_BITS = 18, J_IMMEDIATE = 016 };

// The addresses of the registers.
enum { FIRST_A_REGISTER = 12, FIRST_R_REGISTER = 64, REGISTERS_OF_A_KIND = 16, CONTROL_REGISTERS = 128 };

// What j holds. A value below these is part of the function code.
typedef enum {
    J_PARTIAL = 020, // a partial-word designator
    J_ADDRESS,       // the top of a register address that ends in a
} JField;

// What a holds. A value below these is part of the function code, and the operands then start with u.
typedef enum {
    A_ARITHMETIC = 020,
    A_INDEX,
    A_SPECIAL,        // an R register
    A_GENERAL,        // any register
    A_NUMBER,         // 0 to 15
    A_OPTIONAL,       // a number up to 15, as A0 to A3 are, or a higher A register
    A_GENERIC,        // the register chooses the function code
    A_GENERIC_OF_ASM, // the same, but A0 to A3 count as index registers
} AField;

typedef struct Instruction {
    char mnemonic[6];
    uint8_t f;
    uint8_t j; // or a JField
    uint8_t a; // or an AField
} Instruction;

extern const Instruction instruction_table[];
extern const size_t instruction_count;

// ASM's L, S, A and AN, which take the place of MASM's.
enum { GENERIC_INSTRUCTIONS = 4 };
extern const Instruction generic_instructions_of_asm[GENERIC_INSTRUCTIONS];
// Those that a library replaces even without the M option (2.4). An empty one ends them.
extern const char replaceable_mnemonics[][5];

// NULL if none has that mnemonic.
const Instruction *instruction_named(const char *mnemonic);
// One that came after the 1100/80, for the mode; NULL if none has that mnemonic.
const Instruction *instruction_of_later_machines(const char *mnemonic, bool is_extended);
// What the instruction's mnemonic stands for in the mode; NULL if the mode lacks it.
const Instruction *instruction_for_mode(const Instruction *instruction, bool is_extended);
// Whether, in extended mode, it has a u-field of 16 bits in the place of a base register and a displacement.
bool instruction_is_unbased(const Instruction *instruction);
// The function code of L, S, A or AN for a register of this AField kind; 0 if there is none.
unsigned instruction_generic_f(const Instruction *generic, unsigned kind);
// NULL if no instruction has these fields.
const Instruction *instruction_decode(unsigned f, unsigned j, unsigned a);

static inline bool instruction_has_fixed_j(const Instruction *instruction)
{
    return instruction->j < J_PARTIAL;
}

static inline bool instruction_has_fixed_a(const Instruction *instruction)
{
    return instruction->a < A_ARITHMETIC;
}

// The j field, where it is part of the function code; otherwise 0.
static inline uint64_t instruction_j_code(const Instruction *instruction)
{
    return instruction_has_fixed_j(instruction) ? (uint64_t)instruction->j << J_SHIFT : 0;
}

// The f and a fields of an instruction whose a is fixed.
static inline uint64_t instruction_fixed_code(const Instruction *instruction)
{
    return (uint64_t)instruction->f << F_SHIFT | (uint64_t)instruction->a << A_SHIFT;
}

// The f and a fields of any other, for the register at `address`; 0 if the instruction cannot take that register.
static inline uint64_t instruction_register_code(const Instruction *instruction, int64_t address)
{
    static const struct {
        uint8_t first, count;
    } registers[] = {[A_ARITHMETIC] = {FIRST_A_REGISTER, REGISTERS_OF_A_KIND},
                     [A_INDEX] = {0, REGISTERS_OF_A_KIND},
                     [A_SPECIAL] = {FIRST_R_REGISTER, REGISTERS_OF_A_KIND},
                     [A_GENERAL] = {0, CONTROL_REGISTERS},
                     [A_NUMBER] = {0, REGISTERS_OF_A_KIND}};
    unsigned kind = instruction->a;
    uint64_t f = instruction->f;
    if (kind >= A_OPTIONAL) {
        kind = address < (kind == A_GENERIC ? FIRST_A_REGISTER : REGISTERS_OF_A_KIND) ? A_INDEX
               : address < FIRST_R_REGISTER || kind == A_OPTIONAL                     ? A_ARITHMETIC
                                                                                      : A_SPECIAL;
        f = instruction->a >= A_GENERIC ? instruction_generic_f(instruction, kind) : f;
    }
    const uint64_t a = (uint64_t)address - registers[kind].first;
    return a < registers[kind].count && f ? f << F_SHIFT | a << A_SHIFT : 0;
}

// Whether u takes in the h and i bits, given that neither is asked for.
static inline bool instruction_is_immediate(const Instruction *instruction, uint64_t word)
{
    return instruction->j == J_PARTIAL && (word >> J_SHIFT & 017) >= J_IMMEDIATE && !(word >> X_SHIFT & 017);
}

#endif
