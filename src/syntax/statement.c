// Scans the label field, the operation field and the operand fields of a statement (1.3).
#include "syntax/statement.h"

#include "syntax/parser.h"
#include "syntax/splice.h"
#include "syntax/tokens.h"

uint32_t statement_read_leveler(const char **text)
{
    if (**text != '%' || !text_is_digit((*text)[1]))
        return 0;
    uint32_t level = 0;
    const char *at = *text + 1;
    for (; text_is_digit(*at); at++)
        level = level > UINT16_MAX ? level : level * 10 + (uint32_t)(*at - '0');
    if (*at != ':')
        return 0;
    *text = at + 1;
    return level;
}

static uint32_t parse_stars(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    while (*parser->at == '*')
        parser->at++;
    return parser_offset(parser) - start;
}

// The subfields of any number of groups, as one list.
static Expr *parse_selectors(Parser *parser)
{
    Expr *first = NULL, **slot = &first;
    while (*parser->at == '(') {
        const Expr *group = parse_group(parser);
        if (group->group.line && !parser->fault)
            parser->fault = expr_fault(parser->statement->arena, group->span,
                                       (Fault){FLAG_ERROR, "expected commas, not blanks, between selectors", NULL});
        for (*slot = group->group.first; *slot;)
            slot = &(*slot)->next;
    }
    return first;
}

static Label parse_label(Parser *parser)
{
    Label label = {.span.start = parser_offset(parser)};
    if (*parser->at == '*') {
        label.kind = LABEL_WAITING;
        label.stars = parse_stars(parser) - 1;
    } else if (parser->at[0] == '$' && parser->at[1] == '(') {
        parser->at++;
        label.kind = LABEL_COUNTER;
        label.exprs = parse_selectors(parser);
    } else if (starts_symbol(*parser->at) && *parser->at != '$') {
        label.name = token_name(parser->statement->names, &parser->at);
        label.stars = parse_stars(parser);
        label.exprs = parse_selectors(parser);
        if (!label.stars)
            label.stars = parse_stars(parser);
    } else {
        parser_expected(parser, "expected a label, which starts with a letter, in the label field");
    }
    label.span.end = parser_offset(parser);
    return label;
}

static Label *copy_label(Statement *statement, Label label)
{
    Label *copy = arena_alloc(statement->arena, sizeof *copy);
    *copy = label;
    return copy;
}

// Returns the end of the field.
static OUT_OF_LINE uint32_t scan_labels(Statement *statement, uint32_t start)
{
    const uint32_t end = statement->splice ? splice_extent_end(statement, start, EXTENT_LABELS) : 0;
    Parser parser = parser_start(statement, start);
    Label **slot = &statement->labels;
    while (!ends_field(parser.at)) {
        const Label label = parse_label(&parser);
        if (*parser.at == ',')
            parser.at = skip_blanks(parser.at + 1);
        else if (!ends_field(parser.at))
            parser_expected(&parser, "expected a blank or a comma after the label");
        // The labels before a fault stand, and so does a name that it follows, so that their uses are not errors too.
        if (!parser.fault || (label.name && !label.exprs)) {
            *slot = copy_label(statement, label);
            slot = &(*slot)->next;
        }
    }
    if (!parser.fault)
        return parser_offset(&parser);
    statement->labels =
        copy_label(statement, (Label){.kind = LABEL_FAULT, .exprs = parser.fault, .next = statement->labels});
    return statement->splice ? end : splice_extent_end(statement, start, EXTENT_LABELS);
}

static ALWAYS_INLINE uint32_t skip_to_field(Statement *statement, uint32_t at)
{
    if (statement->splice)
        return splice_skip_blanks(statement, at);
    return (uint32_t)(skip_blanks(statement->text + at) - statement->text);
}

static bool is_end(const Statement *statement, uint32_t at)
{
    return ends_statement(statement->text + at) || (statement->depth > 0 && statement->text[at] == ')');
}

static ALWAYS_INLINE void scan_expressions(Statement *statement, uint32_t start, Field *field)
{
    const uint32_t end = statement->splice ? splice_extent_end(statement, start, EXTENT_FIELD) : 0;
    Parser parser = parser_start(statement, start);
    field->first = parse_subfields(&parser, &field->count);
    field->span = (Span){start, parser_offset(&parser)};
    field->next = NULL;
    if (!text_is_blank(*parser.at) && !is_end(statement, field->span.end))
        parser_expected(&parser, "expected an operator, a comma or a blank");
    if (parser.fault) {
        field->first = parser.fault;
        field->first->next = NULL;
        field->count = 1;
        field->span.end = statement->splice ? end : splice_extent_end(statement, start, EXTENT_FIELD);
    }
}

static Expr *text_subfield(Statement *statement, Span span)
{
    const char *text = statement->text + span.start, *quote = NULL;
    while (span.end > span.start && text_is_blank(statement->text[span.end - 1]))
        span.end--;
    for (uint32_t i = 0; i < span_length(span); i++)
        if (text[i] == '\'')
            quote = quote ? NULL : text + i;
    if (quote)
        return expr_fault(statement->arena, (Span){(uint32_t)(quote - statement->text), span.end},
                          splice_quote_fault(quote));
    Expr *expr = expr_new(statement->arena, EXPR_TEXT, span);
    expr->text = text;
    return expr;
}

