// Loads a program, and runs it step by step.
#include "sim/machine.h"

#include <stdio.h>

#include "sim/executive.h"
#include "sim/operations.h"
#include "target/u1100/disassembly.h"

enum { MOST_MEMORY = 1 << 30, LAST_USER_ARITHMETIC = 037 };

static void note_no_memory(void *context, bool over_limit)
{
    Machine *machine = context;
    machine->stop = STOP_FAULT;
    const char *reason = over_limit ? "the program's files need more than 1 GiB of memory" : "out of memory";
    memcpy(machine->reason, reason, strlen(reason) + 1);
}

void machine_start(Machine *machine)
{
    machine->line.pool = machine->files.pool = &machine->pool;
    machine->pool.limit = MOST_MEMORY;
    machine->pool.on_exhausted = note_no_memory;
    machine->pool.context = machine;
    operations_install(machine);
}

void machine_free(Machine *machine)
{
    pool_destroy(&machine->pool);
}

typedef struct {
    Machine *machine;
    const Element *program;
} Loading;

static void load_program(void *context)
{
    const Loading *loading = context;
    banks_load(loading->machine, loading->program);
    activities_start(loading->machine);
    executive_start(loading->machine);
}

void machine_load(Machine *machine, const Element *program)
{
    for (unsigned address = 0; address < CONTROL_REGISTERS; address++)
        machine->registers[address] =
            address <= LAST_USER_ARITHMETIC || address - FIRST_R_REGISTER < REGISTERS_OF_A_KIND ? 0 : ABSENT;
    machine->p = program->start_address & HALF_MASK;
    machine->steps = machine->work = machine->jump_count = machine->condition = 0;
    machine->waited = 0;
    machine->latest_call = 0;
    machine->adder = adder_with(false, false);
    memset(machine->traps, 0, sizeof machine->traps);
    machine->latest_jump = (Transfer){UINT32_MAX, 0, 0};
    machine->modes =
        MODE_RESIDUE | (program->flags & ELEMENT_QUARTER_WORD ? MODE_QUARTER_WORD : 0U) |
        (program->flags & (ELEMENT_FAULT_COMPATIBILITY | ELEMENT_FAULT_NONINTERRUPT) ? 0U : MODE_FAULTS_STOP);
    machine->stop = STOP_NONE;
    machine->reason[0] = '\0';
    pool_guard(&machine->pool, load_program, &(Loading){machine, program});
    machine->work = 0;
}

uint64_t machine_peek(const Machine *machine, uint64_t address)
{
    return address < CONTROL_REGISTERS ? machine->registers[address]
           : address < STORAGE_WORDS   ? machine->storage[address]
                                       : ABSENT;
}

uint64_t *machine_cell(Machine *machine, uint64_t address)
{
    if (machine_peek(machine, address) == ABSENT)
        return NULL;
    return address < CONTROL_REGISTERS ? &machine->registers[address] : &machine->storage[address];
}

const Transfer *machine_jump(const Machine *machine, uint64_t number)
{
    if (number >= JUMPS_KEPT || number >= machine->jump_count)
        return NULL;
    return number ? &machine->jumps[(machine->jump_count - number) % JUMPS_KEPT] : &machine->latest_jump;
}

static PRINTF_LIKE(3, 0) void explain(Machine *machine, const char *subject, const char *format, va_list arguments)
{
    const size_t length = strlen(subject);
    memcpy(machine->reason, subject, length + 1);
    machine->reason[length] = ' ';
    char *const rest = machine->reason + length + (length > 0);
    (void)vsnprintf(rest, (size_t)(machine->reason + sizeof machine->reason - rest), format, arguments);
}

void machine_stop(Machine *machine, Stop stop, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    explain(machine, "", format, arguments);
    va_end(arguments);
    machine->stop = stop;
    pool_escape(&machine->pool);
}

