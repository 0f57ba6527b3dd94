// From the text of conditional assembly, and of model statements, to trees.
#include "lang/asmh/generator.h"

enum { LESS = 1, EQUAL = 2, GREATER = 4 };

void asmh_check_operands(Assembler *as, Operands operands)
{
    const Directive *directive = asmh_directive_of(as->cursor.statement);
    if (operands.has_foreign && !(directive && directive->role == ROLE_TITLE)) {
        as->cursor.operands = NULL;
        asmh_fault(as, FLAG_ERROR,
                   "these operands have a character that code page 037 lacks, such as a typographic quote");
    } else if (operands.is_open) {
        as->cursor.operands = NULL;
        asmh_fault(as, FLAG_QUOTE, "a quote or a parenthesis of these operands is not closed%s",
                   strlen(as->cursor.statement->line->text) > as->cursor.statement->columns->end + 1
                       ? "; a statement ends in column 71"
                       : "");
    } else if (operands.lost_card) {
        const Line *line = as->cursor.statement->line + operands.lost_card;
        asmh_fault_at(as, (Site){*line, 0, (uint32_t)strlen(line->text)}, FLAG_IMPROBABLE,
                      "this card is taken as remarks: operands go on in column %lu",
                      as->cursor.statement->columns->resume + 1UL);
    }
}

Compiled *asmh_compile_anew(Assembler *as, const void *key, Syntax syntax, Compiler *compiler)
{
    Cursor *cursor = &as->cursor;
    Statement *statement = (Statement *)cursor->statement;
    for (Compiled *compiled = statement->compiled; compiled; compiled = compiled->next)
        if (compiled->key == key)
            return compiled;
    Operands operands = asmh_operands(as, statement, syntax);
    Compiled *compiled = arena_alloc(&as->arena, sizeof *compiled);
    *compiled = (Compiled){statement->compiled, key, .text = operands.text, .has_variables = operands.has_variables};
    cursor->at = cursor->token = cursor->operands = operands.text;
    operands.is_open &= syntax >= SYNTAX_CALL; // the others get a better message when they are assembled
    asmh_check_operands(as, operands);
    if (!cursor->has_error)
        compiler(as, compiled);
    cursor->operands = NULL;
    return cursor->has_error ? NULL : (statement->compiled = compiled);
}

Node *asmh_new_node(Assembler *as, NodeKind kind)
{
    Node *node = arena_alloc(&as->arena, sizeof *node);
    *node = (Node){.kind = (uint8_t)kind};
    return node;
}

static Node *node_of(Assembler *as, NodeKind kind, Node *first, Node *second)
{
    Node *node = asmh_new_node(as, kind);
    node->first = first;
    node->second = second;
    return node;
}

// Only the operands of AIF and SETB have any blanks outside their strings.
static char peek(Assembler *as)
{
    while (text_is_blank(*as->cursor.at))
        as->cursor.at++;
    return *as->cursor.at;
}

static bool take(Assembler *as, char c)
{
    return peek(as) == c && asmh_take(as, c);
}

static void close_parenthesis(Assembler *as)
{
    peek(as);
    asmh_require(as, ')');
    as->nesting--;
}

// The cursor is after the opening parenthesis.
static Node *compile_subscripts(Assembler *as)
{
    Node *first = NULL, **last = &first;
    if (!asmh_go_deeper(as))
        return asmh_new_node(as, NODE_NUMBER);
    do {
        *last = asmh_compile_number(as);
        last = &(*last)->next;
    } while (take(as, ','));
    close_parenthesis(as);
    return first;
}

static bool starts_variable(const char *at)
{
    return *at == '&' && (at[1] == '(' || asmh_starts_name(at[1]));
}

static Node *compile_name(Assembler *as)
{
    Node *node = asmh_new_node(as, NODE_VARIABLE);
    const char *const start = as->cursor.at;
    if (!asmh_take(as, '&')) {
        asmh_expected(as, "a variable, which starts with '&'");
    } else if (!asmh_take(as, '(')) {
        node->name = asmh_require_name(as, "the name of a variable");
    } else if (asmh_go_deeper(as)) {
        node->second = asmh_compile_text(as, asmh_skip_operand(as->cursor.at, SYNTAX_CONDITIONAL));
        close_parenthesis(as);
    }
    as->cursor.token = start;
    return node;
}

Node *asmh_compile_variable(Assembler *as)
{
    Node *node = compile_name(as);
    if (asmh_take(as, '('))
        node->first = compile_subscripts(as);
    return node;
}

// In a text, a parenthesis after a variable that can have no subscript is text too.
static Node *compile_insertion(Assembler *as)
{
    Node *node = compile_name(as);
    if (*as->cursor.at == '(') {
        const Variable *variable = node->name ? asmh_variable_named(as, node->name) : NULL;
        const bool is_plain = variable && (variable->kind <= VARIABLE_CHARACTER ? !variable->is_array
                                                                                : variable->kind > VARIABLE_SYSLIST);
        if (!is_plain && asmh_take(as, '('))
            node->first = compile_subscripts(as);
    }
    asmh_take(as, '.');
    return node;
}

