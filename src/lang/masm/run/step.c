// Keeps statements, and remembers where each one leads.
#include "lang/masm/run/step.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/operation.h"

// What a step watches if its operation has no name.
static Binding *const unbound = NULL;

static Step *new_step(Arena *arena)
{
    Step *step = arena_alloc(arena, sizeof *step);
    step->watched = &unbound;
    step->seen = step;
    return step;
}

Statement *step_scan(Engine *engine, Passage *passage, uint32_t index)
{
    Scanning scanning = engine_scanning(engine, passage, NULL);
    scanning.arena = &passage->arena;
    Statement *statement = passage->statements[index] = &new_step(&passage->arena)->statement;
    statement_open(statement, &passage->lines.items[index], &scanning);
    return statement;
}

Step *step_of_do(Statement *outer, uint32_t start)
{
    if (!outer->repeated) {
        outer->repeated = &new_step(outer->arena)->statement;
        statement_open_repeated(outer->repeated, outer, start, outer->arena, NULL);
    }
    return (Step *)outer->repeated;
}

void step_charge_long_line(Engine *engine, const Line *line, bool is_kept)
{
    engine->ev.budget -= (int64_t)(strlen(line->text) / LONG_LINE * (is_kept ? 16 : engine->nesting > 0));
}

// A long line counts as several. One with a microstring is scanned each time.
static OUT_OF_LINE void run_costly_line(Engine *engine, Statement *statement)
{
    const Line *line = statement->line;
    const ArenaMark mark = engine->scratch.top;
    Statement fresh;
    if (line->traits & LINE_LONG)
        step_charge_long_line(engine, line, true);
    if (line->traits & LINE_BRACKET) {
        const Scanning scanning = engine_scanning(engine, engine->job.frame->reader->passage, &engine->microstrings);
        engine->job.active->statement = &fresh;
        statement_open(&fresh, line, &scanning);
    }
    operation_run(engine, engine->job.active->statement);
    engine->job.active->statement = statement;
    arena_release(&engine->scratch, &mark);
}

// Whether choosing the operation has done nothing that would have to be done again. A comment with no period has to be
// looked at each time.
static bool is_repeatable(const Engine *engine, const Step *step, const Binding *binding)
{
    const Statement *statement = &step->statement;
    const Label *label = statement->labels;
    if (statement->has_line_control || (label && (label->kind > LABEL_WAITING || label->next)) ||
        engine->job.settings->unit.expands ||
        (engine->job.settings->unit.keeps_source && !job_is_system_line(&engine->job, statement->line)))
        return false;
    if (!binding || binding->value.kind != VALUE_DIRECTIVE)
        return true;
    const Directive *directive = binding->value.directive;
    const uint32_t end = directive->fields ? statement->expressions.operands.end : statement->operation.span.end;
    return (!label || directive->traits & DIRECTIVE_TAKES_LABEL) &&
           (directive->role == ROLE_DO || !slips_have_room(statement, end));
}

void step_run_afresh(Engine *engine, Step *step)
{
    Statement *statement = &step->statement;
    if (statement->line->traits & (LINE_LONG | LINE_BRACKET) && !statement->start) {
        run_costly_line(engine, statement);
        return;
    }
    Invocation invocation = {engine, &engine->ev, statement, .operands = NULL};
    Performer *const perform = operation_choose(&invocation);
    const Binding *binding = statement->name ? statement->name->bindings[SPACE_CONTROL] : NULL;
    const bool is_fixed =
        binding ? binding->level == LEVEL_BUILT_IN && !binding->needs_search && perform != operation_perform_other
                : perform == generate_data_line;
    if (is_fixed && is_repeatable(engine, step, binding)) {
        step->invocation = invocation;
        step->perform = perform;
        step->watched = binding ? &statement->name->bindings[SPACE_CONTROL] : &unbound;
        step->seen = binding;
    }
    perform(&invocation);
}
