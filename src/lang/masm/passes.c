// Puts the parts of the assembler together, and runs its passes.
#include "lang/masm/passes.h"

#include "lang/masm/directives/directives.h"
#include "lang/masm/directives/include.h"
#include "lang/masm/eval/builtins.h"
#include "lang/masm/report/advice.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/report/phase.h"
#include "lang/masm/report/record.h"
#include "lang/masm/run/call.h"
#include "lang/masm/run/foreign.h"
#include "lang/masm/run/library.h"
#include "lang/masm/run/reread.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/symbols/forward.h"
#include "lang/masm/symbols/omnibus.h"
#include "lang/masm/syntax/characters.h"
#include "lang/masm/words/overlaps.h"
#include "lang/masm/words/pools.h"

enum { SUMMARY_STAMP = 1, GENERATIVE_STAMP = 2 };
// Enough that a statement seldom has to take more, and give it back.
enum { ARENA_SIZE = 16 * 1024 };

static Engine *engine_of(Evaluator *ev)
{
    return (Engine *)ev;
}

static PRINTF_LIKE(4, 0) void hook_flag(Evaluator *ev, Flag flag, Span span, const char *format, va_list arguments)
{
    flags_raise(&engine_of(ev)->report, flag, span, format, arguments);
}

static void hook_limit(Evaluator *ev, Span span, const char *message)
{
    flags_limit(&engine_of(ev)->report, span, message);
}

static void hook_out_of_lines(Evaluator *ev)
{
    flags_out_of_lines(&engine_of(ev)->report);
}

static bool hook_find_function(Evaluator *ev, Name *name)
{
    return library_find_function(engine_of(ev), name);
}

static Value hook_call(Evaluator *ev, const Entry *function, const Value *arguments, uint32_t count, Span span)
{
    return call_function_with(engine_of(ev), function, arguments, count, span);
}

static Value hook_waiting_label(Evaluator *ev, int64_t subassembly, Span span)
{
    return call_waiting_label(engine_of(ev), subassembly, span);
}

static Value hook_evaluate_text(Evaluator *ev, Bytes text)
{
    return reread_expression(engine_of(ev), text);
}

static const Hooks hooks = {hook_flag, hook_limit,         hook_out_of_lines, hook_find_function,
                            hook_call, hook_waiting_label, hook_evaluate_text};

static void start_evaluator(Evaluator *ev, Assembly *assembly)
{
    Pool *pool = &assembly->unit.pool;
    ev->pool = ev->heap.pool = ev->dict.pool = ev->names.pool = pool;
    ev->names.length = NAME_LENGTH;
    ev->forms = &assembly->unit.forms;
    ev->heap.threshold = pool->used + HEAP_LEAST_GROWTH;
    ev->hooks = &hooks;
    ev->dict.has_functions = assembly->text.shelved && assembly->text.shelf->has_functions;
    ev->stack_base = STACK_POSITION();
    ev->is_asm = assembly->settings->is_asm;
    ev->parameters = assembly->parameters;
    ev->option_letters = assembly->settings->option_letters;
    ev->date = assembly->date;
    ev->year = assembly->text.year;
    ev->instruction_form = forms_instruction(ev->forms);
    VECTOR_RESERVE(pool, ev->items, 1); // so that positions in it are never taken from NULL
    builtins_install(ev);
}

static Bytes assemble_inner(Engine *outer, Passage *source, Span call);

Engine *passes_new_engine(Assembly *assembly, Passage *source, Element *element)
{
    Engine *engine = pool_zeroed(&assembly->unit.pool, sizeof *engine);
    engine->job = (Job){.ev = &engine->ev,
                        .assembly = assembly,
                        .unit = &assembly->unit,
                        .settings = assembly->settings,
                        .source = source,
                        .element = element};
    engine->report.ev = engine->emitter.ev = engine->symbols.ev = &engine->ev;
    engine->report.job = engine->emitter.job = engine->symbols.job = &engine->job;
    engine->emitter.report = engine->symbols.report = &engine->report;
    engine->emitter.code = &element->code;
    engine->symbols.emitter = &engine->emitter;
    engine->microstrings = (Microstrings){reread_substitute, engine};
    engine->assemble_inner = assemble_inner;
    engine->find_later_directive = directive_of_later_assemblers;
    engine->obey_card = include_obey_card;
    engine->scratch.pool = engine->stack.pool = &assembly->unit.pool;
    arena_add_chunk(&engine->scratch, ARENA_SIZE);
    arena_add_chunk(&engine->stack, ARENA_SIZE);
    start_evaluator(&engine->ev, assembly);
    directives_install(engine);
    return engine;
}

