// A simulated 1100 with one user program: its registers and storage, and the Executive that the program sees.
// docs/machine.md describes it. It reaches the world through a Console only.
#ifndef SIM_MACHINE_H
#define SIM_MACHINE_H

#include "object/element.h"
#include "sim/activities.h"
#include "sim/arithmetic.h"
#include "sim/banks.h"
#include "sim/mass_storage.h"
#include "target/u1100/instructions.h"

enum { STORAGE_WORDS = 01000000, JUMPS_KEPT = 8, LONGEST_INPUT = 132 };

// What an address without storage holds, and a register of the Executive.
#define ABSENT (UINT64_C(1) << WORD_BITS)

typedef enum {
    STOP_NONE,  // the run may go on
    STOP_EXIT,  // ER EXIT$
    STOP_ERROR, // ER ERR$, ABORT$ or EABT$
    STOP_FAULT,
    STOP_LIMIT,
} Stop;

// The bits of LPD and SPD.
typedef enum { MODE_KEPT = 07, MODE_QUARTER_WORD = 010, MODE_RESIDUE = 040, MODE_FAULTS_STOP = 0100 } Mode;

typedef enum {
    INPUT_LINE,
    INPUT_END,
    INPUT_INTERRUPTED, // the request is made again when the run goes on
} InputStatus;

// Each function may be NULL.
typedef struct {
    void *context;
    // Takes a line without its line end, with a NUL after it. False ends the run.
    bool (*print)(void *context, const char *line, size_t length);
    // Gives a line without its line end, which need only last until the next call.
    InputStatus (*read)(void *context, Bytes *line);
    // The milliseconds since 1970, by the local clock.
    int64_t (*now)(void *context);
    // Tells the user of something that the run has passed over.
    void (*remark)(void *context, const char *text);
} Console;

// Text that @ADD has put before the console's input.
typedef struct {
    Bytes rest;
    bool ends_file; // the program meets an end of file after it
} Addition;

typedef struct {
    void *context;
    void (*after_store)(void *context, uint32_t address); // to storage
    // After the instruction at `address`, even one that ends the run. False pauses the run.
    bool (*after_step)(void *context, uint32_t address, uint64_t instruction);
} Observer;

typedef struct {
    uint32_t from, to;
    uint64_t times; // in a row
} Transfer;

typedef struct Machine Machine;

// Carries out an instruction.
typedef void Operation(Machine *machine, uint64_t word);

struct Machine {
    uint64_t registers[CONTROL_REGISTERS];
    uint32_t p;    // the instruction that is running, or that is next
    uint32_t next; // the one after it
    uint64_t instruction;
    Adder adder;
    unsigned links; // of the chain of indirect words that is being followed
    uint64_t steps;
    bool traps[TRAPS];
    unsigned modes;
    Banks banks;
    Activities activities;
    Transfer latest_jump, jumps[JUMPS_KEPT]; // those before it are kept in turn
    uint64_t jump_count;
    const bool *has_line;     // by address: the user has its source. May be NULL.
    uint32_t latest_call;     // the latest LMJ or SLJ from such an address; 0 if there was none
    const Observer *observer; // may be NULL

    // Repeats, chains and requests can make one step as long as a million. `work` counts those.
    uint64_t work, most_work; // 0 is no limit
    const char *limit_advice; // ends the message about a limit; may be NULL
    Stop stop;
    char reason[200];    // for all but STOP_EXIT
    const char *request; // the name of the one that is running, or NULL

    bool is_diverted; // the step has ended in a contingency

    Console console;
    bool is_demand;        // the run is a conversation at a terminal
    const char *call_line; // of a processor; NULL if the program is run by @XQT
    Strings stubs;         // the requests and routines that are passed over
    Words infor;           // the call line's table
    size_t infor_read;     // so many of its words
    VECTOR(Addition) additions;
    unsigned ends_read;                   // in a row
    size_t diversion;                     // the number, from 1, of the file that @BRKPT has sent the printing to; or 0
    const struct Service *services[0400]; // by a request's index, once it has been made
    uint32_t options;                     // for OPT$
    uint64_t condition;                   // the condition word
    int64_t waited;                       // the milliseconds of TWAIT$
    MassStorage files;
    Buffer line; // that is being printed

    Pool pool;
    Operation *operations[(ABSENT >> A_SHIFT) + 1]; // by f, j and a; the last is for ABSENT
    uint64_t storage[STORAGE_WORDS + 2];            // a skip can reach the last two
};

// `machine` starts zeroed, and may not move. It is too large for a stack.
void machine_start(Machine *machine);
void machine_free(Machine *machine);
// Makes the machine as it is before the program's first step. The files and the console stay. The words have 36 bits.
void machine_load(Machine *machine, const Element *program);
// Runs until `steps` more are done, the observer pauses it, or it stops.
Stop machine_run(Machine *machine, uint64_t steps);
// Stops it for having taken all the steps that it may.
void machine_reach_limit(Machine *machine);
// What `most_work` should be for a run of so many steps.
uint64_t machine_work_for(uint64_t steps);
// The register or the word of storage at an address, as an operand would be; NULL if there is none.
uint64_t *machine_cell(Machine *machine, uint64_t address);
// The same, for reading. ABSENT if there is none.
uint64_t machine_peek(const Machine *machine, uint64_t address);
// The latest jump is number 0. NULL if it is not kept.
const Transfer *machine_jump(const Machine *machine, uint64_t number);

// For the simulator's own files:

_Noreturn void machine_stop(Machine *machine, Stop stop, const char *format, ...) PRINTF_LIKE(3, 4);
// The message starts with the name of the instruction or the request, and `format` says what that did.
_Noreturn void machine_fault(Machine *machine, const char *format, ...) PRINTF_LIKE(2, 3);
// Goes to the program's routine for a contingency, if it has one; otherwise returns.
void machine_divert(Machine *machine, Contingency type, unsigned error, unsigned code);
_Noreturn void machine_refuse_work(Machine *machine);

static inline void machine_charge(Machine *machine, uint64_t work)
{
    machine->work += work;
    if (machine->most_work && machine->work > machine->most_work)
        machine_refuse_work(machine);
}

#endif
