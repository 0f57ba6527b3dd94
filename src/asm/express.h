// The express lane. Most statements are an instruction, a data word or an $EQU whose operands are small numbers and
// plain addresses, or a PROC's $END. Those need none of the engine's provision for calls, flags and garbage. Each
// function here either does all that the engine would do, or is false and has done nothing; whatever could raise a flag
// is left to the engine. tests/test_shortcuts.c checks that the two agree.
#ifndef ASM_EXPRESS_H
#define ASM_EXPRESS_H

#include "asm/call.h"

// Runs a file's lines for as long as they are simple and lie before `end`. True if it gets there. If a PROC's call
// stops it, and needs no parser, that is left in `call`, whose entry is otherwise NULL.
bool express_file(Assembler *as, Reader *reader, uint32_t end, SimpleCall *call);
// Lets a statement that is to be kept into the lane, if it has a chance there.
void express_prepare(Statement *statement);
// Runs a sample's statements for as long as they are simple.
void express_sample(Assembler *as, Reader *reader);
// The line of a $DO.
bool express_statement(Assembler *as, Statement *statement);

// Whether it has an operation, and nothing that the engine has to deal with before that.
static inline bool express_is_plain(const Statement *statement)
{
    return statement->operation.first && !statement->splice && !statement->leveler && !statement->ejects &&
           !(statement->line->traits & LINE_LONG);
}

#endif
