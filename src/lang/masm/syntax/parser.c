// The expression parser: recursive descent, with precedence climbing over Table 1-2 for the binary operators. Each
// function has its rule above it. Blanks may follow an operator, a comma or "(", and precede ")".
#include "lang/masm/syntax/parser.h"

#include "lang/masm/syntax/splice.h"
#include "lang/masm/syntax/terms.h"

enum { LEVEL_RELATION = 2, LEVEL_CONCATENATION = 3 };

static const struct {
    char text[4];
    uint8_t length, level;
} operators[] = {
    [OP_NONE] = {"", 0, 0},
    [OP_LESS] = {"<", 1, 2},
    [OP_LESS_EQUAL] = {"<=", 2, 2},
    [OP_GREATER] = {">", 1, 2},
    [OP_GREATER_EQUAL] = {">=", 2, 2},
    [OP_EQUAL] = {"=", 1, 2},
    [OP_NOT_EQUAL] = {"<>", 2, 2},
    [OP_SAME_NODE] = {"==", 2, 2},
    [OP_OTHER_NODE] = {"=/=", 3, 2},
    [OP_CONCATENATE] = {":", 1, 3},
    [OP_OR] = {"++", 2, 4},
    [OP_XOR] = {"--", 2, 4},
    [OP_AND] = {"**", 2, 5},
    [OP_ADD] = {"+", 1, 6},
    [OP_SUBTRACT] = {"-", 1, 6},
    [OP_MULTIPLY] = {"*", 1, 7},
    [OP_DIVIDE] = {"/", 1, 7},
    [OP_COVERED_DIVIDE] = {"//", 2, 7},
    [OP_REMAINDER] = {"///", 3, 7},
    [OP_SHIFT] = {"*/", 2, 8},
    [OP_TIMES_TENS] = {"*+", 2, 8},
    [OP_OVER_TENS] = {"*-", 2, 8},
    [OP_TIMES_TWOS] = {"*//", 3, 8},
};

const char *operator_text(Operator op)
{
    return operators[op].text;
}

static Operator operator_after_star(const char *at)
{
    if (at[1] == '/')
        return at[2] == '/' ? OP_TIMES_TWOS : OP_SHIFT;
    return at[1] == '*' ? OP_AND : at[1] == '+' ? OP_TIMES_TENS : at[1] == '-' ? OP_OVER_TENS : OP_MULTIPLY;
}

// The longest binary operator that starts here.
static inline Operator operator_at(const char *at)
{
    switch (*at) {
    case '+':
        return at[1] == '+' ? OP_OR : OP_ADD;
    case '-':
        return at[1] == '-' ? OP_XOR : at[1] == '>' ? OP_NONE : OP_SUBTRACT;
    case '*':
        return operator_after_star(at);
    case '/':
        return at[1] != '/' ? OP_DIVIDE : at[2] == '/' ? OP_REMAINDER : OP_COVERED_DIVIDE;
    case '<':
        return at[1] == '=' ? OP_LESS_EQUAL : at[1] == '>' ? OP_NOT_EQUAL : OP_LESS;
    case '>':
        return at[1] == '=' ? OP_GREATER_EQUAL : OP_GREATER;
    case '=':
        return at[1] == '=' ? OP_SAME_NODE : at[1] == '/' && at[2] == '=' ? OP_OTHER_NODE : OP_EQUAL;
    case ':':
        return OP_CONCATENATE;
    default:
        return OP_NONE;
    }
}

Expr *expr_fault(Arena *arena, Span span, Fault fault)
{
    Fault *copy = arena_alloc(arena, sizeof *copy);
    *copy = fault;
    Expr *expr = expr_new(arena, EXPR_FAULT, span);
    expr->fault = copy;
    return expr;
}

// A node for the text from `start` to where the parser stands.
static ALWAYS_INLINE Expr *node(const Parser *parser, ExprKind kind, uint32_t start)
{
    return expr_new(parser->statement->arena, kind, (Span){start, parser_offset(parser)});
}

static inline Expr *unary(const Parser *parser, ExprKind kind, uint32_t start, Expr *operand)
{
    Expr *expr = node(parser, kind, start);
    expr->first = operand;
    return expr;
}

static void fail(Parser *parser, Span span, Fault fault)
{
    if (!parser->fault)
        parser->fault = expr_fault(parser->statement->arena, span, fault);
    parser->at += strlen(parser->at);
}

