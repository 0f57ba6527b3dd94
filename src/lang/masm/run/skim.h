// Lines that are looked at but not interpreted: those that $IF skips, that $GO passes over, and that go into a sample.
#ifndef LANG_MASM_RUN_SKIM_H
#define LANG_MASM_RUN_SKIM_H

#include "lang/masm/run/engine.h"

// A look at one statement after another, which follows the nesting of samples and of $IF groups.
typedef struct {
    Engine *engine;
    Passage *passage;
    uint32_t line, next, end;
    Statement *statement; // at `line`; it lasts until the next step
    Role role;
    size_t depth;   // the samples that are open after the statement
    int64_t groups; // opened less closed, outside any sample
    VECTOR(Opening) openings;
    ArenaMark mark;
    Statement spare;
} Walk;

Walk skim_walk(Engine *engine, Passage *passage, uint32_t first, uint32_t end);
// False at the end.
bool skim_step(Walk *walk);
void skim_finish(Walk *walk);
// Follows the nesting inside an open sample. True if a line of this role closes it.
bool skim_closes(const Engine *engine, Opening *opening, Role role);

// The index of the line after a $DO that runs no turn, and after the continuation lines of its own line.
uint32_t skim_next_repeated(Engine *engine, const Passage *passage, Statement *outer, uint32_t start);
// Skips or saves the reader's next lines. False if it has come to one that is to be interpreted after all.
bool skim_divert(Engine *engine, Reader *reader, Activation *activation);
// Closes $IF groups, or opens some that a $GO has entered, until there are `count`.
void skim_set_open_groups(Engine *engine, size_t count);
// At the end of a subassembly's lines: flags what is still open, and closes it.
void skim_close_frame(Engine *engine);
// In ASM, a comment that ends in a semicolon goes on in the next line. This tells such a line, once it has made no
// sense.
bool skim_continues_comment(const Engine *engine, const Statement *statement);

// The directive that the statement's operation names, perhaps by a synonym; or NULL.
static inline const Directive *skim_directive(const Engine *engine, const Statement *statement)
{
    const Name *name = statement->name;
    const Binding *binding = name ? dict_find(&engine->ev.dict, name, SPACE_CONTROL) : NULL;
    return binding && binding->value.kind == VALUE_DIRECTIVE ? binding->value.directive : NULL;
}

static inline Role skim_role(const Engine *engine, const Statement *statement)
{
    const Directive *directive = skim_directive(engine, statement);
    return directive ? directive->role : ROLE_NONE;
}

static inline void skim_start_skipping(Engine *engine, const Statement *statement, bool to_end)
{
    engine->job.frame->skip = (Skip){0, statement->leveler, to_end};
    engine->job.frame->is_diverted = engine->job.frame->is_skipping = true;
}

// After skipping or a pickup has started or ended.
static inline void skim_update(Engine *engine)
{
    engine->job.frame->is_diverted =
        engine->job.frame->is_skipping || engine->pickups.count > engine->job.frame->first_pickup;
}

static inline bool role_opens_sample(Role role)
{
    return role == ROLE_PROC || role == ROLE_FUNCTION || role == ROLE_REPEAT;
}

#endif
