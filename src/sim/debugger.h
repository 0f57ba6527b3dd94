// The debugger: a prompt that runs a machine under a monitor.
#ifndef SIM_DEBUGGER_H
#define SIM_DEBUGGER_H

#include "sim/monitor.h"
#include "sim/quantities.h"

enum { MOST_CALLS = 1 << 16 };

// Its number is its position, from 1.
typedef struct {
    Addresses addresses;   // a watchpoint has one
    const char *condition; // may be NULL
    bool is_watch, is_temporary, is_deleted;
    uint64_t seen; // what a watched word held last
    uint64_t hits;
} Breakpoint;

// An LMJ or an SLJ that has not returned.
typedef struct {
    uint32_t from, to;
    bool is_recursive; // an earlier one has gone to the same place
} OpenCall;

// One of the breakpoints at an address.
typedef struct {
    uint32_t point;
    uint32_t next; // the position, from 1, of the next there; or 0
} BreakSite;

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
    VECTOR(BreakSite) sites;
    Addresses first_sites; // by address, as a BreakSite has the next
    Addresses watches;     // the positions of the watchpoints
    Strings displays;      // the operands of display; NULL for one that is removed
    VECTOR(OpenCall) calls;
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
// Shows what display has asked for, from that number on.
void debugger_show_displays(Debugger *debugger, size_t first);
// Has the breakpoints at an address say whether the run pauses.
void debugger_check_address(Debugger *debugger, uint32_t address);
// Whether it is not deleted, and its condition is true.
bool debugger_point_holds(Debugger *debugger, const Breakpoint *point);
// Whether all of a command has been read, and without a problem.
bool debugger_is_whole(QuantityReader *reader);
// An address, with or without gdb's "*" before it. A register gives the one that it holds.
uint32_t debugger_read_address(QuantityReader *reader);
// The addresses that a place stands for; none after a problem.
Addresses debugger_read_place(QuantityReader *reader);
// The commands for breakpoints and watchpoints.
void debugger_break(Debugger *debugger, QuantityReader *reader);
void debugger_break_once(Debugger *debugger, QuantityReader *reader);
void debugger_watch(Debugger *debugger, QuantityReader *reader);
void debugger_delete(Debugger *debugger, QuantityReader *reader);
void debugger_list_points(Debugger *debugger);
// A register's name, or an address with its label.
void debugger_write_cell(Debugger *debugger, uint32_t address);

#endif
