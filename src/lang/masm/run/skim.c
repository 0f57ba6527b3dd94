// Finds the extent and the role of a statement without interpreting it, and skips the branches of an $IF.
#include "lang/masm/run/skim.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/engine.h"
#include "lang/masm/run/operation.h"
#include "lang/masm/run/pickup.h"
#include "lang/masm/run/step.h"
#include "lang/masm/syntax/characters.h"

// Substitutes no microstring. The result is the passage's, or `spare` with its trees in the scratch arena.
static inline Statement *scan_line(Engine *engine, Passage *passage, uint32_t index, Statement *spare)
{
    if (passage->statements)
        return step_statement(engine, passage, index);
    const Scanning scanning = engine_scanning(engine, passage, NULL);
    statement_open(spare, &passage->lines.items[index], &scanning);
    return spare;
}

// The fields that the operation would take now. One that is not known yet may take any number.
static Operands probable_operands(const Engine *engine, Statement *statement)
{
    const Binding *binding = statement->name ? dict_find(&engine->ev.dict, statement->name, SPACE_CONTROL) : NULL;
    return operation_operands(statement, binding ? binding->value : value_void());
}

// The index of the line after the statement, and after its continuation lines.
static uint32_t next_line(Engine *engine, const Passage *passage, Statement *statement)
{
    const Line *last = statement->line;
    if (last->traits & LINE_SEMICOLON && statement->splice) {
        const ArenaMark mark = engine->scratch.top;
        const bool is_scratch = statement->arena == &engine->scratch;
        for (;;) {
            const uint32_t end = probable_operands(engine, statement).end;
            const uint32_t start =
                skim_role(engine, statement) == ROLE_DO ? statement_find_repeated(statement, end) : 0;
            last = statement_last_line(statement, end);
            if (!start)
                break;
            Statement *repeated = arena_alloc(&engine->scratch, sizeof *repeated);
            statement_open_repeated(repeated, statement, start, &engine->scratch, NULL);
            statement = repeated;
        }
        if (!is_scratch)
            arena_release(&engine->scratch, &mark);
    }
    return (uint32_t)(last - passage->lines.items) + 1;
}

uint32_t skim_next_repeated(Engine *engine, const Passage *passage, Statement *outer, uint32_t start)
{
    const ArenaMark mark = engine->scratch.top;
    Statement repeated;
    statement_open_repeated(&repeated, outer, start, &engine->scratch, NULL);
    const uint32_t next = next_line(engine, passage, &repeated);
    arena_release(&engine->scratch, &mark);
    return next;
}

Walk skim_walk(Engine *engine, Passage *passage, uint32_t first, uint32_t end)
{
    return (Walk){.engine = engine, .passage = passage, .next = first, .end = end, .mark = engine->scratch.top};
}

// ASM has no conditional END.
bool skim_closes(const Engine *engine, Opening *opening, Role role)
{
    if (role == ROLE_IF && !engine->ev.is_asm)
        opening->groups++;
    else if (role == ROLE_END_IF && opening->groups > 0)
        opening->groups--;
    return opening->groups == 0 && role == (opening->is_repeat ? ROLE_END_REPEAT : ROLE_END);
}

bool skim_step(Walk *walk)
{
    Engine *engine = walk->engine;
    if (walk->next >= walk->end)
        return false;
    arena_release(&engine->scratch, &walk->mark);
    engine->ev.budget--;
    walk->line = walk->next;
    walk->statement = scan_line(engine, walk->passage, walk->line, &walk->spare);
    walk->next = next_line(engine, walk->passage, walk->statement);
    walk->role = skim_role(engine, walk->statement);
    if (role_opens_sample(walk->role))
        VECTOR_PUSH(engine->ev.pool, walk->openings, (Opening){.is_repeat = walk->role == ROLE_REPEAT});
    else if (walk->openings.count == 0)
        walk->groups += (walk->role == ROLE_IF) - (walk->role == ROLE_END_IF);
    else if (skim_closes(engine, &VECTOR_LAST(walk->openings), walk->role))
        walk->openings.count--;
    walk->depth = walk->openings.count;
    return true;
}

void skim_finish(Walk *walk)
{
    arena_release(&walk->engine->scratch, &walk->mark);
    VECTOR_FREE(walk->engine->ev.pool, walk->openings);
}

