// The debugger's commands. Each is a row of the table at the end, and a function that reads its own operands.
#include "sim/debugger.h"

#include <stdlib.h>

#include "sim/views.h"

typedef struct {
    const char *name, *abbreviation, *operands, *help;
    void (*obey)(Debugger *debugger, QuantityReader *reader);
    bool repeats; // at an empty line, without its operands
} DebuggerCommand;

static void help(Debugger *debugger, QuantityReader *reader);

// Whether all has been read, and without a problem.
static bool is_whole(QuantityReader *reader)
{
    reader->at += strspn(reader->at, " \t");
    if (*reader->at)
        quantity_refuse(reader, "expected the end of the command, but found '%s'", reader->at);
    return !reader->problem;
}

static const char *read_word(QuantityReader *reader)
{
    const size_t length = strcspn(reader->at, " \t/");
    const char *word = text_to_lower(pool_text(reader->pool, reader->at, length));
    reader->at += length + strspn(reader->at + length, " \t");
    return word;
}

static bool abbreviates(const char *word, const char *name)
{
    return *word && strncmp(word, name, strlen(word)) == 0;
}

// An address, with or without gdb's "*" before it. A register gives the one that it holds.
static uint32_t read_address(QuantityReader *reader)
{
    reader->at += *reader->at == '*';
    return quantity_read(reader).word & HALF_MASK;
}

// place = [ file ":" ] line | address. A line is a number that does not start with 0.
static uint32_t read_place(QuantityReader *reader)
{
    const char *colon = strrchr(reader->at, ':'), *digits = colon ? colon + 1 : reader->at;
    const char *file = colon ? pool_text(reader->pool, reader->at, (size_t)(colon - reader->at)) : NULL;
    char *end;
    const unsigned long number = strtoul(digits, &end, 10);
    uint32_t address = reader->machine->p;
    if (!*reader->at)
        return address;
    if (!colon && (*end || *digits == '0' || !text_is_digit(*digits)))
        return read_address(reader);
    reader->at = end;
    if (end > digits && number <= UINT32_MAX &&
        places_find_line(reader->places, file, (uint32_t)number, reader->machine->p, &address))
        return address;
    if (!colon && number >= CONTROL_REGISTERS && machine_cell(reader->machine, number))
        return (uint32_t)number;
    quantity_refuse(reader, "%s has no instruction at or after line %lu%s", file ? file : "the source", number,
                    reader->places->spans.count ? "" : "; masm -g would keep the lines");
    return address;
}

// A register stands for itself here, and not for what it holds.
static uint32_t cell_of(Quantity term)
{
    return term.kind == QUANTITY_CONTENTS ? term.address : term.word & HALF_MASK;
}

static void describe_point(Debugger *debugger, const Breakpoint *point)
{
    const KeptLine *line = point->is_watch ? NULL : places_line(debugger->monitor->places, point->address);
    buffer_format(debugger->out, "%s %u at ", point->is_watch ? "Watchpoint" : "Breakpoint", point->number);
    debugger_write_cell(debugger, point->address);
    if (line) {
        buffer_text(debugger->out, ", ");
        places_write_origin(debugger->out, debugger->monitor->places, line);
    }
    if (point->hits)
        buffer_format(debugger->out, ", hit %llu time%s", (unsigned long long)point->hits, text_plural(point->hits));
    buffer_char(debugger->out, '\n');
}

static void add_point(Debugger *debugger, QuantityReader *reader, uint32_t address, bool is_watch)
{
    if (!is_watch && address < CONTROL_REGISTERS)
        quantity_refuse(reader, "%06o is a register, and no instruction runs there", (unsigned)address);
    if (!quantity_cell(reader, address) || !is_whole(reader))
        return;
    VECTOR_PUSH(debugger->pool, debugger->points, (Breakpoint){++debugger->points_made, address, is_watch, 0, 0});
    describe_point(debugger, &VECTOR_LAST(debugger->points));
}

static void set_breakpoint(Debugger *debugger, QuantityReader *reader)
{
    add_point(debugger, reader, read_place(reader), false);
}

