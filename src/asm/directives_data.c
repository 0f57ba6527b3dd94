// The directives that generate words or move a location counter.
#include "asm/directives.h"

#include "asm/generate.h"
#include "asm/labels.h"
#include "asm/record.h"

static void perform_generate(const Invocation *invocation)
{
    const Expr *first = operands_first(invocation->operands);
    if (first)
        generate_data(invocation->as, eval_subfield(invocation->ev, first, USE_SUBFIELD), first,
                      invocation->operands.first->count);
    else
        generate_data(invocation->as, value_integer(0), invocation->statement->operation.first, 1);
}

static void perform_general_form(const Invocation *invocation)
{
    Evaluator *ev = invocation->ev;
    Form form;
    form.count = form.width = 0;
    for (const Expr *size = operands_first(invocation->operands); size; size = size->next->next) {
        const size_t count = form.count;
        generate_add_field(invocation->as, &form, size, 0);
        const Value value = size->next ? eval_parameter(ev, size->next) : value_integer(0);
        if (form.count > count)
            generate_fill(invocation->as, value, size->next ? size->next->span : size->span);
        if (!size->next) {
            eval_flag(ev, FLAG_ERROR, size->span, "expected a value after this size; $GFORM takes pairs");
            break;
        }
    }
    if (form.count > 0)
        generate_fields(invocation->as, forms_intern(&ev->forms, &form), directive_span(invocation));
    else
        generate_data(invocation->as, value_integer(0), invocation->statement->operation.first, 1);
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
    Assembler *as = invocation->as;
    const Expr *operand = directive_operand(invocation);
    Value value = eval_without_externals(&as->ev, operand, USE_SUBFIELD);
    if (leads_to_address(&as->ev, value))
        value = binary_of(&as->ev.heap, binary_absolute(value));
    int64_t words = 0;
    convert_in_range(&as->ev, eval_require_absolute(&as->ev, value, operand, USE_SUBFIELD), operand->span,
                     "a number of words", (Range){-(int64_t)UINT32_MAX, UINT32_MAX}, &words);
    if (as->is_recording)
        record_address(as, words > 0);
    if (generate_may_move(as, "$RES", directive_span(invocation)))
        generate_move(as, words, directive_span(invocation));
}

static void require_alignment(const Invocation *invocation, int64_t boundary)
{
    Counter *counter = &invocation->as->element->counters[invocation->ev->modes.counter];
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
    Assembler *as = invocation->as;
    const Expr *first = operands_first(invocation->operands), *second = expr_next(first);
    int64_t boundary = 0;
    if (directive_number(invocation, first, "an alignment", (Range){1, WIDEST}, &boundary) && boundary == 0)
        eval_flag(&as->ev, FLAG_ERROR, directive_span(invocation), "expected a number of words after $ALIGN");
    const Value fill = second ? eval_subfield(&as->ev, second, USE_SUBFIELD) : value_void();
    directive_ignore(invocation, expr_next(second));
    if (boundary > 0 && generate_may_move(as, "$ALIGN", directive_span(invocation))) {
        const int64_t words = (boundary - as->ev.locations[as->ev.modes.counter] % boundary) % boundary;
        if (as->ev.pass.is_generative)
            require_alignment(invocation, boundary);
        if (fill.kind == VALUE_VOID)
            generate_move(as, words, directive_span(invocation));
        for (int64_t i = 0; i < words && fill.kind != VALUE_VOID; i++) {
            eval_charge_lines(&as->ev, 1);
            generate_data(
                as,
                value_marked(value_unmarked(convert_to_binary(&as->ev, fill, second->span), MARK_DOUBLE), MARK_SINGLE),
                second, 1);
        }
    }
    if (as->is_recording && fill.kind == VALUE_VOID)
        record_address(as, false);
    labels_imply(as, invocation->label);
}

const Directive data_directives[] = {
    {"$GEN", perform_generate, 1, DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$GFORM", perform_general_form, 1, DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$RES", perform_reserve, 1, DIRECTIVE_IN_ITEM, ROLE_NONE},
    {"$ALIGN", perform_align, 1, DIRECTIVE_TAKES_LABEL | DIRECTIVE_EXTENSION, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
