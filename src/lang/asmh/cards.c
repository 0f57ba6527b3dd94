// From the bytes of a file to its cards, and from cards to statements.
#include "base/ebcdic.h"
#include "lang/asmh/assembler.h"
#include "source/encoding.h"

static const Columns usual_columns = {0, 71, 15};

char *asmh_to_utf8(Assembler *as, const char *text, size_t length)
{
    Buffer out = {.pool = as->pool};
    for (size_t i = 0; i < length; i++)
        buffer_character(&out, text[i] == NUL_IN_TEXT ? PICTURE_OF_NUL : (uint8_t)text[i]);
    char *const copy = arena_text(&as->arena, buffer_string(&out), out.length);
    buffer_free(&out);
    return copy;
}

static size_t to_latin(const char *text, char *out, size_t most)
{
    size_t count = 0;
    for (uint32_t code; *text && count < most;) {
        code = (uint8_t)*text;
        const size_t size = code < 0x80 ? 1 : text_decode(text, 4, &code);
        out[count++] = (char)(code <= UINT8_MAX ? code : code == PICTURE_OF_NUL ? NUL_IN_TEXT : SUBSTITUTE);
        text += size ? size : 1;
    }
    return count;
}

const char *asmh_from_utf8(Assembler *as, const char *text)
{
    char *const latin = arena_alloc(&as->arena, strlen(text) + 1);
    latin[to_latin(text, latin, SIZE_MAX)] = '\0';
    return latin;
}

static bool is_utf8(const char *data, size_t size)
{
    uint32_t code;
    for (size_t at = 0, length = 1; at < size; at += length)
        if (!(length = (uint8_t)data[at] < 0x80 ? 1 : text_decode(data + at, size - at, &code)))
            return false;
    return true;
}

typedef struct {
    size_t like_ebcdic;
    bool is_ascii, has_nul;
} Census;

// It has no branches, so that a compiler can take many bytes at once.
static Census take_census(const char *data, size_t size)
{
    enum { BLOCK = 64 };
    const uint8_t *const bytes = (const uint8_t *)data;
    size_t count = 0, at = 0;
    uint8_t all = 0;
    for (; size - at >= BLOCK; at += BLOCK) {
        uint8_t part = 0;
        for (size_t i = 0; i < BLOCK; i++) {
            part = (uint8_t)(part + ((bytes[at + i] == EBCDIC_BLANK) | (bytes[at + i] >> 7)));
            all |= bytes[at + i];
        }
        count += part;
    }
    for (; at < size; at++) {
        count += bytes[at] == EBCDIC_BLANK || bytes[at] > 0x7F;
        all |= bytes[at];
    }
    return (Census){count, all <= 0x7F, memchr(data, '\0', size) != NULL};
}

typedef enum { CODE_UTF_8, CODE_LATIN_1, CODE_EBCDIC_LINES, CODE_EBCDIC_RECORDS } CharacterCode;

// Returns the file as UTF-8, with line ends and with no NUL.
static char *convert(Assembler *as, const char *data, size_t *size, CharacterCode code)
{
    enum { NEXT_LINE = 0x85 };
    Buffer out = {.pool = as->pool};
    for (size_t i = 0; i < *size; i++) {
        uint32_t c = code >= CODE_EBCDIC_LINES ? latin_of_ebcdic[(uint8_t)data[i]] : (uint8_t)data[i];
        if (c == '\0' || (c == '\n' && code == CODE_EBCDIC_RECORDS))
            buffer_character(&out, PICTURE_OF_NUL + c);
        else if (c < 0x80 || code == CODE_UTF_8)
            buffer_char(&out, (char)c);
        else
            buffer_character(&out, c == NEXT_LINE && code == CODE_EBCDIC_LINES ? '\n' : c);
        if (code == CODE_EBCDIC_RECORDS && i % CARD_COLUMNS == CARD_COLUMNS - 1)
            buffer_char(&out, '\n');
    }
    buffer_string(&out);
    *size = out.length;
    return out.data;
}

static char *decode(Assembler *as, char *data, size_t *size, bool *is_ascii)
{
    const Census census = take_census(data, *size);
    *is_ascii = census.is_ascii && !census.has_nul;
    if (2 * census.like_ebcdic > *size && !census.is_ascii && !(memchr(data, ' ', *size) && is_utf8(data, *size)))
        return convert(as, data, size, *size % CARD_COLUMNS ? CODE_EBCDIC_LINES : CODE_EBCDIC_RECORDS);
    data = encoding_unwrap(as->pool, data, size);
    if (!*is_ascii && !is_utf8(data, *size))
        data = convert(as, data, size, CODE_LATIN_1);
    else if (census.has_nul)
        data = convert(as, data, size, CODE_UTF_8);
    return source_end_records(as->pool, data, size);
}

