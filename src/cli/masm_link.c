// masm-link: collects elements into a program.
#include "cli/options.h"
#include "link/image.h"

enum { I_BANK = FIRST_LONG_OPTION, D_BANK, ORIGIN, ENTRY, MAP, FORMAT };

static const Option options[] = {
    {'o', "output", "FILE", "the program"},
    {FORMAT, "format", "FORMAT", "abs (the default), octal, bin, ihex or srec"},
    {'L', "library", "DIR", "take what is still undefined from DIR/*.rb"},
    {ENTRY, "entry", "NAME", "start at this entry point"},
    {MAP, "map", "FILE", "write the banks, the counters and the entry points"},
    {I_BANK, "i-bank", "ADDR", "where the odd counters start (01000)"},
    {D_BANK, "d-bank", "ADDR", "where the even counters start (040000 or above)"},
    {ORIGIN, "origin", "ADDR", "no banks: every counter from ADDR on"},
    {0, NULL, NULL, NULL},
};

static const Usage usage = {"masm-link [options] ELEMENT... -o OUTPUT",
                            "Links elements into a program. An address is written as in C: 01000, 512, 0x200.",
                            "masm-link main.rb print.rb -L lib --map prog.map -o prog.abs", options};

typedef struct {
    Command *command;
    Link link;
    Strings elements, folders;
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
        case 'L':    VECTOR_PUSH(&command->pool, request->folders, arguments.value); break;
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

// NULL if the file is no relocatable element. A program that was linked into a library's folder is passed over.
static Module *read_module(Request *request, const char *path, bool is_in_library)
{
    Command *command = request->command;
    Module *module;
    Bytes file;
    const size_t inputs = command->disk.inputs.count;
    if (!command_read(command, path, &file))
        return NULL;
    const char *problem = link_read(&request->link, path, file, &module);
    if (problem && is_in_library && module->element.kind > KIND_RELOCATABLE)
        command->disk.inputs.count = inputs;
    else if (problem)
        command_fail(command, "cannot link %s: %s", path, problem);
    return problem ? NULL : module;
}

static void open_libraries(void *context, Link *link)
{
    Request *request = context;
    Command *command = request->command;
    for (size_t i = 0; i < request->folders.count; i++) {
        const char *folder = request->folders.items[i];
        const Strings names = disk_select(&command->disk, &command->pool, folder, ".rb");
        for (size_t k = 0; k < names.count; k++) {
            const char *path = path_join(&command->pool, folder, names.items[k]);
            Module *module = system_facts(path).kind == FILE_FOLDER ? NULL : read_module(request, path, true);
            if (module)
                link_offer(link, module);
        }
    }
    if (command->status != STATUS_CLEAN)
        command_stop(command);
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
    Request request = {.command = command,
                       .link = {.pool = &command->pool, .open_libraries = open_libraries, .context = &request}};
    Link *link = &request.link;
    read_options(command, &request);
    for (size_t i = 0; i < request.elements.count; i++) {
        Module *module = read_module(&request, request.elements.items[i], false);
        if (module)
            link_add(link, module);
    }
    for (size_t i = 0; i < request.folders.count; i++) {
        const int error = disk_folder(&command->disk, request.folders.items[i])->error;
        if (error)
            command_fail(command, "cannot read the library %s: %s", request.folders.items[i], strerror(error));
    }
    if (command->status != STATUS_CLEAN)
        return;
    link_run(link);
    image_check(link, request.format);
    for (size_t i = 0; i < link->messages.count; i++)
        command_say(command, link->messages.items[i].is_error ? "error: " : "warning: ", "%s",
                    link->messages.items[i].text);
    if (link->errors)
        command->status = STATUS_ERRORS;
    else
        write_outputs(&request);
}

int main(int argc, char **argv)
{
    (void)argc;
    return command_main("masm-link", argv, run);
}
