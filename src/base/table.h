// A table of names of any length. Each entry is a struct of the user's that starts with a TableName.
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include <string.h>

#include "base/arena.h"
#include "base/vector.h"

typedef struct TableName {
    struct TableName *next; // in its chain
    const char *text;       // with a NUL after it
    uint32_t length, hash;
    uint32_t id; // its position in `all`
} TableName;

typedef struct {
    Arena arena;
    size_t entry_size;
    TableName **chains;
    size_t mask;
    VECTOR(TableName *) all;
} Table;

Table table_new(Pool *pool, size_t entry_size);
// The name is new. The rest of its entry is zeroed.
void *table_add(Table *table, const char *text, size_t length, uint32_t hash);
void *table_intern_string(Table *table, const char *text);

// A scanner gathers the hash as it goes, from 0.
static inline uint32_t table_hash_step(uint32_t hash, char c)
{
    return hash * 33 + (unsigned char)c;
}

static inline uint32_t table_hash(const char *text, size_t length)
{
    uint32_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = table_hash_step(hash, text[i]);
    return hash;
}

static inline TableName **table_chain(const Table *table, uint32_t hash)
{
    return &table->chains[(hash * UINT64_C(0x9E3779B97F4A7C15) >> 32) & table->mask];
}

// NULL if it has no entry.
static inline void *table_find(const Table *table, const char *text, size_t length, uint32_t hash)
{
    TableName *name = *table_chain(table, hash);
    while (name && (name->hash != hash || name->length != length || memcmp(name->text, text, length) != 0))
        name = name->next;
    return name;
}

static inline void *table_intern(Table *table, const char *text, size_t length, uint32_t hash)
{
    void *entry = table_find(table, text, length, hash);
    return entry ? entry : table_add(table, text, length, hash);
}

#endif
