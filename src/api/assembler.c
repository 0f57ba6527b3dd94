// The public interface to the assembler.
#include <stdlib.h>

#include "driver/deck.h"
#include "listing/listing.h"
#include "listing/messages.h"
#include "masm/masm.h"

struct masm_assembler {
    Pool pool; // of the settings
    Settings settings;
    bool lists, lists_relocation;
    Strings elements;
    masm_reader *reader;
    void *context;

    Files files;
    Deck deck;
    const Member *member; // that is to be assembled; NULL for the first
    const Unit *unit;     // the deck's latest; or NULL
    Pool results;
    Bytes source, element;
    const char *listing, *messages;
};

const char *masm_version(void)
{
    return MASM_VERSION;
}

masm_assembler *masm_assembler_new(void)
{
    return calloc(1, sizeof(masm_assembler));
}

void masm_assembler_free(masm_assembler *assembler)
{
    if (!assembler)
        return;
    pool_destroy(&assembler->results);
    deck_free(&assembler->deck);
    pool_destroy(&assembler->pool);
    free(assembler);
}

bool masm_assembler_set(masm_assembler *assembler, masm_option option, uint64_t value)
{
    Settings *settings = &assembler->settings;
    bool *const switches[] = {
        [MASM_OPTION_LISTING] = &assembler->lists,
        [MASM_OPTION_RELOCATION] = &assembler->lists_relocation,
        [MASM_OPTION_CROSS_REFERENCE] = &settings->unit.cross_references,
        [MASM_OPTION_EXPAND] = &settings->unit.expands,
        [MASM_OPTION_ASM] = &settings->is_asm,
        [MASM_OPTION_DECK] = &settings->is_numbered,
        [MASM_OPTION_REDEFINE] = &settings->searches_first,
        [MASM_OPTION_WERROR] = &settings->unit.warnings_fail,
        [MASM_OPTION_KEEP_SOURCE] = &settings->unit.keeps_source,
    };
    if ((size_t)option < COUNT_OF(switches) && switches[option] && value <= 1)
        *switches[option] = value;
    else if (option == MASM_OPTION_UNDEFINED && value <= UNDEFINED_FAILS)
        settings->unit.undefined = (UndefinedPolicy)value;
    else if (option == MASM_OPTION_MAX_LINES && value <= HIGHEST_MOST_LINES)
        settings->unit.most_lines = value;
    else if (option == MASM_OPTION_MAX_MEMORY && value <= HIGHEST_MOST_MEBIBYTES)
        settings->unit.most_mebibytes = (size_t)value;
    else if (option == MASM_OPTION_TIME && value <= LAST_TIME)
        settings->unit.time = (int64_t)value;
    else
        return false;
    settings->unit.is_time_fixed |= option == MASM_OPTION_TIME;
    settings->has_dialect |= option == MASM_OPTION_ASM;
    return true;
}

typedef struct {
    Pool *pool;
    Strings *list;
    const char *text;
} Addition;

static void add_string(void *context)
{
    const Addition *addition = context;
    const char *copy = pool_string(addition->pool, addition->text);
    VECTOR_PUSH(addition->pool, *addition->list, copy);
}

bool masm_assembler_define(masm_assembler *assembler, const char *definition)
{
    return assembly_is_define(definition) &&
           pool_guard(&assembler->pool, add_string,
                      &(Addition){&assembler->pool, &assembler->settings.unit.defines, definition});
}

bool masm_assembler_add_procs(masm_assembler *assembler, const char *name)
{
    return pool_guard(&assembler->pool, add_string, &(Addition){&assembler->pool, &assembler->elements, name});
}

void masm_assembler_set_reader(masm_assembler *assembler, masm_reader *reader, void *context)
{
    assembler->reader = reader;
    assembler->context = context;
}

static LoadStatus read_source(void *context, Pool *pool, const char *path, Loaded *loaded)
{
    const Bytes source = ((const masm_assembler *)context)->source;
    *loaded = (Loaded){path, pool_text(pool, source.data, source.size), .size = source.size};
    return LOAD_DONE;
}

static LoadStatus ask_reader(void *context, Pool *pool, const char *folder, const char *name, Loaded *loaded)
{
    const masm_assembler *assembler = context;
    const void *bytes = NULL;
    size_t size = 0;
    (void)folder;
    if (!assembler->reader || !assembler->reader(assembler->context, name, &bytes, &size))
        return LOAD_MISSING;
    *loaded = (Loaded){name, pool_text(pool, bytes, size), .size = size};
    return LOAD_DONE;
}

static Strings list_elements(void *context, Pool *pool, const char *folder)
{
    (void)pool;
    (void)folder;
    return ((const masm_assembler *)context)->elements;
}

static void gather_messages(void *context)
{
    masm_assembler *assembler = context;
    const Unit *unit = assembler->unit;
    Buffer messages = {.pool = &assembler->results};
    messages_write(&messages, &unit->diagnostics, false);
    if (unit->failure)
        buffer_format(&messages, "error: %s\n", unit->failure);
    assembler->messages = buffer_string(&messages);
}

static void assemble(void *context)
{
    masm_assembler *assembler = context;
    Buffer text = {.pool = &assembler->results}, element = text;
    const bool lists = assembler->lists;
    Listing listing =
        listing_new(&text, (ListingOptions){lists, lists, lists && assembler->lists_relocation, false, false, false});
    Settings settings = assembler->settings;
    settings.unit.source = assembler->deck.settings.unit.source;
    settings.unit.files = &assembler->files;
    settings.unit.listener = listing_listener(&listing);
    settings.unit.packs_code = true;
    const Unit *unit = assembler->unit = assembler->member
                                             ? deck_assemble(&assembler->deck, assembler->member, &settings)
                                             : deck_assemble_chosen(&assembler->deck, &settings);
    if (unit->has_result && (lists || settings.unit.cross_references))
        listing_finish(&listing, unit, -1);
    if (unit->has_result)
        unit_write(unit, &element);
    assembler->listing = buffer_string(&text);
    assembler->element = buffer_contents(&element);
}

