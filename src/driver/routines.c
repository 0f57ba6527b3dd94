// The system's relocatable library. Its elements are source in the system library, assembled when a program needs them.
#include "driver/routines.h"

#include "driver/deck.h"
#include "syslib/syslib.h"
#include "target/u1100/system_symbols.h"

// Those that most programs need come first, since each is assembled to find what it defines.
static const char *const routines[] = {"edit-fieldata$.asm", "edit-ascii$.asm", "infor-routines$.asm",
                                       "conversion$.asm",    "sdf$.asm",        "identity$.asm",
                                       "sign-on$.asm",       "contents$.asm",   "eout-routines$.asm",
                                       "segments$.asm",      "processor$.asm",  "source$.asm"};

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
    const Unit *unit;
} Offer;

static void offer(void *context)
{
    const Offer *routine = context;
    Pool *pool = routine->link->pool;
    Module *module = link_new_module(pool, pool_string(pool, routine->unit->main->name));
    module->element = element_copy(pool, &routine->unit->element);
    module->is_system = true;
    link_offer(routine->link, module);
}

static void assemble_routine(Link *link, const char *file)
{
    static const Files files = {NULL, read_routine, load_nothing, list_nothing, NULL, NULL};
    const Settings settings = {.unit = {path_join(link->pool, "<system>", file), .files = &files}};
    Deck *deck = pool_zeroed(link->pool, sizeof *deck);
    deck_open(deck, &settings);
    const Unit *unit = deck_assemble_chosen(deck, &settings);
    const bool is_offered =
        unit->has_result && !unit->diagnostics.errors && pool_guard(link->pool, offer, &(Offer){link, unit});
    deck_free(deck);
    if (!is_offered)
        pool_exhausted(link->pool, false);
}

void routines_offer(Link *link, const char *name)
{
    while (system_symbol_is_likely(name) && link->routines < COUNT_OF(routines) && !link_offerer(link, name))
        assemble_routine(link, routines[link->routines++]);
}
