// The operands of DC, DS and DXD, and literals.
#ifndef LANG_ASMH_CONSTANTS_H
#define LANG_ASMH_CONSTANTS_H

#include "lang/asmh/assembler.h"

enum { LONGEST_CONSTANT = 256 };

typedef enum {
    CLASS_CHARACTERS,
    CLASS_DIGITS,
    CLASS_DECIMAL,
    CLASS_FIXED,
    CLASS_FLOATING,
    CLASS_ADDRESS, // its values stand in parentheses
} ConstantClass;

typedef struct {
    char letter;
    char modified; // its type attribute with a length modifier
    ConstantClass class;
    uint8_t size; // 0 if the values tell it
    uint8_t alignment;
    uint16_t longest;
} ConstantType;

typedef struct {
    const ConstantType *type; // NULL if there is none
    ValueState state;         // of its size
    bool has_length;          // even if its size has to wait
    uint32_t duplication;
    uint32_t bits; // of each value, by the length modifier; 0 if there is none
    bool is_modified, is_in_bits;
    int32_t scale, exponent;
    const char *values, *end; // between its quotes or parentheses; NULL if it has none
    uint64_t copy_bits;       // of all its values, once
    Attributes attributes;
} Constant;

// Reads an operand at the cursor. `reserves` is true for DS and DXD.
Constant asmh_read_constant(Assembler *as, bool reserves);
// The end of the value that starts at `at`.
const char *asmh_value_end(const Constant *constant, const char *at);
uint32_t asmh_value_bits(const Constant *constant, const char *at, const char *end);
// Fills whole bytes with a value that is no address. With a length in bits, characters and floating-point numbers lie
// at the left of those, and the others at the right.
void asmh_convert_value(Assembler *as, const Constant *constant, const char *at, const char *end, uint8_t *bytes);
// Enters the names of a V or a Q constant in the external symbol dictionary.
void asmh_declare_constant(Assembler *as, const Constant *constant);
// Generates the literal at the cursor. Its `*` is the cursor's.
void asmh_generate_literal(Assembler *as);

static inline uint32_t asmh_alignment_of(const Constant *constant)
{
    return constant->type && !constant->is_modified ? constant->type->alignment : 1;
}

static inline uint64_t asmh_bits_of(const Constant *constant)
{
    return constant->state ? 0 : constant->duplication * constant->copy_bits;
}

#endif
