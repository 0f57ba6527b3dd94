// Reads and writes SDF text.
#include "format/sdf.h"

#include "base/fieldata.h"

// With bit 35 set, S1 of a control word is one of these.
typedef enum { IMAGE_CODE = 042, IMAGE_LABEL = 050, IMAGE_CONTINUATION = 051, IMAGE_END = 077 } ImageKind;

// S3 of a label: the letter for the kind of file, in Fieldata.
enum { LABEL_PRINT = 025, LABEL_SYMBOLIC = 030 };
enum { LONGEST_IMAGE = 077, MOST_BLANK_LINES = 66 };
#define LABEL_TEXT UINT64_C(0503011131350) // *SDFF*

typedef struct {
    Buffer *out;
    bool is_ascii;
    bool is_print;     // the control words hold spacing, and no cycles
    bool is_open;      // a line has begun, and may be continued
    size_t line_start; // in `out`
} Reading;

bool sdf_starts(WordSpan words)
{
    return words.count > 1 && word_sixth(words.items[0], 1) == IMAGE_LABEL && word_sixth(words.items[0], 2) > 0;
}

// The codes above ASCII's are taken for those of ISO 8859-1.
static void put_quarter(Buffer *out, unsigned code)
{
    if (code >= 0x80)
        buffer_char(out, (char)(0xC0 | code >> 6));
    buffer_char(out, (char)(code >= 0x80 ? 0x80 | (code & 0x3F) : code));
}

static void put_ascii(Buffer *out, WordSpan words)
{
    for (const uint64_t *word = words.items, *const end = word + words.count; word < end; word++) {
        if (*word & UINT64_C(0600600600600)) {
            for (unsigned shift = WORD_BITS; shift > 0; shift -= ASCII_BITS)
                put_quarter(out, *word >> (shift - ASCII_BITS) & 0777);
        } else {
            const char text[] = {(char)(*word >> 27), (char)(*word >> 18 & 0177), (char)(*word >> 9 & 0177),
                                 (char)(*word & 0177)};
            buffer_bytes(out, text, sizeof text);
        }
    }
}

static void put_fieldata(Buffer *out, WordSpan words)
{
    char *text = buffer_extend(out, 6 * words.count);
    for (size_t i = 0; i < words.count; i++, text += 6) {
        const uint64_t word = words.items[i];
        text[0] = fieldata_character(word_sixth(word, 1));
        text[1] = fieldata_character(word_sixth(word, 2));
        text[2] = fieldata_character(word_sixth(word, 3));
        text[3] = fieldata_character(word_sixth(word, 4));
        text[4] = fieldata_character(word_sixth(word, 5));
        text[5] = fieldata_character(word_sixth(word, 6));
    }
}

static void put_characters(const Reading *reading, WordSpan words)
{
    if (words.count)
        (reading->is_ascii ? put_ascii : put_fieldata)(reading->out, words);
}

static void end_line(Reading *reading)
{
    Buffer *out = reading->out;
    if (!reading->is_open)
        return;
    while (out->length > reading->line_start && (out->data[out->length - 1] == ' ' || !out->data[out->length - 1]))
        out->length--;
    buffer_char(out, '\n');
    reading->is_open = false;
}

static void read_line(Reading *reading, uint64_t control, WordSpan data)
{
    end_line(reading);
    if (!reading->is_print && word_sixth(control, 4))
        return; // a later cycle has deleted it
    const unsigned spacing = reading->is_print ? word_third(control, 2) : 1;
    if (spacing > 1)
        buffer_repeat(reading->out, '\n', spacing <= MOST_BLANK_LINES ? spacing - 1 : 1);
    reading->is_open = true;
    reading->line_start = reading->out->length;
    if (reading->is_print)
        reading->is_ascii = word_bit(control, 0);
    put_characters(reading, data);
}

static void read_control(Reading *reading, uint64_t control, WordSpan data)
{
    const unsigned kind = word_sixth(control, 1);
    if (kind == IMAGE_LABEL)
        reading->is_print = word_sixth(control, 3) == LABEL_PRINT;
    if (kind == IMAGE_LABEL || kind == IMAGE_CODE)
        reading->is_ascii = word_bit(control, 0);
    if (kind == IMAGE_CONTINUATION && reading->is_open)
        put_characters(reading, data);
}