void parser_expected(Parser *parser, const char *what)
{
    const uint32_t here = parser_offset(parser);
    fail(parser, (Span){here, here + 1}, (Fault){FLAG_ERROR, what, parser->at});
}

// Steps over an operator or a comma, and the blanks that may follow one.
static inline void step(Parser *parser, size_t length)
{
    parser->at += length;
    if ((unsigned char)*parser->at <= ' ')
        parser->at = skip_blanks(parser->at);
}

static void fail_by_depth(Parser *parser)
{
    const uint32_t here = parser_offset(parser);
    fail(parser, (Span){here, here + 1}, (Fault){FLAG_LEVEL, "the limit of 200 nested parentheses is passed", NULL});
}

static bool descend(Parser *parser)
{
    if (++parser->depth > MOST_PARENTHESES)
        fail_by_depth(parser);
    return !parser->fault;
}

static bool continues_numeral(const char *at)
{
    return *at == '.' ? !ends_statement(at) : symbol_character(*at) != '\0';
}

// number = ( digit | "." digit ) { digit | letter | "." }
const char *parse_other_number(Expr *expr, const char *text)
{
    const char *at = text;
    uint64_t octal = 0, hexadecimal = 0;
    for (; text_is_digit(*at); at++) {
        const unsigned digit = (unsigned)(*at - '0');
        octal = octal * 8 + digit;
        hexadecimal = hexadecimal * 16 + digit;
    }
    const bool is_short = at - text <= SHORT_DIGITS && !continues_numeral(at);
    while (continues_numeral(at))
        at++;
    expr->kind = EXPR_NUMERAL;
    expr->text = text;
    if (is_short && (text[0] != '0' || hexadecimal < 8)) {
        expr->kind = EXPR_INTEGER;
        expr->number = token_decimal(&text);
    } else if (is_short && !(hexadecimal & UINT64_C(0x8888888888888888))) { // no digit is 8 or 9
        expr->kind = EXPR_DIGITS;
        expr->digits.octal = (int64_t)octal;
        expr->digits.hexadecimal = (int64_t)hexadecimal;
    }
    return at;
}

// string = "'" { character } "'" { string }
static Expr *parse_string(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    const char *const text = parser->at;
    while (*parser->at == '\'') {
        const char *close = strchr(parser->at + 1, '\'');
        if (close)
            parser->at = close + 1;
        else
            fail(parser, (Span){start, start + (uint32_t)strlen(text)}, splice_quote_fault(text));
    }
    Expr *expr = node(parser, EXPR_STRING, start);
    expr->text = text;
    return expr;
}

// A line item with operand fields. Those are scanned later, as a line's are, when its operation is known.
static Statement *defer_operands(Parser *parser, Expr *first, uint32_t count)
{
    Statement *outer = parser->statement, *item = arena_alloc(outer->arena, sizeof *item);
    const uint32_t here = parser_offset(parser);
    statement_start(item, outer->line, outer->text, outer->arena, outer->names);
    item->depth = (uint16_t)parser->depth;
    statement_set_operation(item, (Field){first, count, {first->span.start, here}, NULL});
    parser->at = outer->text + splice_group_end(item, here);
    return item;
}

// group = "(" subfields { blanks field } ")"
Expr *parse_group(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    Expr *group = node(parser, EXPR_GROUP, start);
    group->group.first = NULL;
    group->group.line = NULL;
    if (descend(parser)) {
        uint32_t count;
        group->group.first = parse_subfields(parser, parser->statement, skip_blanks(parser->at + 1), &count);
        if (text_is_blank(*parser->at)) {
            parser->at = skip_blanks(parser->at);
            if (*parser->at != ')')
                group->group.line = defer_operands(parser, group->group.first, count);
        }
    }
    if (*parser->at == ')')
        parser->at++;
    else if (ends_statement(parser->at))
        fail(parser, (Span){start, start + 1}, (Fault){FLAG_ERROR, "expected ')' to close this '('", parser->at});
    else
        parser_expected(parser, "expected an operator, a comma or ')'");
    parser->depth--;
    group->span.end = parser_offset(parser);
    return group;
}

// postfix = { "D" | "S" | "L" | "R" }
static Expr *parse_postfix(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    const char *const text = parser->at;
    while (*parser->at && strchr("DSLRdslr", *parser->at))
        parser->at++;
    Expr *expr = node(parser, EXPR_POSTFIX, start);
    expr->text = text;
    if (symbol_character(*parser->at))
        parser_expected(parser, "expected an operator, or one of the postfix operators D, S, L and R");
    return expr;
}

