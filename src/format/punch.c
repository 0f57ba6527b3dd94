// Reads and writes @PCH text.
#include "format/punch.h"

#include "base/fieldata.h"

// card = ")@@" count "@@" 72 characters, two letters of sequence
enum { COUNT_COLUMN = 3, DATA_COLUMN = 6, SEQUENCE_COLUMN = 78, CARD_COLUMNS = 80 };
enum { NO_SEQUENCE = -1, MOST_MESSAGES = 20 };

typedef struct {
    Bytes rest;
    size_t line; // of the latest that was taken
    bool has_line_ends;
} Cursor;

static Cursor cursor_of(Bytes text)
{
    const size_t sample = text.size < 4096 ? text.size : 4096;
    return (Cursor){text, 0, sample && (memchr(text.data, '\n', sample) || memchr(text.data, '\r', sample))};
}

// The length of the text's first line. The search goes a card at a time, so that it is short with either line end.
static size_t line_length(const char *text, size_t most)
{
    for (size_t at = 0; at < most; at += CARD_COLUMNS + 2) {
        const size_t reach = most - at < CARD_COLUMNS + 2 ? most - at : CARD_COLUMNS + 2;
        const char *const feed = memchr(text + at, '\n', reach);
        const char *const carriage_return = memchr(text + at, '\r', feed ? (size_t)(feed - text) - at : reach);
        if (feed || carriage_return)
            return (size_t)((carriage_return ? carriage_return : feed) - text);
    }
    return most;
}

// The next line that is not blank, without the blanks at its end. It is empty at the end of the text.
static Bytes take_line(Cursor *cursor)
{
    while (cursor->rest.size) {
        const char *const text = cursor->rest.data;
        const size_t most =
            cursor->has_line_ends || cursor->rest.size < CARD_COLUMNS ? cursor->rest.size : CARD_COLUMNS;
        size_t length = line_length(text, most);
        size_t taken = length + (length < most);
        taken += taken < most && text[length] == '\r' && text[taken] == '\n';
        cursor->rest = (Bytes){text + taken, cursor->rest.size - taken};
        cursor->line++;
        while (length > 0 && text_is_blank(text[length - 1]))
            length--;
        if (length)
            return (Bytes){text, length};
    }
    return cursor->rest;
}

static bool starts_as_card(Bytes line)
{
    return line.size >= DATA_COLUMN && memcmp(line.data, ")@@", 3) == 0 && memcmp(line.data + 4, "@@", 2) == 0;
}

bool punch_starts(Bytes text)
{
    Cursor cursor = cursor_of(text);
    Bytes line = take_line(&cursor);
    while (line.size && *line.data == '@')
        line = take_line(&cursor);
    return starts_as_card(line);
}

static int sequence_of(Bytes line)
{
    if (line.size != CARD_COLUMNS || !starts_as_card(line))
        return NO_SEQUENCE;
    const int high = line.data[SEQUENCE_COLUMN] - 'A', low = line.data[SEQUENCE_COLUMN + 1] - 'A';
    return high >= 0 && high < 26 && low >= 0 && low < 26 ? 26 * high + low : NO_SEQUENCE;
}

static inline uint64_t code_of(char c)
{
    return fieldata_codes[(unsigned char)c - ' '];
}

// The first column of the words that has a character which Fieldata lacks; or 0.
static size_t find_foreign_column(const char *card, size_t count)
{
    uint8_t highest = 0;
    for (size_t column = 0; column < CARD_COLUMNS; column++) // a compiler does many at once
        highest |= (uint8_t)(card[column] - ' ');
    for (size_t column = DATA_COLUMN; highest >= COUNT_OF(fieldata_codes) && column < DATA_COLUMN + 6 * count; column++)
        if ((uint8_t)(card[column] - ' ') >= COUNT_OF(fieldata_codes))
            return column + 1;
    return 0;
}

