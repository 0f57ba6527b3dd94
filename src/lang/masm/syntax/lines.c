// Finds the traits of lines, and takes the sequence numbers off a card deck.
#include "lang/masm/syntax/lines.h"

#include <string.h>

#include "lang/masm/syntax/card.h"

enum { CODE_COLUMNS = 72 };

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

static bool is_numbered(const char *text, size_t length)
{
    return length >= CARD_COLUMNS && text_is_digit(text[length - 1]) &&
           text_count_characters(text, length) == CARD_COLUMNS;
}

static bool are_most_numbered(size_t numbered, size_t nonblank)
{
    return numbered > 0 && 10 * numbered >= 9 * nonblank;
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
    const size_t start = length > CODE_COLUMNS ? source_skip_columns(text, length, CODE_COLUMNS) : SIZE_MAX;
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
        length = source_skip_columns(line->text, length, CODE_COLUMNS);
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
        const size_t end = numbering == NUMBERED_ALL ? source_skip_columns(text, length, CODE_COLUMNS)
                                                     : number_start(text, length, numbering == NUMBERED_MOST);
        if (end < length)
            source_cut(text, end);
        lines.items[i].traits = end < length && numbering == NUMBERED_FEW ? LINE_RENUMBERED : 0;
    }
    lines_classify(lines.items, lines.count);
}

// What the lines of a file say about it as a whole.
typedef struct {
    size_t numbered;
    unsigned traits; // that any has
} Census;

static unsigned inspect(void *context, const char *text, size_t length)
{
    Census *census = context;
    const unsigned traits = *text == '@' ? LINE_CARD | (length > LONG_LINE ? LINE_LONG : 0U) : traits_of(text, length);
    census->numbered += is_numbered(text, length);
    census->traits |= traits;
    return traits;
}

static size_t count_nonblank(Lines lines)
{
    size_t count = 0;
    for (size_t i = 0; i < lines.count; i++)
        count += *lines.items[i].text != '\0';
    return count;
}

SourceFile *lines_read(Sources *sources, const char *name, char *data, size_t size, bool is_numbered_deck)
{
    Census census = {0};
    SourceFile *file = source_read(sources, name, data, size, &(Inspector){";[%@", inspect, &census});
    file->traits = census.traits;
    if (is_numbered_deck || (census.numbered && are_most_numbered(census.numbered, count_nonblank(file->lines)))) {
        lines_drop_numbers(file->lines, is_numbered_deck ? NUMBERED_ALL : NUMBERED_MOST);
        return file;
    }
    if (census.numbered) {
        file->traits |= LINE_RENUMBERED;
        lines_drop_numbers(file->lines, NUMBERED_FEW);
    }
    if (census.traits & LINE_SEMICOLON)
        spread_brackets(file->lines.items, file->lines.count);
    if (census.traits & LINE_CARD)
        mark_cards(file->lines.items, file->lines.count);
    return file;
}
