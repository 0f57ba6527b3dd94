// The end of an element.
#include "lang/masm/run/ending.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/syntax/characters.h"

// An $END inside an $IF is a conditional one, provided that the lines after it close the group.
static void check_groups_close(Engine *engine)
{
    int64_t open = (int64_t)engine->groups.count;
    for (const Reader *reader = engine->job.frame->reader; reader; reader = reader->outer) {
        Walk walk = skim_walk(engine, reader->passage, reader->next, reader->end);
        while (open + walk.groups > 0 && skim_step(&walk))
            continue;
        open += walk.groups;
        skim_finish(&walk);
    }
    engine->groups.count = open < (int64_t)engine->groups.count ? (size_t)open : engine->groups.count;
    skim_close_frame(engine);
}

static void check_unread(Engine *engine)
{
    bool is_found = false;
    for (const Reader *reader = engine->job.frame->reader; reader && !is_found; reader = reader->outer) {
        Walk walk = skim_walk(engine, reader->passage, reader->next, reader->end);
        while (!is_found && skim_step(&walk))
            is_found = walk.statement->labels || walk.statement->operation.first;
        if (is_found) {
            Activation *const active = engine->job.active;
            engine->job.active = engine->job.root;
            flags_raise_at(&engine->report, FLAG_IMPROBABLE,
                           flags_origin(walk.statement, walk.statement->operation.span),
                           "this line follows the $END of the assembly, so it and those after it are not read");
            engine->job.active = active;
        }
        skim_finish(&walk);
    }
}

static bool is_unconditional(const Engine *engine, const Statement *end)
{
    return engine->groups.count == 0 && !end->start && !engine->job.frame->repeats &&
           end->operation.first->kind != EXPR_CONDITIONAL && !(end->line->traits & (LINE_BRACKET | LINE_INSERTED));
}

void ending_note(Engine *engine, const Statement *end)
{
    const Reader *reader = engine->job.frame->reader;
    const bool is_final = is_unconditional(engine, end);
    if (is_final && reader->passage == engine->job.source && reader->next > engine->final_end)
        engine->final_end = reader->next;
    if (!engine->ev.pass.is_generative)
        return;
    if (engine->groups.count > 0)
        check_groups_close(engine);
    else if (is_final)
        check_unread(engine);
}

// An $END that is conditional, or in an included file, leaves the text to run on to one that is neither. An $IF that
// is never closed is an error, and is not to cost the elements after it.
size_t ending_extent(Engine *engine)
{
    const uint32_t count = (uint32_t)engine->job.source->lines.count, reached = engine->report.main_line;
    if (engine->final_end)
        return engine->final_end;
    Walk walk = skim_walk(engine, engine->job.source, 0, count);
    uint32_t first_end = count;
    bool is_found = false;
    for (size_t depth = 0; !is_found && skim_step(&walk); depth = walk.depth) {
        const bool is_end = walk.role == ROLE_END && depth == 0;
        first_end = is_end && walk.next < first_end ? walk.next : first_end;
        is_found = is_end && walk.groups <= 0 && walk.next >= reached;
    }
    skim_finish(&walk);
    return is_found ? walk.next : walk.groups > 0 ? first_end : count;
}

static bool is_comment(const Line *line)
{
    if (line->traits & LINE_CARD)
        return !card_starts_at(line) || card_kind(line) == CARD_IDLE;
    const char *at = skip_blanks(line->text + (*line->text == '/'));
    return ends_statement(at) || at >= line->text + line_unnumbered_length(line);
}

size_t ending_skip_comments(Lines lines, size_t at)
{
    while (at < lines.count && is_comment(&lines.items[at]))
        at++;
    return at;
}
