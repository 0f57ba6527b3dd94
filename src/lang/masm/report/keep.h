// What `masm -g` keeps in the element: the lines that a listing would show, their words, and the local labels.
#ifndef LANG_MASM_REPORT_KEEP_H
#define LANG_MASM_REPORT_KEEP_H

#include "lang/masm/report/report.h"

// At the end of a record.
void keep_pending_lines(Report *report);
// Notes a statement that is about to be interpreted, if it is in a PROC.
void keep_body_line(Report *report, const Statement *statement);
// After the generative pass, when the counters are listed.
void keep_labels(Report *report);

#endif
