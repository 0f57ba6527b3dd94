// Guesses at what the author of a faulty line meant.
#ifndef LANG_MASM_REPORT_ADVICE_H
#define LANG_MASM_REPORT_ADVICE_H

#include "lang/masm/report/report.h"

// "; did you mean ...?", or the empty string.
const char *advice_on_name(Report *report, const Name *name, bool is_operation);
// Adds notes to the message about an unknown operation, if there are more messages than `before`.
void advice_on_operation(Report *report, size_t before, const Expr *name);
// For the names that AXR$ defines: "registers" or "partial words".
const char *advice_on_register(const Report *report, const char *what);
// Adds a note if the operation has been written in column 1, and there are more messages than `before`.
void advice_on_label(Report *report, size_t before, const char *operation);
// Adds notes that any error may need: on another language's comment, a hidden library, or Microsoft's MASM.
void advice_on_error(Report *report, Diagnostic *diagnostic);

#endif
