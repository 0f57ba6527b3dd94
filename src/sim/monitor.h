// Follows a run step by step, for a trace, a profile or the debugger. A run that nothing follows has no monitor.
#ifndef SIM_MONITOR_H
#define SIM_MONITOR_H

#include "sim/machine.h"
#include "sim/places.h"

// The caller sets the first four and `goes_on`, and leaves the rest zero.
typedef struct {
    Machine *machine;
    const Places *places;
    Buffer *trace;    // may be NULL
    uint64_t *counts; // STORAGE_WORDS of them, for a profile; may be NULL
    // Says after each step whether the run goes on. May be NULL.
    bool (*goes_on)(void *context, uint32_t address, uint64_t instruction);
    void *context;

    bool has_paused; // `goes_on` has said no
    Observer observer;
    uint64_t registers[CONTROL_REGISTERS]; // before the step
    Adder adder;                           // the same
    uint32_t stores[4];                    // the step's first ones
    uint64_t store_count;
    Buffer row;
} Monitor;

// Makes the monitor the machine's observer, if it has anything to do. Call it again after a register is set by hand.
void monitor_attach(Monitor *monitor, Pool *pool);
// The source, with how often each line ran. Without source lines, the instructions.
void monitor_write_profile(const Monitor *monitor, Buffer *out);

#endif
