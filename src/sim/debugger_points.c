// Breakpoints and watchpoints: where they are, and whether they pause the run.
#include "sim/debugger.h"

#include <stdlib.h>

uint32_t debugger_read_address(QuantityReader *reader)
{
    reader->at += *reader->at == '*';
    const uint64_t address = quantity_address(quantity_read(reader));
    return address < STORAGE_WORDS || quantity_cell(reader, address) ? (uint32_t)address : 0;
}

static Addresses only(QuantityReader *reader, uint32_t address)
{
    Addresses addresses = {0};
    if (!reader->problem)
        VECTOR_PUSH(reader->pool, addresses, address);
    return addresses;
}

static Addresses read_line_number(QuantityReader *reader, const char *file, const char *digits)
{
    char *end;
    const unsigned long number = strtoul(digits, &end, 10);
    const Addresses found = number <= UINT32_MAX ? places_find_line(reader->pool, reader->places, file,
                                                                    (uint32_t)number, reader->machine->p)
                                                 : (Addresses){0};
    reader->at = end;
    if (found.count)
        return found;
    if (!file && number >= CONTROL_REGISTERS && machine_cell(reader->machine, number))
        return only(reader, (uint32_t)number);
    quantity_refuse(reader, "%s has no instruction at or after line %lu%s", file ? file : "the source", number,
                    reader->places->spans.count ? "" : "; masm -g would keep the lines");
    return found;
}

// place = [ file ":" ] ( line | label ) | address. A line is a number that does not start with 0.
Addresses debugger_read_place(QuantityReader *reader)
{
    const char *colon = strrchr(reader->at, ':'), *rest = colon ? colon + 1 : reader->at;
    const char *file = colon ? pool_text(reader->pool, reader->at, (size_t)(colon - reader->at)) : NULL;
    if (!*reader->at)
        return only(reader, reader->machine->p);
    if (text_is_digit(*rest) && (colon || (*rest != '0' && !rest[strspn(rest, "0123456789")])))
        return read_line_number(reader, file, rest);
    const Addresses found = strlen(rest) <= NAME_LENGTH || !strpbrk(rest, "+- ")
                                ? places_find_labels(reader->pool, reader->places, file, rest)
                                : (Addresses){0};
    if (found.count)
        reader->at = rest + strlen(rest);
    else if (colon)
        quantity_refuse(reader, "%s has no label %s", file, rest);
    return found.count || colon ? found : only(reader, debugger_read_address(reader));
}

static void describe(Debugger *debugger, size_t position)
{
    enum { MOST_SHOWN = 4 };
    const Breakpoint *point = &debugger->points.items[position];
    Buffer *out = debugger->out;
    buffer_format(out, "%s %zu at ",
                  point->is_watch       ? "Watchpoint"
                  : point->is_temporary ? "Temporary breakpoint"
                                        : "Breakpoint",
                  position + 1);
    for (size_t i = 0; i < point->addresses.count && i < MOST_SHOWN; i++) {
        const KeptLine *line =
            point->is_watch ? NULL : places_line(debugger->monitor->places, point->addresses.items[i]);
        buffer_text(out, i ? "; " : "");
        debugger_write_cell(debugger, point->addresses.items[i]);
        if (line) {
            buffer_text(out, ", ");
            places_write_origin(out, debugger->monitor->places, line);
        }
    }
    if (point->addresses.count > 1)
        buffer_format(out, " (%zu places)", point->addresses.count);
    if (point->condition) {
        buffer_text(out, ", if ");
        buffer_printable_string(out, point->condition);
    }
    if (point->hits)
        buffer_format(out, ", hit %llu time%s", (unsigned long long)point->hits, text_plural(point->hits));
    buffer_char(out, '\n');
}

void debugger_list_points(Debugger *debugger)
{
    bool has_any = false;
    for (size_t i = 0; i < debugger->points.count; i++) {
        if (!debugger->points.items[i].is_deleted)
            describe(debugger, i);
        has_any |= !debugger->points.items[i].is_deleted;
    }
    buffer_text(debugger->out, has_any ? "" : "There are no breakpoints or watchpoints.\n");
}

// Leaves the reader with what precedes "if", and returns what follows it; or NULL.
static const char *cut_condition(QuantityReader *reader)
{
    for (const char *at = reader->at; *at; at++) {
        if ((at != reader->at && !text_is_blank(at[-1])) || text_lower(at[0]) != 'i' || text_lower(at[1]) != 'f' ||
            !strchr(" \t(", at[2]) || (at == reader->at && !at[2]))
            continue;
        size_t length = (size_t)(at - reader->at);
        while (length > 0 && text_is_blank(reader->at[length - 1]))
            length--;
        reader->at = pool_text(reader->pool, reader->at, length);
        return at + 2 + strspn(at + 2, " \t");
    }
    return NULL;
}

