// In a .tap file a block has its length before it and after it, in four bytes, the lowest first. An odd one is padded.
#include "sim/tape.h"

enum { LENGTH_BYTES = 4 };
#define END_OF_MEDIUM UINT32_C(0xFFFFFFFF)
#define ERASED_GAP UINT32_C(0xFFFFFFFE)

static uint32_t length_at(const char *at)
{
    uint32_t length = 0;
    for (size_t i = LENGTH_BYTES; i-- > 0;)
        length = length << 8 | (unsigned char)at[i];
    return length;
}

const char *tape_read(Pool *pool, Bytes file, Tape *tape)
{
    for (size_t at = 0; at < file.size;) {
        const size_t left = file.size - at;
        const uint32_t length = left >= LENGTH_BYTES ? length_at(file.data + at) : 1;
        const uint64_t end = LENGTH_BYTES + ((uint64_t)length + 1) / 2 * 2;
        if (length == END_OF_MEDIUM)
            break;
        if (length && length != ERASED_GAP && (end + LENGTH_BYTES > left || length_at(file.data + at + end) != length))
            return text_format(pool,
                               "it is no .tap file, or is damaged: block %zu, at byte %zu, does not end in its length",
                               tape->blocks.count + 1, at);
        if (length != ERASED_GAP)
            VECTOR_PUSH(pool, tape->blocks, (Bytes){file.data + at + LENGTH_BYTES, length});
        at += length && length != ERASED_GAP ? (size_t)end + LENGTH_BYTES : LENGTH_BYTES;
    }
    return NULL;
}

static void put_length(Buffer *out, size_t length)
{
    for (unsigned i = 0; i < LENGTH_BYTES; i++)
        buffer_char(out, (char)(length >> 8 * i));
}

void tape_write(const Tape *tape, Buffer *out)
{
    for (size_t i = 0; i < tape->blocks.count; i++) {
        const Bytes block = tape->blocks.items[i];
        put_length(out, block.size);
        if (!block.size)
            continue;
        buffer_bytes(out, block.data, block.size);
        buffer_repeat(out, '\0', block.size % 2);
        put_length(out, block.size);
    }
}
