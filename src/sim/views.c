// Shows a machine.
#include "sim/views.h"

#include "sim/characters.h"
#include "sim/floating.h"
#include "target/u1100/disassembly.h"

bool view_is_named(unsigned address)
{
    return address < FIRST_A_REGISTER + REGISTERS_OF_A_KIND || address - FIRST_R_REGISTER < REGISTERS_OF_A_KIND;
}

static void write_text(Buffer *out, uint64_t word, CharacterCode code)
{
    buffer_char(out, '\'');
    characters_unpack(out, word, code);
    buffer_char(out, '\'');
}

static void write_all_views(Buffer *out, const Places *places, uint64_t word)
{
    static const char *const titles[] = {
        [VIEW_OCTAL] = "",         [VIEW_DECIMAL] = "  ",     [VIEW_FIELDATA] = "  Fieldata ",
        [VIEW_ASCII] = "  ASCII ", [VIEW_FLOAT] = "  float ", [VIEW_INSTRUCTION] = "  "};
    for (View view = VIEW_OCTAL; view < (disassembly_decode(word) ? VIEW_HEXADECIMAL : VIEW_INSTRUCTION); view++) {
        buffer_text(out, titles[view]);
        view_word(out, places, word, view);
    }
}

void view_word(Buffer *out, const Places *places, uint64_t word, View view)
{
    if (view == VIEW_ALL) {
        write_all_views(out, places, word);
    } else if (view == VIEW_DECIMAL) {
        buffer_text(out, word_is_negative(word) ? "-" : "");
        buffer_decimal(out, word_magnitude(word), 0);
    } else if (view == VIEW_FIELDATA || view == VIEW_ASCII) {
        write_text(out, word, view == VIEW_ASCII ? CODE_ASCII : CODE_FIELDATA);
    } else if (view == VIEW_FLOAT) {
        buffer_format(out, "%.8g",
                      float_approximate(float_unpack((Pair){word, 0}, PRECISION_SINGLE), PRECISION_SINGLE));
    } else if (view == VIEW_INSTRUCTION && disassembly_decode(word)) {
        places_write_instruction(out, places, word);
    } else {
        buffer_digits(out, word, view == VIEW_HEXADECIMAL ? 4 : 3, view == VIEW_HEXADECIMAL ? 9 : 12);
    }
}

void view_line(Buffer *out, const KeptLine *line)
{
    buffer_format(out, "%5lu | ", (unsigned long)line->number);
    buffer_printable_string(out, line->text);
    buffer_char(out, '\n');
}

static void write_designators(Buffer *out, const Machine *machine)
{
    const struct {
        bool is_set;
        const char *name;
    } designators[] = {{adder_carries(machine->adder), "carry"},
                       {adder_overflows(machine->adder), "overflow"},
                       {machine->traps[TRAP_DIVIDE], "divide fault"},
                       {machine->traps[TRAP_OVERFLOW], "floating overflow"},
                       {machine->traps[TRAP_UNDERFLOW], "floating underflow"},
                       {machine->modes & MODE_QUARTER_WORD, "quarter-word mode"}};
    bool has_any = false;
    for (size_t i = 0; i < COUNT_OF(designators); i++) {
        if (designators[i].is_set)
            buffer_format(out, "%s%s", has_any ? ", " : "  set: ", designators[i].name);
        has_any |= designators[i].is_set;
    }
    buffer_text(out, has_any ? "\n" : "");
}

void view_registers(Buffer *out, const Machine *machine, bool shows_zeros)
{
    Buffer name = {.pool = out->pool};
    for (unsigned address = 0; address < CONTROL_REGISTERS; address++) {
        const uint64_t word = machine->registers[address];
        if (word == ABSENT || (!word && !(shows_zeros && view_is_named(address))))
            continue;
        name.length = 0;
        disassembly_write_register(&name, address);
        buffer_format(out, "  %-4s %012llo  ", buffer_string(&name), (unsigned long long)word);
        view_word(out, NULL, word, VIEW_DECIMAL);
        buffer_char(out, '\n');
    }
    buffer_free(&name);
    write_designators(out, machine);
}

void view_jumps(Buffer *out, const Machine *machine, const Places *places)
{
    for (uint64_t number = JUMPS_KEPT; number-- > 0;) {
        const Transfer *jump = machine_jump(machine, number);
        const KeptLine *line = jump ? places_line(places, jump->from) : NULL;
        if (!jump)
            continue;
        buffer_text(out, "  ");
        if (line) {
            places_write_origin(out, places, line);
            buffer_text(out, ": ");
        }
        places_write_address(out, places, jump->from);
        buffer_text(out, " to ");
        places_write_address(out, places, jump->to);
        buffer_format(out, jump->times > 1 ? ", %llu times\n" : "\n", (unsigned long long)jump->times);
    }
}

