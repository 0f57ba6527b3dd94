// A table of names of any length. Each entry is a struct of the user's that starts with a TableName.
#ifndef BASE_TABLE_H
#define BASE_TABLE_H

#include <string.h>

#include "base/arena.h"
#include "base/vector.h"

typedef struct TableName {
    struct TableName *next; // in its chain
    const char *text;       // with a NUL after it
    uint64_t hash;
    uint32_t length;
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
void *table_add(Table *table, const char *text, size_t length, uint64_t hash);
void *table_intern_string(Table *table, const char *text);

// For a name whose characters are still to be folded by a table.
void *table_intern_folded(Table *table, const char *text, size_t length, uint64_t hash, const char *fold);

// Names that are no longer than this have the same hash only if they are the same.
enum { TABLE_EXACT = 7 };

static inline uint64_t table_hash_step(uint64_t hash, char c)
{
    return hash * 257 + (unsigned char)c;
}

static inline uint64_t table_hash(const char *text, size_t length)
{
    uint64_t hash = 0;
    for (size_t i = 0; i < length; i++)
        hash = table_hash_step(hash, text[i]);
    return hash;
}

static inline TableName **table_chain(const Table *table, uint64_t hash)
{
    return &table->chains[(hash * UINT64_C(0x9E3779B97F4A7C15) >> 38) & table->mask];
}

// NULL if it has no entry.
static inline void *table_find(const Table *table, const char *text, size_t length, uint64_t hash)
{
    TableName *name = *table_chain(table, hash);
    while (name && (name->hash != hash || name->length != length ||
                    (length > TABLE_EXACT && memcmp(name->text, text, length) != 0)))
        name = name->next;
    return name;
}

static inline void *table_intern(Table *table, const char *text, size_t length, uint64_t hash)
{
    void *entry = table_find(table, text, length, hash);
    return entry ? entry : table_add(table, text, length, hash);
}

// For a table whose entries have numbers in the place of names.
static inline void *table_intern_key(Table *table, uint64_t key)
{
    return table_intern(table, "", 0, key);
}

// Reads the characters at `text` to which `fold` gives a value other than 0, and returns the entry of those values.
// NULL, if there are more than `most`. `*length` is how many there are.
static inline void *table_read(Table *table, const char *text, const char *fold, size_t most, size_t *length)
{
    uint64_t hash = 0;
    size_t count = 0;
    for (char c; (c = fold[(unsigned char)text[count]]); count++)
        hash = table_hash_step(hash, c);
    *length = count;
    void *entry = count <= TABLE_EXACT ? table_find(table, text, count, hash) : NULL;
    return entry || count > most ? entry : table_intern_folded(table, text, count, hash, fold);
}

#endif
