// Lines that are legal, but surely not what their author meant. Each keeps its words and gets a warning. Old source has
// comments with no period and labels such as A and J, so each test is narrow.
#ifndef LANG_MASM_RUN_SLIPS_H
#define LANG_MASM_RUN_SLIPS_H

#include "lang/masm/run/engine.h"
#include "lang/masm/syntax/characters.h"

// For the text after the last field that the operation takes.
void slips_check_comment(Engine *engine, Statement *statement, Operands operands);
// For a statement whose last line is not its first.
void slips_check_continuation(Engine *engine, const Statement *statement, uint32_t end);
// For a line whose operation field is data.
void slips_check_data(Engine *engine, const Statement *statement);
// For a label with no operation, after $FOREIGN.
void slips_check_lone_label(Engine *engine, const Statement *statement, const Label *label);
// For the call of a user's macro.
void slips_check_arguments(Engine *engine, Statement *statement, const Sample *sample);
// After a line of a file whose label is an asterisk.
void slips_check_asterisk(Engine *engine, const Statement *statement);

// Whether anything follows the operands but a comment with its period.
static ALWAYS_INLINE bool slips_have_room(const Statement *statement, uint32_t end)
{
    return statement->text[end] && !ends_statement(skip_blanks(statement->text + end));
}

#endif
