// A backtracking matcher. It remembers where each hole has failed, so its time is at worst quadratic.
#include "lang/masm/syntax/matcher.h"

#include <string.h>

// A *piece* is what a hole cannot end within: a term, a string, a group in parentheses, or any other character.
typedef struct {
    const char *end; // NULL if it is not closed, or closes what is not open
    bool is_operand; // so an operator may follow
} Piece;

static const char *string_end(const char *at)
{
    const char *close = strchr(at + 1, '\'');
    return close ? close + 1 : NULL;
}

static Piece enclosed_piece(const Terms *terms, const char *at, bool follows_operand)
{
    for (size_t depth = 0; *at;) {
        const char *end = follows_operand ? NULL : terms_find(terms, at).end;
        follows_operand = end || ends_operand(*at);
        if (!end && *at == ')' && depth-- == 0)
            break;
        depth += !end && *at == '(';
        at = end ? end : *at == '\'' ? string_end(at) : at + 1;
        if (!at || depth == 0)
            return (Piece){at, follows_operand};
    }
    return (Piece){NULL, false};
}

static inline Piece next_piece(const Terms *terms, const char *at, bool follows_operand)
{
    if (symbol_character(*at) && (follows_operand || !terms || !terms->starts[(unsigned char)*at]))
        return (Piece){at + 1, true};
    return enclosed_piece(terms, at, follows_operand);
}

// Between a pattern's own apostrophes.
static Piece quoted_piece(const char *at)
{
    return (Piece){*at != '\'' ? at + 1 : at[1] == '\'' ? at + 2 : NULL, true};
}

const char *matcher_subfield_end(const Terms *terms, const char *at)
{
    for (Piece piece = {at, false}; piece.end && *(at = piece.end) && *at != ',';)
        piece = next_piece(terms, at, piece.is_operand);
    return *at == ',' ? at : at + strlen(at);
}

// An expression that more text follows has no operator at its end, and does not own the "(" that comes next.
static bool may_end_expression(const Matcher *matcher, const char *start, Piece last)
{
    const char *word = last.end;
    if (!*last.end || last.end == start)
        return true;
    if (!last.is_operand)
        return !strchr("+-*/\\:<=>!", last.end[-1]);
    while (*last.end == '(' && word > start && symbol_character(word[-1]))
        word--;
    return word == last.end || text_is_digit(*word) || (word > start && word[-1] == '\'') ||
           !matcher->subscripts.are_taken(matcher->subscripts.context, (Bytes){word, (size_t)(last.end - word)});
}

static bool match_rest(Matcher *matcher, const char *pattern, const char *at, bool is_quoted);

// Tries each end of the hole, from the nearest. `rest` is the pattern after it. Returns the one that lets that match.
static inline const char *stretch(Matcher *matcher, Hole hole, const char *rest, const char *start, bool is_quoted)
{
    const char *const end = matcher->subject.data + matcher->subject.size;
    const bool is_last = rest == matcher->patterns_end || *rest == ' ', is_free = !is_last && is_sigil(*rest);
    const char next = (char)(is_last ? '\0' : text_upper(*rest));
    const bool passes_words = !is_free && !symbol_character(next);
    for (Piece piece = {start, false}; piece.end;) {
        const char *const at = piece.end;
        if ((is_free || text_upper(*at) == next) && (at > start || hole.takes == TAKES_ANYTHING)) {
            matcher->steps += (size_t)(at - start) / 8;
            if (is_last ? at == end
                        : (!hole.is_value || may_end_expression(matcher, start, piece)) &&
                              match_rest(matcher, rest, at, is_quoted))
                return at;
        }
        if (at == end || (*at == ',' && hole.takes != TAKES_ANYTHING) || matcher->steps > matcher->most_steps)
            break;
        piece = is_quoted ? quoted_piece(at) : next_piece(matcher->terms, at, piece.is_operand);
        while (passes_words && piece.end && symbol_character(*piece.end) && symbol_character(piece.end[-1]))
            piece.end++;
        matcher->steps += (size_t)((piece.end ? piece.end : end) - at);
    }
    return NULL;
}

