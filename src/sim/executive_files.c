// The requests for mass storage.
#include "sim/executive.h"

// The words of a packet, after two for the file's name.
enum { STATUS_WORD = 3, BUFFER_WORD = 4, SECTOR_WORD = 5, EQUIPMENT_WORD = 6 };
enum { FUNCTION_WRITE = 010, FUNCTION_READ = 020, EQUIPMENT_DISK = 036, S1_SHIFT = 30, S2_SHIFT = 24 };

typedef enum {
    IO_DONE = 0,
    IO_PAST_END = 05,
    IO_NOT_ASSIGNED = 021,
    IO_BAD_SECTOR = 022,
    IO_BAD_FUNCTION = 024
} IoStatus;

static void obey_statement(Machine *machine, CharacterCode code)
{
    const uint64_t packet = *executive_a0(machine);
    const char *statement = executive_text(machine, low_half(packet), high_half(packet), code);
    *executive_a0(machine) = mass_storage_obey(&machine->files, statement) ? 0 : EXECUTIVE_REFUSAL;
}

// Leaves the name in the machine's line.
static StoredFile *file_of(Machine *machine, uint32_t packet)
{
    char name[FILE_NAME_LENGTH + 1];
    executive_text(machine, packet, 2, CODE_FIELDATA);
    return mass_storage_name(buffer_contents(&machine->line), name) ? mass_storage_find(&machine->files, name) : NULL;
}

static void describe_file(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t packet = low_half(*executive_a0(machine));
    operand_write(machine, address_after(packet, EQUIPMENT_WORD),
                  file_of(machine, packet) ? (uint64_t)EQUIPMENT_DISK << S1_SHIFT : 0);
}

static void set_status(Machine *machine, uint32_t packet, IoStatus status, uint32_t moved)
{
    const uint32_t address = address_after(packet, STATUS_WORD);
    operand_write(machine, address,
                  (uint64_t)status << S1_SHIFT |
                      with_low_half(operand_read(machine, address) & bits_mask(S1_SHIFT), moved));
}

// A write fills its last sector with zeros.
static void write_words(Machine *machine, StoredFile *file, uint64_t position, uint32_t buffer, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++)
        operand_read(machine, address_after(buffer, i)); // a fault is to leave the file as it was
    for (uint32_t i = 0; i < count || i % SECTOR_WORDS; i++)
        mass_storage_write(&machine->files, file, position + i,
                           i < count ? operand_read(machine, address_after(buffer, i)) : 0);
}

// Returns the number of words that there were.
static uint32_t read_words(Machine *machine, const StoredFile *file, uint64_t position, uint32_t buffer, uint32_t count)
{
    uint32_t moved = 0;
    for (; moved < count && position + moved < mass_storage_length(file); moved++)
        operand_write(machine, address_after(buffer, moved), mass_storage_read(file, position + moved));
    return moved;
}

static void transfer(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t packet = low_half(*executive_a0(machine));
    const unsigned function = operand_read(machine, address_after(packet, STATUS_WORD)) >> S2_SHIFT & 077;
    const uint64_t access = operand_read(machine, address_after(packet, BUFFER_WORD));
    const uint64_t sector = operand_read(machine, address_after(packet, SECTOR_WORD));
    const uint32_t count = high_half(access) & (uint32_t)bits_mask(U_BITS);
    StoredFile *file = file_of(machine, packet);
    if (!file) {
        set_status(machine, packet, IO_NOT_ASSIGNED, 0);
        machine_fault(machine, "names the file '%s', which is not assigned; --file or @ASG assigns one",
                      buffer_string(&machine->line));
    } else if (sector >= MOST_SECTORS) {
        set_status(machine, packet, IO_BAD_SECTOR, 0);
        machine_fault(machine, "names sector 0%llo, but the last is 03777777", (unsigned long long)sector);
    } else if (function != FUNCTION_WRITE && function != FUNCTION_READ) {
        set_status(machine, packet, IO_BAD_FUNCTION, 0);
        machine_fault(machine, "has the function 0%o, but only W$ and R$ are simulated", function);
    }
    machine_charge(machine, count + (sector * SECTOR_WORDS > mass_storage_length(file) ? sector / 64 : 0));
    uint32_t moved = count;
    if (function == FUNCTION_WRITE)
        write_words(machine, file, sector * SECTOR_WORDS, low_half(access), count);
    else
        moved = read_words(machine, file, sector * SECTOR_WORDS, low_half(access), count);
    set_status(machine, packet, moved < count ? IO_PAST_END : IO_DONE, moved);
}

const Service file_services[] = {
    {"CSF$", obey_statement, CODE_FIELDATA},
    {"ACSF$", obey_statement, CODE_ASCII},
    {"FACIL$", describe_file, CODE_FIELDATA},
    {"FITEM$", describe_file, CODE_FIELDATA},
    {"IOW$", transfer, CODE_FIELDATA},
    {"IO$", transfer, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};
