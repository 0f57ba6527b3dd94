// Flags and their messages (1.12), kept as data for whoever wants to show them.
#ifndef SOURCE_DIAGNOSTICS_H
#define SOURCE_DIAGNOSTICS_H

#include "source/source.h"

// Errors past this many are only counted.
enum { MOST_ERRORS = 100 };

typedef enum {
    FLAG_COUNTER = 'C',
    FLAG_DUPLICATE = 'D',
    FLAG_ERROR = 'E',
    FLAG_OPERATION = 'I',
    FLAG_LEVEL = 'L',
    FLAG_MICROSTRING = 'M',
    FLAG_QUOTE = 'Q',
    FLAG_RELOCATION = 'R',
    FLAG_TRUNCATION = 'T',
    FLAG_VALUE = 'V',
    FLAG_UNDEFINED = 'U',
    FLAG_GO = 'G',
    FLAG_IMPROBABLE = '?',
    FLAG_NONE = ' ', // what the source prints, which is neither an error nor a warning
} Flag;

// Every flag, in the order that a listing shows them.
#define ERROR_LETTERS "CDEILMQRTV"
#define FLAG_LETTERS ERROR_LETTERS "UG?"

// Bytes `start` up to `end` of a line. A line with no text, or with the number 0, is a place that cannot be shown.
typedef struct {
    Line line;
    uint32_t start, end;
} Site;

typedef struct {
    const char *file;
    uint32_t line, column; // from 1, in characters; the line is 0 for the file as a whole
    uint32_t shown_column; // from 1, as a terminal counts
    const char *text;
    const char *excerpt; // the line, or the part of a long one around the place; may be NULL
    uint32_t start, end; // the bytes of the excerpt to underline
} Remark;

typedef struct {
    Flag flag;
    bool is_error;
    VECTOR(Remark) remarks; // the message, then its notes
} Diagnostic;

typedef struct {
    Pool *pool;
    VECTOR(Diagnostic) all;
    size_t errors; // those that were not kept too
    size_t warnings;
} Diagnostics;

// Counts a flag. Returns its diagnostic, which has no remark yet; or NULL if no more are kept.
Diagnostic *diagnostics_add(Diagnostics *diagnostics, Flag flag, bool is_error);
// Does nothing for a NULL diagnostic. The text is not copied.
void diagnostics_remark(Diagnostics *diagnostics, Diagnostic *diagnostic, const Sources *sources, Site site,
                        const char *text);
// Adds those of another list, whose texts must last as long.
void diagnostics_append(Diagnostics *diagnostics, const Diagnostics *more);

static inline bool flag_is_error(Flag flag)
{
    return flag != FLAG_UNDEFINED && flag != FLAG_GO && flag != FLAG_IMPROBABLE;
}

#endif
