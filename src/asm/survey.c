// Recognizes a *plain* PROC: one whose lines define nothing, call nothing and only generate words. Its rehearsal can
// have no visible effect, so none is made. If all its lines have a fixed size it needs no summary pass at all.
#include "asm/call.h"

#include "asm/engine.h"
#include "asm/library.h"
#include "asm/skim.h"
#include "eval/builtins.h"

enum { DEEPEST = 8 };

static bool is_inert_name(const Name *name)
{
    for (const Binding *binding = name->bindings[SPACE_CONTROL]; binding; binding = binding->outer) {
        const Value value = binding->value;
        if (value.kind == VALUE_BUILTIN ? value.builtin->traits & BUILTIN_ACTIVE : value_is_function(value))
            return false;
    }
    return true;
}

static bool are_inert(const Sample *sample, const Expr *list, unsigned depth);

static bool is_inert_selection(const Sample *sample, const Expr *base, unsigned depth)
{
    const Expr *suffix = base->next;
    if (suffix->kind == EXPR_POSTFIX)
        return are_inert(sample, base, depth);
    // Any other name may be a library's function, and a selection that is selected from may be a function too.
    const bool is_known = base->kind == EXPR_NAME && (base->name == sample->label || name_text(base->name)[0] == '$');
    return is_known && is_inert_name(base->name) && !suffix->group.line &&
           are_inert(sample, suffix->group.first, depth) &&
           (!suffix->next || (suffix->next->kind == EXPR_POSTFIX && !suffix->next->next));
}

static bool is_inert(const Sample *sample, const Expr *expr, unsigned depth)
{
    switch (expr->kind) {
    case EXPR_NAME:
        return is_inert_name(expr->name);
    case EXPR_SUFFIXED:
        return is_inert_selection(sample, expr->first, depth);
    case EXPR_GROUP: // a name or a selection at its start may be a PROC
        return !expr->group.line && expr->group.first->kind != EXPR_NAME && expr->group.first->kind != EXPR_SUFFIXED &&
               expr->group.first->kind != EXPR_FLAGGED && are_inert(sample, expr->group.first, depth);
    case EXPR_PLUS:
    case EXPR_MINUS:
    case EXPR_ARITHMETIC:
    case EXPR_CONCATENATION:
    case EXPR_RELATION:
    case EXPR_NOT:
    case EXPR_NOT_NOT:
    case EXPR_FLAGGED:
        return are_inert(sample, expr->first, depth);
    case EXPR_CONDITIONAL:
    case EXPR_CONTROL:
    case EXPR_FAULT:
        return false;
    default:
        return true;
    }
}

static bool are_inert(const Sample *sample, const Expr *list, unsigned depth)
{
    for (; list; list = list->next)
        if (depth == DEEPEST || !is_inert(sample, list, depth + 1))
            return false;
    return true;
}

static void add_words(Survey *survey, int64_t words)
{
    survey->words = survey->words == NOT_GIVEN || words == NOT_GIVEN ? NOT_GIVEN : survey->words + words;
}

static bool is_plain_statement(Assembler *as, const Sample *sample, Statement *statement, Survey *survey)
{
    const Field *operation = &statement->operation;
    if (statement->labels || statement->leveler || statement->line->traits & (LINE_SEMICOLON | LINE_BRACKET))
        return false;
    if (!operation->first)
        return true;
    if (operation->first->kind == EXPR_PLUS || operation->first->kind == EXPR_MINUS) {
        add_words(survey, operation->count > 1 ? 1 : NOT_GIVEN);
        return are_inert(sample, operation->first, 0);
    }
    Name *name = statement_operation_name(statement);
    const Binding *binding = name ? library_find_operation(as, name) : NULL;
    if (!binding || (binding->value.kind != VALUE_INSTRUCTION && binding->value.kind != VALUE_FORM))
        return false;
    add_words(survey, binding->value.kind == VALUE_FORM && binding->value.form->width > WORD_BITS ? 2 : 1);
    return are_inert(sample, operation->first->next, 0) &&
           are_inert(sample, operands_first(statement_operands(statement, 1)), 0);
}

static OUT_OF_LINE void take_survey(Assembler *as, Sample *sample, uint32_t start)
{
    Survey survey = {.start = start,
                     .statements = sample->end - sample->first - start,
                     .is_plain = sample->end > sample->first + start};
    for (uint32_t index = sample->first + start; survey.is_plain && index < sample->end; index++) {
        Statement *statement = engine_kept_statement(as, sample->passage, index);
        if (index + 1 < sample->end)
            survey.is_plain = is_plain_statement(as, sample, statement, &survey);
        else
            survey.is_plain = skim_role(as, statement) == ROLE_END && !statement->labels && !statement->splice;
    }
    survey.version = as->ev.dict.control_version;
    sample->survey = survey;
}

static bool may_survey(const Assembler *as, const Sample *sample)
{
    const Modes *modes = &as->ev.modes;
    return sample && sample->kind <= SAMPLE_MACRO && sample->words == NOT_GIVEN && modes->word_size == WORD_BITS &&
           !modes->negation && !modes->is_foreign && as->ev.dict.ceiling >= as->frame->level &&
           !as->settings->takes_no_shortcuts;
}

static bool is_fresh(const Assembler *as, const Entry *entry)
{
    return entry->sample->survey.version == as->ev.dict.control_version && entry->sample->survey.start == entry->line;
}

const Survey *call_known_survey(const Assembler *as, const Entry *entry)
{
    return may_survey(as, entry->sample) && is_fresh(as, entry) && entry->sample->survey.is_plain
               ? &entry->sample->survey
               : NULL;
}

const Survey *call_survey(Assembler *as, const Entry *entry)
{
    if (!may_survey(as, entry->sample))
        return NULL;
    if (!is_fresh(as, entry))
        take_survey(as, entry->sample, entry->line);
    return entry->sample->survey.is_plain ? &entry->sample->survey : NULL;
}
