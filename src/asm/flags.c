// Turns flags into diagnostics.
#include "asm/flags.h"

#include "asm/advice.h"
#include "asm/record.h"

// A long chain keeps this many links at each end.
enum { CHAIN_HEAD = 4, CHAIN_TAIL = 3 };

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

const Line *flags_primary_line(const Assembler *as)
{
    const Activation *primary = as->active;
    for (const Activation *inner = primary; inner && inner->outer; inner = inner->outer)
        if (!speaks_for(inner, inner->outer))
            primary = inner->outer;
    return primary ? primary->statement->line : NULL;
}

static bool is_in_system_library(const Assembler *as, const Activation *activation)
{
    return as->assembly->sources.files.items[activation->statement->line->file]->is_system;
}

// The system library's insides are of no use to its users, unless they ask for a walkback.
static Chain find_chain(const Assembler *as, Span span)
{
    Chain chain = {0};
    for (const Activation *activation = as->active, *inner = NULL; activation;
         inner = activation, activation = activation->outer) {
        if (inner && speaks_for(inner, activation))
            continue;
        if (inner)
            span = inner->frame != activation->frame ? inner->frame->call : activation->statement->operation.span;
        if (as->settings->walks_back || !activation->outer || !is_in_system_library(as, activation))
            VECTOR_PUSH(as->ev.pool, chain, (Link){activation, span});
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

static void add_chain(Assembler *as, Diagnostic *diagnostic, Span span, const char *text)
{
    Assembly *assembly = as->assembly;
    Chain chain = find_chain(as, span);
    const bool is_long = chain.count > CHAIN_HEAD + CHAIN_TAIL + 1 && !as->settings->walks_back;
    if (chain.count == 0)
        diagnostics_remark(&assembly->diagnostics, diagnostic, &assembly->sources,
                           (Site){.line.file = assembly->main->id}, text);
    for (size_t i = chain.count; i-- > 0;) {
        const Link *link = &chain.items[i];
        Site site = statement_site(link->activation->statement, link->span);
        if (is_long && i == chain.count - 1 - CHAIN_HEAD) {
            text = text_format(as->ev.pool, "through %zu more calls, which -E shows", i + 1 - CHAIN_TAIL);
            site.line.text = NULL;
            i = CHAIN_TAIL;
        } else if (i + 1 < chain.count) {
            text = describe_link(as->ev.pool, link, link + 1);
        }
        diagnostics_remark(&assembly->diagnostics, diagnostic, &assembly->sources, site, text);
    }
    VECTOR_FREE(as->ev.pool, chain);
}

// A line in a loop raises each flag once. Returns false for the repetitions.
static bool is_news(Assembler *as, Flag flag)
{
    if (!as->active)
        return true;
    const Raised key = {line_place(flags_primary_line(as)), line_place(as->active->statement->line), flag, as->detail};
    Probe probe = {.hash = hash_bytes(&key, sizeof key)};
    as->ev.budget -= 4 + as->ev.depth / 16;
    while (index_next(&as->raised_index, &probe))
        if (memcmp(&as->raised.items[probe.position], &key, sizeof key) == 0)
            return false;
    index_add(as->ev.pool, &as->raised_index, probe.hash, as->raised.count);
    VECTOR_PUSH(as->ev.pool, as->raised, key);
    return true;
}

static Diagnostic *count_flag(Assembler *as, Flag flag)
{
    const bool is_error = flag_is_error(flag) || as->settings->warnings_fail ||
                          (flag == FLAG_UNDEFINED && as->settings->undefined == UNDEFINED_FAILS);
    return diagnostics_add(&as->assembly->diagnostics, flag, is_error);
}

void flags_raise(Evaluator *ev, Flag flag, Span span, const char *format, va_list arguments)
{
    Assembler *as = assembler_of(ev);
    Activation *user = as->active;
    while (user && user->outer && is_in_system_library(as, user))
        user = user->outer;
    if (user && (as->active->is_muted || user->is_muted))
        return;
    if (user != as->active && flag_is_error(flag))
        user->is_muted = true; // one error is enough from a call of the system library
    record_flag(as, flag);
    Diagnostic *diagnostic = is_news(as, flag) ? count_flag(as, flag) : NULL;
    if (!diagnostic)
        return;
    add_chain(as, diagnostic, span, text_format_list(ev->pool, format, arguments));
    if (diagnostic->is_error && as->assembly->diagnostics.errors == 1)
        advice_on_other_assembler(as, diagnostic);
}

void flags_raise_text(Assembler *as, Flag flag, Span span, Bytes text)
{
    as->detail = hash_bytes(text.data, text.size);
    eval_flag(&as->ev, flag, span, "%.*s", (int)text.size, text.size ? text.data : "");
    as->detail = 0;
}

static Line line_at(const Assembler *as, Place place)
{
    const Line *line = source_line(&as->assembly->sources, place);
    return line ? *line : (Line){.number = place.number, .file = place.file};
}

void flags_raise_at(Assembler *as, Flag flag, Origin origin, const char *format, ...)
{
    if (!as->ev.pass.reports)
        return;
    const Line line = line_at(as, origin.place);
    Statement statement = {.text = "", .line = &line};
    Activation activation = {&statement, as->frame, false, false, as->active};
    va_list arguments;
    va_start(arguments, format);
    as->active = &activation;
    flags_raise(&as->ev, flag, origin.span, format, arguments);
    as->active = activation.outer;
    va_end(arguments);
}

void flags_note(Assembler *as, size_t before, Origin origin, const char *text)
{
    Diagnostics *diagnostics = &as->assembly->diagnostics;
    if (diagnostics->all.count > before)
        diagnostics_remark(diagnostics, &VECTOR_LAST(diagnostics->all), &as->assembly->sources,
                           (Site){line_at(as, origin.place), origin.span.start, origin.span.end}, text);
}

Origin flags_origin(const Statement *statement, Span span)
{
    if (!statement->splice)
        return (Origin){line_place(statement->line), span};
    const Site site = statement_site(statement, span);
    return (Origin){line_place(&site.line), {site.start, site.end}};
}

// A limit is reported in any pass, and even after the last message that is kept.
static void report_limit(Assembler *as, Span span, const char *message)
{
    Diagnostics *diagnostics = &as->assembly->diagnostics;
    const size_t errors = diagnostics->errors;
    as->ev.pool->limit = 0;
    diagnostics->errors = 0;
    Diagnostic *diagnostic = diagnostics_add(diagnostics, FLAG_LEVEL, true);
    diagnostics->errors = errors + 1;
    add_chain(as, diagnostic, span, message);
    record_flag(as, FLAG_LEVEL);
}

static Span operation_span(const Assembler *as)
{
    return as->active ? as->active->statement->operation.span : (Span){0, 0};
}

void flags_limit(Evaluator *ev, Span span, const char *message)
{
    report_limit(assembler_of(ev), span, message);
    pool_escape(ev->pool);
}

void flags_out_of_lines(Evaluator *ev)
{
    const Assembler *as = assembler_of(ev);
    const uint64_t most = settings_most_lines(as->settings);
    flags_limit(ev, operation_span(as),
                text_format(ev->pool, "the limit of %llu interpreted lines in a pass is passed; --max-lines raises it",
                            (unsigned long long)most));
}

void flags_out_of_memory(void *assembler, bool over_limit)
{
    Assembler *as = assembler;
    const size_t most = settings_most_mebibytes(as->settings);
    Diagnostics *diagnostics = &as->assembly->diagnostics;
    if (diagnostics->all.count && VECTOR_LAST(diagnostics->all).remarks.count == 0)
        diagnostics->all.count--;            // it was being made
    as->assembly->failure = "out of memory"; // unless the message can be made
    report_limit(
        as, operation_span(as),
        over_limit ? text_format(as->ev.pool, "the limit of %zu MiB of memory is passed; --max-memory raises it", most)
                   : "out of memory: the system has no more to give");
    as->assembly->failure = NULL;
}

void flags_undefined(Evaluator *ev, const Expr *name, bool is_subscripted)
{
    Assembler *as = assembler_of(ev);
    const char *text = name_text(name->name);
    NameFacts *facts = assembler_facts(as, name->name);
    facts->undefined_at = ev->lines;
    record_reference(as, name->name, false);
    as->detail = name->name->id + 1;
    if (is_subscripted) {
        eval_flag(ev, FLAG_VALUE, name->span,
                  "expected a node or a function before the subscript, but %s is not defined%s", text,
                  advice_on_name(as, name->name, false));
    } else if (ev->undefined == UNDEFINED_ZERO) {
        const Flag flag = as->settings->undefined == UNDEFINED_FAILS ? FLAG_UNDEFINED : FLAG_IMPROBABLE;
        eval_flag(ev, flag, name->span, "%s is not defined, and counts as 0 here%s", text,
                  advice_on_name(as, name->name, false));
    } else if (!facts->is_imported) {
        record_flag(as, FLAG_UNDEFINED);
        if (as->settings->undefined != UNDEFINED_SILENT)
            eval_flag(ev, FLAG_UNDEFINED, name->span, "%s is not defined, so it is an external reference%s", text,
                      advice_on_name(as, name->name, false));
    }
    as->detail = 0;
}

void flags_unknown_operation(Assembler *as, const Expr *name)
{
    if (!as->ev.pass.reports)
        return;
    const size_t before = flags_count(as);
    const Binding *hidden = dict_find(&as->ev.dict, name->name, SPACE_CONTROL);
    if (hidden)
        eval_flag(&as->ev, FLAG_OPERATION, name->span,
                  "%s is an instruction of the 1100, which the machine being assembled for does not have",
                  name_text(name->name));
    else
        eval_flag(&as->ev, FLAG_OPERATION, name->span,
                  "expected an instruction, a directive, a form or a PROC, but %s is not defined%s",
                  name_text(name->name), advice_on_name(as, name->name, true));
    if (!hidden)
        advice_on_operation(as, before, name);
}
