// Forward references: a generative pass reads what a summary pass left, and that may not hold.
#ifndef ASM_SYMBOLS_FORWARD_H
#define ASM_SYMBOLS_FORWARD_H

#include "asm/symbols/symbols.h"

// For a binding that is read as a forward reference, and for every one while a cross reference is made.
void forward_note_use(Symbols *symbols, Binding *binding, Span span);
// A label that was used before its line must turn out to be what it was taken for.
void forward_check_label(Symbols *symbols, const Target *target, const Binding *binding, Value value);
// At the end of the generative pass: warns of forward references that read a value which did not hold.
void forward_check_all(Symbols *symbols);
bool forward_same_value(Value a, Value b);

#endif
