// Subassemblies.
#include "asm/call.h"

#include "asm/engine.h"
#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/skim.h"

Caller call_enter(Assembler *as, Frame *frame, FrameKind kind, Span call)
{
    Evaluator *ev = &as->ev;
    const int32_t level = kind == FRAME_LIBRARY ? LEVEL_MAIN : as->frame->level + 1;
    const int32_t lowest = kind == FRAME_LIBRARY ? level + 1 : level;
    engine_nest(as, call);
    const size_t hidden = ev->dict.levels.count > (size_t)lowest ? dict_hide(&ev->dict, lowest) : ev->dict.hidden.count;
    const Caller caller = {ev->pass, ev->dict.ceiling, ev->undefined, ev->taint, hidden, lowest};
    frame->kind = kind;
    frame->flow = FLOW_NEXT;
    frame->is_diverted = frame->is_label_used = frame->skip.is_on = false;
    frame->in_function = kind == FRAME_FUNCTION || as->frame->in_function;
    frame->level = frame->insertion_level = ev->dict.ceiling = ev->pass.level = level;
    frame->repeats = 0;
    frame->reader = NULL;
    frame->first_group = as->groups.count;
    frame->first_opening = as->openings.count;
    frame->first_pickup = as->pickups.count;
    frame->first_line = ev->lines;
    frame->waiting = (Target){0};
    frame->result = value_void();
    frame->call = call;
    frame->outer = as->frame;
    as->frame = frame;
    ev->pass.is_final = true;
    ev->pass.initial_counter = ev->modes.counter;
    ev->undefined = ev->undefined == UNDEFINED_QUIET ? UNDEFINED_QUIET : UNDEFINED_EXTERNAL;
    return caller;
}

void call_leave(Assembler *as, const Caller *caller)
{
    Evaluator *ev = &as->ev;
    dict_leave(&ev->dict, caller->lowest);
    if (ev->dict.hidden.count > caller->hidden)
        dict_unhide(&ev->dict, caller->hidden);
    ev->pass = caller->pass;
    ev->dict.ceiling = caller->ceiling;
    ev->undefined = caller->undefined;
    ev->taint = (ev->taint & MARK_GUESS) | caller->taint;
    as->frame = as->frame->outer;
    engine_unnest(as);
}

// One pass over the sample, in the current frame.
static void run_sample(Assembler *as, const Entry *entry, Node *parameters)
{
    Evaluator *ev = &as->ev;
    Frame *frame = as->frame;
    Sample *sample = entry->sample;
    if (sample->label)
        dict_assign(&ev->dict, dict_bind(&ev->dict, sample->label, SPACE_DATA, frame->level), node_value(parameters));
    Reader reader = {sample->passage, sample->first + entry->line, sample->end, sample,
                     entry->line,     .pin = ev->heap.pins.count};
    heap_pin(&ev->heap, sample);
    if (frame->kind == FRAME_FUNCTION && engine_run_formula(as, entry))
        return;
    if (entry->open_groups)
        skim_set_open_groups(as, frame->first_group + entry->open_groups);
    engine_run(as, &reader);
    if (frame->flow == FLOW_END)
        as->groups.count = frame->first_group;
    if (frame->is_diverted || as->groups.count > frame->first_group)
        skim_close_frame(as);
}

static bool is_callable(Assembler *as, const Entry *entry, Span span)
{
    const Sample *sample = entry->sample;
    if (!sample || sample->kind == SAMPLE_REPEAT)
        eval_flag(&as->ev, FLAG_OPERATION, span, "expected an operation, but found a $NAME that is in no PROC");
    else if (sample->end == 0)
        eval_flag(&as->ev, FLAG_OPERATION, span, "the sample that is called here has not reached its $END");
    return sample && sample->kind != SAMPLE_REPEAT && sample->end > 0;
}

Value call_function(Evaluator *ev, const Entry *function, Node *arguments, Span span)
{
    Assembler *as = assembler_of(ev);
    if (!is_callable(as, function, span))
        return value_integer(0);
    const size_t errors = as->assembly->diagnostics.errors;
    const Blocking blocking = generate_block(as, NULL);
    Loop *const loop = as->loop;
    Frame frame;
    ev->depth--; // the parentheses of the call and its subassembly are one level
    const Caller caller = call_enter(as, &frame, FRAME_FUNCTION, span);
    as->loop = NULL;
    run_sample(as, function, arguments);
    as->loop = loop;
    call_leave(as, &caller);
    ev->depth++;
    generate_unblock(as, &blocking);
    if (as->assembly->diagnostics.errors > errors)
        ev->taint |= MARK_FAULTY;
    return eval_fetch(ev, frame.result);
}

