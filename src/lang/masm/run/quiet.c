// Finds the operands and the PROCs that have no effect.
#include "lang/masm/run/quiet.h"

#include "lang/masm/run/library.h"
#include "lang/masm/run/step.h"
#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/tokens.h"

// How the PROCs that are being judged use a name.
enum { USE_READ = 1, USE_INDEX = 2, USE_IN_LOOP = 4 };

// A PROC is rehearsed if judging it would take more lines than this, as it does if the PROC calls itself.
enum { MOST_JUDGED_LINES = 400 };

typedef struct {
    Engine *engine;
    VECTOR(Name *) used;
    unsigned lines;
} Judgement;

static void note_use(Judgement *judgement, Name *name, unsigned use)
{
    if (!name->use)
        VECTOR_PUSH(judgement->engine->ev.pool, judgement->used, name);
    name->use |= use == USE_READ && name->use & USE_IN_LOOP ? 0 : use;
}

// A deck's PROC elements are searched only for the names that are needed.
static bool has_hidden_functions(const Engine *engine)
{
    const ElementText *text = &engine->job.assembly->text;
    return text->shelved && text->shelf->has_functions;
}

// Looks at every name from `at` up to `end` or a comment. With a subscript, a PROC's name stands for its parameters.
// One that has no value yet may be a PROC of the system library, but only as the operation of a line item, which has a
// blank in its parentheses.
static ALWAYS_INLINE bool names_nothing_callable(Engine *engine, const char *at, const char *end, Judgement *judgement)
{
    bool has_unknown = false, has_line_item = false;
    for (int depth = 0; *at && at != end;) {
        const char c = *at;
        if (text_is_digit(c)) {
            while (symbol_character(*++at))
                continue;
        } else if (symbol_character(c)) {
            Name *name = token_name(&engine->ev.names, &at);
            if (name->callable > (*at == '(' ? CALLABLE_AS_OPERATION : CALLABLE_NOT))
                return false;
            has_unknown |= !name->bindings[SPACE_DATA] && !name->bindings[SPACE_CONTROL];
            if (judgement)
                note_use(judgement, name, USE_READ);
        } else if (c > '.' || c == ',') {
            at++;
        } else if (text_is_blank(c)) {
            has_line_item |= depth > 0;
            at = skip_blanks(at);
        } else if (c == '\'') {
            const char *close = strchr(at + 1, '\'');
            at = close ? close + 1 : at + strlen(at);
        } else if (ends_statement(at)) {
            break;
        } else if (c == '(' && engine->ev.dict.has_stored_callable) {
            return false;
        } else {
            depth += (c == '(') - (c == ')');
            at++;
        }
    }
    return !(has_unknown && has_line_item);
}

// What seems to be the first parenthesis may lie in a string.
bool quiet_judge_operands(Engine *engine, Statement *statement, const char *first)
{
    const char *const operands = statement->text + statement->operation.first->span.end;
    while (first > operands && symbol_character(first[-1]))
        first--;
    return !has_hidden_functions(engine) &&
           names_nothing_callable(engine, memchr(operands, '\'', (size_t)(first - operands)) ? operands : first, NULL,
                                  NULL);
}

static bool judge_lines(Judgement *judgement, Sample *sample);
static bool judge_statement(Judgement *judgement, Statement *statement);

// The index is a definition, but it matters only if it is read outside the loop.
static bool judge_loop(Judgement *judgement, Statement *statement)
{
    const Label *label = statement->labels;
    const uint32_t end = statement_operands(statement, 1).end, start = statement_find_repeated(statement, end);
    if (!start || (label && (label->kind != LABEL_SYMBOL || label->stars || label->exprs || label->next)) ||
        !names_nothing_callable(judgement->engine, statement->text + statement->operation.first->span.end,
                                statement->text + end, judgement))
        return false;
    const unsigned was_in_loop = label ? label->name->use & USE_IN_LOOP : 0;
    if (label)
        note_use(judgement, label->name, USE_INDEX | USE_IN_LOOP);
    const bool leaves_nothing = judge_statement(judgement, &step_of_do(statement, start)->statement);
    if (label && !was_in_loop)
        label->name->use &= (uint8_t)~USE_IN_LOOP;
    return leaves_nothing;
}

