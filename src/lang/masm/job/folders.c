// The folders of the libraries, and the files in them.
#include "lang/masm/job/folders.h"

#include "syslib/syslib.h"

size_t folders_count(const Assembly *assembly)
{
    return assembly->settings->unit.folders.count + 1;
}

static const char *folder_name(const Assembly *assembly, size_t folder)
{
    return folder < assembly->settings->unit.folders.count ? assembly->settings->unit.folders.items[folder]
                                                           : assembly->folder;
}

const char *folders_describe(Assembly *assembly)
{
    Buffer text = {.pool = &assembly->unit.pool};
    for (size_t folder = 0; folder < folders_count(assembly); folder++)
        buffer_format(&text, "%s%s", folder ? ", " : "",
                      *folder_name(assembly, folder) ? folder_name(assembly, folder) : "./");
    buffer_text(&text, " and the system library");
    return buffer_string(&text);
}

Strings folders_elements(Assembly *assembly, size_t folder)
{
    const Files *files = assembly->settings->unit.files;
    if (folder < folders_count(assembly))
        return files->elements(files->context, &assembly->unit.pool, folder_name(assembly, folder));
    Strings names = {0};
    for (const SystemFile *file = system_files; file->name; file++)
        if (text_ends_folded(file->name, ".proc"))
            VECTOR_PUSH(&assembly->unit.pool, names, file->name);
    return names;
}

Memo *folders_memo(const Assembly *assembly, size_t folder)
{
    const Files *files = assembly->settings->unit.files;
    return files->memo && folder < folders_count(assembly) ? files->memo(files->context, folder_name(assembly, folder))
                                                           : NULL;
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
    Pool *pool = &assembly->unit.pool;
    const bool is_system = !folder;
    Loaded loaded = {0};
    if (is_system ? load_system_file(pool, name, &loaded) == LOAD_MISSING
                  : !unit_load(&assembly->unit, folder, name, &loaded))
        return NULL;
    LibraryFile *file = pool_zeroed(pool, sizeof *file);
    const Bytes bytes = {loaded.data, loaded.size};
    file->path = loaded.path;
    file->is_stored = loaded.library != NULL;
    if (text_ends_folded(name, ".om") || container_is_one(bytes)) {
        file->omnibus = bytes;
        return file;
    }
    SourceFile *source = lines_read(&assembly->unit.sources, loaded.path, loaded.data, loaded.size,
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

LibraryFile *folders_promise(Assembly *assembly, size_t folder, const char *name, const char *path)
{
    LibraryFile *file = pool_alloc(&assembly->unit.pool, sizeof *file);
    *file = (LibraryFile){path, source_declare(&assembly->unit.sources, path), .name = name, .folder = folder,
                          .is_stored = true};
    return file;
}

void folders_complete(Assembly *assembly, LibraryFile *file)
{
    if (!file->passage)
        *file = *folders_load(assembly, file->folder, file->name);
}

LibraryFile *folders_load_path(Assembly *assembly, const char *path)
{
    return load(assembly, "", path);
}

bool folders_have_folder(Assembly *assembly, const char *beside, const char *name)
{
    const Files *files = assembly->settings->unit.files;
    for (size_t folder = 0; files->is_folder && folder <= folders_count(assembly); folder++)
        if (files->is_folder(files->context, &assembly->unit.pool,
                             folder < folders_count(assembly) ? folder_name(assembly, folder) : beside, name))
            return true;
    return false;
}

LibraryFile *folders_shelved(Assembly *assembly, const ShelfItem *item)
{
    LibraryFile *file = pool_zeroed(&assembly->unit.pool, sizeof *file);
    file->path = item->name;
    file->omnibus = item->omnibus;
    if (!item->omnibus.data) {
        file->source = assembly->unit.main;
        file->passage = passage_of_file(&assembly->unit.pool, item->lines);
    }
    return file;
}