Node *asmh_text_node(Assembler *as, const char *text, size_t length)
{
    Node *node = asmh_new_node(as, NODE_TEXT);
    node->text = text;
    node->number = (int32_t)length;
    return node;
}

static Node *joined(Assembler *as, Node *first)
{
    if (!first)
        return asmh_text_node(as, "", 0);
    return first->next ? node_of(as, NODE_JOIN, first, NULL) : first;
}

// Up to `end`; or, if that is NULL, up to the quote that closes a string.
static Node *compile_pieces(Assembler *as, const char *end)
{
    Cursor *cursor = &as->cursor;
    Node *first = NULL, **last = &first;
    while (end ? cursor->at < end : *cursor->at && (*cursor->at != '\'' || cursor->at[1] == '\'')) {
        const char *const start = cursor->at, *at = start;
        while ((end ? at < end : *at && *at != '\'') && !starts_variable(at))
            at += *at == '&' && at[1] == '&' ? 2 : 1;
        const bool has_quote = !end && *at == '\'' && at[1] == '\'';
        cursor->at = at + (has_quote ? 2 : 0);
        *last = at > start || has_quote ? asmh_text_node(as, start, (size_t)(at - start) + has_quote)
                                        : compile_insertion(as);
        last = &(*last)->next;
    }
    return joined(as, first);
}

Node *asmh_compile_text(Assembler *as, const char *end)
{
    return compile_pieces(as, end);
}

Node *asmh_compile_field(Assembler *as, uint32_t start, uint32_t end)
{
    const char *const at = as->cursor.at, *const text = as->cursor.statement->text,
                      *const operands = as->cursor.operands;
    as->cursor.operands = NULL;
    as->cursor.at = text + start;
    Node *node = compile_pieces(as, text + end);
    as->cursor.at = at;
    as->cursor.operands = operands;
    return node;
}

static bool is_string(const Node *node)
{
    return node->kind >= NODE_TEXT || (node->kind == NODE_ATTRIBUTE && node->letter == 'T');
}

static Node *as_number(Assembler *as, Node *node)
{
    if (is_string(node))
        asmh_fault(as, FLAG_VALUE, "expected a number, but this is a string");
    return node;
}

static Node *as_string(Assembler *as, Node *node)
{
    if (!is_string(node) && node->kind != NODE_VARIABLE)
        asmh_fault(as, FLAG_VALUE, "expected a string in quotes, but this is a number");
    return node;
}

static Node *compile_quoted(Assembler *as)
{
    Node *node = compile_pieces(as, NULL);
    asmh_require(as, '\'');
    node = node->kind == NODE_VARIABLE ? node_of(as, NODE_JOIN, node, NULL) : node;
    if (!asmh_take(as, '('))
        return node;
    node = node_of(as, NODE_SUBSTRING, node, compile_subscripts(as));
    if (!node->second->next || node->second->next->next)
        asmh_fault(as, FLAG_ERROR, "a substring has a start and a length");
    return node;
}

static Node *compile_symbol(Assembler *as, const char *what)
{
    Node *node = asmh_new_node(as, NODE_SYMBOL);
    node->name = asmh_require_name(as, what);
    return node;
}

static Node *compile_attribute(Assembler *as)
{
    Node *node = asmh_new_node(as, NODE_ATTRIBUTE);
    node->letter = text_upper(*as->cursor.at);
    as->cursor.at += 2;
    const bool needs_variable = node->letter == 'K' || node->letter == 'N';
    node->first = *as->cursor.at == '&' || needs_variable ? asmh_compile_variable(as)
                                                          : compile_symbol(as, "a name or a variable");
    return node;
}

static Node *compile_disjunction(Assembler *as);
static Node *compile_primary(Assembler *as);

// Before a string, it is a duplication factor.
static Node *compile_parenthesis(Assembler *as)
{
    if (!asmh_go_deeper(as))
        return asmh_new_node(as, NODE_NUMBER);
    Node *node = compile_disjunction(as);
    const char *const at = (peek(as), as->cursor.at);
    if (*at == ')' && (at[1] == '\'' || (text_upper(at[1]) == 'T' && at[2] == '\'') || at[1] == '&')) {
        as->cursor.at++;
        node = node_of(as, NODE_REPEAT, as_string(as, compile_primary(as)), as_number(as, node));
        as->nesting--;
    } else {
        close_parenthesis(as);
    }
    return node;
}

