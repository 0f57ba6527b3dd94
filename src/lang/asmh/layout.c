// Location counters, and the work that waits for later statements.
//
// Where a statement's size or effect is not known yet, its counter goes on in a new segment, and a task is left to
// anchor that to what precedes it. A task that fails waits for one symbol or one segment, and is tried again only when
// that is settled. So forward references take time in proportion to their number, in whatever order they come.
#include "lang/asmh/assembler.h"

#include <assert.h>

enum { DOUBLEWORD = 8 };

Segment *asmh_new_segment(Assembler *as, Space *space, uint64_t counter_rank)
{
    Segment *segment = arena_alloc(&as->arena, sizeof *segment);
    *segment = (Segment){{segment, 1},
                         .alignment = space->base ? 1 : DOUBLEWORD,
                         .rank = counter_rank << 32 | as->segments++,
                         .space = space};
    return segment;
}

Counter *asmh_new_counter(Assembler *as, Space *space, const Name *name)
{
    Counter *counter = arena_alloc(&as->arena, sizeof *counter);
    Segment *first = space->counters ? asmh_new_segment(as, space, ++as->counters) : space->base;
    *counter = (Counter){name, space, first, {first, 0}, .unmeasured = first};
    *(space->last ? &space->last->next : &space->counters) = counter;
    return space->last = space->latest = counter;
}

Location asmh_resolve(Location location)
{
    Segment *root = location.segment;
    int64_t distance = 0;
    for (; root->anchor; root = root->anchor)
        distance += root->distance;
    for (Segment *segment = location.segment, *next; segment->anchor; segment = next) {
        const int32_t own = segment->distance;
        next = segment->anchor;
        segment->anchor = root;
        segment->distance = (int32_t)(distance < S360_STORAGE ? distance : S360_STORAGE);
        distance -= own;
    }
    return (Location){root, location.offset + (location.segment->anchor ? location.segment->distance : 0)};
}

void asmh_advance(Assembler *as, Item *item, uint64_t size)
{
    Location *location = &as->counter->location;
    if (size + (uint64_t)location->offset > S360_STORAGE) {
        item->is_too_far = true;
        return;
    }
    location->offset += (int32_t)size;
    location->segment->highest = location->offset;
}

void asmh_wake(Assembler *as, Waiting *waiting)
{
    while (waiting->first) {
        Task *task = waiting->first;
        waiting->first = task->next;
        task->next = as->ready;
        as->ready = task;
    }
}

void asmh_anchor(Assembler *as, const Task *task, Location location, uint64_t size)
{
    location = asmh_resolve(location);
    const int64_t distance = location.offset + (int64_t)(size <= S360_STORAGE ? size : S360_STORAGE + 1);
    const bool fits = distance <= S360_STORAGE && distance >= -S360_STORAGE;
    task->item->is_too_far |= !fits;
    task->segment->anchor = location.segment;
    task->segment->distance = fits ? (int32_t)distance : 0;
    asmh_wake(as, &task->segment->waiting);
}

bool asmh_anchor_aligned(Assembler *as, const Task *task, uint32_t remainder, uint32_t modulus)
{
    assert(modulus > 0);
    const Location from = asmh_resolve(task->from);
    as->blocker = &from.segment->waiting;
    if (from.segment->alignment >= modulus)
        asmh_anchor(as, task, from, (remainder - (uint32_t)from.offset) % modulus);
    return from.segment->alignment >= modulus;
}

static bool attempt(Assembler *as, Task *task)
{
    const Cursor cursor = as->cursor;
    asmh_turn_to(as, task->item);
    as->cursor.at = task->text;
    as->cursor.star = task->star;
    as->cursor.is_quiet = true;
    task->is_done = task->attempt(as, task);
    as->cursor = cursor;
    return task->is_done;
}

static void suspend(Assembler *as, Task *task)
{
    task->blocker = as->blocker;
    task->next = as->blocker->first;
    as->blocker->first = task;
}

void asmh_start_task(Assembler *as, Task task)
{
    if (attempt(as, &task))
        return;
    Task *kept = arena_alloc(&as->arena, sizeof *kept);
    *kept = task;
    kept->rank = as->tasks.count;
    suspend(as, kept);
    VECTOR_PUSH(as->pool, as->tasks, kept);
    if (task.segment)
        task.segment->waiting.awaited = kept;
    if (task.symbol)
        task.symbol->waiting.awaited = kept;
}

