// PROC elements (1.2.5). A piece of one is read when one of its names is used.
#ifndef LANG_MASM_RUN_LIBRARY_H
#define LANG_MASM_RUN_LIBRARY_H

#include "lang/masm/run/engine.h"

// Whether a library of the user's has that entry point.
bool library_has(Engine *engine, const Name *name);
const Binding *library_search_operation(Engine *engine, Name *name);
// Reads the piece that defines a function of that name; or, in an element that is in use, a value. False if none does.
bool library_find_function(Engine *engine, Name *name);
// Whether a line of the element that is being read is interpreted. If not, the reader has passed it.
bool library_admits_line(Engine *engine, Reader *reader);

// A name's control value, if no library has a say in it and nothing need be noted; otherwise NULL.
static inline const Binding *library_known_operation(const Engine *engine, const Name *name)
{
    const Evaluator *ev = &engine->ev;
    const Binding *binding = name->bindings[SPACE_CONTROL];
    if (!binding)
        return NULL;
    if (binding->level == LEVEL_BUILT_IN)
        return binding->needs_search || (ev->modes.is_foreign && binding->value.kind == VALUE_INSTRUCTION) ? NULL
                                                                                                           : binding;
    const bool is_known = binding->level <= ev->dict.ceiling && !ev->is_referencing &&
                          (!binding->element || dict_is_current(&ev->dict, binding->defined));
    return is_known ? binding : NULL;
}

// What a name means in the operation field; NULL if it has no control value, even in a library.
static inline const Binding *library_find_operation(Engine *engine, Name *name)
{
    const Binding *binding = library_known_operation(engine, name);
    return binding ? binding : library_search_operation(engine, name);
}

#endif
