// The Executive Requests. Each is a row in one of the tables, and a function beside it.
#ifndef SIM_EXECUTIVE_H
#define SIM_EXECUTIVE_H

#include "sim/characters.h"
#include "sim/operands.h"

// What a request gives for the end of a file, or for a refusal.
#define EXECUTIVE_REFUSAL SIGN_BIT

typedef struct Service {
    char name[8];
    void (*serve)(Machine *machine, CharacterCode code);
    CharacterCode code; // of its text
} Service;

// Each ends in a row with no function.
extern const Service console_services[], file_services[], transfer_services[], program_file_services[],
    activity_services[], storage_services[], information_services[];

// Makes the registers and the input what the program finds at its first step.
void executive_start(Machine *machine);

void executive_serve(Machine *machine, uint32_t index);
// The text in so many words of storage, without the blanks at its end. It lasts until the next call.
const char *executive_text(Machine *machine, uint32_t address, uint32_t words, CharacterCode code);

void executive_put_text(Machine *machine, uint32_t address, uint32_t words, const char *text);
// As TDATE$ gives it.
uint64_t executive_moment(Machine *machine);
// The position of the bank. It is a fault if there is none.
size_t executive_bank(Machine *machine, uint32_t index);
// A word of the program control table.
uint64_t executive_control_word(const Machine *machine, uint64_t number);
// The file that two words of Fieldata name, or NULL if it is not assigned. It leaves the name in the machine's line.
StoredFile *executive_file(Machine *machine, uint32_t packet);
// Obeys a control statement, and returns its status.
uint64_t executive_obey(Machine *machine, const char *statement);
void executive_print(Machine *machine, const char *line);
// The text of a file, or of an element if the field names one. False if there is none.
bool executive_read_text(Machine *machine, const FileField *field, Bytes *text);
// For a request that has no effect in the simulator.
void executive_ignore(Machine *machine, CharacterCode code);

// A bare run is none of these: a processor's, a demand run, or that of a program which the Collector's directives have
// laid out. It has no names in its control table, and a statement's status is only its sign.
static inline bool executive_is_bare(const Machine *machine)
{
    return !machine->call_line && !machine->is_demand && !machine->banks.structure.control_bank;
}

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