void asmh_break_counter(Assembler *as, Task task)
{
    Counter *counter = task.counter = as->counter;
    task.from = counter->location;
    task.segment = task.from.segment->next = asmh_new_segment(as, counter->space, counter->first->rank >> 32);
    task.segment->alignment = task.alignment ? task.alignment : 1;
    counter->location = (Location){task.segment, 0};
    asmh_start_task(as, task);
}

void asmh_run_ready(Assembler *as)
{
    while (as->ready) {
        Task *task = as->ready;
        as->ready = task->next;
        if (!task->is_done && !attempt(as, task))
            suspend(as, task);
    }
}

static bool attempt_alignment(Assembler *as, Task *task)
{
    return asmh_anchor_aligned(as, task, 0, task->alignment);
}

void asmh_align(Assembler *as, Item *item, uint32_t alignment)
{
    const Location location = asmh_resolve(as->counter->location);
    if (location.segment->alignment >= alignment)
        asmh_advance(as, item, (0U - (uint32_t)location.offset) & (alignment - 1));
    else
        asmh_break_counter(as, (Task){attempt_alignment, item, .alignment = alignment});
}

// Finds the highest place of the counter's segments before `end`. False if that has to wait.
static bool measure(Assembler *as, Counter *counter, const Segment *end)
{
    const Location first = asmh_resolve((Location){counter->first, 0});
    for (; counter->unmeasured != end; counter->unmeasured = counter->unmeasured->next) {
        const Location top = asmh_resolve((Location){counter->unmeasured, counter->unmeasured->highest});
        as->blocker = &(top.segment->rank > first.segment->rank ? top : first).segment->waiting;
        if (top.segment != first.segment)
            return false;
        counter->highest = top.offset - first.offset > counter->highest ? top.offset - first.offset : counter->highest;
    }
    return true;
}

// The segment is the next of the task's counter, or the first of the counter after that.
static bool attempt_highest(Assembler *as, Task *task)
{
    Counter *counter = task->counter;
    if (!measure(as, counter, task->from.segment->next))
        return false;
    asmh_anchor(as, task, (Location){counter->first, 0}, (uint64_t)counter->highest);
    return true;
}

void asmh_go_to_highest(Assembler *as, Item *item)
{
    asmh_break_counter(as, (Task){attempt_highest, .item = item});
}

static void join_counters(Assembler *as, const Space *space)
{
    for (Counter *counter = space->counters; counter && counter->next; counter = counter->next)
        asmh_start_task(as, (Task){attempt_highest, counter->next->opening, .from = counter->location,
                                   .segment = counter->next->first, .counter = counter});
}

static Task *awaited_by(const Task *task)
{
    return task->blocker->awaited;
}

// Gives up the first statement in the circle that a task leads to, so that the others can go on.
static void break_circle(Assembler *as, Task *task, size_t visit)
{
    for (; task->visit != visit; task = awaited_by(task))
        task->visit = visit;
    Task *first = task;
    for (Task *other = awaited_by(task); other != task; other = awaited_by(other))
        if (!first->text || (other->text && other->rank < first->rank))
            first = other;
    first->item->is_circular = first->is_done = true;
    if (first->segment)
        asmh_anchor(as, first, first->from, 0);
    if (first->symbol) {
        first->symbol->has_length = true;
        asmh_give_value(as, first->symbol,
                        first->symbol->has_value ? first->symbol->value : (Value){.state = VALUE_FAULTY});
    }
    asmh_run_ready(as);
}

void asmh_settle(Assembler *as)
{
    as->stage = STAGE_SETTLING;
    for (size_t i = 0; i < as->names.all.count; i++) {
        Symbol *symbol = ((Name *)as->names.all.items[i])->symbol;
        if (symbol && !symbol->item)
            asmh_wake(as, &symbol->waiting);
    }
    for (size_t i = 0; i < as->declared.count; i++)
        if (as->declared.items[i].space)
            join_counters(as, as->declared.items[i].space);
    asmh_run_ready(as);
    for (size_t i = 0, visit = 0; i < as->tasks.count; i++)
        while (!as->tasks.items[i]->is_done)
            break_circle(as, as->tasks.items[i], ++visit);
}

uint32_t asmh_size_of(Assembler *as, const Space *space)
{
    measure(as, space->last, NULL);
    return (uint32_t)asmh_resolve((Location){space->last->first, space->last->highest}).offset;
}