static CardFile *new_card_file(Assembler *as, const SourceFile *file, Columns columns, bool is_ascii)
{
    CardFile *cards = arena_alloc(&as->arena, sizeof *cards);
    *cards = (CardFile){file, pool_zeroed(as->pool, (file->lines.count + 1) * sizeof(Statement *)), columns, is_ascii};
    return cards;
}

CardFile *asmh_read_file(Assembler *as, Loaded loaded)
{
    SourceFile *file = source_declare(&as->unit->sources, loaded.path);
    bool is_ascii;
    if (loaded.size > INT32_MAX / 2)
        pool_exhausted(as->pool, false);
    char *const data = decode(as, loaded.data, &loaded.size, &is_ascii);
    source_split(as->pool, file, data, loaded.size);
    return new_card_file(as, file, usual_columns, is_ascii);
}

CardFile *asmh_free_form(Assembler *as, const SourceFile *file)
{
    size_t longest = 0;
    for (size_t i = 0; i < file->lines.count; i++)
        longest = strlen(file->lines.items[i].text) > longest ? strlen(file->lines.items[i].text) : longest;
    return new_card_file(as, file, (Columns){0, (uint32_t)longest, 0}, false);
}

size_t asmh_card(const CardFile *cards, size_t card, char *out, size_t most)
{
    const char *const text = cards->file->lines.items[card].text;
    if (!cards->is_ascii)
        return to_latin(text, out, most);
    const size_t length = strlen(text);
    memcpy(out, text, length < most ? length : most);
    return length < most ? length : most;
}

static const char *skip_blanks(const char *at)
{
    while (text_is_blank(*at))
        at++;
    return at;
}

// A comment's continuation card is stray only if it looks like a statement.
static bool is_stray(const char *card, size_t length, const Columns *columns, bool is_in_comment)
{
    size_t at = columns->begin;
    while (at < length && at < columns->resume && text_is_blank(card[at]))
        at++;
    const bool is_comment = at + 1 < length && (card[at] == '*' || (card[at] == '.' && card[at + 1] == '*'));
    return at < length && at < columns->resume && !(is_in_comment && is_comment);
}

static bool starts_comment(const char *text, size_t length)
{
    return length > 0 && (*text == '*' || (length > 1 && text[0] == '.' && text[1] == '*'));
}

// Leaves the statement's columns in `as->text`.
static void join_cards(Assembler *as, const CardFile *cards, size_t first, Statement *statement)
{
    const Columns *columns = &cards->columns;
    Buffer *out = &as->text;
    bool is_continued = true;
    for (out->length = 0; is_continued && first + statement->cards < cards->file->lines.count; statement->cards++) {
        const size_t start = out->length, from = statement->cards ? columns->resume : columns->begin;
        char *const card = buffer_extend(out, (size_t)columns->end + 1);
        size_t length = asmh_card(cards, first + statement->cards, card, (size_t)columns->end + 1);
        is_continued = length > columns->end && !text_is_blank(card[columns->end]) && columns->resume;
        length -= length > columns->end;
        if (statement->cards && !statement->stray_card &&
            is_stray(card, length, columns, starts_comment(out->data, start)))
            statement->stray_card = statement->cards;
        length = length > from ? length - from : 0;
        if (from)
            memmove(card, card + from, length);
        out->length = start + length;
    }
}

// The name that is all of the field at `*at`, or NULL. Moves to the end of the field.
static Name *read_field(Assembler *as, const char **at)
{
    Name *const name = asmh_read_name(as, at);
    if (asmh_is_end(**at))
        return name;
    while (!asmh_is_end(**at))
        *at = **at == '&' ? asmh_skip_variable(*at) : *at + 1;
    return NULL;
}

static void split_fields(Assembler *as, Statement *statement)
{
    const char *const text = statement->text, *at = text + (*text == '.');
    *(*text == '.' ? &statement->sequence : &statement->label) = read_field(as, &at);
    statement->label_end = (uint32_t)(at - text);
    at = skip_blanks(at);
    statement->operation_start = (uint32_t)(at - text);
    statement->operation = read_field(as, &at);
    statement->operation_end = (uint32_t)(at - text);
    statement->operands_start = (uint32_t)(skip_blanks(at) - text);
    const bool is_blank = !statement->label_end && statement->operation_start == statement->operation_end;
    statement->kind = is_blank ? STATEMENT_BLANK : STATEMENT_FIELDS;
}

Statement *asmh_statement_at(Assembler *as, const CardFile *cards, size_t card)
{
    if (cards->statements[card])
        return cards->statements[card];
    Statement *statement = cards->statements[card] = arena_alloc(&as->arena, sizeof *statement);
    *statement = (Statement){&cards->file->lines.items[card], .columns = &cards->columns, .kind = STATEMENT_COMMENT};
    join_cards(as, cards, card, statement);
    statement->text = arena_text(&as->arena, as->text.data, as->text.length);
    if (!starts_comment(statement->text, as->text.length))
        split_fields(as, statement);
    return statement;
}
