// Picks up samples.
#include "asm/pickup.h"

#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/labels.h"
#include "asm/skim.h"
#include "syntax/characters.h"
#include "syntax/splice.h"

static void open_sample(Assembler *as, const Statement *statement, bool is_repeat)
{
    VECTOR_PUSH(as->ev.pool, as->openings,
                (Opening){.origin = flags_origin(statement, statement->operation.span), .is_repeat = is_repeat});
}

void pickup_begin(const Invocation *invocation, Pickup pickup)
{
    Assembler *as = invocation->as;
    open_sample(as, invocation->statement, pickup.sample->kind == SAMPLE_REPEAT);
    pickup.depth = as->openings.count;
    VECTOR_PUSH(as->ev.pool, as->pickups, pickup);
    skim_update_diversion(as);
}

// Replaces the microstring that the buffer ends with, from `open` on, by its value.
static void substitute_last(Assembler *as, Buffer *text, size_t open, Line line)
{
    line.text = buffer_string(text);
    const ArenaMark mark = as->scratch.top;
    Statement statement = {.text = line.text, .line = &line, .arena = &as->scratch, .names = &as->ev.names};
    Statement *const outer = as->active->statement;
    as->active->statement = &statement;
    const Bytes value =
        engine_substitute(as, splice_parse_microstring(&statement, (uint32_t)open, (uint32_t)text->length - 1));
    as->active->statement = outer;
    arena_release(&as->scratch, mark);
    text->length = open;
    buffer_bytes(text, value.data, value.size);
}

// Copies a line, substituting each microstring with the leveler `wanted`. Inner ones come first.
static void substitute_leveled(Assembler *as, const Line *line, uint32_t wanted, Buffer *text)
{
    VECTOR(size_t) opens = {0};
    bool in_string = false;
    const char *at = line->text;
    for (; *at && (in_string || !(ends_statement(at) || *at == ';')); at++) {
        buffer_char(text, *at);
        in_string ^= *at == '\'';
        if (!in_string && *at == '[')
            VECTOR_PUSH(as->ev.pool, opens, text->length - 1);
        if (in_string || *at != ']' || opens.count == 0)
            continue;
        const size_t open = opens.items[--opens.count];
        const char *inside = buffer_string(text) + open + 1;
        if (statement_read_leveler(&inside) == wanted)
            substitute_last(as, text, open, *line);
    }
    buffer_text(text, at);
    VECTOR_FREE(as->ev.pool, opens);
}

static Bytes text_of(const Line *line)
{
    return (Bytes){line->text, strlen(line->text)};
}

// Gives the sample a passage of its own, once its lines are no longer a stretch of another.
static void start_copying(Assembler *as, Pickup *pickup)
{
    Sample *sample = pickup->sample;
    Passage *own = passage_new(&as->ev.heap);
    for (uint32_t i = 0; i < pickup->lines; i++)
        passage_add(own, sample->passage->lines.items[sample->first + i],
                    text_of(&sample->passage->lines.items[sample->first + i]));
    sample->passage = own;
    sample->first = 0;
    pickup->is_copy = true;
}