static Node *field_node(Assembler *as, const Expr *first, uint32_t count, const Value *zeroth, bool is_text)
{
    Node *node = node_new(&as->ev.heap, !zeroth, count + (zeroth != NULL));
    node->role = is_text ? NODE_TEXT_FIELD : NODE_PLAIN;
    if (zeroth)
        node_append(node, *zeroth);
    for (const Expr *expr = first; expr; expr = expr->next)
        node_append(node, eval_parameter(&as->ev, expr));
    return node;
}

// The subfields of a $MACRO call's operation field are text too.
static Node *operation_text_node(Assembler *as, const Entry *entry, const Statement *statement)
{
    Node *node = node_new(&as->ev.heap, 0, statement->operation.count);
    node->role = NODE_TEXT_FIELD;
    node_append(node, entry->value);
    for (const Expr *expr = statement->operation.first->next; expr; expr = expr->next) {
        const Expr text = {.kind = EXPR_TEXT, .span = expr->span, .text = statement->text + expr->span.start};
        node_append(node, eval(&as->ev, &text, USE_SUBFIELD));
    }
    return node;
}

// The paraforms of 1.8.3.
static Node *parameter_tree(Assembler *as, const Entry *entry, const Statement *statement, Operands operands)
{
    const bool is_text = entry->sample->kind == SAMPLE_MACRO;
    const Expr *more = statement->operation.first->next;
    Node *tree = node_new(&as->ev.heap, !entry->is_name, operands.count + entry->is_name);
    tree->role = is_text ? NODE_TEXT_CALL : NODE_PLAIN;
    if (entry->is_name)
        node_append(tree,
                    node_value(is_text ? operation_text_node(as, entry, statement)
                                       : field_node(as, more, statement->operation.count - 1, &entry->value, false)));
    else if (more)
        eval_flag(&as->ev, FLAG_IMPROBABLE, more->span,
                  "subfields after the name are ignored, because the PROC is not entered by a $NAME");
    const Field *field = operands.first;
    for (uint32_t i = 0; i < operands.count; i++, field = field->next) {
        node_append(tree, node_value(field_node(as, field->first, field->count, NULL, is_text)));
        if (field->first->kind == EXPR_FAULT || (is_text && as->ev.taint & MARK_FAULTY))
            as->active->is_muted = true;
    }
    return tree;
}

Node *call_simple_parameters(Assembler *as, const SimpleCall *call)
{
    const Entry *entry = call->entry;
    Node *tree = node_new(&as->ev.heap, !entry->is_name, 2);
    if (entry->is_name)
        node_append(tree, node_value(field_node(as, NULL, 0, &entry->value, false)));
    if (call->count) {
        Node *field = node_new(&as->ev.heap, 1, call->count);
        for (uint32_t i = 0; i < call->count; i++)
            node_append(field, call->parameters[i]);
        node_append(tree, node_value(field));
    }
    return tree;
}

static Node *copy_node(Heap *heap, const Node *node, bool with_fields)
{
    Node *copy = node_new(heap, node->first, node->count);
    copy->role = node->role;
    for (uint32_t i = 0; i < node->count; i++)
        node_append(copy, with_fields ? node_value(copy_node(heap, node->items[i].node, false)) : node->items[i]);
    return copy;
}

// With no line that takes it, a waiting label is the address of the first word generated (1.8.4).
static void run_proc_pass(Assembler *as, const Entry *entry, Node *parameters, Value at_call)
{
    Frame *frame = as->frame;
    if (!frame->waiting.name) {
        run_sample(as, entry, parameters);
        return;
    }
    const Value earlier = as->first_word;
    as->first_word = value_void();
    run_sample(as, entry, parameters);
    if (!frame->is_label_used)
        labels_define(as, &frame->waiting, as->first_word.kind == VALUE_VOID ? at_call : as->first_word,
                      DEFINE_IMPLICIT);
    if (earlier.kind != VALUE_VOID)
        as->first_word = earlier;
}

// The summary pass that a two-pass PROC makes before its generative one. Only its definitions remain.
static OUT_OF_LINE void rehearse(Assembler *as, const Entry *entry, const Node *parameters, Value at_call)
{
    Evaluator *ev = &as->ev;
    Frame *frame = as->frame;
    const Pass pass = ev->pass;
    Checkpoint checkpoint;
    generate_save(as, &checkpoint);
    ev->pass.is_generative = ev->pass.is_final = ev->pass.reports = false;
    ev->dict.stamp = ev->dict.pass + ++as->rehearsals;
    run_proc_pass(as, entry, copy_node(&ev->heap, parameters, true), at_call);
    ev->dict.stamp = ev->dict.pass;
    ev->pass = pass;
    generate_restore(as, &checkpoint);
    frame->flow = FLOW_NEXT;
    frame->is_label_used = false;
    frame->level = frame->insertion_level = ev->dict.ceiling = pass.level;
}

