// Scans the label field, the operation field and the operand fields of a statement (1.3).
#include "lang/masm/syntax/statement.h"

#include "lang/masm/syntax/parser.h"
#include "lang/masm/syntax/splice.h"
#include "lang/masm/syntax/terms.h"

// leveler = "%" digits ":"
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

// stars = { "*" }
static uint32_t parse_stars(Parser *parser)
{
    const uint32_t start = parser_offset(parser);
    while (*parser->at == '*')
        parser->at++;
    return parser_offset(parser) - start;
}

// selectors = { group }, whose subfields become one list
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

// label = "*" stars | "$" selectors | symbol stars selectors stars | digits "$"
static void parse_label(Parser *parser, Label *label)
{
    *label = (Label){.span.start = parser_offset(parser)};
    if (*parser->at == '*') {
        label->kind = LABEL_WAITING;
        label->stars = parse_stars(parser) - 1;
    } else if (parser->at[0] == '$' && parser->at[1] == '(') {
        parser->at++;
        label->kind = LABEL_COUNTER;
        label->exprs = parse_selectors(parser);
    } else if (starts_symbol(*parser->at) && *parser->at != '$') {
        const char *at = parser->at;
        label->name = token_name(parser->statement->names, &at);
        parser->at = at;
        label->stars = parse_stars(parser);
        if (*parser->at == '(') {
            label->exprs = parse_selectors(parser);
            label->stars = label->stars ? label->stars : parse_stars(parser);
        }
    } else if (token_is_local_label(parser->at)) {
        label->kind = LABEL_LOCAL;
        label->exprs = parse_word(parser->statement, &parser->at);
    } else {
        parser_expected(parser, EXPECTED_LABEL);
    }
    label->span.end = parser_offset(parser);
}

// labels = label { "," label }
// Returns the end of the field.
static uint32_t scan_any_labels(Statement *statement, uint32_t start)
{
    const uint32_t end = statement->splice ? splice_extent_end(statement, start, SCOPE_LABELS) : 0;
    Parser parser = parser_start(statement, start);
    Label **slot = &statement->labels;
    while (!ends_field(parser.at)) {
        Label *label = arena_alloc(statement->arena, sizeof *label);
        parse_label(&parser, label);
        if (*parser.at == ',')
            parser.at = skip_blanks(parser.at + 1);
        else if (!ends_field(parser.at))
            parser_expected(&parser, "expected a blank or a comma after the label");
        // The labels before a fault stand, and so does a name that it follows, so that their uses are not errors too.
        if (!parser.fault || (label->name && !label->exprs)) {
            *slot = label;
            slot = &label->next;
        }
    }
    if (!parser.fault)
        return parser_offset(&parser);
    Label *fault = arena_alloc(statement->arena, sizeof *fault);
    *fault = (Label){.kind = LABEL_FAULT, .exprs = parser.fault, .next = statement->labels};
    statement->labels = fault;
    return statement->splice ? end : splice_extent_end(statement, start, SCOPE_LABELS);
}

// One name and no more is by far the commonest.
static ALWAYS_INLINE uint32_t scan_labels(Statement *statement, uint32_t start)
{
    const char *at = statement->text + start;
    Name *name = !statement->splice && starts_symbol(*at) && *at != '$' ? token_name(statement->names, &at) : NULL;
    if (!name || follower_of(*at) != FOLLOWER_BLANK)
        return scan_any_labels(statement, start);
    statement->labels = arena_alloc(statement->arena, sizeof(Label));
    *statement->labels = (Label){.span = {start, (uint32_t)(at - statement->text)}, .name = name};
    return statement->labels->span.end;
}

// A splice may move the text.
static inline const char *skip_to_field(Statement *statement, uint32_t at)
{
    if (!statement->splice)
        return skip_blanks(statement->text + at);
    at = splice_skip_blanks(statement, at);
    return statement->text + at;
}

static uint32_t field_start(Statement *statement, uint32_t at)
{
    const char *start = skip_to_field(statement, at);
    return (uint32_t)(start - statement->text);
}

static inline bool is_end(const Statement *statement, const char *at)
{
    return ends_statement(at) || (*at == ')' && statement->depth > 0);
}

// A field with a syntax error is that one fault.
static void end_faulty_field(Parser *parser, Field *field)
{
    parser_expected(parser, "expected an operator, a comma or a blank");
    field->first = parser->fault;
    field->first->next = NULL;
    field->count = 1;
    if (!parser->statement->splice)
        field->span.end = splice_extent_end(parser->statement, field->span.start, SCOPE_FIELD);
}