static void forget_results(masm_assembler *assembler)
{
    pool_destroy(&assembler->results);
    assembler->unit = NULL;
    assembler->element = (Bytes){NULL, 0};
    assembler->listing = NULL;
    assembler->messages = "error: out of memory\n";
}

static masm_status conclude(masm_assembler *assembler, bool is_complete)
{
    if (!is_complete || !pool_guard(&assembler->results, gather_messages, assembler) || assembler->unit->failure)
        return MASM_FAILED;
    return assembler->unit->diagnostics.errors ? MASM_ERRORS : MASM_OK;
}

static void open_deck(masm_assembler *assembler, const char *name, Bytes source)
{
    Settings settings = assembler->settings;
    forget_results(assembler);
    deck_free(&assembler->deck);
    memset(&assembler->deck, 0, sizeof assembler->deck);
    assembler->source = source;
    assembler->files = (Files){assembler, read_source, ask_reader, list_elements, NULL, NULL};
    settings.unit.source = name;
    settings.unit.files = &assembler->files;
    deck_open(&assembler->deck, &settings);
    if (assembler->deck.sources.files.count) // the caller's name need not last
        assembler->deck.settings.unit.source = assembler->deck.sources.files.items[0]->name;
}

masm_status masm_assemble(masm_assembler *assembler, const char *name, const void *source, size_t size)
{
    open_deck(assembler, name, (Bytes){source, size});
    assembler->member = NULL;
    return conclude(assembler, pool_guard(&assembler->results, assemble, assembler));
}

masm_status masm_read_deck(masm_assembler *assembler, const char *name, const void *source, size_t size)
{
    open_deck(assembler, name, (Bytes){source, size});
    deck_survey(&assembler->deck);
    assembler->unit = deck_assemble(&assembler->deck, NULL, &assembler->settings);
    return conclude(assembler, true);
}

size_t masm_deck_count(const masm_assembler *assembler)
{
    return assembler->deck.failure ? 0 : assembler->deck.members.count;
}

static const Member *member_at(const masm_assembler *assembler, size_t index)
{
    static const Member none;
    return index < masm_deck_count(assembler) ? &assembler->deck.members.items[index] : &none;
}

const char *masm_deck_name(const masm_assembler *assembler, size_t index)
{
    return member_at(assembler, index)->name;
}

const char *masm_deck_version(const masm_assembler *assembler, size_t index)
{
    return member_at(assembler, index)->version;
}

const char *masm_deck_processor(const masm_assembler *assembler, size_t index)
{
    return member_at(assembler, index)->processor;
}

uint32_t masm_deck_first_line(const masm_assembler *assembler, size_t index)
{
    return member_at(assembler, index)->first.number;
}

uint32_t masm_deck_last_line(const masm_assembler *assembler, size_t index)
{
    return member_at(assembler, index)->last.number;
}

size_t masm_deck_find(const masm_assembler *assembler, const char *name)
{
    return assembler->deck.failure ? 0 : deck_index_of(&assembler->deck, name);
}

masm_status masm_deck_assemble(masm_assembler *assembler, size_t index)
{
    forget_results(assembler);
    if (index >= masm_deck_count(assembler)) {
        assembler->messages = "error: the deck has no element with that index\n";
        return MASM_FAILED;
    }
    assembler->member = member_at(assembler, index);
    return conclude(assembler, pool_guard(&assembler->results, assemble, assembler));
}

const void *masm_assembler_element(const masm_assembler *assembler, size_t *size)
{
    *size = assembler->element.size;
    return assembler->element.data;
}

const char *masm_assembler_listing(const masm_assembler *assembler)
{
    return assembler->listing ? assembler->listing : "";
}

const char *masm_assembler_messages(const masm_assembler *assembler)
{
    return assembler->messages ? assembler->messages : "";
}

const masm_diagnostic *masm_assembler_diagnostic(const masm_assembler *assembler, size_t index)
{
    const Diagnostics *diagnostics = assembler->unit ? &assembler->unit->diagnostics : NULL;
    return diagnostics && index < diagnostics->all.count ? (const masm_diagnostic *)&diagnostics->all.items[index]
                                                         : NULL;
}

static const Diagnostic *inside(const masm_diagnostic *diagnostic)
{
    return (const Diagnostic *)diagnostic;
}

static Remark remark_of(const masm_diagnostic *diagnostic, size_t part)
{
    return part < inside(diagnostic)->remarks.count ? inside(diagnostic)->remarks.items[part] : (Remark){0};
}

char masm_diagnostic_flag(const masm_diagnostic *diagnostic)
{
    return (char)inside(diagnostic)->flag;
}

bool masm_diagnostic_is_error(const masm_diagnostic *diagnostic)
{
    return inside(diagnostic)->is_error;
}

const char *masm_diagnostic_text(const masm_diagnostic *diagnostic, size_t part)
{
    return remark_of(diagnostic, part).text;
}

const char *masm_diagnostic_file(const masm_diagnostic *diagnostic, size_t part)
{
    return remark_of(diagnostic, part).file;
}

uint32_t masm_diagnostic_line(const masm_diagnostic *diagnostic, size_t part)
{
    return remark_of(diagnostic, part).line;
}

uint32_t masm_diagnostic_column(const masm_diagnostic *diagnostic, size_t part)
{
    return remark_of(diagnostic, part).column;
}
