// What a directive is as a value in the dictionary: a row of one of the tables in asm/directives.
#ifndef LANG_MASM_JOB_DIRECTIVE_H
#define LANG_MASM_JOB_DIRECTIVE_H

#include "lang/masm/syntax/names.h"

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
    ROLE_EQUATE, // and $EQUF and $LIT
    ROLE_FORM,
    ROLE_DELETE,
    ROLE_LOCATE, // its label is the location that it leaves
} Role;

typedef enum {
    DIRECTIVE_TAKES_LABEL = 1,  // otherwise a label is the current location
    DIRECTIVE_IN_ITEM = 2,      // it may be the operation of a line item
    DIRECTIVE_EXTENSION = 4,    // it has no bare synonym
    DIRECTIVE_IS_TRANSIENT = 8, // it leaves nothing that would outlast a rehearsal
} DirectiveTrait;

typedef struct Invocation Invocation;

typedef struct Directive {
    char name[NAME_LENGTH];
    void (*perform)(const Invocation *invocation);
    uint8_t fields; // of operands
    uint8_t traits;
    Role role;
} Directive;

#endif
