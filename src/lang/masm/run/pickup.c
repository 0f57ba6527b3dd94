// Picks up samples.
#include "lang/masm/run/pickup.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/reread.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/splice.h"

static void open_sample(Engine *engine, const Statement *statement, bool is_repeat)
{
    VECTOR_PUSH(engine->ev.pool, engine->openings,
                (Opening){.origin = flags_origin(statement, statement->operation.span), .is_repeat = is_repeat});
}

void pickup_begin(const Invocation *invocation, Pickup pickup)
{
    Engine *engine = invocation->engine;
    open_sample(engine, invocation->statement, pickup.sample->kind == SAMPLE_REPEAT);
    pickup.depth = engine->openings.count;
    engine->job.unit->record.is_provisional |= engine->job.active->is_listed;
    VECTOR_PUSH(engine->ev.pool, engine->pickups, pickup);
    skim_update(engine);
}

// Replaces the microstring that the buffer ends with, from `open` on, by its value.
static void substitute_last(Engine *engine, Buffer *text, size_t open, Line line)
{
    line.text = buffer_string(text);
    const ArenaMark mark = engine->scratch.top;
    Statement statement = {.text = line.text, .line = &line, .arena = &engine->scratch, .names = &engine->ev.names};
    Statement *const outer = engine->job.active->statement;
    engine->job.active->statement = &statement;
    const Bytes value =
        reread_substitute(engine, splice_parse_microstring(&statement, (uint32_t)open, (uint32_t)text->length - 1));
    engine->job.active->statement = outer;
    arena_release(&engine->scratch, &mark);
    text->length = open;
    buffer_bytes(text, value.data, value.size);
}

// Copies a line, substituting each microstring with the leveler `wanted`. Inner ones come first.
static void substitute_leveled(Engine *engine, const Line *line, uint32_t wanted, Buffer *text)
{
    VECTOR(size_t) opens = {0};
    bool in_string = false;
    const char *at = line->text;
    for (; *at && (in_string || !(ends_statement(at) || *at == ';')); at++) {
        buffer_char(text, *at);
        in_string ^= *at == '\'';
        if (!in_string && *at == '[')
            VECTOR_PUSH(engine->ev.pool, opens, text->length - 1);
        if (in_string || *at != ']' || opens.count == 0)
            continue;
        const size_t open = opens.items[--opens.count];
        const char *inside = buffer_string(text) + open + 1;
        if (statement_read_leveler(&inside) == wanted)
            substitute_last(engine, text, open, *line);
    }
    buffer_text(text, at);
    VECTOR_FREE(engine->ev.pool, opens);
}

static Bytes text_of(const Line *line)
{
    return (Bytes){line->text, strlen(line->text)};
}

// Gives the sample a passage of its own, once its lines are no longer a stretch of another.
static void start_copying(Engine *engine, Pickup *pickup)
{
    Sample *sample = pickup->sample;
    Passage *own = passage_new(&engine->ev.heap);
    for (uint32_t i = 0; i < pickup->lines; i++)
        passage_add(own, sample->passage->lines.items[sample->first + i],
                    text_of(&sample->passage->lines.items[sample->first + i]));
    sample->passage = own;
    sample->first = 0;
    pickup->is_copy = true;
}

static void save_line(Engine *engine, Passage *from, uint32_t index, uint32_t leveler)
{
    const Line *line = &from->lines.items[index];
    Buffer text = {.pool = engine->ev.pool};
    const size_t level = engine->openings.count - engine->job.frame->first_opening;
    const bool is_rewritten = line->traits & LINE_PERCENT && line->traits & LINE_BRACKET && leveler < level;
    if (is_rewritten)
        substitute_leveled(engine, line, (uint32_t)level - leveler, &text);
    Pickup *pickup = &VECTOR_LAST(engine->pickups);
    Sample *sample = pickup->sample;
    if (!pickup->is_copy && pickup->lines == 0) {
        sample->passage = from;
        sample->first = index;
    }
    if (!pickup->is_copy &&
        (is_rewritten || !from->statements || sample->passage != from || sample->first + pickup->lines != index))
        start_copying(engine, pickup);
    if (pickup->is_copy)
        passage_add(sample->passage, *line, is_rewritten ? buffer_contents(&text) : text_of(line));
    pickup->lines++;
    if (is_rewritten)
        buffer_free(&text);
}

