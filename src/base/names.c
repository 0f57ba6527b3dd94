// Adds to the table of interned names.
#include "base/names.h"

#include "base/text.h"

Spelling spelling_of(const char *text, size_t length)
{
    Spelling spelling = {{0}};
    for (size_t i = 0; i < length && i < NAME_LENGTH && text[i]; i++)
        spelling.text[i] = text_upper(text[i]);
    return spelling;
}

Name *names_add(Names *names, const Spelling *spelling, uint32_t hash)
{
    Name *name = pool_alloc(names->pool, sizeof *name);
    *name = (Name){.spelling = *spelling, .id = (uint32_t)names->all.count};
    VECTOR_PUSH(names->pool, names->all, name);
    index_add(names->pool, &names->index, hash, name->id);
    return name;
}

Name *names_intern_text(Names *names, const char *text)
{
    const Spelling spelling = spelling_of(text, NAME_LENGTH);
    return names_intern(names, &spelling);
}