static OUT_OF_LINE void scan_texts(Statement *statement, uint32_t start, Field *field)
{
    *field = (Field){.span = {start, statement->splice ? splice_extent_end(statement, start, EXTENT_FIELD) : 0}};
    for (Expr **slot = &field->first;; slot = &(*slot)->next) {
        field->span.end = splice_extent_end(statement, start, EXTENT_SUBFIELD);
        *slot = text_subfield(statement, (Span){start, field->span.end});
        field->count++;
        if (statement->text[field->span.end] != ',')
            return;
        start = skip_to_field(statement, field->span.end + 1);
    }
}

static ALWAYS_INLINE void scan_head(Statement *statement, uint32_t at)
{
    if (statement->splice)
        splice_begin(statement, at);
    if (!text_is_blank(statement->text[at]))
        at = scan_labels(statement, at);
    at = skip_to_field(statement, at);
    if (ends_statement(statement->text + at))
        statement->operation.span = (Span){at, at};
    else
        scan_expressions(statement, at, &statement->operation);
    statement->operands.at = statement->operation.span.end;
}

void statement_open(Statement *statement, const Line *line, const Scanning *scanning)
{
    *statement = statement_of_line(line);
    statement->arena = scanning->arena;
    statement->names = scanning->names;
    const char *at = line->text;
    if (*at == '@') // an Executive control card
        return;
    if (line->traits & (LINE_SEMICOLON | LINE_BRACKET))
        statement->splice = splice_new(line, scanning);
    statement->ejects = *at == '/';
    at += statement->ejects;
    statement->leveler = *at == '%' ? statement_read_leveler(&at) : 0;
    scan_head(statement, (uint32_t)(at - line->text));
}

uint32_t statement_find_repeated(Statement *statement, uint32_t at)
{
    at = skip_to_field(statement, at);
    return statement->text[at] == ',' ? at + 1 : 0;
}

void statement_open_repeated(Statement *statement, Statement *outer, uint32_t start, Arena *arena,
                             const Microstrings *microstrings)
{
    *statement = statement_of_line(outer->line);
    statement->text = outer->text;
    statement->arena = arena;
    statement->names = outer->names;
    statement->start = start;
    if (outer->splice) {
        outer->splice->copy = NULL; // from here on, each rewrites a copy of its own
        statement->splice = arena_alloc(arena, sizeof *statement->splice);
        *statement->splice = *outer->splice;
        statement->splice->microstrings = microstrings;
        statement->splice->fault = NULL;
    }
    scan_head(statement, start);
}

static FieldList *text_fields(Statement *statement)
{
    if (!statement->texts) {
        statement->texts = arena_alloc(statement->arena, sizeof *statement->texts);
        *statement->texts = (FieldList){.at = statement->operation.span.end};
    }
    return statement->texts;
}

Operands statement_scan_operands(Statement *statement, uint32_t most, bool as_text)
{
    FieldList *list = as_text ? text_fields(statement) : &statement->operands;
    while (list->count < most && !list->is_complete) {
        list->at = skip_to_field(statement, list->at);
        list->is_complete = is_end(statement, list->at);
        if (list->is_complete)
            break;
        Field *field = arena_alloc(statement->arena, sizeof *field);
        if (as_text)
            scan_texts(statement, list->at, field);
        else
            scan_expressions(statement, list->at, field);
        *(list->last ? &list->last->next : &list->first) = field;
        list->last = field;
        list->count++;
        list->at = field->span.end;
    }
    if (list->count < most)
        return (Operands){list->first, list->count, list->at};
    Operands operands = {list->first, 0, statement->operation.span.end};
    for (const Field *field = list->first; operands.count < most; field = field->next, operands.count++)
        operands.end = field->span.end;
    return operands;
}

static const Segment *segment_at(const Statement *statement, uint32_t offset)
{
    const Segment *segment = statement->splice->segments;
    while (segment->at > offset)
        segment = segment->previous;
    return segment;
}

const Line *statement_last_line(const Statement *statement, uint32_t end)
{
    return statement->splice ? segment_at(statement, end)->line : statement->line;
}

// The column in the segment's line. An offset inside a microstring's value maps to one end of the microstring.
static uint32_t column_of(const Segment *segment, uint32_t offset, bool is_end)
{
    if (segment->replaces)
        return segment->column + (is_end ? segment->replaces : 0);
    return segment->column + offset - segment->at;
}

Site statement_site(const Statement *statement, Span span)
{
    if (!statement->splice)
        return (Site){*statement->line, span.start, span.end};
    const Segment *first = segment_at(statement, span.start);
    const Segment *last = span.end > span.start ? segment_at(statement, span.end - 1) : first;
    Site site = {*first->line, column_of(first, span.start, false), column_of(last, span.end, true)};
    if (last->line != first->line)
        site.end = site.start + (uint32_t)strcspn(first->line->text + site.start, ";");
    return site;
}
