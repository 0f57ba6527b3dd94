// A unit is what any assembly produces: an element, messages, the records of a listing, and an index of names. It is
// plain data, and knows no language and no machine. A front end fills it in with the services here and in emit.h.
#ifndef UNIT_UNIT_H
#define UNIT_UNIT_H

#include "source/corrections.h"
#include "source/files.h"
#include "unit/record.h"

enum { DEFAULT_MOST_LINES = 20000000, DEFAULT_MOST_MEBIBYTES = 1024 };
// The highest that a user may set them.
#define HIGHEST_MOST_LINES (UINT64_C(1) << 60)
#define HIGHEST_MOST_MEBIBYTES INT32_MAX

typedef enum { UNDEFINED_SILENT, UNDEFINED_WARNS, UNDEFINED_FAILS } UndefinedPolicy;

// All of it must outlast the unit. A zeroed field is the default.
typedef struct {
    const char *source; // a path for Files.read
    const Files *files;
    Strings folders;       // the libraries
    Strings defines;       // NAME or NAME=EXPRESSION
    const char *parameter; // a text that the source can read; may be NULL
    int64_t time;          // in seconds since 1970
    bool is_time_fixed;    // by the user, and not by the clock
    uint64_t most_lines;
    size_t most_mebibytes;
    UndefinedPolicy undefined;
    bool starts_unlisted;
    bool warnings_fail;
    bool walks_back; // chains of calls are shown whole
    bool expands;
    bool cross_references;
    bool gathers_tags;
    bool keeps_source; // in the element: its lines and its local labels
    bool packs_code;   // the element will only be written, so its words may leave it as they come
    Listener listener; // no listing is made without one
} UnitOptions;

// A name in the cross reference.
typedef struct {
    const char *name;
    const char *text; // after the number, or in its place; NULL if the name has no value
    Int73 number;
    bool has_number, is_exported;
    Place origin; // of its value
} ListedSymbol;

typedef struct {
    uint32_t symbol; // a position in `symbols`
    uint32_t line;
    bool is_definition;
} Reference;

typedef enum { TAG_LABEL = 'l', TAG_VALUE = 'e', TAG_FORM = 'f', TAG_PROC = 'p' } TagKind;

// A definition in the main source, for an editor.
typedef struct {
    const char *name;
    uint32_t line;
    TagKind kind;
} Tag;

// Where a text came from: its place, and the place of what expanded it, and so on out to the main source.
typedef struct Trail {
    Site site;
    const char *context; // as "in the macro NAME"; not read for the outermost
    const struct Trail *outer;
} Trail;

struct Unit {
    Pool pool; // owns everything here
    const UnitOptions *options;
    Sources sources;
    Diagnostics diagnostics;
    const SourceFile *main;
    const char *failure; // why there is no result at all: a file cannot be read, or memory ran out
    bool has_result;
    Element element;
    PackedCode packed;
    bool is_definition; // the result is no element, but the file `omnibus`
    Bytes omnibus;
    // For the listing:
    Record record; // that is being gathered
    Forms forms;
    const char *title;            // NULL unless the source has several units
    const UpdatedSource *updated; // NULL, or all those units with their corrections
    size_t before;                // how many of its lines precede this one's
    bool is_patched;              // its lines keep the numbers of where they stand
    size_t source_lines, held;    // `held` is the memory that those take elsewhere
    uint64_t interpreted;
    VECTOR(ListedSymbol) symbols;
    VECTOR(Reference) references;
    VECTOR(Tag) tags;
    VECTOR(uint32_t) kept_files; // by a file's id: its position in the element, from 1
};

// Fills in a unit from the bytes of a source, which have one to spare and may be changed.
typedef void FrontEnd(Unit *unit, Loaded source);

// Prepares a zeroed unit, and gives its pool the limit of the options less `held`.
void unit_begin(Unit *unit, const UnitOptions *options, size_t held);
// Runs a front end on a unit that has begun. A limit leaves an error and an empty element.
void unit_run(Unit *unit, FrontEnd *front_end, Loaded source);
// The element or the omnibus. Call it under a guard of the buffer's pool.
void unit_write(const Unit *unit, Buffer *out);
// Gives a pool the limit of the options, less what is `held` elsewhere.
void unit_limit_memory(Pool *pool, const UnitOptions *options, size_t held);
// Why there is no result.
const char *unit_no_memory(bool over_limit);

// A message at the outermost place of the trail, with a note for each place further in. Warnings are errors if the
// options say so. Returns the diagnostic, or NULL if no more are kept.
Diagnostic *unit_say(Unit *unit, Flag flag, const Trail *trail, const char *format, ...) PRINTF_LIKE(4, 5);
Diagnostic *unit_say_list(Unit *unit, Flag flag, const Trail *trail, const char *format, va_list arguments)
    PRINTF_LIKE(4, 0);
// Shows a text that the source prints.
void unit_print(Unit *unit, const Trail *trail, const char *text);
// For a name that has become an external without being declared: as much of a message as the options ask for.
void unit_note_undefined(Unit *unit, const Trail *trail, const char *name);
// Gives a diagnostic its text and its notes. `trail` is NULL for the source as a whole.
void unit_explain(Unit *unit, Diagnostic *diagnostic, const Trail *trail, const char *text);
// Counts a flag as the options say. Returns its diagnostic, which is still empty; or NULL.
Diagnostic *unit_count_flag(Unit *unit, Flag flag);
// The error for a limit, which is kept even after the last of the others.
void unit_report_limit(Unit *unit, const Trail *trail, const char *text);
// The same, and the assembly ends.
_Noreturn void unit_stop(Unit *unit, const Trail *trail, const char *text);
const char *unit_out_of_lines(Unit *unit);
const char *unit_out_of_memory(Unit *unit, bool over_limit);

// The -d options as a source of their own, each a line with its name, `between` and its value.
const SourceFile *unit_read_defines(Unit *unit, const char *between);
// Reads `name`, in any letter case, from a folder. False if it is missing. One that cannot be read ends the assembly.
bool unit_load(Unit *unit, const char *folder, const char *name, Loaded *loaded);

static inline uint64_t unit_most_lines(const UnitOptions *options)
{
    return options->most_lines ? options->most_lines : DEFAULT_MOST_LINES;
}

static inline size_t unit_most_mebibytes(const UnitOptions *options)
{
    return options->most_mebibytes ? options->most_mebibytes : DEFAULT_MOST_MEBIBYTES;
}

static inline void unit_flag_record(Unit *unit, Flag flag)
{
    static const char letters[] = FLAG_LETTERS;
    unit->record.flags |= 1U << (strchr(letters, (int)flag) - letters);
}

#endif
