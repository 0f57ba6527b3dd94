// Writes and checks the container.
#include "object/container.h"

#include "base/fieldata.h"

#define MAGIC UINT64_C(0220630224747) // MASM$$ in Fieldata
#define MAY_BE_IGNORED (UINT64_C(1) << 35)

enum { HALF = 18, CHARACTERS_A_WORD = WORD_BITS / FIELDATA_BITS, BYTES_A_WORD = WORD_BITS / ASCII_BITS };

// The factor is odd, so a change to any one word changes the sum.
static uint64_t checksum_add(uint64_t checksum, uint64_t word)
{
    return checksum * UINT64_C(6364136223846793005) + word;
}

void container_begin(WordWriter *writer, Buffer *out, ContainerKind kind, unsigned version)
{
    writer->out = out;
    writer->checksum = writer->count = 0;
    container_put(writer, MAGIC);
    container_put(writer, (uint64_t)version << HALF | kind);
}

static inline uint64_t put_pair(char *out, uint64_t checksum, uint64_t first, uint64_t second)
{
    pack_pair(out, first, second);
    return checksum_add(checksum_add(checksum, first), second);
}

void container_pack(WordWriter *writer)
{
    const uint64_t *const end = writer->held + writer->count;
    char *out = buffer_extend(writer->out, (size_t)writer->count / 2 * PAIR_BYTES);
    uint64_t checksum = writer->checksum;
    for (const uint64_t *pair = writer->held; pair < end; pair += 2, out += PAIR_BYTES)
        checksum = put_pair(out, checksum, pair[0], pair[1]);
    writer->checksum = checksum;
    writer->count = 0;
}

void container_put_all(WordWriter *writer, const TableWord *words, size_t count)
{
    size_t done = 0;
    if (count && writer->count % 2)
        container_put(writer, table_word_get(&words[done++]));
    for (size_t pairs; (pairs = (count - done) / 2) > 0; done += 2 * pairs) {
        pairs = pairs < COUNT_OF(writer->held) ? pairs : COUNT_OF(writer->held);
        container_pack(writer);
        char *out = buffer_extend(writer->out, pairs * PAIR_BYTES);
        uint64_t checksum = writer->checksum;
        for (const TableWord *pair = words + done, *const end = pair + 2 * pairs; pair < end;
             pair += 2, out += PAIR_BYTES)
            checksum = put_pair(out, checksum, table_word_get(pair), table_word_get(pair + 1));
        writer->checksum = checksum;
    }
    if (done < count)
        container_put(writer, table_word_get(&words[done]));
}

void container_table(WordWriter *writer, TableId id, size_t words)
{
    container_put(writer, id < TABLE_BANKS ? id : id | MAY_BE_IGNORED);
    container_put(writer, words);
}

void container_end(WordWriter *writer)
{
    const bool needs_padding = writer->count % 2;
    container_table(writer, TABLE_END, needs_padding);
    if (needs_padding)
        container_put(writer, 0);
    container_pack(writer);
    pack_pair(buffer_extend(writer->out, PAIR_BYTES), writer->checksum >> WORD_BITS, writer->checksum & WORD_MASK);
}

void container_spell(const char *name, uint64_t words[static 2])
{
    words[0] = words[1] = 0;
    for (size_t i = 0; i < NAME_LENGTH; i++, name += *name != '\0') {
        const int code = fieldata_code(*name);
        uint64_t *const word = &words[i / CHARACTERS_A_WORD];
        *word = *word << FIELDATA_BITS | (uint64_t)(code == FIELDATA_NONE ? FIELDATA_BLANK : code);
    }
}

void container_put_name(WordWriter *writer, const Spelling *name)
{
    uint64_t words[2];
    container_spell(name->text, words);
    container_put(writer, words[0]);
    container_put(writer, words[1]);
}

void table_add_text(Pool *pool, TableWords *words, Bytes text)
{
    VECTOR_PUSH(pool, *words, text.size);
    for (size_t at = 0; at < text.size; at += BYTES_A_WORD) {
        uint64_t word = 0;
        for (size_t i = at; i < at + BYTES_A_WORD; i++)
            word = word << ASCII_BITS | (i < text.size ? (unsigned char)text.data[i] : 0U);
        VECTOR_PUSH(pool, *words, word);
    }
}

