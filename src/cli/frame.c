// The frame that each command runs in.
#include "cli/frame.h"

#include <errno.h>
#include <stdlib.h>

static bool wants_colour(void)
{
    const char *refusal = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return !(refusal && *refusal) && !(terminal && strcmp(terminal, "dumb") == 0) && system_is_terminal(stderr);
}

typedef struct {
    Command command;
    void (*work)(Command *command);
    bool has_lost_message;
} Run;

static void write_error(void *context, const char *data, size_t length)
{
    Run *run = context;
    const int error = system_write(stderr, data, length);
    run->command.has_lost_reader |= error && error != EINTR;
    run->has_lost_message |= error && error != EPIPE && error != EINTR;
}

static void report_no_memory(void *context, bool over_limit)
{
    Command *command = context;
    (void)over_limit;
    (void)fprintf(stderr, "%s: error: out of memory\n", command->name);
    command->status = STATUS_TROUBLE;
}

static void run_guarded(void *context)
{
    Run *run = context;
    run->work(&run->command);
}

static void remove_temporaries(void *context)
{
    const Command *command = context;
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        if (command->outputs[i].temporary)
            system_remove(command->outputs[i].temporary);
}

int command_main(const char *name, char **argv, void (*work)(Command *command))
{
    Run run = {{.name = name, .arguments = argv + (argv[0] != NULL)}, work, false};
    Command *command = &run.command;
    command->pool.on_exhausted = report_no_memory;
    command->pool.context = command;
    command->has_colour = wants_colour();
    command->disk.pool = &command->pool;
    command->store.disk = &command->disk;
    command->messages = (Buffer){.pool = &command->pool, .sink = write_error, .context = &run};
    system_reserve_standard_streams();
    system_survive_write_faults();
    system_before_dying(remove_temporaries, command);
    pool_guard(&command->pool, run_guarded, &run);
    for (size_t i = 0; i < MOST_OUTPUTS; i++)
        output_discard(&command->outputs[i]);
    system_before_dying(NULL, command);
    pool_destroy(&command->pool);
    return (int)(command->status == STATUS_CLEAN && run.has_lost_message ? STATUS_TROUBLE : command->status);
}
