// Cuts a file into lines.
#include "source/source.h"

#include "source/encoding.h"

enum { MOST_FILES = 1 << 24 };

enum { BLOCK = 256 };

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

// Moves printable ASCII to the top of a byte's range, and puts a tab or a line end there too. It has no branch, so that
// a compiler can do many bytes at once.
static inline uint8_t rank_of(char c)
{
    return (uint8_t)(c + (UINT8_MAX - '~')) | (uint8_t) - (c == '\n') | (uint8_t) - ((c | ('\t' ^ '\r')) == '\r');
}

// The first byte that is none of those.
static OUT_OF_LINE const char *find_unusual(const char *at, const char *end)
{
    for (; end - at >= BLOCK; at += BLOCK) {
        uint8_t least = UINT8_MAX;
        for (size_t i = 0; i < BLOCK; i++)
            least = rank_of(at[i]) < least ? rank_of(at[i]) : least;
        if (least < rank_of(' '))
            break;
    }
    while (at < end && rank_of(*at) >= rank_of(' '))
        at++;
    return at;
}

// What lies ahead in a text that is being cut into lines. Each search goes on from where it last ended, so no text is
// searched twice. What does not occur again is at `end`.
typedef struct {
    char *end;
    const Inspector *inspector;
    const char *notables[sizeof((Inspector *)NULL)->notable];
    const char *unusual;
    const char *first; // of all those
    Oddities oddities;
} Lookout;

static inline char *find_next(const char *at, char *end, char c)
{
    char *const found = memchr(at, c, (size_t)(end - at));
    return found ? found : end;
}

static void look_ahead(Lookout *lookout, const char *at)
{
    if (!lookout->unusual || lookout->unusual < at)
        lookout->unusual = find_unusual(at, lookout->end);
    lookout->first = lookout->unusual;
    for (size_t i = 0; lookout->inspector->notable[i]; i++) {
        if (!lookout->notables[i] || lookout->notables[i] < at)
            lookout->notables[i] = find_next(at, lookout->end, lookout->inspector->notable[i]);
        lookout->first = lookout->notables[i] < lookout->first ? lookout->notables[i] : lookout->first;
    }
}

// For a line that is not plain, or fills a card.
static OUT_OF_LINE void finish_notable_line(Pool *pool, Lookout *lookout, Line *line, char *text, size_t length)
{
    const Inspector *inspector = lookout->inspector;
    const char *const stop = text + length;
    const bool is_unusual = lookout->unusual < stop, is_notable = lookout->first < stop;
    if (is_notable)
        look_ahead(lookout, stop);
    if (is_unusual) {
        line->text = text = encoding_clean_line(pool, text, length, &lookout->oddities);
        length = strlen(text);
    }
    length = source_cut(text, length);
    if (inspector->inspect && (is_notable || length >= CARD_COLUMNS))
        line->traits = inspector->inspect(inspector->context, text, length);
}

// A line ends in LF, CRLF or CR.
static OUT_OF_LINE Oddities split_lines(Pool *pool, SourceFile *file, char *data, size_t size,
                                        const Inspector *inspector)
{
    char *const end = data + size, *feed = find_next(data, end, '\n'), *carriage_return = find_next(data, end, '\r');
    Lookout lookout = {end, inspector, .first = NULL};
    look_ahead(&lookout, data);
    for (char *text = data, *next; text < end; text = next) {
        if (feed < text)
            feed = find_next(text, end, '\n');
        size_t length = (size_t)(feed - text);
        next = feed + 1;
        if (carriage_return < feed) {
            length = (size_t)(carriage_return - text);
            next = carriage_return + 1 + (carriage_return + 1 == feed);
            carriage_return = find_next(carriage_return + 1, end, '\r');
        }
        VECTOR_PUSH(pool, file->lines, (Line){text, (uint32_t)file->lines.count + 1, file->id, 0});
        if (lookout.first < text + length || length >= CARD_COLUMNS)
            finish_notable_line(pool, &lookout, &VECTOR_LAST(file->lines), text, length);
        else
            source_cut(text, length);
    }
    return lookout.oddities;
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
