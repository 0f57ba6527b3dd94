// Source files as lines. This is the one reader: the main source, included files, libraries and corrections all come
// through it.
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include "base/text.h"
#include "base/vector.h"

// Characters that occur in a line, perhaps in its comment.
typedef enum {
    LINE_SEMICOLON = 1,
    LINE_BRACKET = 2, // here, or in a line that may continue this one
    LINE_PERCENT = 4,
    LINE_LONG = 8,
    LINE_INSERTED = 16,   // no character: $INSERT made the line, and its place is that of the $INSERT
    LINE_CARD = 32,       // a control card, or a line that continues one
    LINE_RENUMBERED = 64, // it has lost a sequence number, before it was known whether its neighbours have them
} LineTrait;

enum { LONG_LINE = 160 };

typedef struct {
    uint32_t number;
    uint32_t file; // an index into Sources
} Place;

// The text is UTF-8, with no line end or trailing blank.
typedef struct {
    const char *text;
    uint32_t number;
    unsigned file : 24;
    unsigned traits : 8;
} Line;

typedef VECTOR(Line) Lines;

typedef struct {
    const char *name;
    Lines lines;
    uint32_t id;
    bool is_system; // part of the built-in library
    bool is_ebcdic; // and so binary
    bool is_binary; // not text at all, so it has no lines
    bool has_cards;
    bool has_numbered_lines; // some look as if they still had a sequence number
} SourceFile;

typedef struct {
    Pool *pool;
    VECTOR(SourceFile *) files;
} Sources;

// A file that is known by name only, such as one that an omnibus was made from.
SourceFile *source_declare(Sources *sources, const char *name);
// Takes over `data`, which has room for one byte more than `size`. With `is_numbered_deck`, columns from 73 on are
// dropped; they also are when the file looks like a deck.
SourceFile *source_read(Sources *sources, const char *name, char *data, size_t size, bool is_numbered_deck);
// NULL if the file's text is not at hand.
const Line *source_line(const Sources *sources, Place place);

// Sets the traits of lines that do not come from a file.
void lines_classify(Line *lines, size_t count);
// Whether nine in ten of them, blank lines and cards aside, end in a sequence number.
bool lines_are_numbered(Lines lines);
// How many of some lines have sequence numbers, which decides how sure of each one must be.
typedef enum { NUMBERED_FEW, NUMBERED_MOST, NUMBERED_ALL } Numbering;

// Cuts the sequence numbers off the text of a file's lines.
void lines_drop_numbers(Lines lines, Numbering numbering);
// The length of the line without what looks like a sequence number.
size_t line_unnumbered_length(const Line *line);

// The lines from `first` up to `end`. They are shared, and cannot grow.
static inline Lines lines_slice(Lines lines, size_t first, size_t end)
{
    return (Lines){first < end ? lines.items + first : NULL, end - first, 0};
}

static inline Place line_place(const Line *line)
{
    return (Place){line->number, line->file};
}

#endif
