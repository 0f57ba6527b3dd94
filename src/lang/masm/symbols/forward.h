// Forward references: a generative pass reads what a summary pass left, and that may not hold.
#ifndef LANG_MASM_SYMBOLS_FORWARD_H
#define LANG_MASM_SYMBOLS_FORWARD_H

#include "lang/masm/symbols/symbols.h"

// For a binding that is read as a forward reference, and for every one while a cross reference is made.
void forward_note_use(Symbols *symbols, Binding *binding, Span span);
// A label that was used before its line must turn out to be what it was taken for.
void forward_check_label(Symbols *symbols, const Target *target, const Binding *binding, Value value);
// For a name's first definition in a generative pass.
void forward_check_external(Symbols *symbols, const Target *target);
// For a selection that is MARK_STALE. `name` is that of the node, or NULL if an expression gave it.
void forward_note_selection(Symbols *symbols, Name *name, const Path *path, Value *value, Span span);
// The mark that a value needs when it goes into a node: MARK_STALE or none.
unsigned forward_staleness(const Symbols *symbols, const Node *node, Int73 selector, Value value);
// Before `level` and those deeper are left: warns of the forward references to them, from number `first` on, that
// read a value which did not hold.
void forward_check(Symbols *symbols, size_t first, int32_t level);
bool forward_same_value(Value a, Value b);

#endif
