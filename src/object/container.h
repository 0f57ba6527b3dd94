// The file that holds an element or an omnibus: a header, tables of 36-bit words, and a checksum.
#ifndef OBJECT_CONTAINER_H
#define OBJECT_CONTAINER_H

#include "base/buffer.h"
#include "base/spelling.h"
#include "base/vector.h"
#include "number/int73.h"

enum { FORMAT_VERSION = 2, PAIR_BYTES = 9 };

typedef enum { KIND_RELOCATABLE = 1, KIND_ABSOLUTE, KIND_OMNIBUS } ContainerKind;

typedef enum {
    TABLE_END,
    TABLE_CONTROL,
    TABLE_COUNTERS,
    TABLE_EXTERNALS,
    TABLE_ENTRIES,
    TABLE_TEXT,
    TABLE_RELOCATION,
    TABLE_DEFINITIONS,
    // A reader of version 1 that does not know the rest skips them.
    TABLE_BANKS,
    TABLE_FILES,
    TABLE_LINES,
    TABLE_SPANS,
    TABLE_LABELS,
    TABLE_READ_ONLY,
    TABLE_STRUCTURE,
    TABLE_BODY_LINES,
    // Version 2
    TABLE_FORMULAS,
    TABLE_CARDS,
    TABLE_KINDS,
} TableId;

// A word of a table that waits in memory.
typedef struct {
    unsigned char low[sizeof(uint32_t)], high;
} TableWord;

typedef VECTOR(uint64_t) TableWords;

typedef struct {
    Buffer *out;
    uint64_t checksum;
    uint32_t count;
    uint64_t held[256]; // words wait here, so that they are packed in a tight loop
} WordWriter;

typedef struct {
    const unsigned char *bytes;
    size_t next, end; // in words
    bool is_faulty;   // something was read that is not there, or makes no sense
    uint8_t version;
} WordReader;

typedef struct {
    ContainerKind kind;
    WordReader tables[TABLE_KINDS]; // one that the file lacks is empty
} Container;

void container_begin(WordWriter *writer, Buffer *out, ContainerKind kind, unsigned version);
// The words that are held are an even number.
void container_pack(WordWriter *writer);
void container_put_all(WordWriter *writer, const TableWord *words, size_t count);
void container_table(WordWriter *writer, TableId id, size_t words);
void container_end(WordWriter *writer);
// A name is two words, in Fieldata.
void container_spell(const char *name, uint64_t words[static 2]);
void container_put_name(WordWriter *writer, const Spelling *name);
// Its length, and then its bytes, four to a word.
void table_add_text(Pool *pool, TableWords *words, Bytes text);

// Whether the file starts as a container does.
bool container_is_one(Bytes file);
// Checks the header, the length and the checksum. Returns what is wrong, or NULL.
const char *container_open(Pool *pool, Bytes file, Container *container);
uint64_t container_get(WordReader *reader);
// A word that may be at most `most`; 0 and a fault if it is more.
uint64_t container_get_at_most(WordReader *reader, uint64_t most);
Spelling container_get_name(WordReader *reader);
// Replaces what the buffer holds, and returns that.
const char *container_get_text(WordReader *reader, Buffer *text);

static inline void table_word_set(TableWord *word, uint64_t value)
{
    const uint32_t low = (uint32_t)value;
    memcpy(word->low, &low, sizeof low);
    word->high = (unsigned char)(value >> 32);
}

static inline uint64_t table_word_get(const TableWord *word)
{
    uint32_t low;
    memcpy(&low, word->low, sizeof low);
    return (uint64_t)word->high << 32 | low;
}

// Two words in nine bytes, high bit first.
static inline void pack_pair(char *out, uint64_t first, uint64_t second)
{
    const uint64_t top = first << 28 | second >> 8;
    out[0] = (char)(top >> 56);
    out[1] = (char)(top >> 48);
    out[2] = (char)(top >> 40);
    out[3] = (char)(top >> 32);
    out[4] = (char)(top >> 24);
    out[5] = (char)(top >> 16);
    out[6] = (char)(top >> 8);
    out[7] = (char)top;
    out[8] = (char)second;
}

static inline void container_put(WordWriter *writer, uint64_t word)
{
    writer->held[writer->count++] = word;
    if (writer->count == COUNT_OF(writer->held))
        container_pack(writer);
}

static inline bool container_has_more(const WordReader *reader)
{
    return reader->next < reader->end && !reader->is_faulty;
}

static inline void container_require(WordReader *reader, bool condition)
{
    reader->is_faulty |= !condition;
}

#endif
