// Gives an assembly its sources, from host files and from program files.
#include "driver/store.h"

#include "format/relocatable.h"
#include "lang/masm/syntax/poll.h"
#include "link/directives.h"

static const Preference any_text = {{1 << STORED_SOURCE, ANY_TEXT}, "source"};

static bool is_whole_assembler_source(Pool *pool, const StoredElement *stored)
{
    Buffer text = {.pool = pool};
    stored_read_text(stored, &text);
    const bool is_whole = language_is_whole_source(buffer_contents(&text));
    buffer_free(&text);
    return is_whole;
}

bool store_is_assembler_source(Pool *pool, const StoredElement *stored)
{
    const unsigned subtype = stored_subtype(stored);
    if (stored->type != STORED_SOURCE || subtype > SUBTYPE_ASM)
        return subtype == SUBTYPE_MASM || subtype == SUBTYPE_DEFINITIONS;
    return subtype == SUBTYPE_ASM || is_whole_assembler_source(pool, stored);
}

bool store_is_collector_source(Pool *pool, const StoredElement *stored)
{
    Buffer text = {.pool = pool};
    if (stored->type != STORED_SOURCE || stored_subtype(stored) > SUBTYPE_ELT)
        return stored_subtype(stored) == SUBTYPE_MAP;
    if (stored_read_text(stored, &text))
        return false;
    const Plan plan = plan_read(pool, "", buffer_contents(&text), 1);
    return plan.inclusions.count > plan.errors.count * 2;
}

Strings store_assembler_sources(Pool *pool, const OpenArchive *open)
{
    Strings paths = {0};
    for (size_t i = 0; i < open->archive.elements.count; i++) {
        const StoredElement *stored = &open->archive.elements.items[i];
        if (archive_is_current(&open->archive, stored) && store_is_assembler_source(pool, stored)) {
            const char *path = store_path_of(pool, open, stored);
            VECTOR_PUSH(pool, paths, path);
        }
    }
    return paths;
}

// MASM took many a source that is typed as ASM. So such a one, like one with no subtype, is for the assembler that made
// the relocatable beside it. With neither a subtype nor a relocatable, it is for ASM if it is older than MASM.
static bool is_for_asm(const Archive *archive, const StoredElement *stored)
{
    enum { FIRST_YEAR_OF_MASM = 1977 };
    if (stored_subtype(stored) > SUBTYPE_ASM)
        return false;
    const StoredElement *made =
        archive_find(archive, (Selector){stored->name.text, stored->version.text, 0}, 1 << STORED_RELOCATABLE);
    if (made)
        return relocatable_is_from_asm(made);
    return stored_subtype(stored) == SUBTYPE_ASM || (stored->stamp && stored_year(stored) < FIRST_YEAR_OF_MASM);
}

static LoadStatus load_stored(Pool *pool, const OpenArchive *open, const StoredElement *stored, Loaded *loaded)
{
    Buffer text = {.pool = pool};
    const char *problem = stored_read_text(stored, &text);
    const char *processor = is_for_asm(&open->archive, stored) ? "ASM" : "MASM";
    buffer_string(&text);
    *loaded = (Loaded){store_path_of(pool, open, stored),
                       text.data,
                       text.length,
                       problem,
                       open->path,
                       text_format(pool, "@%s %s", processor, stored_title(pool, stored)),
                       stored_date(pool, stored) ? stored_year(stored) : 0};
    return problem ? LOAD_FAILED : LOAD_DONE;
}

static LoadStatus read_host_file(Store *store, Pool *pool, const char *path, Loaded *loaded, const OpenArchive **open)
{
    Bytes contents = {NULL, 0};
    const char *problem = store_read(store, pool, path, &contents, open);
    *loaded =
        (Loaded){strcmp(path, "-") == 0 ? "stdin" : path, (char *)contents.data, contents.size, .problem = problem};
    return problem ? LOAD_FAILED : LOAD_DONE;
}

static LoadStatus read_file(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    Store *store = context;
    const Address address = store_address(store, path);
    const OpenArchive *open = NULL;
    const StoredElement *stored = NULL;
    if (address.element)
        *loaded = (Loaded){path, .problem = store_open(store, address.file, &open)};
    else if (read_host_file(store, pool, path, loaded, &open) == LOAD_DONE && !open)
        return LOAD_DONE;
    if (!loaded->problem)
        loaded->problem = store_choose(pool, open, address.element, any_text, &stored);
    return loaded->problem ? LOAD_FAILED : load_stored(pool, open, stored, loaded);
}

// In a program file, NAME.proc is the PROC element of that name.
static LoadStatus load_file(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    Store *store = context;
    const char *problem;
    const OpenArchive *open = store_library(store, folder, &problem);
    const StoredElement *stored;
    if (!open) {
        const char *path = disk_find(store->disk, pool, folder, name, FILE_REGULAR);
        return path ? read_file(context, pool, path, loaded) : LOAD_MISSING;
    }
    const bool is_procs = text_ends_folded(name, ".proc");
    const Selector selector =
        archive_selector(pool, pool_text(pool, name, strlen(name) - (is_procs ? strlen(".proc") : 0)));
    stored = is_procs ? NULL : archive_find(&open->archive, selector, 1 << STORED_SOURCE);
    stored = stored ? stored : archive_find(&open->archive, selector, 1 << STORED_PROCS);
    return stored ? load_stored(pool, open, stored, loaded) : LOAD_MISSING;
}

// In a program file a later PROC replaces an earlier one of its name, so the latest element comes first.
static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    Store *store = context;
    const char *problem;
    const OpenArchive *open = store_library(store, folder, &problem);
    Strings names = {0};
    if (!open)
        return disk_select(store->disk, pool, folder, ".proc");
    for (size_t i = open->archive.elements.count; i-- > 0;) {
        const StoredElement *stored = &open->archive.elements.items[i];
        if (stored->type == STORED_PROCS && archive_is_current(&open->archive, stored)) {
            const char *name = text_format(pool, "%s/%s.proc", stored->name.text, stored->version.text);
            VECTOR_PUSH(pool, names, name);
        }
    }
    return names;
}

static bool is_folder(void *context, Pool *pool, const char *folder, const char *name)
{
    return disk_find(((Store *)context)->disk, pool, folder, name, FILE_FOLDER) != NULL;
}

static Memo *find_memo(void *context, const char *folder)
{
    const char *problem;
    const OpenArchive *open = store_library(context, folder, &problem);
    return open ? open->memo : NULL;
}

Files store_files(Store *store)
{
    return (Files){store, read_file, load_file, list_elements, is_folder, find_memo};
}
