// Tells idle operands by what stands beside their parentheses. A comment or a string can only make it say no.
#include "lang/masm/run/idle.h"

#include "lang/masm/syntax/tokens.h"

// `at` is just inside parentheses that may be a line item's.
static Idleness judge_item(const Statement *statement, const char *at)
{
    at = skip_blanks(at);
    if (!starts_symbol(*at))
        return *at == '*' || *at == '/' ? IDLENESS_NEVER : IDLENESS_ALWAYS;
    const Name *name = token_name(statement->names, &at);
    if (*at == '(')
        return IDLENESS_NEVER; // what it selects may be a PROC
    if (follower_of(*at) == FOLLOWER_OTHER)
        return IDLENESS_ALWAYS;
    const Binding *control = name->bindings[SPACE_CONTROL];
    if (!control)
        return *at == ')' || name->bindings[SPACE_DATA] ? IDLENESS_UNKNOWN : IDLENESS_NEVER;
    const bool is_word = control->value.kind == VALUE_FORM || control->value.kind == VALUE_INSTRUCTION;
    return is_word && !control->needs_search && !control->outer && !control->element ? IDLENESS_UNKNOWN
                                                                                     : IDLENESS_NEVER;
}

// IDLENESS_UNKNOWN stands for operands that are idle as the dictionary is now.
static Idleness judge_parenthesis(const Statement *statement, const char *open)
{
    const char *word = open;
    while (symbol_character(word[-1]))
        word--;
    if (word == open)
        return open[-1] == ')' ? IDLENESS_NEVER : judge_item(statement, open + 1);
    return *word == '$' || text_is_digit(*word) ? IDLENESS_NEVER : IDLENESS_ALWAYS; // it is built in, or no name
}

// A conditional may choose a PROC.
static OUT_OF_LINE Idleness judge_parentheses(const Statement *statement, const char *open)
{
    Idleness idleness = strchr(open, '>') ? IDLENESS_NEVER : IDLENESS_ALWAYS;
    for (; open && idleness != IDLENESS_NEVER; open = strchr(open + 1, '(')) {
        const Idleness verdict = judge_parenthesis(statement, open);
        idleness = verdict == IDLENESS_ALWAYS ? idleness : verdict;
    }
    return idleness;
}

bool idle_text(Statement *statement)
{
    const char *open = strchr(statement->text + statement->operation.first->span.end, '(');
    const Idleness idleness = statement->splice ? IDLENESS_NEVER
                              : open            ? judge_parentheses(statement, open)
                                                : IDLENESS_ALWAYS;
    statement->idleness = (uint8_t)idleness;
    return idleness != IDLENESS_NEVER;
}
