// Takes Collector source apart.
#include "link/statements.h"

#include <stdlib.h>

enum { CARD_COLUMNS = 72 };

// Appends a line's text. True if a semicolon continues it.
static bool append_line(Buffer *out, Bytes line)
{
    const bool is_numbered = line.size > CARD_COLUMNS && line.size <= 81 && line.data[CARD_COLUMNS - 1] == ' ' &&
                             line.data[CARD_COLUMNS - 2] == ' ';
    line.size = is_numbered ? CARD_COLUMNS : line.size;
    for (size_t i = 0; i < line.size; i++) {
        const char c = (char)(line.data[i] == '\t' || line.data[i] == '\r' || !line.data[i] ? ' ' : line.data[i]);
        const bool follows_blank = i == 0 || text_is_blank(line.data[i - 1]);
        if (c == ';')
            return true;
        if (c == '.' && follows_blank && (i + 1 == line.size || strchr(" \t\r", line.data[i + 1])))
            break;
        if (c != ' ' || (out->length && out->data[out->length - 1] != ' '))
            buffer_char(out, text_upper(c));
    }
    return false;
}

bool scan_statement(Scan *scan, Bytes *text, size_t *line)
{
    Buffer joined = {.pool = scan->pool};
    for (bool goes_on = true; text->size && (goes_on || !joined.length); ++*line) {
        const char *end = memchr(text->data, '\n', text->size);
        const size_t length = end ? (size_t)(end - text->data) : text->size;
        scan->line = joined.length ? scan->line : *line;
        goes_on = append_line(&joined, (Bytes){text->data, length});
        *text = (Bytes){text->data + length + (end != NULL), text->size - length - (end != NULL)};
    }
    scan->at = buffer_string(&joined);
    scan->is_faulty = false;
    return joined.length > 0;
}

void scan_fault(Scan *scan, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = text_format_list(scan->pool, format, arguments);
    va_end(arguments);
    text = text_format(scan->pool, "%s:%zu: %s", scan->plan->source, scan->line, text);
    if (!scan->is_faulty)
        VECTOR_PUSH(scan->pool, scan->plan->errors, text);
    scan->is_faulty = true;
    scan->at = "";
}

void scan_blanks(Scan *scan)
{
    scan->at += strspn(scan->at, " ");
}

bool scan_take(Scan *scan, char c)
{
    if (*scan->at != c)
        return false;
    scan->at++;
    if (c == ',')
        scan_blanks(scan);
    return true;
}

static void refuse(Scan *scan, const char *what)
{
    scan_blanks(scan);
    if (*scan->at)
        scan_fault(scan, "expected %s, but found '%.*s'", what, (int)strcspn(scan->at, " "), scan->at);
    else
        scan_fault(scan, "expected %s, but the statement ends", what);
}

void scan_expect(Scan *scan, char c)
{
    if (!scan_take(scan, c))
        refuse(scan, text_format(scan->pool, "'%c'", c));
}

const char *scan_word(Scan *scan)
{
    const char *start = scan->at;
    scan->at += strspn(start, "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789$-_");
    return pool_text(scan->pool, start, (size_t)(scan->at - start));
}

const char *scan_name(Scan *scan, const char *what)
{
    const char *name = scan_word(scan);
    if (!*name)
        refuse(scan, what);
    return name;
}

// A leading 0 means octal.
static int64_t scan_number(Scan *scan, int64_t most)
{
    char *end;
    if (!text_is_digit(*scan->at)) {
        refuse(scan, "a number");
        return 0;
    }
    const unsigned long long number = strtoull(scan->at, &end, *scan->at == '0' ? 8 : 10);
    scan->at = end;
    if (number <= (uint64_t)most && !text_is_digit(*end))
        return (int64_t)number;
    scan_fault(scan, "expected a number from 0 to %lld, in octal if it starts with 0", (long long)most);
    return 0;
}

Anchor scan_anchor(Scan *scan)
{
    if (scan_take(scan, '-'))
        return (Anchor){NULL, -scan_number(scan, WORD_MASK)};
    if (text_is_digit(*scan->at))
        return (Anchor){NULL, scan_number(scan, WORD_MASK)};
    const char *name = scan_name(scan, "a name or a number");
    return (Anchor){name, scan_take(scan, '+') ? scan_number(scan, WORD_MASK) : 0};
}

Whence scan_whence(Scan *scan)
{
    Whence whence = {.is_after = scan_take(scan, '(')};
    if (whence.is_after && scan_take(scan, ')'))
        return whence;
    do {
        const Anchor anchor = scan_anchor(scan);
        VECTOR_PUSH(scan->pool, whence.anchors, anchor);
    } while (whence.is_after && scan_take(scan, ','));
    if (whence.is_after)
        scan_expect(scan, ')');
    return whence;
}

// A comma belongs to the list only if a number follows it.
static uint64_t scan_numbers(Scan *scan)
{
    uint64_t counters = 0;
    do {
        scan_take(scan, '$');
        counters |= UINT64_C(1) << scan_number(scan, ELEMENT_COUNTERS - 1);
    } while (*scan->at == ',' && text_is_digit(scan->at[1 + strspn(scan->at + 1, " $")]) && scan_take(scan, ','));
    return counters;
}

uint64_t scan_counters(Scan *scan)
{
    if (*scan->at == '$' && text_is_digit(scan->at[1]))
        return scan_numbers(scan);
    const char *word = scan_word(scan);
    if (strcmp(word, "$ALLBUT") == 0) {
        scan_expect(scan, ',');
        return ~scan_numbers(scan);
    }
    if (!text_has_word("$ALL $NONE $ODD $EVEN", word))
        scan_fault(scan, "expected counters, as $ALL, $ODD, $EVEN, $NONE, $1,3 or $ALLBUT,2, but found '%s'", word);
    return strcmp(word, "$ALL") == 0    ? UINT64_MAX
           : strcmp(word, "$ODD") == 0  ? ODD_COUNTERS
           : strcmp(word, "$EVEN") == 0 ? EVEN_COUNTERS
                                        : 0;
}

Naming scan_naming(Scan *scan, const Naming *earlier)
{
    Naming naming = {.line = scan->line};
    const char *word = scan_word(scan);
    const bool is_qualified = scan_take(scan, '*');
    if (is_qualified)
        word = scan_name(scan, "a file's name");
    if (*scan->at == '(' && scan->at[1] != '$' && scan->at[1 + strspn(scan->at + 1, "0123456789+-")] == ')' &&
        scan->at[1] != ')')
        scan->at = strchr(scan->at, ')') + 1; // a cycle
    if (scan_take(scan, '.') || is_qualified) {
        naming.file = *word ? word : earlier ? earlier->file : NULL;
        word = scan_word(scan);
    }
    naming.element = *word ? word : NULL;
    if (naming.element && scan_take(scan, '/'))
        naming.version = scan_word(scan);
    if (!naming.element && !naming.file)
        refuse(scan, "the name of an element or a file");
    return naming;
}
