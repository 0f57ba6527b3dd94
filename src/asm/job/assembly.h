// One assembly, as the layers above see it: what goes in, and what comes out.
#ifndef ASM_JOB_ASSEMBLY_H
#define ASM_JOB_ASSEMBLY_H

#include "eval/evaluator.h"
#include "object/element.h"
#include "source/corrections.h"
#include "source/files.h"

enum { DEFAULT_MOST_LINES = 20000000, DEFAULT_MOST_MEBIBYTES = 1024 };

// The highest that a user may set them.
#define HIGHEST_MOST_LINES (UINT64_C(1) << 60)
#define HIGHEST_MOST_MEBIBYTES INT32_MAX

// The last second of the year 9999.
#define LAST_TIME INT64_C(253402300799)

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
    void *context;
} Listener;

// All of it must outlast the assembly. A zeroed field is the default.
typedef struct {
    const char *source;      // a path for Files.read
    const char *corrections; // the same, or NULL
    const char *output;      // for $PAR(2); NULL if it is named after the source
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
    bool is_deck;
    bool searches_first; // libraries may redefine what is built in
    bool starts_unlisted;
    bool warnings_fail;
    bool walks_back; // chains of calls are shown whole
    bool expands;
    bool cross_references;
    Listener listener; // no listing is made without one
} Settings;

// A file that the source asked for, by name.
typedef struct {
    const char *path;
    const SourceFile *source; // NULL for an omnibus
    Passage *passage;         // its lines
    Bytes omnibus;            // also made for a source that uses $DEF
    bool is_examined;         // for $DEF
} LibraryFile;

// What the name in an $INCLUDE was found to be.
typedef struct {
    const char *name;
    LibraryFile *file; // NULL for nothing
    bool is_system;    // the system library asked
} Included;

struct Assembly {
    Pool pool; // owns everything here
    const Settings *settings;
    Sources sources;
    Diagnostics diagnostics;
    const SourceFile *main;
    UpdatedSource updated;
    Element element;
    Bytes omnibus; // what a definition mode assembly makes in the place of the element
    VECTOR(Reference) references;
    const Evaluator *evaluator; // for the values of symbols, and the forms of words
    const char *failure;        // why there is no result at all: a file cannot be read, or memory ran out
    bool has_result;
    bool is_definition;
    // The assembler's own:
    const char *folder; // the source's
    const char *date;
    const char *parameters[PARAMETERS];
    VECTOR(Included) included;
    Index included_index;
    uint32_t includes; // how deep they are nested
};

// Whether the text is NAME or NAME=EXPRESSION, on one line.
bool assembly_is_define(const char *text);
// `assembly` starts zeroed. Never leaves it half made; assembly_free releases it in any case.
void assembly_run(Assembly *assembly, const Settings *settings);
// The element or the omnibus. Call it under a guard of the buffer's pool.
void assembly_write(const Assembly *assembly, Buffer *out);
void assembly_free(Assembly *assembly);

static inline uint64_t settings_most_lines(const Settings *settings)
{
    return settings->most_lines ? settings->most_lines : DEFAULT_MOST_LINES;
}

static inline size_t settings_most_mebibytes(const Settings *settings)
{
    return settings->most_mebibytes ? settings->most_mebibytes : DEFAULT_MOST_MEBIBYTES;
}

#endif
