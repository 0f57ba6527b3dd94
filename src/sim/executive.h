// The Executive Requests. Each is a row in one of the tables, and a function beside it.
#ifndef SIM_EXECUTIVE_H
#define SIM_EXECUTIVE_H

#include "sim/characters.h"
#include "sim/operands.h"

// What a request gives for the end of a file, or for a refusal.
#define EXECUTIVE_REFUSAL SIGN_BIT

typedef struct {
    char name[8];
    void (*serve)(Machine *machine, CharacterCode code);
    CharacterCode code; // of its text
} Service;

// Each ends in a row with no function.
extern const Service console_services[], file_services[];

void executive_serve(Machine *machine, uint32_t index);
// The text in so many words of storage, without the blanks at its end. It lasts until the next call.
const char *executive_text(Machine *machine, uint32_t address, uint32_t words, CharacterCode code);

static inline uint64_t *executive_a0(Machine *machine)
{
    return &machine->registers[FIRST_A_REGISTER];
}

static inline uint32_t high_half(uint64_t word)
{
    return (uint32_t)(word >> HALF_WORD_BITS);
}

static inline uint32_t low_half(uint64_t word)
{
    return (uint32_t)(word & HALF_MASK);
}

#endif
