// Guesses what a text is, for one that has no type and for one that does not assemble.
#ifndef LANG_MASM_SYNTAX_POLL_H
#define LANG_MASM_SYNTAX_POLL_H

#include "base/text.h"

typedef enum {
    LANGUAGE_UNKNOWN,
    LANGUAGE_ASSEMBLER, // of the 1100
    LANGUAGE_ASMH,
    LANGUAGE_MACRO32,
    LANGUAGE_FORTRAN,
    LANGUAGE_COBOL,
    LANGUAGE_BLOCKS, // one whose statements end in semicolons
    LANGUAGE_C,
    LANGUAGE_INLINE,
    LANGUAGE_LISP,
    LANGUAGE_COLLECTOR,
    LANGUAGE_SKELETON,
    LANGUAGE_CORRECTIONS,
    LANGUAGE_RUNSTREAM,
    LANGUAGE_PROSE,
    LANGUAGES,
} Language;

// Each line votes for the language that it looks most like. A zeroed Poll has no votes.
typedef struct {
    size_t votes[LANGUAGES];
    size_t periods; // the lines that have a comment of MASM's, or one of its own directives
    bool is_ended;  // the last line that is no comment is an assembler's END
} Poll;

void language_vote(Poll *poll, Bytes line);
Language language_result(const Poll *poll);
// Whether the text is source for the 1100 with its END, and not only a part that is to be added to others.
bool language_is_whole_source(Bytes text);
// As in "this seems to be FORTRAN".
const char *language_name(Language language);

#endif
