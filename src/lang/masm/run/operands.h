// Takes the operand fields of the statement that is being carried out.
#ifndef LANG_MASM_RUN_OPERANDS_H
#define LANG_MASM_RUN_OPERANDS_H

#include "lang/masm/run/slips.h"

// For a statement with a splice, and for any while the listing shows expansions. Its comment starts at `end`.
void operands_note_extent(Engine *engine, const Statement *statement, uint32_t end);

// Every operation takes its operands once, before it acts: that is when the statement's last line is known.
static inline void operands_took(Engine *engine, Statement *statement, Operands operands)
{
    if (statement->splice || engine->report.follows_samples)
        operands_note_extent(engine, statement, operands.end);
    if (statement->has_plain_comment || !engine->ev.pass.reports)
        return;
    if (slips_have_room(statement, operands.end))
        slips_check_comment(engine, statement, operands);
    else
        statement->has_plain_comment = true;
}

static inline Operands operands_take(Engine *engine, Statement *statement, uint32_t most)
{
    const Operands operands = statement_operands(statement, most);
    operands_took(engine, statement, operands);
    return operands;
}

// The subfields of an operation that takes one field.
static inline const Expr *operands_take_field(Engine *engine, Statement *statement)
{
    if (statement->expressions.most != 1)
        statement_scan_operands(statement, 1);
    operands_took(engine, statement, statement->expressions.operands);
    return operands_first(statement->expressions.operands);
}

#endif
