// Subassemblies.
#include "lang/masm/run/call.h"

#include "lang/masm/eval/constants.h"
#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/operands.h"
#include "lang/masm/run/quiet.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/run/slips.h"
#include "lang/masm/symbols/forward.h"

static inline void enter(Engine *engine, Frame *frame, Caller *caller, FrameKind kind, Span call)
{
    Evaluator *ev = &engine->ev;
    Frame *const outer = engine->job.frame;
    const int32_t level = kind == FRAME_LIBRARY ? LEVEL_MAIN : outer->level + 1;
    const int32_t lowest = kind == FRAME_LIBRARY ? level + 1 : level;
    engine_nest(engine, call);
    *caller = (Caller){ev->pass, ev->dict.ceiling, ev->undefined, ev->taint, lowest, ev->dict.hidden.count};
    if (ev->dict.levels.count > (size_t)lowest)
        dict_hide(&ev->dict, lowest);
    frame->outer = outer;
    frame->reader = NULL;
    frame->waiting = NULL;
    frame->first_line = ev->lines;
    frame->call = call;
    frame->level = frame->insertion_level = level;
    frame->first_group = (uint32_t)engine->groups.count;
    frame->first_opening = (uint32_t)engine->openings.count;
    frame->first_pickup = (uint32_t)engine->pickups.count;
    frame->repeats = 0;
    frame->kind = kind;
    frame->flow = FLOW_NEXT;
    frame->is_diverted = frame->is_skipping = frame->is_label_used = frame->is_defining = false;
    frame->in_function = kind == FRAME_FUNCTION || outer->in_function;
    engine->job.frame = frame;
    ev->dict.ceiling = ev->pass.level = level;
    ev->pass.is_final = true;
    ev->pass.initial_counter = ev->modes.counter;
    ev->undefined = ev->undefined == UNDEFINED_QUIET ? UNDEFINED_QUIET : UNDEFINED_EXTERNAL;
}

static inline void leave(Engine *engine, const Caller *caller)
{
    Evaluator *ev = &engine->ev;
    dict_leave(&ev->dict, caller->lowest);
    if (ev->dict.hidden.count > caller->hidden)
        dict_unhide(&ev->dict, caller->hidden);
    ev->pass = caller->pass;
    ev->dict.ceiling = caller->ceiling;
    ev->undefined = caller->undefined;
    ev->taint = (ev->taint & MARK_GUESS) | caller->taint;
    engine->job.frame = engine->job.frame->outer;
    engine_unnest(engine);
}

void call_enter_library(Engine *engine, Frame *frame, Caller *caller, Span call)
{
    enter(engine, frame, caller, FRAME_LIBRARY, call);
}

void call_leave_library(Engine *engine, const Caller *caller)
{
    leave(engine, caller);
}

// One pass over the sample, in its frame.
static ALWAYS_INLINE void run_body(Engine *engine, Frame *frame, const Entry *entry, Node *parameters)
{
    Sample *sample = entry->sample;
    if (sample->label)
        dict_assign_data(&engine->ev.dict,
                         dict_bind_innermost(&engine->ev.dict, sample->label, SPACE_DATA, frame->level),
                         node_value(parameters));
    Reader reader = {.passage = sample->passage,
                     .next = sample->first + entry->line,
                     .end = sample->end,
                     .sample = sample,
                     .entered = entry->line};
    if (entry->open_groups)
        skim_set_open_groups(engine, frame->first_group + entry->open_groups);
    engine_run_kept(engine, &reader);
    if (frame->flow == FLOW_END)
        engine->groups.count = frame->first_group;
    if (frame->is_diverted || engine->groups.count > frame->first_group)
        skim_close_frame(engine);
}

static bool is_callable(const Sample *sample)
{
    return sample && sample->kind != SAMPLE_REPEAT && sample->end > 0;
}

static void flag_uncallable(Engine *engine, const Sample *sample, Span span)
{
    eval_flag(&engine->ev, FLAG_OPERATION, span,
              !sample || sample->kind == SAMPLE_REPEAT ? "expected an operation, but found a $NAME that is in no PROC"
                                                       : "the sample that is called here has not reached its $END");
}

