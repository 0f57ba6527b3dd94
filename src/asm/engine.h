// Runs lines, and the statements in them.
#ifndef ASM_ENGINE_H
#define ASM_ENGINE_H

#include "asm/assembler.h"

// engine.c

// Interprets the reader's lines in the current frame, until they end or the frame's flow stops them.
void engine_run(Assembler *as, Reader *reader);
// Runs a function whose one line is its $END, and needs no reader. False, with nothing done, for any other.
bool engine_run_formula(Assembler *as, const Entry *entry);
// Interprets one turn of a $DO's line, which starts at offset `start` of the $DO.
void engine_run_repeated(Assembler *as, Statement *outer, uint32_t start);
// The statement that a passage keeps for a line; it is scanned now if it never was. Its microstrings stay as they are.
Statement *engine_kept_statement(Assembler *as, Passage *passage, uint32_t index);
// Counts a level of subassembly, which engine_unnest gives back.
void engine_nest(Assembler *as, Span span);

// engine_dispatch.c

// The statement is the active one.
void engine_interpret(Assembler *as, Statement *statement);
// Carries out the operation of a line or a line item. `label` is the one that the operation may take.
void engine_perform(Assembler *as, Statement *statement, const Label *label);
// The same, once the first subfield of the operation field has given `value`.
void engine_perform_value(Assembler *as, Statement *statement, const Label *label, Value value);
// Every operation takes its operands once, before it acts: that is when the statement's last line is known.
Operands engine_operands(Assembler *as, Statement *statement, uint32_t most, bool as_text);

// engine_text.c

// The text that an expression puts into a line.
Bytes engine_substitute(void *assembler, const Expr *expression);
// The evaluator's hook, for $EVAL.
Value engine_evaluate_text(Evaluator *ev, Bytes text);
// Adds a line that the current statement has made.
void engine_add_line(Assembler *as, Passage *passage, Bytes text);

static inline void engine_unnest(Assembler *as)
{
    as->nesting--;
    as->ev.depth--;
}

static inline bool engine_is_main(const Assembler *as, const Reader *reader)
{
    return reader->passage == as->source && !reader->outer;
}

static inline Scanning engine_scanning(Assembler *as, const Passage *passage, const Microstrings *microstrings)
{
    return (Scanning){&as->scratch, &as->ev.names, passage->lines.items + passage->lines.count, microstrings};
}

// Whether a summary pass may leave the statement's operands unread, as nothing in them can call anything.
static inline bool engine_may_skip_operands(const Assembler *as, const Statement *statement)
{
    return !as->ev.pass.is_generative && !as->blocked && !as->ev.dict.has_functions && !statement->splice &&
           !(statement->line->traits & LINE_PARENTHESIS) && !as->reading && !as->settings->takes_no_shortcuts;
}

#endif
