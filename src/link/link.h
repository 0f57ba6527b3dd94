// The linker, which does the Collector's job: it resolves symbols, lays out the banks, and relocates the words.
#ifndef LINK_LINK_H
#define LINK_LINK_H

#include "base/keys.h"
#include "link/directives.h"

typedef struct {
    bool is_given;
    uint32_t address;
} Start;

// One element of the program, or of a library.
typedef struct Module {
    const char *name;
    Spelling title, version; // as directives name it
    const char *file;        // the name of its program file, in upper case; NULL if it is the program's own
    Element element;
    bool is_system; // a name that the program defines too is the program's
    bool is_stored; // it is from a program file
    bool is_taken;
    uint32_t segment;  // of an element that a search has found: that which all its users share
    uint64_t placed;   // a bit for each counter that has a region
    uint32_t *regions; // by section, once it is taken
    uint64_t *bases;
    const char *wanted;             // the symbol that took it from a library; or NULL
    const struct Module *wanted_by; // NULL if the entry option did
} Module;

typedef VECTOR(Module *) Modules;

// What a region holds, in order: some counters of an element, or a common block.
typedef struct {
    Module *module;
    uint64_t counters;
    uint32_t common; // from 1, if there is no module
} Piece;

typedef struct {
    VECTOR(Piece) first, found, named; // what FRSTIN, a search and IN have put there
    Extent extent;
} Area;

typedef struct {
    const char *name;
    uint64_t base, size, minimum, alignment;
    uint32_t region;
    bool is_placed;
} Common;

typedef struct {
    Module *module; // that defines it; NULL if none does
    const EntryPoint *entry;
    Module *offered_by; // the first library element that could define it
    bool has_value;
    Int73 value;
    const Equation *equation; // that EQU gives it
    bool is_wanted;           // the libraries have been searched for it
    bool is_referenced;       // REF lets it stay undefined
    uint32_t vector;          // the address by which other segments call it; or 0
    uint32_t common;          // the block of this name, from 1; or 0
    uint32_t undefined_at;    // its place in `undefined`, from 1; or 0
    const char *alias;        // the entry point that it stands for, because one of the two names was cut; or NULL
    const char *claimed_by;   // the first name that has this one for its alias
} Symbol;

typedef struct {
    bool is_error;
    const char *text;
} LinkMessage;

// What --place says: a counter's number, or the name of a section or a common block.
typedef struct {
    const char *name;
    uint32_t address;
} Pin;

// The names whose value depends on the word that uses them.
#define BANK_NAMES "BDI$ BDIREF$ BDICALL$ IBJ$ DBJ$ FIRST$ LAST$ LASTR$"

typedef struct Link Link;

struct Link {
    // Set by the caller. All but the pool may stay zero.
    Pool *pool;
    Start bank_starts[BANKS], origin;
    VECTOR(Pin) pins;
    const char *entry;
    const Plan *directives; // NULL for the usual layout
    bool takes_errors;      // an element that is marked in error, and an undefined name, get a warning only
    bool advises_stubs;
    Strings stubs;  // routines that may be missing: a call of one makes the request STUB_REQUEST + its position
    Spelling name;  // of the program in the 1100's format; may be empty
    uint64_t stamp; // its date there
    // Offers the routines of the system library that may define the name. May be NULL.
    void (*offer_routines)(Link *link, const char *name);
    // Called once, if something is still undefined, to link_offer the elements of the libraries.
    void (*open_libraries)(void *context, Link *link);
    // Offers the source of that name, once it is assembled; or, for NULL, all that have no relocatable. May be NULL.
    void (*open_sources)(void *context, Link *link, const char *name);
    void *context;

    Plan plan;
    Modules modules, offered;
    size_t indexed;                    // so many of the offered ones have given their entry points to the symbols
    VECTOR(Area) areas;                // by region
    VECTOR(Extent) extents;            // by bank
    size_t based[BASES], control_bank; // positions of banks; the number of the banks for none
    bool uses_banks;                   // some element refers to a name whose value depends on the word that uses it
    Module *tables;                    // of segments and of entry points, which the linker makes; or NULL
    Keys names;
    VECTOR(Symbol) symbols; // by name
    uint64_t table_size;    // of the pieces
    VECTOR(Common) commons;
    Extent banks[BANKS]; // under an origin both are the whole program
    uint64_t lowest;     // the first address that a counter occupies
    unsigned routines;   // how many elements of the system library have been offered
    VECTOR(LinkMessage) messages;
    size_t errors;
    Element program; // absolute, with its words by rising address
};

