// Local labels and long names.
#include "lang/masm/run/foreign.h"

#include "lang/masm/report/flags.h"
#include "lang/masm/run/reference.h"
#include "lang/masm/run/skim.h"
#include "lang/masm/syntax/tokens.h"

static void note_long_name(void *context, const Name *name, const char *text, size_t length)
{
    Engine *engine = context;
    Evaluator *ev = &engine->ev;
    if (!engine->job.active || engine->job.frame->is_diverted)
        return;
    NameFacts *facts = job_facts(&engine->job, name);
    char *const whole = text_to_upper(pool_text(ev->pool, text, length));
    if (!facts->whole) {
        facts->whole = whole;
        return;
    }
    const Line *line = flags_primary_line(&engine->report);
    if (ev->pass.reports && facts->clashed_in != line && strcmp(facts->whole, whole) != 0) {
        facts->clashed_in = line;
        eval_flag(ev, FLAG_IMPROBABLE, engine->job.active->statement->operation.span,
                  "%s and %s are one name, since only the first %zu characters count", whole, facts->whole,
                  ev->names.length);
    }
    pool_free(ev->pool, whole, length + 1);
}

void foreign_begin(Engine *engine)
{
    engine->ev.modes.is_foreign = true;
}

void foreign_forget(Engine *engine)
{
    engine->ev.names.note_long_name = note_long_name;
    engine->ev.names.context = engine;
    engine->ev.names.terms = NULL;
    engine->ev.names.length = NAME_LENGTH;
    engine->ev.terms.count = 0;
    engine->local_block = 0;
}

static bool defines_location(const Engine *engine, const Statement *statement)
{
    const Directive *directive = skim_directive(engine, statement);
    return !directive || !(directive->traits & DIRECTIVE_TAKES_LABEL) || directive->role == ROLE_LOCATE;
}

void foreign_note_labels(Engine *engine, const Statement *statement)
{
    for (const Label *label = statement->labels; label; label = label->next)
        if (label->name && engine->job.frame->insertion_level - (int64_t)label->stars <= LEVEL_MAIN &&
            defines_location(engine, statement))
            engine->local_block = label->name->id + 1;
}

// Its key is one that no spelling has, and it is shown as it was written.
Name *foreign_local_name(Engine *engine, const Expr *numeral)
{
    const char *digits = numeral->text;
    const NameKey key = {KEY_HAS_TAIL | (uint64_t)token_decimal(&digits), engine->local_block + 1};
    Name *name = names_find(&engine->ev.names, key);
    return name ? name : names_add(&engine->ev.names, key, expr_text(numeral));
}

Value foreign_local_value(Engine *engine, const Expr *numeral)
{
    Evaluator *ev = &engine->ev;
    const Expr label = {.kind = EXPR_NAME, .span = numeral->span, .name = foreign_local_name(engine, numeral)};
    if (eval_visible(ev, label.name, false))
        return reference_name(engine, &label, USE_VALUE);
    ev->taint |= MARK_GUESS;
    if (ev->undefined != UNDEFINED_QUIET)
        eval_flag(ev, FLAG_ERROR, label.span,
                  "the local label %s is not defined between the ordinary labels around this line",
                  name_text(label.name));
    return eval_location(ev);
}

bool foreign_check_microstring(Engine *engine, const Expr *expression, Value value)
{
    const char *const text = engine->job.active->statement->text, *const inside = text + expression->span.start;
    const int length = (int)span_length(expression->span);
    if (!value_is_binary(value) || expression->span.start < 2 || inside[-1] != '[' || text_is_blank(inside[-2]) ||
        inside[-2] == ',' || expression->kind == EXPR_FAULT)
        return true;
    eval_flag(&engine->ev, FLAG_MICROSTRING, expression->span,
              "brackets make a microstring, which needs a string; for an index or a repeat count, write {%.*s}", length,
              inside);
    return false;
}
