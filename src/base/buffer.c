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
    unsigned count = 1;
    for (uint64_t limit = 10; count < 20 && value >= limit; limit *= 10)
        count++;
    if (width < count)
        width = count;
    char *const start = buffer_extend(buffer, width);
    char *out = start + width;
    do
        *--out = (char)('0' + value % 10);
    while (value /= 10);
    while (out > start)
        *--out = ' ';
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

// How far the text is printable ASCII. Eight bytes are tested at once: a top bit is set, or 1 more sets it, or it is
// clear after adding what brings a blank up to it.
static const char *skip_plain(const char *text, const char *end)
{
    const uint64_t ones = UINT64_MAX / 0xFF;
    for (uint64_t bytes; end - text >= (ptrdiff_t)sizeof bytes; text += sizeof bytes) {
        memcpy(&bytes, text, sizeof bytes);
        if ((bytes | (bytes + ones) | ~(bytes + (0x80 - ' ') * ones)) & 0x80 * ones)
            break;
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
