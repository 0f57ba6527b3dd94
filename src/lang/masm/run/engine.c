// The loops that run statements: over the lines of a file, over those of a sample, and over the turns of $DO and
// $REPEAT. They differ in where the next statement comes from, and whether it is kept.
#include "lang/masm/run/engine.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/phase.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/library.h"
#include "lang/masm/run/operation.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/run/step.h"
#include "unit/emit.h"

static void mark_modes(Heap *heap, const Modes *modes)
{
    heap_mark(heap, modes->data_set);
    heap_mark(heap, modes->negation);
}

void engine_collect_garbage(Engine *engine)
{
    Heap *heap = &engine->ev.heap;
    dict_mark(&engine->ev.dict, heap);
    mark_modes(heap, &engine->ev.modes);
    for (size_t i = 0; i < engine->symbols.elements.count; i++)
        mark_modes(heap, &engine->symbols.elements.items[i].modes);
    heap_mark(heap, engine->last_lines);
    for (size_t i = 0; i < engine->ev.terms.count; i++)
        heap_mark(heap, engine->ev.term_functions[i]);
    for (size_t i = 0; i < engine->pickups.count; i++)
        heap_mark(heap, engine->pickups.items[i].sample);
    for (size_t i = 0; i < engine->symbols.read_ahead.count; i++)
        heap_mark_value(heap, engine->symbols.read_ahead.items[i].value);
    for (const Frame *frame = engine->job.frame; frame; frame = frame->outer)
        for (const Reader *reader = frame->reader; reader; reader = reader->outer)
            heap_mark(heap, reader->sample);
    heap_collect(heap);
}

// True if the frame's flow is a $GO into this reader, which then goes on from there.
static bool land(Engine *engine, Reader *reader)
{
    const Jump jump = engine->jump;
    if (engine->job.frame->flow != FLOW_GO || jump.reader != reader)
        return false;
    if (jump.sample) {
        reader->sample = jump.sample;
        reader->passage = jump.sample->passage;
        reader->end = jump.sample->end;
        reader->entered = jump.line - jump.sample->first;
    }
    reader->next = jump.line;
    skim_set_open_groups(engine, jump.groups);
    engine->job.frame->flow = FLOW_NEXT;
    return true;
}

static inline void open_reader(Engine *engine, Frame *frame, Reader *reader)
{
    reader->outer = frame->reader;
    reader->first_group = reader->sample && !reader->outer ? frame->first_group : (uint32_t)engine->groups.count;
    frame->reader = reader;
}

// A line that is all comment only counts. False for any other.
static inline bool pass_comment(Engine *engine, Reader *reader, const Line *line, bool is_main)
{
    if (!ends_statement(line->text) || line->traits || !is_main || engine->job.frame->is_diverted)
        return false;
    engine->ev.lines++;
    engine->ev.budget--;
    phase_pass_line(&engine->report, ++reader->next);
    return true;
}

// Each statement of a file is a record of the listing, and those of the main source are compared between the passes.
void engine_run_file(Engine *engine, Reader *reader)
{
    Frame *const frame = engine->job.frame;
    Report *const report = &engine->report;
    const Passage *const passage = reader->passage;
    const bool is_main = passage == engine->job.source && !frame->reader, is_listed = reader->is_listed;
    const Scanning scanning = engine_scanning(engine, passage, &engine->microstrings);
    const Diagnostics *const diagnostics = &engine->job.unit->diagnostics;
    const ArenaMark mark = engine->scratch.top;
    Activation activation = engine_activation(engine);
    Statement statement;
    Invocation invocation = {engine, &engine->ev, &statement, .operands = NULL};
    activation.is_listed = is_listed;
    open_reader(engine, frame, reader);
    for (bool goes_on = true; goes_on && reader->next < reader->end;) {
        const Line *line = &passage->lines.items[reader->next];
        if (*line->text == '.' && !is_listed && pass_comment(engine, reader, line, is_main))
            continue;
        if (is_main) {
            report->main_line = reader->next + 1;
            if (!engine->emitter.has_doubtful_return)
                unit_drain_often(engine->job.unit);
        } else if (engine->job.reading && !library_admits_line(engine, reader)) {
            continue;
        }
        if (is_listed)
            record_open(report, line, is_main ? assembly_line_number(engine->job.assembly, reader->next) : 0);
        if (line->traits & LINE_LONG)
            step_charge_long_line(engine, line, false);
        if (!frame->is_diverted || !skim_divert(engine, reader, &activation)) {
            reader->next++;
            engine_begin_statement(engine, &activation, &statement);
            statement_open(&statement, line, &scanning);
            operation_choose (&invocation)(&invocation);
            if (statement.labels && statement.labels->kind == LABEL_WAITING)
                slips_check_asterisk(engine, &statement);
            engine_end_statement(engine, &activation);
            arena_release(&engine->scratch, &mark);
        }
        goes_on = frame->flow == FLOW_NEXT || land(engine, reader);
        if (is_main)
            phase_note(report, diagnostics, reader->next, engine->emitter.moved);
        if (is_listed)
            record_close(report, reader);
    }
    frame->reader = reader->outer;
}

