// The expressions of the debugger's commands.
#ifndef SIM_QUANTITIES_H
#define SIM_QUANTITIES_H

#include "sim/machine.h"
#include "sim/places.h"

typedef enum {
    QUANTITY_NUMBER,
    QUANTITY_LABEL,    // a sum with a label in it: an address
    QUANTITY_CONTENTS, // of a register, or of what "*" points at
    QUANTITY_COUNTER,  // P
} QuantityKind;

typedef struct {
    QuantityKind kind;
    uint64_t word;
    uint32_t address; // of the contents
} Quantity;

typedef struct {
    Pool *pool;
    Machine *machine;
    const Places *places;
    const char *at;
    const char *problem; // the first
    unsigned depth;
} QuantityReader;

// Reads as much as makes an expression, and the blanks after it.
Quantity quantity_read(QuantityReader *reader);
// Reads comparisons that && and || join. A label stands for its word, as it does in print.
bool quantity_read_condition(QuantityReader *reader);
// The address that a quantity names. An index register's increment is no part of it.
uint64_t quantity_address(Quantity quantity);
// The register or the word of storage; NULL, and a problem, if there is none.
uint64_t *quantity_cell(QuantityReader *reader, uint64_t address);
void quantity_refuse(QuantityReader *reader, const char *format, ...) PRINTF_LIKE(2, 3);

#endif
