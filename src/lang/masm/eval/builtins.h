// The built-in functions (1.7). Each is a row in one of the tables, and a short function beside it.
#ifndef LANG_MASM_EVAL_BUILTINS_H
#define LANG_MASM_EVAL_BUILTINS_H

#include "lang/masm/eval/convert.h"

enum { ANY_NUMBER = UINT8_MAX };

typedef struct {
    Evaluator *ev;
    const struct Builtin *builtin;
    Span span;
    const Operand *arguments; // as many as the function may have, void where one is left out
    uint32_t count;           // of those that were given
} Call;

typedef enum {
    BUILTIN_EXTENSION = 1,
    // How the arguments are evaluated, if not as plain subfields:
    BUILTIN_PARAMETERS = 2, // by parameter conversion
    BUILTIN_CONTROL = 4,    // the first as after `/`
    BUILTIN_BORROWS = 16,   // the first may be a node that is lent, since the function does not keep it
    BUILTIN_PROBES = 8,     // an undefined name is no fault, and only the marks of the result count
    BUILTIN_REACHES = 32,   // it may run lines, read names that the text does not show, or leave something behind
} BuiltinTrait;

typedef struct Builtin {
    char name[NAME_LENGTH];
    Value (*apply)(const Call *call);
    uint8_t least, most; // arguments
    uint8_t traits;
    uint16_t detail; // tells apart the functions that share `apply`
} Builtin;

// Each ends in a row with no name.
extern const Builtin state_builtins[], string_builtins[], structure_builtins[], operand_builtins[];

void builtin_flag_count(Evaluator *ev, const Builtin *builtin, size_t count, Span span);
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
    const Value value = call->arguments[index].value;
    return value.kind == VALUE_STRING ? value : convert_to_string(call->ev, value, call->arguments[index].span);
}

#endif
