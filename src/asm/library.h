// Libraries (1.2.5): PROC elements, which are read when one of their names is used, and $INCLUDE.
#ifndef ASM_LIBRARY_H
#define ASM_LIBRARY_H

#include "asm/assembler.h"

// library.c

const Binding *library_search_operation(Assembler *as, Name *name);
// The evaluator's hooks.
const Binding *library_find_control(Evaluator *ev, Name *name);
bool library_find_function(Evaluator *ev, Name *name);
// Whether a line of the element that is being read is interpreted. If not, the reader has passed it.
bool library_admits_line(Assembler *as, Reader *reader);
// Whether the element that is being read may make this definition.
bool library_admits_definition(Assembler *as, Name *name, Space space, int32_t level);

// library_files.c

// The folders are numbered in the order of the search. The system library comes last, with the number
// library_folder_count.
size_t library_folder_count(const Assembler *as);
// For a message.
const char *library_places(Assembler *as);
// The names of a folder's PROC elements.
Strings library_elements(Assembler *as, size_t folder);
// NULL if the folder has no such file. One that cannot be read ends the assembly.
LibraryFile *library_load(Assembler *as, size_t folder, const char *name);

// include.c

void library_include(Assembler *as, Bytes name, Span span);

// A name's control value, if no library has a say in it and nothing need be noted; otherwise NULL.
static ALWAYS_INLINE const Binding *library_known_operation(const Assembler *as, const Name *name)
{
    const Evaluator *ev = &as->ev;
    const Binding *binding = name->bindings[SPACE_CONTROL];
    if (!binding || binding->level > ev->dict.ceiling || binding->needs_search)
        return NULL;
    if (binding->value.kind == VALUE_INSTRUCTION && ev->modes.is_foreign)
        return NULL;
    return binding->element && !dict_is_current(&ev->dict, binding->defined) ? NULL : binding;
}

// What a name means in the operation field; NULL if it has no control value, even in a library.
static ALWAYS_INLINE const Binding *library_find_operation(Assembler *as, Name *name)
{
    const Binding *binding = library_known_operation(as, name);
    return binding && !as->ev.is_referencing ? binding : library_search_operation(as, name);
}

#endif
