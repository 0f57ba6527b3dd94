// masm-link: collects elements into a program.
#include "cli/options.h"
#include "cli/sources.h"
#include "driver/loader.h"
#include "link/image.h"

enum { I_BANK = FIRST_LONG_OPTION, D_BANK, ORIGIN, ENTRY, MAP, FORMAT, DIRECTIVES, ALLOW_ERRORS, PLACE };

static const Option options[] = {
    {'o', "output", "FILE", "the program"},
    {FORMAT, "format", "abs|executable|octal|bin|ihex|srec", "the default is abs; executable is the 1100's own"},
    {'L', "library", "DIR", "take what is still undefined from DIR, or a program file"},
    {DIRECTIVES, "directives", "FILE", "obey this Collector source"},
    {'I', "proc-library", "DIR", "search DIR when a source that directives name is assembled"},
    {ALLOW_ERRORS, "allow-errors", NULL, "link in spite of error flags and undefined names"},
    {ENTRY, "entry", "NAME", "start at this entry point"},
    {MAP, "map", "FILE", "write the banks, the counters and the entry points"},
    {I_BANK, "i-bank", "ADDR", "where the odd counters start (01000)"},
    {D_BANK, "d-bank", "ADDR", "where the even counters start (040000 or above)"},
    {ORIGIN, "origin", "ADDR", "no banks: every counter from ADDR on"},
    {PLACE, "place", "NAME=ADDR", "put a counter (by number) or a section at ADDR"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-link [options] ELEMENT... -o OUTPUT",
                            "Links elements into a program. An address is written as in C: 01000, 512, 0x200.",
                            "masm-link main.rb print.rb -L lib --map prog.map -o prog.abs",
                            options,
                            NULL,
                            NULL};

typedef struct {
    Command *command;
    Loader loader;
    const char *output, *map;
    ImageFormat format;
} Request;

static Start read_start(const Arguments *arguments)
{
    return (Start){true, (uint32_t)options_number(arguments, 0, 0, UINT32_MAX)};
}

static void read_pin(Arguments arguments, Link *link)
{
    const char *const text = arguments.value, *const equals = strrchr(text, '=');
    if (!equals)
        options_refuse(arguments.command, "expected NAME=ADDRESS after --place, as in 2=0x8000, but found '%s'", text);
    arguments.value = equals + 1;
    const Pin pin = {pool_text(link->pool, text, (size_t)(equals - text)), read_start(&arguments).address};
    if (link_is_pinned(link, pin.name, 0))
        options_refuse(arguments.command, "--place names %s twice", pin.name);
    VECTOR_PUSH(link->pool, link->pins, pin);
}

static void read_options(Command *command, Request *request)
{
    Arguments arguments = {.command = command, .usage = &usage};
    Loader *loader = &request->loader;
    Link *link = &loader->link;
    for (int id; (id = options_next(&arguments));) {
        // clang-format off
        switch (id) {
        case 'o':    request->output = arguments.value; break;
        case 'L':    VECTOR_PUSH(&command->pool, loader->libraries, arguments.value); break;
        case 'I':    VECTOR_PUSH(&command->pool, loader->settings.unit.folders, arguments.value); break;
        case DIRECTIVES:   loader->directives = arguments.value; break;
        case ALLOW_ERRORS: link->takes_errors = true; break;
        case I_BANK: link->bank_starts[BANK_I] = read_start(&arguments); break;
        case D_BANK: link->bank_starts[BANK_D] = read_start(&arguments); break;
        case ORIGIN: link->origin = read_start(&arguments); break;
        case PLACE:  read_pin(arguments, link); break;
        case ENTRY:  link->entry = arguments.value; break;
        case MAP:    request->map = arguments.value; break;
        case FORMAT: request->format = (ImageFormat)options_choice(&arguments, image_format_names); break;
        default:     VECTOR_PUSH(&command->pool, loader->files, arguments.value);
        }
        // clang-format on
    }
    if (loader->files.count == 0 && !loader->directives)
        options_refuse(command, "expected an element");
    if (!request->output)
        options_refuse(command, "expected -o and a name for the program");
    if (link->origin.is_given && (link->bank_starts[BANK_I].is_given || link->bank_starts[BANK_D].is_given))
        options_refuse(command, "with --origin there are no banks for --i-bank or --d-bank to move");
}

static void write_outputs(Request *request)
{
    Command *command = request->command;
    Output *outputs[] = {command_open(command, request->output, OUTPUT_ELEMENT),
                         request->map ? command_open(command, request->map, OUTPUT_REPORT) : NULL};
    if (command->status != STATUS_CLEAN || !command_check_outputs(command))
        return;
    image_write(&outputs[0]->buffer, &request->loader.link, request->format);
    if (outputs[1])
        image_write_map(&outputs[1]->buffer, &request->loader.link);
    command_commit(command, outputs, COUNT_OF(outputs));
}

static void run(Command *command)
{
    Request request = {.command = command, .loader = {.command = command, .link.pool = &command->pool}};
    Link *link = &request.loader.link;
    bool is_fixed;
    read_options(command, &request);
    link->name = format_name_of(&command->pool, request.output);
    link->stamp = sources_stamp(command);
    request.loader.settings.unit.time = sources_time(command, &is_fixed);
    if (loader_link(&request.loader))
        image_check(link, request.format);
    loader_report(&request.loader);
    if (command->status == STATUS_CLEAN)
        write_outputs(&request);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-link", argv, run);
}
