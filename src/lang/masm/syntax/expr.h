// Expressions as trees (1.5.2). A tree holds nothing that depends on when it is evaluated. Runs of operators are lists,
// not nests, so that only parentheses make a tree deep.
#ifndef LANG_MASM_SYNTAX_EXPR_H
#define LANG_MASM_SYNTAX_EXPR_H

#include "lang/masm/syntax/lines.h"
#include "lang/masm/syntax/names.h"
#include "source/diagnostics.h"

enum { MOST_PARENTHESES = 200 };

// Bytes of a statement's text.
typedef struct {
    uint32_t start, end;
} Span;

// In order of precedence (Table 1-2).
typedef enum {
    OP_NONE,
    OP_LESS,
    OP_LESS_EQUAL,
    OP_GREATER,
    OP_GREATER_EQUAL,
    OP_EQUAL,
    OP_NOT_EQUAL,
    OP_SAME_NODE,
    OP_OTHER_NODE,
    OP_CONCATENATE,
    OP_OR,
    OP_XOR,
    OP_AND,
    OP_ADD,
    OP_SUBTRACT,
    OP_MULTIPLY,
    OP_DIVIDE,
    OP_COVERED_DIVIDE,
    OP_REMAINDER,
    OP_SHIFT,
    OP_TIMES_TENS,
    OP_OVER_TENS,
    OP_TIMES_TWOS,
} Operator;

typedef enum {
    EXPR_VOID,
    EXPR_INTEGER,       // `number`: short, and the same under $OCTAL and $HEX
    EXPR_DIGITS,        // `digits`: short, with a leading zero
    EXPR_NUMERAL,       // `text`: any other number, with its postfix letters
    EXPR_STRING,        // `text`, with its quotes
    EXPR_TEXT,          // `text`: a subfield of a $MACRO call
    EXPR_TERM,          // `text`: one that $TERM has added
    EXPR_COUNTER,       // the `&` that stands for the number of the location counter
    EXPR_NAME,          // `name`
    EXPR_GROUP,         // `group`: in parentheses, so a line item, a literal or a list of subscripts
    EXPR_SUFFIXED,      // `first`, then groups and postfix letters that apply to it
    EXPR_APPLIED,       // the same, but a name and one list in parentheses, as in P(1,2)
    EXPR_POSTFIX,       // `text`: some of D, S, L and R
    EXPR_PLUS,          // `first`
    EXPR_MINUS,         // `first`
    EXPR_ARITHMETIC,    // `first` and its successors, each joined by its `op`, from left to right
    EXPR_CONCATENATION, // the same
    EXPR_RELATION,      // the same
    EXPR_NOT,           // `first`
    EXPR_NOT_NOT,       // `first`
    EXPR_CONDITIONAL,   // `choice`
    EXPR_FLAGGED,       // `first`
    EXPR_CONTROL,       // `first`
    EXPR_FAULT,         // `fault`: a syntax error, which is flagged if it is ever evaluated
    EXPR_KINDS,
} ExprKind;

typedef struct Expr {
    ExprKind kind;
    Operator op;       // of an operand that is not the first
    struct Expr *next; // the next subfield, operand or suffix
    Span span;
    union {
        int64_t number;
        struct {
            int64_t octal, hexadecimal;
        } digits;
        const char *text; // the start of its span
        Name *name;
        struct Expr *first;
        struct {
            struct Expr *first;     // the subfields of its first field
            struct Statement *line; // NULL unless more fields follow
        } group;
        struct Choice *choice;
        const struct Fault *fault;
    };
} Expr;

typedef struct Choice {
    Expr *condition, *then, *otherwise; // `otherwise` may be NULL
    struct Choice *open;                // the parser's: the one whose `!` is awaited after this one's
} Choice;

typedef struct Fault {
    Flag flag;
    const char *message;
    const char *found; // if not NULL, the message says what was expected and this points at what came instead
} Fault;

const char *operator_text(Operator op);

static inline uint32_t span_length(Span span)
{
    return span.end - span.start;
}

// Of a kind that has `text`.
static inline Bytes expr_text(const Expr *expr)
{
    return (Bytes){expr->text, span_length(expr->span)};
}

// Of the subfields from `first` on.
static inline uint32_t expr_count(const Expr *first)
{
    uint32_t count = 0;
    for (; first; first = first->next)
        count++;
    return count;
}

static inline const Expr *expr_next(const Expr *expr)
{
    return expr ? expr->next : NULL;
}

// Whether it could give an instruction, a form, a directive or a PROC.
static inline bool expr_may_be_operation(const Expr *expr)
{
    return expr->kind == EXPR_NAME || expr->kind == EXPR_SUFFIXED || expr->kind == EXPR_APPLIED ||
           expr->kind == EXPR_CONTROL || expr->kind == EXPR_FLAGGED;
}

#endif