static Node *compile_primary(Assembler *as)
{
    Cursor *cursor = &as->cursor;
    const char c = peek(as), *const start = cursor->token = cursor->at, *problem;
    int32_t number = 0;
    if (c == '&')
        return asmh_compile_variable(as);
    if (asmh_take(as, '\''))
        return compile_quoted(as);
    if (asmh_take(as, '('))
        return compile_parenthesis(as);
    const char *const end = asmh_self_defining(start, &number, &problem);
    if (!end && !problem && c && start[1] == '\'' && strchr("TLSIKND", text_upper(c)))
        return compile_attribute(as);
    if (!end && !problem)
        return compile_symbol(as, "a number, a variable, a string or '('");
    if (problem)
        asmh_fault(as, FLAG_ERROR, "%s", problem);
    Node *node = asmh_new_node(as, NODE_NUMBER);
    node->number = number;
    cursor->at = end ? end : start;
    return node;
}

// A substring needs no period after it.
static Node *compile_strings(Assembler *as)
{
    Node *first = compile_primary(as), *last = first;
    while (is_string(last) && !as->cursor.has_error &&
           (asmh_take(as, '.') || (*as->cursor.at == '\'' && as->cursor.at[-1] == ')'))) {
        last->next = as_string(as, compile_primary(as));
        last = last->next;
    }
    return joined(as, first);
}

static Node *compile_signed(Assembler *as)
{
    bool is_negative = false, has_sign = false;
    for (; peek(as) == '+' || *as->cursor.at == '-'; has_sign = true)
        is_negative ^= *as->cursor.at++ == '-';
    Node *node = compile_strings(as);
    if (has_sign)
        as_number(as, node);
    return is_negative ? node_of(as, NODE_NEGATE, node, NULL) : node;
}

static Node *compile_chain(Assembler *as, NodeKind kind)
{
    const char *const signs = kind == NODE_SUM ? "+-" : "*/";
    Node *first = kind == NODE_SUM ? compile_chain(as, NODE_PRODUCT) : compile_signed(as), *last = first;
    while (peek(as) == signs[0] || *as->cursor.at == signs[1]) {
        const char sign = *as->cursor.at++;
        as_number(as, last)->next =
            as_number(as, kind == NODE_SUM ? compile_chain(as, NODE_PRODUCT) : compile_signed(as));
        last = last->next;
        last->sign = sign;
    }
    return last == first ? first : node_of(as, kind, first, NULL);
}

// A word may touch a number after it.
static bool take_word(Assembler *as, const char *word)
{
    const char *at = (peek(as), as->cursor.at);
    for (; *word; word++)
        if (text_upper(*at++) != *word)
            return false;
    const bool is_term = *at && at[1] == '\'';
    if (asmh_starts_name(*at) && !is_term)
        return false;
    as->cursor.at = at;
    return true;
}

static Node *compile_relation(Assembler *as)
{
    static const char *const relations[] = {[LESS] = "LT",    [EQUAL] = "EQ",          [LESS | EQUAL] = "LE",
                                            [GREATER] = "GT", [LESS | GREATER] = "NE", [EQUAL | GREATER] = "GE"};
    Node *left = compile_chain(as, NODE_SUM);
    for (int32_t outcomes = LESS; outcomes < (int32_t)COUNT_OF(relations) && asmh_starts_name(peek(as)); outcomes++) {
        if (!take_word(as, relations[outcomes]))
            continue;
        Node *right = compile_chain(as, NODE_SUM);
        Node *node = is_string(left) || is_string(right)
                         ? node_of(as, NODE_COMPARE_TEXTS, as_string(as, left), as_string(as, right))
                         : node_of(as, NODE_COMPARE, left, right);
        node->number = outcomes;
        return node;
    }
    return left;
}

static Node *compile_negation(Assembler *as)
{
    size_t count = 0;
    while (take_word(as, "NOT"))
        count++;
    Node *node = compile_relation(as);
    for (count = count ? 2 - count % 2 : 0; count > 0; count--)
        node = node_of(as, NODE_NOT, as_number(as, node), NULL);
    return node;
}

static Node *compile_logic(Assembler *as, NodeKind kind)
{
    Node *first = kind == NODE_OR ? compile_logic(as, NODE_AND) : compile_negation(as), *last = first;
    while (take_word(as, kind == NODE_OR ? "OR" : "AND")) {
        as_number(as, last)->next = as_number(as, kind == NODE_OR ? compile_logic(as, NODE_AND) : compile_negation(as));
        last = last->next;
    }
    return last == first ? first : node_of(as, kind, first, NULL);
}

static Node *compile_disjunction(Assembler *as)
{
    return compile_logic(as, NODE_OR);
}

Node *asmh_compile_number(Assembler *as)
{
    return as_number(as, compile_chain(as, NODE_SUM));
}

Node *asmh_compile_string(Assembler *as)
{
    return as_string(as, compile_strings(as));
}

Node *asmh_compile_condition(Assembler *as)
{
    return as_number(as, compile_primary(as));
}
