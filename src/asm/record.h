// Gathers what a statement did, for the listing and the cross reference. All but record_flag and record_reference are
// for use while the assembler `is_recording`.
#ifndef ASM_RECORD_H
#define ASM_RECORD_H

#include "asm/assembler.h"

void record_open(Assembler *as, const Line *line, uint32_t number);
// Hands the record to the listener, with the lines that the reader has passed. `reader` may be NULL.
void record_close(Assembler *as, const Reader *reader);
// Copies the text.
void record_note(Assembler *as, Note note);
void record_text(Assembler *as, Note note, Bytes text);
void record_expansion(Assembler *as, const Statement *statement);
// These two only speak for a line that the listing shows.
void record_address(Assembler *as, bool reserves);
void record_equated(Assembler *as, Value value);
// A note that shows a value, if the value is a number.
Note record_value_note(Assembler *as, NoteKind kind, Value value);

void record_flag(Assembler *as, Flag flag);
void record_add_reference(Assembler *as, const Name *name, bool is_definition);

static inline void record_reference(Assembler *as, const Name *name, bool is_definition)
{
    if (as->ev.is_referencing)
        record_add_reference(as, name, is_definition);
}

#endif
