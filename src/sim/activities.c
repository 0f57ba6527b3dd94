// Switches between activities, and enters contingency routines.
#include "sim/activities.h"

#include "sim/operands.h"

enum { MOST_ACTIVITIES = 500 };

void activities_start(Machine *machine)
{
    Activities *activities = &machine->activities;
    activities->all.count = 0;
    *activities = (Activities){.all = activities->all};
    VECTOR_PUSH(&machine->pool, activities->all, (Activity){.state = ACTIVITY_READY});
}

static void save(const Machine *machine, Activity *activity)
{
    memcpy(activity->registers, machine->registers, sizeof activity->registers);
    memcpy(activity->traps, machine->traps, sizeof activity->traps);
    memcpy(activity->based, machine->banks.based, sizeof activity->based);
    activity->p = machine->next;
    activity->adder = machine->adder;
    activity->modes = machine->modes;
}

static void restore(Machine *machine, const Activity *activity)
{
    memcpy(machine->registers, activity->registers, sizeof activity->registers);
    memcpy(machine->traps, activity->traps, sizeof activity->traps);
    for (size_t base = 0; base < BASES; base++)
        banks_base(machine, base, activity->based[base]);
    machine->next = activity->p;
    machine->adder = activity->adder;
    machine->modes = activity->modes;
}

Activity *activities_fork(Machine *machine, uint32_t address)
{
    Activities *activities = &machine->activities;
    size_t place = 0;
    while (place < activities->all.count && activities->all.items[place].state != ACTIVITY_ENDED)
        place++;
    if (place == MOST_ACTIVITIES)
        machine_fault(machine, "would make more than 500 activities");
    VECTOR_EXTEND(&machine->pool, activities->all, place + 1);
    Activity *activity = &activities->all.items[place];
    *activity = (Activity){.state = ACTIVITY_READY};
    save(machine, activity);
    activity->p = address;
    return activity;
}

size_t activities_count(const Activities *activities, ActivityState state)
{
    size_t count = 0;
    for (size_t i = 0; i < activities->all.count; i++)
        count += activities->all.items[i].state == state;
    return count;
}

static bool is_ready(const Activities *activities, const Activity *activity)
{
    for (size_t i = 0; activity->state == ACTIVITY_AWAITING && i < activities->all.count; i++) {
        const Activity *other = &activities->all.items[i];
        if (other != activity && other->state != ACTIVITY_ENDED && other->id && activity->awaited >> other->id & 1)
            return false;
    }
    return activity->state <= ACTIVITY_AWAITING;
}

void activities_yield(Machine *machine)
{
    Activities *activities = &machine->activities;
    machine->work += activities->all.count;
    for (size_t turn = 1; turn <= activities->all.count; turn++) {
        const size_t next = (activities->current + turn) % activities->all.count;
        if (!is_ready(activities, &activities->all.items[next]))
            continue;
        activities->all.items[next].state = ACTIVITY_READY;
        if (next != activities->current) {
            save(machine, activity_running(activities));
            activities->current = next;
            restore(machine, activity_running(activities));
        }
        return;
    }
    machine_fault(machine, "leaves every activity waiting for another");
}

// The packet's first word gets the kind of the error, its code, the type and the instruction's address.
void machine_divert(Machine *machine, Contingency type, unsigned error, unsigned code)
{
    Activity *activity = activity_running(&machine->activities);
    const Handler *handler = activities_handler(&machine->activities, activity, type);
    const uint32_t packet = handler ? handler->packet : 0;
    if (!handler || activity->packet || packet < CONTROL_REGISTERS || machine->storage[packet] == ABSENT)
        return;
    operand_write(machine, packet, (uint64_t)(error << 12 | code << 6 | type) << HALF_WORD_BITS | machine->p);
    if (type == CONTINGENCY_ERROR && machine->storage[packet + 1] != ABSENT)
        operand_write(machine, packet + 1, machine->registers[FIRST_A_REGISTER] & HALF_MASK);
    activity->packet = packet;
    jump(machine, handler->routine);
    machine->request = NULL;
    machine->is_diverted = true;
    pool_escape(&machine->pool);
}
