// Turns flags into diagnostics.
#include "lang/masm/report/flags.h"

#include "lang/masm/report/advice.h"
#include "lang/masm/report/record.h"

typedef struct {
    const Activation *activation;
    Span span;
} Link;

// The innermost first.
typedef VECTOR(Link) Chain;

// A line that a $DO or a $REPEAT runs speaks for the line that runs it, if they stand in the same file.
static bool speaks_for(const Activation *inner, const Activation *outer)
{
    const Line *a = inner->statement->line, *b = outer->statement->line;
    return inner->frame == outer->frame && a->file == b->file && !((a->traits ^ b->traits) & LINE_INSERTED);
}

const Line *flags_primary_line(const Report *report)
{
    const Activation *primary = report->job->active;
    for (const Activation *inner = primary; inner && inner->outer; inner = inner->outer)
        if (!speaks_for(inner, inner->outer))
            primary = inner->outer;
    return primary ? primary->statement->line : NULL;
}

static bool is_in_system_library(const Report *report, const Activation *activation)
{
    return job_is_system_line(report->job, activation->statement->line);
}

// The system library's insides are of no use to its users, unless they ask for a walkback.
static Chain find_chain(const Report *report, Span span)
{
    Chain chain = {0};
    for (const Activation *activation = report->job->active, *inner = NULL; activation;
         inner = activation, activation = activation->outer) {
        if (inner && speaks_for(inner, activation))
            continue;
        if (inner)
            span = inner->frame != activation->frame ? inner->frame->call : activation->statement->operation.span;
        if (report->job->settings->unit.walks_back || !activation->outer || !is_in_system_library(report, activation))
            VECTOR_PUSH(report->ev->pool, chain, (Link){activation, span});
    }
    return chain;
}

static const char *describe_link(Pool *pool, const Link *link, const Link *caller)
{
    const Activation *activation = link->activation;
    if (activation->frame == caller->activation->frame || activation->frame->kind == FRAME_MAIN)
        return activation->statement->line->traits & LINE_INSERTED ? "in the text that it makes"
                                                                   : "in the included file";
    if (activation->frame->kind == FRAME_LIBRARY)
        return "in the library element that it needs";
    const char *call = caller->activation->statement->text + caller->span.start;
    const size_t length = strcspn(call, "(, \t"), most = span_length(caller->span);
    return text_format(pool, "in the %s %.*s", activation->frame->kind == FRAME_PROC ? "PROC" : "function",
                       (int)(length && length < most ? length : most), call);
}

// NULL outside any statement. `*count` of them lie side by side.
static Trail *find_trail(Report *report, Span span, size_t *count)
{
    Pool *pool = report->ev->pool;
    Chain chain = find_chain(report, span);
    Trail *const trail = chain.count ? pool_alloc(pool, chain.count * sizeof *trail) : NULL;
    for (size_t i = 0; i < chain.count; i++) {
        const Link *link = &chain.items[i];
        trail[i] = (Trail){.site = statement_site(link->activation->statement, link->span)};
        if (i + 1 < chain.count) {
            trail[i].context = describe_link(pool, link, link + 1);
            trail[i].outer = &trail[i + 1];
        }
    }
    *count = chain.count;
    VECTOR_FREE(pool, chain);
    return trail;
}

// A line in a loop raises each flag once. Returns false for the repetitions.
static bool is_news(Report *report, Flag flag)
{
    if (!report->job->active)
        return true;
    const Raised key = {line_place(flags_primary_line(report)), line_place(report->job->active->statement->line), flag,
                        report->detail};
    Probe probe = {.hash = hash_bytes(&key, sizeof key)};
    report->ev->budget -= 4 + report->ev->depth / 16;
    while (index_next(&report->raised_index, &probe))
        if (memcmp(&report->raised.items[probe.position], &key, sizeof key) == 0)
            return false;
    index_add(report->ev->pool, &report->raised_index, probe.hash, report->raised.count);
    VECTOR_PUSH(report->ev->pool, report->raised, key);
    return true;
}

void flags_raise(Report *report, Flag flag, Span span, const char *format, va_list arguments)
{
    Activation *user = report->job->active;
    while (user && user->outer && is_in_system_library(report, user))
        user = user->outer;
    if (user && (report->job->active->is_muted || user->is_muted))
        return;
    if (user != report->job->active && flag_is_error(flag))
        user->is_muted = true; // one error is enough from a call of the system library
    if (!record_amend(report, flag))
        record_flag(report, flag);
    Diagnostic *diagnostic = is_news(report, flag) ? unit_count_flag(report->job->unit, flag) : NULL;
    if (!diagnostic)
        return;
    size_t count;
    Trail *trail = find_trail(report, span, &count);
    unit_explain(report->job->unit, diagnostic, trail, text_format_list(report->ev->pool, format, arguments));
    pool_free(report->ev->pool, trail, count * sizeof *trail);
    if (flag_is_error(flag))
        advice_on_error(report, diagnostic);
}

void flags_raise_text(Report *report, Flag flag, Span span, Bytes text)
{
    report->detail = hash_bytes(text.data, text.size);
    eval_flag(report->ev, flag, span, "%.*s", (int)text.size, text.size ? text.data : "");
    report->detail = 0;
}

