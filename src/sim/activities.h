// A program's activities, which take turns on the one processor, and its routines for contingencies.
#ifndef SIM_ACTIVITIES_H
#define SIM_ACTIVITIES_H

#include "sim/arithmetic.h"
#include "sim/banks.h"
#include "target/u1100/instructions.h"

// In the order of the a-field of JO and its like, which has overflow before them.
typedef enum { TRAP_UNDERFLOW, TRAP_OVERFLOW, TRAP_DIVIDE, TRAPS } Trap;

// The Executive's numbers. Type n has bit n - 1 of a mask.
typedef enum {
    CONTINGENCY_OPERATION = 1,
    CONTINGENCY_GUARD,
    CONTINGENCY_OVERFLOW,
    CONTINGENCY_UNDERFLOW,
    CONTINGENCY_DIVIDE,
    CONTINGENCY_ABORT = 7,
    CONTINGENCY_ERROR = 012,
} Contingency;

// The kinds of CONTINGENCY_ERROR.
enum { ERROR_OF_TRANSFER = 1, ERROR_REQUESTED = 3 };

// What IALL$ or CREG$ has registered.
typedef struct {
    uint64_t kinds;  // a bit for each Contingency, from 1
    uint32_t packet; // two words that are told of it
    uint32_t routine;
} Handler;

typedef enum {
    ACTIVITY_READY,
    ACTIVITY_AWAITING,    // the end of others
    ACTIVITY_DEACTIVATED, // until ACT$ names it
    ACTIVITY_QUEUED,      // at a cell, until CTSA$
    ACTIVITY_LISTENING,   // for the operator, who never calls
    ACTIVITY_ENDED,
} ActivityState;

// The fields from `registers` on are stale while it runs.
typedef struct {
    ActivityState state;
    uint64_t awaited; // a bit for each id; or the cell's address
    uint8_t id;       // 0 if it has none
    uint32_t name;    // the same
    bool is_activated;
    Handler handler;
    uint32_t packet; // of the contingency that it is in; 0 outside one
    uint64_t registers[CONTROL_REGISTERS];
    uint32_t p;
    Adder adder;
    bool traps[TRAPS];
    unsigned modes;
    size_t based[BASES];
} Activity;

typedef struct {
    VECTOR(Activity) all;
    size_t current;
    Handler handler;     // the program's
    uint64_t blocked_at; // the step at which a lock was last found set
    size_t blocked;      // how many steps in a row have found one
} Activities;

struct Machine;

void activities_start(struct Machine *machine);
// A new one, as the running one is now, but for its place.
Activity *activities_fork(struct Machine *machine, uint32_t address);
// Lets the next that is ready run; the running one goes on at `machine->next`. It is a fault if none is ready.
void activities_yield(struct Machine *machine);
// How many are in the state.
size_t activities_count(const Activities *activities, ActivityState state);

static inline Activity *activity_running(const Activities *activities)
{
    return &activities->all.items[activities->current];
}

// The activity's own handler for that kind of contingency, or else the program's; or NULL.
static inline const Handler *activities_handler(const Activities *activities, const Activity *activity, unsigned kind)
{
    if (activity->handler.kinds >> (kind - 1) & 1)
        return &activity->handler;
    return activities->handler.kinds >> (kind - 1) & 1 ? &activities->handler : NULL;
}

#endif
