// Names, keywords and strings at the cursor, and the messages that point there.
#include "lang/macro32/assembler.h"

// For a character of a symbol, its upper case; for any other, 0.
#define LETTER(c) [c] = (c), [(c) - 'A' + 'a'] = (c)
const char m32_symbol_characters[256] = {
    LETTER('A'), LETTER('B'), LETTER('C'), LETTER('D'), LETTER('E'), LETTER('F'), LETTER('G'), LETTER('H'),
    LETTER('I'), LETTER('J'), LETTER('K'), LETTER('L'), LETTER('M'), LETTER('N'), LETTER('O'), LETTER('P'),
    LETTER('Q'), LETTER('R'), LETTER('S'), LETTER('T'), LETTER('U'), LETTER('V'), LETTER('W'), LETTER('X'),
    LETTER('Y'), LETTER('Z'), ['0'] = '0', '1',         '2',         '3',         '4',         '5',
    '6',         '7',         '8',         '9',         ['$'] = '$', ['_'] = '_', ['.'] = '.'};

Trail m32_trail(const Assembler *as, const char *start)
{
    const char *const text = as->line.text;
    const size_t length = strlen(text), first = (uintptr_t)start - (uintptr_t)text,
                 end = (uintptr_t)as->at - (uintptr_t)text;
    Site site = {as->line, first <= length ? (uint32_t)first : 0, end <= length ? (uint32_t)end : 0};
    while (site.end > site.start && text_is_blank(text[site.end - 1]))
        site.end--;
    return (Trail){site, as->reader->context, as->reader->call};
}

void m32_fault(Assembler *as, Flag flag, const char *format, ...)
{
    const bool is_news = as->is_final && !as->has_error && !as->only_looks;
    as->has_error |= flag_is_error(flag) && !as->only_looks;
    if (!is_news)
        return;
    const Trail trail = m32_trail(as, as->token);
    va_list arguments;
    va_start(arguments, format);
    unit_say_list(as->unit, flag, &trail, format, arguments);
    va_end(arguments);
}

void m32_expected(Assembler *as, const char *what)
{
    const bool is_end = m32_is_end(as);
    size_t length = 1;
    as->token = as->at;
    while (!is_end && (m32_is_symbol_character(*as->at) ? m32_is_symbol_character(as->at[length])
                                                        : text_is_trailing(as->at[length])))
        length++;
    as->at += is_end ? 0 : length;
    if (is_end)
        m32_fault(as, FLAG_ERROR, "expected %s, but the statement ends", what);
    else
        m32_fault(as, FLAG_ERROR, "expected %s, but found '%.*s'", what, (int)length, as->token);
    as->at += strlen(as->at);
}

static OUT_OF_LINE Symbol *cut_name(Assembler *as)
{
    size_t length;
    const char *const text = arena_text(&as->scratch, as->token, LONGEST_SYMBOL);
    Symbol *symbol = table_read(&as->symbols, text, m32_symbol_characters, LONGEST_SYMBOL, &length);
    m32_fault(as, FLAG_IMPROBABLE, "a name may have 31 characters, so this one is cut to %s", symbol->name.text);
    return symbol;
}

Symbol *m32_name(Assembler *as)
{
    const char c = m32_peek(as), *const start = as->at;
    size_t length;
    if (!m32_is_symbol_character(c) || text_is_digit(c))
        return NULL;
    Symbol *symbol = table_read(&as->symbols, start, m32_symbol_characters, LONGEST_SYMBOL, &length);
    as->token = start;
    as->at = start + length;
    return symbol ? symbol : cut_name(as);
}

Symbol *m32_require_name(Assembler *as, const char *what)
{
    Symbol *symbol = m32_name(as);
    if (!symbol)
        m32_expected(as, what);
    return symbol;
}

static int search_keywords(const Symbol *name, const char *words)
{
    for (int position = 0; *words;) {
        const size_t length = strcspn(words, " |");
        if (length == name->name.length && memcmp(words, name->name.text, length) == 0)
            return position;
        position += words[length] == ' ';
        words += length + (words[length] != '\0');
    }
    return -1;
}

int m32_find_keyword(Symbol *name, const char *words)
{
    if (name->keywords != words)
        name->keyword = (int8_t)search_keywords(name, name->keywords = words);
    return name->keyword;
}

int m32_keyword(Assembler *as, const char *words, const char *what)
{
    Symbol *name = m32_name(as);
    const int position = name ? m32_find_keyword(name, words) : -1;
    if (position >= 0)
        return position;
    as->at = name ? as->token : as->at;
    m32_expected(as, what);
    return -1;
}

Bytes m32_string(Assembler *as)
{
    const char delimiter = m32_peek(as), *const start = as->token = as->at;
    const char *const end = delimiter ? strchr(start + 1, delimiter) : NULL;
    if (!delimiter || delimiter == ';') {
        m32_expected(as, "a string between delimiters, as in /text/");
        return (Bytes){"", 0};
    }
    as->at = end ? end + 1 : start + strlen(start);
    if (!end)
        m32_fault(as, FLAG_QUOTE, "expected a second %c to end this string", delimiter);
    return (Bytes){start + 1, (size_t)(as->at - start) - 1 - (end != NULL)};
}
