// The directives that generate words or move a location counter.
#include "lang/masm/directives/directives.h"

#include "lang/masm/report/record.h"
#include "lang/masm/run/generate.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/words/data.h"

#include "lang/masm/words/overlaps.h"

static void perform_generate(const Invocation *invocation)
{
    const Expr *first = invocation->operands;
    if (first)
        generate_data(invocation->engine, evaluate_subfield(invocation->engine, first, USE_SUBFIELD), first,
                      expr_count(first));
    else
        data_generate(&invocation->engine->emitter, value_integer(0), directive_span(invocation));
}

static void perform_general_form(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const ArenaMark mark = engine->stack.top;
    Operand *const operands =
        arena_alloc(&engine->stack, (expr_count(invocation->operands) / 2 + 1) * sizeof *operands);
    Form form;
    form.count = form.width = 0;
    for (const Expr *size = invocation->operands; size; size = size->next->next) {
        Operand *operand = &operands[form.count]; // a field of no bits gives its place to the next
        if (directive_add_field(invocation, &form, size) && form.fields[form.count - 1].width == 0)
            form.count--;
        if (!size->next) {
            *operand = (Operand){value_integer(0), size->span};
            eval_flag(&engine->ev, FLAG_ERROR, size->span, "expected a value after this size; $GFORM takes pairs");
            break;
        }
        evaluate_operand(engine, size->next, operand);
    }
    if (form.count > 0)
        data_generate_form(&engine->emitter, forms_intern(engine->ev.forms, &form), operands,
                           directive_span(invocation));
    else
        data_generate(&engine->emitter, value_integer(0), directive_span(invocation));
    arena_release(&engine->stack, &mark);
}

// Whether the value is `n-$`.
static bool leads_to_address(const Evaluator *ev, Value value)
{
    if (value.kind != VALUE_BINARY || value.binary->count != 1)
        return false;
    const Item *item = value.binary->items;
    return !item->symbol && item->negative && !item->width && item->counter == ev->modes.counter;
}

static void perform_reserve(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const Expr *operand = directive_operand(invocation);
    Value value = evaluate_without_externals(engine, operand, USE_SUBFIELD);
    const char *const text = invocation->statement->text + operand->span.start;
    const bool names_place = !binary_is_relocatable(value) && span_length(operand->span) > 2 &&
                             memcmp(text + span_length(operand->span) - 2, "-$", 2) == 0;
    if (leads_to_address(&engine->ev, value) || (engine->ev.is_asm && binary_is_relocatable(value)))
        value = binary_of(&engine->ev.heap, binary_absolute(value));
    int64_t words = 0;
    convert_in_range(&engine->ev, evaluate_require_absolute(engine, value, operand, USE_SUBFIELD), operand->span,
                     "a number of words", (Range){-(int64_t)UINT32_MAX, UINT32_MAX}, &words);
    if (engine->report.is_recording)
        record_address(&engine->report, words > 0);
    if (words < 0)
        overlaps_note_return(&engine->emitter,
                             names_place || text[*text == '0'] == '-' || engine->job.frame->kind != FRAME_MAIN,
                             operand->span);
    if (counters_may_move(&engine->emitter, "$RES", directive_span(invocation)))
        counters_move(&engine->emitter, words, directive_span(invocation));
}

static void require_alignment(const Invocation *invocation, int64_t boundary)
{
    Section *counter = &invocation->engine->job.element->sections.items[invocation->ev->modes.counter];
    if (counter->alignment == boundary)
        return;
    const uint64_t common = counter_common_multiple(counter->alignment, (uint32_t)boundary);
    if (common <= INT32_MAX)
        counter->alignment = (uint32_t)common;
    else
        eval_flag(invocation->ev, FLAG_TRUNCATION, directive_span(invocation),
                  "no base of this location counter can meet all of its $ALIGN lines");
}

static void perform_align(const Invocation *invocation)
{
    enum { WIDEST = 1 << 24 };
    Engine *engine = invocation->engine;
    const Expr *first = invocation->operands, *second = expr_next(first);
    int64_t boundary = 0;
    if (directive_number(invocation, first, "an alignment", (Range){1, WIDEST}, &boundary) && boundary == 0)
        eval_flag(&engine->ev, FLAG_ERROR, directive_span(invocation), "expected a number of words after $ALIGN");
    const Value fill = second ? evaluate_subfield(engine, second, USE_SUBFIELD) : value_void();
    directive_ignore(invocation, expr_next(second));
    if (boundary > 0 && counters_may_move(&engine->emitter, "$ALIGN", directive_span(invocation))) {
        const int64_t words = (boundary - engine->ev.locations[engine->ev.modes.counter] % boundary) % boundary;
        if (engine->ev.pass.is_generative)
            require_alignment(invocation, boundary);
        if (fill.kind == VALUE_VOID)
            counters_move(&engine->emitter, words, directive_span(invocation));
        for (int64_t i = 0; i < words && fill.kind != VALUE_VOID; i++) {
            eval_charge_lines(&engine->ev, 1);
            data_generate(&engine->emitter,
                          value_marked(value_unmarked(convert_to_binary(&engine->ev, fill, second->span), MARK_DOUBLE),
                                       MARK_SINGLE),
                          second->span);
        }
    }
    if (engine->report.is_recording && fill.kind == VALUE_VOID)
        record_address(&engine->report, false);
    labels_imply(engine, invocation->label);
}

// The label is the new location.
static void perform_origin(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Evaluator *ev = invocation->ev;
    const unsigned number = ev->modes.counter;
    Section *counter = &engine->job.element->sections.items[number];
    const bool is_first = !(ev->modes.absolute_counters >> number & 1);
    int64_t address = NOT_GIVEN;
    if (directive_number(invocation, directive_operand(invocation), "an address", (Range){0, UINT32_MAX}, &address) &&
        address == NOT_GIVEN)
        eval_flag(ev, FLAG_ERROR, directive_span(invocation), "expected an address after $ORG");
    if (is_first && (counters_highest(&engine->emitter, number) > 0 || counter->name)) {
        eval_flag(ev, FLAG_ERROR, directive_span(invocation),
                  "location counter %u is relocatable already; $ORG must come before its first word, or under another "
                  "counter",
                  number);
    } else if (address != NOT_GIVEN && counters_may_move(&engine->emitter, "$ORG", directive_span(invocation))) {
        ev->modes.absolute_counters |= UINT64_C(1) << number;
        counter->minimum = is_first || address < counter->minimum ? (uint32_t)address : counter->minimum;
        counter->is_absolute = true;
        if (address < ev->locations[number])
            overlaps_note_return(&engine->emitter, false, directive_span(invocation));
        counters_move(&engine->emitter, address - ev->locations[number], directive_span(invocation));
    }
    if (engine->report.is_recording)
        record_address(&engine->report, false);
    labels_imply(engine, invocation->label);
}

const Directive data_directives[] = {
    {"$ORG", perform_origin, 1, DIRECTIVE_TAKES_LABEL | DIRECTIVE_EXTENSION, ROLE_LOCATE},
    {"$GEN", perform_generate, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$GFORM", perform_general_form, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$RES", perform_reserve, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$ALIGN", perform_align, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_TAKES_LABEL | DIRECTIVE_EXTENSION, ROLE_LOCATE},
    {"", NULL, 0, 0, ROLE_NONE},
};
