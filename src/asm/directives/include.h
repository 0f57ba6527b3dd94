// $INCLUDE: of an omnibus, of a source in definition mode, or of any other source in place.
#ifndef ASM_DIRECTIVES_INCLUDE_H
#define ASM_DIRECTIVES_INCLUDE_H

#include "asm/run/engine.h"

void include_by_name(Engine *engine, Bytes name, Span span);

#endif
