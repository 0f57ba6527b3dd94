// The expression parser: precedence climbing over Table 1-2.
#include "syntax/parser.h"

#include "syntax/splice.h"
#include "syntax/tokens.h"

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
static Operator operator_at(const char *at)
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

Expr *expr_new(Arena *arena, ExprKind kind, Span span)
{
    Expr *expr = arena_alloc(arena, sizeof *expr);
    *expr = (Expr){.kind = kind, .span = span};
    return expr;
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
    Expr *expr = arena_alloc(parser->statement->arena, sizeof *expr);
    *expr = (Expr){.kind = kind, .span = {start, parser_offset(parser)}};
    return expr;
}

static Expr *unary(const Parser *parser, ExprKind kind, uint32_t start, Expr *operand)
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
static void step(Parser *parser, size_t length)
{
    parser->at = skip_blanks(parser->at + length);
}

static bool descend(Parser *parser)
{
    const uint32_t here = parser_offset(parser);
    if (++parser->depth > MOST_PARENTHESES)
        fail(parser, (Span){here, here + 1},
             (Fault){FLAG_LEVEL, "the limit of 200 nested parentheses is passed", NULL});
    return !parser->fault;
}

static ALWAYS_INLINE bool continues_numeral(const char *at)
{
    return *at == '.' ? !ends_statement(at) : symbol_character(*at) != '\0';
}

static Expr *parse_digits(Parser *parser, uint32_t start, const char *text)
{
    Expr *expr = node(parser, EXPR_DIGITS, start);
    for (const char *at = text; at < parser->at; at++) {
        if (*at > '7') {
            *expr = (Expr){.kind = EXPR_NUMERAL, .span = expr->span, .text = text};
            break;
        }
        expr->digits.octal = expr->digits.octal * 8 + (*at - '0');
        expr->digits.hexadecimal = expr->digits.hexadecimal * 16 + (*at - '0');
    }
    return expr;
}

static ALWAYS_INLINE Expr *parse_number(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    const char *const text = parser->at, *at = text;
    const int64_t number = token_decimal(&at);
    const bool is_short = at - text <= SHORT_DIGITS && !continues_numeral(at);
    while (!is_short && continues_numeral(at))
        at++;
    parser->at = at;
    if (is_short && text[0] == '0' && number > 7)
        return parse_digits(parser, start, text);
    Expr *expr = node(parser, is_short ? EXPR_INTEGER : EXPR_NUMERAL, start);
    if (is_short)
        expr->number = number;
    else
        expr->text = text;
    return expr;
}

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
    *item = (Statement){
        .text = outer->text, .arena = outer->arena, .names = outer->names, .depth = (uint16_t)parser->depth};
    item->operation = (Field){first, count, {first->span.start, here}, NULL};
    item->operands.at = here;
    parser->at = outer->text + splice_group_end(item, here);
    return item;
}

Expr *parse_group(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    Expr *group = node(parser, EXPR_GROUP, start);
    if (descend(parser)) {
        uint32_t count;
        step(parser, 1);
        group->group.first = parse_subfields(parser, &count);
        const bool has_blank = text_is_blank(*parser->at);
        parser->at = skip_blanks(parser->at);
        if (has_blank && *parser->at != ')')
            group->group.line = defer_operands(parser, group->group.first, count);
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

static bool starts_suffix(char c)
{
    return c == '(' || symbol_character(c);
}

static Paraform paraform_of(const Expr *base)
{
    const Expr *suffix = base->next;
    Paraform paraform = {0};
    if (base->kind != EXPR_NAME || suffix->kind != EXPR_GROUP || suffix->next || suffix->group.line)
        return paraform;
    for (const Expr *subscript = suffix->group.first; subscript; subscript = subscript->next) {
        if (subscript->kind != EXPR_INTEGER || subscript->number > UINT16_MAX ||
            paraform.count == COUNT_OF(paraform.subscripts))
            return (Paraform){0};
        paraform.subscripts[paraform.count++] = (uint16_t)subscript->number;
    }
    return paraform;
}

static OUT_OF_LINE Expr *parse_suffixes(Parser *parser, Expr *base)
{
    for (Expr *last = base; starts_suffix(*parser->at); last = last->next)
        last->next = *parser->at == '(' ? parse_group(parser) : parse_postfix(parser);
    Expr *expr = unary(parser, EXPR_SUFFIXED, base->span.start, base);
    expr->paraform = paraform_of(base);
    return expr;
}

static Expr *parse_level(Parser *parser, unsigned lowest);
static Expr *parse_operand(Parser *parser);

// A run of signs is one sign.
static Expr *parse_signed(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    bool negative = false;
    for (; *parser->at == '+' || *parser->at == '-'; step(parser, 1))
        negative ^= *parser->at == '-';
    Expr *operand = parse_operand(parser);
    return unary(parser, negative ? EXPR_MINUS : EXPR_PLUS, start, operand);
}

// NOT takes in every operator that follows, so it nests as a parenthesis does.
static Expr *parse_not(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    bool odd = false;
    for (; *parser->at == '\\'; step(parser, 1))
        odd = !odd;
    Expr *operand = descend(parser) ? parse_level(parser, LEVEL_RELATION) : parser->fault;
    parser->depth--;
    return unary(parser, odd ? EXPR_NOT : EXPR_NOT_NOT, start, operand);
}

static OUT_OF_LINE Expr *parse_rare_operand(Parser *parser)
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
        if (parser->at[0] == '.' && text_is_digit(parser->at[1]))
            return parse_number(parser);
        parser_expected(parser, "expected a symbol, a number, a string or '('");
        return node(parser, EXPR_VOID, parser_offset(parser));
    }
}