// NULL until it is worth keeping.
static bool *failure_of(Matcher *matcher, Hole hole, const char *at)
{
    enum { CHEAP_STEPS = 256 };
    if (matcher->steps - matcher->first_step <= CHEAP_STEPS + matcher->subject.size)
        return NULL;
    if (!matcher->failures)
        matcher->failures = pool_zeroed(matcher->pool, HOLES * (matcher->subject.size + 1));
    return &matcher->failures[HOLES * (size_t)(at - matcher->subject.data) + hole.number];
}

static bool match_hole(Matcher *matcher, const char *pattern, const char *at, bool is_quoted)
{
    const Hole hole = hole_read(&pattern);
    const bool *failure = failure_of(matcher, hole, at);
    const char *end;
    matcher->steps++;
    if (failure && *failure)
        return false;
    Run *const run = &matcher->runs[matcher->count++];
    if (hole.takes == TAKES_SUBFIELD || hole.takes == TAKES_ANYTHING) {
        end = stretch(matcher, hole, pattern, at, is_quoted);
    } else {
        end = hole.takes == TAKES_CHARACTER ? at + (*at != '\0') : holes_run_end(at, hole.takes);
        matcher->steps += (size_t)(end - at);
        end = end > at && match_rest(matcher, pattern, end, is_quoted) ? end : NULL;
    }
    if (!end) {
        bool *const news = failure_of(matcher, hole, at);
        if (news)
            *news = true;
        matcher->count--;
        return false;
    }
    matcher->filled |= 1U << hole.number;
    *run = (Run){hole, {at, (size_t)(end - at)}};
    return true;
}

static bool match_rest(Matcher *matcher, const char *pattern, const char *at, bool is_quoted)
{
    for (; pattern < matcher->patterns_end && *pattern != ' '; pattern++, at++) {
        if (is_sigil(*pattern) && pattern[1] != *pattern)
            return match_hole(matcher, pattern, at, is_quoted);
        pattern += is_sigil(*pattern);
        if (!*at || text_upper(*at) != text_upper(*pattern))
            return false;
        is_quoted ^= *at == '\'';
        matcher->steps++;
    }
    return at == matcher->subject.data + matcher->subject.size;
}

static bool match_pattern(Matcher *matcher, const char *pattern)
{
    matcher->first_step = matcher->steps++;
    matcher->failures = NULL;
    const bool matches =
        matcher->steps <= matcher->most_steps && match_rest(matcher, pattern, matcher->subject.data, false);
    pool_free(matcher->pool, matcher->failures, HOLES * (matcher->subject.size + 1));
    return matches;
}

// Most patterns that fail do so at their first character or their last, unless those belong to holes.
static inline bool may_match(Bytes pattern, Bytes subject)
{
    const char last = pattern.data[pattern.size - 1];
    return (is_sigil(*pattern.data) || text_upper(*pattern.data) == text_upper(*subject.data)) &&
           (text_is_digit(last) || (subject.size && text_upper(last) == text_upper(subject.data[subject.size - 1])));
}

unsigned matcher_run(Matcher *matcher, Bytes subject, Bytes patterns)
{
    const char *const end = patterns.data + patterns.size;
    unsigned number = 0;
    matcher->subject = subject;
    matcher->patterns_end = end;
    matcher->filled = 0;
    for (const char *pattern = patterns.data, *after; pattern < end; pattern = after + 1) {
        after = memchr(pattern, ' ', (size_t)(end - pattern));
        after = after ? after : end;
        number += after > pattern;
        if (after > pattern && may_match((Bytes){pattern, (size_t)(after - pattern)}, subject) &&
            match_pattern(matcher, pattern))
            return number;
    }
    return !patterns.size && !subject.size;
}
