// The system's relocatable library. Its elements are source in the system library, assembled when a program needs them.
#include "link/link.h"

#include "asm/job/assembly.h"
#include "syslib/syslib.h"

// Those that most programs need come first, since each is assembled to find what it defines.
static const char *const routines[] = {
    "edit-fieldata$.asm", "edit-ascii$.asm", "infor-routines$.asm", "conversion$.asm",    "sdf$.asm",
    "identity$.asm",      "sign-on$.asm",    "contents$.asm",       "eout-routines$.asm", "segments$.asm"};

bool link_is_system_name(const char *name)
{
    return text_ends_folded(name, "$") || text_has_word("SDFI SDFIO SDFIC SDFO SDFOO SDFOC FDASC ASCFD", name);
}

static LoadStatus read_routine(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    const SystemFile *file = syslib_find(path_file_name(path));
    (void)context;
    *loaded = (Loaded){path, pool_text(pool, (const char *)file->data, file->size), .size = file->size};
    return LOAD_DONE;
}

static LoadStatus load_nothing(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    (void)context, (void)pool, (void)folder, (void)name, (void)loaded;
    return LOAD_MISSING;
}

static Strings list_nothing(void *context, Pool *pool, const char *folder)
{
    (void)context, (void)pool, (void)folder;
    return (Strings){0};
}

typedef struct {
    Link *link;
    Assembly *assembly;
    const char *name;
} Offer;

static void offer(void *context)
{
    const Offer *routine = context;
    Buffer file = {.pool = routine->link->pool};
    Module *module;
    assembly_write(routine->assembly, &file);
    if (link_read(routine->link, routine->name, buffer_contents(&file), &module))
        return;
    module->is_system = true;
    link_offer(routine->link, module);
}

static void assemble_routine(Link *link, const char *file)
{
    static const Files files = {NULL, read_routine, load_nothing, list_nothing, NULL};
    const Settings settings = {.source = path_join(link->pool, "<system>", file), .files = &files};
    Assembly *assembly = pool_zeroed(link->pool, sizeof *assembly);
    assembly_run(assembly, &settings);
    const bool is_assembled = assembly->has_result && !assembly->diagnostics.errors;
    const bool is_offered = is_assembled && pool_guard(link->pool, offer, &(Offer){link, assembly, settings.source});
    assembly_free(assembly);
    if (!is_offered)
        pool_exhausted(link->pool, false);
}

void link_offer_routines(Link *link, const Spelling *name)
{
    while (link_is_system_name(name->text) && link->routines < COUNT_OF(routines) && !link_offerer(link, name))
        assemble_routine(link, routines[link->routines++]);
}
