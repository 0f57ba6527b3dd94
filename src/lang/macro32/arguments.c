// The arguments of macros (6.1), and the operators on strings (6.2).
#include "lang/macro32/assembler.h"

// Whether a circumflex at `at` starts a delimited argument, and not a term.
static bool starts_delimited(const char *at)
{
    return at[0] == '^' && at[1] && !text_is_blank(at[1]) && !strchr("ABCDFMOX", text_upper(at[1])) &&
           strchr(at + 2, at[1]);
}

// The end of the argument that starts at `at`, which has no ^x delimiters. `*first_close` is the bracket that closes
// the first one.
static const char *argument_end(const char *at, char terminator, const char **first_close)
{
    int depth = 0, parentheses = 0;
    for (*first_close = NULL; *at; at++) {
        if (depth == 0 && (*at == ',' || *at == ';' || text_is_blank(*at) || (*at == terminator && parentheses == 0)))
            break;
        const char *const text_end =
            depth == 0 && at[0] == '^' && text_upper(at[1]) == 'A' && at[2] && !m32_is_symbol_character(at[2])
                ? strchr(at + 3, at[2])
                : NULL;
        parentheses += depth == 0 ? (*at == '(') - (*at == ')') : 0;
        if (text_end)
            at = text_end;
        else if (*at == '<')
            depth++;
        else if (*at == '>' && depth > 0 && --depth == 0 && !*first_close)
            *first_close = at;
    }
    return depth ? NULL : at;
}

static Bytes decimal_text(Assembler *as, int64_t number)
{
    const Digits digits = int73_digits(int73_of(number), 10);
    return (Bytes){arena_text(&as->scratch, digits.text, strlen(digits.text)), strlen(digits.text)};
}

static Bytes read_argument(Assembler *as, char terminator, bool *is_delimited)
{
    const char *const start = as->token = (m32_peek(as), as->at), *close;
    *is_delimited = true;
    if (starts_delimited(start)) {
        as->at++;
        return m32_string(as);
    }
    const char *const end = argument_end(start, terminator, &close);
    as->at = end ? end : start + strlen(start);
    if (!end)
        m32_fault(as, FLAG_QUOTE, "expected '>' to end this argument");
    *is_delimited = *start == '<' && close == as->at - 1;
    if (*is_delimited)
        return (Bytes){start + 1, (size_t)(close - start) - 1};
    if (*start != '\\' || start + 1 == as->at)
        return (Bytes){start, (size_t)(as->at - start)};
    as->at = arena_text(&as->scratch, start + 1, (size_t)(as->at - start) - 1);
    as->takes_offsets = true;
    const int32_t number = m32_known_number(as, "the value after '\\'");
    as->takes_offsets = false;
    if (!m32_is_end(as))
        m32_expected(as, "an operator");
    as->at = end ? end : start + strlen(start);
    return decimal_text(as, number);
}

Bytes m32_argument(Assembler *as, bool *is_delimited)
{
    return read_argument(as, '\0', is_delimited);
}

bool m32_next_argument(Assembler *as)
{
    m32_take(as, ',');
    return !m32_is_end(as);
}

static Bytes read_string(Assembler *as)
{
    bool is_delimited;
    const Bytes text = read_argument(as, ')', &is_delimited);
    m32_take(as, ',');
    return text;
}

static size_t read_position(Assembler *as)
{
    const int32_t number = m32_known_number(as, "a position in a string");
    m32_take(as, ',');
    return (uint32_t)number;
}

static size_t locate(Assembler *as)
{
    const Bytes wanted = read_string(as), text = read_string(as);
    for (size_t at = m32_peek(as) == ')' ? 0 : read_position(as); at <= text.size && wanted.size <= text.size - at;
         at++)
        if (memcmp(text.data + at, wanted.data, wanted.size) == 0)
            return at;
    return text.size;
}

static Bytes extract(Assembler *as)
{
    const size_t start = read_position(as), length = read_position(as);
    const Bytes text = read_string(as);
    if (start >= text.size || length > INT32_MAX)
        return (Bytes){"", 0};
    return (Bytes){text.data + start, length < text.size - start ? length : text.size - start};
}

// The operator's sign is at `sign`. False if none follows, or it is not well formed: it may be in a comment.
static bool apply(Assembler *as, const char *sign, Bytes *result)
{
    enum { LENGTH, LOCATE };
    as->at = sign + 1;
    Symbol *name = text_is_blank(*as->at) ? NULL : m32_name(as);
    const int which = name ? m32_find_keyword(name, "LENGTH LOCATE EXTRACT") : -1;
    if (which < 0 || !m32_take(as, '('))
        return false;
    if (which > LOCATE)
        *result = extract(as);
    else
        *result = decimal_text(as, (int64_t)(which == LENGTH ? read_string(as).size : locate(as)));
    return m32_take(as, ')');
}

// From the right, so that one operator may be an argument of another.
void m32_apply_string_operators(Assembler *as)
{
    for (size_t at = strlen(as->line.text); at-- > 0;) {
        const char *const text = as->line.text;
        Bytes result;
        if (text[at] != '%')
            continue;
        as->only_looks = memchr(text, ';', at);
        if (!apply(as, text + at, &result))
            continue;
        const size_t rest = strlen(as->at) + 1;
        char *const line = arena_alloc(&as->scratch, at + result.size + rest);
        memcpy(line, text, at);
        memcpy(line + at, result.data, result.size);
        memcpy(line + at + result.size, as->at, rest);
        as->line.text = line;
    }
    as->only_looks = false;
    as->at = as->token = as->line.text;
}