// For an address with no line: that of the code which ran straight into it, or else of the latest jump or call that has
// one.
static const KeptLine *line_that_led(const Machine *machine, const Places *places)
{
    const Transfer *latest = machine_jump(machine, 0);
    const uint32_t entered = latest ? latest->to : places->program->start_address;
    for (uint32_t address = machine->p; address-- > entered;)
        if (places_line(places, address))
            return places_line(places, address);
    for (uint64_t number = 0; machine_jump(machine, number); number++)
        if (places_line(places, machine_jump(machine, number)->from))
            return places_line(places, machine_jump(machine, number)->from);
    return machine->latest_call ? places_line(places, machine->latest_call) : NULL;
}

void view_stop(Buffer *out, const Machine *machine, const Places *places, const char *kind, const char *text)
{
    const KeptLine *own = places_line(places, machine->p), *line = own ? own : line_that_led(machine, places);
    bool has_values = false;
    if (line)
        places_write_origin(out, places, line);
    else
        buffer_printable_string(out, places->name);
    buffer_format(out, ": %s: ", kind);
    buffer_printable_string(out, text);
    buffer_text(out, ", at ");
    places_write_address(out, places, machine->p);
    buffer_text(out, line && !own ? ", to which this line led\n" : "\n");
    if (line)
        view_line(out, line);
    for (unsigned address = 0; address < CONTROL_REGISTERS; address++)
        has_values |= (machine->registers[address] & WORD_MASK) != 0;
    buffer_format(out, "after %llu step%s, %s\n", (unsigned long long)machine->steps, text_plural(machine->steps),
                  has_values ? "these registers are not zero:" : "every register is zero");
    view_registers(out, machine, false);
    buffer_text(out, machine->jump_count ? "the last jumps, the latest last:\n" : "");
    view_jumps(out, machine, places);
}

void view_ending(Buffer *out, const Machine *machine, const Places *places)
{
    view_stop(out, machine, places, machine->stop == STOP_FAULT ? "fault" : "error", machine->reason);
}

// Many readers round a number above 2^53, so the digits are given as strings too.
static void write_symbols(Buffer *out, const Element *program, bool as_strings)
{
    buffer_text(out, as_strings ? " \"symbols_digits\": {" : " \"symbols\": {");
    for (size_t i = 0; i < program->entries.count; i++) {
        const EntryPoint *entry = &program->entries.items[i];
        buffer_text(out, i ? ", " : "");
        buffer_json_string(out, entry->name);
        buffer_format(out, as_strings ? ": \"%s\"" : ": %s",
                      int73_is_zero(entry->value) ? "0" : int73_digits(entry->value, 10).text);
    }
    buffer_text(out, "},\n");
}

void view_state(Buffer *out, const Machine *machine, const Element *program)
{
    static const char *const stops[] = {[STOP_NONE] = "limit",
                                        [STOP_EXIT] = "exit",
                                        [STOP_ERROR] = "error",
                                        [STOP_FAULT] = "fault",
                                        [STOP_LIMIT] = "limit"};
    const char *separator = "";
    buffer_format(out, "{\"stop\": \"%s\", \"steps\": %llu, \"p\": %lu,\n \"registers\": {", stops[machine->stop],
                  (unsigned long long)machine->steps, (unsigned long)machine->p);
    for (unsigned address = 0; address < CONTROL_REGISTERS; address++) {
        if (!view_is_named(address))
            continue;
        buffer_text(out, address ? ", \"" : "\"");
        disassembly_write_register(out, address);
        buffer_format(out, "\": %llu", (unsigned long long)machine->registers[address]);
    }
    buffer_format(out, "},\n \"carry\": %s, \"overflow\": %s,\n", adder_carries(machine->adder) ? "true" : "false",
                  adder_overflows(machine->adder) ? "true" : "false");
    write_symbols(out, program, false);
    write_symbols(out, program, true);
    buffer_text(out, " \"memory\": {");
    for (uint32_t address = 0; address < STORAGE_WORDS; address++) {
        if (machine->storage[address] & WORD_MASK) {
            buffer_format(out, "%s\n  \"%lu\": %llu", separator, (unsigned long)address,
                          (unsigned long long)machine->storage[address]);
            separator = ",";
        }
    }
    buffer_text(out, "}}\n");
}
