// Runs random words, under a trace. They fill the registers first, and then a block in each bank.
#include <stdlib.h>

#include "sim/monitor.h"
#include "sim/views.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum { BYTES_A_WORD = 5, REGISTER_WORDS = 16, MOST_STEPS = 2000, MOST_WORK = 100000 };

static void drop(void *context, const char *data, size_t length)
{
    (void)context, (void)data, (void)length;
}

static InputStatus read_line(void *context, Bytes *line)
{
    *line = *(const Bytes *)context;
    return INPUT_LINE;
}

// The spare bits steer most addresses into the banks, where a run lasts longer.
static uint64_t word_at(const uint8_t *data)
{
    uint64_t bits = 0;
    for (size_t i = 0; i < BYTES_A_WORD; i++)
        bits = bits << 8 | data[i];
    const uint64_t word = bits & WORD_MASK, near = word & ~UINT64_C(0177700);
    return bits >> 38 == 0 ? word : bits >> 38 == 1 ? near : near | (bits >> 38 == 2 ? USUAL_I_BANK : USUAL_D_BANK);
}

static void fill(Machine *machine, const uint8_t *data, size_t size)
{
    for (size_t i = 0; i < size / BYTES_A_WORD && i < REGISTER_WORDS + BLOCK_WORDS; i++) {
        const uint64_t word = word_at(data + i * BYTES_A_WORD);
        if (i < REGISTER_WORDS)
            machine->registers[i] = machine->registers[FIRST_R_REGISTER + i] = word;
        else
            machine->storage[USUAL_I_BANK + i - REGISTER_WORDS] = machine->storage[USUAL_D_BANK + i - REGISTER_WORDS] =
                word;
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static const Element program = {.start_address = USUAL_I_BANK,
                                    .has_banks = true,
                                    .banks = {{USUAL_I_BANK, USUAL_I_BANK + 1}, {USUAL_D_BANK, USUAL_D_BANK + 1}}};
    Machine *machine = calloc(1, sizeof *machine);
    Pool pool = {0};
    Buffer out = {.pool = &pool, .sink = drop};
    Bytes input = {(const char *)data, size};
    const Places places = places_of(&pool, &program, "words");
    Monitor monitor = {.machine = machine, .places = &places, .trace = size % 2 ? &out : NULL};
    machine_start(machine);
    machine_load(machine, &program);
    machine->most_work = MOST_WORK;
    machine->console = (Console){.context = &input, .read = read_line};
    fill(machine, data, size);
    monitor_attach(&monitor, &pool);
    if (machine_run(machine, MOST_STEPS) > STOP_EXIT)
        view_ending(&out, machine, &places);
    for (size_t address = 0; address < CONTROL_REGISTERS; address++)
        if (machine->registers[address] > ABSENT || machine->storage[USUAL_D_BANK + address] > ABSENT)
            abort();
    machine_free(machine);
    free(machine);
    pool_destroy(&pool);
    return 0;
}
