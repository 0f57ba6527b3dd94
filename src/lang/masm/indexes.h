// What MASM gives a unit for its indexes: tags for an editor, and the values of the cross reference.
#ifndef LANG_MASM_INDEXES_H
#define LANG_MASM_INDEXES_H

#include "lang/masm/run/engine.h"

// Tags the labels that stand in the source, whether or not the assembly has reached them, and the names that a macro
// has defined from its operands.
void index_tags(Engine *engine);
void index_values(Engine *engine);

#endif
