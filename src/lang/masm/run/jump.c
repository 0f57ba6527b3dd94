// Transfers of control.
#include "lang/masm/run/jump.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/library.h"
#include "lang/masm/run/skim.h"

static void jump(Engine *engine, Jump destination)
{
    engine->jump = destination;
    engine->job.frame->flow = FLOW_GO;
}

static void jump_within(Engine *engine, Reader *reader, const Entry *entry)
{
    jump(engine, (Jump){reader, NULL, reader->sample->first + entry->line, reader->first_group + entry->open_groups});
}

static bool has_label(const Statement *statement, const Name *name)
{
    for (const Label *label = statement->labels; label; label = label->next)
        if (label->name == name)
            return true;
    return false;
}

// Looks ahead for a $NAME line outside any sample. `groups` are open where the reader stands.
static bool jump_ahead(Engine *engine, Reader *reader, const Name *name, size_t groups)
{
    Walk walk = skim_walk(engine, reader->passage, reader->next, reader->end);
    bool is_found = false;
    while (!is_found && skim_step(&walk))
        is_found = walk.role == ROLE_NAME && walk.depth == 0 && has_label(walk.statement, name);
    const int64_t open = (int64_t)groups + walk.groups, least = (int64_t)engine->job.frame->first_group;
    if (is_found)
        jump(engine, (Jump){reader, NULL, walk.line, (size_t)(open < least ? least : open)});
    skim_finish(&walk);
    return is_found;
}

// A name of the lines that are being interpreted hides any other.
static bool jump_to_own_name(Engine *engine, const Name *name)
{
    size_t groups = engine->groups.count;
    for (Reader *reader = engine->job.frame->reader; reader; groups = reader->first_group, reader = reader->outer) {
        const Sample *sample = reader->sample;
        const Entry *entry =
            sample ? sample_find_name(sample, name, reader->next - sample->first, reader->entered) : NULL;
        if (entry)
            jump_within(engine, reader, entry);
        if (entry || (!sample && jump_ahead(engine, reader, name, groups)))
            return true;
    }
    return false;
}

static void jump_to_entry(Engine *engine, const Entry *entry, Span span)
{
    Sample *sample = entry->sample;
    Reader *root = NULL;
    for (Reader *reader = engine->job.frame->reader; reader; root = reader, reader = reader->outer) {
        if (sample && reader->sample == sample) {
            jump_within(engine, reader, entry);
            return;
        }
    }
    const bool is_called = root && root->sample;
    if (is_called && sample && sample->kind != SAMPLE_REPEAT && sample->end > 0) {
        eval_flag(&engine->ev, FLAG_GO, span, "this $GO leaves its sample for a $NAME in another");
        jump(engine,
             (Jump){root, sample, sample->first + entry->line, engine->job.frame->first_group + entry->open_groups});
    } else if (sample) {
        eval_flag(&engine->ev, FLAG_ERROR, span,
                  "a $GO cannot lead from here into a sample that is not being interpreted");
    } else {
        eval_flag(&engine->ev, FLAG_ERROR, span,
                  is_called ? "a $GO cannot lead from a PROC or a function into the main assembly"
                            : "a $GO in the main assembly can only lead forward, but this $NAME lies behind it");
    }
}

void jump_to(Engine *engine, const Expr *target)
{
    if (target->kind == EXPR_NAME && jump_to_own_name(engine, target->name))
        return;
    if (target->kind == EXPR_NAME && !library_find_operation(engine, target->name) &&
        !eval_visible(&engine->ev, target->name, false)) {
        eval_flag(&engine->ev, FLAG_ERROR, target->span,
                  "expected the label of a $NAME, but no $NAME that this $GO can reach has the label %s",
                  name_text(target->name));
        return;
    }
    const Value value = evaluate(engine, target, USE_CONTROL);
    if (value.kind == VALUE_ENTRY && value.entry->is_name)
        jump_to_entry(engine, value.entry, target->span);
    else
        eval_flag(&engine->ev, FLAG_ERROR, target->span, "expected the label of a $NAME, but found %s",
                  value_description(value));
}
