// Elements for a link, from the disk.
#include "cli/libraries.h"

// A program that was linked into a library's folder is passed over.
static Module *read_module(Command *command, Link *link, const char *path, bool is_in_library)
{
    Module *module;
    Bytes file;
    const size_t inputs = command->disk.inputs.count;
    if (!command_read(command, path, &file))
        return NULL;
    const char *problem = link_read(link, path, file, &module);
    if (problem && is_in_library && module->element.kind > KIND_RELOCATABLE)
        command->disk.inputs.count = inputs;
    else if (problem)
        command_fail(command, "cannot link %s: %s", path, problem);
    return problem ? NULL : module;
}

Module *libraries_read_module(Command *command, Link *link, const char *path)
{
    return read_module(command, link, path, false);
}

static void open_libraries(void *context, Link *link)
{
    const Libraries *libraries = context;
    Command *command = libraries->command;
    for (size_t i = 0; i < libraries->folders.count; i++) {
        const char *folder = libraries->folders.items[i];
        const Strings names = disk_select(&command->disk, &command->pool, folder, ".rb");
        for (size_t k = 0; k < names.count; k++) {
            const char *path = path_join(&command->pool, folder, names.items[k]);
            Module *module = system_facts(path).kind == FILE_FOLDER ? NULL : read_module(command, link, path, true);
            if (module)
                link_offer(link, module);
        }
    }
    if (command->status != STATUS_CLEAN)
        command_stop(command);
}

void libraries_attach(Libraries *libraries, Link *link)
{
    Command *command = libraries->command;
    link->open_libraries = open_libraries;
    link->context = libraries;
    for (size_t i = 0; i < libraries->folders.count; i++) {
        const int error = disk_folder(&command->disk, libraries->folders.items[i])->error;
        if (error)
            command_fail(command, "cannot read the library %s: %s", libraries->folders.items[i], strerror(error));
    }
}

void libraries_report(Command *command, const Link *link)
{
    for (size_t i = 0; i < link->messages.count; i++)
        command_say(command, link->messages.items[i].is_error ? "error: " : "warning: ", "%s",
                    link->messages.items[i].text);
    if (link->errors)
        command->status = STATUS_ERRORS;
}
