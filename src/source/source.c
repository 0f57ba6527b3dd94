// Cuts a file into lines.
#include "source/source.h"

#include "source/encoding.h"

enum { MOST_FILES = 1 << 24 };

enum { BLOCK = 64 };

size_t source_cut(char *text, size_t length)
{
    while (length > 0 && text_is_blank(text[length - 1]))
        length--;
    text[length] = '\0';
    return length;
}

size_t source_skip_columns(const char *text, size_t length, size_t columns)
{
    size_t at = 0;
    for (uint32_t code; at < length && columns > 0; columns--) {
        const size_t size = text_decode(text + at, length - at, &code);
        at += size ? size : 1;
    }
    return columns ? SIZE_MAX : at;
}

char *source_end_records(Pool *pool, char *data, size_t *size)
{
    if (*size <= CARD_COLUMNS || memchr(data, '\n', *size) || memchr(data, '\r', *size))
        return data;
    Buffer out = {.pool = pool};
    for (size_t at = 0; at < *size;) {
        size_t length = source_skip_columns(data + at, *size - at, CARD_COLUMNS);
        if (length == SIZE_MAX) {
            buffer_free(&out);
            return data;
        }
        buffer_bytes(&out, data + at, length);
        buffer_char(&out, '\n');
        at += length;
    }
    *size = out.length;
    return out.data;
}

// These have no branches, so that a compiler can test a block of bytes at once. A carriage return is usual before a
// line feed.
static inline uint8_t is_unusual(const char *at)
{
    return ((uint8_t)(*at - ' ') >= 0x7F - ' ') & (*at != '\n') & (*at != '\t') & ((*at != '\r') | (at[1] != '\n'));
}

// How far from `at` the text is known to be printable ASCII, with nothing notable.
static const char *plain_end(const char *at, const char *end, const char *notable)
{
    const char a = notable[0], b = notable[1], c = notable[2], d = notable[3];
    for (uint8_t found = 0; end - at >= BLOCK; at += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++)
            found |= is_unusual(at + i) | (at[i] == a) | (at[i] == b) | (at[i] == c) | (at[i] == d);
        if (found)
            break;
    }
    return at;
}

// The end of any line. Says whether the line is other than printable ASCII and tabs.
static char *inspect_line(char *at, bool *needs_cleaning)
{
    for (;; at++) {
        while ((uint8_t)(*at - ' ') < 0x7F - ' ')
            at++;
        if (*at == '\n' || *at == '\r')
            return at;
        *needs_cleaning |= *at != '\t';
    }
}

static Oddities split_lines(Pool *pool, SourceFile *file, char *data, size_t size, const Inspector *inspector)
{
    Oddities oddities = {0};
    char *const end = data + size;
    const char *plain = data;
    *end = '\n';
    for (char *text = data, *next; text < end; text = next) {
        bool needs_cleaning = false;
        if (plain <= text)
            plain = plain_end(text, end, inspector->notable);
        char *stop = memchr(text, '\n', (size_t)(plain - text));
        const bool is_plain = stop != NULL;
        stop = is_plain ? stop - (stop > text && stop[-1] == '\r') : inspect_line(text, &needs_cleaning);
        next = stop + (*stop == '\r' && stop[1] == '\n' ? 2 : 1);
        size_t length = (size_t)(stop - text);
        if (needs_cleaning) {
            text = encoding_clean_line(pool, text, length, &oddities);
            length = strlen(text);
        }
        length = source_cut(text, length);
        const bool is_inspected = (!is_plain || length >= CARD_COLUMNS) && inspector->inspect;
        const unsigned traits = is_inspected ? inspector->inspect(inspector->context, text, length) : 0;
        VECTOR_PUSH(pool, file->lines, (Line){text, (uint32_t)file->lines.count + 1, file->id, traits});
    }
    return oddities;
}

SourceFile *source_declare(Sources *sources, const char *name)
{
    if (sources->files.count == MOST_FILES)
        pool_exhausted(sources->pool, false);
    SourceFile *file = pool_alloc(sources->pool, sizeof *file);
    *file = (SourceFile){.name = pool_string(sources->pool, name), .id = (uint32_t)sources->files.count};
    VECTOR_PUSH(sources->pool, sources->files, file);
    return file;
}

SourceFile *source_read(Sources *sources, const char *name, char *data, size_t size, const Inspector *inspector)
{
    SourceFile *file = source_declare(sources, name);
    if (size > INT32_MAX) // offsets in a line have 32 bits
        pool_exhausted(sources->pool, false);
    data = encoding_unwrap(sources->pool, data, &size);
    file->is_ebcdic = encoding_is_ebcdic(data, size);
    data = source_end_records(sources->pool, data, &size);
    const Oddities oddities = split_lines(sources->pool, file, data, size, inspector ? inspector : &(Inspector){0});
    const size_t controls = oddities.controls;
    file->is_binary = file->is_ebcdic || (50 * controls > size && (oddities.has_nul || controls >= 8));
    if (file->is_binary)
        file->lines.count = 0;
    return file;
}

void source_split(Pool *pool, SourceFile *file, char *data, size_t size)
{
    char *const end = data + size;
    const char line_end = size && !memchr(data, '\n', size) ? '\r' : '\n';
    *end = line_end;
    for (char *text = data, *stop; text < end; text = stop + 1) {
        stop = memchr(text, line_end, (size_t)(end - text) + 1);
        *stop = '\0';
        for (char *last = stop; last > text && last[-1] == '\r';)
            *--last = '\0';
        VECTOR_PUSH(pool, file->lines, (Line){text, (uint32_t)file->lines.count + 1, file->id, 0});
    }
}

bool source_is_binary(const SourceFile *file)
{
    enum { SAMPLE = 512, FEW = 8 };
    size_t seen = 0, controls = 0;
    for (size_t i = 0; i < file->lines.count && seen < SAMPLE; i++)
        for (const char *at = file->lines.items[i].text; *at && seen < SAMPLE; at++, seen++)
            controls += (unsigned char)*at < ' ' && *at != '\t' && *at != '\033';
    return controls >= FEW && 50 * controls > seen;
}

const Line *source_line(const Sources *sources, Place place)
{
    const Lines *lines = &sources->files.items[place.file]->lines;
    return place.number > 0 && place.number <= lines->count ? &lines->items[place.number - 1] : NULL;
}
