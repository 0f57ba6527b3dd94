// $INCLUDE: of an omnibus, of a source in definition mode, or of any other source in place.
#ifndef LANG_MASM_DIRECTIVES_INCLUDE_H
#define LANG_MASM_DIRECTIVES_INCLUDE_H

#include "lang/masm/run/engine.h"

void include_by_name(Engine *engine, Bytes name, Span span);
// A control card inside an element: @ADD is an include, and nearly any other is passed over.
void include_obey_card(Engine *engine, const Statement *card);

#endif
