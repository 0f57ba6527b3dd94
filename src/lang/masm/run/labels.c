// Evaluates label fields.
#include "lang/masm/run/labels.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/skim.h"

uint8_t labels_counter(Engine *engine, const Label *label)
{
    int64_t counter = engine->ev.modes.counter;
    const Expr *number = label->exprs;
    if (number->kind == EXPR_VOID || number->next)
        eval_flag(&engine->ev, FLAG_ERROR, label->span,
                  "expected the number of one location counter in the parentheses");
    else
        convert_in_range(&engine->ev, evaluate_without_externals(engine, number, USE_SUBFIELD), number->span,
                         "a location counter", (Range){0, COUNTERS - 1}, &counter);
    return (uint8_t)counter;
}

const Label *labels_begin_several(Engine *engine, const Statement *statement)
{
    const Label *last = NULL;
    for (const Label *label = statement->labels; label; label = label->next) {
        if (label->kind == LABEL_FAULT) {
            eval_flag_fault(&engine->ev, label->exprs);
            engine->job.active->is_muted = true;
        } else if (label->kind == LABEL_LOCAL && !engine->ev.modes.is_foreign) {
            eval_flag(&engine->ev, FLAG_ERROR, label->span, "%s, but found '%c'", EXPECTED_LABEL, *label->exprs->text);
            engine->job.active->is_muted = true;
        } else if (label->kind != LABEL_COUNTER) {
            labels_imply(engine, last);
            last = label;
        } else if (!engine->ev.is_asm ||
                   skim_role(engine, statement) != ROLE_PROC) { // there it names the PROC's own counter
            counters_select(&engine->emitter, labels_counter(engine, label));
        }
    }
    return last;
}

// What leaves a subassembly goes to the level at which its caller makes definitions.
int32_t labels_raised(const Engine *engine, int32_t level, uint64_t stars)
{
    const int32_t top = engine->job.reading ? LEVEL_MAIN : LEVEL_EXTERNAL;
    const Frame *frame = engine->job.frame;
    for (; stars && level > top; stars--) {
        level--;
        while (frame->outer && frame->outer->level >= level) {
            frame = frame->outer;
            level = frame->level == level ? frame->insertion_level : level;
        }
    }
    return level < top ? top : level;
}

static void evaluate_selectors(Engine *engine, const Expr *exprs, Target *target)
{
    for (const Expr *expr = exprs; expr; expr = expr->next)
        target->count++;
    target->selectors = node_new(&engine->ev.heap, 1, target->count);
    for (const Expr *expr = exprs; expr; expr = expr->next) {
        const Value value = convert_to_selector(&engine->ev, evaluate_without_externals(engine, expr, USE_SUBFIELD));
        if (value_is(value, VALUE_INTEGER) && value.number >= 0) {
            node_append(target->selectors, value_integer(value.number));
            continue;
        }
        const Int73 selector = convert_to_number(&engine->ev, value, expr->span, "a selector");
        node_append(target->selectors, binary_of(&engine->ev.heap, node_selector_of(selector)));
    }
}

Target labels_other_target(Engine *engine, const Label *label)
{
    if (label->kind == LABEL_WAITING) {
        Target target = engine->job.frame->waiting ? *engine->job.frame->waiting : (Target){0};
        engine->job.frame->is_label_used = true;
        target.level = labels_raised(engine, target.level, label->stars);
        target.span = label->span;
        return target;
    }
    if (label->kind == LABEL_LOCAL)
        return (Target){foreign_local_name(engine, label->exprs), engine->job.frame->insertion_level, 0, NULL,
                        label->span};
    Target target = {label->name, labels_raised(engine, engine->job.frame->insertion_level, label->stars), 0, NULL,
                     label->span};
    if (label->exprs)
        evaluate_selectors(engine, label->exprs, &target);
    return target;
}

Target labels_entry_target(Engine *engine, const Label *label)
{
    if (!label || (label->kind == LABEL_SYMBOL && label->stars == 0))
        return (Target){0};
    Target target = labels_target(engine, label);
    if (label->kind == LABEL_SYMBOL)
        target.level = labels_raised(engine, engine->job.frame->insertion_level, label->stars - 1);
    return target;
}

void labels_note_unstarred(Engine *engine, const Label *label)
{
    const Line *line = engine->job.active->statement->line;
    if (label->name && label->stars == 0 && !job_is_system_line(&engine->job, line))
        job_facts(&engine->job, label->name)->unstarred = line_place(line);
}

void labels_imply_location(Engine *engine, const Label *label)
{
    labels_define(engine, label, eval_location(&engine->ev), DEFINE_IMPLICIT);
}
