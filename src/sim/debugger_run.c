// How the debugger runs a program: to a breakpoint, a changed word, the next line, or the end of a call.
#include "sim/debugger.h"

#include "sim/operands.h"
#include "sim/views.h"
#include "target/u1100/disassembly.h"

// f and j.
enum { CODE_LMJ = 074 << 4 | 013, CODE_SLJ = 072 << 4 | 001 };
// Of the open calls, from the innermost.
enum { MOST_SEARCHED = 256 };

void debugger_write_cell(Debugger *debugger, uint32_t address)
{
    if (address < CONTROL_REGISTERS)
        disassembly_write_register(debugger->out, address);
    else
        places_write_address(debugger->out, debugger->monitor->places, address);
}

void debugger_show_place(Debugger *debugger)
{
    const Machine *machine = debugger->monitor->machine;
    const Places *places = debugger->monitor->places;
    const KeptLine *line = places_line(places, machine->p);
    if (line) {
        places_write_origin(debugger->out, places, line);
        buffer_text(debugger->out, ": ");
    }
    places_write_address(debugger->out, places, machine->p);
    if (machine->storage[machine->p] != ABSENT) {
        buffer_text(debugger->out, ": ");
        view_word(debugger->out, places, machine->storage[machine->p], VIEW_INSTRUCTION);
    }
    buffer_char(debugger->out, '\n');
    if (line)
        view_line(debugger->out, line);
    debugger->listed = 0;
}

// The machine has no stack, and arguments may follow a call. So a return is any arrival just after the call, or a
// little further on by a jump that is indexed, indirect, or the word that SLJ has filled. In a recursive routine a
// plain jump is none, since its base case may well go there.
static bool returns_from(OpenCall call, uint32_t address, uint64_t instruction, uint32_t next, bool is_recursive)
{
    enum { MOST_ARGUMENTS = 64 };
    const bool is_computed = field_x(instruction) || instruction >> I_SHIFT & 1 || address + 1 == call.to;
    const bool is_within = call.to > call.from && next >= call.to;
    return (next == call.from + 1 && (is_computed || !is_recursive)) ||
           (is_computed && !is_within && next > call.from && next - call.from <= MOST_ARGUMENTS);
}

static void follow_calls(Debugger *debugger, uint32_t address, uint64_t instruction, uint32_t next)
{
    const Transfer *latest = machine_jump(debugger->monitor->machine, 0);
    if (next == address + 1 || !latest || latest->from != address || latest->to != next)
        return;
    OpenCall *const calls = debugger->calls.items;
    const size_t count = debugger->calls.count, lowest = count > MOST_SEARCHED ? count - MOST_SEARCHED : 0;
    bool is_recursive = false;
    if (instruction >> J_SHIFT == CODE_LMJ || instruction >> J_SHIFT == CODE_SLJ) {
        for (size_t i = count; i-- > lowest && !is_recursive;)
            is_recursive = calls[i].to == next;
        if (count < MOST_CALLS)
            VECTOR_PUSH(debugger->pool, debugger->calls, (OpenCall){address, next, is_recursive});
        return;
    }
    for (size_t i = count; i-- > lowest;) {
        is_recursive |= calls[i].is_recursive;
        if (returns_from(calls[i], address, instruction, next, is_recursive)) {
            debugger->calls.count = i;
            return;
        }
    }
}

static void report_change(Debugger *debugger, const Breakpoint *point, uint64_t word, uint32_t by)
{
    const Places *places = debugger->monitor->places;
    buffer_format(debugger->out, "Watchpoint %zu: ", (size_t)(point - debugger->points.items) + 1);
    debugger_write_cell(debugger, point->addresses.items[0]);
    buffer_text(debugger->out, " was changed by ");
    places_write_address(debugger->out, places, by);
    buffer_text(debugger->out, "\n  old ");
    view_word(debugger->out, places, point->seen, VIEW_ALL);
    buffer_text(debugger->out, "\n  new ");
    view_word(debugger->out, places, word, VIEW_ALL);
    buffer_char(debugger->out, '\n');
}

