// masm-run: runs a program of the 1100.
#include "cli/mounts.h"
#include "cli/sources.h"
#include "cli/terminal.h"
#include "driver/loader.h"
#include "sim/debugger.h"
#include "sim/executive.h"
#include "sim/views.h"
#include "target/u1100/system_symbols.h"

enum {
    STORED_FILE = FIRST_LONG_OPTION,
    TEXT,
    TAPE,
    LETTERS,
    MAX_STEPS,
    TRACE,
    PROFILE,
    DEBUG,
    STATE,
    DIALECT,
    ELEMENT
};
enum { ENTRY = ELEMENT + 1, INPUT, CALL, DEMAND, STUB, DIRECTIVES, ALLOW_ERRORS };
enum { DEFAULT_MOST_STEPS = 1000000000 };

static const Option options[] = {
    {STORED_FILE, "file", "NAME=PATH", "give the program PATH as its mass storage file NAME"},
    {TEXT, "text", "NAME=PATH", "the same for a text, which the program sees as SDF"},
    {TAPE, "tape", "NAME=PATH", "the same for a tape, in simh's .tap format"},
    {INPUT, "input", "FILE", "the program's cards; the default is standard input"},
    {CALL, "call", "STATEMENT", "run it as a processor: '@NAME,options fields'"},
    {DEMAND, "demand", NULL, "a demand run, as at a terminal"},
    {STUB, "stub", "NAME", "pass over this request or routine, and say so each time"},
    {LETTERS, "options", "LETTERS", "what OPT$ gives"},
    {MAX_STEPS, "max-steps", "N", "stop after N instructions (1000000000); 0 is no limit"},
    {TRACE, "trace", "FILE", "write a line for each instruction; - is standard error"},
    {PROFILE, "profile", "FILE", "write the source, with how often each line ran"},
    {DEBUG, "debug", NULL, "run under the debugger; its help lists the commands"},
    {STATE, "state", "FILE", "write the registers and the storage at the end, as JSON"},
    {ELEMENT, "element", "NAME", "of a deck, run this element"},
    {ENTRY, "entry", "NAME", "start at this entry point"},
    {DIRECTIVES, "directives", "FILE", "link by this Collector source"},
    {ALLOW_ERRORS, "allow-errors", NULL, "link in spite of error flags and undefined names"},
    {'I', "proc-library", "DIR", "search DIR for PROC elements and includes"},
    {'L', "library", "DIR", "take what is still undefined from DIR, or a program file"},
    {'d', "define", "NAME[=EXPR]", "as NAME $EQU EXPR before line 1; default 1"},
    {DIALECT, "dialect", "masm|asm", "whose rules hold where the two disagree"},
    {'H', "deck", NULL, "ignore columns 73 to 80"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-run [options] FILE...",
                            "Runs a Univac 1100 program. Each FILE is a source, a deck or an element;\n"
                            "'FILE(NAME)' is an absolute, a Collector source or a source in a program file.",
                            "masm-run --trace - hello.asm",
                            options,
                            "; 3 the run has failed",
                            NULL};

typedef struct {
    Command *command;
    Loader loader;
    Mounts mounts;
    const char *letters, *call_line, *input, *trace_path, *profile_path, *state_path;
    uint64_t most_steps;
    bool debugs, is_demand;
    Output *trace, *profile, *state;
    Terminal terminal;
    Machine *machine;
    Places places;
    Monitor monitor;
    bool was_interrupted; // outside the debugger
} Session;

static void read_stub(const Arguments *arguments, Link *link)
{
    const char *name = text_to_upper(pool_string(link->pool, arguments->value));
    if (!*name || strlen(name) > NAME_LENGTH || link->stubs.count == MOST_STUBS)
        options_refuse(arguments->command, "expected a name of at most 12 characters after --stub, but found '%s'",
                       arguments->value);
    VECTOR_PUSH(link->pool, link->stubs, name);
}

static void check_options(Session *session)
{
    Command *command = session->command;
    const char *problem = session->call_line ? call_line_encode(&command->pool, session->call_line, &(Words){0}) : NULL;
    if (!session->loader.files.count && !session->loader.directives)
        options_refuse(command, "expected a source or an element");
    if (problem)
        options_refuse(command, "in --call '%s', %s", session->call_line, problem);
    for (const char *letter = session->letters; letter && *letter; letter++)
        if (text_upper(*letter) < 'A' || text_upper(*letter) > 'Z')
            options_refuse(command, "expected letters after --options, but found '%s'", session->letters);
}

static void read_options(Session *session)
{
    Arguments arguments = {.command = session->command, .usage = &usage};
    Pool *pool = &session->command->pool;
    Loader *loader = &session->loader;
    bool is_fixed;
    for (int id; (id = options_next(&arguments));) {
        // clang-format off
        switch (id) {
        case STORED_FILE: mounts_read_option(&session->mounts, &arguments, MOUNT_WORDS); break;
        case TEXT:        mounts_read_option(&session->mounts, &arguments, MOUNT_TEXT); break;
        case TAPE:        mounts_read_option(&session->mounts, &arguments, MOUNT_TAPE); break;
        case INPUT:       session->input = arguments.value; break;
        case CALL:        session->call_line = arguments.value; break;
        case DEMAND:      session->is_demand = true; break;
        case STUB:        read_stub(&arguments, &loader->link); break;
        case DIRECTIVES:  loader->directives = arguments.value; break;
        case ALLOW_ERRORS: loader->link.takes_errors = true; break;
        case LETTERS:     session->letters = arguments.value; break;
        case MAX_STEPS:   session->most_steps = options_number(&arguments, 10, 0, INT64_MAX); break;
        case TRACE:       session->trace_path = arguments.value; break;
        case PROFILE:     session->profile_path = arguments.value; break;
        case DEBUG:       session->debugs = true; break;
        case STATE:       session->state_path = arguments.value; break;
        case ELEMENT:     loader->settings.element = arguments.value; break;
        case ENTRY:       loader->link.entry = arguments.value; break;
        case 'I':         VECTOR_PUSH(pool, loader->settings.unit.folders, arguments.value); break;
        case 'L':         VECTOR_PUSH(pool, loader->libraries, arguments.value); break;
        case 'd':         sources_read_define(&arguments, &loader->settings); break;
        case DIALECT:     sources_read_dialect(&arguments, &loader->settings); break;
        case 'H':         loader->settings.is_numbered = true; break;
        default:          VECTOR_PUSH(pool, loader->files, arguments.value);
        }
        // clang-format on
    }
    check_options(session);
    loader->settings.unit.time = sources_time(session->command, &is_fixed);
    loader->link.stamp = stored_stamp(pool, loader->settings.unit.time);
}

static void mount_files(void *context)
{
    Session *session = context;
    const Strings statements = session->loader.execution.statements;
    mounts_load(&session->mounts, session->command, &session->machine->files);
    for (size_t i = 0; i < statements.count; i++)
        executive_obey(session->machine, statements.items[i]);
}

static void save_files(void *context)
{
    Session *session = context;
    mounts_save(&session->mounts, session->command, &session->machine->files);
}

static void restart(void *context)
{
    Session *session = context;
    machine_load(session->machine, session->loader.program);
    terminal_rewind(&session->terminal);
}

static bool has_lost_trace(const Session *session)
{
    return session->trace ? session->trace->error != 0 : session->trace_path && session->command->has_lost_reader;
}

// Runs until the machine stops or its monitor pauses it. False at an interrupt.
static bool run_on(void *context)
{
    enum { STEPS_AT_A_TIME = 1 << 16 };
    Session *session = context;
    Machine *machine = session->machine;
    const uint64_t most = session->most_steps ? session->most_steps : UINT64_MAX;
    session->terminal.is_interrupted = session->monitor.has_paused = false;
    while (machine->stop == STOP_NONE && !session->monitor.has_paused && !has_lost_trace(session) &&
           !session->terminal.printer.error) {
        const uint64_t left = most - machine->steps;
        if (session->terminal.is_interrupted || system_take_interrupt())
            return false;
        if (left == 0)
            machine_reach_limit(machine);
        else
            machine_run(machine, left < STEPS_AT_A_TIME ? left : STEPS_AT_A_TIME);
        output_flush(&session->terminal.printer);
    }
    buffer_flush(&session->command->messages);
    return session->debugs || !system_take_interrupt();
}

static InputStatus read_command(void *context, Bytes *line)
{
    Session *session = context;
    Output *printer = &session->terminal.printer;
    const bool prompts = system_is_terminal(stdin);
    printer->is_cut_short = false;
    buffer_text(&printer->buffer, prompts ? "(masm-run) " : "");
    const InputStatus status =
        !system_is_ending() && output_flush(printer) ? terminal_read(&session->terminal, line) : INPUT_END;
    buffer_text(&printer->buffer, prompts && status != INPUT_LINE ? "\n" : "");
    return status;
}

static void execute(Session *session)
{
    Command *command = session->command;
    Machine *machine = session->machine;
    Buffer *out = &session->terminal.printer.buffer;
    system_catch_interrupts();
    if (session->debugs) {
        Debugger debugger = {&command->pool, &session->monitor, out, &command->messages, read_command, run_on,
                             restart,        .context = session};
        debugger_converse(&debugger);
        session->was_interrupted = system_is_ending();
    } else if (!run_on(session)) {
        session->was_interrupted = true;
        view_stop(&command->messages, machine, &session->places, "error", "the run is interrupted");
    } else if (machine->stop > STOP_EXIT && !session->terminal.printer.error) {
        view_ending(&command->messages, machine, &session->places);
    }
    buffer_flush(&command->messages);
    if (machine->stop > STOP_EXIT)
        command->status = STATUS_FAULT;
    if (!session->trace && has_lost_trace(session))
        command->status = STATUS_TROUBLE;
}

static void prepare(Session *session)
{
    Command *command = session->command;
    Machine *machine = session->machine;
    const Loader *loader = &session->loader;
    const bool traces_to_errors = session->trace_path && strcmp(session->trace_path, "-") == 0;
    machine->console = terminal_open(&session->terminal, command, loader->execution.data, session->input);
    session->terminal.is_prompt = session->debugs || traces_to_errors;
    session->trace =
        session->trace_path && !traces_to_errors ? command_open(command, session->trace_path, OUTPUT_REPORT) : NULL;
    session->profile = session->profile_path ? command_open(command, session->profile_path, OUTPUT_REPORT) : NULL;
    session->state = session->state_path ? command_open(command, session->state_path, OUTPUT_REPORT) : NULL;
    machine->call_line = session->call_line;
    machine->stubs = loader->link.stubs;
    machine->is_demand =
        session->is_demand || (!session->input && !loader->execution.data.count && system_is_terminal(stdin));
    machine->options = session->call_line ? call_line_options(session->call_line)
                       : session->letters ? 0
                                          : loader->execution.options;
    for (const char *letter = session->letters; letter && *letter; letter++)
        machine->options |= option_bit(text_upper(*letter));
    machine->most_work = machine_work_for(session->most_steps);
    machine->limit_advice = "; --max-steps sets the limit";
    restart(session);
    session->places = places_of(&command->pool, loader->program, loader->name);
    machine->has_line = places_mark_lines(&command->pool, &session->places, COUNT_OF(machine->storage));
    session->places.modes = &machine->modes;
    session->monitor =
        (Monitor){.machine = machine,
                  .places = &session->places,
                  .trace = traces_to_errors ? &command->messages
                           : session->trace ? &session->trace->buffer
                                            : NULL,
                  .counts = session->profile ? pool_zeroed(&command->pool, STORAGE_WORDS * sizeof(uint64_t)) : NULL};
    monitor_attach(&session->monitor, &command->pool);
}

static void run_program(void *context)
{
    Session *session = context;
    Command *command = session->command;
    if (!pool_guard(&session->machine->pool, mount_files, session))
        command_fail(command, "the files of --file do not fit in memory");
    prepare(session);
    if (command->status != STATUS_CLEAN || !command_check_outputs(command))
        return;
    execute(session);
    terminal_close(&session->terminal);
    session->machine->pool.limit = 0;
    if (!pool_guard(&session->machine->pool, save_files, session))
        command_fail(command, "the program's files cannot be saved: out of memory");
    if (session->profile)
        monitor_write_profile(&session->monitor, &session->profile->buffer);
    if (session->state)
        view_state(&session->state->buffer, session->machine, session->loader.program);
    Output *const reports[] = {session->state, session->profile, session->trace};
    for (size_t i = 0; i < COUNT_OF(reports); i++)
        command_commit(command, &reports[i], 1);
    if (session->was_interrupted)
        system_die_interrupted();
}

static void run(Command *command)
{
    Session session = {.command = command,
                       .loader = {.command = command, .link.pool = &command->pool},
                       .most_steps = DEFAULT_MOST_STEPS};
    read_options(&session);
    if (!loader_load(&session.loader))
        return;
    session.machine = pool_zeroed(&command->pool, sizeof(Machine));
    machine_start(session.machine);
    pool_guard(&command->pool, run_program, &session);
    terminal_close(&session.terminal);
    machine_free(session.machine);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-run", argv, run);
}