void machine_fault(Machine *machine, const char *format, ...)
{
    const Instruction *instruction = disassembly_decode(machine->instruction);
    va_list arguments;
    va_start(arguments, format);
    explain(machine,
            machine->request ? machine->request
            : instruction    ? instruction->mnemonic
                             : "the instruction",
            format, arguments);
    va_end(arguments);
    machine->stop = STOP_FAULT;
    pool_escape(&machine->pool);
}

void machine_refuse_work(Machine *machine)
{
    machine_stop(machine, STOP_LIMIT, "repeats and requests have taken %llu turns%s",
                 (unsigned long long)machine->most_work, machine->limit_advice ? machine->limit_advice : "");
}

void machine_reach_limit(Machine *machine)
{
    machine->stop = STOP_LIMIT;
    (void)snprintf(machine->reason, sizeof machine->reason, "the program has not ended in %llu step%s%s",
                   (unsigned long long)machine->steps, text_plural(machine->steps),
                   machine->limit_advice ? machine->limit_advice : "");
}

uint64_t machine_work_for(uint64_t steps)
{
    enum { LEAST_WORK = 1 << 27, WORK_A_STEP = 4 };
    return steps && steps < INT64_MAX / WORK_A_STEP ? LEAST_WORK + steps * WORK_A_STEP : 0;
}

// Carries out the instruction at `next`.
static inline void step(Machine *machine, uint64_t number)
{
    const uint32_t address = machine->p = machine->next++;
    const uint64_t word = machine->instruction = machine->storage[address];
    machine->steps = number;
    operations_perform(machine, word);
}

typedef struct {
    Machine *machine;
    uint64_t end; // in steps
    bool is_paused;
} Run;

static void run_alone(void *context)
{
    Machine *const machine = ((Run *)context)->machine;
    machine->next = machine->p;
    for (uint64_t steps = machine->steps, end = ((Run *)context)->end; steps != end;)
        step(machine, ++steps);
    machine->p = machine->next;
}

static bool observe(Run *run, uint32_t address, uint64_t instruction)
{
    const Observer *observer = run->machine->observer;
    run->is_paused = !observer->after_step(observer->context, address, instruction);
    return !run->is_paused;
}

static void run_observed(void *context)
{
    Machine *const machine = ((Run *)context)->machine;
    for (bool goes_on = true; goes_on && machine->steps != ((Run *)context)->end;) {
        const uint32_t address = machine->p;
        const uint64_t instruction = machine->storage[address];
        machine->next = address;
        step(machine, machine->steps + 1);
        machine->p = machine->next;
        goes_on = observe(context, address, instruction);
    }
}

static void pass_turn(void *context)
{
    Machine *machine = context;
    machine->next = machine->p;
    activities_yield(machine);
    machine->p = machine->next;
}

// False if the run is to return to its caller.
static bool run_stretch(Run *run)
{
    Machine *machine = run->machine;
    machine->request = NULL;
    machine->is_diverted = false;
    if (pool_guard(&machine->pool, machine->observer ? run_observed : run_alone, run))
        return !run->is_paused;
    const uint32_t address = machine->p;
    if (machine->is_diverted)
        machine->p = machine->next;
    if (machine->observer && (machine->stop != STOP_NONE || machine->is_diverted) &&
        machine->storage[address] != ABSENT)
        observe(run, address, machine->storage[address]);
    return machine->is_diverted && !run->is_paused;
}

// An activity's turn ends at fixed counts of steps, so that a run does not depend on how it is divided.
Stop machine_run(Machine *machine, uint64_t steps)
{
    enum { STEPS_A_TURN = 1 << 14 };
    const uint64_t end = machine->steps + steps;
    for (bool goes_on = true; goes_on && machine->stop == STOP_NONE && machine->steps != end;) {
        const uint64_t turn = STEPS_A_TURN - machine->steps % STEPS_A_TURN;
        goes_on = run_stretch(&(Run){machine, turn < end - machine->steps ? machine->steps + turn : end, false});
        if (machine->stop == STOP_NONE && machine->steps % STEPS_A_TURN == 0 && machine->activities.all.count > 1)
            pool_guard(&machine->pool, pass_turn, machine);
    }
    return machine->stop;
}