Value call_function(Engine *engine, const Entry *function, Node *arguments, Span span)
{
    Evaluator *ev = &engine->ev;
    if (!is_callable(function->sample)) {
        flag_uncallable(engine, function->sample, span);
        return value_integer(0);
    }
    const size_t errors = engine->job.unit->diagnostics.errors;
    const Blocking blocking = counters_block(&engine->emitter, NULL);
    Loop *const loop = engine->loop;
    Frame frame;
    Caller caller;
    ev->depth--; // the parentheses of the call and its subassembly are one level
    enter(engine, &frame, &caller, FRAME_FUNCTION, span);
    engine->loop = NULL;
    run_body(engine, &frame, function, arguments);
    engine->loop = loop;
    leave(engine, &caller);
    ev->depth++;
    counters_unblock(&engine->emitter, &blocking);
    if (engine->job.unit->diagnostics.errors > errors)
        ev->taint |= MARK_FAULTY;
    return frame.flow == FLOW_END ? eval_fetch(ev, engine->result) : value_void();
}

Value call_function_with(Engine *engine, const Entry *function, const Value *values, uint32_t count, Span span)
{
    const ArenaMark mark = engine->stack.top;
    Node *arguments = call_lend_arguments(engine, function, count);
    memcpy(arguments->items + function->is_name, values, count * sizeof *values);
    eval_descend(&engine->ev, span);
    const Value result = call_function(engine, function, arguments, span);
    engine->ev.depth--;
    arena_release(&engine->stack, &mark);
    return result;
}

// Field 0: the value of the $NAME, and the subfields after the name. For a $MACRO those are text too.
static ALWAYS_INLINE Node *lend_operation_field(Engine *engine, const Entry *entry, const Statement *statement,
                                                bool is_text)
{
    Node *node = node_lend(&engine->stack, 0, statement->operation.count, is_text ? NODE_TEXT_FIELD : NODE_PLAIN);
    Value *item = node->items;
    *item = entry->value;
    for (const Expr *expr = statement->operation.first->next; expr; expr = expr->next)
        *++item = is_text
                      ? constant_text(&engine->ev, (Bytes){statement->text + expr->span.start, span_length(expr->span)},
                                      expr->span)
                      : evaluate_parameter(engine, expr);
    return node;
}

// The paraforms of 1.8.3.
static ALWAYS_INLINE Node *lend_parameters(Engine *engine, const Entry *entry, Statement *statement, bool is_text)
{
    const uint32_t most = entry->sample->most_fields;
    const Operands operands = is_text ? statement_texts(statement, most) : statement_operands(statement, most);
    operands_took(engine, statement, operands);
    Node *tree = node_lend(&engine->stack, !entry->is_name, operands.count + entry->is_name,
                           is_text ? NODE_TEXT_CALL : NODE_PLAIN);
    Value *slot = tree->items;
    if (entry->is_name)
        *slot++ = node_value(lend_operation_field(engine, entry, statement, is_text));
    else if (statement->operation.first->next && !job_is_system_line(&engine->job, entry->sample->passage->lines.items))
        eval_flag(&engine->ev, FLAG_IMPROBABLE, statement->operation.first->next->span,
                  "subfields after the name are ignored, because the PROC is not entered by a $NAME");
    const Field *field = operands.first;
    for (uint32_t left = operands.count; left > 0; left--, field = field->next) {
        Node *node = node_lend(&engine->stack, 1, field->count, is_text ? NODE_TEXT_FIELD : NODE_PLAIN);
        Value *item = node->room;
        for (const Expr *expr = field->first; expr; expr = expr->next)
            *item++ = evaluate_parameter(engine, expr);
        *slot++ = node_value(node);
        if (field->first->kind == EXPR_FAULT || (is_text && engine->ev.taint & MARK_FAULTY))
            engine->job.active->is_muted = true;
    }
    return tree;
}