static bool judge_statement(Judgement *judgement, Statement *statement)
{
    Engine *engine = judgement->engine;
    const Label *label = statement->labels;
    const Expr *first = statement->operation.first;
    const Binding *binding = statement->name ? library_known_operation(engine, statement->name) : NULL;
    const Value operation = binding ? binding->value : value_void();
    const Directive *directive = operation.kind == VALUE_DIRECTIVE ? operation.directive : NULL;
    if (++judgement->lines > MOST_JUDGED_LINES || statement->has_line_control || (statement->name && !binding) ||
        (first && first->kind == EXPR_CONDITIONAL) || value_is_function(operation) ||
        (directive && !(directive->traits & DIRECTIVE_IS_TRANSIENT)))
        return false;
    if (directive && directive->role == ROLE_DO)
        return judge_loop(judgement, statement);
    if (directive && directive->role == ROLE_NAME) // one with an asterisk was defined when the sample was saved
        return label && label->stars && !label->next && !label->exprs;
    if (label && (label->kind != LABEL_COUNTER || label->next ||
                  !names_nothing_callable(engine, statement->text + label->span.start,
                                          statement->text + label->span.end, judgement)))
        return false;
    if (operation.kind == VALUE_ENTRY && !(operation.entry->sample && judge_lines(judgement, operation.entry->sample)))
        return false;
    return !first || names_nothing_callable(engine, statement->text + (binding ? first->span.end : first->span.start),
                                            NULL, judgement);
}

static bool judge_lines(Judgement *judgement, Sample *sample)
{
    bool leaves_nothing = sample->end > 0 && sample->kind == SAMPLE_PROC;
    for (uint32_t line = sample->first; leaves_nothing && line < sample->end; line++)
        leaves_nothing = judge_statement(judgement, step_statement(judgement->engine, sample->passage, line));
    return leaves_nothing;
}

void quiet_judge_sample(Engine *engine, Sample *sample)
{
    Judgement judgement = {.engine = engine};
    sample->leaves_nothing =
        quiet_is_decidable(engine) && !has_hidden_functions(engine) && judge_lines(&judgement, sample);
    sample->judged_at = engine->ev.dict.control_changes;
    for (size_t i = 0; i < judgement.used.count; i++) {
        sample->leaves_nothing &= judgement.used.items[i]->use != (USE_READ | USE_INDEX);
        judgement.used.items[i]->use = 0;
    }
    VECTOR_FREE(engine->ev.pool, judgement.used);
}

// Of a line of a PROC that leaves nothing. 0 unless the number is the same in every call.
static uint32_t words_of_line(Engine *engine, Value operation)
{
    if (operation.kind == VALUE_ENTRY) {
        quiet_judge_entry(engine, operation.entry);
        return operation.entry->words;
    }
    return operation.kind == VALUE_INSTRUCTION || (operation.kind == VALUE_FORM && operation.form->width <= WORD_BITS);
}

static uint32_t count_group(Engine *engine, const Sample *sample, uint32_t *line);

// A run of lines, and the statement that has ended it.
typedef struct {
    uint32_t words;
    Role end; // ROLE_NONE if the number of words may differ from call to call
} Run;

// Counts from `*line`, which it moves, up to an $END, an $ELSE or an $ENDF. The arms of an $IF must agree.
static Run count_run(Engine *engine, const Sample *sample, uint32_t *line)
{
    for (uint32_t words = 0; *line < sample->end;) {
        const Statement *statement = step_statement(engine, sample->passage, (*line)++);
        const Binding *binding = statement->name ? library_known_operation(engine, statement->name) : NULL;
        const Value operation = binding ? binding->value : value_void();
        const Role role = operation.kind == VALUE_DIRECTIVE ? operation.directive->role : ROLE_NONE;
        if (role == ROLE_NAME || (!statement->operation.first && !statement->labels))
            continue;
        if (statement->labels)
            break;
        if (role == ROLE_END || role == ROLE_END_IF || (role == ROLE_ELSE && !operation.directive->fields))
            return (Run){words, role};
        const uint32_t more = role == ROLE_IF ? count_group(engine, sample, line) : words_of_line(engine, operation);
        if (!more)
            break;
        words += more;
    }
    return (Run){0, ROLE_NONE};
}

static uint32_t count_group(Engine *engine, const Sample *sample, uint32_t *line)
{
    const Run then = count_run(engine, sample, line);
    const Run otherwise = then.end == ROLE_ELSE ? count_run(engine, sample, line) : (Run){0, ROLE_NONE};
    return otherwise.end == ROLE_END_IF && otherwise.words == then.words ? then.words : 0;
}

void quiet_judge_entry(Engine *engine, Entry *entry)
{
    Sample *const sample = entry->sample;
    entry->judged_at = engine->ev.dict.control_changes;
    entry->words = 0;
    if (entry->open_groups || sample->counter != NOT_GIVEN || sample->words != NOT_GIVEN ||
        !quiet_sample(engine, sample))
        return;
    const Run body = count_run(engine, sample, &(uint32_t){sample->first + entry->line});
    entry->words = body.end == ROLE_END ? body.words : 0;
}
