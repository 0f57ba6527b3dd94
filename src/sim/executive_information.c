// The requests that tell a program about its run and its system.
#include "sim/executive.h"

// Words of the program control table.
enum {
    RUN_ID,
    OWN_RUN_ID,
    TIME_LIMIT = 3,
    TIME_USED = 013,
    QUALIFIER = 015,
    PROJECT = 021,
    ACCOUNT = 023,
    RUN_TYPE = 030
};

static uint64_t fieldata_word(const char *text)
{
    return characters_pack((Bytes){text, strlen(text)}, CODE_FIELDATA);
}

// Its times are in fifths of a millisecond.
uint64_t executive_control_word(const Machine *machine, uint64_t number)
{
    enum { MOST_TIME = 18000000, STEPS_A_UNIT = 200, DEMAND = 4, BATCH = 6 };
    if (executive_is_bare(machine) && number != TIME_LIMIT && number != TIME_USED)
        return 0;
    // clang-format off
    switch (number) {
    case RUN_ID: case OWN_RUN_ID:  return fieldata_word("MASM");
    case RUN_TYPE:                 return (uint64_t)(machine->is_demand ? DEMAND : BATCH) << 24;
    case TIME_LIMIT:               return MOST_TIME;
    case TIME_USED:                return machine->steps / STEPS_A_UNIT & WORD_MASK;
    case QUALIFIER: case PROJECT:  return fieldata_word(USUAL_QUALIFIER);
    case ACCOUNT:                  return fieldata_word("0");
    case QUALIFIER + 1: case PROJECT + 1: case ACCOUNT + 1: return BLANK_WORD;
    default:                       return 0;
    }
    // clang-format on
}

// A0 has a count and a buffer. If that count is 0, A1 has the count and the first word.
static void give_control_table(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t *const a = executive_a0(machine), buffer = a[0];
    const uint32_t count = high_half(a[high_half(buffer) ? 0 : 1]), first = high_half(buffer) ? 0 : low_half(a[1]);
    machine_charge(machine, count);
    for (uint32_t i = 0; i < count; i++)
        operand_write(machine, address_after(buffer, i), executive_control_word(machine, (uint64_t)first + i));
}

// The functions of INFO$. Those up to LAST_KNOWN that are not named here give zeros.
enum { INFO_USER = 1, INFO_SITE, INFO_FILE_NAME, INFO_EQUIPMENT = 010, INFO_LAST_KNOWN = 016 };

static void give_fact(Machine *machine, unsigned function, uint64_t buffer, const StoredFile *file)
{
    const uint32_t count = high_half(buffer) & 0177777, most = function == INFO_USER ? NAME_WORDS : 1;
    const char *const equipment = file && file->is_tape ? "U9" : "F";
    machine_charge(machine, count);
    if (function == INFO_USER || function == INFO_SITE || function == INFO_EQUIPMENT) {
        executive_put_text(machine, low_half(buffer), count < most ? count : most,
                           function == INFO_EQUIPMENT ? equipment : "MASM");
        return;
    }
    for (uint32_t i = 0; i < count; i++)
        operand_write(machine, address_after(buffer, i), 0);
}

// A0 has the length and the address of a list. Each item has a function in T1 and its status in S3, and then a count
// and an address. A later function is refused, as it was by an Executive that was too old for it.
static void give_information(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { UNKNOWN_FUNCTION = 1 };
    const uint64_t list = *executive_a0(machine);
    const StoredFile *file = NULL;
    *executive_a0(machine) = 0;
    for (uint32_t i = 0; i + 1 < high_half(list); i += 2) {
        const uint64_t head = operand_read(machine, address_after(list, i));
        const uint64_t buffer = operand_read(machine, address_after(list, i + 1));
        const unsigned function = word_third(head, 1) & 077;
        machine_charge(machine, 1);
        if (function == INFO_FILE_NAME) {
            file = executive_file(machine, low_half(buffer));
        } else if (function > 0 && function <= INFO_LAST_KNOWN) {
            give_fact(machine, function, buffer, file);
        } else {
            operand_write(machine, address_after(list, i), head | word_of_halves(UNKNOWN_FUNCTION, 0));
            *executive_a0(machine) = EXECUTIVE_REFUSAL;
        }
    }
}

// The packet has a type, a code and an address; the address of another packet; and a status.
static void print_error(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t head = operand_read(machine, packet), status = operand_read(machine, address_after(packet, 2));
    machine->line.length = 0;
    buffer_format(&machine->line, "ERROR TYPE %02o, CODE %02o, STATUS %012llo", word_sixth(head, 1),
                  word_sixth(head, 2), (unsigned long long)status);
    executive_print(machine, buffer_string(&machine->line));
}

// The Executive's directory was for privileged runs, and this one is not.
static void refuse_directory(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { NOT_PERMITTED = 033 };
    *executive_a0(machine) = SIGN_BIT | word_of_halves(NOT_PERMITTED, *executive_a0(machine));
}

// The packet has a kind in S3 and a buffer; for the kind 3, a count and an index follow. The table is all zeros.
static void give_configuration(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t packet = low_half(*executive_a0(machine));
    const uint64_t head = operand_read(machine, packet);
    const uint32_t count = word_sixth(head, 3) == 3 || word_sixth(head, 3) == 012
                               ? high_half(operand_read(machine, address_after(packet, 1)))
                               : 1;
    machine_charge(machine, count);
    for (uint32_t i = 0; i < count; i++)
        operand_write(machine, address_after(head, i), 0);
}

static void give_time_used(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = executive_control_word(machine, TIME_USED);
}

const Service information_services[] = {
    {"MCT$", give_configuration, CODE_FIELDATA},
    {"CPU$", give_time_used, CODE_FIELDATA},
    {"PCT$", give_control_table, CODE_FIELDATA},
    {"INFO$", give_information, CODE_FIELDATA},
    {"MSCON$", refuse_directory, CODE_FIELDATA},
    {"ERRPR$", print_error, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};