// Whether the statement may end the skipping, and so has to be interpreted.
static inline bool ends_skip(Skip *skip, const Statement *statement, Role role)
{
    if (role == ROLE_NONE || statement->leveler != skip->leveler)
        return false;
    if (role == ROLE_IF || (role == ROLE_END_IF && skip->nested > 0)) {
        skip->nested += role == ROLE_IF ? 1 : UINT32_MAX;
        return false;
    }
    return skip->nested == 0 && (role == ROLE_END_IF || (role == ROLE_ELSE && !skip->to_end));
}

// False if the line is to be interpreted.
static inline bool skip_line(Engine *engine, Reader *reader, Statement *head)
{
    if (ends_skip(&engine->job.frame->skip, head, skim_role(engine, head)))
        return false;
    reader->next = head->splice ? next_line(engine, reader->passage, head) : reader->next + 1;
    engine->ev.lines++;
    engine->ev.budget--;
    return true;
}

// The lines of a file go one by one, since each is a record of the listing.
static bool skip_line_of_file(Engine *engine, Reader *reader)
{
    const ArenaMark mark = engine->scratch.top;
    Statement spare;
    const bool is_skipped = skip_line(engine, reader, scan_line(engine, reader->passage, reader->next, &spare));
    arena_release(&engine->scratch, &mark);
    return is_skipped;
}

// A line whose leveler is that of the sample is interpreted while the sample is picked up (1.11).
static bool pick_up_line(Engine *engine, Reader *reader, Activation *activation)
{
    const ArenaMark mark = engine->scratch.top;
    Statement spare, *head = scan_line(engine, reader->passage, reader->next, &spare);
    const bool is_saved = head->leveler != engine->openings.count - engine->job.frame->first_opening;
    if (is_saved) {
        if (reader->passage->statements && head->line->traits & LINE_LONG)
            step_charge_long_line(engine, head->line, true);
        reader->next = head->splice ? next_line(engine, reader->passage, head) : reader->next + 1;
        engine_begin_statement(engine, activation, head);
        pickup_statement(engine, reader, head, skim_role(engine, head));
        engine_end_statement(engine, activation);
    }
    arena_release(&engine->scratch, &mark);
    return is_saved;
}

bool skim_divert(Engine *engine, Reader *reader, Activation *activation)
{
    if (!engine->job.frame->is_skipping)
        return pick_up_line(engine, reader, activation);
    if (!reader->passage->statements)
        return skip_line_of_file(engine, reader);
    while (reader->next < reader->end)
        if (!skip_line(engine, reader, step_statement(engine, reader->passage, reader->next)))
            return false;
    return true;
}

void skim_set_open_groups(Engine *engine, size_t count)
{
    while (engine->groups.count < count)
        VECTOR_PUSH(engine->ev.pool, engine->groups,
                    (Origin){line_place(flags_primary_line(&engine->report) ? engine->job.active->statement->line
                                                                            : engine->job.source->lines.items),
                             {0, 0}});
    engine->groups.count = count;
}

void skim_close_frame(Engine *engine)
{
    Frame *frame = engine->job.frame;
    const size_t before = flags_count(&engine->report);
    if (engine->groups.count > frame->first_group &&
        (frame->is_skipping || engine->pickups.count == frame->first_pickup)) {
        flags_raise_at(&engine->report, FLAG_LEVEL, VECTOR_LAST(engine->groups),
                       "expected an $ENDF to close this $IF, but the lines end first");
    } else if (engine->pickups.count > frame->first_pickup) {
        const Opening *opening = &VECTOR_LAST(engine->openings);
        flags_raise_at(&engine->report, FLAG_LEVEL, opening->origin,
                       "expected an %s to close this sample, but the lines end first",
                       opening->is_repeat ? "$ENDR" : "$END");
        if (opening->groups)
            flags_note(&engine->report, before, opening->group,
                       "this $IF has no $ENDF, so every end after it is a conditional one");
    }
    engine->groups.count = frame->first_group;
    engine->openings.count = frame->first_opening;
    engine->pickups.count = frame->first_pickup;
    frame->is_skipping = frame->is_diverted = false;
}

bool skim_continues_comment(const Engine *engine, const Statement *statement)
{
    if (!engine->ev.is_asm || statement->depth || statement->start ||
        statement->line == engine->job.frame->reader->passage->lines.items)
        return false;
    const char *text = statement->line[-1].text;
    return *text && text[strlen(text) - 1] == ';';
}
