// The main assembly: its summary pass and its generative pass.
#ifndef LANG_MASM_PASSES_H
#define LANG_MASM_PASSES_H

#include "lang/masm/run/engine.h"

Engine *passes_new_engine(Assembly *assembly, Passage *source, Element *element);
// `defines` are lines to run before the source's, or NULL.
void passes_summarize(Engine *engine, Passage *defines);
void passes_generate(Engine *engine, Passage *defines);

#endif