// The term that starts at `start`, to whose end the parser then moves; or NULL.
static Expr *parse_term(Parser *parser, const char *start)
{
    const char *end = terms_find(parser->statement->names->terms, start).end;
    if (!end)
        return NULL;
    parser->at = end;
    Expr *expr = node(parser, EXPR_TERM, (uint32_t)(start - parser->statement->text));
    expr->text = start;
    return expr;
}

// An apostrophe after a name may make a term of it.
static bool starts_suffix(char c)
{
    return c == '(' || c == '\'' || symbol_character(c);
}

// suffixes = { group | postfix }
static Expr *parse_suffixes(Parser *parser, Expr *base)
{
    Expr *term = *parser->at == '\'' && base->kind == EXPR_NAME
                     ? parse_term(parser, parser->statement->text + base->span.start)
                     : NULL;
    base = term ? term : base;
    for (Expr *last = base; *parser->at == '(' || symbol_character(*parser->at); last = last->next)
        last->next = *parser->at == '(' ? parse_group(parser) : parse_postfix(parser);
    if (!base->next)
        return base;
    const Expr *suffix = base->next;
    const bool is_applied =
        base->kind == EXPR_NAME && suffix->kind == EXPR_GROUP && !suffix->next && !suffix->group.line;
    return unary(parser, is_applied ? EXPR_APPLIED : EXPR_SUFFIXED, base->span.start, base);
}

static Expr *parse_operators(Parser *parser, Expr *left, unsigned lowest);
static Expr *parse_operand(Parser *parser);

// signed = ( "+" | "-" ) { "+" | "-" } operand
static Expr *parse_signed(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    bool negative = false;
    for (; *parser->at == '+' || *parser->at == '-'; step(parser, 1))
        negative ^= *parser->at == '-';
    Expr *operand = parse_operand(parser);
    return unary(parser, negative ? EXPR_MINUS : EXPR_PLUS, start, operand);
}

// not = "\" { "\" } operand operators
// NOT takes in every operator that follows, so it nests as a parenthesis does.
static Expr *parse_not(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    bool odd = false;
    for (; *parser->at == '\\'; step(parser, 1))
        odd = !odd;
    Expr *operand = descend(parser) ? parse_operators(parser, parse_operand(parser), LEVEL_RELATION) : parser->fault;
    parser->depth--;
    return unary(parser, odd ? EXPR_NOT : EXPR_NOT_NOT, start, operand);
}

static Expr *parse_fraction(Parser *parser)
{
    Expr *expr = node(parser, EXPR_NUMERAL, parser_offset(parser));
    parser->at = parse_other_number(expr, parser->at);
    expr->span.end = parser_offset(parser);
    return expr;
}

static Expr *parse_rare_primary(Parser *parser)
{
    if (parser->at[0] == '.' && text_is_digit(parser->at[1]))
        return parse_fraction(parser);
    Expr *term = parse_term(parser, parser->at);
    if (term)
        return term;
    if (*parser->at == '&') {
        parser->at++;
        return node(parser, EXPR_COUNTER, parser_offset(parser) - 1);
    }
    parser_expected(parser, "expected a symbol, a number, a string or '('");
    return node(parser, EXPR_VOID, parser_offset(parser));
}

static ALWAYS_INLINE Expr *parse_other_primary(Parser *parser)
{
    switch (*parser->at) {
    case '(':
        return parse_group(parser);
    case '\'':
        return parse_string(parser);
    case '+':
    case '-':
        return parse_signed(parser);
    case '\\':
        return parse_not(parser);
    default:
        return parse_rare_primary(parser);
    }
}

// operand = ( word | string | group | signed | not | term ) suffixes
static ALWAYS_INLINE Expr *parse_operand_here(Parser *parser)
{
    const char *at = parser->at;
    Expr *expr;
    if (symbol_character(*at)) {
        expr = parse_word(parser->statement, &at);
        parser->at = at;
    } else {
        expr = parse_other_primary(parser);
    }
    return starts_suffix(*parser->at) ? parse_suffixes(parser, expr) : expr;
}

static Expr *parse_operand(Parser *parser)
{
    return parse_operand_here(parser);
}

