// The directives that make and remove definitions.
#include "lang/masm/directives/directives.h"

#include "lang/masm/report/record.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/pickup.h"

static ALWAYS_INLINE void equate(const Invocation *invocation, Value value)
{
    labels_define(invocation->engine, invocation->label, value, DEFINE_EXPLICIT);
    if (invocation->engine->report.is_recording)
        record_equated(&invocation->engine->report, value);
}

// A label alone on the line before is a location already, so `$EQU $` does no harm.
static OUT_OF_LINE void flag_missing_label(const Invocation *invocation)
{
    const Expr *operand = invocation->operands;
    if (operand && !(operand->kind == EXPR_NAME && strcmp(name_text(operand->name), "$") == 0) &&
        !(invocation->statement->line->traits & LINE_BRACKET))
        eval_flag(invocation->ev, FLAG_IMPROBABLE, directive_span(invocation),
                  "this %s has no label, so it defines nothing; a label starts in column 1 of the same line",
                  invocation->directive->name);
}

// `EQU *` defines a label after $FOREIGN 1.
static bool equates_location(const Invocation *invocation)
{
    const Expr *operand = invocation->operands;
    return invocation->ev->modes.is_plain && operand && span_length(operand->span) == 1 &&
           invocation->statement->text[operand->span.start] == '*';
}

static void perform_equate(const Invocation *invocation)
{
    if (!invocation->label) {
        flag_missing_label(invocation);
        return;
    }
    const Value value = evaluate_subfield(invocation->engine, directive_operand(invocation), USE_EITHER);
    if (equates_location(invocation))
        labels_define(invocation->engine, invocation->label, value, DEFINE_IMPLICIT);
    else
        equate(invocation, value_is(value, VALUE_VOID) ? value_zero_for(value) : value);
}

static void perform_equate_field(const Invocation *invocation)
{
    if (invocation->label)
        equate(invocation, generate_field_value(invocation->engine, invocation->operands));
    else
        flag_missing_label(invocation);
}

static void perform_form(const Invocation *invocation)
{
    Form form = {0};
    for (const Expr *expr = invocation->operands; expr; expr = expr->next)
        if (!directive_add_field(invocation, &form, expr))
            form_add_field(&form, 1, false); // so that its uses have the right number of fields
    if (form.width == 0) {
        if (form.count)
            eval_flag(invocation->ev, FLAG_TRUNCATION, invocation->operands->span,
                      "expected a form of 1 to 72 bits, but it has none");
        else
            eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation),
                      "expected the sizes of the form's fields");
        form.count = 0;
        form_add_field(&form, WORD_BITS, false);
    }
    if (directive_has_label(invocation))
        equate(invocation, (Value){.kind = VALUE_FORM, .form = forms_intern(invocation->ev->forms, &form)});
}

static void perform_literal_pool(const Invocation *invocation)
{
    Modes *modes = &invocation->ev->modes;
    if (invocation->label)
        equate(invocation, (Value){.kind = VALUE_POOL, .counter = modes->counter});
    else
        modes->pool = modes->counter;
}

static void begin_sample(const Invocation *invocation, Sample *sample)
{
    const Label *label = directive_simple_label(invocation);
    if (label) {
        const Target target = labels_entry_target(invocation->engine, label);
        sample->label = label->name;
        labels_note_unstarred(invocation->engine, label);
        symbols_define(&invocation->engine->symbols, &target,
                       entry_new(&invocation->ev->heap, (Entry){.sample = sample}), DEFINE_EXPLICIT);
    }
    pickup_begin(invocation, (Pickup){.sample = sample});
}

static void begin_proc(const Invocation *invocation, SampleKind kind)
{
    Evaluator *ev = invocation->ev;
    Sample *sample = sample_new(&ev->heap, kind);
    const Expr *first = invocation->operands, *second = expr_next(first), *third = expr_next(second);
    const bool is_bare_flag =
        first && (first->kind == EXPR_TERM ? *first->text == '*' && span_length(first->span) == 1
                                           : first->kind == EXPR_FLAGGED && first->first->kind == EXPR_VOID);
    const Value fields =
        first && !is_bare_flag ? evaluate_absolute(invocation->engine, first, USE_SUBFIELD) : value_void();
    int64_t most = ALL_FIELDS, counter = NOT_GIVEN;
    if (fields.kind != VALUE_VOID)
        convert_in_range(ev, fields, first->span, "the number of fields", (Range){0, INT32_MAX}, &most);
    directive_number(invocation, second, "the number of words", (Range){0, INT32_MAX}, &sample->words);
    directive_number(invocation, third, "a location counter", (Range){0, COUNTERS - 1}, &counter);
    directive_ignore(invocation, expr_next(third));
    for (const Label *label = invocation->statement->labels; label && ev->is_asm; label = label->next)
        if (label->kind == LABEL_COUNTER)
            counter = labels_counter(invocation->engine, label);
    sample->most_fields = (uint32_t)most;
    sample->is_one_pass = is_bare_flag || fields.marks & MARK_FLAG;
    sample->counter = (int32_t)counter;
    begin_sample(invocation, sample);
}

