// The directives that choose which lines are interpreted.
#include "lang/masm/directives/directives.h"

#include "lang/masm/directives/include.h"
#include "lang/masm/report/flags.h"
#include "lang/masm/run/ending.h"
#include "lang/masm/run/jump.h"
#include "lang/masm/run/reread.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/symbols/preamble.h"

static ALWAYS_INLINE bool holds(const Invocation *invocation)
{
    return evaluate_truth(invocation->engine, directive_operand(invocation), USE_SUBFIELD);
}

static void perform_if(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const bool is_true = holds(invocation);
    engine->job.unit->record.is_provisional |= engine->job.active->is_listed;
    VECTOR_PUSH(engine->ev.pool, engine->groups, flags_origin(invocation->statement, directive_span(invocation)));
    if (!is_true)
        skim_start_skipping(engine, invocation->statement, false);
}

static bool is_in_group(const Invocation *invocation)
{
    const bool is_open = invocation->engine->groups.count > invocation->engine->job.frame->first_group;
    if (!is_open)
        eval_flag(invocation->ev, FLAG_LEVEL, directive_span(invocation),
                  "expected an open $IF before this %s, but there is none", invocation->directive->name);
    return is_open;
}

static void resume(Engine *engine)
{
    engine->job.frame->is_skipping = false;
    skim_update(engine);
}

static void perform_else(const Invocation *invocation)
{
    if (invocation->engine->job.frame->is_skipping)
        resume(invocation->engine);
    else if (is_in_group(invocation))
        skim_start_skipping(invocation->engine, invocation->statement, false);
}

static void perform_else_if(const Invocation *invocation)
{
    if (!invocation->engine->job.frame->is_skipping) {
        if (is_in_group(invocation))
            skim_start_skipping(invocation->engine, invocation->statement, true);
    } else if (holds(invocation)) {
        resume(invocation->engine);
    }
}

static void perform_and_if(const Invocation *invocation)
{
    if (is_in_group(invocation) && !holds(invocation))
        skim_start_skipping(invocation->engine, invocation->statement, false);
}

static void perform_end_if(const Invocation *invocation)
{
    if (is_in_group(invocation))
        invocation->engine->groups.count--;
    resume(invocation->engine);
}

// Only the $END of a function or of the main source has an operand.
static OUT_OF_LINE void end_with_operand(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    const Expr *operand = directive_operand(invocation);
    if (engine->job.frame->kind == FRAME_FUNCTION) {
        engine->result = evaluate_parameter(engine, operand);
    } else {
        if (engine->ev.pass.is_generative)
            preamble_set_start(&engine->symbols, evaluate(engine, operand, USE_SUBFIELD), operand->span);
        ending_note(engine, invocation->statement);
        engine_run_last_lines(engine);
    }
    engine->job.frame->flow = FLOW_END;
}

static void perform_end(const Invocation *invocation)
{
    Frame *frame = invocation->engine->job.frame;
    if (frame->kind == FRAME_FUNCTION || frame->kind == FRAME_MAIN)
        end_with_operand(invocation);
    else
        frame->flow = FLOW_END;
}

static void perform_go(const Invocation *invocation)
{
    const Expr *target = evaluate_choice(invocation->engine, directive_operand(invocation));
    if (target && target->kind == EXPR_VOID)
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation), "expected the label of a $NAME after $GO");
    else if (target)
        jump_to(invocation->engine, target);
}

static void perform_insert(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Passage *passage = passage_new(&engine->ev.heap);
    for (const Expr *expr = invocation->operands; expr; expr = expr->next)
        reread_add_line(engine, passage, reread_substitute(engine, expr));
    passage_close(passage);
    if (engine->job.active->is_muted)
        return;
    Reader reader = {.passage = passage, .end = (uint32_t)passage->lines.count};
    engine_nest(engine, directive_span(invocation));
    engine_run_kept(engine, &reader);
    engine_unnest(engine);
}

static void perform_at_end(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    if (engine->ev.pass.is_last && !engine->ev.pass.is_generative) // a rehearsal
        return;
    for (const Expr *expr = invocation->operands; expr; expr = expr->next) {
        const Bytes text = reread_substitute(engine, expr);
        if (!engine->last_lines)
            engine->last_lines = passage_new(&engine->ev.heap);
        reread_add_line(engine, engine->last_lines, text);
    }
}

static void perform_include(const Invocation *invocation)
{
    const Expr *operand = directive_operand(invocation);
    const Value name = evaluate(invocation->engine, operand, USE_SUBFIELD);
    const Span span = operand->kind == EXPR_VOID ? directive_span(invocation) : operand->span;
    if (name.kind == VALUE_STRING)
        include_by_name(invocation->engine, string_text(name.string), span);
    else
        eval_flag(invocation->ev, FLAG_VALUE, span, "expected the name of an element, in quotes, but found %s",
                  name.kind == VALUE_VOID ? "nothing" : value_description(name));
}

const Directive flow_directives[] = {
    {"$IF", perform_if, 1, DIRECTIVE_IS_TRANSIENT, ROLE_IF},
    {"$ELSE", perform_else, 0, DIRECTIVE_IS_TRANSIENT, ROLE_ELSE},
    {"$ELSF", perform_else_if, 1, DIRECTIVE_IS_TRANSIENT, ROLE_ELSE},
    {"$ANDF", perform_and_if, 1, DIRECTIVE_IS_TRANSIENT, ROLE_NONE},
    {"$ENDF", perform_end_if, 0, DIRECTIVE_IS_TRANSIENT, ROLE_END_IF},
    {"$END", perform_end, 1, DIRECTIVE_IS_TRANSIENT, ROLE_END},
    {"$GO", perform_go, 1, 0, ROLE_NONE},
    {"$INSERT", perform_insert, 1, 0, ROLE_NONE},
    {"$ATEND", perform_at_end, 1, DIRECTIVE_EXTENSION, ROLE_NONE},
    {"$INCLUDE", perform_include, 1, 0, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
