// The folders of the libraries, and the files in them.
#include "asm/library.h"

#include "syslib/syslib.h"

size_t library_folder_count(const Assembler *as)
{
    return as->settings->folders.count + 1;
}

static const char *folder_name(const Assembler *as, size_t folder)
{
    return folder < as->settings->folders.count ? as->settings->folders.items[folder] : as->assembly->folder;
}

const char *library_places(Assembler *as)
{
    Buffer text = {.pool = as->ev.pool};
    for (size_t folder = 0; folder < library_folder_count(as); folder++)
        buffer_format(&text, "%s%s", folder ? ", " : "", *folder_name(as, folder) ? folder_name(as, folder) : "./");
    buffer_text(&text, " and the system library");
    return buffer_string(&text);
}

Strings library_elements(Assembler *as, size_t folder)
{
    const Files *files = as->settings->files;
    if (folder < library_folder_count(as))
        return files->elements(files->context, as->ev.pool, folder_name(as, folder));
    Strings names = {0};
    for (const SystemFile *file = system_files; file->name; file++)
        if (text_ends_folded(file->name, ".proc"))
            VECTOR_PUSH(as->ev.pool, names, file->name);
    return names;
}

static LoadStatus load_system_file(Pool *pool, const char *name, Loaded *loaded)
{
    for (const SystemFile *file = system_files; file->name; file++) {
        if (text_compare_folded(file->name, name) == 0) {
            *loaded = (Loaded){path_join(pool, "<system>", file->name),
                               pool_text(pool, (const char *)file->data, file->size), file->size, NULL};
            return LOAD_DONE;
        }
    }
    return LOAD_MISSING;
}

LibraryFile *library_load(Assembler *as, size_t folder, const char *name)
{
    Pool *pool = as->ev.pool;
    const Files *files = as->settings->files;
    const bool is_system = folder == library_folder_count(as);
    Loaded loaded = {0};
    const LoadStatus status = is_system ? load_system_file(pool, name, &loaded)
                                        : files->load(files->context, pool, folder_name(as, folder), name, &loaded);
    if (status == LOAD_FAILED)
        assembly_fail_to_read(as->assembly, &loaded);
    if (status == LOAD_MISSING)
        return NULL;
    LibraryFile *file = pool_zeroed(pool, sizeof *file);
    const Bytes bytes = {loaded.data, loaded.size};
    file->path = loaded.path;
    if (text_ends_folded(name, ".om") || container_is_one(bytes)) {
        file->omnibus = bytes;
        return file;
    }
    SourceFile *source =
        source_read(&as->assembly->sources, loaded.path, loaded.data, loaded.size, as->settings->is_deck && !is_system);
    source->is_system = is_system;
    file->source = source;
    file->passage = passage_of_file(pool, source->lines);
    return file;
}
