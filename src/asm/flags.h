// Raises flags (1.12): makes each into a message, with the chain of calls that led to it.
#ifndef ASM_FLAGS_H
#define ASM_FLAGS_H

#include "asm/assembler.h"

// The evaluator's hooks.
void flags_raise(Evaluator *ev, Flag flag, Span span, const char *format, va_list arguments) PRINTF_LIKE(4, 0);
_Noreturn void flags_limit(Evaluator *ev, Span span, const char *message);
_Noreturn void flags_out_of_lines(Evaluator *ev);
void flags_undefined(Evaluator *ev, const Expr *name, bool is_subscripted);

// The pool's.
void flags_out_of_memory(void *assembler, bool over_limit);
void flags_unknown_operation(Assembler *as, const Expr *name);
// For a line other than the one being interpreted.
void flags_raise_at(Assembler *as, Flag flag, Origin origin, const char *format, ...) PRINTF_LIKE(4, 5);
// A flag whose text the source gives. Different texts from one line are different messages.
void flags_raise_text(Assembler *as, Flag flag, Span span, Bytes text);
// Adds a note to the latest message, if there are more messages than `before`.
void flags_note(Assembler *as, size_t before, Origin origin, const char *text);
// The line of the main source that led to the current statement; NULL outside any statement.
const Line *flags_primary_line(const Assembler *as);
Origin flags_origin(const Statement *statement, Span span);

static inline size_t flags_count(const Assembler *as)
{
    return as->assembly->diagnostics.all.count;
}

#endif