uint64_t container_get(WordReader *reader)
{
    if (reader->next >= reader->end) {
        reader->is_faulty = true;
        return 0;
    }
    const size_t odd = reader->next % 2;
    const unsigned char *bytes = reader->bytes + reader->next++ / 2 * PAIR_BYTES + 4 * odd;
    const uint64_t bits = (uint64_t)bytes[0] << 32 |
                          ((uint32_t)bytes[1] << 24 | (uint32_t)bytes[2] << 16 | (uint32_t)bytes[3] << 8 | bytes[4]);
    return odd ? bits & WORD_MASK : bits >> 4;
}

uint64_t container_get_at_most(WordReader *reader, uint64_t most)
{
    const uint64_t word = container_get(reader);
    container_require(reader, word <= most);
    return word <= most ? word : 0;
}

Spelling container_get_name(WordReader *reader)
{
    Spelling name = {{0}};
    uint64_t word = 0;
    for (size_t i = 0; i < NAME_LENGTH; i++) {
        word = i % CHARACTERS_A_WORD ? word << FIELDATA_BITS : container_get(reader);
        name.text[i] = fieldata_character((unsigned)(word >> (WORD_BITS - FIELDATA_BITS)));
    }
    for (size_t i = NAME_LENGTH; i > 0 && name.text[i - 1] == ' '; i--)
        name.text[i - 1] = '\0';
    return name;
}

const char *container_get_text(WordReader *reader, Buffer *text)
{
    const size_t length = (size_t)container_get_at_most(reader, (reader->end - reader->next) * BYTES_A_WORD);
    text->length = 0;
    char *bytes = buffer_extend(text, length + BYTES_A_WORD);
    for (size_t at = 0; at < length; at += BYTES_A_WORD) {
        const uint64_t word = container_get(reader);
        const char quarters[] = {(char)(word >> 27), (char)(word >> 18), (char)(word >> 9), (char)word};
        memcpy(bytes + at, quarters, sizeof quarters);
    }
    text->length = length;
    return buffer_string(text);
}

static bool checksum_holds(WordReader reader)
{
    uint64_t checksum = 0;
    for (reader.next = 0; reader.next + 2 < reader.end;)
        checksum = checksum_add(checksum, container_get(&reader));
    const uint64_t high = container_get(&reader), low = container_get(&reader);
    return high == checksum >> WORD_BITS && low == (checksum & WORD_MASK);
}

static const char *find_tables(Pool *pool, WordReader reader, Container *container)
{
    for (;;) {
        const uint64_t written = container_get(&reader), length = container_get(&reader);
        const uint64_t known = written & ~MAY_BE_IGNORED,
                       id = (known >= TABLE_BANKS) == (known != written) ? known : TABLE_KINDS;
        if (reader.is_faulty || length > reader.end - reader.next)
            return "it is damaged: a table runs past its end";
        if (id == TABLE_END)
            return reader.next + length == reader.end ? NULL : "it is damaged: something follows its last table";
        if (id < TABLE_KINDS && container->tables[id].bytes)
            return "it is damaged: it has a table twice";
        if (id < TABLE_KINDS)
            container->tables[id] =
                (WordReader){reader.bytes, reader.next, reader.next + (size_t)length, false, reader.version};
        else if (!(written & MAY_BE_IGNORED))
            return text_format(pool, "it needs table %llu, which this masm does not know", (unsigned long long)written);
        reader.next += (size_t)length;
    }
}

static WordReader reader_of(Bytes file)
{
    return (WordReader){(const unsigned char *)file.data, 0, file.size / PAIR_BYTES * 2, false, 0};
}

// The magic number is made of printable bytes; the version after it never is.
bool container_is_one(Bytes file)
{
    WordReader reader = reader_of(file);
    return container_get(&reader) == MAGIC && file.data[5] == '\0';
}

const char *container_open(Pool *pool, Bytes file, Container *container)
{
    WordReader reader = reader_of(file);
    if (container_get(&reader) != MAGIC)
        return "it is not an element that masm wrote";
    const uint64_t header = container_get(&reader), version = header >> HALF, kind = header & ((1U << HALF) - 1);
    if (version > FORMAT_VERSION)
        return text_format(pool, "it has format version %u, and this masm reads up to version %d", (unsigned)version,
                           FORMAT_VERSION);
    if (file.size % PAIR_BYTES || reader.end < 6 || !checksum_holds(reader))
        return "it is truncated or damaged: its checksum is wrong";
    if (version == 0 || kind < KIND_RELOCATABLE || kind > KIND_OMNIBUS)
        return "it is damaged: its header makes no sense";
    *container = (Container){.kind = (ContainerKind)kind};
    reader.version = (uint8_t)version;
    reader.end -= 2;
    return find_tables(pool, reader, container);
}