static Line line_at(const Report *report, Place place)
{
    const Line *line = source_line(&report->job->unit->sources, place);
    return line ? *line : (Line){.number = place.number, .file = place.file};
}

void flags_raise_at(Report *report, Flag flag, Origin origin, const char *format, ...)
{
    if (!report->ev->pass.reports)
        return;
    const Line line = line_at(report, origin.place);
    Statement statement = {.text = "", .line = &line};
    Activation activation = {&statement, report->job->frame, .outer = report->job->active};
    va_list arguments;
    va_start(arguments, format);
    report->job->active = &activation;
    flags_raise(report, flag, origin.span, format, arguments);
    report->job->active = activation.outer;
    va_end(arguments);
}

void flags_note(Report *report, size_t before, Origin origin, const char *text)
{
    Diagnostics *diagnostics = &report->job->unit->diagnostics;
    if (diagnostics->all.count > before)
        diagnostics_remark(diagnostics, &VECTOR_LAST(diagnostics->all), &report->job->unit->sources,
                           (Site){line_at(report, origin.place), origin.span.start, origin.span.end}, text);
}

// A limit is reported in any pass, and even after the last message that is kept.
static void report_limit(Report *report, Span span, const char *message)
{
    size_t count;
    report->ev->pool->limit = 0;
    unit_report_limit(report->job->unit, find_trail(report, span, &count), message);
}

static Span operation_span(const Report *report)
{
    return report->job->active ? report->job->active->statement->operation.span : (Span){0, 0};
}

void flags_limit(Report *report, Span span, const char *message)
{
    report_limit(report, span, message);
    pool_escape(report->ev->pool);
}

void flags_out_of_lines(Report *report)
{
    flags_limit(report, operation_span(report), unit_out_of_lines(report->job->unit));
}

void flags_out_of_memory(void *context, bool over_limit)
{
    Report *report = context;
    Unit *unit = report->job->unit;
    unit->failure = "out of memory"; // unless the message can be made
    report_limit(report, operation_span(report), unit_out_of_memory(unit, over_limit));
    unit->failure = NULL;
}

// The PROCs of the 1100 start their tables by reading them, so there it is no news. Another machine has no such custom.
static void flag_undefined_node(Report *report, const Expr *name)
{
    const char *text = name_text(name->name);
    const bool is_error = report->ev->modes.is_foreign || *text == '$';
    if (is_error)
        eval_flag(report->ev, FLAG_VALUE, name->span,
                  "expected a node or a function before the subscript, but %s is not defined%s", text,
                  advice_on_name(report, name->name, false));
    else if (report->job->frame->kind == FRAME_MAIN || report->job->settings->unit.undefined != UNDEFINED_SILENT)
        eval_flag(report->ev,
                  report->job->settings->unit.undefined == UNDEFINED_FAILS ? FLAG_UNDEFINED : FLAG_IMPROBABLE,
                  name->span, "%s is neither a node nor a function, since it is not defined, so this counts as 0%s",
                  text, advice_on_name(report, name->name, false));
    else
        record_flag(report, FLAG_UNDEFINED);
}

void flags_undefined(Report *report, const Expr *name, bool is_subscripted)
{
    const char *text = name_text(name->name);
    NameFacts *facts = job_facts(report->job, name->name);
    if (report->ev->undefined == UNDEFINED_EXTERNAL)
        facts->undefined_at = report->ev->lines;
    record_reference(report, name->name, false);
    report->detail = name->name->id + 1;
    if (is_subscripted) {
        flag_undefined_node(report, name);
    } else if (report->ev->undefined == UNDEFINED_ZERO) {
        const Flag flag = report->job->settings->unit.undefined == UNDEFINED_FAILS ? FLAG_UNDEFINED : FLAG_IMPROBABLE;
        eval_flag(report->ev, flag, name->span, "%s is not defined, and counts as 0 here%s", text,
                  advice_on_name(report, name->name, false));
    } else if (!facts->is_imported) {
        record_flag(report, FLAG_UNDEFINED);
        if (report->job->settings->unit.undefined != UNDEFINED_SILENT)
            eval_flag(report->ev, FLAG_UNDEFINED, name->span, "%s is not defined, so it is an external reference%s",
                      text, advice_on_name(report, name->name, false));
    }
    report->detail = 0;
}

void flags_unknown_operation(Report *report, const Expr *name)
{
    if (!report->ev->pass.reports)
        return;
    const size_t before = flags_count(report);
    const Binding *hidden = dict_find(&report->ev->dict, name->name, SPACE_CONTROL);
    if (hidden)
        eval_flag(report->ev, FLAG_OPERATION, name->span,
                  "%s is an instruction of the 1100, which the machine being assembled for does not have",
                  name_text(name->name));
    else
        eval_flag(report->ev, FLAG_OPERATION, name->span,
                  "expected an instruction, a directive, a form or a PROC, but %s is not defined%s",
                  name_text(name->name), advice_on_name(report, name->name, true));
    if (!hidden)
        advice_on_operation(report, before, name);
}

Origin flags_spliced_origin(const Statement *statement, Span span)
{
    const Site site = statement_site(statement, span);
    return (Origin){line_place(&site.line), {site.start, site.end}};
}