// Zero where LCORE$ has taken the storage away.
static uint64_t watched_word(const Debugger *debugger, const Breakpoint *point)
{
    const uint64_t *cell = machine_cell(debugger->monitor->machine, point->addresses.items[0]);
    return cell ? *cell : 0;
}

// SLJ enters a routine after the word that has its label, and the routine may leave through that word.
static void check_points(Debugger *debugger, uint32_t address)
{
    const Machine *machine = debugger->monitor->machine;
    for (size_t i = 0; i < debugger->watches.count; i++) {
        Breakpoint *point = &debugger->points.items[debugger->watches.items[i]];
        const uint64_t word = watched_word(debugger, point);
        if (word != point->seen && debugger_point_holds(debugger, point)) {
            report_change(debugger, point, word, address);
            point->hits++;
            debugger->is_arrested = true;
        }
        point->seen = word;
    }
    if (machine->instruction >> J_SHIFT == CODE_SLJ && machine->p > 0)
        debugger_check_address(debugger, machine->p - 1);
    const bool is_return = machine->p > 0 && debugger->calls.count &&
                           VECTOR_LAST(debugger->calls).to == machine->p + 1 &&
                           machine->storage[VECTOR_LAST(debugger->calls).from] >> J_SHIFT == CODE_SLJ;
    if (!is_return)
        debugger_check_address(debugger, machine->p);
}

// A step that starts in a line passes through code that has none, such as the system's routines.
static bool is_at_goal(const Debugger *debugger, uint32_t address)
{
    const Monitor *monitor = debugger->monitor;
    const uint32_t next = monitor->machine->p;
    if (debugger->goal == GOAL_END || debugger->calls.count > debugger->goal_depth)
        return false;
    if (debugger->goal != GOAL_LINE || !debugger->left)
        return true;
    const KeptLine *line = places_line(monitor->places, next);
    return line && (line != debugger->left || (next == address && next == places_span(monitor->places, next)->address));
}

static bool goes_on(void *context, uint32_t address, uint64_t instruction)
{
    Debugger *debugger = context;
    if (debugger->monitor->machine->stop != STOP_NONE)
        return false;
    follow_calls(debugger, address, instruction, debugger->monitor->machine->p);
    check_points(debugger, address);
    return !debugger->is_arrested && !is_at_goal(debugger, address);
}

static void report_end(Debugger *debugger)
{
    const Machine *machine = debugger->monitor->machine;
    if (machine->stop == STOP_EXIT)
        buffer_format(debugger->out, "The program has exited, after %llu step%s.\n", (unsigned long long)machine->steps,
                      text_plural(machine->steps));
    else
        view_ending(debugger->errors, machine, debugger->monitor->places);
}

void debugger_advance(Debugger *debugger, Goal goal, bool enters_calls, uint64_t times)
{
    Monitor *monitor = debugger->monitor;
    const Machine *machine = monitor->machine;
    monitor->goes_on = goes_on;
    monitor->context = debugger;
    monitor_attach(monitor, debugger->pool);
    for (size_t i = 0; i < debugger->watches.count; i++) {
        Breakpoint *point = &debugger->points.items[debugger->watches.items[i]];
        point->seen = watched_word(debugger, point);
    }
    debugger->goal = goal;
    debugger->is_arrested = false;
    for (; times > 0 && !debugger->is_arrested && machine->stop == STOP_NONE; times--) {
        debugger->goal_depth = enters_calls ? MOST_CALLS : debugger->calls.count - (goal == GOAL_RETURN);
        debugger->left = places_line(monitor->places, machine->p);
        if (!debugger->run(debugger->context)) {
            buffer_text(debugger->out, "\nInterrupted, ");
            break;
        }
    }
    (machine->stop == STOP_NONE ? debugger_show_place : report_end)(debugger);
    if (machine->stop != STOP_EXIT)
        debugger_show_displays(debugger, 0);
}
