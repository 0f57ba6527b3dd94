// The requests that start, hold and end activities, and those for contingencies.
#include "sim/executive.h"

static Activity *running(Machine *machine)
{
    return activity_running(&machine->activities);
}

static void wait_as(Machine *machine, ActivityState state, uint64_t awaited)
{
    running(machine)->state = state;
    running(machine)->awaited = awaited;
    activities_yield(machine);
}

// One that only listens for the operator does not keep the program alive.
static bool is_last(const Activities *activities)
{
    return activities_count(activities, ACTIVITY_ENDED) + activities_count(activities, ACTIVITY_LISTENING) + 1 ==
           activities->all.count;
}

static void end_activity(Machine *machine, CharacterCode code)
{
    (void)code;
    if (is_last(&machine->activities))
        machine_stop(machine, STOP_EXIT, "the program has ended");
    wait_as(machine, ACTIVITY_ENDED, 0);
}

static void end_in_error(Machine *machine, CharacterCode code)
{
    (void)code;
    if (strcmp(machine->request, "ERR$") == 0)
        machine_divert(machine, CONTINGENCY_ERROR, ERROR_REQUESTED, 0);
    machine_stop(machine, STOP_ERROR, "the program ends itself with %s", machine->request);
}

// A0 has the new activity's id in S2, and its address.
static void fork_activity(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t word = *executive_a0(machine);
    if (word_sixth(word, 2) >= WORD_BITS)
        machine_fault(machine, "gives the id %u, but the highest is 35", word_sixth(word, 2));
    activities_fork(machine, low_half(word))->id = (uint8_t)word_sixth(word, 2);
}

static void await(Machine *machine, CharacterCode code)
{
    (void)code;
    wait_as(machine, ACTIVITY_AWAITING, *executive_a0(machine));
}

// The program gives the low nine bits of the name.
static void take_name(Machine *machine, CharacterCode code)
{
    (void)code;
    running(machine)->name =
        (uint32_t)(machine->activities.current + 1) << 9 | (low_half(*executive_a0(machine)) & 0777);
    *executive_a0(machine) = running(machine)->name;
}

static void give_name(Machine *machine, CharacterCode code)
{
    (void)code;
    *executive_a0(machine) = running(machine)->name;
}

static Activity *named_activity(Machine *machine)
{
    const uint32_t name = low_half(*executive_a0(machine));
    const size_t place = (size_t)(name >> 9) - 1;
    if (place >= machine->activities.all.count || machine->activities.all.items[place].name != name)
        machine_fault(machine, "names the activity %06o, but NAME$ has given none that name", (unsigned)name);
    return &machine->activities.all.items[place];
}

static void activate(Machine *machine, CharacterCode code)
{
    (void)code;
    Activity *activity = named_activity(machine);
    activity->is_activated = activity->state != ACTIVITY_DEACTIVATED;
    if (activity->state == ACTIVITY_DEACTIVATED)
        activity->state = ACTIVITY_READY;
}

static void deactivate(Machine *machine, CharacterCode code)
{
    (void)code;
    const bool is_activated = running(machine)->is_activated;
    running(machine)->is_activated = false;
    if (!is_activated)
        wait_as(machine, ACTIVITY_DEACTIVATED, 0);
}

// The other activity goes to its contingency routine, or ends if it has none. The name 0 is nobody's.
static void interrupt(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { INTERRUPTED = 013 };
    if (!low_half(*executive_a0(machine)))
        return;
    Activity *activity = named_activity(machine);
    const Handler *handler = activities_handler(&machine->activities, activity, INTERRUPTED);
    if (activity == running(machine))
        machine_fault(machine, "names the activity that makes it");
    if (!handler || activity->state == ACTIVITY_ENDED) {
        activity->state = ACTIVITY_ENDED;
        return;
    }
    operand_write(machine, handler->packet, word_of_halves(INTERRUPTED, activity->p - 1));
    activity->state = ACTIVITY_READY;
    activity->packet = handler->packet;
    activity->p = handler->routine;
}

static void listen(Machine *machine, CharacterCode code)
{
    (void)code;
    if (machine->activities.all.count == 1)
        machine_fault(machine, "waits for the operator, and there is none");
    if (is_last(&machine->activities))
        machine_stop(machine, STOP_EXIT, "the program has ended");
    wait_as(machine, ACTIVITY_LISTENING, 0);
}

