// The directives that speak to the reader: in the listing, or with a flag.
#include "lang/masm/directives/directives.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/report/record.h"

// A string as it is, and a number in decimal.
static void append_value(Evaluator *ev, Buffer *text, Value value, Span span)
{
    if (value.kind == VALUE_STRING) {
        eval_charge(ev, value.string->length);
        buffer_bytes(text, value.string->text, value.string->length);
    } else if (value.kind != VALUE_VOID) {
        buffer_text(text, int73_digits(binary_absolute(convert_to_binary(ev, value, span)), 10).text);
    }
}

static Buffer join_operands(const Invocation *invocation)
{
    Buffer text = {.pool = invocation->ev->pool};
    for (const Expr *expr = invocation->operands; expr; expr = expr->next)
        append_value(invocation->ev, &text, evaluate(invocation->engine, expr, USE_SUBFIELD), expr->span);
    return text;
}

static void raise_flag(const Invocation *invocation, Flag flag)
{
    if (!invocation->ev->pass.reports)
        return;
    Buffer text = join_operands(invocation);
    if (text.length == 0)
        buffer_text(&text, invocation->directive->name);
    flags_raise_text(&invocation->engine->report, flag, directive_span(invocation), buffer_contents(&text));
    buffer_free(&text);
}

static void perform_warn(const Invocation *invocation)
{
    raise_flag(invocation, FLAG_IMPROBABLE);
}

static void perform_error(const Invocation *invocation)
{
    raise_flag(invocation, FLAG_ERROR);
}

static void display(Engine *engine, Value string, Value number)
{
    if (!engine->report.is_recording || (string.kind == VALUE_VOID && number.kind == VALUE_VOID))
        return;
    const Note note = record_value_note(&engine->report, NOTE_DISPLAY, number);
    record_text(&engine->report, note, string.kind == VALUE_STRING ? string_text(string.string) : (Bytes){"", 0});
}

// A string waits to share a line with the number that follows it (1.6.6).
static void perform_display(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    if (!engine->ev.pass.is_generative && !engine->ev.pass.reports)
        return;
    Buffer message = {.pool = engine->ev.pool};
    Value waiting = value_void();
    bool is_error = false;
    for (const Expr *expr = invocation->operands; expr; expr = expr->next) {
        const Value value = evaluate(engine, expr, USE_SUBFIELD);
        const bool is_string = value.kind == VALUE_STRING;
        display(engine, waiting,
                is_string || value.kind == VALUE_VOID ? value_void()
                                                      : convert_to_binary(&engine->ev, value, expr->span));
        waiting = is_string ? value : value_void();
        is_error |= is_string && value.marks & MARK_FLAG;
        if (message.length)
            buffer_char(&message, ' ');
        append_value(&engine->ev, &message, value, expr->span);
    }
    display(engine, waiting, value_void());
    if (is_error)
        flags_raise_text(&engine->report, FLAG_ERROR, directive_span(invocation), buffer_contents(&message));
    buffer_free(&message);
}

static void switch_listing(Engine *engine, bool is_on)
{
    if (!engine->ev.pass.is_generative)
        return;
    engine->ev.modes.is_listing = is_on;
    if (engine->job.active->is_listed)
        engine->job.unit->record.is_hidden = !is_on;
    if (engine->report.is_recording)
        record_note(&engine->report, (Note){.kind = is_on ? NOTE_SHOW : NOTE_HIDE});
}

static void perform_list(const Invocation *invocation)
{
    switch_listing(invocation->engine, true);
}

static void perform_unlist(const Invocation *invocation)
{
    switch_listing(invocation->engine, false);
}

// These chose how much of a PROC's words the later MASM listed. Here all are listed.
static void perform_brevity(const Invocation *invocation)
{
    (void)invocation;
}

static void perform_eject(const Invocation *invocation)
{
    if (invocation->engine->report.is_recording)
        record_note(&invocation->engine->report, (Note){.kind = NOTE_EJECT});
}

static void perform_heading(const Invocation *invocation)
{
    Buffer text = join_operands(invocation);
    if (invocation->engine->report.is_recording)
        record_text(&invocation->engine->report, (Note){.kind = NOTE_HEADING}, buffer_contents(&text));
    buffer_free(&text);
}

const Directive listing_directives[] = {
    {"$DISPLAY", perform_display, 1, 0, ROLE_NONE},
    {"$LIST", perform_list, 0, 0, ROLE_NONE},
    {"$UNLIST", perform_unlist, 0, 0, ROLE_NONE},
    {"$EJECT", perform_eject, 0, 0, ROLE_NONE},
    {"$BRIEF", perform_brevity, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$RESUME", perform_brevity, 0, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$HDG", perform_heading, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$WARN", perform_warn, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$ERROR", perform_error, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
