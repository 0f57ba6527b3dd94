// One assembly, as the layers above see it: what goes in, and what comes out.
#ifndef ASM_JOB_ASSEMBLY_H
#define ASM_JOB_ASSEMBLY_H

#include "asm/job/shelf.h"
#include "eval/evaluator.h"
#include "object/element.h"
#include "source/card.h"
#include "source/corrections.h"
#include "source/files.h"

enum { DEFAULT_MOST_LINES = 20000000, DEFAULT_MOST_MEBIBYTES = 1024 };

// The highest that a user may set them.
#define HIGHEST_MOST_LINES (UINT64_C(1) << 60)
#define HIGHEST_MOST_MEBIBYTES INT32_MAX

typedef enum { UNDEFINED_SILENT, UNDEFINED_WARNS, UNDEFINED_FAILS } UndefinedPolicy;

typedef enum {
    NOTE_VALUE,     // what the line equated
    NOTE_ADDRESS,   // where the line stands, though it generates nothing
    NOTE_DISPLAY,   // text, a value or both
    NOTE_EXPANSION, // a line that a PROC, $DO, $REPEAT or $INSERT interpreted
    NOTE_HIDE,      // the words from here on are under $UNLIST
    NOTE_SHOW,
    NOTE_NEW_PAGE, // before the line
    NOTE_EJECT,    // after it
    NOTE_HEADING,
} NoteKind;

// Something for the listing, other than a word.
typedef struct {
    NoteKind kind;
    size_t word;      // how many words of the element come before it
    const char *text; // may be NULL
    uint8_t words;    // of the value; 0 if there is none
    const Form *form;
    Wide bits;
    Word place; // its counter, address and word size
} Note;

// What one statement of a source file did in the generative pass. Its words are the element's from `first_word` on.
typedef struct {
    const Line *lines;
    size_t count;    // 0 for a literal pool, or for flags that belong to the source as a whole
    uint32_t number; // of the first line in the updated source; 0 in an included file
    unsigned flags;  // a bit for each of FLAG_LETTERS
    bool is_hidden;
    bool is_hex;
    bool is_provisional; // a later line may yet show a fault in it
    size_t first_word, first_relocation, first_diagnostic;
    VECTOR(Note) notes;
} Record;

typedef struct {
    const Name *name;
    uint32_t line;
    bool is_definition;
} Reference;

typedef struct Assembly Assembly;

typedef struct {
    void (*record)(void *context, const Assembly *assembly, const Record *record);
    // Adds a flag to a provisional record. False if that is not possible any more.
    bool (*amend)(void *context, Place place, Flag flag);
    void *context;
} Listener;

// All of it must outlast the assembly. A zeroed field is the default.
typedef struct {
    const char *source;      // a path for Files.read
    const char *corrections; // the same, or NULL
    const char *output;      // for $PAR(2); NULL if it is named after the source
    const char *element;     // of a deck: NAME, NAME/VERSION or a number; NULL for the first
    const Files *files;
    Strings folders; // the libraries, before the source's own folder
    Strings defines; // NAME or NAME=EXPRESSION
    const char *parameters[PARAMETERS];
    uint32_t option_letters;
    int64_t time; // for $DATE, in seconds since 1970
    uint64_t most_lines;
    size_t most_mebibytes;
    UndefinedPolicy undefined;
    bool is_asm;
    bool has_dialect;    // so a card does not choose one
    bool is_numbered;    // columns 73 to 80 are ignored
    bool searches_first; // libraries may redefine what is built in
    bool starts_unlisted;
    bool warnings_fail;
    bool walks_back; // chains of calls are shown whole
    bool expands;
    bool cross_references;
    bool keeps_source; // in the element: its lines and its local labels
    Listener listener; // no listing is made without one
} Settings;

// A file that the source asked for, by name.
typedef struct {
    const char *path;
    const SourceFile *source; // NULL for an omnibus; for a deck's text, the deck
    Passage *passage;         // its lines
    Bytes omnibus;            // also made for a source that uses $DEF
    bool is_stored;           // it is an element of a program file
    bool is_usurper;          // it hides a file of the system library
    bool is_examined;         // for $DEF
    bool is_in_progress;      // its omnibus is being made
} LibraryFile;

// What the name in an $INCLUDE was found to be.
typedef struct {
    const char *name;
    LibraryFile *file;  // NULL for nothing
    const char *beside; // the folder of the file that asked; NULL if that is the source's
    bool is_system;     // the system library asked
} Included;

// How much of its text an assembly has.
typedef enum {
    REACH_ALL,    // the text is one element
    REACH_SURVEY, // the element ends somewhere in the text, and the assembly is to find out where
    REACH_LIKELY, // the text is likely to be one element; if it is not, the assembly gives up after its summary pass
} Reach;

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
    Reach reach;
    const Shelf *shelf;
    size_t shelved; // how many of its items came before
    size_t held;    // the memory that the deck takes
} ElementText;

struct Assembly {
    Pool pool;                // owns everything here
    const Settings *settings; // points at `chosen`
    Settings chosen;          // as the card has changed them
    ElementText text;
    struct Deck *own_deck; // that assembly_run has opened
    Sources sources;
    Diagnostics diagnostics;
    const SourceFile *main;
    Element element;
    Bytes omnibus; // what a definition mode assembly makes in the place of the element
    VECTOR(Reference) references;
    const Evaluator *evaluator; // for the values of symbols, and the forms of words
    const char *failure;        // why there is no result at all: a file cannot be read, or memory ran out
    bool has_result;
    bool is_definition;
    size_t extent;           // how many lines of the text the element takes; not found under REACH_ALL
    const char *first_entry; // in the order of the source; may be NULL
    bool has_given_up;       // see REACH_LIKELY
    // The assembler's own:
    const char *folder; // the source's
    const char *date;
    const char *parameters[PARAMETERS];
    VECTOR(Included) included;
    Index included_index;
    uint32_t includes;          // how deep they are nested
    const LibraryFile *usurper; // an include that hides a file of the system library, until that is said
};

// Whether the text is NAME or NAME=EXPRESSION, on one line.
bool assembly_is_define(const char *text);
// Assembles the element of the source that the settings choose. `assembly` starts zeroed. Never leaves it half made;
// assembly_free releases it in any case.
void assembly_run(Assembly *assembly, const Settings *settings);
// The element or the omnibus. Call it under a guard of the buffer's pool.
void assembly_write(const Assembly *assembly, Buffer *out);
void assembly_free(Assembly *assembly);

// The number that the listing gives to a line of the text.
static inline uint32_t assembly_line_number(const Assembly *assembly, size_t index)
{
    const ElementText *text = &assembly->text;
    return text->is_patched ? text->lines.items[index].number : (uint32_t)(text->before + index + 1);
}

static inline uint64_t settings_most_lines(const Settings *settings)
{
    return settings->most_lines ? settings->most_lines : DEFAULT_MOST_LINES;
}

static inline size_t settings_most_mebibytes(const Settings *settings)
{
    return settings->most_mebibytes ? settings->most_mebibytes : DEFAULT_MOST_MEBIBYTES;
}

#endif
