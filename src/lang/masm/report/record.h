// Gathers what a statement did, for the listing and the cross reference. All but record_flag, record_amend and
// record_reference are for use while the assembler `is_recording`.
#ifndef LANG_MASM_REPORT_RECORD_H
#define LANG_MASM_REPORT_RECORD_H

#include "lang/masm/report/report.h"

void record_open(Report *report, const Line *line, uint32_t number);
// Hands the record to the listener, with the lines that the reader has passed. `reader` may be NULL.
void record_close(Report *report, const Reader *reader);
// Copies the text.
void record_note(Report *report, Note note);
void record_text(Report *report, Note note, Bytes text);
void record_expansion(Report *report, const Statement *statement);
// Hands a flag to the listener, if the line at fault has been listed already. False if it has not, or that fails.
bool record_amend(Report *report, Flag flag);
// These two only speak for a line that the listing shows.
void record_address(Report *report, bool reserves);
void record_equated(Report *report, Value value);
// A note that shows a value, if the value is a number.
Note record_value_note(Report *report, NoteKind kind, Value value);

void record_add_reference(Report *report, const Name *name, bool is_definition);

static inline void record_flag(Report *report, Flag flag)
{
    unit_flag_record(report->job->unit, flag);
}

static inline void record_reference(Report *report, const Name *name, bool is_definition)
{
    if (report->ev->is_referencing)
        record_add_reference(report, name, is_definition);
}

#endif
