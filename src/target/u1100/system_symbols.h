// The names that programs leave external, and that the Collector supplies.
#ifndef TARGET_U1100_SYSTEM_SYMBOLS_H
#define TARGET_U1100_SYSTEM_SYMBOLS_H

#include "base/text.h"

// The requests from this index on are ours: each stands for a routine that a run passes over.
enum { STUB_REQUEST = 0177000, MOST_STUBS = 0777 };

typedef struct {
    char name[12];
    uint32_t value;
} SystemSymbol;

// Each in turn, from 0; NULL after the last.
const SystemSymbol *system_symbol(size_t number);
// False if the Collector has no such name.
bool system_symbol_value(const char *name, int64_t *value);
// The name of an Executive Request; NULL if none has that index.
const char *system_request_name(uint64_t index);
// Offers them all. One that lacks only its "$" is the best of any.
void system_symbols_suggest(Suggestion *suggestion);

// Whether the system library might have a routine of that name.
bool system_symbol_is_likely(const char *name);

#endif
