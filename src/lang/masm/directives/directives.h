// The directives (1.6). Each is a row in one of the tables, and a short function beside it.
#ifndef LANG_MASM_DIRECTIVES_DIRECTIVES_H
#define LANG_MASM_DIRECTIVES_DIRECTIVES_H

#include "lang/masm/run/evaluate.h"

// Each ends in a row with no name.
extern const Directive flow_directives[], loop_directives[], definition_directives[], data_directives[],
    mode_directives[], collector_directives[], listing_directives[];

// Enters the directives, the instructions and I$ in the dictionary.
void directives_install(Engine *engine);
// NULL if none has that name.
const Directive *directive_named(const char *name);
// Of the directive that is built in under that name, with its $ or without.
Role directive_role_of(const char *name);
// One that came after 1977, by its name without the $; or NULL.
const Directive *directive_of_later_assemblers(const char *name);
// Warns of `extra`, unless it is NULL.
void directive_ignore(const Invocation *invocation, const Expr *extra);
// A number without relocation. `*number` stays as it is if the subfield is NULL, void or faulty; the last is false.
bool directive_number(const Invocation *invocation, const Expr *expr, const char *what, Range range, int64_t *number);
// False, with an E flag, if the line has no label.
bool directive_has_label(const Invocation *invocation);
// The label of a directive that takes a name alone. NULL if there is none, or, with an E flag, if it has selectors.
const Label *directive_simple_label(const Invocation *invocation);
bool directive_add_any_field(const Invocation *invocation, Form *form, const Expr *size);

// Adds a field whose size the subfield gives, which may be 0. False, with a flag, if the form cannot have it.
static inline bool directive_add_field(const Invocation *invocation, Form *form, const Expr *size)
{
    return (size->kind == EXPR_INTEGER && form_add_field(form, size->number, false)) ||
           directive_add_any_field(invocation, form, size);
}

// The one operand of a directive, which is void if it is left out. Further subfields get a warning.
static inline const Expr *directive_operand(const Invocation *invocation)
{
    static const Expr nothing = {.kind = EXPR_VOID};
    const Expr *first = invocation->operands;
    if (first && first->next)
        directive_ignore(invocation, first->next);
    return first ? first : &nothing;
}

static inline Span directive_span(const Invocation *invocation)
{
    return invocation->statement->operation.first->span;
}

#endif
