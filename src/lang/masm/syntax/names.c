// Adds to the table of interned names.
#include "lang/masm/syntax/names.h"

#include "base/text.h"

enum { FIRST_CHAINS = 1024 };

static NameKey key_of(Bytes text)
{
    NameKey key = {0, 0};
    for (size_t i = 0; i < text.size; i++) {
        const unsigned char c = (unsigned char)text_upper(text.data[i]);
        if (i < KEY_HEAD)
            key.head = key.head << 8 | c;
        else
            key.tail = i < NAME_LENGTH ? key.tail << 8 | c : hash_mix(key.tail, c) | UINT32_C(1) << 31;
    }
    key.head |= key.tail ? KEY_HAS_TAIL : 0;
    return key;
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

Name *names_add(Names *names, NameKey key, Bytes text)
{
    const size_t room = (text.size > NAME_LENGTH ? text.size : NAME_LENGTH) + 1;
    if (names->all.count >= names->mask)
        grow(names);
    Name *name = pool_alloc(names->pool, offsetof(Name, text) + room);
    memset(name, 0, offsetof(Name, text) + NAME_LENGTH + 1);
    name->head = key.head;
    name->tail = key.tail;
    name->id = (uint32_t)names->all.count;
    for (size_t i = 0; i < text.size; i++)
        name->text[i] = text_upper(text.data[i]);
    name->text[text.size] = '\0';
    VECTOR_PUSH(names->pool, names->all, name);
    enter(names, name);
    return name;
}

static bool is_spelled(const Name *name, Bytes text)
{
    for (size_t i = 0; i < text.size; i++)
        if (name->text[i] != text_upper(text.data[i]))
            return false;
    return !name->text[text.size];
}

static Name *find(const Names *names, NameKey key, Bytes text)
{
    Name *name = names->chains ? *names_chain(names, key) : NULL;
    while (name &&
           (name->head != key.head || name->tail != key.tail || (text.size > NAME_LENGTH && !is_spelled(name, text))))
        name = name->next;
    return name;
}

static Name *intern(Names *names, Bytes text)
{
    const NameKey key = key_of(text);
    Name *name = find(names, key, text);
    return name ? name : names_add(names, key, text);
}

// The characters that count.
static Bytes significant(const Names *names, Bytes text)
{
    size_t size = 0;
    while (size < text.size && size < names->length && text.data[size])
        size++;
    return (Bytes){text.data, size};
}

Name *names_lookup(const Names *names, Bytes text)
{
    text = significant(names, text);
    return find(names, key_of(text), text);
}

Name *names_intern(Names *names, Bytes text)
{
    return intern(names, significant(names, text));
}

Name *names_intern_text(Names *names, const char *text)
{
    return intern(names, (Bytes){text, strlen(text)});
}