// Returns why the module's element cannot be linked, or NULL.
const char *link_check(const Module *module);
// Reads an element in any format. Returns what is wrong with the file, or NULL and the module.
const char *link_read(Link *link, const char *name, Bytes file, Module **module);
// Each takes a relocatable element: as part of the program, or as one that a library offers.
void link_add(Link *link, Module *module);
void link_offer(Link *link, Module *module);
// True if there is no error.
bool link_run(Link *link);

// For the linker's own files:

// The result lasts until the next new name.
Symbol *link_symbol(Link *link, const char *name);
// For a name as the user wrote it, in either case.
Symbol *link_symbol_named(Link *link, const char *name);
// The entry point that an undefined name stands for, if one of the two has been cut to 12 characters; or NULL. `user`
// is NULL for a name from the command line or a directive.
const char *link_match_cut_name(Link *link, const char *name, const Module *user);
// A module with an empty element.
Module *link_new_module(Pool *pool, const char *name);
// The element of a library that a search for the name would take; or NULL.
Module *link_offerer(Link *link, const char *name);
void link_open_libraries(Link *link);
void link_say(Link *link, bool is_error, const char *format, ...) PRINTF_LIKE(3, 4);
// As the program's source would write it: 01000, or 0x200 for a machine of bytes.
const char *link_show(const Link *link, Int73 number);
// The size of the program's first word.
unsigned link_word_size(const Link *link);
// "; ..." on how a label becomes an entry point, for a name that is not one.
const char *link_star_advice(Link *link, const char *name);
// "SOURCE:LINE: ", for a message about a directive.
const char *link_directive_place(const Link *link, size_t line);
// Takes the elements that the directives name.
void link_collect(Link *link);
// Whether NOT keeps the module from the program.
bool link_is_excluded(const Link *link, const Module *module);
// Whether the version is one that a CLASS prefers.
bool link_is_in_class(const char *class, const char *version);
void link_search_libraries(Link *link);
// Gives a region to every counter and every common block that has none.
void link_assign_regions(Link *link);
// Makes room for the tables, if the program needs any; and fills them once the symbols have values.
void link_plan_tables(Link *link);
void link_fill_tables(Link *link);
// False if the name is none of those that the linker supplies for a table.
bool link_table_address(const Link *link, const char *name, int64_t *value);
// Makes an element of the stubs that are needed.
void link_add_stubs(Link *link);
// Gathers the source lines and the labels of the elements.
void link_gather_source(Link *link);
// The line that first uses the module's external, if the module keeps its source; otherwise the module's name.
const char *link_first_use(Link *link, const Module *module, size_t external);
// The module that keeps a local label of this name, or NULL.
const Module *link_find_local(const Link *link, const char *name);
// Chooses the banks that are in sight at the start, and the one that holds the tables.
void link_choose_bases(Link *link);
void link_lay_out(Link *link);
// Takes `size` words from the end of the bank, and returns the first.
uint64_t link_allocate(Link *link, Extent *bank, uint64_t size, uint64_t minimum, uint64_t alignment);
// Whether --place names the counter, the section or the common block.
bool link_is_pinned(const Link *link, const char *name, size_t number);
// Lays the sections out one after another, with no banks. Returns their extent.
Extent link_place_sections(Link *link, uint64_t origin);
// Lays out what --place names, and checks that neither that nor an absolute counter meets anything else.
void link_place_pinned(Link *link);
// Whether some section has a name in the place of a number, or lies at an address of its own.
bool link_has_sections(const Link *link, bool counts_absolute);
const char *link_show_extent(const Link *link, Extent extent);
// Once the program has its words.
void link_note_banks(Link *link);
void link_resolve(Link *link);
void link_relocate(Link *link);

static inline const Region *link_region(const Link *link, const Module *module, unsigned counter)
{
    return &link->plan.regions.items[module->regions[counter]];
}

static inline uint64_t counter_alignment(const Section *counter)
{
    return counter_common_multiple(counter->alignment, counter->is_even ? 2 : 1);
}

static inline bool counter_is_common(const Section *counter)
{
    return counter->is_listed && counter->name && !counter->is_diagnostic &&
           (counter->kind == SECTION_COUNTER || counter->kind == SECTION_COMMON);
}

// The counters that take storage of their own.
static inline bool counter_is_private(const Section *counter)
{
    return counter->is_listed && !counter->is_diagnostic && !counter->name && !counter->is_absolute;
}

#endif
