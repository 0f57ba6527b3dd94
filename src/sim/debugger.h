// The debugger: a prompt that runs a machine under a monitor.
#ifndef SIM_DEBUGGER_H
#define SIM_DEBUGGER_H

#include "sim/monitor.h"
#include "sim/quantities.h"

enum { MOST_CALLS = 256 };

typedef struct {
    unsigned number;
    uint32_t address;
    bool is_watch;
    uint64_t seen; // what a watched word held last
    uint64_t hits;
} Breakpoint;

// An LMJ or an SLJ that has not returned.
typedef struct {
    uint32_t from, to;
} OpenCall;

// Where a run is to pause, if nothing else pauses it before.
typedef enum { GOAL_END, GOAL_INSTRUCTION, GOAL_LINE, GOAL_RETURN } Goal;

// The caller sets those up to `context`, and leaves the rest zero.
typedef struct {
    Pool *pool;
    Monitor *monitor;
    Buffer *out, *errors;
    // Gives the next command, which need only last until the next call.
    InputStatus (*read)(void *context, Bytes *line);
    // Runs the machine until it stops or pauses. False if the user has interrupted it.
    bool (*run)(void *context);
    void (*restart)(void *context);
    void *context;

    VECTOR(Breakpoint) points;
    unsigned points_made;
    OpenCall calls[MOST_CALLS];
    size_t depth;
    Goal goal;
    size_t goal_depth;    // deeper calls run through
    const KeptLine *left; // the line that a step started in
    bool is_arrested;     // by a breakpoint or a watch
    uint32_t examined;    // where a bare x goes on
    size_t listed;        // the line, from 1, where a bare list goes on; or 0
    bool has_quit;
} Debugger;

// Obeys commands until there are no more.
void debugger_converse(Debugger *debugger);

// For the debugger's own files:

// Runs to the goal, `times` over, and says where the program then is.
void debugger_advance(Debugger *debugger, Goal goal, bool enters_calls, uint64_t times);
void debugger_show_place(Debugger *debugger);
// A register's name, or an address with its label.
void debugger_write_cell(Debugger *debugger, uint32_t address);

#endif
