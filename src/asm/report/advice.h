// Guesses at what the author of a faulty line meant.
#ifndef ASM_REPORT_ADVICE_H
#define ASM_REPORT_ADVICE_H

#include "asm/report/report.h"

// "; did you mean ...?", or the empty string.
const char *advice_on_name(Report *report, const Name *name, bool is_operation);
// Adds notes to the message about an unknown operation, if there are more messages than `before`.
void advice_on_operation(Report *report, size_t before, const Expr *name);
// Adds a note if the source seems to be meant for Microsoft's assembler of the same name.
void advice_on_other_assembler(Report *report, Diagnostic *diagnostic);

#endif