static void watch(Debugger *debugger, QuantityReader *reader)
{
    add_point(debugger, reader, cell_of(quantity_read(reader)), true);
}

static void delete_points(Debugger *debugger, QuantityReader *reader)
{
    if (!*reader->at)
        debugger->points.count = 0;
    while (*reader->at && !reader->problem) {
        const uint64_t number = quantity_read(reader).word;
        size_t kept = 0;
        for (size_t i = 0; i < debugger->points.count; i++)
            if (debugger->points.items[i].number != number)
                debugger->points.items[kept++] = debugger->points.items[i];
        if (kept == debugger->points.count)
            quantity_refuse(reader, "there is no breakpoint %llu", (unsigned long long)number);
        debugger->points.count = kept;
    }
}

static void advance(Debugger *debugger, QuantityReader *reader, Goal goal, bool enters_calls)
{
    const uint64_t times = *reader->at && goal != GOAL_END && goal != GOAL_RETURN ? quantity_read(reader).word : 1;
    if (reader->machine->stop != STOP_NONE)
        quantity_refuse(reader, "the program has ended; run starts it again");
    if (goal == GOAL_RETURN && !debugger->depth)
        quantity_refuse(reader, "the program is in no call");
    if (is_whole(reader))
        debugger_advance(debugger, goal, enters_calls, times);
}

static void step_line(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_LINE, true);
}

static void step_instruction(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_INSTRUCTION, true);
}

static void next_line(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_LINE, false);
}

static void next_instruction(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_INSTRUCTION, false);
}

static void finish(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_RETURN, false);
}

static void go_on(Debugger *debugger, QuantityReader *reader)
{
    advance(debugger, reader, GOAL_END, true);
}

static void run_again(Debugger *debugger, QuantityReader *reader)
{
    if (!is_whole(reader))
        return;
    if (reader->machine->steps)
        debugger->restart(debugger->context);
    debugger->depth = 0;
    for (size_t i = 0; i < debugger->points.count; i++) {
        Breakpoint *point = &debugger->points.items[i];
        if (!point->is_watch && point->address == reader->machine->p) {
            point->hits++;
            buffer_format(debugger->out, "Breakpoint %u, ", point->number);
            debugger_show_place(debugger);
            return;
        }
    }
    go_on(debugger, reader);
}

// format = [ "/" [ count ] [ letter ] ]
static View read_format(QuantityReader *reader, uint64_t *count)
{
    static const char letters[] = "odcafix"; // in the order of the views
    if (*reader->at != '/')
        return VIEW_ALL;
    char *end;
    const unsigned long number = strtoul(++reader->at, &end, 10);
    *count = end > reader->at ? number : *count;
    const char *letter = *end ? strchr(letters, *end) : NULL;
    reader->at = end + (letter != NULL);
    if (*reader->at && !text_is_blank(*reader->at))
        quantity_refuse(reader, "expected a count or one of the letters %s after /, but found '%s'", letters, end);
    reader->at += strspn(reader->at, " \t");
    return letter ? (View)(letter - letters) : VIEW_ALL;
}

static void show_cell(Debugger *debugger, uint32_t address, uint64_t word, View view)
{
    debugger_write_cell(debugger, address);
    buffer_text(debugger->out, " = ");
    view_word(debugger->out, debugger->monitor->places, word, view);
    buffer_char(debugger->out, '\n');
}

static void print(Debugger *debugger, QuantityReader *reader)
{
    uint64_t count = 1;
    const View view = read_format(reader, &count);
    const Quantity term = quantity_read(reader);
    const bool is_cell = term.kind == QUANTITY_LABEL || term.kind == QUANTITY_CONTENTS;
    const uint64_t *cell = is_cell ? quantity_cell(reader, cell_of(term)) : NULL;
    if (count != 1)
        quantity_refuse(reader, "print shows one word; x shows several");
    if (!is_whole(reader))
        return;
    if (cell) {
        show_cell(debugger, cell_of(term), *cell, view);
    } else if (term.kind == QUANTITY_COUNTER) {
        debugger_show_place(debugger);
    } else {
        view_word(debugger->out, reader->places, term.word, view);
        buffer_char(debugger->out, '\n');
    }
}

