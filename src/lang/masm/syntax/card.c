// Reads control cards.
#include "lang/masm/syntax/card.h"

#include "base/buffer.h"

static const struct {
    const char *names;
    CardKind kind;
} known_cards[] = {
    {"MASM", CARD_MASM},
    {"ASM", CARD_ASM},
    {"PDP", CARD_PDP},
    {"ELT", CARD_ELT},
    {"ADD", CARD_ADD},
    {"XQT", CARD_XQT},
    {"FTN FOR COB ACOB MAP ED SSG DATA", CARD_OTHER},
    {"RUN ASG USE FREE HDG MSG LOG EOF END FIN PRT COPY PACK PREP CAT QUAL", CARD_IDLE},
};

static Bytes rest_of(Bytes text, size_t from)
{
    return (Bytes){text.data + from, text.size - from};
}

// The length up to the first of `stops`.
static size_t length_before(Bytes text, const char *stops)
{
    size_t length = 0;
    while (length < text.size && !strchr(stops, text.data[length]))
        length++;
    return length;
}

static Bytes without_blanks(Bytes text)
{
    while (text.size > 0 && text_is_blank(*text.data))
        text = rest_of(text, 1);
    while (text.size > 0 && text_is_blank(text.data[text.size - 1]))
        text.size--;
    return text;
}

// The line without its "@", its comment and its sequence number. A period that follows a name is part of that.
static Bytes significant_text(const Line *line)
{
    Bytes text = rest_of((Bytes){line->text, line_unnumbered_length(line)}, card_starts_at(line));
    for (size_t i = 0; i < text.size; i++)
        if (text.data[i] == '.' && (i == 0 || text_is_blank(text.data[i - 1])) &&
            (i + 1 == text.size || text_is_blank(text.data[i + 1])))
            text.size = i;
    return without_blanks(text);
}

bool card_is_continued(const Line *line)
{
    const Bytes text = significant_text(line);
    return text.size > 0 && text.data[text.size - 1] == ';';
}

// Steps over the label and the name, which it returns. A processor may be called from a file: @LIB.MASM.
static Bytes take_name(Bytes *text)
{
    size_t length = length_before(*text, ":,; \t");
    if (length < text->size && text->data[length] == ':') {
        *text = without_blanks(rest_of(*text, length + 1));
        length = length_before(*text, ",; \t");
    }
    Bytes name = {text->data, length};
    *text = rest_of(*text, length);
    for (size_t dot; (dot = length_before(name, ".")) + 1 < name.size;)
        name = rest_of(name, dot + 1);
    name.size = length_before(name, ".");
    return name;
}

static CardKind kind_of(Bytes name, Bytes rest)
{
    char upper[sizeof "MASM"] = "";
    if (name.size == 0 && rest.size == 0)
        return CARD_IDLE;
    for (size_t i = 0; i < name.size && name.size < sizeof upper; i++)
        upper[i] = text_upper(name.data[i]);
    for (size_t i = 0; i < COUNT_OF(known_cards); i++)
        if (*upper && text_has_word(known_cards[i].names, upper))
            return known_cards[i].kind;
    return CARD_UNKNOWN;
}

CardKind card_kind(const Line *line)
{
    Bytes text = significant_text(line);
    const Bytes name = take_name(&text);
    return kind_of(name, text);
}

static const char *upper_case(Pool *pool, Bytes text)
{
    return text_to_upper(pool_text(pool, text.data, text.size));
}

CardField card_read_field(Pool *pool, Bytes text)
{
    const size_t dot = length_before(text, "."), star = length_before(text, "*");
    const bool has_file = dot < text.size || star < text.size;
    Bytes file = {text.data, has_file ? dot : 0};
    Bytes element = has_file ? rest_of(text, dot + (dot < text.size)) : text;
    if (star < file.size)
        file = rest_of(file, star + 1);
    file.size = length_before(file, "(/");
    element.size = length_before(element, "(");
    const size_t slash = length_before(element, "/");
    return (CardField){pool_text(pool, text.data, text.size), upper_case(pool, file),
                       upper_case(pool, (Bytes){element.data, slash}),
                       upper_case(pool, rest_of(element, slash + (slash < element.size)))};
}

// A semicolon stands for a blank, except before a comma.
static Bytes join_lines(Pool *pool, Lines lines, size_t *count)
{
    Buffer text = {.pool = pool};
    for (bool goes_on = true; goes_on;) {
        const Line *line = &lines.items[(*count)++];
        Bytes piece = significant_text(line);
        goes_on = card_is_continued(line);
        piece.size -= goes_on;
        piece = without_blanks(piece);
        if (text.length && piece.size && *piece.data != ',')
            buffer_char(&text, ' ');
        buffer_bytes(&text, piece.data, piece.size);
        goes_on &= *count < lines.count && !card_starts_at(line + 1);
    }
    return (Bytes){buffer_string(&text), text.length};
}

// Steps over a comma and the blanks after it. False if none comes next.
static bool take_comma(Bytes *text)
{
    const bool is_comma = text->size > 0 && *text->data == ',';
    if (is_comma)
        *text = without_blanks(rest_of(*text, 1));
    return is_comma;
}

Card card_read(Pool *pool, Lines lines)
{
    Card card = {.kind = card_kind(lines.items)};
    Bytes text = join_lines(pool, lines, &card.lines);
    card.name = upper_case(pool, take_name(&text));
    card.statement = text_format(pool, "@%s%.*s", card.name, (int)text.size, text.data);
    if (take_comma(&text))
        for (; text.size > 0 && !text_is_blank(*text.data); text = rest_of(text, 1))
            if (text_upper(*text.data) >= 'A' && text_upper(*text.data) <= 'Z')
                card.options |= option_bit(text_upper(*text.data));
    text = without_blanks(text);
    for (bool has_more = text.size > 0; has_more; has_more = take_comma(&text)) {
        const size_t length = length_before(text, ", \t");
        const CardField field = card_read_field(pool, (Bytes){text.data, length});
        VECTOR_PUSH(pool, card.fields, field);
        text = rest_of(text, length);
    }
    return card;
}

bool card_is_transparent(const Card *card)
{
    return !*card->name || text_has_word("MSG HDG LOG", card->name);
}

CardField card_field(const Card *card, size_t number)
{
    return number <= card->fields.count ? card->fields.items[number - 1] : (CardField){"", "", "", ""};
}

CardField card_naming_field(const Card *card)
{
    const CardField second = card_field(card, 2), first = card_field(card, 1);
    if (*second.element)
        return second;
    return *first.element ? first : (CardField){"", "", "NAME$", ""};
}

const char *card_field_name(Pool *pool, CardField field)
{
    return *field.version ? text_format(pool, "%s/%s", field.element, field.version) : field.element;
}
