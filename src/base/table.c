// Adds to a table of names.
#include "base/table.h"

enum { FIRST_CHAINS = 2048 };

Table table_new(Pool *pool, size_t entry_size)
{
    return (Table){
        {.pool = pool}, entry_size, pool_zeroed(pool, FIRST_CHAINS * sizeof(TableName *)), FIRST_CHAINS - 1, {0}};
}

static void enter(Table *table, TableName *name)
{
    TableName **chain = table_chain(table, name->hash);
    name->next = *chain;
    *chain = name;
}

// The oldest names come first in their chains, since those are the operations.
static void grow(Table *table)
{
    const size_t count = table->mask + 1;
    TableName **const chains = pool_zeroed(table->arena.pool, 4 * count * sizeof(TableName *));
    pool_free(table->arena.pool, table->chains, count * sizeof(TableName *));
    table->chains = chains;
    table->mask = 4 * count - 1;
    for (size_t i = table->all.count; i-- > 0;)
        enter(table, table->all.items[i]);
}

void *table_add(Table *table, const char *text, size_t length, uint64_t hash)
{
    if (table->all.count > table->mask)
        grow(table);
    TableName *name = memset(arena_alloc(&table->arena, table->entry_size), 0, table->entry_size);
    *name =
        (TableName){NULL, arena_text(&table->arena, text, length), hash, (uint32_t)length, (uint32_t)table->all.count};
    VECTOR_PUSH(table->arena.pool, table->all, name);
    enter(table, name);
    return name;
}

void *table_intern_string(Table *table, const char *text)
{
    const size_t length = strlen(text);
    return table_intern(table, text, length, table_hash(text, length));
}

static bool is_spelt(const TableName *name, const char *text, const char *fold)
{
    size_t at = 0;
    while (at < name->length && name->text[at] == fold[(unsigned char)text[at]])
        at++;
    return at == name->length;
}

void *table_intern_folded(Table *table, const char *text, size_t length, uint64_t hash, const char *fold)
{
    TableName *name = *table_chain(table, hash);
    while (name && (name->hash != hash || name->length != length || !is_spelt(name, text, fold)))
        name = name->next;
    if (name)
        return name;
    name = table_add(table, text, length, hash);
    for (char *at = (char *)name->text; *at; at++)
        *at = fold[(unsigned char)*at];
    return name;
}
