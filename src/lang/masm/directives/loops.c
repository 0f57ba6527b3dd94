// $DO and $REPEAT (1.6.7, 1.6.37).
#include "lang/masm/directives/directives.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/labels.h"
#include "lang/masm/run/pickup.h"
#include "lang/masm/run/skim.h"

enum { LARGEST_COUNT = 262143, LARGEST_STEP = 131071 };

static ALWAYS_INLINE bool read_count(const Invocation *invocation, const Expr *expr, int64_t *end)
{
    Evaluator *ev = invocation->ev;
    const Value value = expr ? evaluate_absolute(invocation->engine, expr, USE_SUBFIELD) : value_void();
    if (value.kind == VALUE_INTEGER && (uint64_t)value.number <= LARGEST_COUNT)
        *end = value.number;
    else if (value.kind != VALUE_VOID && !convert_in_range(ev, value, expr->span, "a count",
                                                           (Range){ev->is_asm ? -SMALL_LIMIT : 0, LARGEST_COUNT}, end))
        return false;
    if (expr && *end < 0)
        eval_flag(ev, FLAG_ERROR, expr->span, "expected a count that is not negative, but found %lld", (long long)*end);
    return *end >= 0;
}

// From `end`, `start,end` or `start,end,step`. Faulty operands give no turn.
static ALWAYS_INLINE Turns read_turns(const Invocation *invocation, int64_t end)
{
    const Expr *first = invocation->operands, *second = expr_next(first), *third = expr_next(second);
    Turns turns = {1, 1, 0, !first};
    if (!second) {
        turns.count = read_count(invocation, first, &end) ? end : 0;
        return turns;
    }
    if (!directive_number(invocation, first, "the first value", (Range){0, LARGEST_COUNT}, &turns.start) ||
        !read_count(invocation, second, &end) ||
        !directive_number(invocation, third, "the step", (Range){-LARGEST_STEP, LARGEST_STEP}, &turns.step))
        return turns;
    directive_ignore(invocation, expr_next(third));
    if (turns.step == 0)
        eval_flag(invocation->ev, FLAG_TRUNCATION, third ? third->span : directive_span(invocation),
                  "expected a step other than 0");
    else if (end == turns.start || (end > turns.start) == (turns.step > 0))
        turns.count = 1 + (end - turns.start) / turns.step;
    return turns;
}

static inline Target counting_label(const Invocation *invocation)
{
    const Label *label = invocation->label;
    return labels_target(invocation->engine, label && label->exprs ? directive_simple_label(invocation) : label);
}

static void perform_do(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Statement *statement = invocation->statement;
    const Operands operands = statement_operands(statement, 1);
    const uint32_t start =
        statement->repeated ? statement->repeated->start : statement_find_repeated(statement, operands.end);
    if (!start) {
        const Expr *count = invocation->operands;
        if (count && count->kind == EXPR_FAULT)
            eval_flag_fault(&engine->ev, count);
        eval_flag(&engine->ev, FLAG_ERROR, count ? operands.first->span : directive_span(invocation),
                  "expected a blank, a comma and a line after the count of $DO");
        return;
    }
    const Turns turns = read_turns(invocation, 0);
    const Target label = counting_label(invocation);
    Reader *reader = engine->job.frame->reader;
    if (turns.count == 0) {
        if (statement->splice && !statement->after_do)
            statement->after_do = skim_next_repeated(engine, reader->passage, statement, start);
        if (statement->splice)
            reader->next = statement->after_do;
        if (engine->ev.is_asm)
            symbols_define(&engine->symbols, &label, value_integer(0), DEFINE_EXPLICIT);
        return;
    }
    engine_run_do(engine, statement, start, &label, turns);
}

static void perform_end_do(const Invocation *invocation)
{
    if (!invocation->engine->loop)
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation),
                  "expected $ENDD in the line of a $DO, but no $DO is running");
    for (Loop *loop = invocation->engine->loop; loop; loop = loop->group)
        loop->is_ended = true;
}

static void perform_repeat(const Invocation *invocation)
{
    const Turns turns = read_turns(invocation, LARGEST_COUNT);
    const Target label = counting_label(invocation);
    pickup_begin(invocation, (Pickup){.sample = sample_new(&invocation->ev->heap, SAMPLE_REPEAT),
                                      .origin = flags_origin(invocation->statement, directive_span(invocation)),
                                      .label = label,
                                      .turns = turns});
}

static void perform_end_repeat(const Invocation *invocation)
{
    const bool ends_turn = invocation->directive->role == ROLE_END_REPEAT;
    if (invocation->engine->job.frame->repeats)
        invocation->engine->job.frame->flow = ends_turn ? FLOW_END_TURN : FLOW_END_REPEAT;
    else
        eval_flag(invocation->ev, ends_turn ? FLAG_LEVEL : FLAG_ERROR, directive_span(invocation),
                  "expected %s inside a $REPEAT, but none is running", invocation->directive->name);
}

const Directive loop_directives[] = {
    {"$DO", perform_do, 1, DIRECTIVE_IS_TRANSIENT | DIRECTIVE_TAKES_LABEL, ROLE_DO},
    {"$ENDD", perform_end_do, 0, DIRECTIVE_IS_TRANSIENT, ROLE_NONE},
    {"$REPEAT", perform_repeat, 1, DIRECTIVE_TAKES_LABEL, ROLE_REPEAT},
    {"$ENDR", perform_end_repeat, 0, 0, ROLE_END_REPEAT},
    {"$ENDI", perform_end_repeat, 0, 0, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