static int64_t words_generated(const Assembler *as, unsigned counter)
{
    return as->ev.locations[counter] +
           (as->capture && as->capture->counter == counter ? (int64_t)as->capture->words : 0);
}

// A words-given PROC that breaks its word still moves the counter as it said, so that one flag is enough.
static void check_words_given(Assembler *as, const Sample *sample, uint8_t counter, int64_t words, Span span)
{
    if (words == sample->words || !as->ev.pass.is_generative)
        return;
    eval_flag(&as->ev, FLAG_COUNTER, span, "the PROC is declared to generate %lld word%s, but this call generates %lld",
              (long long)sample->words, text_plural((uint64_t)sample->words), (long long)words);
    const uint8_t current = as->ev.modes.counter;
    as->ev.modes.counter = counter;
    if (!(as->blocked >> counter & 1))
        generate_move(as, sample->words - words, span);
    as->ev.modes.counter = current;
}

static void subassemble(Assembler *as, const Entry *entry, Node *parameters, const Target *waiting, bool is_plain,
                        Value at_call, Span span)
{
    Evaluator *ev = &as->ev;
    const Sample *sample = entry->sample;
    const uint8_t counter = ev->modes.counter;
    const int64_t before = words_generated(as, counter);
    const bool reports = ev->pass.reports;
    Frame frame;
    const Caller caller = call_enter(as, &frame, FRAME_PROC, span);
    frame.waiting = *waiting;
    ev->pass.reports = reports && !as->active->is_muted; // what a faulty call leads to is no news
    if (ev->pass.is_generative && !sample->is_one_pass && sample->words == NOT_GIVEN && !frame.in_function) {
        if (is_plain)
            ev->lines += sample->survey.statements;
        else
            rehearse(as, entry, parameters, at_call);
    }
    run_proc_pass(as, entry, parameters, at_call);
    call_leave(as, &caller);
    if (sample->words != NOT_GIVEN)
        check_words_given(as, sample, counter, words_generated(as, counter) - before, span);
}

void call_proc(Assembler *as, const Entry *entry, Statement *statement, const Label *label, Node *parameters)
{
    Evaluator *ev = &as->ev;
    const Span span = statement->operation.first->span;
    const Sample *sample = entry->sample;
    if (!is_callable(as, entry, span)) {
        labels_imply(as, label);
        return;
    }
    const Survey *survey = call_survey(as, entry);
    // Unless one of its lines takes the label, a PROC whose size is known needs no summary pass.
    const bool label_is_known = survey || (sample->words != NOT_GIVEN && !sample->has_waiting_line);
    const int64_t words = survey ? survey->words : sample->words;
    const bool is_skipped =
        !ev->pass.is_generative && words != NOT_GIVEN && (!label || label_is_known) && !as->blocked && !as->reading;
    if (!parameters && (!is_skipped || !engine_may_skip_operands(as, statement)))
        parameters = parameter_tree(as, entry, statement,
                                    engine_operands(as, statement, sample->most_fields, sample->kind == SAMPLE_MACRO));
    Target waiting = label ? labels_target(as, label) : (Target){0};
    const Value at_call = eval_location(ev);
    if (sample->counter != NOT_GIVEN)
        ev->modes.counter = (uint8_t)sample->counter;
    if (label && label_is_known) {
        labels_define(as, &waiting, words == 0 ? at_call : eval_location(ev), DEFINE_IMPLICIT);
        waiting.name = NULL;
    }
    if (is_skipped) {
        ev->lines += survey ? survey->statements : 0;
        generate_gap(as, words, span);
    } else {
        subassemble(as, entry, parameters, &waiting, survey != NULL, at_call, span);
    }
    if (sample->counter != NOT_GIVEN)
        ev->modes.counter = (uint8_t)at_call.counter;
}

Value call_waiting_label(Evaluator *ev, int64_t subassembly, Span span)
{
    const Frame *frame = assembler_of(ev)->frame;
    for (int64_t i = 1; frame && i < subassembly; i++)
        frame = frame->outer;
    if (subassembly == 0)
        eval_flag(ev, FLAG_VALUE, span,
                  "subassembly 0 is the line itself, which is protected; $LF(1) is the label of the PROC's call");
    else if (!frame)
        eval_flag(ev, FLAG_TRUNCATION, span, "there is no subassembly %lld: the calls do not nest so deep",
                  (long long)subassembly);
    if (subassembly == 0 || !frame || !frame->waiting.name)
        return node_value(node_new(&ev->heap, 0, 0));
    Node *node = node_new(&ev->heap, 0, frame->waiting.count + 1);
    node_append(node, convert_c_string(ev, eval_system_set(ev), name_text(frame->waiting.name), span));
    for (uint32_t i = 0; i < frame->waiting.count; i++)
        node_append(node, frame->waiting.selectors->items[i]);
    return node_value(node);
}
