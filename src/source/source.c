// Cuts a file into lines, and takes the sequence numbers off a card deck.
#include "source/source.h"

#include "source/card.h"
#include "source/encoding.h"

enum { CARD_COLUMNS = 80, CODE_COLUMNS = 72, MOST_FILES = 1 << 24 };

enum { BLOCK = 64 };

// A period and a blank surely start the comment, unless a string, a microstring or a continuation comes before them.
static unsigned traits_of(const char *text, size_t length)
{
    unsigned traits = length > LONG_LINE ? LINE_LONG : 0U;
    bool may_have_comment = true;
    for (const char *at = text; (at = strpbrk(at, ";[%.'")); at++) {
        if (*at == '.' && may_have_comment && text_is_blank(at[1]))
            break;
        traits |= *at == ';' ? LINE_SEMICOLON : *at == '[' ? LINE_BRACKET : *at == '%' ? LINE_PERCENT : 0U;
        may_have_comment &= *at == '.' || *at == '%';
    }
    return traits;
}

static void spread_brackets(Line *lines, size_t count)
{
    for (size_t i = count; i-- > 1;)
        if (lines[i - 1].traits & LINE_SEMICOLON)
            lines[i - 1].traits |= lines[i].traits & (LINE_BRACKET | LINE_LONG);
}

static void mark_cards(Line *lines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (*lines[i].text == '@' || (i > 0 && lines[i - 1].traits & LINE_CARD && card_is_continued(&lines[i - 1])))
            lines[i].traits = (lines[i].traits & LINE_INSERTED) | LINE_CARD;
}

void lines_classify(Line *lines, size_t count)
{
    for (size_t i = 0; i < count; i++)
        lines[i].traits =
            (lines[i].traits & (LINE_INSERTED | LINE_RENUMBERED)) | traits_of(lines[i].text, strlen(lines[i].text));
    spread_brackets(lines, count);
    mark_cards(lines, count);
}

// Ends the text at `length`, or before the blanks that lead up to there. Returns the new length.
static size_t cut(char *text, size_t length)
{
    while (length > 0 && text_is_blank(text[length - 1]))
        length--;
    text[length] = '\0';
    return length;
}

static size_t skip_columns(const char *text, size_t length, size_t columns)
{
    size_t at = 0;
    for (uint32_t code; at < length && columns > 0; columns--) {
        const size_t size = text_decode(text + at, length - at, &code);
        at += size ? size : 1;
    }
    return columns ? SIZE_MAX : at;
}

static bool is_numbered(const char *text, size_t length)
{
    return length >= CARD_COLUMNS && text_is_digit(text[length - 1]) &&
           text_count_characters(text, length) == CARD_COLUMNS;
}

static bool are_most_numbered(size_t numbered, size_t nonblank)
{
    return numbered > 0 && 10 * numbered >= 9 * nonblank;
}

