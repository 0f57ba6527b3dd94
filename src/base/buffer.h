// Text and bytes on their way out, with number formatting that is much cheaper than printf.
#ifndef BASE_BUFFER_H
#define BASE_BUFFER_H

#include <string.h>

#include "base/text.h"

// With a sink, a buffer passes its contents on when it is full. Without one it grows.
typedef struct {
    Pool *pool;
    char *data;
    size_t length, capacity;
    void (*sink)(void *context, const char *data, size_t length);
    void *context;
} Buffer;

void buffer_make_room(Buffer *buffer, size_t size);
void buffer_flush(Buffer *buffer);
void buffer_free(Buffer *buffer);
// The contents, with a NUL after them.
const char *buffer_string(Buffer *buffer);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2, 3);
// Padded with blanks on the left.
void buffer_decimal(Buffer *buffer, uint64_t value, unsigned width);
// In octal (3 bits a digit) or hexadecimal (4), padded with zeros.
void buffer_digits(Buffer *buffer, uint64_t value, unsigned digit_bits, unsigned width);
// Users' text for a terminal or a listing: tabs become blanks, and control characters and stray bytes are escaped.
// `column` is where it starts, for the tab stops; returns where it ends.
size_t buffer_printable(Buffer *buffer, const char *text, size_t length, size_t column);
void buffer_printable_string(Buffer *buffer, const char *text);
void buffer_json_string(Buffer *buffer, const char *text);
// In UTF-8.
void buffer_character(Buffer *buffer, uint32_t code);

// Appends `size` bytes for the caller to fill.
static inline char *buffer_extend(Buffer *buffer, size_t size)
{
    if (buffer->capacity - buffer->length <= size)
        buffer_make_room(buffer, size);
    buffer->length += size;
    return buffer->data + buffer->length - size;
}

static inline void buffer_bytes(Buffer *buffer, const void *bytes, size_t size)
{
    if (size)
        memcpy(buffer_extend(buffer, size), bytes, size);
}

static inline void buffer_text(Buffer *buffer, const char *text)
{
    buffer_bytes(buffer, text, strlen(text));
}

static inline void buffer_char(Buffer *buffer, char c)
{
    *buffer_extend(buffer, 1) = c;
}

static inline void buffer_repeat(Buffer *buffer, char c, size_t count)
{
    memset(buffer_extend(buffer, count), c, count);
}

// The data is never NULL, so that an empty text can be stepped through as any other.
static inline Bytes buffer_contents(const Buffer *buffer)
{
    return (Bytes){buffer->data ? buffer->data : "", buffer->length};
}

// Writes exactly `count` digits, the low ones of `value`, and returns their end.
static inline char *put_digits(char *out, uint64_t value, unsigned digit_bits, unsigned count)
{
    for (unsigned i = count; i > 0; value >>= digit_bits)
        out[--i] = "0123456789ABCDEF"[value & ((1U << digit_bits) - 1)];
    return out + count;
}

#endif