static inline void run_step(Engine *engine, Activation *activation, Step *step)
{
    engine_begin_statement(engine, activation, &step->statement);
    step_run(engine, step);
    engine_end_statement(engine, activation);
}

static inline void run_kept(Engine *engine, Frame *frame, Reader *reader, Activation *activation)
{
    Statement *const *statements = reader->passage->statements;
    while (reader->next < reader->end) {
        if (!frame->is_diverted || !skim_divert(engine, reader, activation)) {
            const uint32_t index = reader->next++;
            run_step(engine, activation,
                     (Step *)(statements[index] ? statements[index] : step_scan(engine, reader->passage, index)));
        }
        if (frame->flow == FLOW_NEXT)
            continue;
        if (frame->flow != FLOW_GO || !land(engine, reader))
            break;
        statements = reader->passage->statements;
    }
}

void engine_run_kept(Engine *engine, Reader *reader)
{
    Frame *const frame = engine->job.frame;
    Activation activation = engine_activation(engine);
    open_reader(engine, frame, reader);
    run_kept(engine, frame, reader, &activation);
    frame->reader = reader->outer;
}

void engine_run_last_lines(Engine *engine)
{
    Passage *const passage = engine->last_lines;
    if (!passage)
        return;
    heap_pin(&engine->ev.heap, passage);
    engine->last_lines = NULL;
    passage_close(passage);
    engine_run_kept(engine, &(Reader){.passage = passage, .end = (uint32_t)passage->lines.count});
}

static inline void begin_turn(Engine *engine, const Target *label, Turns turns, int64_t turn)
{
    if (label->name)
        symbols_define(&engine->symbols, label, value_integer(turns.start + turn * turns.step), DEFINE_EXPLICIT);
}

// A $DO's line with a microstring is scanned for each turn, and a long one counts as several.
static OUT_OF_LINE void run_costly_turn(Engine *engine, Activation *activation, Statement *outer, uint32_t start)
{
    const ArenaMark mark = engine->scratch.top;
    Statement statement;
    engine_begin_statement(engine, activation, &statement);
    statement_open_repeated(&statement, outer, start, &engine->scratch, &engine->microstrings);
    if (outer->line->traits & LINE_LONG)
        eval_charge(&engine->ev, strlen(outer->text + start));
    operation_run(engine, &statement);
    engine_end_statement(engine, activation);
    arena_release(&engine->scratch, &mark);
}

void engine_run_do(Engine *engine, Statement *outer, uint32_t start, const Target *label, Turns turns)
{
    const Frame *const frame = engine->job.frame;
    Step *const step = outer->line->traits & (LINE_BRACKET | LINE_LONG) ? NULL : step_of_do(outer, start);
    Loop *const outer_loop = engine->loop;
    Loop loop = {false, outer->start ? outer_loop : NULL};
    Activation activation = engine_activation(engine);
    engine->loop = &loop;
    eval_descend(&engine->ev, outer->operation.first->span);
    for (int64_t turn = 0; turn < turns.count && !loop.is_ended && frame->flow == FLOW_NEXT; turn++) {
        begin_turn(engine, label, turns, turn);
        if (step)
            run_step(engine, &activation, step);
        else
            run_costly_turn(engine, &activation, outer, start);
    }
    engine->ev.depth--;
    engine->loop = outer_loop;
}

void engine_run_repeat(Engine *engine, const Pickup *pickup)
{
    Frame *const frame = engine->job.frame;
    Sample *const sample = pickup->sample;
    Reader reader = {.passage = sample->passage, .end = sample->end, .sample = sample};
    Activation activation = engine_activation(engine);
    frame->repeats++;
    eval_descend(&engine->ev, engine->job.active->statement->operation.span);
    int64_t turn = 0;
    for (; turn < pickup->turns.count && frame->flow == FLOW_NEXT; turn++) {
        begin_turn(engine, &pickup->label, pickup->turns, turn);
        eval_charge_lines(&engine->ev, 1);
        reader.next = sample->first;
        open_reader(engine, frame, &reader);
        run_kept(engine, frame, &reader, &activation);
        frame->reader = reader.outer;
        if (frame->flow != FLOW_END_TURN && frame->flow != FLOW_END_REPEAT)
            continue;
        turn = frame->flow == FLOW_END_REPEAT ? pickup->turns.count : turn;
        frame->flow = FLOW_NEXT;
        if (engine->groups.count > reader.first_group)
            engine->groups.count = reader.first_group;
    }
    if (pickup->turns.is_endless && turn == pickup->turns.count && frame->flow == FLOW_NEXT && engine->ev.pass.reports)
        flags_raise_at(&engine->report, FLAG_IMPROBABLE, pickup->origin,
                       "this $REPEAT has no count and is never left, so it has run 262143 times; $ENDI leaves it");
    engine->ev.depth--;
    frame->repeats--;
}
