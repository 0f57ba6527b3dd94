// Output buffers: growth, numbers, and the escaping of users' text.
#include "base/buffer.h"

#include "base/vector.h"

enum { SINK_CAPACITY = 64 * 1024 };

void buffer_make_room(Buffer *buffer, size_t size)
{
    buffer_flush(buffer);
    size_t wanted = buffer->length + size + 1;
    if (buffer->sink && wanted < SINK_CAPACITY)
        wanted = SINK_CAPACITY;
    if (wanted > buffer->capacity)
        buffer->data = vector_grow(buffer->pool, buffer->data, &buffer->capacity, wanted, 1);
}

void buffer_flush(Buffer *buffer)
{
    if (buffer->sink && buffer->length) {
        buffer->sink(buffer->context, buffer->data, buffer->length);
        buffer->length = 0;
    }
}

void buffer_free(Buffer *buffer)
{
    pool_free(buffer->pool, buffer->data, buffer->capacity);
    *buffer = (Buffer){.pool = buffer->pool};
}

const char *buffer_string(Buffer *buffer)
{
    *buffer_extend(buffer, 0) = '\0';
    return buffer->data;
}

void buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(buffer->pool, format, arguments);
    va_end(arguments);
    buffer_text(buffer, text);
    pool_free(buffer->pool, text, strlen(text) + 1);
}

void buffer_decimal(Buffer *buffer, uint64_t value, unsigned width)
{
    enum { MOST_DIGITS = 20 };
    static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233343536373839"
                                "40414243444546474849505152535455565758596061626364656667686970717273747576777879"
                                "8081828384858687888990919293949596979899";
    char digits[2 * MOST_DIGITS], *const end = digits + MOST_DIGITS, *first = end;
    if (width > MOST_DIGITS)
        buffer_repeat(buffer, ' ', width - MOST_DIGITS);
    memset(digits, ' ', sizeof digits);
    for (; value >= 100; value /= 100)
        memcpy(first -= 2, &pairs[2 * (value % 100)], 2);
    memcpy(first -= 2, &pairs[2 * value], 2);
    if (value < 10)
        *first++ = ' ';
    const size_t least = width < MOST_DIGITS ? width : MOST_DIGITS;
    const size_t count = (size_t)(end - first) > least ? (size_t)(end - first) : least;
    memcpy(buffer_extend(buffer, MOST_DIGITS), end - count, MOST_DIGITS); // a fixed size needs no call
    buffer->length -= MOST_DIGITS - count;
}

void buffer_digits(Buffer *buffer, uint64_t value, unsigned digit_bits, unsigned width)
{
    while (width * digit_bits < 64 && value >> (width * digit_bits))
        width++;
    put_digits(buffer_extend(buffer, width), value, digit_bits, width);
}

// Controls, and the characters that reorder or break the line around them.
static bool is_unprintable(uint32_t code)
{
    return code < ' ' || (code >= 0x7F && code < 0xA0) || (code >= 0x200B && code <= 0x200F) ||
           (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069) || code == 0xFEFF;
}

// Writes the character at `text`, which is not plain ASCII, and returns its length.
static size_t put_unusual(Buffer *buffer, const char *text, size_t available, size_t *column)
{
    uint32_t code;
    const size_t length = text_decode(text, available, &code);
    if (code == '\t') {
        const size_t blanks = TAB_STOP - *column % TAB_STOP;
        buffer_repeat(buffer, ' ', blanks);
        *column += blanks;
    } else if (!length || is_unprintable(code)) {
        const unsigned digits = code > 0xFF ? 4 : 2;
        buffer_text(buffer, code > 0xFF ? "\\u" : "\\x");
        buffer_digits(buffer, code, 4, digits);
        *column += 2 + digits;
    } else {
        buffer_bytes(buffer, text, length);
        *column += text_width(code);
    }
    return length ? length : 1;
}

// Whether eight bytes are printable ASCII. In any other a top bit is set, or 1 more sets it, or it is clear after
// adding what brings a blank up to it.
static inline bool are_plain(const char *text)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    uint64_t bytes;
    memcpy(&bytes, text, sizeof bytes);
    return !((bytes | (bytes + ones) | ~(bytes + (0x80 - ' ') * ones)) & 0x80 * ones);
}

// How far the text is printable ASCII.
static const char *skip_plain(const char *text, const char *end)
{
    if (end - text >= 8) {
        const char *const last = end - 8;
        while (are_plain(text))
            if ((text += 8) >= last) {
                if (are_plain(last))
                    return end;
                break;
            }
    }
    while (text < end && (unsigned char)(*text - ' ') < 0x7F - ' ')
        text++;
    return text;
}

size_t buffer_printable(Buffer *buffer, const char *text, size_t length, size_t column)
{
    for (const char *const end = text + length; text < end;) {
        const char *plain = skip_plain(text, end);
        buffer_bytes(buffer, text, (size_t)(plain - text));
        column += (size_t)(plain - text);
        text = plain < end ? plain + put_unusual(buffer, plain, (size_t)(end - plain), &column) : end;
    }
    return column;
}

void buffer_printable_string(Buffer *buffer, const char *text)
{
    buffer_printable(buffer, text, strlen(text), 0);
}

void buffer_json_string(Buffer *buffer, const char *text)
{
    buffer_char(buffer, '"');
    for (; *text; text++) {
        const unsigned char c = (unsigned char)*text;
        if (c < ' ' || c >= 0x7F) {
            buffer_text(buffer, "\\u");
            buffer_digits(buffer, c, 4, 4);
            continue;
        }
        if (c == '"' || c == '\\')
            buffer_char(buffer, '\\');
        buffer_char(buffer, *text);
    }
    buffer_char(buffer, '"');
}

void buffer_character(Buffer *buffer, uint32_t code)
{
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    buffer_char(buffer, (char)(leads[trailing] | code >> 6 * trailing));
    while (trailing-- > 0)
        buffer_char(buffer, (char)(0x80 | (code >> 6 * trailing & 0x3F)));
}
