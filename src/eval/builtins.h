// The built-in functions (1.7). Each is a row in one of the tables, and a short function beside it.
#ifndef EVAL_BUILTINS_H
#define EVAL_BUILTINS_H

#include "eval/convert.h"

enum { MOST_ARGUMENTS = 4, ANY_NUMBER = UINT8_MAX };

typedef struct {
    Evaluator *ev;
    const struct Builtin *builtin;
    const Expr *arguments;
    Span span;
    Value values[MOST_ARGUMENTS]; // void where an argument is left out
    Span spans[MOST_ARGUMENTS];
} Call;

typedef enum {
    BUILTIN_LAZY = 1, // it evaluates its own arguments
    BUILTIN_EXTENSION = 2,
    BUILTIN_ACTIVE = 4, // it may run lines, or can tell when a waiting label is defined
} BuiltinTrait;

typedef struct Builtin {
    char name[NAME_LENGTH];
    Value (*apply)(const Call *call);
    uint8_t least, most; // arguments
    uint8_t traits;
    uint16_t detail; // tells apart the functions that share `apply`
} Builtin;

// Each ends in a row with no name.
extern const Builtin state_builtins[], string_builtins[], structure_builtins[];

Value builtin_call(Evaluator *ev, const Builtin *builtin, const Expr *arguments, Span span);
// Enters them all in the dictionary.
void builtins_install(Evaluator *ev);
// NULL if none has that name.
const Builtin *builtin_named(const char *name);
// An argument that is left out gives `otherwise`.
int64_t call_number(const Call *call, unsigned index, const char *what, Range range, int64_t otherwise);
// Anything else gets a V flag, and gives an empty node.
Node *call_node(const Call *call, unsigned index);

static inline Value call_string(const Call *call, unsigned index)
{
    const Value value = call->values[index];
    return value.kind == VALUE_STRING ? value : convert_to_string(call->ev, value, call->spans[index]);
}

#endif
