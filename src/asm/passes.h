// The main assembly: its summary pass and its generative pass.
#ifndef ASM_PASSES_H
#define ASM_PASSES_H

#include "asm/run/engine.h"

Engine *passes_new_engine(Assembly *assembly, Passage *source, Element *element);
// `defines` are lines to run before the source's, or NULL.
void passes_summarize(Engine *engine, Passage *defines);
void passes_generate(Engine *engine, Passage *defines);

#endif
