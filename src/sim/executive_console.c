// The requests that print and read lines.
#include "sim/executive.h"

#include "machine/disassembly.h"

// What a line is worth against the limit on work.
enum { WORK_A_LINE = 30 };

static void print_line(Machine *machine, const char *text)
{
    machine_charge(machine, WORK_A_LINE);
    if (machine->console.print && !machine->console.print(machine->console.context, text, strlen(text)))
        machine_fault(machine, "cannot write its line");
}

// The packet has the spacing in bits 35-24, the number of words in bits 23-18, and their address.
static void print_by(Machine *machine, uint64_t packet, CharacterCode code)
{
    const char *text = executive_text(machine, low_half(packet), high_half(packet) & 077, code);
    for (uint64_t spacing = packet >> 24; spacing > 1; spacing--)
        print_line(machine, "");
    print_line(machine, text);
}

// The packet has the address for the end of the input, and that of the buffer.
static void read_by(Machine *machine, uint64_t packet, CharacterCode code)
{
    Bytes line = {"", 0};
    const InputStatus status =
        machine->console.read ? machine->console.read(machine->console.context, &line) : INPUT_END;
    if (status == INPUT_INTERRUPTED) {
        machine->steps--;
        pool_escape(&machine->pool);
    }
    if (status == INPUT_END) {
        *executive_a0(machine) = EXECUTIVE_REFUSAL;
        jump(machine, high_half(packet));
        return;
    }
    const size_t length = line.size < LONGEST_INPUT ? line.size : LONGEST_INPUT, width = characters_a_word(code);
    const size_t words = length ? (length + width - 1) / width : 1;
    for (size_t i = 0; i < words; i++)
        operand_write(machine, address_after(packet, i),
                      characters_pack((Bytes){line.data + i * width, length - i * width}, code));
    *executive_a0(machine) = words;
}

static void print(Machine *machine, CharacterCode code)
{
    print_by(machine, *executive_a0(machine), code);
}

static void punch(Machine *machine, CharacterCode code)
{
    const uint64_t packet = *executive_a0(machine);
    print_line(machine, executive_text(machine, low_half(packet), high_half(packet), code));
}

static void read_line(Machine *machine, CharacterCode code)
{
    read_by(machine, *executive_a0(machine), code);
}

static void prompt_and_read(Machine *machine, CharacterCode code)
{
    const uint32_t packets = low_half(*executive_a0(machine));
    print_by(machine, operand_read(machine, packets), code);
    read_by(machine, operand_read(machine, address_after(packets, 1)), code);
}

static void print_word(Machine *machine, uint32_t address, bool is_named)
{
    Buffer *line = &machine->line;
    const uint64_t word = operand_read(machine, address);
    line->length = 0;
    if (is_named)
        disassembly_write_register(line, address);
    else
        buffer_digits(line, address, 3, 6);
    buffer_char(line, ' ');
    buffer_digits(line, word, 3, 12);
    print_line(machine, buffer_string(line));
}

// The packet has a name; flags for the X, A and R registers, a count and an address; and the value that A0 had.
static void snap(Machine *machine, CharacterCode code)
{
    static const struct {
        uint8_t first, count;
    } kinds[] = {
        {0, FIRST_A_REGISTER}, {FIRST_A_REGISTER, REGISTERS_OF_A_KIND}, {FIRST_R_REGISTER, REGISTERS_OF_A_KIND}};
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t what = operand_read(machine, address_after(packet, 1));
    char title[sizeof "SNAP NAMEOF"] = "SNAP ";
    *executive_a0(machine) = operand_read(machine, address_after(packet, 2));
    executive_text(machine, packet, 1, code);
    memcpy(title + strlen("SNAP "), machine->line.data, machine->line.length);
    title[strlen("SNAP") + (machine->line.length ? 1 + machine->line.length : 0)] = '\0';
    print_line(machine, title);
    for (unsigned kind = 0; kind < COUNT_OF(kinds); kind++)
        for (unsigned i = 0; what & SIGN_BIT >> kind && i < kinds[kind].count; i++)
            print_word(machine, kinds[kind].first + i, true);
    for (uint32_t i = 0; i < (high_half(what) & 077777); i++)
        print_word(machine, address_after(what, i), false);
}

const Service console_services[] = {
    {"PRINT$", print, CODE_FIELDATA},
    {"APRINT$", print, CODE_ASCII},
    {"PUNCH$", punch, CODE_FIELDATA},
    {"APUNCH$", punch, CODE_ASCII},
    {"READ$", read_line, CODE_FIELDATA},
    {"AREAD$", read_line, CODE_ASCII},
    {"TREAD$", prompt_and_read, CODE_FIELDATA},
    {"ATREAD$", prompt_and_read, CODE_ASCII},
    {"SNAP$", snap, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};
