// MASM's lines: what its scanners want to know of each beforehand, and sequence numbers.
#ifndef LANG_MASM_SYNTAX_LINES_H
#define LANG_MASM_SYNTAX_LINES_H

#include "source/source.h"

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

// As source_read. With `is_numbered_deck`, columns from 73 on are dropped; they also are when the file looks like a
// deck.
SourceFile *lines_read(Sources *sources, const char *name, char *data, size_t size, bool is_numbered_deck);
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

#endif
