// One assembly, as the layers above see it: what goes in, and what comes out.
#ifndef LANG_MASM_JOB_ASSEMBLY_H
#define LANG_MASM_JOB_ASSEMBLY_H

#include "lang/masm/eval/evaluator.h"
#include "lang/masm/job/shelf.h"
#include "lang/masm/syntax/card.h"
#include "object/element.h"
#include "source/corrections.h"
#include "source/files.h"
#include "unit/unit.h"

// All of it must outlast the assembly. A zeroed field is the default.
typedef struct {
    UnitOptions unit;
    const char *language;    // as --language names it; NULL if the extension decides
    const char *corrections; // the same, or NULL
    const char *output;      // for $PAR(2); NULL if it is named after the source
    const char *element;     // of a deck: NAME, NAME/VERSION or a number; NULL for the first
    const char *parameters[PARAMETERS];
    uint32_t option_letters;
    bool is_asm;
    bool has_dialect;     // so a card does not choose one
    bool is_numbered;     // columns 73 to 80 are ignored
    bool searches_first;  // libraries may redefine what is built in
    bool runs_everything; // for tests: no pass skips what run/quiet.h finds to have no effect
} Settings;

// A file that the source asked for, by name.
typedef struct {
    const char *path;
    const SourceFile *source; // NULL for an omnibus; for a deck's text, the deck
    Passage *passage;         // its lines
    Bytes omnibus;            // also made for a source that uses $DEF
    const char *name;         // with `folder`, where it is to be read from while it is only promised
    size_t folder;
    bool is_stored;      // it is an element of a program file
    bool is_usurper;     // it hides a file of the system library
    bool is_examined;    // for $DEF
    bool is_in_progress; // its omnibus is being made
} LibraryFile;

// What the name in an $INCLUDE was found to be.
typedef struct {
    const char *name;
    LibraryFile *file;  // NULL for nothing
    const char *beside; // the folder of the file that asked; NULL if that is the source's
    bool is_system;     // the system library asked
} Included;

// The source of one element, as its deck hands it over. All that it points to outlasts the assembly.
typedef struct {
    const Sources *sources;       // the deck's file, and then its corrections
    const UpdatedSource *updated; // the whole deck
    Lines lines;
    size_t before;       // how many lines of the updated source precede them
    bool is_patched;     // they are a text of the deck with corrections, and keep the numbers of where they stand
    const Card *card;    // NULL if none starts the element
    const char *title;   // NULL for a source that is no deck
    const char *library; // the program file that takes the place of the source's folder; or NULL
    unsigned year;       // there, that in which it was written; or 0
    const Shelf *shelf;
    size_t shelved; // how many of its items came before
    size_t held;    // the memory that the deck takes
} ElementText;

typedef struct Assembly {
    Unit unit;
    const Settings *settings; // points at `chosen`
    Settings chosen;          // as the card has changed them
    ElementText text;
    // What a survey finds:
    size_t extent;           // how many lines of the text the element takes
    const char *first_entry; // in the order of the source; may be NULL
    bool is_begun;           // its generative pass can follow
    // The assembler's own:
    struct Engine *engine;
    Passage *defines;
    const char *folder; // the source's
    const char *date;
    const char *parameters[PARAMETERS];
    VECTOR(Included) included;
    Index included_index;
    uint32_t includes;          // how deep they are nested
    const LibraryFile *usurper; // an include that hides a file of the system library, until that is said
} Assembly;

// Whether the text is NAME or NAME=EXPRESSION, on one line.
bool assembly_is_define(const char *text);

// The number that the listing gives to a line of the text.
static inline uint32_t assembly_line_number(const Assembly *assembly, size_t index)
{
    const ElementText *text = &assembly->text;
    return text->is_patched ? text->lines.items[index].number : (uint32_t)(text->before + index + 1);
}

#endif