static void perform_proc(const Invocation *invocation)
{
    begin_proc(invocation, SAMPLE_PROC);
}

static void perform_macro(const Invocation *invocation)
{
    begin_proc(invocation, SAMPLE_MACRO);
}

static void perform_function(const Invocation *invocation)
{
    begin_sample(invocation, sample_new(&invocation->ev->heap, SAMPLE_FUNCTION));
}

// The entry that the pickup made for the line which the reader has just passed, or NULL.
static Entry *saved_entry(const Reader *reader, const Name *name)
{
    const uint32_t line = reader->next - reader->sample->first;
    Entry *entry = name ? sample_find_name(reader->sample, name, line, line) : NULL;
    return entry && entry->line == line ? entry : NULL;
}

// An externalized label in a PROC or a function was defined when the sample was saved.
static void perform_name(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const Reader *reader = engine->job.frame->reader;
    const Label *label = invocation->label;
    Sample *sample = reader->sample;
    const bool is_called = sample && sample->kind != SAMPLE_REPEAT;
    if (!label || (is_called && (label->kind == LABEL_WAITING ||
                                 (label->stars && !(invocation->statement->line->traits & LINE_BRACKET)))))
        return;
    Value value = {.kind = VALUE_ENTRY, .entry = sample ? saved_entry(reader, label->name) : NULL};
    if (!value.entry) {
        const size_t groups =
            engine->groups.count > reader->first_group ? engine->groups.count - reader->first_group : 0;
        const Value operand = evaluate_parameter(engine, directive_operand(invocation));
        value = entry_new(&engine->ev.heap, (Entry){.sample = sample,
                                                    .line = sample ? reader->next - sample->first : 0,
                                                    .open_groups = (uint32_t)groups,
                                                    .is_name = true,
                                                    .value = operand});
    }
    labels_define(engine, label, value, DEFINE_EXPLICIT);
}

static void perform_delete(const Invocation *invocation)
{
    const Target target = labels_target(invocation->engine, invocation->label);
    if (directive_has_label(invocation) && target.name)
        symbols_delete(&invocation->engine->symbols, &target);
}

static void perform_nil(const Invocation *invocation)
{
    labels_target(invocation->engine, invocation->label);
}

static int32_t shallower(int32_t level, int64_t by, int32_t top)
{
    return level - by < top ? top : (int32_t)(level - by);
}

static void perform_level(const Invocation *invocation)
{
    enum { DEEPEST = 63 };
    Engine *engine = invocation->engine;
    const Expr *first = invocation->operands, *second = expr_next(first), *third = expr_next(second);
    int64_t deeper = 0, insertion = 0, search = 0;
    directive_number(invocation, first, "a number of levels", (Range){0, DEEPEST}, &deeper);
    directive_number(invocation, second, "a number of levels", (Range){0, INT32_MAX}, &insertion);
    directive_number(invocation, third, "a number of levels", (Range){0, INT32_MAX}, &search);
    directive_ignore(invocation, expr_next(third));
    engine->job.frame->level = engine->ev.pass.level + (int32_t)deeper;
    engine->job.frame->insertion_level = labels_raised(engine, engine->job.frame->level, (uint64_t)insertion);
    engine->ev.dict.ceiling = shallower(engine->job.frame->level, search, LEVEL_EXTERNAL);
    engine->ev.is_veiled |= deeper || search;
    eval_set_stamps(&engine->ev, engine->ev.dict.pass, engine->ev.dict.stamp);
}

static void perform_definition_mode(const Invocation *invocation)
{
    if (!invocation->ev->pass.is_last && !invocation->engine->job.reading)
        invocation->engine->emitter.is_definition = invocation->ev->refuses_formulas = true;
}

const Directive definition_directives[] = {
    {"$EQU", perform_equate, 1, DIRECTIVE_TAKES_LABEL, ROLE_EQUATE},
    {"$EQUF", perform_equate_field, 1, DIRECTIVE_TAKES_LABEL, ROLE_EQUATE},
    {"$FORM", perform_form, 1, DIRECTIVE_TAKES_LABEL, ROLE_FORM},
    {"$LIT", perform_literal_pool, 0, DIRECTIVE_TAKES_LABEL, ROLE_EQUATE},
    {"$PROC", perform_proc, 1, DIRECTIVE_TAKES_LABEL, ROLE_PROC},
    {"$MACRO", perform_macro, 1, DIRECTIVE_TAKES_LABEL | DIRECTIVE_EXTENSION, ROLE_PROC},
    {"$FUNC", perform_function, 0, DIRECTIVE_TAKES_LABEL, ROLE_FUNCTION},
    {"$NAME", perform_name, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_TAKES_LABEL, ROLE_NAME},
    {"$DELETE", perform_delete, 0, DIRECTIVE_TAKES_LABEL, ROLE_DELETE},
    {"$NIL", perform_nil, 0, DIRECTIVE_TAKES_LABEL | DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$LEVEL", perform_level, 1, 0, ROLE_NONE},
    {"$DEF", perform_definition_mode, 0, 0, ROLE_DEF},
    {"", NULL, 0, 0, ROLE_NONE},
};
