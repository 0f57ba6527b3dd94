// Parses fields of expressions out of a statement's text, once continuations and microstrings are dealt with.
#ifndef LANG_MASM_SYNTAX_PARSER_H
#define LANG_MASM_SYNTAX_PARSER_H

#include "lang/masm/syntax/statement.h"
#include "lang/masm/syntax/tokens.h"

typedef struct {
    Statement *statement;
    const char *at;
    Expr *fault; // the first syntax error
    uint32_t depth;
} Parser;

Expr *parse_expression(Parser *parser);
Expr *parse_group(Parser *parser);
// The rest of an expression whose first symbol or number has been read.
Expr *parse_rest(Parser *parser, Expr *first);
// A subfield that starts with neither.
Expr *parse_other_subfield(Parser *parser);
// Fills in a number that is not short, or has a point, a letter or a leading zero. Returns its end.
const char *parse_other_number(Expr *expr, const char *text);
// Records that something else was expected here, unless there is a fault already. Nothing more is parsed after a fault.
void parser_expected(Parser *parser, const char *what);
Expr *expr_fault(Arena *arena, Span span, Fault fault);

static inline Parser parser_start(Statement *statement, uint32_t at)
{
    return (Parser){statement, statement->text + at, NULL, statement->depth};
}

static inline uint32_t parser_offset(const Parser *parser)
{
    return (uint32_t)(parser->at - parser->statement->text);
}

// The caller fills in what the kind needs.
static inline Expr *expr_new(Arena *arena, ExprKind kind, Span span)
{
    Expr *expr = arena_alloc(arena, sizeof *expr);
    expr->kind = kind;
    expr->span = span;
    expr->next = NULL;
    return expr;
}

// word = symbol | number
// It starts at `*text`, which it moves.
static ALWAYS_INLINE Expr *parse_word(Statement *statement, const char **text)
{
    const char *const start = *text;
    Expr *expr = arena_alloc(statement->arena, sizeof *expr);
    if (!text_is_digit(*start)) {
        expr->name = token_name(statement->names, text);
        expr->kind = EXPR_NAME;
    } else {
        expr->number = token_decimal(text);
        expr->kind = EXPR_INTEGER;
        if ((follower_of(**text) == FOLLOWER_OTHER && (symbol_character(**text) || **text == '.')) ||
            *text - start > (*start == '0' ? 1 : SHORT_DIGITS))
            *text = parse_other_number(expr, start);
    }
    expr->next = NULL;
    expr->span.start = (uint32_t)(start - statement->text);
    expr->span.end = (uint32_t)(*text - statement->text);
    return expr;
}

// subfields = [ expression ] { "," [ expression ] }
static ALWAYS_INLINE Expr *parse_subfields(Parser *parser, Statement *statement, const char *at, uint32_t *count)
{
    Expr *first, **slot = &first;
    for (uint32_t parsed = 1;; parsed++) {
        Expr *expr = symbol_character(*at) ? parse_word(statement, &at) : NULL;
        if (!expr || follower_of(*at) == FOLLOWER_OTHER) {
            parser->at = at;
            expr = expr ? parse_rest(parser, expr) : parse_other_subfield(parser);
            at = parser->at;
        }
        *slot = expr;
        if (*at != ',') {
            parser->at = at;
            *count = parsed;
            return first;
        }
        slot = &expr->next;
        if ((unsigned char)*++at <= ' ')
            at = skip_blanks(at);
    }
}

#endif
