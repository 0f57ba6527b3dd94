// The holes in the patterns of $MATCH and $TERM:
//     hole = ( "%" | "&" ) [ "*" | "#" | "." | "$" | "?" ] digit
#ifndef LANG_MASM_SYNTAX_HOLES_H
#define LANG_MASM_SYNTAX_HOLES_H

#include "lang/masm/syntax/characters.h"

enum { HOLES = 10 }; // they count from 1

// What a hole takes.
typedef enum {
    TAKES_SUBFIELD = 0,
    TAKES_ANYTHING = '*', // with commas, or nothing
    TAKES_DIGITS = '#',
    TAKES_NUMBER = '.', // a decimal one, with a sign, a point and an exponent if it has them
    TAKES_WORD = '$',
    TAKES_CHARACTER = '?',
} Takes;

typedef struct {
    uint8_t number;
    uint8_t takes; // a Takes
    bool is_value;
} Hole;

// What is wrong with the patterns, or NULL.
const char *holes_check(Bytes patterns);
// The end of the longest run at `at` that is digits, a number or a word.
const char *holes_run_end(const char *at, Takes takes);

static inline bool is_sigil(char c)
{
    return c == '%' || c == '&';
}

// Reads the hole at `*pattern`, which has been checked, and steps over it.
static inline Hole hole_read(const char **pattern)
{
    const char *at = *pattern;
    const bool has_class = !text_is_digit(at[1]);
    *pattern += 2 + has_class;
    return (Hole){(uint8_t)(at[1 + has_class] - '0'), has_class ? (uint8_t)at[1] : TAKES_SUBFIELD, *at == '%'};
}

#endif