static OUT_OF_LINE Node *lend_texts(Engine *engine, const Entry *entry, Statement *statement)
{
    return lend_parameters(engine, entry, statement, true);
}

// With no line that takes it, a waiting label is the address of the first word generated (1.8.4).
static void run_labelled_body(Engine *engine, Frame *frame, const Entry *entry, Node *parameters, Value at_call)
{
    Value *const first_word = &engine->emitter.first_word, earlier = *first_word;
    *first_word = value_void();
    run_body(engine, frame, entry, parameters);
    if (!frame->is_label_used)
        symbols_define(&engine->symbols, frame->waiting, first_word->kind == VALUE_VOID ? at_call : *first_word,
                       DEFINE_IMPLICIT);
    if (earlier.kind != VALUE_VOID)
        *first_word = earlier;
}

static ALWAYS_INLINE void run_proc_pass(Engine *engine, Frame *frame, const Entry *entry, Node *parameters,
                                        Value at_call)
{
    if (frame->waiting)
        run_labelled_body(engine, frame, entry, parameters, at_call);
    else
        run_body(engine, frame, entry, parameters);
}

// The summary pass that a two-pass PROC makes before its generative one. Only its definitions remain.
static OUT_OF_LINE void rehearse(Engine *engine, Frame *frame, const Entry *entry, Node *parameters, Value at_call)
{
    Evaluator *ev = &engine->ev;
    const Pass pass = ev->pass;
    Checkpoint checkpoint;
    counters_save(&engine->emitter, &checkpoint);
    ev->pass.is_generative = ev->pass.is_final = ev->pass.reports = false;
    eval_set_stamps(ev, ev->dict.pass, ev->dict.pass + ++engine->rehearsals);
    run_proc_pass(engine, frame, entry, parameters, at_call);
    eval_set_stamps(ev, ev->dict.pass, ev->dict.pass);
    ev->pass = pass;
    counters_restore(&engine->emitter, &checkpoint);
    node_restore_lent(parameters);
    frame->flow = FLOW_NEXT;
    frame->level = frame->insertion_level = ev->dict.ceiling = pass.level;
}

static ALWAYS_INLINE void subassemble(Engine *engine, const Entry *entry, Node *parameters, const Target *waiting,
                                      Value at_call, Span span)
{
    Evaluator *ev = &engine->ev;
    Frame frame;
    Caller caller;
    enter(engine, &frame, &caller, FRAME_PROC, span);
    frame.waiting = waiting;
    ev->pass.reports &= !engine->job.active->is_muted; // what a faulty call leads to is no news
    if (ev->pass.is_generative && !entry->sample->is_one_pass && entry->sample->words == NOT_GIVEN &&
        !frame.in_function && (waiting || !quiet_sample(engine, entry->sample)))
        rehearse(engine, &frame, entry, parameters, at_call);
    const size_t reads = engine->symbols.read_ahead.count;
    run_proc_pass(engine, &frame, entry, parameters, at_call);
    if (engine->symbols.read_ahead.count > reads)
        forward_check(&engine->symbols, reads, caller.lowest);
    leave(engine, &caller);
}

static int64_t words_generated(const Engine *engine, unsigned counter)
{
    return engine->ev.locations[counter] + (engine->emitter.capture && engine->emitter.capture->counter == counter
                                                ? (int64_t)engine->emitter.capture->words
                                                : 0);
}

// A words-given PROC that breaks its word still moves the counter as it said, so that one flag is enough.
static void check_words_given(Engine *engine, const Sample *sample, uint8_t counter, int64_t words, Span span)
{
    const bool is_item = engine->emitter.capture && engine->emitter.capture->counter == counter; // it moves no counter
    if (words == sample->words || !engine->ev.pass.is_generative || (is_item && sample->words == 0))
        return;
    eval_flag(&engine->ev, FLAG_COUNTER, span,
              "the PROC is declared to generate %lld word%s, but this call generates %lld", (long long)sample->words,
              text_plural((uint64_t)sample->words), (long long)words);
    const uint8_t current = engine->ev.modes.counter;
    engine->ev.modes.counter = counter;
    if (!(engine->emitter.blocked >> counter & 1))
        counters_move(&engine->emitter, sample->words - words, span);
    engine->ev.modes.counter = current;
}

