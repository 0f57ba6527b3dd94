// The types, subtypes and dates of stored elements.
#include "format/stored.h"

enum { FIRST_YEAR = 1964, SECONDS_A_DAY = 86400 };

// Of the rows with one ending, the first is what a file with that ending becomes.
static const struct {
    StoredType type;
    uint8_t subtype;
    char name[6], ending[8];
} kinds[] = {
    {STORED_SOURCE, SUBTYPE_ELT, "ELT", ".txt"},
    {STORED_SOURCE, SUBTYPE_MASM, "MASM", ".asm"},
    {STORED_SOURCE, SUBTYPE_ASM, "ASM", ".asm"},
    {STORED_SOURCE, SUBTYPE_DEFINITIONS, "MSD", ".asm"},
    {STORED_SOURCE, SUBTYPE_COBOL, "COB", ".cob"},
    {STORED_SOURCE, SUBTYPE_FORTRAN, "FOR", ".for"},
    {STORED_SOURCE, 5, "ALG", ".alg"},
    {STORED_SOURCE, SUBTYPE_MAP, "MAP", ".map"},
    {STORED_SOURCE, 7, "DOC", ".doc"},
    {STORED_SOURCE, 9, "SSG", ".ssg"},
    {STORED_SOURCE, 11, "BASIC", ".bas"},
    {STORED_SOURCE, 12, "LISP", ".lsp"},
    {STORED_SOURCE, 13, "PLUS", ".pls"},
    {STORED_PROCS, 0, "", ".proc"},
    {STORED_COBOL_PROCS, 0, "", ".cpy"},
    {STORED_FORTRAN_PROCS, 0, "", ".inc"},
    {STORED_RELOCATABLE, 0, "", ".rel"},
    {STORED_ABSOLUTE, 0, "", ".abs"},
    {STORED_OMNIBUS, 0, "", ".omn"},
    {STORED_UNKNOWN, 0, "", ".bin"},
};

static size_t row_of(const StoredElement *stored)
{
    size_t row = 0;
    while (row < COUNT_OF(kinds) && (kinds[row].type != stored->type || kinds[row].subtype != stored_subtype(stored)))
        row++;
    return row;
}

const char *stored_title(Pool *pool, const StoredElement *stored)
{
    return text_format(pool, "%s%s%s", stored->name.text, *stored->version.text ? "/" : "", stored->version.text);
}

const char *stored_type_name(StoredType type)
{
    static const char *const names[STORED_TYPES] = {"unknown",      "source",      "proc",     "cobol-proc",
                                                    "fortran-proc", "relocatable", "absolute", "omnibus"};
    return names[type];
}

const char *stored_subtype_name(const StoredElement *stored)
{
    const size_t row = row_of(stored);
    return row < COUNT_OF(kinds) && *kinds[row].name ? kinds[row].name : NULL;
}

const char *stored_ending(const StoredElement *stored)
{
    const size_t row = row_of(stored);
    return kinds[row < COUNT_OF(kinds) ? row : 0].ending;
}

void stored_classify(StoredElement *stored, const char *path)
{
    size_t row = 0;
    while (kinds[row].type < STORED_RELOCATABLE && !text_ends_folded(path, kinds[row].ending))
        row++;
    row = kinds[row].type < STORED_RELOCATABLE ? row : 0;
    stored->type = kinds[row].type;
    stored->kind = (uint32_t)kinds[row].subtype << 12;
}

uint64_t stored_stamp(Pool *pool, int64_t seconds)
{
    const char *digits = text_date(pool, seconds);
    unsigned parts[4]; // the century, the year, the month and the day
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        parts[i] = (unsigned)(digits[2 * i] - '0') * 10 + (unsigned)(digits[2 * i + 1] - '0');
    const unsigned year = (100 * parts[0] + parts[1] - FIRST_YEAR) % 64;
    return word_of_halves((uint64_t)(seconds % SECONDS_A_DAY), parts[2] << 12 | parts[3] << 6 | year);
}

unsigned stored_year(const StoredElement *stored)
{
    return FIRST_YEAR + word_sixth(stored->stamp, 6);
}

const char *stored_date(Pool *pool, const StoredElement *stored)
{
    const unsigned seconds = word_h1(stored->stamp), month = word_sixth(stored->stamp, 4),
                   day = word_sixth(stored->stamp, 5);
    if (month < 1 || month > 12 || day < 1 || day > 31 || seconds >= SECONDS_A_DAY)
        return NULL;
    return text_format(pool, "%u-%02u-%02u %02u:%02u:%02u", stored_year(stored), month, day, seconds / 3600,
                       seconds / 60 % 60, seconds % 60);
}
