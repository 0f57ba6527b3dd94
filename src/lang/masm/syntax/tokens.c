// The rare part of reading a symbol.
#include "lang/masm/syntax/tokens.h"

Name *token_other_name(Names *names, NameKey key, const char *text, size_t length)
{
    if (length <= KEY_HEAD)
        return names_add(names, key, (Bytes){text, length});
    Name *name = names_intern(names, (Bytes){text, length});
    if (length >= names->length && names->note_long_name)
        names->note_long_name(names->context, name, text, length);
    return name;
}

bool token_is_local_label(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 9 && text[digits] == '$' && !symbol_character(text[digits + 1]);
}
