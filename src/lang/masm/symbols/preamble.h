// The element's preamble: its location counters, entry points, externals and start address.
#ifndef LANG_MASM_SYMBOLS_PREAMBLE_H
#define LANG_MASM_SYMBOLS_PREAMBLE_H

#include "lang/masm/symbols/symbols.h"

// Flags a value that cannot be an entry point, and is false for it.
bool preamble_check_entry(Symbols *symbols, const Name *name, Value value, Span span);
// Whether an entry point can hold the value as a number: it is binary, or a string or a float of one word.
bool preamble_is_word(const Symbols *symbols, Value value);
// The value is binary, and preamble_check_entry accepts it. A second one for the name replaces the first.
void preamble_add_entry(Symbols *symbols, const Name *name, Value value);
// From the operand of the main assembly's $END.
void preamble_set_start(Symbols *symbols, Value value, Span span);
// After the generative pass.
void preamble_finish(Symbols *symbols);

#endif
