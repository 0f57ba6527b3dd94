// Where an operand field ends, and where its operands do, before anything is substituted.
#include "lang/asmh/assembler.h"

#define LETTER(c) [c] = (c), [(c) - 'A' + 'a'] = (c)
#define ITSELF(c) [c] = (c)

const char asmh_name_characters[256] = {
    LETTER('A'), LETTER('B'), LETTER('C'), LETTER('D'), LETTER('E'), LETTER('F'), LETTER('G'), LETTER('H'),
    LETTER('I'), LETTER('J'), LETTER('K'), LETTER('L'), LETTER('M'), LETTER('N'), LETTER('O'), LETTER('P'),
    LETTER('Q'), LETTER('R'), LETTER('S'), LETTER('T'), LETTER('U'), LETTER('V'), LETTER('W'), LETTER('X'),
    LETTER('Y'), LETTER('Z'), ITSELF('0'), ITSELF('1'), ITSELF('2'), ITSELF('3'), ITSELF('4'), ITSELF('5'),
    ITSELF('6'), ITSELF('7'), ITSELF('8'), ITSELF('9'), ITSELF('$'), ITSELF('#'), ITSELF('@'), ITSELF('_'),
};

bool asmh_is_attribute_quote(const char *start, const char *at, Syntax syntax, bool is_in_parentheses)
{
    const char letter = (char)(at > start ? text_upper(at[-1]) : ' '), before = (char)(at > start + 1 ? at[-2] : ' ');
    const bool is_letter = letter == 'L' || (syntax >= SYNTAX_CONDITIONAL && strchr("TSIKND", letter));
    if (!is_letter || asmh_is_name_character(before) || before == '&')
        return false;
    if ((syntax == SYNTAX_DATA && !is_in_parentheses) || (syntax == SYNTAX_ORDINARY && before == '='))
        return false;
    return asmh_starts_name(at[1]) || at[1] == '&' || at[1] == '*';
}

// Subscripts have no blanks. If these do not close, they are none.
static const char *skip_subscripts(const char *start)
{
    size_t depth = 0;
    for (const char *at = start; !asmh_is_end(*at); at++) {
        if (*at == '\'' && !asmh_is_attribute_quote(start, at, SYNTAX_CONDITIONAL, true)) {
            if (!asmh_is_name_character(at[-1]) || !*(at = asmh_string_end(at + 1)))
                break;
        } else if (*at == '(') {
            depth++;
        } else if (*at == ')' && --depth == 0) {
            return at + 1;
        }
    }
    return start;
}

const char *asmh_skip_variable(const char *at)
{
    const char *const start = ++at;
    if (*at == '&')
        return at + 1;
    if (*at == '(')
        at = skip_subscripts(at);
    else if (asmh_starts_name(*at))
        while (asmh_is_name_character(*at))
            at++;
    return at > start && *at == '(' ? skip_subscripts(at) : at;
}

// A walk over operands.
typedef struct {
    const char *start;
    Syntax syntax;
    size_t depth;
    bool has_variables, has_open_quote;
} Walk;

static const char *pass_variable(Walk *walk, const char *at)
{
    walk->has_variables |= at[1] == '(' || asmh_starts_name(at[1]);
    return asmh_skip_variable(at);
}

// Passes a character, a string or a variable.
static inline const char *step(Walk *walk, const char *at)
{
    if (*at == '&')
        return pass_variable(walk, at);
    if (*at == '\'' && !asmh_is_attribute_quote(walk->start, at, walk->syntax, walk->depth > 0)) {
        for (at++; *at && *at != '\'';)
            at = *at == '&' ? pass_variable(walk, at) : at + 1;
        walk->has_open_quote = !*at;
        return at + (*at != '\0');
    }
    walk->depth += *at == '(';
    walk->depth -= *at == ')' && walk->depth > 0;
    return at + 1;
}

const char *asmh_skip_operand(const char *at, Syntax syntax)
{
    Walk walk = {at, .syntax = syntax};
    while (!asmh_is_end(*at) && (walk.depth > 0 || (*at != ',' && *at != ')')))
        at = step(&walk, at);
    return at;
}

// Where a continuation card's part of the text starts.
static size_t start_of_card(const Statement *statement, size_t card)
{
    const Columns *columns = statement->columns;
    return columns->end - columns->begin + (card - 1) * (columns->end - columns->resume);
}

static size_t card_at(const Statement *statement, size_t offset)
{
    const size_t second = start_of_card(statement, 1);
    return offset < second ? 0 : 1 + (offset - second) / (statement->columns->end - statement->columns->resume);
}

static const char *end_of_part(Walk *walk, const char *at)
{
    for (;;) {
        while (*at > ')')
            at++;
        if (!*at || (text_is_blank(*at) && (walk->syntax != SYNTAX_LOGICAL || walk->depth == 0)))
            return at;
        at = step(walk, at);
    }
}

static bool is_foreign(const Statement *statement, size_t offset)
{
    const size_t card = card_at(statement, offset);
    const char *const line = statement->line[card].text;
    const size_t column = card ? offset - start_of_card(statement, card) + statement->columns->resume
                               : offset + statement->columns->begin;
    return line[source_skip_columns(line, strlen(line), column)] != SUBSTITUTE;
}

static bool has_foreign(const Statement *statement, const char *at, const char *end)
{
    while ((at = memchr(at, SUBSTITUTE, (size_t)(end - at))) && !is_foreign(statement, (size_t)(at - statement->text)))
        at++;
    return at != NULL;
}

// Whether what starts a little too far right on a card looks like operands, and not like remarks.
static bool seems_lost(const char *card)
{
    enum { NEAR = 4 };
    const size_t blanks = strspn(card, " \t"), length = strcspn(card + blanks, " \t");
    return blanks > 0 && length > 0 && (blanks <= NEAR || memchr(card + blanks, '=', length));
}

Operands asmh_operands(Assembler *as, const Statement *statement, Syntax syntax)
{
    const char *const text = statement->text, *at = text + statement->operands_start;
    Walk walk = {at, .syntax = syntax};
    Operands operands = {.text = ""};
    if (syntax == SYNTAX_NONE)
        return operands;
    for (as->text.length = 0;;) {
        const char *const end = end_of_part(&walk, at);
        buffer_bytes(&as->text, at, (size_t)(end - at));
        operands.has_foreign |= has_foreign(statement, at, end);
        if (statement->cards == 1 || !*end || end == at || end[-1] != ',')
            break;
        const size_t next = card_at(statement, (size_t)(end - text) - 1) + 1;
        if (next >= statement->cards)
            break;
        at = text + start_of_card(statement, next);
        if (seems_lost(at))
            operands.lost_card = (uint32_t)next;
    }
    operands.text = arena_text(&as->arena, as->text.length ? as->text.data : "", as->text.length);
    operands.has_variables = walk.has_variables;
    operands.is_open = walk.has_open_quote || walk.depth > 0;
    return operands;
}
