// masm: the assembler.
#include "cli/frame.h"
#include "cli/masm_options.h"

static void run(Command *command)
{
    Request request = {0};
    masm_read_options(command, &request);
    (request.tags ? batch_write_tags : batch_run)(command, &request);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm", argv, run);
}
