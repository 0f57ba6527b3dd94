// The languages that masm reads beside MASM.
#ifndef DRIVER_LANGUAGES_H
#define DRIVER_LANGUAGES_H

#include "unit/unit.h"

// As --language spells them, with a NULL at the end.
extern const char *const language_names[];

// The front end for the language of that name; or, if that is NULL, for the path's extension. NULL for MASM.
FrontEnd *language_front_end(const char *name, const char *path);

#endif
