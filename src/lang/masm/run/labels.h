// The label field (1.3.1): counter changes, and what its labels are to define.
#ifndef LANG_MASM_RUN_LABELS_H
#define LANG_MASM_RUN_LABELS_H

#include "lang/masm/run/foreign.h"

const Label *labels_begin_several(Engine *engine, const Statement *statement);
// The level that so many asterisks lead to.
int32_t labels_raised(const Engine *engine, int32_t level, uint64_t stars);
uint8_t labels_counter(Engine *engine, const Label *label);
Target labels_other_target(Engine *engine, const Label *label);
// As labels_target, for a label on a line that starts a sample, or on a $NAME in one: it lies on the level of the body.
Target labels_entry_target(Engine *engine, const Label *label);
// Remembers such a label if it has no asterisk, for the message when it is called from outside.
void labels_note_unstarred(Engine *engine, const Label *label);
void labels_imply_location(Engine *engine, const Label *label);

// Deals with all of the field but its last symbol, which it returns for the operation to use.
static inline const Label *labels_begin(Engine *engine, const Statement *statement)
{
    const Label *label = statement->labels;
    if (engine->ev.modes.is_foreign && engine->job.frame->insertion_level - (int64_t)label->stars <= LEVEL_MAIN)
        foreign_note_labels(engine, statement);
    return label->kind == LABEL_SYMBOL && !label->next ? label : labels_begin_several(engine, statement);
}

static inline bool label_is_name(const Label *label)
{
    return label->kind == LABEL_SYMBOL && !label->stars && !label->exprs;
}

// Evaluates the selectors. For an asterisk it is the waiting label, which is then used. `label` may be NULL.
static inline Target labels_target(Engine *engine, const Label *label)
{
    if (!label)
        return (Target){0};
    if (!label_is_name(label))
        return labels_other_target(engine, label);
    return (Target){label->name, engine->job.frame->insertion_level, 0, NULL, label->span};
}

static ALWAYS_INLINE void labels_define(Engine *engine, const Label *label, Value value, Definition definition)
{
    if (definition == DEFINE_EXPLICIT && label && label_is_name(label) &&
        symbols_reassign(&engine->symbols, label->name, engine->job.frame->insertion_level, value))
        return;
    const Target target = labels_target(engine, label);
    symbols_define(&engine->symbols, &target, value, definition);
}

// Defines the label, if there is one, as the current location.
static inline void labels_imply(Engine *engine, const Label *label)
{
    if (label)
        labels_imply_location(engine, label);
}

#endif