// The instruction before the request names the cell. Its H2 counts the activities that wait there.
static uint32_t release_cell(Machine *machine, int queued)
{
    const uint32_t cell = operand_address(machine, operand_read(machine, address_after(machine->p, HALF_MASK)));
    const uint64_t word = operand_read(machine, cell);
    operand_write(machine, cell, with_low_half(word & bits_mask(30), (uint64_t)((int64_t)low_half(word) + queued)));
    return cell;
}

static void queue_at_cell(Machine *machine, CharacterCode code)
{
    (void)code;
    wait_as(machine, ACTIVITY_QUEUED, release_cell(machine, 1));
}

static void activate_at_cell(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t cell = release_cell(machine, 0);
    for (size_t i = 0; i < machine->activities.all.count; i++) {
        Activity *activity = &machine->activities.all.items[i];
        if (activity->state == ACTIVITY_QUEUED && activity->awaited == cell) {
            activity->state = ACTIVITY_READY;
            release_cell(machine, -1);
            return;
        }
    }
}

// From now on an arithmetic fault that the program has not asked for gives zero, as it did on the 1100.
static void register_handler(Machine *machine, Handler handler, bool is_own)
{
    machine->modes &= ~(unsigned)MODE_FAULTS_STOP;
    *(is_own ? &running(machine)->handler : &machine->activities.handler) = handler;
}

// A0 has the kinds in T1, and the packet, which the routine follows. S3 is 0 for the whole program, and 1 for this
// activity.
static void register_by_word(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint64_t word = *executive_a0(machine);
    register_handler(machine, (Handler){word_third(word, 1), low_half(word), address_after(word, 2)},
                     word_sixth(word, 3) & 1);
}

// A0 has the address of the kinds, the routine's address, and the packet.
static void register_by_table(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t table = low_half(*executive_a0(machine));
    register_handler(machine,
                     (Handler){operand_read(machine, table), address_after(table, 2),
                               low_half(operand_read(machine, address_after(table, 1)))},
                     false);
}

static void return_from_contingency(Machine *machine, CharacterCode code)
{
    (void)code;
    const uint32_t packet = running(machine)->packet;
    if (!packet)
        machine_fault(machine, "is made outside a contingency");
    running(machine)->packet = 0;
    jump(machine, low_half(operand_read(machine, packet)));
}

// Bit 0 of A0 asks for quarter-word mode to become bit 17. A0 gets the old mode there.
static void set_modes(Machine *machine, CharacterCode code)
{
    (void)code;
    enum { QUARTER_BIT = 17 };
    const uint64_t word = *executive_a0(machine);
    *executive_a0(machine) = machine->modes & MODE_QUARTER_WORD ? 1U << QUARTER_BIT : 0;
    if (word & 1)
        machine->modes =
            (machine->modes & ~(unsigned)MODE_QUARTER_WORD) | (word >> QUARTER_BIT & 1 ? MODE_QUARTER_WORD : 0U);
}

const Service activity_services[] = {
    {"EXIT$", end_activity, CODE_FIELDATA},
    {"ERR$", end_in_error, CODE_FIELDATA},
    {"ABORT$", end_in_error, CODE_FIELDATA},
    {"EABT$", end_in_error, CODE_FIELDATA},
    {"FORK$", fork_activity, CODE_FIELDATA},
    {"TFORK$", fork_activity, CODE_FIELDATA},
    {"AWAIT$", await, CODE_FIELDATA},
    {"NAME$", take_name, CODE_FIELDATA},
    {"IDENT$", give_name, CODE_FIELDATA},
    {"ACT$", activate, CODE_FIELDATA},
    {"DACT$", deactivate, CODE_FIELDATA},
    {"INT$", interrupt, CODE_FIELDATA},
    {"II$", listen, CODE_FIELDATA},
    {"CTSQ$", queue_at_cell, CODE_FIELDATA},
    {"CTSA$", activate_at_cell, CODE_FIELDATA},
    {"CTS$", executive_ignore, CODE_FIELDATA},
    {"TSQRG$", executive_ignore, CODE_FIELDATA},
    {"TSQCL$", executive_ignore, CODE_FIELDATA},
    {"RT$", executive_ignore, CODE_FIELDATA},
    {"NRT$", executive_ignore, CODE_FIELDATA},
    {"UNLCK$", executive_ignore, CODE_FIELDATA},
    {"IALL$", register_by_word, CODE_FIELDATA},
    {"CREG$", register_by_table, CODE_FIELDATA},
    {"CEND$", executive_ignore, CODE_FIELDATA},
    {"CRTN$", return_from_contingency, CODE_FIELDATA},
    {"PSR$", set_modes, CODE_FIELDATA},
    {"", NULL, CODE_FIELDATA},
};
