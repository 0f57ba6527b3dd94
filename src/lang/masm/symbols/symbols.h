// Definitions: what a label or a directive does to the dictionary, and the rules that keep libraries in their place.
#ifndef LANG_MASM_SYMBOLS_SYMBOLS_H
#define LANG_MASM_SYMBOLS_SYMBOLS_H

#include "lang/masm/words/emitter.h"

// One piece of a PROC element.
typedef struct {
    LibraryFile *file;
    uint32_t first, end; // its lines
    bool has_definitions;
    VECTOR(Name *) names; // that it defined
    Modes modes;          // as it left them
    uint32_t used;        // a stamp
    bool is_read;
} LibraryElement;

// The selectors of a forward reference. One with more, or with a long one, is not checked.
typedef struct {
    uint32_t count;
    int64_t selectors[4];
} Path;

// A forward reference, with the value that it read.
typedef struct {
    Name *name;
    int32_t level;
    Path path;
    Value value;
    Origin origin;
} ReadAhead;

typedef struct {
    Evaluator *ev;
    Job *job;
    Report *report;
    Emitter *emitter;
    VECTOR(ReadAhead) read_ahead;
    VECTOR(LibraryElement) elements;
    size_t indexed_folders, indexed_system_elements;
} Symbols;

typedef enum { DEFINE_EXPLICIT, DEFINE_IMPLICIT } Definition;

void symbols_define_any(Symbols *symbols, const Target *target, Value value, Definition definition);
void symbols_delete(Symbols *symbols, const Target *target);
// Whether the library element that is being read may make this definition.
bool symbols_admit(Symbols *symbols, Name *name, Space space, int32_t level);

// Giving a variable another number, as loops do, needs none of the checks. False, and nothing is done, for any other
// definition.
static ALWAYS_INLINE bool symbols_reassign(Symbols *symbols, const Name *name, int32_t level, Value value)
{
    const Evaluator *ev = symbols->ev;
    Binding *binding = name->bindings[SPACE_DATA];
    if (!binding || binding->level != level || level == LEVEL_EXTERNAL || !value_is_small(value) ||
        (binding->labelled | symbols->job->reading) || binding->is_from_library || ev->is_referencing)
        return false;
    binding->place = line_place(symbols->job->active->statement->line);
    dict_assign_data(&ev->dict, binding, value);
    return true;
}

// Does nothing for a target with no name.
static inline void symbols_define(Symbols *symbols, const Target *target, Value value, Definition definition)
{
    if (definition != DEFINE_EXPLICIT || !target->name || target->count ||
        !symbols_reassign(symbols, target->name, target->level, value))
        symbols_define_any(symbols, target, value, definition);
}

#endif