// Returns what is wrong with the card, or NULL.
static const char *decode_card(Pool *pool, Bytes line, uint64_t words[static PUNCH_CARD_WORDS], size_t *count)
{
    if (!starts_as_card(line))
        return "does not start as the cards of a file do";
    if (line.size != CARD_COLUMNS)
        return text_format(pool, "has %zu characters, not 80", line.size);
    const int code = fieldata_code(line.data[COUNT_COLUMN]);
    if (code < 1 || code > PUNCH_CARD_WORDS)
        return "has no count of words in column 4";
    *count = (size_t)code;
    const size_t foreign = find_foreign_column(line.data, *count);
    if (foreign)
        return text_format(pool, "has a character in column %zu that Fieldata lacks", foreign);
    for (const char *at = line.data + DATA_COLUMN, *const end = at + 6 * *count; at < end; at += 6)
        *words++ = code_of(at[0]) << 30 | code_of(at[1]) << 24 | code_of(at[2]) << 18 | code_of(at[3]) << 12 |
                   code_of(at[4]) << 6 | code_of(at[5]);
    return sequence_of(line) == NO_SEQUENCE ? "has no letters of sequence in columns 79 and 80" : NULL;
}

typedef struct {
    Pool *pool;
    Cursor cursor;
    PunchedText result;
    PunchedFile *file; // the run that is open, or NULL
    Spelling name;     // from the latest @ELT card
    size_t first_stray, last_stray;
} Reading;

static void say(Reading *reading, Strings *messages, const char *text)
{
    if (messages->count <= MOST_MESSAGES)
        VECTOR_PUSH(reading->pool, *messages, messages->count < MOST_MESSAGES ? text : "and so on");
}

static void fault(Reading *reading, const char *what)
{
    say(reading, &reading->result.faults,
        text_format(reading->pool, "the card at line %zu %s", reading->cursor.line, what));
}

static void leave_gap(Reading *reading, size_t cards)
{
    PunchedFile *file = reading->file;
    const Gap gap = {file->words.count, file->words.count + cards * PUNCH_CARD_WORDS, reading->cursor.line};
    VECTOR_PUSH(reading->pool, file->gaps, gap);
    VECTOR_EXTEND(reading->pool, file->words, gap.end);
}

// Whether the next card goes on from one with this sequence, or the run ends.
static bool is_followed_in_sequence(const Reading *reading, int sequence)
{
    Cursor ahead = reading->cursor;
    const int next = sequence_of(take_line(&ahead));
    return next == NO_SEQUENCE || next == (sequence + 1) % SEQUENCE_LENGTH;
}

// Returns whether the card's words are to be added.
static bool check_sequence(Reading *reading, int sequence, const uint64_t *words)
{
    const Words *known = &reading->file->words;
    const size_t cards = known->count / PUNCH_CARD_WORDS;
    const size_t ahead = ((size_t)sequence + SEQUENCE_LENGTH - cards % SEQUENCE_LENGTH) % SEQUENCE_LENGTH;
    const size_t behind = SEQUENCE_LENGTH - ahead;
    if (ahead == 0)
        return true;
    if (behind <= cards &&
        memcmp(words, known->items + (cards - behind) * PUNCH_CARD_WORDS, PUNCH_CARD_WORDS * sizeof *words) == 0 &&
        (behind == 1 || is_followed_in_sequence(reading, sequence))) {
        fault(reading, "repeats an earlier one");
        return false;
    }
    const bool has_skipped = is_followed_in_sequence(reading, sequence);
    fault(reading, has_skipped ? text_format(reading->pool, "is out of sequence: %zu card%s missing before it", ahead,
                                             ahead == 1 ? " is" : "s are")
                               : "is out of sequence");
    leave_gap(reading, has_skipped ? ahead : 1);
    return has_skipped;
}

