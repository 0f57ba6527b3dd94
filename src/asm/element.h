// Assembles one element of a deck, or a source that is one element.
#ifndef ASM_ELEMENT_H
#define ASM_ELEMENT_H

#include "asm/job/assembly.h"

// `assembly` starts zeroed, but for its pool. Its messages start with those of `earlier`, which a NULL ends.
void element_assemble(Assembly *assembly, const Settings *settings, const ElementText *text,
                      const Diagnostics *const *earlier);
// Calls `note` for each entry point of a PROC element. False if memory ran out.
bool element_index(Assembly *assembly, const Settings *settings, const ElementText *text,
                   void (*note)(void *context, const Name *name, bool is_function), void *context);
// Gives a pool the limit of the settings, less what is `held` elsewhere.
void element_limit_memory(Pool *pool, const Settings *settings, size_t held);
// Why there is no result.
const char *element_no_memory(bool over_limit);

#endif
