// The names that programs leave external, and that the Collector supplies.
#ifndef MACHINE_SYSTEM_SYMBOLS_H
#define MACHINE_SYSTEM_SYMBOLS_H

#include "base/text.h"

// False if the Collector has no such name.
bool system_symbol_value(const char *name, int64_t *value);
// The name of an Executive Request; NULL if none has that index.
const char *system_request_name(uint64_t index);
// Offers them all. One that lacks only its "$" is the best of any.
void system_symbols_suggest(Suggestion *suggestion);

#endif
