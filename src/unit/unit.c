// The life of a unit, and its messages.
#include "unit/unit.h"

#include "unit/emit.h"

// A long trail keeps this many places at each end.
enum { TRAIL_HEAD = 4, TRAIL_TAIL = 3 };

const char *unit_no_memory(bool over_limit)
{
    return over_limit ? "the source needs more memory than the limit allows; --max-memory raises it" : "out of memory";
}

static void note_no_memory(void *context, bool over_limit)
{
    ((Unit *)context)->failure = unit_no_memory(over_limit);
}

void unit_limit_memory(Pool *pool, const UnitOptions *options, size_t held)
{
    const size_t mebibytes = unit_most_mebibytes(options), most = mebibytes << 20;
    if (mebibytes > SIZE_MAX >> 20)
        pool->limit = 0;
    else
        pool->limit = most > held ? most - held : 1;
}

void unit_begin(Unit *unit, const UnitOptions *options, size_t held)
{
    Pool *pool = unit->sources.pool = unit->diagnostics.pool = unit->forms.pool = &unit->pool;
    unit->options = options;
    unit->held = held;
    pool->on_exhausted = note_no_memory;
    pool->context = unit;
    unit_limit_memory(pool, options, held);
}

void unit_write(const Unit *unit, Buffer *out)
{
    if (unit->is_definition)
        buffer_bytes(out, unit->omnibus.data, unit->omnibus.size);
    else
        element_write(&unit->element, unit->options->packs_code ? &unit->packed : NULL, out);
}

Diagnostic *unit_count_flag(Unit *unit, Flag flag)
{
    const bool is_error = flag_is_error(flag) || unit->options->warnings_fail ||
                          (flag == FLAG_UNDEFINED && unit->options->undefined == UNDEFINED_FAILS);
    return diagnostics_add(&unit->diagnostics, flag, is_error);
}

void unit_explain(Unit *unit, Diagnostic *diagnostic, const Trail *trail, const char *text)
{
    VECTOR(const Trail *) places = {0}; // the innermost first
    for (; trail && diagnostic; trail = trail->outer)
        VECTOR_PUSH(&unit->pool, places, trail);
    const bool is_long = places.count > TRAIL_HEAD + TRAIL_TAIL + 1 && !unit->options->walks_back;
    if (places.count == 0)
        diagnostics_remark(&unit->diagnostics, diagnostic, &unit->sources, (Site){.line.file = unit->main->id}, text);
    for (size_t i = places.count; i-- > 0;) {
        Site site = places.items[i]->site;
        if (is_long && i == places.count - 1 - TRAIL_HEAD) {
            text = text_format(&unit->pool, "through %zu more calls, which -E shows", i + 1 - TRAIL_TAIL);
            site.line.text = NULL;
            i = TRAIL_TAIL;
        } else if (i + 1 < places.count) {
            text = pool_string(&unit->pool, places.items[i]->context);
        }
        diagnostics_remark(&unit->diagnostics, diagnostic, &unit->sources, site, text);
    }
    VECTOR_FREE(&unit->pool, places);
}

Diagnostic *unit_say_list(Unit *unit, Flag flag, const Trail *trail, const char *format, va_list arguments)
{
    Diagnostic *diagnostic = unit_count_flag(unit, flag);
    unit_flag_record(unit, flag);
    if (diagnostic)
        unit_explain(unit, diagnostic, trail, text_format_list(&unit->pool, format, arguments));
    return diagnostic;
}

