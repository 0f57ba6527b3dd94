// Reads the fields of control statements.
#include "sim/call_line.h"

#include "sim/characters.h"

static bool take_part(const char **text, FileField *field, FieldPart part)
{
    const size_t length = strcspn(*text, "*()/., ");
    const bool is_short =
        part == PART_FILE_CYCLE || part == PART_READ_KEY || part == PART_WRITE_KEY || part == PART_CYCLE;
    for (size_t i = 0; i < length && i + 1 < sizeof field->parts[part]; i++)
        field->parts[part][i] = text_upper((*text)[i]);
    *text += length;
    return length <= (is_short ? 6U : 12U);
}

static bool take(const char **text, char c)
{
    const bool is_next = **text == c;
    *text += is_next;
    return is_next;
}

static bool take_cycle(const char **text, FileField *field, FieldPart part)
{
    return !take(text, '(') || (take_part(text, field, part) && take(text, ')'));
}

static bool take_file(const char **text, FileField *field)
{
    const size_t length = strcspn(*text, ", ");
    bool is_sound = true;
    if (memchr(*text, '*', length)) {
        is_sound = take_part(text, field, PART_QUALIFIER) && take(text, '*');
        field->parts[PART_QUALIFIER][0] =
            (char)(field->parts[PART_QUALIFIER][0] ? field->parts[PART_QUALIFIER][0] : ' ');
    }
    is_sound = is_sound && take_part(text, field, PART_FILE) && take_cycle(text, field, PART_FILE_CYCLE);
    for (FieldPart key = PART_READ_KEY; is_sound && key <= PART_WRITE_KEY && take(text, '/'); key++)
        is_sound = take_part(text, field, key);
    field->has_period = take(text, '.') && !field->parts[PART_FILE][0];
    return is_sound;
}

bool file_field_read(const char **text, bool is_file, FileField *field)
{
    const size_t length = strcspn(*text, ", ");
    *field = (FileField){0};
    if ((is_file || memchr(*text, '.', length) || memchr(*text, '*', length)) && !take_file(text, field))
        return false;
    return take_part(text, field, PART_ELEMENT) && (!take(text, '/') || take_part(text, field, PART_VERSION)) &&
           take_cycle(text, field, PART_CYCLE) && strchr(", ", **text);
}

// Each part gets a word of six fields: 0 in the command and 1 after it; the field's number; the part's; a period if
// that precedes it; the characters in its last word; its words.
static void encode_field(Pool *pool, const FileField *field, unsigned place, Words *table)
{
    enum { FIELDATA_PERIOD = 075 };
    for (FieldPart part = PART_QUALIFIER; part < PARTS; part++) {
        const char *text = field->parts[part];
        const size_t length = strlen(text), words = (length + 5) / 6;
        const unsigned period = part == PART_ELEMENT && field->has_period ? FIELDATA_PERIOD : 0;
        if (length)
            VECTOR_PUSH(pool, *table,
                        word_of_halves(place << 6 | part, period << 12 | ((length - 1) % 6 + 1) << 6 | words));
        for (size_t i = 0; i < words; i++)
            VECTOR_PUSH(pool, *table, characters_pack((Bytes){text + 6 * i, length - 6 * i}, CODE_FIELDATA));
    }
}

static const char *skip_to_options(const char *statement)
{
    statement += *statement == '@';
    statement += strspn(statement, " ");
    return statement + strcspn(statement, ", ");
}

uint32_t call_line_options(const char *statement)
{
    uint32_t options = 0;
    const char *at = skip_to_options(statement);
    for (bool has_options = take(&at, ','); has_options && text_upper(*at) >= 'A' && text_upper(*at) <= 'Z'; at++)
        options |= 1U << ('Z' - text_upper(*at));
    return options;
}

const char *call_line_encode(Pool *pool, const char *statement, Words *table)
{
    enum { PROCESSOR_CALL = 051, MOST_FIELDS = 63 };
    const char *at = statement + (*statement == '@');
    FileField field;
    at += strspn(at, " ");
    if (!file_field_read(&at, false, &field) || !field.parts[PART_ELEMENT][0])
        return "expected the processor's name first, of at most 12 characters";
    VECTOR_PUSH(pool, *table, (uint64_t)PROCESSOR_CALL << 26 | call_line_options(statement));
    encode_field(pool, &field, 1, table);
    for (bool has_options = take(&at, ','); has_options && *at && *at != ' '; at++)
        if (text_upper(*at) < 'A' || text_upper(*at) > 'Z')
            return "expected letters as its options, and a blank before the first field";
    for (unsigned number = 1; number == 1 || take(&at, ','); number++) {
        at += strspn(at, " ");
        if (number == 1 && at[0] == '.' && strchr(" ", at[1]))
            return NULL;
        if (number > MOST_FIELDS || !file_field_read(&at, false, &field))
            return "expected at most 63 fields, each as qualifier*file(cycle)/key/key.element/version(cycle), with "
                   "names of at most 12 characters";
        encode_field(pool, &field, 0100 | number, table);
    }
    at += strspn(at, " ");
    return *at && *at != '.' ? "expected a comma between its fields" : NULL;
}
