// Finds where a term ends.
#include "lang/masm/syntax/terms.h"

#include <string.h>

// So that a line of unclosed terms is not read over and over to its end.
enum { LONGEST_TERM = 1024 };

// shape = opener [ hole [ closer ] ]
const char *terms_add(Terms *terms, Bytes pattern)
{
    const char *problem = holes_check(pattern), *at = pattern.data, *const end = at + pattern.size;
    TermShape shape = {.closer = '\0'};
    size_t length = 0;
    if (problem || terms->count == MOST_TERMS)
        return problem ? problem : "there may be only 64 terms";
    for (; at < end && length < LONGEST_DELIMITER && (!is_sigil(*at) || at[1] == *at); at += 1 + is_sigil(*at))
        shape.opener[length++] = text_upper(*at);
    if (at < end && is_sigil(*at) && at[1] != *at)
        shape.hole = hole_read(&at);
    if (at < end && shape.hole.number) {
        shape.closer = *at;
        at += is_sigil(*at) && at[1] == *at ? 2 : 1;
    }
    const char *const after_word = holes_run_end(shape.opener, TAKES_WORD);
    if (at != end || !length || memchr(pattern.data, ' ', pattern.size) || memchr(pattern.data, '\0', pattern.size))
        return "expected a term of 1 to 7 characters; then perhaps a hole; then perhaps a character that closes it";
    if (after_word > shape.opener ? !starts_symbol(*shape.opener) || *after_word != '\''
                                  : strchr("(),'+-.", *after_word) != NULL)
        return "a term starts with a name and an apostrophe, or with a character that starts no other operand";
    terms->starts[(unsigned char)shape.opener[0]] = terms->starts[(unsigned char)text_lower(shape.opener[0])] = true;
    terms->shapes[terms->count++] = shape;
    return NULL;
}

// Brackets nest, and two apostrophes stand for one. NULL if the closer does not come.
static const char *find_closer(const char *start, char closer)
{
    const char opener = (char)(closer == '>' || closer == ')' || closer == '}' ? start[-1] : '\0');
    size_t depth = 0;
    for (const char *at = start; *at && at - start < LONGEST_TERM; at++) {
        if (*at == '\'' && closer == '\'' && at[1] == '\'')
            at++;
        else if (*at == closer && depth-- == 0)
            return at;
        else
            depth += *at == opener;
    }
    return NULL;
}

static Term scan(const Terms *terms, const char *at, unsigned depth);

// A hole with no closer takes a word, or another term.
static const char *open_hole_end(const Terms *terms, const char *at, Takes takes, unsigned depth)
{
    enum { DEEPEST = 4 };
    const char *end = takes == TAKES_CHARACTER ? at + (*at != '\0') : holes_run_end(at, takes);
    return end > at ? end : depth < DEEPEST ? scan(terms, at, depth + 1).end : NULL;
}

static Term scan(const Terms *terms, const char *at, unsigned depth)
{
    for (unsigned i = 0; i < terms->count; i++) {
        const TermShape *shape = &terms->shapes[i];
        const char *start = at, *wanted = shape->opener;
        for (; *wanted && text_upper(*start) == *wanted; start++)
            wanted++;
        if (*wanted || (!shape->hole.number && (symbol_character(*start) || *start == '\'')))
            continue;
        const char *end = !shape->hole.number ? start
                          : shape->closer     ? find_closer(start, shape->closer)
                                              : open_hole_end(terms, start, shape->hole.takes, depth);
        if (end)
            return (Term){end + (shape->closer != '\0'), i, {start, (size_t)(end - start)}};
    }
    return (Term){0};
}

Term terms_scan(const Terms *terms, const char *at)
{
    const char *after_word = at;
    while (symbol_character(*after_word) && after_word - at < LONGEST_DELIMITER)
        after_word++;
    return after_word == at || *after_word == '\'' ? scan(terms, at, 0) : (Term){0};
}
