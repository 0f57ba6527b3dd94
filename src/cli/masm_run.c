// masm-run: runs a program of the 1100.
#include <errno.h>

#include "cli/loader.h"
#include "cli/sources.h"
#include "cli/terminal.h"
#include "sim/debugger.h"
#include "sim/views.h"

enum { STORED_FILE = FIRST_LONG_OPTION, LETTERS, MAX_STEPS, TRACE, PROFILE, DEBUG, STATE, DIALECT, ELEMENT, ENTRY };
enum { DEFAULT_MOST_STEPS = 1000000000 };

static const Option options[] = {
    {STORED_FILE, "file", "NAME=PATH", "give the program PATH as its mass storage file NAME"},
    {LETTERS, "options", "LETTERS", "what OPT$ gives"},
    {MAX_STEPS, "max-steps", "N", "stop after N instructions (1000000000); 0 is no limit"},
    {TRACE, "trace", "FILE", "write a line for each instruction; - is standard error"},
    {PROFILE, "profile", "FILE", "write the source, with how often each line ran"},
    {DEBUG, "debug", NULL, "run under the debugger; its help lists the commands"},
    {STATE, "state", "FILE", "write the registers and the storage at the end, as JSON"},
    {ELEMENT, "element", "NAME", "of a deck, run this element"},
    {ENTRY, "entry", "NAME", "start at this entry point"},
    {'I', "proc-library", "DIR", "search DIR for PROC elements and includes"},
    {'L', "library", "DIR", "take what is still undefined from DIR/*.rb"},
    {'d', "define", "NAME[=EXPR]", "as NAME $EQU EXPR before line 1; default 1"},
    {DIALECT, "dialect", "masm|asm", "whose rules hold where the two disagree"},
    {'H', "deck", NULL, "ignore columns 73 to 80"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-run [options] FILE...",
                            "Runs a Univac 1100 program. Each FILE is a source, a deck or an element.",
                            "masm-run --trace - hello.asm", options, "; 3 the run has failed"};

// A host file that the program may use.
typedef struct {
    char name[FILE_NAME_LENGTH + 1];
    const char *path;
    size_t number; // in the machine's mass storage
    size_t input;  // among the command's inputs, from 1; or 0
} Mount;

typedef struct {
    Command *command;
    Loader loader;
    VECTOR(Mount) mounts;
    const char *letters, *trace_path, *profile_path, *state_path;
    uint64_t most_steps;
    bool debugs;
    Output *trace, *profile, *state;
    Terminal terminal;
    Machine *machine;
    Places places;
    Monitor monitor;
    bool was_interrupted; // outside the debugger
} Session;

static void read_mount(const Arguments *arguments, Session *session)
{
    const char *equals = strchr(arguments->value, '=');
    Mount mount = {.path = equals ? equals + 1 : ""};
    if (!equals || !*mount.path || strcmp(mount.path, "-") == 0 ||
        !mass_storage_name((Bytes){arguments->value, (size_t)(equals - arguments->value)}, mount.name))
        options_refuse(session->command,
                       "expected NAME=PATH after --file, with a name of at most 12 characters, but found '%s'",
                       arguments->value);
    for (const Mount *other = session->mounts.items; other && other <= &VECTOR_LAST(session->mounts); other++)
        if (strcmp(other->name, mount.name) == 0 || strcmp(other->path, mount.path) == 0 ||
            system_same_file(system_facts(other->path), system_facts(mount.path)))
            options_refuse(session->command, "--file %s=%s and --file %s are one file", other->name, other->path,
                           arguments->value);
    VECTOR_PUSH(&session->command->pool, session->mounts, mount);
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
        case STORED_FILE: read_mount(&arguments, session); break;
        case LETTERS:     session->letters = arguments.value; break;
        case MAX_STEPS:   session->most_steps = options_number(&arguments, 10, 0, INT64_MAX); break;
        case TRACE:       session->trace_path = arguments.value; break;
        case PROFILE:     session->profile_path = arguments.value; break;
        case DEBUG:       session->debugs = true; break;
        case STATE:       session->state_path = arguments.value; break;
        case ELEMENT:     loader->settings.element = arguments.value; break;
        case ENTRY:       loader->link.entry = arguments.value; break;
        case 'I':         VECTOR_PUSH(pool, loader->settings.folders, arguments.value); break;
        case 'L':         VECTOR_PUSH(pool, loader->libraries.folders, arguments.value); break;
        case 'd':         sources_read_define(&arguments, &loader->settings); break;
        case DIALECT:     sources_read_dialect(&arguments, &loader->settings); break;
        case 'H':         loader->settings.is_numbered = true; break;
        default:          VECTOR_PUSH(pool, loader->files, arguments.value);
        }
        // clang-format on
    }
    if (!loader->files.count)
        options_refuse(session->command, "expected a source or an element");
    for (const char *letter = session->letters; letter && *letter; letter++)
        if (text_upper(*letter) < 'A' || text_upper(*letter) > 'Z')
            options_refuse(session->command, "expected letters after --options, but found '%s'", session->letters);
    loader->settings.time = sources_time(session->command, &is_fixed);
}

