// Gives the matcher its text, and evaluates what the holes have taken.
#include "lang/masm/eval/patterns.h"

#include "lang/masm/eval/constants.h"
#include "lang/masm/eval/operators.h"
#include "lang/masm/syntax/matcher.h"
#include "lang/masm/syntax/tokens.h"

enum { STEPS_A_LINE = 32, SHORT_SUBJECT = 240 };

typedef struct {
    char *data;
    size_t size;
} Room;

// One call of $MATCH.
typedef struct {
    Evaluator *ev;
    Span span;
    const Entry *function;
    Matcher matcher;
    unsigned filled; // by all the subfields so far
    Room room;       // for copies of the text
} Match;

static bool takes_subscripts(void *context, Bytes name)
{
    return eval_takes_subscripts(context, name);
}

// If the room is too small, the memory lasts until the statement ends.
static char *take_room(Evaluator *ev, Room *room, size_t size)
{
    if (size > room->size) {
        eval_charge(ev, size);
        return string_blanks(&ev->heap, (CharacterSet){SET_ASCII, NULL}, size)->text;
    }
    *room = (Room){room->data + size, room->size - size};
    return room->data - size;
}

static Bytes text_of(Evaluator *ev, Value value, Span span)
{
    return value.kind == VALUE_STRING ? string_text(value.string) : convert_to_text(ev, value, span);
}

static inline Value item_of(const Node *node, uint32_t ordinal)
{
    return node->tree ? *node_find(node, node_selector_at(node, ordinal)) : node->items[ordinal - 1];
}

// With a NUL after it. A node's strings are joined by commas.
static Bytes copy_subject(Evaluator *ev, Room *room, Operand whole)
{
    const Value subject = whole.value;
    const Node *node = subject.kind == VALUE_NODE ? subject.node : NULL;
    const uint32_t count = node ? node->count : 1;
    size_t size = count == 0;
    for (uint32_t i = 1; i <= count; i++)
        size += text_of(ev, node ? item_of(node, i) : subject, whole.span).size + 1;
    char *const start = take_room(ev, room, convert_check_length(ev, size - 1, whole.span) ? size : 1), *end = start;
    for (uint32_t i = 1; i <= count && size - 1 <= LONGEST_STRING; i++) {
        const Bytes text = text_of(ev, node ? item_of(node, i) : subject, whole.span);
        if (i > 1)
            *end++ = ',';
        end = (char *)memcpy(end, text.data, text.size) + text.size;
    }
    *end = '\0';
    eval_charge(ev, count);
    return (Bytes){start, (size_t)(end - start)};
}

static bool are_sound(Evaluator *ev, Value patterns, Span span)
{
    if (patterns.kind != VALUE_STRING) {
        eval_flag(ev, FLAG_VALUE, span, "expected a string of patterns, but found %s", value_description(patterns));
        return false;
    }
    const char *problem = patterns.string->is_checked ? NULL : holes_check(string_text(patterns.string));
    if (problem)
        eval_flag(ev, FLAG_ERROR, span, "%s", problem);
    patterns.string->is_checked = !problem;
    return !problem;
}

static unsigned match_text(Match *match, Value subject, Operand patterns)
{
    if (!are_sound(match->ev, patterns.value, patterns.span))
        return 0;
    const bool is_ready = subject.kind == VALUE_STRING && !subject.string->text[subject.string->length];
    const unsigned number = matcher_run(
        &match->matcher,
        is_ready ? string_text(subject.string) : copy_subject(match->ev, &match->room, (Operand){subject, match->span}),
        string_text(patterns.value.string));
    match->matcher.steps += patterns.value.string->length / 8;
    if (match->filled & match->matcher.filled) {
        eval_flag(match->ev, FLAG_ERROR, patterns.span, "the patterns of two subfields have the same hole");
        return 0;
    }
    match->filled |= match->matcher.filled;
    return number;
}

// A macro with no operands has no field, but a 0. Subfields that are left out are empty.
static bool match_subfields(Match *match, Value field, Operand patterns)
{
    const Node *all = patterns.value.node;
    const uint32_t count = field.kind == VALUE_NODE ? field.node->count : field.kind == VALUE_STRING;
    if (count > all->count)
        return false;
    for (uint32_t i = 1; i <= all->count; i++) {
        const Value subfield = i > count
                                   ? string_value(string_blanks(&match->ev->heap, (CharacterSet){SET_ASCII, NULL}, 0))
                               : field.kind == VALUE_NODE ? item_of(field.node, i)
                                                          : field;
        if (!match_text(match, subfield, (Operand){item_of(all, i), patterns.span}))
            return false;
    }
    return true;
}

static Value evaluate_run(Evaluator *ev, Bytes text, const Entry *function, Span span)
{
    const bool is_word = text.size && holes_run_end(text.data, TAKES_WORD) >= text.data + text.size;
    if (function && !is_word) {
        const Value argument = constant_text(ev, text, span);
        return ev->hooks->call(ev, function, &argument, 1, span);
    }
    if (!text.size)
        return value_integer(0);
    const Value value = ev->hooks->evaluate_text(ev, text);
    if (value.marks & MARK_FLAG && *text.data == '*' && ev->terms.count)
        eval_flag(ev, FLAG_ERROR, span, "expected an operator after the asterisk of %.*s", (int)text.size, text.data);
    return is_word ? value : operate_sign(ev, value, false, span);
}

