// Decodes instructions.
#include "target/s360/disassembly.h"

// How each format is written. A letter stands for a field:
//   h l  the high and the low half of the second byte, and i all of it; H, L and I are the same plus 1
//   r s  the halves of the fourth byte
//   d b  the first displacement and base, and D and B the second
static const struct {
    uint8_t operand_bits; // of the second byte
    char pattern[16];
} formats[S360_FORMATS] = {
    [S360_NONE] = {0x00, ""},
    [S360_R] = {0xF0, "h"},
    [S360_RR] = {0xFF, "h,l"},
    [S360_I] = {0xFF, "i"},
    [S360_BRANCH_R] = {0x0F, "l"},
    [S360_BRANCH] = {0x0F, "d(l,b)"},
    [S360_RX] = {0xFF, "h,d(l,b)"},
    [S360_RS] = {0xFF, "h,l,d(b)"},
    [S360_SHIFT] = {0xF0, "h,d(b)"},
    [S360_SI] = {0xFF, "d(b),i"},
    [S360_S] = {0x00, "d(b)"},
    [S360_RE] = {0x00, "r"},
    [S360_RRE] = {0x00, "r,s"},
    [S360_SS] = {0xFF, "d(I,b),D(B)"},
    [S360_SS_LENGTHS] = {0xFF, "d(H,b),D(L,B)"},
    [S360_SS_REGISTERS] = {0xFF, "d(h,b),D(B),l"},
    [S360_SS_ROUNDING] = {0xFF, "d(H,b),D(B),l"},
    [S360_SSE] = {0x00, "d(b),D(B)"},
};

static unsigned field_of(const uint8_t *bytes, char letter)
{
    const uint8_t *const address = bytes + (letter == 'D' || letter == 'B' ? 4 : 2);
    const unsigned more = letter == 'H' || letter == 'L' || letter == 'I';
    switch (text_lower(letter)) {
    case 'h':
        return (bytes[1] >> 4U) + more;
    case 'l':
        return (bytes[1] & 0xFU) + more;
    case 'i':
        return bytes[1] + more;
    case 'r':
        return bytes[3] >> 4U;
    case 's':
        return bytes[3] & 0xFU;
    case 'b':
        return address[0] >> 4U;
    default:
        return (address[0] & 0xFU) << 8 | address[1];
    }
}

// Whether the bits that no operand fills are zeros, and the pairs of registers are even.
static bool is_sound(const S360Instruction *row, const uint8_t *bytes)
{
    if ((row->traits & S360_PAIR && bytes[1] & 0x10) || (row->traits & S360_SECOND && bytes[1] & 0x01))
        return false;
    if (row->format != S360_NONE && row->format != S360_RE && row->format != S360_RRE)
        return true;
    return bytes[2] == 0 && (row->format == S360_RRE || !(bytes[3] & (row->format == S360_RE ? 0x0F : 0xFF)));
}

size_t s360_disassemble(Buffer *out, const uint8_t *bytes, size_t count)
{
    const size_t size = s360_size((uint16_t)(*bytes << 8));
    for (const S360Instruction *row = s360_instructions;
         size <= count && row < s360_instructions + s360_instruction_count; row++) {
        const char *const pattern = formats[row->format].pattern;
        if ((bytes[0] << 8 | (bytes[1] & ~formats[row->format].operand_bits)) != row->code || !is_sound(row, bytes))
            continue;
        buffer_format(out, *pattern ? "%-5s " : "%s", row->mnemonic);
        for (const char *at = pattern; *at; at++) {
            if (strchr("(,)", *at))
                buffer_char(out, *at);
            else
                buffer_decimal(out, field_of(bytes, *at), 0);
        }
        return size;
    }
    return 0;
}
