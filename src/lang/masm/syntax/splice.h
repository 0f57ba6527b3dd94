// Finds the extent of fields without parsing them. On the way it joins continuation lines (1.3.5.1) and substitutes
// microstrings (1.10), if the statement has a Splice. All positions are offsets in the statement's text.
#ifndef LANG_MASM_SYNTAX_SPLICE_H
#define LANG_MASM_SYNTAX_SPLICE_H

#include "lang/masm/syntax/statement.h"

typedef enum {
    SCOPE_LABELS,   // an asterisk is no operator there, so a blank after one ends the field
    SCOPE_FIELD,    //
    SCOPE_SUBFIELD, // ends at a comma too
} Scope;

Splice *splice_new(const Line *line, const Scanning *scanning);
// Deals with whatever starts a statement at `at`, so that the character there is really its first.
void splice_begin(Statement *statement, uint32_t at);
uint32_t splice_skip_blanks(Statement *statement, uint32_t at);
uint32_t splice_extent_end(Statement *statement, uint32_t at, Scope scope);
// From inside a line item to its `)`, or to the statement's end.
uint32_t splice_group_end(Statement *item, uint32_t at);
// Parses the microstring whose brackets are at `open` and `close`, past its leveler.
const Expr *splice_parse_microstring(Statement *statement, uint32_t open, uint32_t close);
// For the string that `text` starts with, which has no end.
Fault splice_quote_fault(const char *text);

#endif