static ExprKind kind_of(Operator op)
{
    const unsigned level = operators[op].level;
    return level == LEVEL_RELATION        ? EXPR_RELATION
           : level == LEVEL_CONCATENATION ? EXPR_CONCATENATION
                                          : EXPR_ARITHMETIC;
}

// operators = { operator operand }
// Applies them to `left`, down to the precedence `lowest`. Each takes in those that bind more tightly, so the rest
// apply from left to right, and those of one kind make one list.
static Expr *parse_operators(Parser *parser, Expr *left, unsigned lowest)
{
    Expr *last = left;
    for (Operator op = operator_at(parser->at), next; operators[op].level >= lowest; op = next) {
        step(parser, operators[op].length);
        Expr *right = parse_operand_here(parser);
        next = follower_of(*parser->at) == FOLLOWER_OTHER ? operator_at(parser->at) : OP_NONE;
        if (operators[next].level > operators[op].level) {
            right = parse_operators(parser, right, operators[op].level + 1U);
            next = operator_at(parser->at);
        }
        right->op = op;
        last = last->next = right;
        if (operators[next].level < lowest || kind_of(next) != kind_of(op))
            last = left = unary(parser, kind_of(op), left->span.start, left);
    }
    return left;
}

static bool ends_subfield(const char *at)
{
    return *at == ',' || *at == ')' || ends_statement(at);
}

// prefixes = { "*" | "/" }
// They apply to all that follows. Puts them in `*slot`, and returns the slot for their operand.
static Expr **parse_prefixes(Parser *parser, Expr **slot)
{
    const Terms *terms = parser->statement->names->terms;
    for (; (*parser->at == '*' || *parser->at == '/') && !terms_find(terms, parser->at).end; slot = &(*slot)->first) {
        const uint32_t start = parser_offset(parser);
        const ExprKind kind = *parser->at == '*' ? EXPR_FLAGGED : EXPR_CONTROL;
        step(parser, 1);
        *slot = node(parser, kind, start);
    }
    return slot;
}

// conditional = prefixes operand operators [ "->" conditional [ "!" conditional ] ]
// Level 0, after its first operand if that is given. Each `!` belongs to the latest `->` without one (1.5.2.1).
static Expr *parse_conditional(Parser *parser, Expr *operand)
{
    Expr *root = NULL, **slot = &root;
    for (Choice *open = NULL;; operand = NULL) {
        if (!operand) {
            slot = parse_prefixes(parser, slot);
            // As in `$PROC *`, and in `C->[S]!0` where S is empty.
            const bool is_void =
                open ? *parser->at == '!' : root && root->kind == EXPR_FLAGGED && ends_subfield(parser->at);
            operand = is_void ? node(parser, EXPR_VOID, parser_offset(parser))
                              : parse_operators(parser, parse_operand(parser), LEVEL_RELATION);
        }
        if (parser->at[0] == '-' && parser->at[1] == '>') {
            Choice *choice = arena_alloc(parser->statement->arena, sizeof *choice);
            *choice = (Choice){.condition = operand, .open = open};
            *slot = node(parser, EXPR_CONDITIONAL, operand->span.start);
            (*slot)->choice = open = choice;
            slot = &choice->then;
            step(parser, 2);
            continue;
        }
        *slot = operand;
        if (*parser->at != '!' || !open)
            break;
        slot = &open->otherwise;
        open = open->open;
        step(parser, 1);
    }
    root->span.end = parser_offset(parser);
    return root;
}

// rest = suffixes operators [ "->" conditional [ "!" conditional ] ]
Expr *parse_rest(Parser *parser, Expr *first)
{
    Expr *expr = starts_suffix(*parser->at) ? parse_suffixes(parser, first) : first;
    if (follower_of(*parser->at) != FOLLOWER_OTHER)
        return expr;
    expr = parse_operators(parser, expr, LEVEL_RELATION);
    return *parser->at == '-' ? parse_conditional(parser, expr) : expr;
}

// expression = conditional
Expr *parse_expression(Parser *parser)
{
    if (*parser->at == '*' || *parser->at == '/')
        return parse_conditional(parser, NULL);
    Expr *first = symbol_character(*parser->at) ? parse_operand(parser) : parse_other_primary(parser);
    return follower_of(*parser->at) == FOLLOWER_OTHER ? parse_rest(parser, first) : first;
}

Expr *parse_other_subfield(Parser *parser)
{
    return ends_subfield(parser->at) ? node(parser, EXPR_VOID, parser_offset(parser)) : parse_expression(parser);
}
