// The label field (1.3.1): counter changes, and definitions by implication or by a directive.
#ifndef ASM_LABELS_H
#define ASM_LABELS_H

#include "asm/assembler.h"

typedef enum { DEFINE_EXPLICIT, DEFINE_IMPLICIT } Definition;

// Deals with all of the field but its last symbol, which it returns for the operation to use.
const Label *labels_begin(Assembler *as, const Statement *statement);
uint8_t labels_counter(Assembler *as, const Label *label);
// Evaluates the selectors. For an asterisk it is the waiting label, which is then used. `label` may be NULL.
Target labels_target(Assembler *as, const Label *label);
// The same for a label on a line that starts a sample, or on a $NAME in one: it lies on the level of the body.
Target labels_entry_target(Assembler *as, const Label *label);
void labels_define(Assembler *as, const Target *target, Value value, Definition definition);
void labels_define_label(Assembler *as, const Label *label, Value value, Definition definition);
void labels_delete(Assembler *as, const Target *target);
// Flags a value that cannot be an entry point, and is false for it.
bool labels_check_entry_point(Assembler *as, const Name *name, Value value, Span span);
// The evaluator's hook.
void labels_note_use(Evaluator *ev, Binding *binding, Span span);
// At the end of the generative pass: warns of forward references that read a value which did not hold.
void labels_check_read_ahead(Assembler *as);

static inline void labels_imply(Assembler *as, const Label *label)
{
    if (label)
        labels_define_label(as, label, eval_location(&as->ev), DEFINE_IMPLICIT);
}

#endif