static void take_card(Reading *reading, Bytes line)
{
    if (!reading->file) {
        VECTOR_PUSH(reading->pool, reading->result.files,
                    (PunchedFile){.name = reading->name, .line = reading->cursor.line});
        reading->file = &VECTOR_LAST(reading->result.files);
        reading->name = (Spelling){""};
    }
    uint64_t words[PUNCH_CARD_WORDS] = {0};
    size_t count = 0;
    const char *problem = decode_card(reading->pool, line, words, &count);
    if (problem) {
        fault(reading, problem);
        if (*line.data == ')' || line.size == CARD_COLUMNS) // otherwise the next card's sequence shows what is missing
            leave_gap(reading, 1);
    } else if (check_sequence(reading, sequence_of(line), words)) {
        words_add(reading->pool, &reading->file->words, (WordSpan){words, count});
        reading->file = count == PUNCH_CARD_WORDS ? reading->file : NULL;
    }
}

// From "@ELT,OI TEMP.NAME,,,time".
static Spelling element_of_card(Bytes line)
{
    size_t start = 0, end;
    while (start < line.size && line.data[start] != ' ')
        start++;
    for (end = start; end < line.size && line.data[end] != ',' && line.data[end] != '/'; end++)
        if (line.data[end] == ' ' || line.data[end] == '.')
            start = end + 1;
    return spelling_of(line.data + start, end - start);
}

static void end_stray_lines(Reading *reading)
{
    if (reading->first_stray)
        say(reading, &reading->result.remarks,
            text_format(reading->pool, "lines %zu to %zu are no cards of a file, and are not read",
                        reading->first_stray, reading->last_stray));
    reading->first_stray = 0;
}

// Inside a run, any line is taken for a damaged card if a sound one comes soon after it.
static bool is_inside_run(const Reading *reading, Bytes line)
{
    Cursor ahead = reading->cursor;
    if (!reading->file)
        return false;
    const int next = sequence_of(take_line(&ahead));
    if (*line.data == '@')
        return next > 0 && line.size == CARD_COLUMNS;
    return *line.data == ')' || next != NO_SEQUENCE || sequence_of(take_line(&ahead)) != NO_SEQUENCE;
}

PunchedText punch_read(Pool *pool, Bytes text)
{
    Reading reading = {pool, cursor_of(text), .file = NULL};
    for (Bytes line; (line = take_line(&reading.cursor)).size;) {
        if (starts_as_card(line) || is_inside_run(&reading, line)) {
            end_stray_lines(&reading);
            take_card(&reading, line);
            continue;
        }
        reading.file = NULL;
        if (*line.data != '@') {
            reading.first_stray = reading.first_stray ? reading.first_stray : reading.cursor.line;
            reading.last_stray = reading.cursor.line;
        } else if (line.size > 4 && memcmp(line.data, "@ELT", 4) == 0) {
            reading.name = element_of_card(line);
        }
    }
    end_stray_lines(&reading);
    return reading.result;
}

static void write_card(Buffer *out, WordSpan words, size_t number)
{
    buffer_format(out, ")@@%c@@", fieldata_character((unsigned)words.count));
    for (size_t i = 0; i < PUNCH_CARD_WORDS; i++)
        for (unsigned sixth = 1; sixth <= 6; sixth++)
            buffer_char(out, fieldata_character(i < words.count ? word_sixth(words.items[i], sixth) : FIELDATA_BLANK));
    buffer_char(out, fieldata_character(sequence_letters(number) >> FIELDATA_BITS));
    buffer_char(out, fieldata_character(sequence_letters(number) & 077));
    buffer_char(out, '\n');
}

void punch_write(Buffer *out, const char *name, WordSpan words)
{
    buffer_format(out, "@CAT,P %s.,///10000\n@ASG,T TEMP.,///10000\n@ELT,OI TEMP.%s\n", name, name);
    for (size_t first = 0; first < words.count; first += PUNCH_CARD_WORDS)
        write_card(out, words_within(words, first, PUNCH_CARD_WORDS), first / PUNCH_CARD_WORDS);
    buffer_format(out, "@EOF\n@COPY,OI TEMP.%s,%s.\n@FREE TEMP.\n", name, name);
}
