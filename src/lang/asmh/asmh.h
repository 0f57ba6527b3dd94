// IBM's OS Assembler H.
#ifndef LANG_ASMH_ASMH_H
#define LANG_ASMH_ASMH_H

#include "unit/unit.h"

void asmh_assemble(Unit *unit, Loaded source);

#endif
