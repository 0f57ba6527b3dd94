// The directives that speak to the linker: $INFO (1.6.27), $IMPORT and $WEAK.
#include "lang/masm/directives/directives.h"

#include "lang/masm/run/labels.h"
#include "lang/masm/symbols/preamble.h"

enum {
    INFO_MODES = 1,
    INFO_COMMON,
    INFO_D_BANK,
    INFO_BLANK_COMMON,
    INFO_EXTERNAL,
    INFO_ENTRY,
    INFO_EVEN,
    INFO_DIAGNOSTIC,
    INFO_READ_ONLY,
    INFO_LAST = 12
};

static const Range addresses = {0, UINT32_MAX};

// The name that a string gives to the linker; NULL, with a flag, if it can be none.
static Name *linker_name(Evaluator *ev, Value value, Span span)
{
    if (value.kind != VALUE_STRING) {
        eval_flag(ev, FLAG_VALUE, span, "expected a name in quotes, but found %s", value_description(value));
        return NULL;
    }
    value = convert_to_set(ev, value, (CharacterSet){SET_FIELDATA, NULL}, span);
    Name *name = convert_to_name(ev, value, span);
    const char *text = name_text(name);
    for (size_t i = ev->names.length; i < value.string->length; i++)
        if (value.string->text[i] != ' ')
            eval_flag(ev, FLAG_TRUNCATION, span, "a name for the linker may have %zu characters, but this one has more",
                      ev->names.length);
    if (text[0] && text[0] != ' ' && strncmp(text, "@@@@@@", 6) != 0 && strncmp(text, "______", 6) != 0)
        return name;
    eval_flag(ev, FLAG_ERROR, span,
              "expected a name that is left justified, and whose first word is not plus or minus zero");
    return NULL;
}

// The element's counter that the subfield names, unless a group other than `wanted`'s has it (1.6.27.9).
static Section *claim_counter(const Invocation *invocation, const Expr *expr, Section wanted)
{
    int64_t number = NOT_GIVEN;
    const Span span = expr ? expr->span : directive_span(invocation);
    if (directive_number(invocation, expr, "a location counter", (Range){0, COUNTERS - 1}, &number) &&
        number == NOT_GIVEN)
        eval_flag(invocation->ev, FLAG_ERROR, span, "expected the number of a location counter");
    if (number == NOT_GIVEN)
        return NULL;
    Section *const counters = invocation->engine->job.element->sections.items, *counter = &counters[number];
    if (counter->is_absolute || (counter->is_even && !wanted.is_even) ||
        (counter->is_diagnostic && !wanted.is_diagnostic) ||
        (counter->name && (!wanted.name || strcmp(counter->name, wanted.name) != 0))) {
        eval_flag(invocation->ev, FLAG_ERROR, span,
                  "location counter %d is already in another $INFO group or common block", (int)number);
        return NULL;
    }
    for (int other = 0; wanted.name && other < COUNTERS; other++) {
        if (other != number && counters[other].name && strcmp(counters[other].name, wanted.name) == 0) {
            eval_flag(invocation->ev, FLAG_ERROR, span, "the common block %s is already location counter %d",
                      wanted.name, other);
            return NULL;
        }
    }
    counter->is_even = wanted.is_even;
    counter->is_diagnostic = wanted.is_diagnostic;
    counter->name = wanted.name;
    return counter;
}

static void raise_minimum(const Invocation *invocation, const Expr *expr, uint32_t *minimum)
{
    int64_t address = 0;
    directive_number(invocation, expr, "a minimum address", addresses, &address);
    directive_ignore(invocation, expr_next(expr));
    if (address > *minimum)
        *minimum = (uint32_t)address;
}

static void declare_common(const Invocation *invocation, const Name *name, const Expr *number)
{
    Section *counter = claim_counter(invocation, number, (Section){.name = name_text(name)});
    if (counter)
        raise_minimum(invocation, number->next, &counter->minimum);
}

static void set_modes(const Invocation *invocation, const Expr *expr)
{
    enum { SETS_SENSITIVITY = 01, SETS_FAULT_MODE = 010 };
    uint32_t *flags = &invocation->engine->job.element->flags;
    int64_t mask = 0;
    directive_number(invocation, expr, "the mode bits", (Range){0, 0777}, &mask);
    directive_ignore(invocation, expr->next);
    if (mask & SETS_SENSITIVITY)
        *flags = (*flags & ~(uint32_t)(ELEMENT_QUARTER_WORD | ELEMENT_THIRD_WORD)) |
                 (uint32_t)(mask >> 1 & 3) * ELEMENT_QUARTER_WORD;
    if (mask & SETS_FAULT_MODE)
        *flags = (*flags & ~(uint32_t)(ELEMENT_FAULT_COMPATIBILITY | ELEMENT_FAULT_NONINTERRUPT)) |
                 (uint32_t)(mask >> 4 & 3) * ELEMENT_FAULT_COMPATIBILITY;
}

