// masm-link: collects elements into a program.
#include "cli/libraries.h"
#include "cli/options.h"
#include "cli/sources.h"
#include "link/image.h"

enum { I_BANK = FIRST_LONG_OPTION, D_BANK, ORIGIN, ENTRY, MAP, FORMAT };

static const Option options[] = {
    {'o', "output", "FILE", "the program"},
    {FORMAT, "format", "abs|executable|octal|bin|ihex|srec", "the default is abs; executable is the 1100's own"},
    {'L', "library", "DIR", "take what is still undefined from DIR, or a program file"},
    {ENTRY, "entry", "NAME", "start at this entry point"},
    {MAP, "map", "FILE", "write the banks, the counters and the entry points"},
    {I_BANK, "i-bank", "ADDR", "where the odd counters start (01000)"},
    {D_BANK, "d-bank", "ADDR", "where the even counters start (040000 or above)"},
    {ORIGIN, "origin", "ADDR", "no banks: every counter from ADDR on"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-link [options] ELEMENT... -o OUTPUT",
                            "Links elements into a program. An address is written as in C: 01000, 512, 0x200.",
                            "masm-link main.rb print.rb -L lib --map prog.map -o prog.abs", options, NULL};

typedef struct {
    Command *command;
    Link link;
    Strings elements;
    Libraries libraries;
    const char *output, *map;
    ImageFormat format;
} Request;

static Start read_start(const Arguments *arguments)
{
    return (Start){true, (uint32_t)options_number(arguments, 0, 0, UINT32_MAX)};
}

static void read_options(Command *command, Request *request)
{
    Arguments arguments = {.command = command, .usage = &usage};
    Link *link = &request->link;
    for (int id; (id = options_next(&arguments));) {
        // clang-format off
        switch (id) {
        case 'o':    request->output = arguments.value; break;
        case 'L':    VECTOR_PUSH(&command->pool, request->libraries.folders, arguments.value); break;
        case I_BANK: link->bank_starts[BANK_I] = read_start(&arguments); break;
        case D_BANK: link->bank_starts[BANK_D] = read_start(&arguments); break;
        case ORIGIN: link->origin = read_start(&arguments); break;
        case ENTRY:  link->entry = arguments.value; break;
        case MAP:    request->map = arguments.value; break;
        case FORMAT: request->format = (ImageFormat)options_choice(&arguments, image_format_names); break;
        default:     VECTOR_PUSH(&command->pool, request->elements, arguments.value);
        }
        // clang-format on
    }
    if (request->elements.count == 0 || !request->output)
        options_refuse(command,
                       request->elements.count ? "expected -o and a name for the program" : "expected an element");
    if (link->origin.is_given && (link->bank_starts[BANK_I].is_given || link->bank_starts[BANK_D].is_given))
        options_refuse(command, "with --origin there are no banks for --i-bank or --d-bank to move");
}

static void write_outputs(Request *request)
{
    Command *command = request->command;
    Output *outputs[] = {command_open(command, request->output),
                         request->map ? command_open(command, request->map) : NULL};
    if (command->status != STATUS_CLEAN || !command_check_outputs(command))
        return;
    image_write(&outputs[0]->buffer, &request->link, request->format);
    if (outputs[1])
        image_write_map(&outputs[1]->buffer, &request->link);
    command_commit(command, outputs, COUNT_OF(outputs));
}

static void run(Command *command)
{
    Request request = {.command = command, .link.pool = &command->pool, .libraries.command = command};
    Link *link = &request.link;
    read_options(command, &request);
    for (size_t i = 0; i < request.elements.count; i++) {
        Module *module = libraries_read_module(command, request.elements.items[i]);
        if (module)
            link_add(link, module);
    }
    libraries_attach(&request.libraries, link);
    if (command->status != STATUS_CLEAN)
        return;
    link->name = format_name_of(&command->pool, request.output);
    link->stamp = request.format == FORMAT_EXECUTABLE ? sources_stamp(command) : 0;
    link_run(link);
    image_check(link, request.format);
    libraries_report(command, link);
    if (!link->errors)
        write_outputs(&request);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-link", argv, run);
}
