// The main assembly: its summary pass and its generative pass.
#include "asm/assembler.h"

#include "asm/call.h"
#include "asm/directives.h"
#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/library.h"
#include "asm/omnibus.h"
#include "asm/record.h"
#include "asm/skim.h"
#include "eval/builtins.h"
#include "syntax/characters.h"

enum { SUMMARY_STAMP = 1, GENERATIVE_STAMP = 2 };
// Enough that a statement seldom has to take more, and give it back.
enum { SCRATCH_SIZE = 16 * 1024 };

static const Hooks hooks = {
    .flag = flags_raise,
    .limit = flags_limit,
    .out_of_lines = flags_out_of_lines,
    .find_control = library_find_control,
    .find_function = library_find_function,
    .note_use = labels_note_use,
    .note_undefined = flags_undefined,
    .call = call_function,
    .line_item = generate_line_item,
    .waiting_label = call_waiting_label,
    .evaluate_text = engine_evaluate_text,
};

Assembler *assembler_new(Assembly *assembly, Passage *source, Element *element)
{
    Pool *pool = &assembly->pool;
    Assembler *as = pool_zeroed(pool, sizeof *as);
    Evaluator *ev = &as->ev;
    const Settings *settings = assembly->settings;
    ev->pool = ev->heap.pool = ev->dict.pool = ev->names.pool = ev->forms.pool = as->scratch.pool = pool;
    ev->heap.threshold = pool->used + HEAP_LEAST_GROWTH;
    ev->hooks = &hooks;
    ev->stack_base = STACK_POSITION();
    ev->is_asm = settings->is_asm;
    ev->parameters = assembly->parameters;
    ev->option_letters = settings->option_letters;
    ev->date = assembly->date;
    ev->instruction_form = forms_instruction(&ev->forms);
    as->assembly = assembly;
    as->settings = settings;
    as->source = source;
    as->element = element;
    as->microstrings = (Microstrings){engine_substitute, as};
    element->kind = KIND_RELOCATABLE;
    for (size_t i = 0; i < COUNTERS; i++)
        element->counters[i].alignment = 1;
    arena_add_chunk(&as->scratch, SCRATCH_SIZE);
    VECTOR_RESERVE(pool, ev->items, 1); // so that positions in it are never taken from NULL
    builtins_install(ev);
    directives_install(as);
    return as;
}

static void begin_pass(Assembler *as, bool is_generative)
{
    Evaluator *ev = &as->ev;
    const uint64_t most = settings_most_lines(as->settings);
    ev->dict.pass = ev->dict.stamp = is_generative ? GENERATIVE_STAMP : SUMMARY_STAMP;
    ev->dict.ceiling = LEVEL_MAIN;
    ev->dict.control_version++;
    ev->pass = (Pass){LEVEL_MAIN, 0, is_generative, is_generative, is_generative, is_generative};
    ev->modes = default_modes();
    ev->modes.is_listing = !as->settings->starts_unlisted;
    ev->budget = (int64_t)(most + as->source->lines.count);
    ev->taint = 0;
    memset(ev->locations, 0, sizeof ev->locations);
    memset(as->highest, 0, sizeof as->highest);
    as->moved = (Movement){0, 0};
    as->overflowed = 0;
    as->has_express_lane =
        !as->settings->takes_no_shortcuts && !ev->is_referencing && !(as->is_recording && as->settings->expands);
    as->groups.count = 0;
}

static void flag_missing_end(Assembler *as)
{
    const Lines *lines = &as->source->lines;
    const size_t before = flags_count(as);
    const Line *last = lines->count ? &VECTOR_LAST(*lines) : NULL;
    flags_raise_at(as, FLAG_IMPROBABLE, (Origin){last ? line_place(last) : (Place){as->assembly->main->id, 0}, {0, 0}},
                   "expected $END, but the source ends without one");
    while (last && last != lines->items && ends_statement(skip_blanks(last->text)))
        last--;
    if (last && last == as->closing)
        flags_note(as, before, as->closed, "the last statement only closes the sample that starts here");
}

static void check_ending(Assembler *as)
{
    if (as->frame->flow == FLOW_END)
        return;
    if (as->frame->is_diverted || as->groups.count > 0)
        skim_close_frame(as);
    else
        flag_missing_end(as);
}

static void run_pass(Assembler *as, bool is_generative, Span call)
{
    Frame frame = {.kind = FRAME_MAIN, .level = LEVEL_MAIN, .insertion_level = LEVEL_MAIN, .call = call};
    Reader reader = {.passage = as->source, .end = (uint32_t)as->source->lines.count, .is_listed = as->is_recording};
    begin_pass(as, is_generative);
    frame.first_line = as->ev.lines;
    as->frame = &frame;
    if (as->defines)
        engine_run(as, &(Reader){.passage = as->defines, .end = (uint32_t)as->defines->lines.count});
    engine_run(as, &reader);
    check_ending(as);
    if (!is_generative)
        phase_end_summary(as);
    if (is_generative) {
        labels_check_read_ahead(as);
        generate_literal_pools(as);
    }
    as->frame = NULL;
}

static void mark_as_guess(void *context, Int73 selector, Value *value)
{
    (void)context;
    (void)selector;
    if (value->kind != VALUE_NODE)
        value->marks |= MARK_GUESS;
}

// What the summary pass leaves: where the literal pools start, and selections that are now forward references.
static void carry_over(Assembler *as)
{
    for (unsigned counter = 0; counter < COUNTERS; counter++)
        as->pool_bases[counter] = generate_highest(as, counter);
    for (Object *object = as->ev.heap.newest; object; object = object->older)
        if (object->kind == OBJECT_NODE && ((Node *)object)->role == NODE_IMPLICIT)
            node_visit((Node *)object, mark_as_guess, NULL);
}

void assembler_run(Assembler *as)
{
    run_pass(as, false, (Span){0, 0});
    carry_over(as);
    as->is_recording = as->settings->listener.record != NULL;
    as->ev.is_referencing = as->settings->cross_references;
    as->record.flags = 0;
    run_pass(as, true, (Span){0, 0});
}

Bytes assembler_run_inner(Assembler *outer, Passage *source, Span call)
{
    Pool *pool = outer->ev.pool;
    Assembler *as = assembler_new(outer->assembly, source, pool_zeroed(pool, sizeof(Element)));
    Bytes omnibus = {NULL, 0};
    as->active = as->root = outer->active;
    as->nesting = outer->nesting;
    as->ev.depth = outer->ev.depth;
    as->ev.stack_base = outer->ev.stack_base;
    pool->context = as;
    run_pass(as, false, call);
    if (as->is_definition) {
        carry_over(as);
        run_pass(as, true, call);
        omnibus = omnibus_write(as);
    }
    pool->context = outer;
    outer->record.flags |= as->record.flags;
    return omnibus;
}
