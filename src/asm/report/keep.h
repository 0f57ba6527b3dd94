// What `masm -g` keeps in the element: the lines that a listing would show, their words, and the local labels.
#ifndef ASM_REPORT_KEEP_H
#define ASM_REPORT_KEEP_H

#include "asm/report/report.h"

void keep_record(Report *report, const Record *record);
// Notes a statement that is about to be interpreted, if it is in a PROC.
void keep_body_line(Report *report, const Statement *statement);
// After the generative pass, when the counters are listed.
void keep_labels(Report *report);

#endif
