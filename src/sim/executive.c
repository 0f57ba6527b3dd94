// Finds a request, and serves those that concern the run itself: its clock and its options.
#include "sim/executive.h"

#include "sim/call_line.h"
#include "target/u1100/system_symbols.h"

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

void executive_put_text(Machine *machine, uint32_t address, uint32_t words, const char *text)
{
    const size_t width = characters_a_word(CODE_FIELDATA), length = strlen(text);
    machine_charge(machine, words);
    for (size_t i = 0; i < words; i++) {
        const size_t at = i * width < length ? i * width : length;
        operand_write(machine, address_after(address, i),
                      characters_pack((Bytes){text + at, length - at}, CODE_FIELDATA));
    }
}

void executive_ignore(Machine *machine, CharacterCode code)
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

uint64_t executive_moment(Machine *machine)
{
    enum { FIRST_YEAR = 1964 };
    const int64_t now = clock_of(machine);
    const Date date = date_of(machine, now);
    const uint64_t year = 100 * two_digits(date.digits) + two_digits(date.digits + 2);
    return two_digits(date.digits + 4) << 30 | two_digits(date.digits + 6) << 24 |
           (year - FIRST_YEAR) % 64 << HALF_WORD_BITS | (uint64_t)(now % MILLISECONDS_A_DAY / 1000);
}

static void give_binary_date(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = executive_moment(machine);
}

// A processor also finds the date in R1 and R2.
void executive_start(Machine *machine)
{
    enum { DEMAND = 4 };
    uint64_t *const a = executive_a0(machine), *const r = &machine->registers[FIRST_R_REGISTER];
    machine->additions.count = machine->infor.count = machine->infor_read = machine->diversion = machine->ends_read = 0;
    if (machine->call_line) {
        call_line_encode(&machine->pool, machine->call_line, &machine->infor);
        give_date(machine, CODE_FIELDATA);
        r[1] = a[0];
        r[2] = executive_moment(machine);
        a[0] = a[1] = 0;
    }
    a[4] = machine->is_demand ? DEMAND : 0;
    a[5] = machine->options;
}

static void give_time(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = (uint64_t)(clock_of(machine) % MILLISECONDS_A_DAY);
}

// Nanoseconds since the last day of 1899 began.
static void give_long_time(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { DAYS_BEFORE_1970 = 25568, NANOSECONDS = 1000000 };
    const uint64_t milliseconds = (uint64_t)clock_of(machine) + (uint64_t)DAYS_BEFORE_1970 * MILLISECONDS_A_DAY;
    const uint64_t low = (milliseconds & WORD_MASK) * NANOSECONDS;
    pair_put(executive_a0(machine),
             (Pair){((milliseconds >> WORD_BITS) * NANOSECONDS + (low >> WORD_BITS)) & WORD_MASK, low & WORD_MASK});
}

static void pass_time(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t milliseconds = executive_a0(machine)[1];
    if (!word_is_negative(milliseconds) && machine->waited < INT64_MAX / 2)
        machine->waited += (int64_t)milliseconds;
    activities_yield(machine);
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

static const Service run_services[] = {
    {"DATE$", give_date, CODE_FIELDATA},
    {"TDATE$", give_binary_date, CODE_FIELDATA},
    {"TIME$", give_time, CODE_FIELDATA},
    {"TWAIT$", pass_time, CODE_FIELDATA},
    {"OPT$", give_options, CODE_FIELDATA},
    {"SETC$", set_condition, CODE_FIELDATA},
    {"COND$", give_condition, CODE_FIELDATA},
    {"DWTIME$", give_long_time, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};

// NULL if the request is not simulated.
static const Service *find_service(const char *name)
{
    static const Service *const tables[] = {console_services, transfer_services,     file_services,
                                            run_services,     program_file_services, activity_services,
                                            storage_services, information_services};
    for (size_t i = 0; name && i < COUNT_OF(tables); i++)
        for (const Service *service = tables[i]; service->serve; service++)
            if (strcmp(service->name, name) == 0)
                return service;
    return NULL;
}

// The name by which the run passes over the request; or NULL.
static const char *find_stub(const Machine *machine, uint32_t index, const char *name)
{
    if (index - STUB_REQUEST < machine->stubs.count)
        return machine->stubs.items[index - STUB_REQUEST];
    for (size_t i = 0; name && i < machine->stubs.count; i++)
        if (strcmp(machine->stubs.items[i], name) == 0)
            return name;
    return NULL;
}

static void pass_over(Machine *machine, const char *name)
{
    enum { WORK_A_REMARK = 300 };
    Buffer *line = &machine->line;
    line->length = 0;
    buffer_format(line, "%s is passed over, at %06o", name, (unsigned)machine->p);
    machine_charge(machine, WORK_A_REMARK);
    if (machine->console.remark)
        machine->console.remark(machine->console.context, buffer_string(line));
}

// Any request but CRTN$ and ERR$, which must know of it, ends a contingency.
void executive_serve(Machine *machine, uint32_t index)
{
    const Service **known = &machine->services[index < COUNT_OF(machine->services) ? index : 0];
    const char *name = *known ? (*known)->name : system_request_name(index), *stub = find_stub(machine, index, name);
    if (stub) {
        pass_over(machine, stub);
        return;
    }
    if (!name)
        machine_fault(machine, "asks for Executive Request 0%o, which is not known", (unsigned)index);
    machine->request = name;
    const Service *service = *known ? *known : find_service(name);
    if (!service)
        machine_fault(machine, "is an Executive Request that is not simulated; --stub '%s' passes over it", name);
    *known = index < COUNT_OF(machine->services) ? service : NULL;
    if (strcmp(name, "CRTN$") != 0 && strcmp(name, "ERR$") != 0)
        activity_running(&machine->activities)->packet = 0;
    service->serve(machine, service->code);
    machine->request = NULL;
}