static ALWAYS_INLINE Expr *parse_primary(Parser *parser)
{
    if (text_is_digit(*parser->at))
        return parse_number(parser);
    if (!symbol_character(*parser->at))
        return parse_rare_operand(parser);
    const uint32_t start = parser_offset(parser);
    const char *at = parser->at;
    Name *name = token_name(parser->statement->names, &at);
    parser->at = at;
    Expr *expr = node(parser, EXPR_NAME, start);
    expr->name = name;
    return expr;
}

static Expr *parse_operand(Parser *parser)
{
    Expr *expr = parse_primary(parser);
    return starts_suffix(*parser->at) ? parse_suffixes(parser, expr) : expr;
}

static ExprKind kind_of(Operator op)
{
    const unsigned level = operators[op].level;
    return level == LEVEL_RELATION        ? EXPR_RELATION
           : level == LEVEL_CONCATENATION ? EXPR_CONCATENATION
                                          : EXPR_ARITHMETIC;
}

// Applies to `left` the operators that follow it, down to the precedence `lowest`. Each takes in those that bind more
// tightly, so the rest apply from left to right.
static Expr *parse_operators(Parser *parser, Expr *left, unsigned lowest)
{
    for (Operator op = operator_at(parser->at); operators[op].level >= lowest;) {
        const ExprKind kind = kind_of(op);
        for (Expr *last = left; operators[op].level >= lowest && kind_of(op) == kind; op = operator_at(parser->at)) {
            step(parser, operators[op].length);
            last = last->next = parse_level(parser, operators[op].level + 1U);
            last->op = op;
        }
        left = unary(parser, kind, left->span.start, left);
    }
    return left;
}

static Expr *parse_level(Parser *parser, unsigned lowest)
{
    return parse_operators(parser, parse_operand(parser), lowest);
}

static bool ends_subfield(const char *at)
{
    return *at == ',' || *at == ')' || ends_statement(at);
}

// The unary `*` and `/` apply to all that follows. Puts them in `*slot`, and returns the slot for their operand.
static Expr **parse_prefixes(Parser *parser, Expr **slot)
{
    for (; *parser->at == '*' || *parser->at == '/'; slot = &(*slot)->first) {
        const uint32_t start = parser_offset(parser);
        const ExprKind kind = *parser->at == '*' ? EXPR_FLAGGED : EXPR_CONTROL;
        step(parser, 1);
        *slot = node(parser, kind, start);
    }
    return slot;
}

// Level 0, after its first operand if that is given. Each `!` belongs to the latest `->` without one (1.5.2.1).
static OUT_OF_LINE Expr *parse_conditional(Parser *parser, Expr *operand)
{
    Expr *root = NULL, **slot = &root;
    for (Choice *open = NULL;; operand = NULL) {
        if (!operand) {
            slot = parse_prefixes(parser, slot);
            const bool is_void = root && root->kind == EXPR_FLAGGED && !open && ends_subfield(parser->at); // `$PROC *`
            operand = is_void ? node(parser, EXPR_VOID, parser_offset(parser)) : parse_level(parser, LEVEL_RELATION);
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

// The rest of an expression, after its first symbol, number, string or group.
static OUT_OF_LINE Expr *parse_rest(Parser *parser, Expr *expr)
{
    if (starts_suffix(*parser->at))
        expr = parse_suffixes(parser, expr);
    expr = parse_operators(parser, expr, LEVEL_RELATION);
    return *parser->at == '-' ? parse_conditional(parser, expr) : expr;
}

static ALWAYS_INLINE Expr *parse_subfield(Parser *parser)
{
    if (!symbol_character(*parser->at) && ends_subfield(parser->at))
        return node(parser, EXPR_VOID, parser_offset(parser));
    if (!symbol_character(*parser->at))
        return parse_expression(parser);
    Expr *expr = parse_primary(parser);
    return *parser->at == ',' || *parser->at == ' ' || !*parser->at ? expr : parse_rest(parser, expr);
}

Expr *parse_expression(Parser *parser)
{
    return *parser->at == '*' || *parser->at == '/' ? parse_conditional(parser, NULL)
                                                    : parse_rest(parser, parse_operand(parser));
}

Expr *parse_subfields(Parser *parser, uint32_t *count)
{
    Expr *first, **slot = &first;
    for (*count = 1;; ++*count) {
        *slot = parse_subfield(parser);
        if (*parser->at != ',')
            return first;
        slot = &(*slot)->next;
        step(parser, 1);
    }
}