static void begin_pass(Engine *engine, bool is_generative)
{
    Evaluator *ev = &engine->ev;
    const uint64_t most = unit_most_lines(&engine->job.settings->unit);
    const uint32_t stamp = is_generative ? GENERATIVE_STAMP : SUMMARY_STAMP;
    eval_set_stamps(ev, stamp, stamp);
    ev->dict.ceiling = LEVEL_MAIN;
    ev->pass = (Pass){LEVEL_MAIN, 0, is_generative, is_generative, is_generative, is_generative};
    ev->modes = default_modes();
    ev->modes.is_listing = !engine->job.settings->unit.starts_unlisted;
    ev->budget = (int64_t)(most + engine->job.source->lines.count);
    ev->taint = 0;
    ev->dict.control_changes++;
    counters_begin_pass(&engine->emitter);
    engine->groups.count = 0;
    engine->last_lines = NULL;
    foreign_forget(engine);
}

static void flag_missing_end(Engine *engine)
{
    const Lines *lines = &engine->job.source->lines;
    const size_t before = flags_count(&engine->report);
    const Line *last = lines->count ? &VECTOR_LAST(*lines) : NULL;
    flags_raise_at(&engine->report, FLAG_IMPROBABLE,
                   (Origin){last ? line_place(last) : (Place){.file = engine->job.unit->main->id}, {0, 0}},
                   "expected $END, but the source ends without one");
    advice_on_label(&engine->report, before, "END");
    while (last && last != lines->items && (last->traits & LINE_CARD || ends_statement(skip_blanks(last->text))))
        last--;
    if (last && last == engine->report.closing)
        flags_note(&engine->report, before, engine->report.closed,
                   "the last statement only closes the sample that starts here");
}

static void check_ending(Engine *engine)
{
    if (engine->job.frame->flow == FLOW_END)
        return;
    if (engine->job.frame->is_diverted || engine->groups.count > 0)
        skim_close_frame(engine);
    else
        flag_missing_end(engine);
    engine_run_last_lines(engine);
}

static void run_pass(Engine *engine, bool is_generative, Passage *defines, Span call)
{
    Passage *source = engine->job.source;
    Frame frame = {.kind = FRAME_MAIN,
                   .level = LEVEL_MAIN,
                   .insertion_level = LEVEL_MAIN,
                   .first_line = engine->ev.lines,
                   .call = call};
    begin_pass(engine, is_generative);
    engine->job.frame = &frame;
    if (defines)
        engine_run_file(engine, &(Reader){.passage = defines, .end = (uint32_t)defines->lines.count});
    phase_begin(&engine->report, engine->emitter.moved);
    engine_run_file(
        engine,
        &(Reader){.passage = source, .end = (uint32_t)source->lines.count, .is_listed = engine->report.is_recording});
    check_ending(engine);
    if (is_generative) {
        phase_flag_drift(&engine->report);
        overlaps_check(&engine->emitter);
        forward_check(&engine->symbols, 0, LEVEL_EXTERNAL);
        if (engine->report.is_recording && engine->job.unit->record.flags)
            record_close(&engine->report, NULL);
        pools_append(&engine->emitter);
    }
    engine->job.frame = NULL;
}

static void mark_as_guess(void *context, Int73 selector, Value *value)
{
    (void)context;
    (void)selector;
    if (value->kind != VALUE_NODE)
        value->marks |= MARK_GUESS;
}

// What the summary pass leaves: where the literal pools start, and selections that are now forward references.
static void carry_over(Engine *engine)
{
    for (unsigned counter = 0; counter < COUNTERS; counter++)
        engine->emitter.pool_bases[counter] = counters_highest(&engine->emitter, counter);
    for (Object *object = engine->ev.heap.newest; object; object = object->older)
        if (object->kind == OBJECT_NODE && ((Node *)object)->role == NODE_IMPLICIT)
            node_visit((Node *)object, mark_as_guess, NULL);
}

void passes_summarize(Engine *engine, Passage *defines)
{
    run_pass(engine, false, defines, (Span){0, 0});
}

void passes_generate(Engine *engine, Passage *defines)
{
    const Settings *settings = engine->job.settings;
    Report *report = &engine->report;
    carry_over(engine);
    report->is_recording = settings->unit.listener.record || settings->unit.keeps_source;
    report->is_expanding = settings->unit.listener.record && settings->unit.expands;
    report->follows_samples = report->is_expanding || settings->unit.keeps_source;
    report->job->unit->record.flags = 0;
    report->job->unit->record.is_provisional = false;
    engine->ev.is_referencing = settings->unit.cross_references;
    run_pass(engine, true, defines, (Span){0, 0});
}

static Bytes assemble_inner(Engine *outer, Passage *source, Span call)
{
    Pool *pool = outer->ev.pool;
    Element *element = pool_alloc(pool, sizeof *element);
    *element = element_new(pool, KIND_RELOCATABLE);
    Engine *engine = passes_new_engine(outer->job.assembly, source, element);
    Bytes omnibus = {NULL, 0};
    engine->job.active = engine->job.root = outer->job.active;
    engine->nesting = outer->nesting;
    engine->ev.depth = outer->ev.depth;
    engine->ev.stack_base = outer->ev.stack_base;
    pool->context = &engine->report;
    run_pass(engine, false, NULL, call);
    if (engine->emitter.is_definition) {
        carry_over(engine);
        run_pass(engine, true, NULL, call);
        omnibus = omnibus_write(&engine->symbols);
    }
    pool->context = &outer->report;
    return omnibus;
}