static const Label *last_symbol(const Statement *statement)
{
    const Label *last = NULL;
    for (const Label *label = statement->labels; label; label = label->next) {
        if (label->kind == LABEL_FAULT)
            return NULL;
        last = label->kind == LABEL_COUNTER ? last : label;
    }
    return last;
}

// A $NAME's operand is evaluated now, and its label defined if it is externalized (1.6.32). The statement is the
// sample's lines from `first` on.
static void add_name(Engine *engine, uint32_t first)
{
    const Pickup pickup = VECTOR_LAST(engine->pickups);
    Sample *sample = pickup.sample;
    Line *const lines = sample->passage->lines.items + sample->first;
    if (pickup.is_copy)
        lines_classify(lines + first, pickup.lines - first);
    const ArenaMark mark = engine->scratch.top;
    Statement statement, *const outer = engine->job.active->statement;
    engine->job.active->statement = &statement;
    statement_open(&statement, &lines[first],
                   &(Scanning){&engine->scratch, &engine->ev.names, lines + pickup.lines, NULL});
    const Label *label = last_symbol(&statement); // one with a microstring waits until the line is interpreted
    if (label) {
        if (statement.splice)
            statement.splice->microstrings = &engine->microstrings;
        const Expr *operand = sample->kind == SAMPLE_REPEAT ? NULL : operands_first(statement_operands(&statement, 1));
        const Value value = operand ? evaluate_parameter(engine, operand) : value_integer(0);
        const Value entry = entry_new(&engine->ev.heap, (Entry){.sample = sample,
                                                                .line = pickup.lines,
                                                                .open_groups = VECTOR_LAST(engine->openings).groups,
                                                                .is_name = true,
                                                                .value = value});
        const Target target = sample->kind == SAMPLE_REPEAT ? (Target){0} : labels_entry_target(engine, label);
        if (sample->kind != SAMPLE_REPEAT)
            labels_note_unstarred(engine, label);
        if (label->name && !label->exprs)
            sample_add_name(engine->ev.pool, sample, label->name, entry.entry);
        symbols_define(&engine->symbols, &target, entry, DEFINE_EXPLICIT);
    }
    engine->job.active->statement = outer;
    arena_release(&engine->scratch, &mark);
}

static void close_sample(Engine *engine)
{
    Pickup pickup = engine->pickups.items[--engine->pickups.count];
    heap_pin(&engine->ev.heap, pickup.sample);
    if (pickup.lines == 0)
        start_copying(engine, &pickup);
    if (pickup.is_copy)
        passage_close(pickup.sample->passage);
    pickup.sample->end = pickup.sample->first + pickup.lines;
    skim_update(engine);
    if (pickup.sample->kind == SAMPLE_REPEAT)
        engine_run_repeat(engine, &pickup);
}

// Follows the static nesting. True if the statement closes the innermost opening.
static bool track_nesting(Engine *engine, const Statement *statement, Role role)
{
    Opening *opening = &VECTOR_LAST(engine->openings);
    if (role == ROLE_IF && opening->groups == 0)
        opening->group = flags_origin(statement, statement->operation.span);
    if (!role_opens_sample(role))
        return skim_closes(engine, opening, role);
    open_sample(engine, statement, role == ROLE_REPEAT);
    return false;
}

void pickup_statement(Engine *engine, Reader *reader, Statement *statement, Role role)
{
    Pickup *pickup = &VECTOR_LAST(engine->pickups);
    const bool is_own = engine->openings.count == pickup->depth;
    const uint32_t first = pickup->lines;
    const Opening *opening = &VECTOR_LAST(engine->openings);
    if (statement->labels && statement->labels->kind == LABEL_WAITING)
        pickup->sample->has_waiting_line = true;
    if (!is_own || role != ROLE_END_REPEAT || !opening->is_repeat || opening->groups) {
        for (uint32_t index = (uint32_t)(statement->line - reader->passage->lines.items); index < reader->next; index++)
            save_line(engine, reader->passage, index, statement->leveler);
    } else if (statement->labels) {
        eval_flag(&engine->ev, FLAG_ERROR, statement->labels->span,
                  "the $ENDR that closes a sample may not have a label");
    }
    if (role == ROLE_NAME && is_own)
        add_name(engine, first);
    if (role == ROLE_NONE || !track_nesting(engine, statement, role))
        return;
    engine->openings.count--;
    if (is_own && reader->passage == engine->job.source) {
        engine->report.closing = statement->line;
        engine->report.closed = engine->openings.items[engine->openings.count].origin;
    }
    if (is_own)
        close_sample(engine);
}
