// Symbols and short numbers.
#ifndef LANG_MASM_SYNTAX_TOKENS_H
#define LANG_MASM_SYNTAX_TOKENS_H

#include "lang/masm/syntax/characters.h"
#include "lang/masm/syntax/names.h"

// No more digits than this overflow a small integer, in any base.
enum { SHORT_DIGITS = 15 };

// One that is new or long. The key is right if it is short.
Name *token_other_name(Names *names, NameKey key, const char *text, size_t length);

// Whether the text starts with 1 to 9 digits and a "$", as 10$ does.
bool token_is_local_label(const char *text);

// Steps over the symbol at `*text`, and returns the head of its key, which is right if it is short.
static inline uint64_t token_key(const char **text)
{
    const char *at = *text;
    uint64_t head = 0, c = (unsigned char)symbol_character(*at);
    do
        head = head << 8 | c;
    while ((c = (unsigned char)symbol_character(*++at)));
    *text = at;
    return head;
}

// Steps over the symbol at `*text`. Its name, if that is short and has been seen before; otherwise NULL.
static inline Name *token_known_name(const Names *names, const char **text)
{
    const char *const start = *text;
    const uint64_t head = token_key(text);
    return *text - start <= KEY_HEAD ? names_find(names, (NameKey){head, 0}) : NULL;
}

// Reads the symbol at `*text`, and steps over it. `names` holds a name already.
static inline Name *token_name(Names *names, const char **text)
{
    const char *const start = *text;
    const NameKey key = {token_key(text), 0};
    Name *name = *text - start <= KEY_HEAD ? names_find(names, key) : NULL;
    return name ? name : token_other_name(names, key, start, (size_t)(*text - start));
}

// Reads digits, of which there is at least one, and steps over them. The number is right if there are at most
// SHORT_DIGITS.
static ALWAYS_INLINE int64_t token_decimal(const char **text)
{
    const char *at = *text;
    uint64_t number = 0, digit = (uint64_t)(unsigned char)*at - '0';
    do
        number = number * 10 + digit;
    while ((digit = (uint64_t)(unsigned char)*++at - '0') < 10);
    *text = at;
    return (int64_t)number;
}

#endif
