// Symbols and short numbers, for the parser and for the scanner of simple lines.
#ifndef SYNTAX_TOKENS_H
#define SYNTAX_TOKENS_H

#include "base/names.h"
#include "syntax/characters.h"

// No more digits than this overflow a small integer, in any base.
enum { SHORT_DIGITS = 15 };

Name *token_long_name(Names *names, const char **text);

// Reads the symbol at `*text`, and steps over it. `names` holds a name already.
static ALWAYS_INLINE Name *token_name(Names *names, const char **text)
{
    const char *at = *text;
    uint64_t head = 0;
    for (char c; (c = symbol_character(*at)); at++)
        head = head << 8 | (unsigned char)c;
    if (at - *text > KEY_HEAD)
        return token_long_name(names, text);
    *text = at;
    Name *name = names_find(names, (NameKey){head, 0});
    return name ? name : names_add(names, (NameKey){head, 0});
}

// Reads digits as a decimal number, which is right if there are at most SHORT_DIGITS, and steps over them.
static ALWAYS_INLINE int64_t token_decimal(const char **text)
{
    const char *at = *text;
    uint64_t number = 0;
    for (; text_is_digit(*at); at++)
        number = number * 10 + (uint64_t)(*at - '0');
    *text = at;
    return (int64_t)(number & INT64_MAX);
}

#endif