static void save_line(Assembler *as, Passage *from, uint32_t index, uint32_t leveler)
{
    const Line *line = &from->lines.items[index];
    Buffer text = {.pool = as->ev.pool};
    const size_t level = as->openings.count - as->frame->first_opening;
    const bool is_rewritten = line->traits & LINE_PERCENT && line->traits & LINE_BRACKET && leveler < level;
    if (is_rewritten)
        substitute_leveled(as, line, (uint32_t)level - leveler, &text);
    Pickup *pickup = &VECTOR_LAST(as->pickups);
    Sample *sample = pickup->sample;
    if (!pickup->is_copy && pickup->lines == 0) {
        sample->passage = from;
        sample->first = index;
    }
    if (!pickup->is_copy &&
        (is_rewritten || !from->statements || sample->passage != from || sample->first + pickup->lines != index))
        start_copying(as, pickup);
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
static void add_name(Assembler *as, uint32_t first)
{
    const Pickup pickup = VECTOR_LAST(as->pickups);
    Sample *sample = pickup.sample;
    Line *const lines = sample->passage->lines.items + sample->first;
    if (pickup.is_copy)
        lines_classify(lines + first, pickup.lines - first);
    const ArenaMark mark = as->scratch.top;
    Statement statement, *const outer = as->active->statement;
    as->active->statement = &statement;
    statement_open(&statement, &lines[first], &(Scanning){&as->scratch, &as->ev.names, lines + pickup.lines, NULL});
    const Label *label = last_symbol(&statement); // one with a microstring waits until the line is interpreted
    if (label) {
        if (statement.splice)
            statement.splice->microstrings = &as->microstrings;
        const Expr *operand = sample->kind == SAMPLE_REPEAT ? NULL : operands_first(statement_operands(&statement, 1));
        const Value value = operand ? eval_parameter(&as->ev, operand) : value_integer(0);
        const Value entry = entry_new(&as->ev.heap, (Entry){.sample = sample,
                                                            .line = pickup.lines,
                                                            .open_groups = VECTOR_LAST(as->openings).groups,
                                                            .is_name = true,
                                                            .value = value});
        const Target target = sample->kind == SAMPLE_REPEAT ? (Target){0} : labels_entry_target(as, label);
        if (label->name && !label->exprs)
            sample_add_name(as->ev.pool, sample, label->name, entry.entry);
        labels_define(as, &target, entry, DEFINE_EXPLICIT);
    }
    as->active->statement = outer;
    arena_release(&as->scratch, mark);
}

static void close_sample(Assembler *as)
{
    Pickup pickup = as->pickups.items[--as->pickups.count];
    heap_pin(&as->ev.heap, pickup.sample);
    if (pickup.lines == 0)
        start_copying(as, &pickup);
    if (pickup.is_copy)
        passage_close(pickup.sample->passage);
    pickup.sample->end = pickup.sample->first + pickup.lines;
    skim_update_diversion(as);
    if (pickup.sample->kind == SAMPLE_REPEAT)
        directive_run_repeat(as, &pickup);
}

// Follows the static nesting. True if the statement closes the innermost opening.
static bool track_nesting(Assembler *as, const Statement *statement, Role role)
{
    Opening *opening = &VECTOR_LAST(as->openings);
    if (role == ROLE_IF && opening->groups == 0)
        opening->group = flags_origin(statement, statement->operation.span);
    if (!role_opens_sample(role))
        return skim_closes(opening, role);
    open_sample(as, statement, role == ROLE_REPEAT);
    return false;
}

void pickup_statement(Assembler *as, Reader *reader, Statement *statement, Role role)
{
    Pickup *pickup = &VECTOR_LAST(as->pickups);
    const bool is_own = as->openings.count == pickup->depth;
    const uint32_t first = pickup->lines;
    const Opening *opening = &VECTOR_LAST(as->openings);
    if (statement->labels && statement->labels->kind == LABEL_WAITING)
        pickup->sample->has_waiting_line = true;
    if (!is_own || role != ROLE_END_REPEAT || !opening->is_repeat || opening->groups) {
        for (uint32_t index = (uint32_t)(statement->line - reader->passage->lines.items); index < reader->next; index++)
            save_line(as, reader->passage, index, statement->leveler);
    } else if (statement->labels) {
        eval_flag(&as->ev, FLAG_ERROR, statement->labels->span, "the $ENDR that closes a sample may not have a label");
    }
    if (role == ROLE_NAME && is_own)
        add_name(as, first);
    if (role == ROLE_NONE || !track_nesting(as, statement, role))
        return;
    as->openings.count--;
    if (is_own && reader->passage == as->source) {
        as->closing = statement->line;
        as->closed = as->openings.items[as->openings.count].origin;
    }
    if (is_own)
        close_sample(as);
}