static OUT_OF_LINE Value evaluate_hole(Evaluator *ev, Hole hole, Bytes text, const Entry *function, Span span)
{
    const char *end = text.data;
    const Name *name = starts_symbol(*end) ? token_known_name(&ev->names, &end) : NULL;
    const Binding *binding = name && end == text.data + text.size ? eval_plain_binding(ev, name) : NULL;
    if (binding)
        return eval_fetch(ev, binding->value);
    const unsigned outer = ev->taint;
    const bool is_decimal = (hole.takes == TAKES_DIGITS || hole.takes == TAKES_NUMBER) &&
                            holes_run_end(text.data, hole.takes) == text.data + text.size;
    ev->taint = 0;
    Value value = is_decimal ? constant_decimal(ev, text, span) : evaluate_run(ev, text, function, span);
    value = value.kind == VALUE_VOID ? value_integer(0) : value;
    value = value_marked(value, value.kind == VALUE_NODE ? 0 : ev->taint);
    ev->taint |= outer;
    return value;
}

// Most are a short decimal number, which means the same to every kind of hole.
static inline Value hole_value(Evaluator *ev, Hole hole, Bytes text, const Entry *function, Span span)
{
    if (!hole.is_value)
        return constant_text(ev, text, span);
    if (text.size && text.size <= SHORT_DIGITS && text_is_digit(*text.data) && (*text.data != '0' || text.size == 1)) {
        const char *last = text.data;
        const int64_t number = token_decimal(&last);
        if (last == text.data + text.size)
            return value_integer(number);
    }
    return evaluate_hole(ev, hole, text, function, span);
}

// A flag on a selection says that the pattern has that hole.
static Value gather(Match *match, unsigned number)
{
    const unsigned filled = number ? match->filled : 0, count = wide_bit_length(wide_of(filled | 1));
    const Matcher *matcher = &match->matcher;
    Node *node = node_new(&match->ev->heap, 0, count);
    node_append(node, value_integer(number));
    while (node->count < count)
        node_append(node, value_integer(0));
    for (unsigned i = 0; number && i < matcher->count; i++) {
        const Run *run = &matcher->runs[i];
        node->items[run->hole.number] =
            value_marked(hole_value(match->ev, run->hole, run->text, match->function, match->span), MARK_FLAG);
    }
    return node_value(node);
}

Value patterns_match(Evaluator *ev, Operand subject, Operand patterns, const Entry *function)
{
    char room[SHORT_SUBJECT];
    Match match;
    match.ev = ev;
    match.span = subject.span;
    match.function = function;
    match.filled = 0;
    match.room = (Room){room, sizeof room};
    matcher_start(&match.matcher, ev->pool, ev->names.terms, (Subscripts){takes_subscripts, ev},
                  ev->budget < INT32_MAX / STEPS_A_LINE ? (size_t)(ev->budget + 1) * STEPS_A_LINE : SIZE_MAX);
    if (subject.value.kind == VALUE_INTEGER && subject.value.number == 0 && patterns.value.kind != VALUE_NODE)
        subject.value = value_void();
    const unsigned number = patterns.value.kind == VALUE_NODE ? match_subfields(&match, subject.value, patterns)
                                                              : match_text(&match, subject.value, patterns);
    eval_charge_lines(ev, match.matcher.steps / STEPS_A_LINE);
    return gather(&match, number);
}

Value patterns_split(Evaluator *ev, Operand text)
{
    const Bytes whole = copy_subject(ev, &(Room){NULL, 0}, text);
    Node *node = node_new(&ev->heap, 1, 0);
    node->role = NODE_TEXT_FIELD;
    for (const char *at = whole.data, *end; at <= whole.data + whole.size; at = end + 1) {
        const char *last = end = matcher_subfield_end(ev->names.terms, at = skip_blanks(at));
        while (last > at && text_is_blank(last[-1]))
            last--;
        eval_charge_lines(ev, 1);
        node_set(ev->pool, node, int73_of(node->count + 1),
                 constant_text(ev, (Bytes){at, (size_t)(last - at)}, text.span));
    }
    return node_value(node);
}

Value patterns_term(Evaluator *ev, const Expr *expr)
{
    const Term term = terms_find(&ev->terms, expr->text);
    if (!term.end) {
        eval_flag(ev, FLAG_ERROR, expr->span, "this is a term only after its $TERM line");
        return value_integer(0);
    }
    const Hole hole = ev->terms.shapes[term.shape].hole;
    const Entry *function = ev->term_functions[term.shape];
    eval_descend(ev, expr->span);
    const Value value = hole.number ? hole_value(ev, hole, term.hole, NULL, expr->span) : value_integer(0);
    ev->depth--;
    ev->taint |= value.marks & MARKS_TAINT;
    return function ? ev->hooks->call(ev, function, &value, hole.number != 0, expr->span) : value;
}
