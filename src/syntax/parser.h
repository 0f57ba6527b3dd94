// Parses fields of expressions out of a statement's text, once continuations and microstrings are dealt with.
#ifndef SYNTAX_PARSER_H
#define SYNTAX_PARSER_H

#include "syntax/statement.h"

typedef struct {
    Statement *statement;
    const char *at;
    uint32_t depth;
    Expr *fault; // the first syntax error
} Parser;

static inline Parser parser_start(Statement *statement, uint32_t at)
{
    return (Parser){statement, statement->text + at, statement->depth, NULL};
}

static inline uint32_t parser_offset(const Parser *parser)
{
    return (uint32_t)(parser->at - parser->statement->text);
}

// Parses subfields as far as they go, and returns the first.
Expr *parse_subfields(Parser *parser, uint32_t *count);
Expr *parse_expression(Parser *parser);
// At a `(`.
Expr *parse_group(Parser *parser);
// Records that something else was expected here, unless there is a fault already. Nothing more is parsed after a fault.
void parser_expected(Parser *parser, const char *what);
Expr *expr_new(Arena *arena, ExprKind kind, Span span);
Expr *expr_fault(Arena *arena, Span span, Fault fault);

#endif
