// Elements for a link, from the disk.
#include "driver/libraries.h"

void libraries_name_module(Command *command, Module *module)
{
    const Address address = store_address(&command->store, module->name);
    const Selector selector = archive_selector(&command->pool, address.element ? address.element : "");
    module->title = address.element ? spelling_of(selector.name, strlen(selector.name))
                                    : format_name_of(&command->pool, module->name);
    module->is_stored = address.element != NULL;
    if (selector.version)
        module->version = spelling_of(selector.version, strlen(selector.version));
}

// A program that was linked into a library's folder is passed over.
static Module *read_module(Command *command, const char *path, bool is_in_library)
{
    static const Preference relocatable = {{1 << STORED_RELOCATABLE, 1 << STORED_ABSOLUTE}, "relocatable"};
    Module *module = link_new_module(&command->pool, "");
    const size_t inputs = command->disk.inputs.count;
    module->name = path;
    const char *problem = store_read_element(&command->store, path, relocatable, &module->element);
    const bool is_read = command->disk.inputs.count > inputs || !problem;
    problem = problem ? problem : link_check(module);
    if (problem && is_in_library && module->element.kind > KIND_RELOCATABLE)
        command->disk.inputs.count = inputs;
    else if (problem)
        command_fail(command, "cannot %s %s: %s", is_read ? "link" : "read", path, problem);
    libraries_name_module(command, module);
    return problem ? NULL : module;
}

Module *libraries_read_module(Command *command, const char *path)
{
    return read_module(command, path, false);
}

static void offer_folder(Command *command, Link *link, const char *folder, const char *file, const char *ending)
{
    const Strings names = disk_select(&command->disk, &command->pool, folder, ending);
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(&command->pool, folder, names.items[i]);
        Module *module = system_facts(path).kind == FILE_FOLDER ? NULL : read_module(command, path, true);
        if (!module)
            continue;
        module->file = file;
        link_offer(link, module);
    }
}

// Of two elements with one entry point the later has it, as after @PREP. A damaged element is no reason to stop.
void libraries_offer_program_file(Command *command, Link *link, const OpenArchive *open, const char *file)
{
    for (size_t i = open->archive.elements.count; i-- > 0;) {
        const StoredElement *stored = &open->archive.elements.items[i];
        if (stored->type != STORED_RELOCATABLE || !archive_is_current(&open->archive, stored))
            continue;
        Module *module = link_new_module(&command->pool, "");
        *module = (Module){store_path_of(&command->pool, open, stored), stored->name, stored->version, .file = file,
                           .is_stored = true};
        const char *problem = stored_read_element(&command->pool, stored, &module->element);
        if (problem)
            link_say(link, false, "the library's element %s is passed over: %s", module->name, problem);
        else
            link_offer(link, module);
    }
}

void libraries_offer(Command *command, Link *link, Strings folders)
{
    for (size_t i = 0; i < folders.count; i++) {
        const char *folder = folders.items[i], *file = text_to_upper(path_stem(&command->pool, folder));
        const OpenArchive *open = store_known(&command->store, folder);
        if (open) {
            libraries_offer_program_file(command, link, open, file);
        } else {
            offer_folder(command, link, folder, file, ".rb");
            offer_folder(command, link, folder, file, ".rel");
        }
    }
    if (command->status == STATUS_TROUBLE)
        command_stop(command);
}

void libraries_check(Command *command, Strings folders)
{
    for (size_t i = 0; i < folders.count; i++) {
        const char *folder = folders.items[i], *problem;
        const bool is_file = store_library(&command->store, folder, &problem) || problem;
        const int error = is_file ? 0 : disk_folder(&command->disk, folder)->error;
        if (error || problem)
            command_fail(command, "cannot read the library %s: %s", folder, problem ? problem : strerror(error));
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

void libraries_check_procs(Command *command, Strings folders)
{
    for (size_t i = 0; i < folders.count; i++) {
        const char *problem;
        store_library(&command->store, folders.items[i], &problem);
        if (problem)
            command_fail(command, "cannot read the library %s: %s", folders.items[i], problem);
    }
}
