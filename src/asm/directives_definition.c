// The directives that make and remove definitions.
#include "asm/directives.h"

#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/pickup.h"
#include "asm/record.h"

static void equate(const Invocation *invocation, Value value)
{
    labels_define_label(invocation->as, invocation->label, value, DEFINE_EXPLICIT);
    if (invocation->as->is_recording)
        record_equated(invocation->as, value);
}

static void perform_equate(const Invocation *invocation)
{
    if (!invocation->label)
        return;
    Value value = eval_subfield(invocation->ev, directive_operand(invocation), USE_EITHER);
    if (value.kind == VALUE_VOID)
        value.kind = VALUE_INTEGER;
    equate(invocation, value);
}

static void perform_equate_field(const Invocation *invocation)
{
    if (invocation->label)
        equate(invocation, generate_field_value(invocation->as, operands_first(invocation->operands)));
}

static void perform_form(const Invocation *invocation)
{
    Form form = {0};
    for (const Expr *expr = operands_first(invocation->operands); expr; expr = expr->next)
        if (!generate_add_field(invocation->as, &form, expr, 1))
            form_add_field(&form, 1, false); // so that its uses have the right number of fields
    if (form.count == 0) {
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation), "expected the sizes of the form's fields");
        form_add_field(&form, WORD_BITS, false);
    }
    if (directive_has_label(invocation))
        equate(invocation, (Value){.kind = VALUE_FORM, .form = forms_intern(&invocation->ev->forms, &form)});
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
        const Target target = labels_entry_target(invocation->as, label);
        sample->label = label->name;
        labels_define(invocation->as, &target, entry_new(&invocation->ev->heap, (Entry){.sample = sample}),
                      DEFINE_EXPLICIT);
    }
    pickup_begin(invocation, (Pickup){.sample = sample});
}

static void begin_proc(const Invocation *invocation, SampleKind kind)
{
    Evaluator *ev = invocation->ev;
    Sample *sample = sample_new(&ev->heap, kind);
    const Expr *first = operands_first(invocation->operands), *second = expr_next(first), *third = expr_next(second);
    const bool is_bare_flag = first && first->kind == EXPR_FLAGGED && first->first->kind == EXPR_VOID;
    const Value fields = first && !is_bare_flag ? eval_absolute_operand(ev, first, USE_SUBFIELD) : value_void();
    int64_t most = ALL_FIELDS, counter = NOT_GIVEN;
    if (fields.kind != VALUE_VOID)
        convert_in_range(ev, fields, first->span, "the number of fields", (Range){0, INT32_MAX}, &most);
    directive_number(invocation, second, "the number of words", (Range){0, INT32_MAX}, &sample->words);
    directive_number(invocation, third, "a location counter", (Range){0, COUNTERS - 1}, &counter);
    directive_ignore(invocation, expr_next(third));
    for (const Label *label = invocation->statement->labels; label && ev->is_asm; label = label->next)
        if (label->kind == LABEL_COUNTER)
            counter = labels_counter(invocation->as, label);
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
    Assembler *as = invocation->as;
    const Reader *reader = as->frame->reader;
    const Label *label = invocation->label;
    Sample *sample = reader->sample;
    const bool is_called = sample && sample->kind != SAMPLE_REPEAT;
    if (!label || (is_called && (label->kind == LABEL_WAITING ||
                                 (label->stars && !(invocation->statement->line->traits & LINE_BRACKET)))))
        return;
    Value value = {.kind = VALUE_ENTRY, .entry = sample ? saved_entry(reader, label->name) : NULL};
    if (!value.entry) {
        const size_t groups = as->groups.count > reader->first_group ? as->groups.count - reader->first_group : 0;
        const Value operand = eval_parameter(&as->ev, directive_operand(invocation));
        value = entry_new(&as->ev.heap, (Entry){.sample = sample,
                                                .line = sample ? reader->next - sample->first : 0,
                                                .open_groups = (uint32_t)groups,
                                                .is_name = true,
                                                .value = operand});
    }
    labels_define_label(as, label, value, DEFINE_EXPLICIT);
}

static void perform_delete(const Invocation *invocation)
{
    const Target target = labels_target(invocation->as, invocation->label);
    if (directive_has_label(invocation) && target.name)
        labels_delete(invocation->as, &target);
}

static void perform_nil(const Invocation *invocation)
{
    labels_target(invocation->as, invocation->label);
}

static int32_t shallower(int32_t level, int64_t by, int32_t top)
{
    return level - by < top ? top : (int32_t)(level - by);
}

static void perform_level(const Invocation *invocation)
{
    enum { DEEPEST = 63 };
    Assembler *as = invocation->as;
    const Expr *first = operands_first(invocation->operands), *second = expr_next(first), *third = expr_next(second);
    int64_t deeper = 0, insertion = 0, search = 0;
    directive_number(invocation, first, "a number of levels", (Range){0, DEEPEST}, &deeper);
    directive_number(invocation, second, "a number of levels", (Range){0, INT32_MAX}, &insertion);
    directive_number(invocation, third, "a number of levels", (Range){0, INT32_MAX}, &search);
    directive_ignore(invocation, expr_next(third));
    as->frame->level = as->ev.pass.level + (int32_t)deeper;
    as->frame->insertion_level = shallower(as->frame->level, insertion, as->reading ? LEVEL_MAIN : LEVEL_EXTERNAL);
    as->ev.dict.ceiling = shallower(as->frame->level, search, LEVEL_EXTERNAL);
    as->ev.dict.control_version++;
}

static void perform_definition_mode(const Invocation *invocation)
{
    if (!invocation->ev->pass.is_last && !invocation->as->reading)
        invocation->as->is_definition = true;
}

const Directive definition_directives[] = {
    {"$EQU", perform_equate, 1, DIRECTIVE_TAKES_LABEL, ROLE_EQUATE},
    {"$EQUF", perform_equate_field, 1, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$FORM", perform_form, 1, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$LIT", perform_literal_pool, 0, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$PROC", perform_proc, 1, DIRECTIVE_TAKES_LABEL, ROLE_PROC},
    {"$MACRO", perform_macro, 1, DIRECTIVE_TAKES_LABEL | DIRECTIVE_EXTENSION, ROLE_PROC},
    {"$FUNC", perform_function, 0, DIRECTIVE_TAKES_LABEL, ROLE_FUNCTION},
    {"$NAME", perform_name, 1, DIRECTIVE_TAKES_LABEL, ROLE_NAME},
    {"$DELETE", perform_delete, 0, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$NIL", perform_nil, 0, DIRECTIVE_TAKES_LABEL | DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$LEVEL", perform_level, 1, 0, ROLE_NONE},
    {"$DEF", perform_definition_mode, 0, 0, ROLE_DEF},
    {"", NULL, 0, 0, ROLE_NONE},
};
