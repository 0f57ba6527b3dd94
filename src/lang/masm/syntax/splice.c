// Field boundaries, continuation lines and microstring substitution.
#include "lang/masm/syntax/splice.h"

#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/parser.h"
#include "lang/masm/syntax/terms.h"

Splice *splice_new(const Line *line, const Scanning *scanning)
{
    Segment *segment = arena_alloc(scanning->arena, sizeof *segment);
    *segment = (Segment){.line = line};
    Splice *splice = arena_alloc(scanning->arena, sizeof *splice);
    *splice = (Splice){.microstrings = scanning->microstrings, .limit = scanning->limit, .segments = segment};
    splice->length = (uint32_t)strlen(line->text);
    return splice;
}

static void fail(Statement *statement, Span span, Flag flag, const char *message)
{
    if (!statement->splice->fault)
        statement->splice->fault = expr_fault(statement->arena, span, (Fault){flag, message, NULL});
}

// Puts `text` in the place of `span`. Trees point into the text before the span, so an old copy stays as it is.
static void replace(Statement *statement, Span span, Bytes text)
{
    Splice *splice = statement->splice;
    const size_t tail = splice->length - span.end, length = span.start + text.size + tail;
    if (length > INT32_MAX / 2)
        pool_exhausted(statement->arena->pool, false);
    if (!splice->copy || length >= splice->capacity) {
        splice->capacity = 2 * (uint32_t)length + 32;
        splice->copy = memcpy(arena_alloc(statement->arena, splice->capacity), statement->text, span.start);
    }
    memmove(splice->copy + span.start + text.size, statement->text + span.end, tail + 1);
    if (text.size)
        memcpy(splice->copy + span.start, text.data, text.size);
    splice->length = (uint32_t)length;
    statement->text = splice->copy;
}

static void add_segment(Statement *statement, Segment segment)
{
    segment.previous = statement->splice->segments;
    while (segment.previous && segment.previous->at > segment.at)
        segment.previous = segment.previous->previous;
    Segment *copy = arena_alloc(statement->arena, sizeof *copy);
    *copy = segment;
    statement->splice->segments = copy;
}

// Replaces the `;` at `at`, and the comment after it, with the next line. Returns where scanning goes on: if that is
// before `at`, two strings have become one and it is inside them.
static uint32_t join(Statement *statement, uint32_t at, bool keeps_indent)
{
    Splice *splice = statement->splice;
    const Line *next = splice->segments->line + 1;
    if (next == splice->limit) {
        fail(statement, (Span){at, at + 1}, FLAG_ERROR, "expected a line to continue this one, but there is none");
        replace(statement, (Span){at, splice->length}, (Bytes){0});
        return at;
    }
    const char *text = keeps_indent ? next->text : skip_blanks(next->text);
    const char before = *(at && !keeps_indent ? &statement->text[at - 1] : "");
    if (before == '\'' && *text == '\'') {
        text++;
        at--;
    } else if (ends_operand(before) && text > next->text && symbol_character(*text)) {
        text--; // the blank starts a new field (1.3.4)
    }
    replace(statement, (Span){at, splice->length}, (Bytes){text, strlen(text)});
    add_segment(statement, (Segment){.at = at, .column = (uint32_t)(text - next->text), .line = next});
    splice->settled = at;
    return at;
}

// From inside a string to just past its closing quote, or to the end of the text.
static uint32_t string_end(const Statement *statement, uint32_t at)
{
    at += (uint32_t)strcspn(statement->text + at, "'");
    return at + (statement->text[at] != '\0');
}

static bool is_live(const Statement *statement, uint32_t at, char c)
{
    return statement->text[at] == c && statement->splice && at >= statement->splice->settled;
}

static uint32_t join_within_field(Statement *statement, uint32_t at)
{
    const uint32_t resume = join(statement, at, false);
    return resume < at ? string_end(statement, resume) : at;
}

const Expr *splice_parse_microstring(Statement *statement, uint32_t open, uint32_t close)
{
    Parser parser = parser_start(statement, open + 1);
    statement_read_leveler(&parser.at);
    parser.at = skip_blanks(parser.at);
    const Expr *expr = parse_expression(&parser);
    parser.at = skip_blanks(parser.at);
    if (parser_offset(&parser) != close)
        parser_expected(&parser, "expected an operator, or ']' to close the microstring");
    if (!parser.fault)
        return expr;
    Fault fault = *parser.fault->fault;
    fault.flag = fault.flag == FLAG_ERROR ? FLAG_MICROSTRING : fault.flag;
    return expr_fault(statement->arena, parser.fault->span, fault);
}

static void substitute(Statement *statement, uint32_t open, uint32_t close)
{
    Splice *splice = statement->splice;
    const char *inside = statement->text + open + 1;
    const Span whole = {open, close + 1};
    Bytes value = {0};
    if (statement_read_leveler(&inside))
        fail(statement, whole, FLAG_MICROSTRING,
             "the microstring's leveler matches no level at which its line was picked up");
    else if (!splice->fault)
        value = splice->microstrings->substitute(splice->microstrings->context,
                                                 splice_parse_microstring(statement, open, close));
    const Site site = statement_site(statement, whole);
    const Segment *origin = splice->segments;
    while (origin->at > open)
        origin = origin->previous;
    const Segment rest = {open + (uint32_t)value.size, splice->segments->column + whole.end - splice->segments->at, 0,
                          splice->segments->line, NULL};
    replace(statement, whole, value);
    add_segment(statement, (Segment){open, site.start, site.end - site.start, origin->line, NULL});
    add_segment(statement, rest);
    splice->settled = rest.at;
}

