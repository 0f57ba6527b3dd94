// Checks patterns, and finds the runs that some holes take.
#include "lang/masm/syntax/holes.h"

#include <string.h>

const char *holes_check(Bytes patterns)
{
    unsigned used = 0;
    for (const char *at = patterns.data, *const end = at + patterns.size; at < end; at++) {
        used = *at == ' ' ? 0 : used;
        if (!is_sigil(*at))
            continue;
        if (++at < end && *at == at[-1])
            continue;
        at += at < end && *at && strchr("*#.$?", *at);
        if (at == end || *at < '1' || *at > '9')
            return "expected the number of a hole, 1 to 9, after % or &; those characters are written %% and &&";
        if (used >> (*at - '0') & 1)
            return "a pattern may have each hole only once";
        used |= 1U << (*at - '0');
    }
    return NULL;
}

static const char *digits_end(const char *at)
{
    while (text_is_digit(*at))
        at++;
    return at;
}

static const char *sign_end(const char *at)
{
    return at + (*at == '+' || *at == '-');
}

// number = [ sign ] ( digits [ "." [ digits ] ] | "." digits ) [ "E" [ sign ] digits ]
static const char *number_end(const char *start)
{
    const char *const first = sign_end(start), *at = digits_end(first);
    if (at == first && !(*at == '.' && text_is_digit(at[1])))
        return start;
    if (*at == '.')
        at = digits_end(at + 1);
    return text_upper(*at) == 'E' && text_is_digit(*sign_end(at + 1)) ? digits_end(sign_end(at + 1)) : at;
}

const char *holes_run_end(const char *at, Takes takes)
{
    if (takes == TAKES_DIGITS || takes == TAKES_NUMBER)
        return takes == TAKES_DIGITS ? digits_end(at) : number_end(at);
    while (symbol_character(*at))
        at++;
    return at;
}