Diagnostic *unit_say(Unit *unit, Flag flag, const Trail *trail, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = unit_say_list(unit, flag, trail, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void unit_print(Unit *unit, const Trail *trail, const char *text)
{
    unit_explain(unit, diagnostics_add(&unit->diagnostics, FLAG_NONE, false), trail, text);
}

void unit_note_undefined(Unit *unit, const Trail *trail, const char *name)
{
    unit_flag_record(unit, FLAG_UNDEFINED);
    if (unit->options->undefined != UNDEFINED_SILENT)
        unit_say(unit, FLAG_UNDEFINED, trail, "%s is not defined, so it is an external reference", name);
}

const SourceFile *unit_read_defines(Unit *unit, const char *between)
{
    const Strings *defines = &unit->options->defines;
    Buffer text = {.pool = &unit->pool};
    for (size_t i = 0; i < defines->count; i++) {
        const char *define = defines->items[i], *equals = strchr(define, '=');
        buffer_format(&text, "%.*s%s%s\n", (int)strcspn(define, "="), define, between, equals ? equals + 1 : "1");
    }
    buffer_string(&text);
    return source_read(&unit->sources, "<command line>", text.data, text.length, NULL);
}

void unit_report_limit(Unit *unit, const Trail *trail, const char *text)
{
    Diagnostics *diagnostics = &unit->diagnostics;
    const size_t errors = diagnostics->errors;
    unit->pool.limit = 0;
    diagnostics->errors = 0;
    Diagnostic *diagnostic = diagnostics_add(diagnostics, FLAG_LEVEL, true);
    diagnostics->errors = errors + 1;
    unit_explain(unit, diagnostic, trail, text);
    unit_flag_record(unit, FLAG_LEVEL);
}

void unit_stop(Unit *unit, const Trail *trail, const char *text)
{
    unit_report_limit(unit, trail, text);
    pool_escape(&unit->pool);
}

const char *unit_out_of_lines(Unit *unit)
{
    unit->pool.limit = 0;
    return text_format(&unit->pool, "the limit of %llu interpreted lines in a pass is passed; --max-lines raises it",
                       (unsigned long long)unit_most_lines(unit->options));
}

const char *unit_out_of_memory(Unit *unit, bool over_limit)
{
    Diagnostics *diagnostics = &unit->diagnostics;
    if (diagnostics->all.count && VECTOR_LAST(diagnostics->all).remarks.count == 0)
        diagnostics->all.count--; // it was being made
    unit->pool.limit = 0;
    return over_limit ? text_format(&unit->pool, "the limit of %zu MiB of memory is passed; --max-memory raises it",
                                    unit_most_mebibytes(unit->options))
                      : "out of memory: the system has no more to give";
}

bool unit_load(Unit *unit, const char *folder, const char *name, Loaded *loaded)
{
    const Files *files = unit->options->files;
    *loaded = (Loaded){0};
    const LoadStatus status = files->load(files->context, &unit->pool, folder, name, loaded);
    if (status == LOAD_FAILED) {
        unit->failure = text_format(&unit->pool, "cannot read %s: %s", loaded->path, loaded->problem);
        pool_escape(&unit->pool);
    }
    return status == LOAD_DONE;
}

typedef struct {
    Unit *unit;
    FrontEnd *front_end;
    Loaded source;
    bool is_complete, is_exhausted, is_over_limit;
} Run;

static void note_exhaustion(void *context, bool over_limit)
{
    Run *run = context;
    run->is_exhausted = true;
    run->is_over_limit = over_limit;
}

static void run_front_end(void *context)
{
    Run *run = context;
    run->unit->element = element_new(&run->unit->pool, KIND_RELOCATABLE);
    run->front_end(run->unit, run->source);
    unit_drain(run->unit);
    run->is_complete = true;
}

static void finish(void *context)
{
    const Run *run = context;
    Unit *unit = run->unit;
    if (run->is_exhausted)
        unit_report_limit(unit, NULL, unit_out_of_memory(unit, run->is_over_limit));
    if (!run->is_complete)
        unit_discard_element(unit);
    unit->element.flags |= unit->diagnostics.errors ? ELEMENT_IN_ERROR : 0U;
    unit->has_result = true;
}

void unit_run(Unit *unit, FrontEnd *front_end, Loaded source)
{
    Run run = {unit, front_end, .source = source};
    unit->pool.on_exhausted = note_exhaustion;
    unit->pool.context = &run;
    pool_guard(&unit->pool, run_front_end, &run);
    unit->pool.on_exhausted = NULL;
    if (!unit->failure && (!unit->main || !pool_guard(&unit->pool, finish, &run)))
        unit->failure = unit_no_memory(run.is_over_limit);
    unit->pool.limit = 0;
}
