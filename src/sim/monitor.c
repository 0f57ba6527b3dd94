// The trace and the profile.
#include "sim/monitor.h"

#include "sim/views.h"
#include "target/u1100/disassembly.h"

enum { INSTRUCTION_COLUMN = 24, CHANGES_COLUMN = 52, SOURCE_COLUMN = 92 };

static void note_store(void *context, uint32_t address)
{
    Monitor *monitor = context;
    if (monitor->store_count < COUNT_OF(monitor->stores))
        monitor->stores[monitor->store_count] = address;
    monitor->store_count++;
}

static void pad(Buffer *row, size_t column)
{
    buffer_repeat(row, ' ', row->length < column ? column - row->length : 1);
}

static void write_value(Buffer *row, uint64_t word)
{
    buffer_char(row, '=');
    buffer_digits(row, word, 3, 12);
    buffer_char(row, ' ');
}

static void write_changes(Monitor *monitor, uint32_t address)
{
    const Machine *machine = monitor->machine;
    Buffer *row = &monitor->row;
    for (unsigned number = 0; number < CONTROL_REGISTERS; number++) {
        if (machine->registers[number] != monitor->registers[number]) {
            disassembly_write_register(row, number);
            write_value(row, machine->registers[number]);
        }
    }
    for (size_t i = 0; i < monitor->store_count && i < COUNT_OF(monitor->stores); i++) {
        buffer_digits(row, monitor->stores[i], 3, 6);
        write_value(row, machine->storage[monitor->stores[i]]);
    }
    if (monitor->store_count > COUNT_OF(monitor->stores))
        buffer_format(row, "and %llu more ", (unsigned long long)(monitor->store_count - COUNT_OF(monitor->stores)));
    if (adder_carries(machine->adder) != adder_carries(monitor->adder))
        buffer_format(row, "carry=%d ", adder_carries(machine->adder));
    if (adder_overflows(machine->adder) != adder_overflows(monitor->adder))
        buffer_format(row, "overflow=%d ", adder_overflows(machine->adder));
    if (machine->stop == STOP_NONE && machine->p != address + 1)
        buffer_format(row, "P=%06o ", (unsigned)machine->p);
}

// The address, the label and the instruction.
static void begin_row(Buffer *row, const Places *places, uint32_t address, uint64_t instruction)
{
    row->length = 0;
    buffer_digits(row, address, 3, 6);
    buffer_text(row, "  ");
    places_write_label(row, places, address);
    pad(row, INSTRUCTION_COLUMN);
    view_word(row, places, instruction, VIEW_INSTRUCTION);
}

static void end_row(Buffer *row, Buffer *out)
{
    while (row->data[row->length - 1] == ' ')
        row->length--;
    buffer_bytes(out, row->data, row->length);
    buffer_char(out, '\n');
}

static void remember(Monitor *monitor)
{
    memcpy(monitor->registers, monitor->machine->registers, sizeof monitor->registers);
    monitor->adder = monitor->machine->adder;
    monitor->store_count = 0;
}

static void write_trace(Monitor *monitor, uint32_t address, uint64_t instruction)
{
    Buffer *row = &monitor->row;
    const KeptLine *line = places_line(monitor->places, address);
    begin_row(row, monitor->places, address, instruction);
    pad(row, CHANGES_COLUMN);
    write_changes(monitor, address);
    if (line) {
        pad(row, SOURCE_COLUMN);
        places_write_origin(row, monitor->places, line);
        buffer_text(row, ": ");
        buffer_printable_string(row, line->text);
    }
    end_row(row, monitor->trace);
    remember(monitor);
}

static bool after_step(void *context, uint32_t address, uint64_t instruction)
{
    Monitor *monitor = context;
    if (monitor->counts)
        monitor->counts[address]++;
    if (monitor->trace)
        write_trace(monitor, address, instruction);
    monitor->has_paused = monitor->goes_on && !monitor->goes_on(monitor->context, address, instruction);
    return !monitor->has_paused;
}

void monitor_attach(Monitor *monitor, Pool *pool)
{
    monitor->row.pool = pool;
    monitor->observer = (Observer){monitor, note_store, after_step};
    monitor->machine->observer = monitor->trace || monitor->counts || monitor->goes_on ? &monitor->observer : NULL;
    remember(monitor);
}

typedef struct {
    uint64_t count;
    bool is_code;
} Tally;

// A line of several instructions has run as often as the first of them that ran.
static Tally *tally_lines(const Monitor *monitor, Pool *pool)
{
    const KeptSource *source = &monitor->places->program->source;
    Tally *tallies = pool_zeroed(pool, source->lines.count * sizeof *tallies);
    for (size_t i = 0; i < source->spans.count; i++)
        tallies[source->spans.items[i].line].is_code |= source->spans.items[i].is_code;
    for (uint32_t address = 0; address < STORAGE_WORDS; address++) {
        const LineSpan *span = monitor->counts[address] ? places_span(monitor->places, address) : NULL;
        if (span && !tallies[span->line].count)
            tallies[span->line] = (Tally){monitor->counts[address], true};
    }
    return tallies;
}

static void write_count(Buffer *out, Tally tally)
{
    enum { COUNT_COLUMNS = 12 };
    if (tally.count)
        buffer_decimal(out, tally.count, COUNT_COLUMNS);
    else
        buffer_format(out, "%*s", COUNT_COLUMNS, tally.is_code ? "#####" : "-");
    buffer_char(out, ' ');
}

static void profile_lines(const Monitor *monitor, Buffer *out)
{
    const KeptSource *source = &monitor->places->program->source;
    const Tally *tallies = tally_lines(monitor, out->pool);
    size_t code = 0, ran = 0;
    for (size_t i = 0; i < source->lines.count; i++) {
        const KeptLine *line = &source->lines.items[i];
        if (i == 0 || line->file != line[-1].file) {
            buffer_printable_string(out, source->files.items[line->file]);
            buffer_text(out, ":\n");
        }
        write_count(out, tallies[i]);
        view_line(out, line);
        code += tallies[i].is_code;
        ran += tallies[i].count > 0;
    }
    buffer_format(out, "%zu of %zu lines of code ran, in ", ran, code);
}

static void profile_words(const Monitor *monitor, Buffer *out)
{
    const Code *code = &monitor->places->program->code;
    const Extent bank = banks_extent(&monitor->machine->banks, BANK_I);
    Buffer row = {.pool = out->pool};
    for (size_t i = 0; i < code->words.count; i++) {
        const Word *word = &code->words.items[i];
        const uint64_t count = word->address < STORAGE_WORDS ? monitor->counts[word->address] : 0;
        if (!count && (word->address < bank.first || word->address >= bank.end))
            continue;
        write_count(out, (Tally){count, disassembly_decode(word->value) != NULL});
        begin_row(&row, monitor->places, word->address, word->value);
        end_row(&row, out);
    }
    buffer_text(out, "masm -g would keep the source; the run took ");
}

void monitor_write_profile(const Monitor *monitor, Buffer *out)
{
    (monitor->places->program->source.lines.count ? profile_lines : profile_words)(monitor, out);
    buffer_format(out, "%llu step%s\n", (unsigned long long)monitor->machine->steps,
                  text_plural(monitor->machine->steps));
}