static void examine(Debugger *debugger, QuantityReader *reader)
{
    uint64_t count = 1;
    const View view = read_format(reader, &count);
    uint32_t address = *reader->at ? read_address(reader) : debugger->examined;
    for (const uint64_t *cell; count > 0 && is_whole(reader) && (cell = quantity_cell(reader, address)); count--) {
        show_cell(debugger, address++, *cell, view);
        debugger->examined = address;
    }
}

// set [ "var" ] ( register | address | "P" ) [ "=" ] expression
static void set(Debugger *debugger, QuantityReader *reader)
{
    QuantityReader ahead = *reader;
    const char *first = read_word(&ahead);
    if (strcmp(first, "var") == 0 || strcmp(first, "variable") == 0)
        reader->at = ahead.at;
    const Quantity target = quantity_read(reader);
    reader->at += *reader->at == '=';
    const uint64_t word = quantity_read(reader).word;
    uint64_t *cell = quantity_cell(reader, target.kind == QUANTITY_COUNTER ? word : cell_of(target));
    if (!cell || !is_whole(reader))
        return;
    if (target.kind == QUANTITY_COUNTER) {
        reader->machine->p = (uint32_t)word;
        reader->machine->stop = STOP_NONE;
        debugger_show_place(debugger);
    } else {
        *cell = word;
        show_cell(debugger, cell_of(target), word, VIEW_ALL);
    }
}

static void info(Debugger *debugger, QuantityReader *reader)
{
    const char *subject = read_word(reader);
    if (abbreviates(subject, "registers") && *reader->at) {
        print(debugger, reader);
    } else if (abbreviates(subject, "registers")) {
        view_registers(debugger->out, reader->machine, true);
        buffer_text(debugger->out, "  P    ");
        places_write_address(debugger->out, reader->places, reader->machine->p);
        buffer_char(debugger->out, '\n');
    } else if (abbreviates(subject, "breakpoints") || abbreviates(subject, "watchpoints")) {
        for (size_t i = 0; i < debugger->points.count; i++)
            describe_point(debugger, &debugger->points.items[i]);
        buffer_text(debugger->out, debugger->points.count ? "" : "There are no breakpoints or watchpoints.\n");
    } else if (abbreviates(subject, "jumps")) {
        view_jumps(debugger->out, reader->machine, reader->places);
    } else {
        quantity_refuse(reader, "expected registers, breakpoints or jumps after info");
    }
    is_whole(reader);
}

static void backtrace(Debugger *debugger, QuantityReader *reader)
{
    for (size_t i = 0; i <= debugger->depth && is_whole(reader); i++) {
        const uint32_t address = i ? debugger->calls[debugger->depth - i].from : reader->machine->p;
        const KeptLine *line = places_line(reader->places, address);
        buffer_format(debugger->out, "#%-2zu ", i);
        places_write_address(debugger->out, reader->places, address);
        if (line) {
            buffer_text(debugger->out, ", ");
            places_write_origin(debugger->out, reader->places, line);
        }
        buffer_char(debugger->out, '\n');
    }
}

static void list(Debugger *debugger, QuantityReader *reader)
{
    enum { LINES = 10 };
    const KeptSource *source = &reader->places->program->source;
    const bool goes_on = !*reader->at && debugger->listed;
    const uint32_t address = read_place(reader);
    const LineSpan *span = places_span(reader->places, address);
    if (!is_whole(reader))
        return;
    if (!span && !goes_on) {
        for (uint32_t at = address; at < address + LINES && machine_cell(reader->machine, at); at++)
            show_cell(debugger, at, *machine_cell(reader->machine, at), VIEW_INSTRUCTION);
        return;
    }
    size_t line = goes_on ? debugger->listed - 1 : span->line;
    const KeptLine *lines = source->lines.items;
    for (unsigned back = 0; !goes_on && back < LINES / 2 && line > 0 && lines[line - 1].file == lines[line].file;
         back++)
        line--;
    if (line == source->lines.count)
        quantity_refuse(reader, "there are no more lines");
    for (const size_t end = line + LINES; line < end && line < source->lines.count; line++)
        view_line(debugger->out, &lines[line]);
    debugger->listed = line + 1;
}

