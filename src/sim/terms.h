// The expressions of the debugger's commands.
#ifndef SIM_TERMS_H
#define SIM_TERMS_H

#include "sim/machine.h"
#include "sim/places.h"

typedef enum {
    TERM_NUMBER,
    TERM_LABEL,    // a sum with a label in it: an address
    TERM_CONTENTS, // of a register, or of what "*" points at
    TERM_COUNTER,  // P
} TermKind;

typedef struct {
    TermKind kind;
    uint64_t word;
    uint32_t address; // of the contents
} Term;

typedef struct {
    Pool *pool;
    Machine *machine;
    const Places *places;
    const char *at;
    const char *problem; // the first
    unsigned depth;
} TermReader;

// Reads as much as makes an expression, and the blanks after it.
Term terms_read(TermReader *reader);
// The register or the word of storage; NULL, and a problem, if there is none.
uint64_t *terms_cell(TermReader *reader, uint64_t address);
void terms_refuse(TermReader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
