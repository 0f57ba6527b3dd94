// The directives that choose which lines are interpreted.
#include "asm/directives.h"

#include "asm/engine.h"
#include "asm/flags.h"
#include "asm/jump.h"
#include "asm/library.h"
#include "asm/preamble.h"
#include "asm/skim.h"

static bool holds(const Invocation *invocation)
{
    return eval_truth(invocation->ev, directive_operand(invocation), USE_SUBFIELD);
}

static void perform_if(const Invocation *invocation)
{
    Assembler *as = invocation->as;
    const bool is_true = holds(invocation);
    VECTOR_PUSH(as->ev.pool, as->groups, flags_origin(invocation->statement, directive_span(invocation)));
    if (!is_true)
        skim_start_skipping(as, invocation->statement, false);
}

static bool is_in_group(const Invocation *invocation)
{
    const bool is_open = invocation->as->groups.count > invocation->as->frame->first_group;
    if (!is_open)
        eval_flag(invocation->ev, FLAG_LEVEL, directive_span(invocation),
                  "expected an open $IF before this %s, but there is none", invocation->directive->name);
    return is_open;
}

static void resume(Assembler *as)
{
    as->frame->skip.is_on = false;
    skim_update_diversion(as);
}

static void perform_else(const Invocation *invocation)
{
    if (invocation->as->frame->skip.is_on)
        resume(invocation->as);
    else if (is_in_group(invocation))
        skim_start_skipping(invocation->as, invocation->statement, false);
}

static void perform_else_if(const Invocation *invocation)
{
    if (!invocation->as->frame->skip.is_on) {
        if (is_in_group(invocation))
            skim_start_skipping(invocation->as, invocation->statement, true);
    } else if (holds(invocation)) {
        resume(invocation->as);
    }
}

static void perform_and_if(const Invocation *invocation)
{
    if (is_in_group(invocation) && !holds(invocation))
        skim_start_skipping(invocation->as, invocation->statement, false);
}

static void perform_end_if(const Invocation *invocation)
{
    if (is_in_group(invocation))
        invocation->as->groups.count--;
    resume(invocation->as);
}

static void perform_end(const Invocation *invocation)
{
    Assembler *as = invocation->as;
    if (as->frame->kind == FRAME_FUNCTION) {
        as->frame->result = eval_parameter(&as->ev, directive_operand(invocation));
    } else if (as->frame->kind == FRAME_MAIN && as->ev.pass.is_generative) {
        preamble_set_start(as, directive_operand(invocation));
        jump_check_end(as, invocation->statement);
    }
    as->frame->flow = FLOW_END;
}

static void perform_go(const Invocation *invocation)
{
    const Expr *target = eval_choose(invocation->ev, directive_operand(invocation));
    if (target && target->kind == EXPR_VOID)
        eval_flag(invocation->ev, FLAG_ERROR, directive_span(invocation), "expected the label of a $NAME after $GO");
    else if (target)
        jump_to(invocation->as, target);
}

static void perform_insert(const Invocation *invocation)
{
    Assembler *as = invocation->as;
    Passage *passage = passage_new(&as->ev.heap);
    for (const Expr *expr = operands_first(invocation->operands); expr; expr = expr->next)
        engine_add_line(as, passage, engine_substitute(as, expr));
    passage_close(passage);
    if (as->active->is_muted)
        return;
    Reader reader = {.passage = passage, .end = (uint32_t)passage->lines.count};
    engine_nest(as, directive_span(invocation));
    engine_run(as, &reader);
    engine_unnest(as);
}

static void perform_include(const Invocation *invocation)
{
    const Expr *operand = directive_operand(invocation);
    const Value name = eval(invocation->ev, operand, USE_SUBFIELD);
    const Span span = operand->kind == EXPR_VOID ? directive_span(invocation) : operand->span;
    if (name.kind == VALUE_STRING)
        library_include(invocation->as, string_text(name.string), span);
    else
        eval_flag(invocation->ev, FLAG_VALUE, span, "expected the name of an element, in quotes, but found %s",
                  name.kind == VALUE_VOID ? "nothing" : value_description(name));
}

const Directive flow_directives[] = {
    {"$IF", perform_if, 1, 0, ROLE_IF},
    {"$ELSE", perform_else, 0, 0, ROLE_ELSE},
    {"$ELSF", perform_else_if, 1, 0, ROLE_ELSE},
    {"$ANDF", perform_and_if, 1, 0, ROLE_NONE},
    {"$ENDF", perform_end_if, 0, 0, ROLE_END_IF},
    {"$END", perform_end, 1, 0, ROLE_END},
    {"$GO", perform_go, 1, 0, ROLE_NONE},
    {"$INSERT", perform_insert, 1, 0, ROLE_NONE},
    {"$INCLUDE", perform_include, 1, 0, ROLE_NONE},
    {"", NULL, 0, 0, ROLE_NONE},
};
