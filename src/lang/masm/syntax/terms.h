// Another machine's *terms*, such as X'FF', which $TERM adds to the operands that an expression may have.
#ifndef LANG_MASM_SYNTAX_TERMS_H
#define LANG_MASM_SYNTAX_TERMS_H

#include "lang/masm/syntax/holes.h"

enum { MOST_TERMS = 64, LONGEST_DELIMITER = 7 };

typedef struct {
    char opener[LONGEST_DELIMITER + 1]; // in upper case
    char closer;                        // or NUL
    Hole hole;                          // its number is 0 if there is none
} TermShape;

typedef struct Terms {
    TermShape shapes[MOST_TERMS];
    unsigned count;
    bool starts[UINT8_MAX + 1]; // by character
} Terms;

typedef struct {
    const char *end; // NULL if there is no term
    unsigned shape;
    Bytes hole;
} Term;

// What is wrong with the pattern, or NULL.
const char *terms_add(Terms *terms, Bytes pattern);
Term terms_scan(const Terms *terms, const char *at);

// The term at `at`, where an operand may start. `terms` may be NULL.
static inline Term terms_find(const Terms *terms, const char *at)
{
    return terms && terms->starts[(unsigned char)*at] ? terms_scan(terms, at) : (Term){0};
}

// What follows this character is an operator, and no term.
static inline bool ends_operand(char c)
{
    return symbol_character(c) || c == ')' || c == '\'';
}

#endif
