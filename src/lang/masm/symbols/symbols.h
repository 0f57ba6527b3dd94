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

// Does nothing for a target with no name. Giving a variable another number, as loops do, needs none of the checks.
static inline void symbols_define(Symbols *symbols, const Target *target, Value value, Definition definition)
{
    const Evaluator *ev = symbols->ev;
    Binding *binding =
        definition == DEFINE_EXPLICIT && target->name && !target->count ? target->name->bindings[SPACE_DATA] : NULL;
    if (!binding || binding->level != target->level || target->level == LEVEL_EXTERNAL || binding->labelled ||
        binding->is_from_library || !value_is_small(value) || symbols->job->reading || ev->is_referencing) {
        symbols_define_any(symbols, target, value, definition);
        return;
    }
    binding->place = line_place(symbols->job->active->statement->line);
    dict_assign_data(&ev->dict, binding, value);
}

#endif
