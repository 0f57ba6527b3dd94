// Source files as lines.
#ifndef SOURCE_SOURCE_H
#define SOURCE_SOURCE_H

#include "base/text.h"
#include "base/vector.h"

typedef struct {
    uint32_t number;
    uint32_t file; // an index into Sources
} Place;

// The text has no line end. The traits are the language's own.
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
    bool is_system;  // part of the built-in library
    bool is_ebcdic;  // and so binary
    bool is_binary;  // not text at all, so it has no lines
    unsigned traits; // that any of its lines has
} SourceFile;

typedef struct {
    Pool *pool;
    VECTOR(SourceFile *) files;
} Sources;

// A file that is known by name only, such as one that an omnibus was made from.
SourceFile *source_declare(Sources *sources, const char *name);
// Gives a language its say on the few lines that need it: those that have one of four characters or are not plain
// ASCII, and those that fill a card. It returns their traits.
typedef struct {
    char notable[5];
    unsigned (*inspect)(void *context, const char *text, size_t length);
    void *context;
} Inspector;

enum { CARD_COLUMNS = 80 };

// Takes over `data`, which has room for one byte more than `size`. The lines are UTF-8, with no trailing blank.
// `inspector` may be NULL.
SourceFile *source_read(Sources *sources, const char *name, char *data, size_t size, const Inspector *inspector);
// Gives line ends to a file that is a bare run of card images. Leaves any other as it is.
char *source_end_records(Pool *pool, char *data, size_t *size);
// Gives the file lines that keep every byte but their ends, which are LF, CRLF or CR. `data` has one byte to spare.
void source_split(Pool *pool, SourceFile *file, char *data, size_t size);
// Whether the first lines of such a file have so many control characters that it is no text.
bool source_is_binary(const SourceFile *file);
// Ends the text at `length`, or before the blanks that lead up to there. Returns the new length.
size_t source_cut(char *text, size_t length);
// The offset of the character after so many; SIZE_MAX if the text is shorter.
size_t source_skip_columns(const char *text, size_t length, size_t columns);
// NULL if the file's text is not at hand.
const Line *source_line(const Sources *sources, Place place);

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