// A file that is missing starts empty.
static void mount_files(void *context)
{
    Session *session = context;
    Command *command = session->command;
    const Strings statements = session->loader.execution.statements;
    for (size_t i = 0; i < session->mounts.count; i++) {
        Mount *mount = &session->mounts.items[i];
        Bytes contents = {"", 0};
        if (system_facts(mount->path).kind != FILE_MISSING || errno != ENOENT) {
            const size_t inputs = command->disk.inputs.count;
            command_read(command, mount->path, &contents);
            mount->input = command->disk.inputs.count > inputs ? inputs + 1 : 0;
        } else if (system_facts(path_join(&command->pool, path_folder(&command->pool, mount->path), ".")).kind !=
                   FILE_FOLDER) {
            command_fail(command, "cannot make %s: its folder is missing", mount->path);
        }
        mount->number = mass_storage_import(&session->machine->files, mount->name, contents);
    }
    for (size_t i = 0; i < statements.count; i++)
        mass_storage_obey(&session->machine->files, statements.items[i]);
}

static void save_file(Session *session, const Mount *mount)
{
    Command *command = session->command;
    const StoredFile *file = &session->machine->files.files.items[mount->number];
    if (!file->is_written)
        return;
    if (mount->input)
        command->disk.inputs.items[mount->input - 1].facts.kind = FILE_MISSING; // so that it may be replaced
    Output *output = command_open(command, mount->path);
    if (output) {
        mass_storage_export(file, &output->buffer);
        command_commit(command, &output, 1);
    }
}

static void restart(void *context)
{
    Session *session = context;
    machine_load(session->machine, session->loader.program);
    session->terminal.data_read = 0;
}

// Runs until the machine stops or its monitor pauses it. False at an interrupt.
static bool run_on(void *context)
{
    enum { STEPS_AT_A_TIME = 1 << 16 };
    Session *session = context;
    Machine *machine = session->machine;
    const uint64_t most = session->most_steps ? session->most_steps : UINT64_MAX;
    session->terminal.is_interrupted = session->monitor.has_paused = false;
    while (machine->stop == STOP_NONE && !session->monitor.has_paused && !(session->trace && session->trace->error)) {
        const uint64_t left = most - machine->steps;
        if (session->terminal.is_interrupted || system_take_interrupt())
            return false;
        if (left == 0)
            machine_reach_limit(machine);
        else
            machine_run(machine, left < STEPS_AT_A_TIME ? left : STEPS_AT_A_TIME);
    }
    buffer_flush(&session->command->messages);
    return true;
}

static InputStatus read_command(void *context, Bytes *line)
{
    Session *session = context;
    Output *printer = &session->terminal.printer;
    const bool prompts = system_is_terminal(stdin);
    buffer_text(&printer->buffer, prompts ? "(masm-run) " : "");
    const InputStatus status = output_flush(printer) ? terminal_read(&session->terminal, line) : INPUT_END;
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
    } else if (!run_on(session)) {
        session->was_interrupted = true;
        view_stop(&command->messages, machine, &session->places, "error", "the run is interrupted");
    } else if (machine->stop > STOP_EXIT && !session->terminal.printer.error) {
        view_ending(&command->messages, machine, &session->places);
    }
    buffer_flush(&command->messages);
    if (machine->stop > STOP_EXIT)
        command->status = STATUS_FAULT;
    output_flush(&session->terminal.printer);
    command_check_written(command, &session->terminal.printer);
    if (session->terminal.read_error)
        command_fail(command, "cannot read standard input: %s", strerror(session->terminal.read_error));
}

static void prepare(Session *session)
{
    Command *command = session->command;
    Machine *machine = session->machine;
    const Loader *loader = &session->loader;
    const bool traces_to_errors = session->trace_path && strcmp(session->trace_path, "-") == 0;
    session->trace = session->trace_path && !traces_to_errors ? command_open(command, session->trace_path) : NULL;
    session->profile = session->profile_path ? command_open(command, session->profile_path) : NULL;
    session->state = session->state_path ? command_open(command, session->state_path) : NULL;
    machine->console = terminal_open(&session->terminal, command, loader->execution.data);
    machine->options = session->letters ? 0 : loader->execution.options;
    for (const char *letter = session->letters; letter && *letter; letter++)
        machine->options |= option_bit(text_upper(*letter));
    machine->most_work = machine_work_for(session->most_steps);
    machine->limit_advice = "; --max-steps sets the limit";
    restart(session);
    session->places = places_of(&command->pool, loader->program, loader->name);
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
    for (size_t i = 0; i < session->mounts.count; i++)
        save_file(session, &session->mounts.items[i]);
    if (session->profile)
        monitor_write_profile(&session->monitor, &session->profile->buffer);
    if (session->state)
        view_state(&session->state->buffer, session->machine, session->loader.program);
    command_commit(command, (Output *[]){session->trace, session->profile, session->state}, 3);
    if (session->was_interrupted)
        system_die_interrupted();
}

static void run(Command *command)
{
    Session session = {.command = command,
                       .loader = {.command = command, .libraries.command = command, .link.pool = &command->pool},
                       .most_steps = DEFAULT_MOST_STEPS};
    read_options(&session);
    if (!loader_load(&session.loader))
        return;
    session.machine = pool_zeroed(&command->pool, sizeof(Machine));
    machine_start(session.machine);
    pool_guard(&command->pool, run_program, &session);
    machine_free(session.machine);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-run", argv, run);
}