// Deals with the microstring at `open`. Returns where scanning goes on: at its value, or past it if it stays.
static uint32_t pass_microstring(Statement *statement, uint32_t open, uint32_t depth)
{
    uint32_t at = open + 1;
    while (!is_live(statement, at, ']')) {
        if (ends_statement(statement->text + at) || depth > MOST_PARENTHESES) {
            const bool is_deep = depth > MOST_PARENTHESES;
            fail(statement, (Span){open, open + 1}, is_deep ? FLAG_LEVEL : FLAG_MICROSTRING,
                 is_deep ? "the limit of 200 nested parentheses and brackets is passed"
                 : open > 0 && statement->text[open - 1] == '\x1B'
                     ? "this is a terminal's colour code; save the source as plain text"
                     : "expected ']' to close this microstring");
            statement->splice->settled = statement->splice->length;
            return open + 1;
        }
        if (is_live(statement, at, '['))
            at = pass_microstring(statement, at, depth + 1);
        else if (is_live(statement, at, ';'))
            at = join_within_field(statement, at);
        else
            at = statement->text[at] == '\'' ? string_end(statement, at + 1) : at + 1;
    }
    if (!statement->splice->microstrings)
        return at + 1;
    substitute(statement, open, at);
    return open;
}

static bool substitutes_at(const Statement *statement, uint32_t at)
{
    return is_live(statement, at, '[') && statement->splice->microstrings;
}

void splice_begin(Statement *statement, uint32_t at)
{
    statement->splice->starts_with_semicolon = at == 0 && *skip_blanks(statement->text) == ';';
    while (is_live(statement, at, ';') || substitutes_at(statement, at)) {
        if (statement->text[at] == ';')
            join(statement, at, true);
        else
            pass_microstring(statement, at, 0);
    }
}

uint32_t splice_skip_blanks(Statement *statement, uint32_t at)
{
    for (;;) {
        at = (uint32_t)(skip_blanks(statement->text + at) - statement->text);
        if (is_live(statement, at, ';'))
            join(statement, at, true);
        else if (substitutes_at(statement, at))
            pass_microstring(statement, at, 0);
        else
            return at;
    }
}

// Whether blanks after `c` leave the field open.
static bool awaits_operand(char c, Scope scope)
{
    return scope == SCOPE_LABELS ? c == ',' : strchr(",+-*/\\<>=:!", c) != NULL;
}

// The end of the term that has the character at `at`, or 0. One in brackets is entered if it has to be rewritten.
static uint32_t term_end(const Statement *statement, uint32_t first, uint32_t at)
{
    const char *const text = statement->text;
    for (const bool is_quote = text[at] == '\''; is_quote && at > first && symbol_character(text[at - 1]);)
        at--;
    const Term term =
        at == first || !ends_operand(text[at - 1]) ? terms_find(statement->names->terms, text + at) : (Term){0};
    for (const char *c = text + at; term.end && statement->splice && strchr(">)}", term.end[-1]) && c < term.end; c++)
        if (is_live(statement, (uint32_t)(c - text), '[') || is_live(statement, (uint32_t)(c - text), ';'))
            return 0;
    return term.end ? (uint32_t)(term.end - text) : 0;
}

uint32_t splice_extent_end(Statement *statement, uint32_t at, Scope scope)
{
    const Terms *const terms = scope == SCOPE_LABELS ? NULL : statement->names->terms;
    uint32_t start = at, end; // of the field, or just after its latest term
    for (uint32_t depth = 0;;) {
        const char *here = statement->text + at;
        while (symbol_character(*here) || (*here == ',' && scope != SCOPE_SUBFIELD))
            here++;
        const char c = *here;
        at = (uint32_t)(here - statement->text);
        if (ends_statement(here) ||
            (depth == 0 && (c == ')' ? statement->depth > 0 : c == ',' && scope == SCOPE_SUBFIELD))) {
            return at;
        } else if (text_is_blank(c)) {
            if (depth == 0 && (at == start || !(text_is_blank(statement->text[at - 1]) ||
                                                awaits_operand(statement->text[at - 1], scope))))
                return at;
            at++;
        } else if (terms && (c == '\'' || terms->starts[(unsigned char)c]) && (end = term_end(statement, start, at))) {
            at = start = end;
        } else if (c == '\'') {
            at = string_end(statement, at + 1);
        } else if (is_live(statement, at, ';')) {
            at = join_within_field(statement, at);
        } else if (is_live(statement, at, '[')) {
            at = pass_microstring(statement, at, 0);
        } else {
            depth += c == '(';
            depth -= c == ')' && depth > 0;
            at++;
        }
    }
}

uint32_t splice_group_end(Statement *item, uint32_t at)
{
    while (text_is_blank(item->text[at = splice_extent_end(item, at, SCOPE_FIELD)]))
        at = splice_skip_blanks(item, at);
    return at;
}

Fault splice_quote_fault(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return (Fault){FLAG_QUOTE, "expected an apostrophe to close this string", text};
}