static void quit(Debugger *debugger, QuantityReader *reader)
{
    debugger->has_quit = is_whole(reader);
}

static const DebuggerCommand commands[] = {
    {"break", "b", "[PLACE]", "pause at a label, an address such as 01004, or [FILE:]LINE", set_breakpoint, false},
    {"watch", "w", "WORD", "pause when a register or a word of storage changes", watch, false},
    {"delete", "d", "[N...]", "remove these breakpoints and watchpoints, or all", delete_points, false},
    {"continue", "c", "", "go on", go_on, true},
    {"step", "s", "[N]", "run a line", step_line, true},
    {"next", "n", "[N]", "run a line, and the whole of a call by LMJ or SLJ", next_line, true},
    {"stepi", "si", "[N]", "as step, for one instruction", step_instruction, true},
    {"nexti", "ni", "[N]", "as next, for one instruction", next_instruction, true},
    {"finish", "f", "", "go on until this call returns", finish, true},
    {"run", "r", "", "start again", run_again, false},
    {"print", "p", "[/F] WORD", "show a register, the word at a label, *ADDRESS, or a number", print, false},
    {"x", "x", "[/NF] ADDRESS", "show N words", examine, true},
    {"set", "set", "WORD = VALUE", "change a register, a word of storage, or P", set, false},
    {"info", "i", "SUBJECT", "show the registers, the breakpoints or the last jumps", info, false},
    {"backtrace", "bt", "", "show the calls that have not returned", backtrace, false},
    {"list", "l", "[PLACE]", "show the source", list, true},
    {"help", "h", "", "show this", help, false},
    {"quit", "q", "", "leave", quit, false},
};

static void help(Debugger *debugger, QuantityReader *reader)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (!*reader->at || abbreviates(reader->at, commands[i].name))
            buffer_format(debugger->out, "  %-9s %-13s  %s\n", commands[i].name, commands[i].operands,
                          commands[i].help);
    buffer_text(debugger->out,
                "F is o (octal), d (decimal), x (hexadecimal), c (Fieldata), a (ASCII), f (float) or\n"
                "i (instruction). Values may be added and subtracted; 'TEXT' is Fieldata and \"Text\" ASCII.\n"
                "Commands may be shortened. An empty line steps or lists again.\n");
}

static const DebuggerCommand *find_command(QuantityReader *reader)
{
    const char *word = read_word(reader);
    Suggestion suggestion = {.wanted = word};
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (strcmp(word, commands[i].abbreviation) == 0)
            return &commands[i];
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        if (abbreviates(word, commands[i].name))
            return &commands[i];
        text_suggest(&suggestion, commands[i].name);
    }
    if (suggestion.best)
        quantity_refuse(reader, "there is no command %s; did you mean %s?", word, suggestion.best);
    quantity_refuse(reader, "there is no command %s; help lists them", word);
    return NULL;
}

void debugger_converse(Debugger *debugger)
{
    const DebuggerCommand *command = NULL;
    Bytes line;
    debugger->examined = debugger->monitor->machine->p;
    debugger_show_place(debugger);
    for (InputStatus status; !debugger->has_quit && (status = debugger->read(debugger->context, &line)) != INPUT_END;) {
        if (status == INPUT_INTERRUPTED)
            continue;
        while (line.size && text_is_blank(line.data[line.size - 1]))
            line.size--;
        QuantityReader reader = {.pool = debugger->pool,
                                 .machine = debugger->monitor->machine,
                                 .places = debugger->monitor->places,
                                 .at = pool_text(debugger->pool, line.data, line.size)};
        reader.at += strspn(reader.at, " \t");
        if (*reader.at == '#')
            continue;
        command = *reader.at ? find_command(&reader) : command && command->repeats ? command : NULL;
        if (command)
            command->obey(debugger, &reader);
        buffer_flush(debugger->out);
        if (reader.problem) {
            buffer_printable_string(debugger->errors, reader.problem);
            buffer_char(debugger->errors, '\n');
        }
        buffer_flush(debugger->errors);
    }
}
