// Finds a request, and serves those that concern the run itself: its end, its clock and its storage.
#include "sim/executive.h"

#include "machine/system_symbols.h"

const char *executive_text(Machine *machine, uint32_t address, uint32_t words, CharacterCode code)
{
    Buffer *line = &machine->line;
    machine_charge(machine, words);
    line->length = 0;
    for (uint32_t i = 0; i < words; i++)
        characters_unpack(line, operand_read(machine, address_after(address, i)), code);
    while (line->length > 0 && line->data[line->length - 1] == ' ')
        line->length--;
    return buffer_string(line);
}

static void end_run(Machine *machine, CharacterCode code)
{
    (void)code;
    machine_stop(machine, STOP_EXIT, "the program has ended");
}

static void end_in_error(Machine *machine, CharacterCode code)
{
    (void)code;
    machine_stop(machine, STOP_ERROR, "the program ends itself with %s", machine->request);
}

static void do_nothing(Machine *machine, CharacterCode code)
{
    (void)code;
    (void)machine;
}

enum { MILLISECONDS_A_DAY = 86400000 };

// The clock stays within the years 1970 to 9999.
static int64_t clock_of(const Machine *machine)
{
    const int64_t last = INT64_C(253402300799999);
    const int64_t now = machine->console.now ? machine->console.now(machine->console.context) : 0;
    return now < 0 ? 0 : now > last - machine->waited ? last : now + machine->waited;
}

typedef struct {
    char digits[sizeof "YYYYMMDDHHMMSS"];
} Date;

static Date date_of(Machine *machine, int64_t milliseconds)
{
    Date date;
    char *text = text_date(&machine->pool, milliseconds / 1000);
    memcpy(date.digits, text, sizeof date.digits);
    pool_free(&machine->pool, text, sizeof date.digits);
    machine_charge(machine, 100);
    return date;
}

static uint64_t two_digits(const char *digits)
{
    return (uint64_t)(digits[0] - '0') * 10 + (uint64_t)(digits[1] - '0');
}

static void give_date(Machine *machine, CharacterCode code)
{
    const Date date = date_of(machine, clock_of(machine));
    const char *d = date.digits, month_day_year[] = {d[4], d[5], d[6], d[7], d[2], d[3]};
    pair_put(executive_a0(machine), (Pair){characters_pack((Bytes){month_day_year, sizeof month_day_year}, code),
                                           characters_pack((Bytes){d + 8, 6}, code)});
}

static void give_binary_date(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { FIRST_YEAR = 1964 };
    const int64_t now = clock_of(machine);
    const Date date = date_of(machine, now);
    const uint64_t year = 100 * two_digits(date.digits) + two_digits(date.digits + 2);
    *executive_a0(machine) = two_digits(date.digits + 4) << 30 | two_digits(date.digits + 6) << 24 |
                             (year - FIRST_YEAR) % 64 << HALF_WORD_BITS | (uint64_t)(now % MILLISECONDS_A_DAY / 1000);
}

static void give_time(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = (uint64_t)(clock_of(machine) % MILLISECONDS_A_DAY);
}

static void pass_time(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t milliseconds = executive_a0(machine)[1];
    if (!word_is_negative(milliseconds) && machine->waited < INT64_MAX / 2)
        machine->waited += (int64_t)milliseconds;
}

static void give_options(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = machine->options;
}

// A program can set only T3.
static void set_condition(Machine *machine, CharacterCode code)
{
    (void)code;
    machine->condition = *executive_a0(machine) & bits_mask(WORD_BITS / 3);
}

static void give_condition(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = machine->condition;
}

static void add_storage(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t highest = *executive_a0(machine);
    if (highest >= STORAGE_WORDS)
        machine_fault(machine, "asks for address 0%llo, but the last is 0777777", (unsigned long long)highest);
    if (highest >= machine->banks[BANK_D].end)
        machine_resize_bank(machine, BANK_D, highest + 1);
    machine_charge(machine, 0);
}

static void release_storage(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t highest = *executive_a0(machine);
    if (highest < machine->banks[BANK_D].first)
        machine_fault(machine, "names address %06llo, which is below the D-bank", (unsigned long long)highest);
    if (highest < machine->banks[BANK_D].end)
        machine_resize_bank(machine, BANK_D, highest + 1);
}

// Its times are in fifths of a millisecond.
static void give_control_table(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { TIME_LIMIT_WORD = 3, TIME_USED_WORD = 013, TIME_LIMIT = 18000000, STEPS_A_UNIT = 200 };
    const uint64_t packet = *executive_a0(machine);
    machine_charge(machine, high_half(packet));
    for (uint32_t i = 0; i < high_half(packet); i++)
        operand_write(machine, address_after(packet, i),
                      i == TIME_LIMIT_WORD  ? TIME_LIMIT
                      : i == TIME_USED_WORD ? machine->steps / STEPS_A_UNIT & WORD_MASK
                                            : 0);
}

static const Service run_services[] = {
    {"EXIT$", end_run, CODE_FIELDATA},
    {"ERR$", end_in_error, CODE_FIELDATA},
    {"ABORT$", end_in_error, CODE_FIELDATA},
    {"EABT$", end_in_error, CODE_FIELDATA},
    {"PRTCN$", do_nothing, CODE_FIELDATA},
    {"APRTCN$", do_nothing, CODE_FIELDATA},
    {"WAIT$", do_nothing, CODE_FIELDATA},
    {"WANY$", do_nothing, CODE_FIELDATA},
    {"DATE$", give_date, CODE_FIELDATA},
    {"TDATE$", give_binary_date, CODE_FIELDATA},
    {"TIME$", give_time, CODE_FIELDATA},
    {"TWAIT$", pass_time, CODE_FIELDATA},
    {"OPT$", give_options, CODE_FIELDATA},
    {"SETC$", set_condition, CODE_FIELDATA},
    {"COND$", give_condition, CODE_FIELDATA},
    {"MCORE$", add_storage, CODE_FIELDATA},
    {"LCORE$", release_storage, CODE_FIELDATA},
    {"PCT$", give_control_table, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};

void executive_serve(Machine *machine, uint32_t index)
{
    static const Service *const tables[] = {console_services, file_services, run_services};
    machine->request = system_request_name(index);
    if (!machine->request)
        machine_fault(machine, "asks for Executive Request 0%o, which is not known", (unsigned)index);
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Service *service = tables[i]; service->serve; service++) {
            if (strcmp(service->name, machine->request) == 0) {
                service->serve(machine, service->code);
                machine->request = NULL;
                return;
            }
        }
    }
    machine_fault(machine, "is an Executive Request that is not simulated");
}
