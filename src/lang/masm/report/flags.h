// Raises flags (1.12): makes each into a message, with the chain of calls that led to it.
#ifndef LANG_MASM_REPORT_FLAGS_H
#define LANG_MASM_REPORT_FLAGS_H

#include "lang/masm/report/report.h"

void flags_raise(Report *report, Flag flag, Span span, const char *format, va_list arguments) PRINTF_LIKE(4, 0);
// These two end the assembly.
_Noreturn void flags_limit(Report *report, Span span, const char *message);
_Noreturn void flags_out_of_lines(Report *report);
void flags_undefined(Report *report, const Expr *name, bool is_subscripted);

// The pool's handler, whose context is a Report.
void flags_out_of_memory(void *context, bool over_limit);
void flags_unknown_operation(Report *report, const Expr *name);
// For a line other than the one being interpreted.
void flags_raise_at(Report *report, Flag flag, Origin origin, const char *format, ...) PRINTF_LIKE(4, 5);
// A flag whose text the source gives. Different texts from one line are different messages.
void flags_raise_text(Report *report, Flag flag, Span span, Bytes text);
// Adds a note to the latest message, if there are more messages than `before`.
void flags_note(Report *report, size_t before, Origin origin, const char *text);
// The line of the main source that led to the current statement; NULL outside any statement.
const Line *flags_primary_line(const Report *report);
Origin flags_spliced_origin(const Statement *statement, Span span);

static inline Origin flags_origin(const Statement *statement, Span span)
{
    return statement->splice ? flags_spliced_origin(statement, span) : (Origin){line_place(statement->line), span};
}

static inline size_t flags_count(const Report *report)
{
    return report->job->unit->diagnostics.all.count;
}

#endif
