// The rare part of reading a symbol.
#include "syntax/tokens.h"

Name *token_other_name(Names *names, const char *text, size_t length)
{
    NameKey key = {0, 0};
    for (size_t i = 0, end = length < KEY_HEAD ? length : KEY_HEAD; i < end; i++)
        key.head = key.head << 8 | (unsigned char)symbol_character(text[i]);
    for (size_t i = KEY_HEAD; i < length && i < NAME_LENGTH; i++)
        key.tail = key.tail << 8 | (unsigned char)symbol_character(text[i]);
    key.head |= key.tail ? KEY_HAS_TAIL : 0;
    Name *name = key.tail ? names_find(names, key) : NULL;
    name = name ? name : names_add(names, key);
    if (length >= NAME_LENGTH && names->note_long_name)
        names->note_long_name(names->context, name, text, length);
    return name;
}

bool token_is_local_label(const char *text)
{
    const size_t digits = strspn(text, "0123456789");
    return digits >= 1 && digits <= 9 && text[digits] == '$' && !symbol_character(text[digits + 1]);
}