// Gives line ends to a file that is a bare run of card images. Leaves any other as it is.
static char *split_records(Pool *pool, char *data, size_t *size)
{
    if (*size <= CARD_COLUMNS || memchr(data, '\n', *size) || memchr(data, '\r', *size))
        return data;
    Buffer out = {.pool = pool};
    for (size_t at = 0; at < *size;) {
        size_t length = skip_columns(data + at, *size - at, CARD_COLUMNS);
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

// What the lines of a file say about it as a whole.
typedef struct {
    Oddities oddities;
    size_t nonblank, numbered;
    unsigned traits; // that any has
} Census;

// These have no branches, so that a compiler can test a block of bytes at once. A carriage return is usual before a
// line feed.
static inline uint8_t is_unusual(const char *at)
{
    return ((uint8_t)(*at - ' ') >= 0x7F - ' ') & (*at != '\n') & (*at != '\t') & ((*at != '\r') | (at[1] != '\n'));
}

static inline uint8_t is_notable(const char *at)
{
    return is_unusual(at) | (*at == ';') | (*at == '[') | (*at == '%');
}

// How far from `at` the text is known to be printable ASCII, in lines that have no trait.
static const char *plain_end(const char *at, const char *end)
{
    for (uint8_t found = 0; end - at >= BLOCK; at += BLOCK) {
        for (size_t i = 0; i < BLOCK; i++)
            found |= is_notable(at + i);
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

static Census split_lines(Pool *pool, SourceFile *file, char *data, size_t size)
{
    Census census = {0};
    char *const end = data + size;
    const char *plain = data;
    *end = '\n';
    for (char *text = data, *next; text < end; text = next) {
        bool needs_cleaning = false;
        if (plain <= text)
            plain = plain_end(text, end);
        char *stop = memchr(text, '\n', (size_t)(plain - text));
        const bool is_plain = stop != NULL;
        stop = is_plain ? stop - (stop > text && stop[-1] == '\r') : inspect_line(text, &needs_cleaning);
        next = stop + (*stop == '\r' && stop[1] == '\n' ? 2 : 1);
        size_t length = (size_t)(stop - text);
        if (needs_cleaning) {
            text = encoding_clean_line(pool, text, length, &census.oddities);
            length = strlen(text);
        }
        length = cut(text, length);
        unsigned traits = *text == '@' ? LINE_CARD : is_plain ? 0 : traits_of(text, length);
        census.nonblank += length > 0;
        if (length >= CARD_COLUMNS) {
            census.numbered += is_numbered(text, length);
            traits |= length > LONG_LINE ? LINE_LONG : 0U;
        }
        VECTOR_PUSH(pool, file->lines, (Line){text, (uint32_t)file->lines.count + 1, file->id, traits});
        census.traits |= traits;
    }
    return census;
}

// Whether the statement in these columns needs more: a string is open, or its last character is an operator or a comma.
// `*has_comment` says whether a period has ended it.
static bool runs_on(const char *text, size_t length, bool *has_comment)
{
    bool in_string = false;
    char last = ' ';
    for (size_t at = 0; at < length && !*has_comment; at++) {
        in_string ^= text[at] == '\'';
        *has_comment = !in_string && text[at] == '.' && text_is_blank(text[at + 1]);
        last = (char)(text_is_blank(text[at]) ? last : text[at]);
    }
    return !*has_comment && (in_string || strchr(",+-(", last));
}

// Where the line's sequence number starts; or `length`. Among numbered lines whatever fills a card up to a last digit
// is one, and so is a mark with a digit that stands apart there. Elsewhere only a number that stands apart is.
static size_t number_start(const char *text, size_t length, bool is_among_numbered)
{
    const size_t start = length > CODE_COLUMNS ? skip_columns(text, length, CODE_COLUMNS) : SIZE_MAX;
    const bool is_full = is_numbered(text, length);
    bool has_comment = false;
    if (start >= length || (!is_full && (!is_among_numbered || text_count_characters(text, length) > CARD_COLUMNS)))
        return length;
    if (is_full && is_among_numbered)
        return start;
    if ((!text_is_blank(text[start - 1]) && !text_is_blank(text[start])) || runs_on(text, start, &has_comment))
        return length;
    if (is_among_numbered)
        return text_is_blank(text[start - 2]) && !has_comment && !strchr(text + start, ';') &&
                       strpbrk(text + start, "0123456789")
                   ? start
                   : length;
    return !has_comment && text_is_digit(text[length - 2]) && text_is_digit(text[length - 3]) ? start : length;
}

size_t line_unnumbered_length(const Line *line)
{
    size_t length = strlen(line->text);
    if (is_numbered(line->text, length))
        length = skip_columns(line->text, length, CODE_COLUMNS);
    while (length > 0 && text_is_blank(line->text[length - 1]))
        length--;
    return length;
}

bool lines_are_numbered(Lines lines)
{
    size_t nonblank = 0, numbered = 0;
    for (size_t i = 0; i < lines.count; i++) {
        const size_t length = lines.items[i].traits & LINE_CARD ? 0 : strlen(lines.items[i].text);
        nonblank += length > 0;
        numbered += lines.items[i].traits & LINE_RENUMBERED || is_numbered(lines.items[i].text, length);
    }
    return are_most_numbered(numbered, nonblank);
}

// A program's data keep all their columns.
void lines_drop_numbers(Lines lines, Numbering numbering)
{
    bool is_data = false;
    for (size_t i = 0; i < lines.count; i++) {
        if (card_starts_at(&lines.items[i]) && card_calls_processor(card_kind(&lines.items[i])))
            is_data = card_kind(&lines.items[i]) == CARD_XQT;
        else if (is_data && !card_starts_at(&lines.items[i]))
            continue;
        char *text = (char *)lines.items[i].text;
        const size_t length = strlen(text);
        const size_t end = numbering == NUMBERED_ALL ? skip_columns(text, length, CODE_COLUMNS)
                                                     : number_start(text, length, numbering == NUMBERED_MOST);
        if (end < length)
            cut(text, end);
        lines.items[i].traits = end < length && numbering == NUMBERED_FEW ? LINE_RENUMBERED : 0;
    }
    lines_classify(lines.items, lines.count);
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

SourceFile *source_read(Sources *sources, const char *name, char *data, size_t size, bool is_numbered_deck)
{
    SourceFile *file = source_declare(sources, name);
    if (size > INT32_MAX) // offsets in a line have 32 bits
        pool_exhausted(sources->pool, false);
    data = encoding_unwrap(sources->pool, data, &size);
    file->is_ebcdic = encoding_is_ebcdic(data, size);
    data = split_records(sources->pool, data, &size);
    const Census census = split_lines(sources->pool, file, data, size);
    const size_t controls = census.oddities.controls;
    file->is_binary = file->is_ebcdic || (50 * controls > size && (census.oddities.has_nul || controls >= 8));
    if (file->is_binary)
        file->lines.count = 0;
    file->has_cards = census.traits & LINE_CARD;
    if (is_numbered_deck || are_most_numbered(census.numbered, census.nonblank)) {
        lines_drop_numbers(file->lines, is_numbered_deck ? NUMBERED_ALL : NUMBERED_MOST);
        return file;
    }
    file->has_numbered_lines = census.numbered > 0;
    if (file->has_numbered_lines)
        lines_drop_numbers(file->lines, NUMBERED_FEW);
    if (census.traits & LINE_SEMICOLON)
        spread_brackets(file->lines.items, file->lines.count);
    if (file->has_cards)
        mark_cards(file->lines.items, file->lines.count);
    return file;
}

const Line *source_line(const Sources *sources, Place place)
{
    const Lines *lines = &sources->files.items[place.file]->lines;
    return place.number > 0 && place.number <= lines->count ? &lines->items[place.number - 1] : NULL;
}
