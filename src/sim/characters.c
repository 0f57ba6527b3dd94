// Packs and unpacks characters.
#include "sim/characters.h"

#include "base/fieldata.h"
#include "number/int73.h"

static unsigned bits_of(CharacterCode code)
{
    return code == CODE_ASCII ? ASCII_BITS : FIELDATA_BITS;
}

unsigned characters_a_word(CharacterCode code)
{
    return WORD_BITS / bits_of(code);
}

void characters_unpack(Buffer *out, uint64_t word, CharacterCode code)
{
    const unsigned bits = bits_of(code);
    for (unsigned left = WORD_BITS; left > 0; left -= bits) {
        const unsigned character = word >> (left - bits) & ((1U << bits) - 1);
        if (code == CODE_FIELDATA)
            buffer_char(out, fieldata_character(character));
        else if (character)
            buffer_char(out, (char)(character >= ' ' && character <= '~' ? character : '?'));
    }
}

uint64_t characters_pack(Bytes text, CharacterCode code)
{
    uint64_t word = 0;
    for (size_t i = 0; i < characters_a_word(code); i++) {
        const unsigned char byte = i < text.size ? (unsigned char)text.data[i] : ' ';
        const char c =
            (char)(byte < 0x80 && (code == CODE_ASCII || fieldata_code((char)byte) != FIELDATA_NONE) ? byte : '?');
        word = word << bits_of(code) | (uint64_t)(code == CODE_ASCII ? c : fieldata_code(c));
    }
    return word;
}
