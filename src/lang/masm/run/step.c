// Keeps statements, and remembers where each one leads.
#include "lang/masm/run/step.h"

#include "lang/masm/run/evaluate.h"
#include "lang/masm/run/operation.h"

// What a step watches if its operation is not built in.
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

static void perform_line(const Invocation *invocation)
{
    operation_interpret(invocation->engine, invocation->statement);
}

// A long line counts as several. One with a microstring is scanned each time.
static void perform_costly_line(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    Activation *active = engine->job.active;
    const Line *line = invocation->statement->line;
    const ArenaMark mark = engine->scratch.top;
    Statement fresh;
    if (line->traits & LINE_LONG)
        step_charge_long_line(engine, line, true);
    if (!(line->traits & LINE_BRACKET)) {
        perform_line(invocation);
        return;
    }
    const Scanning scanning = engine_scanning(engine, engine->job.frame->reader->passage, &engine->microstrings);
    active->statement = &fresh;
    statement_open(&fresh, line, &scanning);
    perform_line(&(Invocation){.engine = engine, .statement = &fresh});
    active->statement = invocation->statement;
    arena_release(&engine->scratch, &mark);
}

static void perform_instruction(const Invocation *invocation)
{
    Engine *engine = invocation->engine;
    if (engine->ev.modes.is_foreign)
        perform_line(invocation);
    else
        generate_instruction(engine, invocation->statement, invocation->label, invocation->instruction);
}

static void perform_data(const Invocation *invocation)
{
    generate_data_line(invocation->engine, invocation->statement, invocation->label,
                       invocation->statement->operation.first);
}

// A comment with no period has to be looked at when the line is run.
static void prepare_directive(Step *step, const Directive *directive)
{
    const Operands operands = statement_operands(&step->statement, directive->fields);
    if (directive->role != ROLE_DO && slips_have_room(&step->statement, operands.end))
        return;
    step->invocation.directive = directive;
    step->invocation.operands = operands_first(operands);
    step->perform = directive->perform;
}

void step_prepare(Engine *engine, Step *step)
{
    Statement *statement = &step->statement;
    const Label *label = statement->labels;
    const Expr *first = statement->operation.first;
    step->invocation = (Invocation){engine, &engine->ev, statement, .label = label};
    step->perform =
        statement->line->traits & (LINE_LONG | LINE_BRACKET) && !statement->start ? perform_costly_line : perform_line;
    step->seen = NULL;
    step->watched = &unbound;
    if (step->perform != perform_line || statement->has_line_control || engine->job.settings->unit.expands ||
        (engine->job.settings->unit.keeps_source && !job_is_system_line(&engine->job, statement->line)) ||
        (label && (label->kind > LABEL_WAITING || label->next)))
        return;
    if (first && first->kind != EXPR_CONDITIONAL && !expr_may_be_operation(first))
        step->perform = perform_data;
    Binding *binding = statement->name ? statement->name->bindings[SPACE_CONTROL] : NULL;
    if (!binding || binding->level != LEVEL_BUILT_IN || binding->needs_search)
        return;
    step->watched = &statement->name->bindings[SPACE_CONTROL];
    step->seen = binding;
    if (binding->value.kind == VALUE_INSTRUCTION) {
        step->invocation.instruction = binding->value.instruction;
        step->perform = perform_instruction;
    } else if (binding->value.kind == VALUE_DIRECTIVE &&
               (!label || binding->value.directive->traits & DIRECTIVE_TAKES_LABEL)) {
        prepare_directive(step, binding->value.directive);
    }
}