// field = subfields
static ALWAYS_INLINE void scan_expressions(Statement *statement, const char *at, Field *field)
{
    field->span.start = (uint32_t)(at - statement->text);
    if (statement->splice) {
        field->span.end = splice_extent_end(statement, field->span.start, SCOPE_FIELD);
        at = statement->text + field->span.start;
    }
    Parser parser = {statement, NULL, NULL, statement->depth};
    field->first = parse_subfields(&parser, statement, at, &field->count);
    field->next = NULL;
    if (parser.fault || (follower_of(*parser.at) != FOLLOWER_BLANK && !is_end(statement, parser.at)))
        end_faulty_field(&parser, field);
    else
        field->span.end = parser_offset(&parser);
}

// The apostrophe that starts a string with no end; or NULL.
static const char *find_open_string(const Terms *terms, const char *text)
{
    for (const char *at = text, *end; *at; at = end) {
        end = at == text || !ends_operand(at[-1]) ? terms_find(terms, at).end : NULL;
        if (!end && *at == '\'' && !strchr(at + 1, '\''))
            return at;
        end = end ? end : *at == '\'' ? strchr(at + 1, '\'') + 1 : at + 1;
    }
    return NULL;
}

// Only a subfield that runs to the end of the text can have an open string.
static Expr *text_subfield(Statement *statement, Span span)
{
    const char *text = statement->text + span.start, *quote = NULL;
    const bool is_last = !statement->text[span.end];
    while (span.end > span.start && text_is_blank(statement->text[span.end - 1]))
        span.end--;
    if (is_last && memchr(text, '\'', span_length(span)))
        quote = find_open_string(statement->names->terms, text);
    if (quote)
        return expr_fault(statement->arena, (Span){(uint32_t)(quote - statement->text), span.end},
                          splice_quote_fault(quote));
    Expr *expr = expr_new(statement->arena, EXPR_TEXT, span);
    expr->text = text;
    return expr;
}

// text field = text { "," text }
static Field scan_texts(Statement *statement, uint32_t start)
{
    Field field = {.span = {start, statement->splice ? splice_extent_end(statement, start, SCOPE_FIELD) : 0}};
    for (Expr **slot = &field.first;; slot = &(*slot)->next) {
        field.span.end = splice_extent_end(statement, start, SCOPE_SUBFIELD);
        *slot = text_subfield(statement, (Span){start, field.span.end});
        field.count++;
        if (statement->text[field.span.end] != ',')
            return field;
        start = field_start(statement, field.span.end + 1);
    }
}

// operation = [ field ]
static void scan_operation(Statement *statement, const char *at)
{
    if (ends_statement(at)) {
        statement->operation.span.start = statement->operation.span.end = (uint32_t)(at - statement->text);
        return;
    }
    scan_expressions(statement, at, &statement->operation);
    if (statement->operation.first->kind == EXPR_NAME)
        statement->name = statement->operation.first->name;
}

// head = [ labels ] blanks operation
static void scan_head(Statement *statement, uint32_t start)
{
    if (statement->splice)
        splice_begin(statement, start);
    if (!ends_field(statement->text + start))
        start = scan_labels(statement, start);
    scan_operation(statement, skip_to_field(statement, start));
}

static inline Span set_name(const Statement *statement, Expr *expr, Name *name, const char *start, const char *end)
{
    expr->kind = EXPR_NAME;
    expr->next = NULL;
    expr->name = name;
    return expr->span = (Span){(uint32_t)(start - statement->text), (uint32_t)(end - statement->text)};
}

// mnemonic = symbol [ "," symbol ]
// Nearly every operation field is that, which needs no parser. The statement has no splice.
static ALWAYS_INLINE void scan_mnemonic(Statement *statement, const char *start)
{
    const char *end = start;
    if (!starts_symbol(*start)) {
        scan_operation(statement, start);
        return;
    }
    Name *name = token_known_name(statement->names, &end);
    Field *field = &statement->operation;
    field->span = set_name(statement, statement->mnemonic, name, start, end);
    field->count = 1;
    if (*end == ',' && name) {
        const char *const second = ++end;
        Name *designator = starts_symbol(*end) ? token_known_name(statement->names, &end) : NULL;
        field->span.end = set_name(statement, &statement->mnemonic[1], designator, second, end).end;
        field->count = 2;
        statement->mnemonic->next = &statement->mnemonic[1];
        name = designator ? name : NULL;
    }
    if (name && follower_of(*end) == FOLLOWER_BLANK) {
        field->first = statement->mnemonic;
        statement->name = name;
    } else {
        field->count = 0;
        scan_operation(statement, start);
    }
}

