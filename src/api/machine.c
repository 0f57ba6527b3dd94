// The public interface to the simulator.
#include <stdlib.h>

#include "masm/masm.h"
#include "sim/operands.h"
#include "sim/views.h"

// A call returns to one of the last addresses, where a program has no storage.
enum { RETURN_ADDRESS = 0777700, RETURN_REGISTER = 11 };

struct masm_machine {
    masm_printer *printer;
    masm_line_reader *reader;
    void *context;
    int64_t seconds;

    Pool pool; // of the program
    const char *name;
    Bytes file;
    Element program;
    Places places;
    bool is_loaded, is_in_call;
    Buffer report;
    const char *message;
    Machine machine;
};

static bool print(void *context, const char *line, size_t length)
{
    const masm_machine *machine = context;
    (void)length;
    if (machine->printer)
        machine->printer(machine->context, line);
    return true;
}

static InputStatus read_line(void *context, Bytes *line)
{
    const masm_machine *machine = context;
    const char *text = machine->reader ? machine->reader(machine->context) : NULL;
    if (text)
        *line = (Bytes){text, strlen(text)};
    return text ? INPUT_LINE : INPUT_END;
}

static int64_t now(void *context)
{
    return ((const masm_machine *)context)->seconds * 1000;
}

masm_machine *masm_machine_new(void)
{
    return calloc(1, sizeof(masm_machine));
}

void masm_machine_free(masm_machine *machine)
{
    if (!machine)
        return;
    machine_free(&machine->machine);
    pool_destroy(&machine->pool);
    free(machine);
}

void masm_machine_set_console(masm_machine *machine, masm_printer *printer, masm_line_reader *reader, void *context)
{
    machine->printer = printer;
    machine->reader = reader;
    machine->context = context;
}

void masm_machine_set_time(masm_machine *machine, int64_t seconds)
{
    machine->seconds = seconds < 0 ? 0 : seconds < LAST_TIME ? seconds : LAST_TIME;
}

static void load(void *context)
{
    masm_machine *machine = context;
    Element *program = &machine->program;
    const char *problem = element_read(&machine->pool, machine->file, program);
    if (!problem && program->kind != KIND_ABSOLUTE)
        problem = "it is not linked";
    if (!problem && !element_is_native(program))
        problem = "its words do not have 36 bits";
    if (problem) {
        buffer_printable_string(&machine->report,
                                text_format(&machine->pool, "error: cannot run %s: %s", machine->name, problem));
        buffer_char(&machine->report, '\n');
    } else {
        machine->places = places_of(&machine->pool, program, pool_string(&machine->pool, machine->name));
        machine_load(&machine->machine, program);
    }
    machine->message = buffer_string(&machine->report);
    machine->is_loaded = !problem;
}

masm_status masm_machine_load(masm_machine *machine, const char *name, const void *program, size_t size)
{
    pool_destroy(&machine->pool);
    machine_free(&machine->machine);
    memset(&machine->machine, 0, offsetof(Machine, operations));
    machine_start(&machine->machine);
    machine->machine.console = (Console){machine, print, read_line, now, NULL};
    machine->name = name;
    machine->file = (Bytes){program, size};
    machine->program = (Element){0};
    machine->is_loaded = machine->is_in_call = false;
    machine->report = (Buffer){.pool = &machine->pool};
    machine->message = "error: out of memory\n";
    pool_guard(&machine->pool, load, machine);
    return machine->is_loaded ? MASM_OK : MASM_FAILED;
}

static void write_report(void *context)
{
    masm_machine *machine = context;
    machine->report.length = 0;
    view_ending(&machine->report, &machine->machine, &machine->places);
    machine->message = buffer_string(&machine->report);
}

masm_stop masm_machine_run(masm_machine *machine, uint64_t steps)
{
    static const masm_stop stops[] = {[STOP_NONE] = MASM_STOP_PAUSED,
                                      [STOP_EXIT] = MASM_STOP_EXIT,
                                      [STOP_ERROR] = MASM_STOP_ERROR,
                                      [STOP_FAULT] = MASM_STOP_FAULT,
                                      [STOP_LIMIT] = MASM_STOP_LIMIT};
    Machine *inner = &machine->machine;
    if (!machine->is_loaded)
        return MASM_STOP_FAULT;
    inner->work = 0;
    inner->most_work = machine_work_for(steps);
    const Stop stop = machine_run(inner, steps);
    machine->message = "";
    if (machine->is_in_call && inner->p >= RETURN_ADDRESS && inner->storage[inner->p] == ABSENT) {
        inner->steps -= stop == STOP_FAULT;
        inner->stop = STOP_NONE;
        machine->is_in_call = false;
        return MASM_STOP_RETURNED;
    }
    if (stop > STOP_EXIT && !pool_guard(&machine->pool, write_report, machine))
        machine->message = inner->reason;
    return stops[stop];
}

masm_stop masm_machine_call(masm_machine *machine, uint32_t address, uint64_t steps)
{
    uint64_t *link = &machine->machine.registers[RETURN_REGISTER];
    if (!masm_machine_jump(machine, address))
        return MASM_STOP_FAULT;
    *link = with_low_half(*link, RETURN_ADDRESS);
    machine->is_in_call = true;
    return masm_machine_run(machine, steps);
}

const char *masm_machine_message(const masm_machine *machine)
{
    return machine->message ? machine->message : "";
}

bool masm_machine_read(const masm_machine *machine, uint32_t address, uint64_t *word)
{
    const uint64_t found = machine->is_loaded ? machine_peek(&machine->machine, address) : ABSENT;
    *word = found & WORD_MASK;
    return found != ABSENT;
}

bool masm_machine_write(masm_machine *machine, uint32_t address, uint64_t word)
{
    uint64_t *cell = machine->is_loaded && word <= WORD_MASK ? machine_cell(&machine->machine, address) : NULL;
    if (cell)
        *cell = word;
    return cell != NULL;
}

bool masm_machine_symbol(const masm_machine *machine, const char *name, uint32_t *address)
{
    const EntryPoint *label = machine->is_loaded ? places_find_label(&machine->places, name, machine->machine.p) : NULL;
    *address = label ? (uint32_t)label->value.low : 0;
    return label != NULL;
}

uint32_t masm_machine_address(const masm_machine *machine)
{
    return machine->machine.p;
}

bool masm_machine_jump(masm_machine *machine, uint32_t address)
{
    if (!machine->is_loaded || address >= STORAGE_WORDS)
        return false;
    machine->machine.p = address;
    machine->machine.stop = STOP_NONE;
    return true;
}

uint64_t masm_machine_steps(const masm_machine *machine)
{
    return machine->machine.steps;
}

bool masm_machine_carry(const masm_machine *machine)
{
    return adder_carries(machine->machine.adder);
}

bool masm_machine_overflow(const masm_machine *machine)
{
    return adder_overflows(machine->machine.adder);
}
