// Packed words, and names in Fieldata.
#include "format/words.h"

#include "base/fieldata.h"

Words words_unpack(Pool *pool, Bytes bytes)
{
    WordReader reader = {(const unsigned char *)bytes.data, 0, bytes.size / PAIR_BYTES * 2, false, 0};
    Words words = {0};
    reader.end += bytes.size % PAIR_BYTES > PAIR_BYTES / 2;
    VECTOR_RESERVE(pool, words, reader.end);
    while (container_has_more(&reader))
        words.items[words.count++] = container_get(&reader);
    return words;
}

void words_pack(Buffer *out, WordSpan words)
{
    for (size_t i = 0; i < words.count; i += 2)
        pack_pair(buffer_extend(out, PAIR_BYTES), words.items[i], i + 1 < words.count ? words.items[i + 1] : 0);
}

Spelling words_name(const uint64_t words[static NAME_WORDS])
{
    Spelling name = {{0}};
    for (unsigned i = 0; i < NAME_LENGTH; i++)
        name.text[i] = fieldata_character(words[i / 6] ? word_sixth(words[i / 6], i % 6 + 1) : FIELDATA_BLANK);
    for (size_t i = NAME_LENGTH; i > 0 && name.text[i - 1] == ' '; i--)
        name.text[i - 1] = '\0';
    return name;
}

bool words_can_spell(const char *name)
{
    size_t length = 0;
    while (fieldata_code(name[length]) != FIELDATA_NONE)
        length++;
    return !name[length] && length <= NAME_LENGTH;
}

void words_spell(const char *name, uint64_t words[static NAME_WORDS])
{
    words[0] = words[1] = 0;
    for (unsigned i = 0; i < NAME_LENGTH; i++) {
        const int code = *name ? fieldata_code(*name++) : FIELDATA_NONE;
        words[i / 6] = words[i / 6] << FIELDATA_BITS | (uint64_t)(code == FIELDATA_NONE ? FIELDATA_BLANK : code);
    }
}

void words_add_name(Pool *pool, Words *words, const char *name)
{
    uint64_t spelled[NAME_WORDS];
    words_spell(name, spelled);
    words_add(pool, words, (WordSpan){spelled, NAME_WORDS});
}

void words_add(Pool *pool, Words *words, WordSpan more)
{
    if (!more.count)
        return;
    VECTOR_RESERVE(pool, *words, more.count);
    memcpy(words->items + words->count, more.items, more.count * sizeof *more.items);
    words->count += more.count;
}

void words_pad(Pool *pool, Words *words, size_t unit)
{
    const size_t count = (words->count + unit - 1) / unit * unit;
    VECTOR_EXTEND(pool, *words, count);
}

Int73 word_number(uint64_t word, unsigned width)
{
    const bool is_negative = word_bit(word, width - 1);
    return (Int73){(is_negative ? ~word : word) & ((UINT64_C(1) << width) - 1), 0, is_negative};
}