static OUT_OF_LINE void scan_labelled_head(Statement *statement)
{
    scan_mnemonic(statement, skip_blanks(statement->text + scan_labels(statement, 0)));
}

// line control = [ "/" ] [ leveler ]
// Returns its end.
static uint32_t scan_line_control(Statement *statement, const Scanning *scanning)
{
    const char *at = statement->text;
    if (statement->line->traits & (LINE_SEMICOLON | LINE_BRACKET))
        statement->splice = splice_new(statement->line, scanning);
    statement->ejects = *at == '/';
    at += statement->ejects;
    statement->leveler = statement_read_leveler(&at);
    statement->has_line_control = statement->splice || statement->ejects || statement->leveler;
    return (uint32_t)(at - statement->text);
}

// statement = line control, head
static OUT_OF_LINE void scan_controlled_head(Statement *statement, const Scanning *scanning)
{
    if (!(statement->line->traits & LINE_CARD))
        scan_head(statement, scan_line_control(statement, scanning));
}

void statement_open(Statement *statement, const Line *line, const Scanning *scanning)
{
    const char *text = line->text;
    statement_start(statement, line, text, scanning->arena, scanning->names);
    if (!line->traits && text_is_blank(*text))
        scan_mnemonic(statement, skip_blanks(text + 1));
    else if (line->traits || *text == '/')
        scan_controlled_head(statement, scanning);
    else if (!ends_statement(text))
        scan_labelled_head(statement);
}

uint32_t statement_find_repeated(Statement *statement, uint32_t at)
{
    at = field_start(statement, at);
    return statement->text[at] == ',' ? at + 1 : 0;
}

void statement_open_repeated(Statement *statement, Statement *outer, uint32_t start, Arena *arena,
                             const Microstrings *microstrings)
{
    statement_start(statement, outer->line, outer->text, arena, outer->names);
    statement->start = start;
    if (outer->splice) {
        outer->splice->copy = NULL; // from here on, each rewrites a copy of its own
        statement->splice = arena_alloc(arena, sizeof *statement->splice);
        *statement->splice = *outer->splice;
        statement->splice->microstrings = microstrings;
        statement->splice->fault = NULL;
        statement->has_line_control = true;
    }
    scan_head(statement, start);
}

// operands = { blanks field }
// The fields that the list has already are not scanned again.
static inline void scan_operands(Statement *statement, FieldList *list, uint32_t most, bool as_text)
{
    uint32_t count = 0, at = statement->operation.span.end;
    for (Field **slot = &list->operands.first; count < most; slot = &(*slot)->next, count++) {
        if (!*slot) {
            const char *start = skip_to_field(statement, at);
            at = (uint32_t)(start - statement->text);
            if (is_end(statement, start) || statement->is_complete)
                break;
            Field *field = arena_alloc(statement->arena, sizeof *field);
            if (as_text)
                *field = scan_texts(statement, at);
            else
                scan_expressions(statement, start, field);
            *slot = field;
        }
        at = (*slot)->span.end;
    }
    list->most = most;
    list->operands.count = count;
    list->operands.end = at;
}

static OUT_OF_LINE void rescan_operands(Statement *statement, uint32_t most)
{
    scan_operands(statement, &statement->expressions, most, false);
}

// Most operations take one field, or have no more. False if there may be more to scan.
static inline bool scan_first_field(Statement *statement, uint32_t most)
{
    const char *start = skip_blanks(statement->text + statement->operation.span.end);
    if (!symbol_character(*start) && is_end(statement, start))
        return false;
    Field *field = arena_alloc(statement->arena, sizeof *field);
    scan_expressions(statement, start, field);
    statement->expressions = (FieldList){{field, 1, field->span.end}, most};
    return most == 1 || !statement->text[field->span.end];
}

void statement_scan_operands(Statement *statement, uint32_t most)
{
    if (statement->expressions.most || statement->splice || statement->is_complete ||
        !scan_first_field(statement, most))
        rescan_operands(statement, most);
}

Operands statement_texts(Statement *statement, uint32_t most)
{
    if (!statement->texts) {
        statement->texts = arena_alloc(statement->arena, sizeof *statement->texts);
        statement->texts->operands.first = NULL;
    }
    scan_operands(statement, statement->texts, most, true);
    return statement->texts->operands;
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
