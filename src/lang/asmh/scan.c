// Names, self-defining terms and strings.
#include "lang/asmh/assembler.h"

Name *asmh_read_name(Assembler *as, const char **at)
{
    size_t length;
    Name *name =
        asmh_starts_name(**at) ? table_read(&as->names, *at, asmh_name_characters, LONGEST_NAME, &length) : NULL;
    if (name)
        *at += length;
    return name;
}

Name *asmh_require_name(Assembler *as, const char *what)
{
    Cursor *cursor = &as->cursor;
    cursor->token = cursor->at;
    Name *const name = asmh_read_name(as, &cursor->at);
    if (!name && asmh_starts_name(*cursor->at))
        asmh_fault(as, FLAG_ERROR, "a name has at most %d characters", LONGEST_NAME);
    else if (!name)
        asmh_expected(as, what);
    return name;
}

bool asmh_require(Assembler *as, char c)
{
    const char quoted[] = {'\'', c, '\'', '\0'};
    if (asmh_take(as, c))
        return true;
    asmh_expected(as, c == '\'' ? "a quote" : quoted);
    return false;
}

void asmh_require_end(Assembler *as)
{
    if (!asmh_is_end(*as->cursor.at))
        asmh_expected(as, "the end of the operands, or a blank before the remarks");
}

bool asmh_go_deeper(Assembler *as)
{
    enum { DEEPEST = 255 };
    if (as->nesting < DEEPEST) {
        as->nesting++;
        return true;
    }
    asmh_fault(as, FLAG_LEVEL, "parentheses nest at most %d deep", DEEPEST);
    as->cursor.at += strlen(as->cursor.at);
    return false;
}

bool asmh_has_no_operands(const Assembler *as)
{
    return asmh_is_end(as->cursor.at[*as->cursor.at == ',']);
}

const char *asmh_string_end(const char *at)
{
    while (*at && (*at != '\'' || at[1] == '\''))
        at += *at == '\'' ? 2 : 1;
    return at;
}

char asmh_string_character(const char **at)
{
    const char c = *(*at)++;
    *at += (c == '\'' || c == '&') && **at == c;
    return c;
}

const char *asmh_read_string(Assembler *as)
{
    if (!asmh_require(as, '\''))
        return NULL;
    const char *const end = asmh_string_end(as->cursor.at);
    for (as->text.length = 0; as->cursor.at < end;)
        buffer_char(&as->text, asmh_string_character(&as->cursor.at));
    return asmh_require(as, '\'') ? asmh_to_utf8(as, as->text.data, as->text.length) : NULL;
}

int asmh_digit(char c, unsigned bits)
{
    const char capital = text_upper(c);
    const int value = text_is_digit(c) ? c - '0' : capital >= 'A' && capital <= 'F' ? capital - 'A' + 10 : -1;
    return value < 1 << bits ? value : -1;
}

static const char *read_decimal(const char *at, int32_t *value, const char **problem)
{
    int64_t number = 0;
    for (; text_is_digit(*at); at++) {
        number = number * 10 + (*at - '0');
        if (number > INT32_MAX) {
            *problem = "a decimal term is at most 2147483647";
            return NULL;
        }
    }
    *value = (int32_t)number;
    return at;
}

static const char *read_quoted(const char *at, unsigned bits, int32_t *value, const char **problem)
{
    const char *const end = asmh_string_end(at);
    uint64_t number = 0;
    *problem = !*end ? "this term has no closing quote" : at == end ? "this term is empty" : NULL;
    while (at < end && !*problem) {
        const char c = asmh_string_character(&at);
        const int digit = bits == 8 ? asmh_ebcdic(c) : asmh_digit(c, bits);
        number = number << bits | (unsigned)digit;
        if (digit < 0)
            *problem = bits == 1 ? "a binary term has only the digits 0 and 1" : "this term is not hexadecimal";
        else if (number > UINT32_MAX)
            *problem = "a self-defining term has at most 32 bits";
    }
    *value = formula_wrap((int64_t)(number & UINT32_MAX));
    return *problem ? NULL : end + 1;
}

const char *asmh_self_defining(const char *text, int32_t *value, const char **problem)
{
    *problem = NULL;
    if (text_is_digit(*text))
        return read_decimal(text, value, problem);
    if (!*text || text[1] != '\'')
        return NULL;
    const char letter = text_upper(*text);
    if (letter == 'B')
        return read_quoted(text + 2, 1, value, problem);
    return letter == 'X' || letter == 'C' ? read_quoted(text + 2, letter == 'X' ? 4 : 8, value, problem) : NULL;
}