// Its names are those that the first of its places sees. A word that is not there yet is no problem.
static void check_condition(QuantityReader *reader, const Breakpoint *point)
{
    const uint32_t p = reader->machine->p;
    QuantityReader trial = *reader;
    trial.at = point->condition;
    reader->machine->p = point->is_watch ? p : point->addresses.items[0];
    quantity_read_condition(&trial);
    reader->machine->p = p;
    if (!debugger_is_whole(&trial) && !strstr(trial.problem, "no storage"))
        quantity_refuse(reader, "%s", trial.problem);
}

static void add(Debugger *debugger, QuantityReader *reader, Breakpoint point)
{
    for (size_t i = 0; i < point.addresses.count; i++) {
        if (!point.is_watch && point.addresses.items[i] < CONTROL_REGISTERS)
            quantity_refuse(reader, "%06o is a register, and no instruction runs there",
                            (unsigned)point.addresses.items[i]);
        if (point.is_watch || point.addresses.items[i] >= STORAGE_WORDS ||
            !reader->machine->banks.structure.control_bank)
            quantity_cell(reader, point.addresses.items[i]);
    }
    if (debugger_is_whole(reader) && point.condition)
        check_condition(reader, &point);
    if (reader->problem)
        return;
    const uint32_t position = (uint32_t)debugger->points.count;
    VECTOR_PUSH(debugger->pool, debugger->points, point);
    if (point.is_watch)
        VECTOR_PUSH(debugger->pool, debugger->watches, position);
    for (size_t i = 0; i < point.addresses.count && !point.is_watch; i++) {
        const uint32_t address = point.addresses.items[i];
        VECTOR_EXTEND(debugger->pool, debugger->first_sites, (size_t)address + 1);
        const uint32_t next = debugger->first_sites.items[address];
        if (next && debugger->sites.items[next - 1].point == position)
            continue;
        VECTOR_PUSH(debugger->pool, debugger->sites, (BreakSite){position, next});
        debugger->first_sites.items[address] = (uint32_t)debugger->sites.count;
    }
    describe(debugger, position);
}

static void add_breakpoint(Debugger *debugger, QuantityReader *reader, bool is_temporary)
{
    const char *condition = cut_condition(reader);
    add(debugger, reader, (Breakpoint){debugger_read_place(reader), condition, .is_temporary = is_temporary});
}

void debugger_break(Debugger *debugger, QuantityReader *reader)
{
    add_breakpoint(debugger, reader, false);
}

void debugger_break_once(Debugger *debugger, QuantityReader *reader)
{
    add_breakpoint(debugger, reader, true);
}

// A register stands for itself here, and not for what it holds.
void debugger_watch(Debugger *debugger, QuantityReader *reader)
{
    const char *condition = cut_condition(reader);
    const Quantity term = quantity_read(reader);
    const uint64_t address = term.kind == QUANTITY_CONTENTS ? term.address : term.word;
    quantity_cell(reader, address);
    add(debugger, reader, (Breakpoint){only(reader, (uint32_t)address), condition, .is_watch = true});
}

void debugger_delete(Debugger *debugger, QuantityReader *reader)
{
    for (size_t i = 0; !*reader->at && i < debugger->points.count; i++)
        debugger->points.items[i].is_deleted = true;
    while (*reader->at && !reader->problem) {
        const uint64_t number = quantity_read(reader).word;
        if (number - 1 >= debugger->points.count || debugger->points.items[number - 1].is_deleted)
            quantity_refuse(reader, "there is no breakpoint %llu", (unsigned long long)number);
        else
            debugger->points.items[number - 1].is_deleted = true;
    }
}

// A condition that cannot be evaluated pauses the run.
bool debugger_point_holds(Debugger *debugger, const Breakpoint *point)
{
    if (point->is_deleted || !point->condition)
        return !point->is_deleted;
    QuantityReader reader = {debugger->pool, debugger->monitor->machine, debugger->monitor->places,
                             .at = point->condition};
    const bool holds = quantity_read_condition(&reader);
    if (reader.problem)
        buffer_format(debugger->out, "The condition fails: %s\n", reader.problem);
    return holds || reader.problem;
}

// The sites lie with the newest first, and the oldest breakpoint is the one that is named.
void debugger_check_address(Debugger *debugger, uint32_t address)
{
    const Breakpoint *named = NULL;
    uint32_t unused = 0,
             *link = address < debugger->first_sites.count ? &debugger->first_sites.items[address] : &unused;
    while (*link) {
        BreakSite *site = &debugger->sites.items[*link - 1];
        Breakpoint *point = &debugger->points.items[site->point];
        if (debugger_point_holds(debugger, point)) {
            point->hits++;
            point->is_deleted = point->is_temporary;
            named = point;
        }
        if (point->is_deleted)
            *link = site->next;
        else
            link = &site->next;
    }
    if (named)
        buffer_format(debugger->out, "%s %zu, ", named->is_temporary ? "Temporary breakpoint" : "Breakpoint",
                      (size_t)(named - debugger->points.items) + 1);
    debugger->is_arrested |= named != NULL;
}
