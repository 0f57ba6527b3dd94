// Adds to the table of interned names.
#include "base/names.h"

#include "base/text.h"

enum { FIRST_CHAINS = 1024 };

Spelling spelling_of(const char *text, size_t length)
{
    Spelling spelling = {{0}};
    for (size_t i = 0; i < length && i < NAME_LENGTH && text[i]; i++)
        spelling.text[i] = text_upper(text[i]);
    return spelling;
}

static NameKey key_of(const Spelling *spelling)
{
    NameKey key = {0, 0};
    for (size_t i = 0; spelling->text[i]; i++) {
        if (i < KEY_HEAD)
            key.head = key.head << 8 | (unsigned char)spelling->text[i];
        else
            key.tail = key.tail << 8 | (unsigned char)spelling->text[i];
    }
    key.head |= key.tail ? KEY_HAS_TAIL : 0;
    return key;
}

// Writes the characters of one part of a key, and returns their end.
static char *spell(char *text, uint64_t part)
{
    char *end = text;
    for (uint64_t rest = part; rest; rest >>= 8)
        end++;
    for (char *at = end; part; part >>= 8)
        *--at = (char)part;
    return end;
}

// The oldest name stays first in its chain, since operations and registers are the ones most used.
static void enter(Names *names, Name *name)
{
    Name **link = names_chain(names, (NameKey){name->head, name->tail});
    if (*link)
        link = &(*link)->next;
    name->next = *link;
    *link = name;
}

static void grow(Names *names)
{
    const size_t count = names->chains ? 4 * (names->mask + 1) : FIRST_CHAINS;
    Name **const chains = pool_zeroed(names->pool, count * sizeof(Name *));
    pool_free(names->pool, names->chains, (names->mask + 1) * sizeof(Name *));
    names->chains = chains;
    names->mask = count - 1;
    for (size_t i = 0; i < names->all.count; i++)
        enter(names, names->all.items[i]);
}

Name *names_add(Names *names, NameKey key)
{
    if (names->all.count >= names->mask)
        grow(names);
    Name *name = pool_alloc(names->pool, sizeof *name);
    *name = (Name){.head = key.head, .tail = key.tail, .id = (uint32_t)names->all.count};
    spell(spell(name->spelling.text, key.tail ? key.head & ~KEY_HAS_TAIL : key.head), key.tail);
    VECTOR_PUSH(names->pool, names->all, name);
    enter(names, name);
    return name;
}

Name *names_lookup(const Names *names, const Spelling *spelling)
{
    return names->chains ? names_find(names, key_of(spelling)) : NULL;
}

Name *names_intern(Names *names, const Spelling *spelling)
{
    Name *name = names_lookup(names, spelling);
    if (!name) {
        name = names_add(names, key_of(spelling));
        name->spelling = *spelling; // which may be other than ASCII
    }
    return name;
}

Name *names_intern_text(Names *names, const char *text)
{
    const Spelling spelling = spelling_of(text, NAME_LENGTH);
    return names_intern(names, &spelling);
}
