// DEC's VAX-11 MACRO. Numbers in the comments of this folder are sections of its reference manual.
#ifndef LANG_MACRO32_MACRO32_H
#define LANG_MACRO32_MACRO32_H

#include "unit/unit.h"

FrontEnd macro32_assemble;

#endif
