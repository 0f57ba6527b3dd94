// The folders of the libraries, and the files in them.
#include "asm/job/folders.h"

#include "syslib/syslib.h"

static _Noreturn void fail_to_read(Assembly *assembly, const Loaded *loaded)
{
    assembly->failure = text_format(&assembly->pool, "cannot read %s: %s", loaded->path, loaded->problem);
    pool_escape(&assembly->pool);
}

size_t folders_count(const Assembly *assembly)
{
    return assembly->settings->folders.count + 1;
}

static const char *folder_name(const Assembly *assembly, size_t folder)
{
    return folder < assembly->settings->folders.count ? assembly->settings->folders.items[folder] : assembly->folder;
}

const char *folders_describe(Assembly *assembly)
{
    Buffer text = {.pool = &assembly->pool};
    for (size_t folder = 0; folder < folders_count(assembly); folder++)
        buffer_format(&text, "%s%s", folder ? ", " : "",
                      *folder_name(assembly, folder) ? folder_name(assembly, folder) : "./");
    buffer_text(&text, " and the system library");
    return buffer_string(&text);
}

Strings folders_elements(Assembly *assembly, size_t folder)
{
    const Files *files = assembly->settings->files;
    if (folder < folders_count(assembly))
        return files->elements(files->context, &assembly->pool, folder_name(assembly, folder));
    Strings names = {0};
    for (const SystemFile *file = system_files; file->name; file++)
        if (text_ends_folded(file->name, ".proc"))
            VECTOR_PUSH(&assembly->pool, names, file->name);
    return names;
}

static LoadStatus load_system_file(Pool *pool, const char *name, Loaded *loaded)
{
    const SystemFile *file = syslib_find(name);
    if (file)
        *loaded = (Loaded){path_join(pool, "<system>", file->name),
                           pool_text(pool, (const char *)file->data, file->size), .size = file->size};
    return file ? LOAD_DONE : LOAD_MISSING;
}

// A NULL folder is the system library.
static LibraryFile *load(Assembly *assembly, const char *folder, const char *name)
{
    Pool *pool = &assembly->pool;
    const Files *files = assembly->settings->files;
    const bool is_system = !folder;
    Loaded loaded = {0};
    const LoadStatus status =
        is_system ? load_system_file(pool, name, &loaded) : files->load(files->context, pool, folder, name, &loaded);
    if (status == LOAD_FAILED)
        fail_to_read(assembly, &loaded);
    if (status == LOAD_MISSING)
        return NULL;
    LibraryFile *file = pool_zeroed(pool, sizeof *file);
    const Bytes bytes = {loaded.data, loaded.size};
    file->path = loaded.path;
    file->is_stored = loaded.library != NULL;
    if (text_ends_folded(name, ".om") || container_is_one(bytes)) {
        file->omnibus = bytes;
        return file;
    }
    SourceFile *source = source_read(&assembly->sources, loaded.path, loaded.data, loaded.size,
                                     assembly->settings->is_numbered && !is_system);
    source->is_system = is_system;
    file->source = source;
    file->passage = passage_of_file(pool, source->lines);
    return file;
}

LibraryFile *folders_load(Assembly *assembly, size_t folder, const char *name)
{
    return load(assembly, folder < folders_count(assembly) ? folder_name(assembly, folder) : NULL, name);
}

LibraryFile *folders_load_path(Assembly *assembly, const char *path)
{
    return load(assembly, "", path);
}

bool folders_have_folder(Assembly *assembly, const char *beside, const char *name)
{
    const Files *files = assembly->settings->files;
    for (size_t folder = 0; files->is_folder && folder <= folders_count(assembly); folder++)
        if (files->is_folder(files->context, &assembly->pool,
                             folder < folders_count(assembly) ? folder_name(assembly, folder) : beside, name))
            return true;
    return false;
}

LibraryFile *folders_shelved(Assembly *assembly, const ShelfItem *item)
{
    LibraryFile *file = pool_zeroed(&assembly->pool, sizeof *file);
    file->path = item->name;
    file->omnibus = item->omnibus;
    if (!item->omnibus.data) {
        file->source = assembly->main;
        file->passage = passage_of_file(&assembly->pool, item->lines);
    }
    return file;
}
