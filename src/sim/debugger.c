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

bool debugger_is_whole(QuantityReader *reader)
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

// A register stands for itself here, and not for what it holds.
static uint64_t cell_of(Quantity term)
{
    return term.kind == QUANTITY_CONTENTS ? term.address : term.word;
}

static void advance(Debugger *debugger, QuantityReader *reader, Goal goal, bool enters_calls)
{
    const uint64_t times = *reader->at && goal != GOAL_END && goal != GOAL_RETURN ? quantity_read(reader).word : 1;
    if (reader->machine->stop != STOP_NONE)
        quantity_refuse(reader, "the program has ended; run starts it again");
    if (goal == GOAL_RETURN && !debugger->calls.count)
        quantity_refuse(reader, "the program is in no call");
    if (debugger_is_whole(reader))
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
    if (!debugger_is_whole(reader))
        return;
    if (reader->machine->steps)
        debugger->restart(debugger->context);
    debugger->calls.count = 0;
    debugger->is_arrested = false;
    debugger_check_address(debugger, reader->machine->p);
    if (!debugger->is_arrested) {
        go_on(debugger, reader);
        return;
    }
    debugger_show_place(debugger);
    debugger_show_displays(debugger, 0);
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

static void show_cell(Debugger *debugger, uint64_t address, uint64_t word, View view)
{
    debugger_write_cell(debugger, (uint32_t)address);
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
    if (!debugger_is_whole(reader))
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

void debugger_show_displays(Debugger *debugger, size_t first)
{
    for (size_t i = first; i < debugger->displays.count; i++) {
        QuantityReader reader = {debugger->pool, debugger->monitor->machine, debugger->monitor->places,
                                 .at = debugger->displays.items[i]};
        if (!reader.at)
            continue;
        buffer_format(debugger->out, "%zu: ", i + 1);
        print(debugger, &reader);
        if (reader.problem)
            buffer_format(debugger->out, "%s\n", reader.problem);
    }
}

static void display(Debugger *debugger, QuantityReader *reader)
{
    const char *const operand = reader->at;
    uint64_t count = 1;
    if (*operand) {
        read_format(reader, &count);
        quantity_read(reader);
    }
    if (!debugger_is_whole(reader))
        return;
    if (*operand)
        VECTOR_PUSH(debugger->pool, debugger->displays, operand);
    debugger_show_displays(debugger, *operand ? debugger->displays.count - 1 : 0);
}

static void undisplay(Debugger *debugger, QuantityReader *reader)
{
    for (size_t i = 0; !*reader->at && i < debugger->displays.count; i++)
        debugger->displays.items[i] = NULL;
    while (*reader->at && !reader->problem) {
        const uint64_t number = quantity_read(reader).word;
        if (number - 1 < debugger->displays.count && debugger->displays.items[number - 1])
            debugger->displays.items[number - 1] = NULL;
        else
            quantity_refuse(reader, "there is no display %llu", (unsigned long long)number);
    }
}

static void examine(Debugger *debugger, QuantityReader *reader)
{
    uint64_t count = 1;
    const View view = read_format(reader, &count);
    uint32_t address = *reader->at ? debugger_read_address(reader) : debugger->examined;
    for (const uint64_t *cell; count > 0 && debugger_is_whole(reader) && (cell = quantity_cell(reader, address));
         count--) {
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
    if (!cell || !debugger_is_whole(reader))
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
        debugger_list_points(debugger);
    } else if (abbreviates(subject, "display")) {
        debugger_show_displays(debugger, 0);
    } else if (abbreviates(subject, "jumps")) {
        view_jumps(debugger->out, reader->machine, reader->places);
    } else {
        quantity_refuse(reader, "expected registers, breakpoints or jumps after info");
    }
    debugger_is_whole(reader);
}

static void backtrace(Debugger *debugger, QuantityReader *reader)
{
    for (size_t i = 0; i <= debugger->calls.count && debugger_is_whole(reader); i++) {
        const uint32_t address = i ? debugger->calls.items[debugger->calls.count - i].from : reader->machine->p;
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
    const Addresses addresses = debugger_read_place(reader);
    const uint32_t address = addresses.count ? addresses.items[0] : 0;
    const LineSpan *span = places_span(reader->places, address);
    if (!debugger_is_whole(reader))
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
    debugger->has_quit = debugger_is_whole(reader);
}

static const DebuggerCommand commands[] = {
    {"break", "b", "[PLACE] [if C]", "pause at [FILE:]LABEL, [FILE:]LINE, or an address such as 01004", debugger_break,
     false},
    {"tbreak", "tb", "[PLACE] [if C]", "the same, once", debugger_break_once, false},
    {"watch", "w", "WORD [if C]", "pause when a register or a word of storage changes", debugger_watch, false},
    {"delete", "d", "[N...]", "remove these breakpoints and watchpoints, or all", debugger_delete, false},
    {"continue", "c", "", "go on", go_on, true},
    {"step", "s", "[N]", "run a line", step_line, true},
    {"next", "n", "[N]", "run a line, and the whole of a call by LMJ or SLJ", next_line, true},
    {"stepi", "si", "[N]", "as step, for one instruction", step_instruction, true},
    {"nexti", "ni", "[N]", "as next, for one instruction", next_instruction, true},
    {"finish", "f", "", "go on until this call returns", finish, true},
    {"run", "r", "", "start again", run_again, false},
    {"print", "p", "[/F] WORD", "show a register, the word at a label, *ADDRESS, or a number", print, false},
    {"display", "disp", "[/F] WORD", "print it at every pause", display, false},
    {"undisplay", "und", "[N...]", "stop these displays, or all", undisplay, false},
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
            buffer_format(debugger->out, "  %-9s %-14s  %s\n", commands[i].name, commands[i].operands,
                          commands[i].help);
    buffer_text(debugger->out,
                "F is o (octal), d (decimal), x (hexadecimal), c (Fieldata), a (ASCII), f (float) or\n"
                "i (instruction). Values may be added and subtracted; 'TEXT' is Fieldata and \"Text\" ASCII.\n"
                "C compares words by ==, !=, <, <=, > or >=; && and || join comparisons.\n"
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