static void declare_entry(const Invocation *invocation, const Expr *expr)
{
    Evaluator *ev = invocation->ev;
    const Name *name = linker_name(ev, evaluate_parameter(invocation->engine, expr), expr->span);
    if (!expr->next) {
        eval_flag(ev, FLAG_ERROR, expr->span, "expected a comma and the entry point's value after its name");
        return;
    }
    const Value value = convert_to_binary(ev, evaluate_parameter(invocation->engine, expr->next), expr->next->span);
    directive_ignore(invocation, expr->next->next);
    if (name && preamble_check_entry(&invocation->engine->symbols, name, value, expr->next->span))
        preamble_add_entry(&invocation->engine->symbols, name, value);
}

static bool takes_effect(const Engine *engine)
{
    return engine->ev.pass.is_generative || engine->job.reading;
}

// In ASM's form the label names the block.
static void declare_named_common(const Invocation *invocation, const Expr *expr)
{
    Evaluator *ev = invocation->ev;
    const Label *label = invocation->label;
    const Value value = evaluate_parameter(invocation->engine, expr);
    const bool is_labelled = label && value.kind != VALUE_STRING;
    if (!is_labelled)
        labels_imply(invocation->engine, label);
    const Name *name = is_labelled ? labels_target(invocation->engine, label).name : linker_name(ev, value, expr->span);
    if (name && strpbrk(name_text(name), " ,."))
        eval_flag(ev, FLAG_ERROR, expr->span, "the name of a common block may not hold a blank, a comma or a period");
    else if (name && takes_effect(invocation->engine))
        declare_common(invocation, name, is_labelled ? expr : expr->next);
}

static void declare_external(const Invocation *invocation, const Expr *expr)
{
    Evaluator *ev = invocation->ev;
    Name *name = linker_name(ev, evaluate_parameter(invocation->engine, expr), expr->span);
    directive_ignore(invocation, expr->next);
    if (directive_has_label(invocation))
        labels_define(invocation->engine, invocation->label, name ? binary_external(&ev->heap, name) : value_integer(0),
                      DEFINE_EXPLICIT);
}

static void declare_plain(const Invocation *invocation, int64_t group, const Expr *expr)
{
    if (group == INFO_MODES)
        set_modes(invocation, expr);
    else if (group == INFO_D_BANK)
        raise_minimum(invocation, expr, &invocation->engine->job.element->minimum_d_bank);
    else if (group == INFO_BLANK_COMMON)
        declare_common(invocation, names_intern_text(&invocation->ev->names, BLANK_COMMON), expr);
    else if (group == INFO_ENTRY)
        declare_entry(invocation, expr);
    for (int64_t number = 0; expr && group == INFO_READ_ONLY; expr = expr->next)
        if (directive_number(invocation, expr, "a location counter", (Range){0, COUNTERS - 1}, &number))
            invocation->engine->job.element->sections.items[number].is_read_only = true;
    for (; expr && (group == INFO_EVEN || group == INFO_DIAGNOSTIC); expr = expr->next)
        claim_counter(invocation, expr,
                      (Section){.is_even = group == INFO_EVEN, .is_diagnostic = group == INFO_DIAGNOSTIC});
}

// A blank or a comma may follow the group number.
static void perform_information(const Invocation *invocation)
{
    const Operands operands = statement_operands(invocation->statement, 2);
    const Expr *first = operands_first(operands);
    const Expr *rest = first && first->next ? first->next : operands.count > 1 ? operands.first->next->first : NULL;
    int64_t group = 0;
    if (directive_number(invocation, first, "a group number", (Range){INFO_MODES, INFO_LAST}, &group) &&
        (!group || !rest))
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation),
                  "expected a group number and its operands after $INFO");
    if (rest && group == INFO_COMMON) {
        declare_named_common(invocation, rest);
    } else if (rest && group == INFO_EXTERNAL) {
        declare_external(invocation, rest);
    } else {
        if (!invocation->ev->is_asm)
            labels_imply(invocation->engine, invocation->label);
        if (rest && takes_effect(invocation->engine))
            declare_plain(invocation, group, rest);
    }
}

// ASM's way to write $INFO 3.
static void perform_minimum(const Invocation *invocation)
{
    if (takes_effect(invocation->engine))
        raise_minimum(invocation, invocation->operands, &invocation->engine->job.element->minimum_d_bank);
}

static void import(const Invocation *invocation, bool is_weak)
{
    for (const Expr *expr = invocation->operands; expr; expr = expr->next) {
        const Value value = evaluate_parameter(invocation->engine, expr);
        const Name *name = value.kind == VALUE_STRING && value.string->length
                               ? convert_to_name(invocation->ev, value, expr->span)
                               : linker_name(invocation->ev, value, expr->span);
        if (name) {
            job_facts(&invocation->engine->job, name)->is_imported = true;
            job_facts(&invocation->engine->job, name)->is_weak |= is_weak;
        }
    }
}

static void perform_import(const Invocation *invocation)
{
    import(invocation, false);
}

static void perform_weak(const Invocation *invocation)
{
    import(invocation, true);
}

const Directive collector_directives[] = {
    {"$INFO", perform_information, 2, DIRECTIVE_TAKES_LABEL, ROLE_NONE},
    {"$SETMIN", perform_minimum, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$IMPORT", perform_import, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$WEAK", perform_weak, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
