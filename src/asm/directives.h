// The directives (1.6). Each is a row in one of the tables, and a short function beside it.
#ifndef ASM_DIRECTIVES_H
#define ASM_DIRECTIVES_H

#include "asm/assembler.h"

// What a directive is to the structure of a source, which matters even where lines are not interpreted.
typedef enum {
    ROLE_NONE,
    ROLE_IF,
    ROLE_ELSE, // and $ELSF
    ROLE_END_IF,
    ROLE_PROC, // and $MACRO
    ROLE_FUNCTION,
    ROLE_REPEAT,
    ROLE_END,
    ROLE_END_REPEAT,
    ROLE_NAME,
    ROLE_DO,
    ROLE_DEF,
    ROLE_EQUATE, // of no structure, but the express lane knows it
} Role;

typedef enum {
    DIRECTIVE_TAKES_LABEL = 1, // otherwise a label is the current location
    DIRECTIVE_IN_ITEM = 2,     // it may be the operation of a line item
    DIRECTIVE_EXTENSION = 4,   // it has no bare synonym
} DirectiveTrait;

typedef struct Directive Directive;

typedef struct {
    Assembler *as;
    Evaluator *ev;
    Statement *statement;
    Operands operands;
    const Label *label;
    const Directive *directive;
} Invocation;

struct Directive {
    char name[NAME_LENGTH];
    void (*perform)(const Invocation *invocation);
    uint8_t fields; // of operands
    uint8_t traits;
    Role role;
};

// Each ends in a row with no name.
extern const Directive flow_directives[], loop_directives[], definition_directives[], data_directives[],
    mode_directives[], collector_directives[], listing_directives[];

// Enters the directives, the instructions and I$ in the dictionary.
void directives_install(Assembler *as);
// NULL if none has that name.
const Directive *directive_named(const char *name);
// The one operand of a directive, which is void if it is left out. Further subfields get a warning.
const Expr *directive_operand(const Invocation *invocation);
// Warns of `extra`, unless it is NULL.
void directive_ignore(const Invocation *invocation, const Expr *extra);
// A number without relocation. `*number` stays as it is if the subfield is NULL, void or faulty; the last is false.
bool directive_number(const Invocation *invocation, const Expr *expr, const char *what, Range range, int64_t *number);
// False, with an E flag, if the line has no label.
bool directive_has_label(const Invocation *invocation);
// The label of a directive that takes a name alone. NULL if there is none, or, with an E flag, if it has selectors.
const Label *directive_simple_label(const Invocation *invocation);
// Runs a $REPEAT whose sample is complete.
void directive_run_repeat(Assembler *as, const Pickup *pickup);

static inline Span directive_span(const Invocation *invocation)
{
    return invocation->statement->operation.first->span;
}

static inline const Expr *expr_next(const Expr *expr)
{
    return expr ? expr->next : NULL;
}

#endif