const char *sdf_read(WordSpan words, Buffer *out)
{
    Reading reading = {.out = out};
    for (size_t at = 0; at < words.count;) {
        const uint64_t control = words.items[at++];
        const bool is_line = !word_bit(control, 35);
        const size_t length = is_line ? word_third(control, 1) : word_sixth(control, 2);
        if (word_sixth(control, 1) == IMAGE_END) {
            end_line(&reading);
            return NULL;
        }
        if (length > words.count - at)
            break;
        (is_line ? read_line : read_control)(&reading, control, words_within(words, at, length));
        at += length;
    }
    end_line(&reading);
    return words.count ? "its text breaks off before its end mark" : NULL;
}

// Returns what is wrong, or NULL and the line's characters, without the blanks at its end.
static const char *take_line(Pool *pool, Bytes *text, size_t number, Buffer *codes)
{
    size_t at = 0;
    codes->length = 0;
    while (at < text->size && text->data[at] != '\n' && text->data[at] != '\r') {
        uint32_t code;
        const size_t size = text_decode(text->data + at, text->size - at, &code);
        if (code > UINT8_MAX || code == 0)
            return text_format(pool, "line %zu has the character U+%04X, which the 1100's text cannot hold", number,
                               (unsigned)code);
        buffer_char(codes, (char)code);
        at += size ? size : 1;
    }
    at += at + 1 < text->size && text->data[at] == '\r' && text->data[at + 1] == '\n';
    at += at < text->size;
    *text = (Bytes){text->data + at, text->size - at};
    while (codes->length && codes->data[codes->length - 1] == ' ')
        codes->length--;
    return NULL;
}

static uint64_t pack_word(Bytes codes, size_t first, bool is_ascii)
{
    const unsigned width = is_ascii ? ASCII_BITS : FIELDATA_BITS;
    uint64_t word = 0;
    for (size_t i = first; i < first + WORD_BITS / width; i++) {
        const char c = (char)(i < codes.size ? codes.data[i] : ' ');
        word = word << width | (is_ascii ? (unsigned char)c : (unsigned)fieldata_code(c));
    }
    return word;
}

// A line has at least one word. A long one goes on in continuation images.
static void write_line(Pool *pool, Words *out, Bytes codes, bool is_ascii)
{
    const size_t per_word = is_ascii ? 4 : 6, words = codes.size ? (codes.size + per_word - 1) / per_word : 1;
    for (size_t i = 0; i < words; i++) {
        const uint64_t length = words - i < LONGEST_IMAGE ? words - i : LONGEST_IMAGE;
        if (i % LONGEST_IMAGE == 0)
            VECTOR_PUSH(pool, *out, (i ? (uint64_t)IMAGE_CONTINUATION << 30 : 0) | length << 24);
        VECTOR_PUSH(pool, *out, pack_word(codes, i * per_word, is_ascii));
    }
}

const char *sdf_write(Pool *pool, Bytes text, Words *out, bool *is_ascii)
{
    Buffer codes = {.pool = pool};
    *is_ascii = false;
    for (size_t i = 0; i < text.size; i++)
        *is_ascii |= (text.data[i] < ' ' || text.data[i] > '_') && text.data[i] != '\n' && text.data[i] != '\r';
    VECTOR_PUSH(pool, *out, word_of_halves(IMAGE_LABEL << 12 | 1 << 6 | LABEL_SYMBOLIC, *is_ascii));
    VECTOR_PUSH(pool, *out, LABEL_TEXT);
    for (size_t number = 1; text.size; number++) {
        const char *problem = take_line(pool, &text, number, &codes);
        if (problem)
            return problem;
        write_line(pool, out, buffer_contents(&codes), *is_ascii);
    }
    VECTOR_PUSH(pool, *out, (uint64_t)IMAGE_END << 30);
    buffer_free(&codes);
    return NULL;
}
