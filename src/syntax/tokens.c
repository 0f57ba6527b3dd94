// The rare part of reading a symbol.
#include "syntax/tokens.h"

Name *token_long_name(Names *names, const char **text)
{
    const char *const start = *text;
    while (symbol_character(**text))
        ++*text;
    const Spelling spelling = spelling_of(start, (size_t)(*text - start));
    return names_intern(names, &spelling);
}
