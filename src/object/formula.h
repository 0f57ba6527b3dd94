// Formulas: what the linker computes for a field that is more than a sum of addresses. A formula is a short postfix
// program, on integers of 64 bits in two's complement.
#ifndef OBJECT_FORMULA_H
#define OBJECT_FORMULA_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The numbers are those of the file format.
typedef enum {
    FORMULA_END,
    // Each of these pushes a value.
    FORMULA_NUMBER,
    FORMULA_SECTION,     // the base of a section
    FORMULA_EXTERNAL,    // the value of an external
    FORMULA_IS_ABSOLUTE, // 1 if that value lies in no section, and otherwise 0
    FORMULA_ENTRY_MASK,  // the registers that a VAX procedure of that name saves
    FORMULA_TABLE_SIZE,  // of all the pieces of SECTION_PIECE
    // This replaces the top value by its low 32 bits, as a signed number.
    FORMULA_WRAP,
    // Each of these takes two values.
    FORMULA_ADD,
    FORMULA_SUBTRACT,
    FORMULA_MULTIPLY,
    FORMULA_DIVIDE, // toward zero
    FORMULA_REMAINDER,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_XOR,
    FORMULA_SHIFT, // to the left; a negative count goes to the right, and copies the sign
    FORMULA_SHIFT_32,
    FORMULA_OPERATIONS,
} FormulaOperation;

// How many values a formula may have on its stack.
enum { FORMULA_DEPTH = 64 };

typedef struct {
    FormulaOperation operation;
    int64_t operand; // the number, the section, or a position among the externals
} FormulaStep;

// False for a division by zero, or a result that does not fit.
bool formula_apply(FormulaOperation operation, int64_t left, int64_t right, int64_t *result);
// How many steps the formula has before its FORMULA_END; 0 if the first `most` steps hold no sound formula.
size_t formula_length(const FormulaStep *steps, size_t most);

static inline bool formula_names_external(FormulaOperation operation)
{
    return operation >= FORMULA_EXTERNAL && operation <= FORMULA_ENTRY_MASK;
}

static inline int32_t formula_wrap(int64_t value)
{
    const uint32_t bits = (uint32_t)value;
    return bits > INT32_MAX ? -(int32_t)~bits - 1 : (int32_t)bits;
}

#endif
