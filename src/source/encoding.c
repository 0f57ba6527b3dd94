// Byte-order marks, UTF-16, legacy code pages and typographic look-alikes.
#include "source/encoding.h"

enum { CONTROL_Z = 0x1A, DELETE = 0x7F, REPLACEMENT = 0xFFFD };

static uint32_t unit_at(const char *data, bool big_endian)
{
    return (uint32_t)(unsigned char)data[!big_endian] << 8 | (unsigned char)data[big_endian];
}

static char *from_utf16(Pool *pool, const char *data, size_t *size, bool big_endian)
{
    Buffer out = {.pool = pool};
    for (size_t at = 2; at + 1 < *size; at += 2) {
        uint32_t code = unit_at(data + at, big_endian);
        const uint32_t next = at + 3 < *size ? unit_at(data + at + 2, big_endian) : 0;
        if ((code & 0xFC00) == 0xD800 && (next & 0xFC00) == 0xDC00) {
            code = 0x10000 + ((code & 0x3FF) << 10 | (next & 0x3FF));
            at += 2;
        }
        buffer_character(&out, (code & ~0x7FFU) == 0xD800 ? REPLACEMENT : code);
    }
    buffer_string(&out);
    *size = out.length;
    return out.data;
}

static bool starts_with(const char *data, size_t size, const char *mark)
{
    return size >= strlen(mark) && memcmp(data, mark, strlen(mark)) == 0;
}

char *encoding_unwrap(Pool *pool, char *data, size_t *size)
{
    if (starts_with(data, *size, "\xFF\xFE") || starts_with(data, *size, "\xFE\xFF"))
        data = from_utf16(pool, data, size, data[0] == '\xFE');
    while (starts_with(data, *size, "\xEF\xBB\xBF")) {
        data += 3;
        *size -= 3;
    }
    // Padding may have a line end after it. A file of nothing but NULs is no padded text, and is left to be refused.
    size_t end = *size;
    for (size_t at = end; at > 0 && (!data[at - 1] || strchr("\x1A\r\n", data[at - 1])); at--)
        if (!data[at - 1] || data[at - 1] == CONTROL_Z)
            end = at - 1;
    if (end > 0 || *size == 0 || data[0])
        *size = end;
    return data;
}

// Its blank is 0x40 and its capitals are from 0xC1 on. ASCII's blank and letters hardly occur in it.
bool encoding_is_ebcdic(const char *data, size_t size)
{
    enum { SAMPLE = 256 };
    size_t blanks = 0, letters = 0, count = 0;
    for (; count < size && count < SAMPLE; count++) {
        const unsigned char c = (unsigned char)data[count];
        if (c == ' ' || c == '\t')
            return false;
        blanks += c == 0x40;
        letters += c > 0x80 && (c & 0x0F) <= 9;
    }
    return blanks > 0 && letters > 1 && 2 * (blanks + letters) > count;
}

static uint32_t from_windows_1252(uint32_t byte)
{
    static const uint16_t punctuation[] = {0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014};
    return byte >= 0x91 && byte <= 0x97 ? punctuation[byte - 0x91] : byte;
}

static bool is_space(uint32_t code)
{
    return code == '\f' || code == '\v' || code == 0xA0 || (code >= 0x2000 && code <= 0x200A) || code == 0x202F ||
           code == 0x3000;
}

char *encoding_clean_line(Pool *pool, const char *text, size_t length, Oddities *oddities)
{
    Buffer out = {.pool = pool};
    bool in_comment = false;
    for (size_t at = 0; at < length;) {
        uint32_t code;
        const size_t size = text_decode(text + at, length - at, &code);
        at += size ? size : 1;
        code = size ? code : from_windows_1252(code);
        if (out.length == 0 && (code == '\f' || code == 0xFEFF))
            continue; // these take no column, so a label may follow
        code = is_space(code) ? ' ' : code;
        if ((code == ' ' || code == '\t') && out.length && out.data[out.length - 1] == '.')
            in_comment = true;
        if (code < ' ' && code != '\t' && !in_comment) {
            oddities->controls++;
            oddities->has_nul |= code == 0;
        }
        buffer_character(&out, code ? code : DELETE); // a NUL would end the line
    }
    buffer_string(&out);
    return out.data;
}

static const char *probably_meant(uint32_t code)
{
    if ((code >= 0x2018 && code <= 0x201F) || code == 0xB4 || code == 0x2032 || code == 0x2BC || code == '`' ||
        code == '"')
        return "the apostrophe (')";
    if ((code >= 0x2010 && code <= 0x2015) || code == 0x2212 || code == 0xAD)
        return "the minus sign (-)";
    if (code == 0xD7 || code == 0x2217)
        return "the asterisk (*)";
    return code == 0x2192 ? "the operator ->" : NULL;
}

void encoding_describe(Buffer *out, const char *text)
{
    uint32_t code;
    const size_t length = text_decode(text, 4, &code);
    if (code > ' ' && code < DELETE)
        buffer_format(out, "'%c'", *text);
    else if (code < 0xA0 || !length)
        buffer_format(out, "the control character U+%04X", (unsigned)code);
    else
        buffer_format(out, "'%.*s' (U+%04X)", (int)length, text, (unsigned)code);
    if (probably_meant(code))
        buffer_format(out, ", probably meant as %s", probably_meant(code));
}