// A PROC that says how many words it generates needs no summary pass, unless one of its lines takes the label.
static void call_words_given(Engine *engine, const Entry *entry, Node *parameters, const Target *waiting, Value at_call,
                             Span span)
{
    const Evaluator *ev = &engine->ev;
    const Sample *sample = entry->sample;
    const uint8_t counter = ev->modes.counter;
    if (waiting && !sample->has_waiting_line) {
        symbols_define(&engine->symbols, waiting, sample->words == 0 ? at_call : eval_location(ev), DEFINE_IMPLICIT);
        waiting = NULL;
    }
    if (!ev->pass.is_generative && !waiting && !engine->emitter.blocked) {
        counters_gap(&engine->emitter, sample->words, span);
        return;
    }
    const int64_t before = words_generated(engine, counter);
    subassemble(engine, entry, parameters, waiting && waiting->name ? waiting : NULL, at_call, span);
    check_words_given(engine, sample, counter, words_generated(engine, counter) - before, span);
}

void call_proc(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Label *label = invocation->label;
    const Entry *entry = invocation->entry;
    Evaluator *ev = &engine->ev;
    const Span span = statement->operation.first->span;
    const Sample *sample = entry->sample;
    if (!is_callable(sample)) {
        flag_uncallable(engine, sample, span);
        labels_imply(engine, label);
        return;
    }
    const uint32_t words = !label && counters_only_count(&engine->emitter, ev)
                               ? quiet_call_words(engine, invocation->entry, statement)
                               : 0;
    if (words) {
        counters_pass(&engine->emitter, words, span);
        return;
    }
    const ArenaMark mark = engine->stack.top;
    heap_pin(&ev->heap, entry);
    Node *parameters = sample->kind == SAMPLE_MACRO ? lend_texts(engine, entry, statement)
                                                    : lend_parameters(engine, entry, statement, false);
    if (sample->kind == SAMPLE_MACRO && ev->pass.reports && sample->first < sample->end &&
        !job_is_system_line(&engine->job, &sample->passage->lines.items[sample->first]))
        slips_check_arguments(engine, statement, sample);
    Target target;
    if (label)
        target = labels_target(engine, label);
    const Value at_call = eval_location(ev);
    const uint8_t counter = ev->modes.counter;
    if (sample->counter != NOT_GIVEN)
        counters_select(&engine->emitter, (unsigned)sample->counter);
    if (sample->words == NOT_GIVEN)
        subassemble(engine, entry, parameters, label && target.name ? &target : NULL, at_call, span);
    else
        call_words_given(engine, entry, parameters, label ? &target : NULL, at_call, span);
    if (sample->counter != NOT_GIVEN)
        ev->modes.counter = counter;
    arena_release(&engine->stack, &mark);
}

Value call_waiting_label(Engine *engine, int64_t subassembly, Span span)
{
    Evaluator *ev = &engine->ev;
    const Frame *frame = engine->job.frame;
    for (int64_t i = 1; frame && i < subassembly; i++)
        frame = frame->outer;
    if (subassembly == 0)
        eval_flag(ev, FLAG_VALUE, span,
                  "subassembly 0 is the line itself, which is protected; $LF(1) is the label of the PROC's call");
    else if (!frame)
        eval_flag(ev, FLAG_TRUNCATION, span, "there is no subassembly %lld: the calls do not nest so deep",
                  (long long)subassembly);
    if (subassembly == 0 || !frame || !frame->waiting)
        return node_value(node_new(&ev->heap, 0, 0));
    Node *node = node_new(&ev->heap, 0, frame->waiting->count + 1);
    node_append(node, convert_c_string(ev, eval_system_set(ev), name_text(frame->waiting->name), span));
    for (uint32_t i = 0; i < frame->waiting->count; i++)
        node_append(node, frame->waiting->selectors->items[i]);
    return node_value(node);
}
