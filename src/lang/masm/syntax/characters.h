// The classes of characters that the scanners share, and the rules for where a field ends.
#ifndef LANG_MASM_SYNTAX_CHARACTERS_H
#define LANG_MASM_SYNTAX_CHARACTERS_H

#include "base/text.h"

// For a character of a symbol, its upper case; for any other, 0.
extern const char symbol_characters[256];

// What a character that follows an operand does to it.
typedef enum {
    FOLLOWER_OTHER,
    FOLLOWER_COMMA,
    FOLLOWER_CLOSE, // `)`
    FOLLOWER_BLANK, // or the end of the line
} Follower;

extern const uint8_t followers[256];

static inline Follower follower_of(char c)
{
    return (Follower)followers[(unsigned char)c];
}

static inline char symbol_character(char c)
{
    return symbol_characters[(unsigned char)c];
}

static inline bool starts_symbol(char c)
{
    return symbol_character(c) && !text_is_digit(c);
}

// The line's end, or the period that starts a comment.
static inline bool ends_statement(const char *at)
{
    return !*at || (*at == '.' && (!at[1] || text_is_blank(at[1])));
}

static inline bool ends_field(const char *at)
{
    return text_is_blank(*at) || ends_statement(at);
}

static inline const char *skip_blanks(const char *at)
{
    for (;; at++) {
        while (at[0] == ' ' && at[1] == ' ')
            at += 2;
        at += *at == ' ';
        if (*at != '\t')
            return at;
    }
}

#endif
