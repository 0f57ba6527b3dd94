// The linker, which does the Collector's job: it resolves symbols, lays out the banks, and relocates the words.
#ifndef LINK_LINK_H
#define LINK_LINK_H

#include "object/element.h"

typedef struct {
    bool is_given;
    uint32_t address;
} Start;

// One element of the program, or of a library.
typedef struct Module {
    const char *name;
    Element element;
    uint64_t bases[ELEMENT_COUNTERS];
    const Name *wanted;             // the symbol that took it from a library; or NULL
    const struct Module *wanted_by; // NULL if the entry option did
} Module;

typedef struct {
    Spelling name;
    uint64_t base, size, minimum, alignment;
} Common;

typedef struct {
    const Module *module; // that defines it; NULL if none does
    const EntryPoint *entry;
    Module *offered_by; // the first library element that could define it
    bool has_value;
    Int73 value;
    uint32_t common;       // the block of this name, from 1; or 0
    uint32_t undefined_at; // its place in `undefined`, from 1; or 0
} Symbol;

typedef struct {
    bool is_error;
    const char *text;
} LinkMessage;

typedef struct Link Link;

struct Link {
    // Set by the caller. All but the pool may stay zero.
    Pool *pool;
    Start bank_starts[BANKS], origin;
    const char *entry;
    Spelling name;  // of the program in the 1100's format; may be empty
    uint64_t stamp; // its date there
                    // Called once, if something is still undefined, to link_offer the elements of the libraries.
    void (*open_libraries)(void *context, Link *link);
    void *context;

    VECTOR(Module *) modules;
    Names names;
    VECTOR(Symbol) symbols; // by a name's id
    VECTOR(Common) commons;
    Extent banks[BANKS]; // under an origin both are the whole program
    uint64_t lowest;     // the first address that a counter occupies
    unsigned routines;   // a bit for each element of the system library that has been offered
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

Symbol *link_symbol(Link *link, const Spelling *name);
void link_say(Link *link, bool is_error, const char *format, ...) PRINTF_LIKE(3, 4);
// As the program's source would write it: 01000, or 0x200 for a machine of bytes.
const char *link_show(const Link *link, Int73 number);
// The size of the program's first word.
unsigned link_word_size(const Link *link);
// "; ..." on how a label becomes an entry point, for a name that is not one.
const char *link_star_advice(Link *link, const char *name);
void link_search_libraries(Link *link);
// Offers the routines of the system library that may define the name.
void link_offer_routines(Link *link, const char *name);
// Gathers the source lines and the labels of the elements.
void link_gather_source(Link *link);
// The line that first uses the module's external, if the module keeps its source; otherwise the module's name.
const char *link_first_use(Link *link, const Module *module, size_t external);
// The module that keeps a local label of this name, or NULL.
const Module *link_find_local(const Link *link, const char *name);
void link_lay_out(Link *link);
// Once the program has its words.
void link_note_banks(Link *link);
void link_resolve(Link *link);
void link_relocate(Link *link);

#endif
