// The VAX's instructions and its addressing modes.
#ifndef TARGET_VAX_INSTRUCTIONS_H
#define TARGET_VAX_INSTRUCTIONS_H

#include <stddef.h>
#include <stdint.h>

typedef struct {
    char mnemonic[8];
    uint16_t code; // one byte, or two with the first of them low
    // Two letters for each, with blanks between. The first is the access: read, write, modify, address, v for the base
    // of a field, branch, or i for data in line. The second is the type. "?" marks a short name, such as ADDL, which
    // stands for the instruction that has the number of operands after its name.
    char operands[18];
} VaxInstruction;

extern const VaxInstruction vax_instructions[];
extern const size_t vax_instruction_count;

// The high half of an operand's first byte. From VAX_AUTOINCREMENT on, the next one is the deferred form.
typedef enum {
    VAX_INDEX = 0x40,
    VAX_REGISTER = 0x50,
    VAX_REGISTER_DEFERRED = 0x60,
    VAX_AUTODECREMENT = 0x70,
    VAX_AUTOINCREMENT = 0x80,
    VAX_BYTE_DISPLACEMENT = 0xA0,
    VAX_WORD_DISPLACEMENT = 0xC0,
    VAX_LONG_DISPLACEMENT = 0xE0,
} VaxMode;

enum { VAX_DEFERRED = 0x10, VAX_PC = 15, VAX_LARGEST_LITERAL = 63, VAX_LONGEST_TYPE = 16 };
enum {
    VAX_IMMEDIATE = VAX_AUTOINCREMENT | VAX_PC,
    VAX_ABSOLUTE = VAX_IMMEDIATE | VAX_DEFERRED,
    VAX_LONG_RELATIVE = VAX_LONG_DISPLACEMENT | VAX_PC
};

// In bytes; 0 if the letter is no type.
static inline unsigned vax_type_size(char type)
{
    static const uint8_t sizes['z' - 'a' + 1] = {['b' - 'a'] = 1, ['w' - 'a'] = 2,  ['l' - 'a'] = 4,
                                                 ['f' - 'a'] = 4, ['q' - 'a'] = 8,  ['d' - 'a'] = 8,
                                                 ['g' - 'a'] = 8, ['o' - 'a'] = 16, ['h' - 'a'] = 16};
    return type >= 'a' && type <= 'z' ? sizes[type - 'a'] : 0;
}

// The operand after the one at `operand`.
static inline const char *vax_next_operand(const char *operand)
{
    return operand + (operand[2] ? 3 : 2);
}

#endif
