// A statement: its labels, its operation field, and operand fields that are scanned only when they are asked for, since
// the operation decides where the comment starts (1.2.4.1).
#ifndef LANG_MASM_SYNTAX_STATEMENT_H
#define LANG_MASM_SYNTAX_STATEMENT_H

#include "base/arena.h"
#include "lang/masm/syntax/expr.h"

#define ALL_FIELDS UINT32_MAX
#define EXPECTED_LABEL "expected a label, which starts with a letter, in the label field"

typedef enum { LABEL_SYMBOL, LABEL_WAITING, LABEL_COUNTER, LABEL_LOCAL, LABEL_FAULT } LabelKind;

typedef struct Label {
    LabelKind kind;
    uint32_t stars;
    Span span;
    Name *name;
    Expr *exprs; // a symbol's selectors, a counter's number, a local label's numeral, or the fault
    struct Label *next;
} Label;

typedef struct Field {
    Expr *first; // its subfields. A field with a syntax error has the one fault.
    uint32_t count;
    Span span;
    struct Field *next;
} Field;

// The fields that one operation takes. The list may hold more than `count`.
typedef struct {
    Field *first;
    uint32_t count;
    uint32_t end; // where the comment may start
} Operands;

// The operand fields that have been scanned so far, as they were last asked for.
typedef struct {
    Operands operands;
    uint32_t most;
} FieldList;

// Supplies the text of a microstring (1.10). The text need only last until the next call.
typedef struct {
    Bytes (*substitute)(void *context, const Expr *expression);
    void *context;
} Microstrings;

// Where the text of a statement came from, from offset `at` on.
typedef struct Segment {
    uint32_t at;
    uint32_t column;
    uint32_t replaces; // for a microstring's value, the length of the microstring
    const Line *line;
    const struct Segment *previous;
} Segment;

// A statement that may have a continuation or a microstring is scanned from a copy, which those rewrite.
typedef struct {
    const Microstrings *microstrings; // NULL leaves them as they are
    const Line *limit;                // the end of the lines that may continue it
    const Segment *segments;          // the last first
    char *copy;                       // NULL while the text is shared
    uint32_t length, capacity;
    uint32_t settled;  // before here, `[` and `;` are ordinary characters
    const Expr *fault; // of a continuation or a microstring
    bool starts_with_semicolon;
} Splice;

typedef struct Statement {
    const char *text;
    const Line *line; // the first
    Arena *arena;     // where its trees go
    Names *names;
    Field operation;       // it has no subfield if the line has no operation
    Name *name;            // if the first subfield of that is just a name
    FieldList expressions; // its operands
    FieldList *texts;      // the same, as a $MACRO takes them
    Splice *splice;        // NULL for a plain line
    Label *labels;
    struct Statement *repeated; // a $DO's line, once scanned
    uint32_t start;             // where it starts in `text`: not 0 for the line of a $DO
    uint32_t leveler;
    uint32_t after_do; // the interpreter's: the line that follows a continued $DO, once that is known; or 0
    uint16_t depth;    // a line item's parentheses; 0 for a line
    bool ejects;
    bool is_complete;       // its operation field is all that it has
    bool has_line_control;  // a leveler, a page eject or a splice
    bool has_plain_comment; // the interpreter's: it has looked for a slip there, and found none
    uint32_t
        quiet_at;     // the interpreter's: the dictionary's count of callables when the operands were found quiet; or 0
    Expr mnemonic[2]; // room for the subfields of `operation`
} Statement;

// What scanning a line needs beside the line.
typedef struct {
    Arena *arena;
    Names *names;
    const Line *limit;
    const Microstrings *microstrings;
} Scanning;

// Scans the label field and the operation field. `statement` is usable for messages while microstrings are evaluated.
void statement_open(Statement *statement, const Line *line, const Scanning *scanning);
// Scans the line of a $DO, which starts at offset `start` of `outer`.
void statement_open_repeated(Statement *statement, Statement *outer, uint32_t start, Arena *arena,
                             const Microstrings *microstrings);
// The offset just past the comma that follows a $DO's count, which ends at `at`; 0 if no comma follows.
uint32_t statement_find_repeated(Statement *statement, uint32_t at);
// Leaves at most `most` fields in the statement's `expressions`.
void statement_scan_operands(Statement *statement, uint32_t most);
// At most `most` operand fields, as a $MACRO takes them.
Operands statement_texts(Statement *statement, uint32_t most);
// The last line that the statement takes, if its comment starts at `end`.
const Line *statement_last_line(const Statement *statement, uint32_t end);
Site statement_site(const Statement *statement, Span span);
// Reads the leveler `%n:` at `*text`, if there is one, and steps over it. 0 if there is none.
uint32_t statement_read_leveler(const char **text);

// Makes it one in which nothing has been scanned.
static inline void statement_start(Statement *statement, const Line *line, const char *text, Arena *arena, Names *names)
{
    statement->text = text;
    statement->line = line;
    statement->arena = arena;
    statement->names = names;
    statement->operation = (Field){0};
    statement->name = NULL;
    statement->expressions = (FieldList){0};
    statement->texts = NULL;
    statement->splice = NULL;
    statement->labels = NULL;
    statement->repeated = NULL;
    statement->start = statement->leveler = statement->after_do = statement->depth = 0;
    statement->ejects = statement->is_complete = statement->has_line_control = statement->has_plain_comment = false;
    statement->quiet_at = 0;
}

static inline void statement_set_operation(Statement *statement, Field field)
{
    statement->operation = field;
    statement->name = field.first->kind == EXPR_NAME ? field.first->name : NULL;
}

// At most `most` operand fields, as expressions.
static inline Operands statement_operands(Statement *statement, uint32_t most)
{
    if (most == 0)
        return (Operands){NULL, 0, statement->operation.span.end};
    if (statement->expressions.most != most)
        statement_scan_operands(statement, most);
    return statement->expressions.operands;
}

// The subfields of the first field.
static inline const Expr *operands_first(Operands operands)
{
    return operands.count ? operands.first->first : NULL;
}

#endif
