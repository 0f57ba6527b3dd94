// Characters, paths and spelling.
#include "base/text.h"

#include <stdio.h>
#include <string.h>

size_t text_decode(const char *text, size_t available, uint32_t *code_point)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char first = (unsigned char)text[0];
    *code_point = first;
    if (first < 0x80)
        return 1;
    const size_t length = first >= 0xF0 ? 4 : first >= 0xE0 ? 3 : 2;
    if (first < 0xC0 || first > 0xF4 || length > available)
        return 0;
    uint32_t code = first & (0x7FU >> length);
    for (size_t i = 1; i < length; i++) {
        if (!text_is_trailing(text[i]))
            return 0;
        code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    }
    if (code < least[length] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
        return 0;
    *code_point = code;
    return length;
}

size_t text_count_characters(const char *text, size_t length)
{
    size_t count = 0;
    for (size_t i = 0; i < length; i++)
        count += !text_is_trailing(text[i]);
    return count;
}

char *text_to_upper(char *text)
{
    for (char *at = text; *at; at++)
        *at = text_upper(*at);
    return text;
}

char *text_to_lower(char *text)
{
    for (char *at = text; *at; at++)
        *at = text_lower(*at);
    return text;
}

int text_compare_folded(const char *a, const char *b)
{
    for (; *a && text_upper(*a) == text_upper(*b); a++)
        b++;
    return (unsigned char)text_upper(*a) - (unsigned char)text_upper(*b);
}

bool text_ends_folded(const char *text, const char *ending)
{
    const size_t length = strlen(text), tail = strlen(ending);
    return length >= tail && text_compare_folded(text + length - tail, ending) == 0;
}

bool text_has_word(const char *list, const char *word)
{
    const size_t length = strlen(word);
    for (const char *at = list; length && (at = strstr(at, word)); at++)
        if ((at == list || at[-1] == ' ') && (at[length] == ' ' || !at[length]))
            return true;
    return false;
}

int text_order(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

char *text_format_list(Pool *pool, const char *format, va_list arguments)
{
    char usual[256];
    va_list trial;
    va_copy(trial, arguments);
    const int length = vsnprintf(usual, sizeof usual, format, trial);
    va_end(trial);
    if (length < 0)
        pool_exhausted(pool, false);
    if ((size_t)length < sizeof usual)
        return pool_text(pool, usual, (size_t)length);
    char *text = pool_alloc(pool, (size_t)length + 1);
    (void)vsnprintf(text, (size_t)length + 1, format, arguments);
    return text;
}

char *text_format(Pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(pool, format, arguments);
    va_end(arguments);
    return text;
}

// gmtime is not used, because two threads may not call it at once.
static bool is_leap(int year)
{
    return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
}

static int days_of_month(int year, int month)
{
    return month == 2 ? 28 + is_leap(year) : 30 + (month + month / 8) % 2;
}

char *text_date(Pool *pool, int64_t seconds)
{
    enum { DAY = 86400, YEAR = 365 };
    int64_t days = seconds / DAY;
    int year = 1970, month = 1;
    for (; days >= YEAR + is_leap(year); year++)
        days -= YEAR + is_leap(year);
    for (; days >= days_of_month(year, month); month++)
        days -= days_of_month(year, month);
    const int time = (int)(seconds % DAY);
    return text_format(pool, "%04d%02d%02d%02d%02d%02d", year, month, (int)days + 1, time / 3600, time / 60 % 60,
                       time % 60);
}

enum { LONGEST_SUGGESTION = 31 };

// Whether so many insertions, deletions, changes and swaps of neighbours can turn one word into the other.
static bool is_within(const char *a, const char *b, size_t edits)
{
    for (; *a == *b; a++, b++)
        if (!*a)
            return true;
    if (edits-- == 0)
        return false;
    if (!*a || !*b)
        return strlen(*a ? a : b) <= edits + 1;
    return is_within(a + 1, b + 1, edits) || is_within(a + 1, b, edits) || is_within(a, b + 1, edits) ||
           (a[0] == b[1] && a[1] == b[0] && is_within(a + 2, b + 2, edits));
}

void text_suggest(Suggestion *suggestion, const char *candidate)
{
    const size_t wanted = strlen(suggestion->wanted), length = strlen(candidate);
    const size_t tolerance = wanted < 2 ? 0 : wanted < 6 ? 1 : 2;
    if (wanted > LONGEST_SUGGESTION || length > LONGEST_SUGGESTION || length > wanted + tolerance ||
        wanted > length + tolerance || !is_within(suggestion->wanted, candidate, tolerance))
        return;
    size_t edits = 0;
    while (!is_within(suggestion->wanted, candidate, edits))
        edits++;
    size_t shared = 0;
    while (shared < length && candidate[shared] == suggestion->wanted[shared])
        shared++;
    // Among equals, the likelier starts alike for longer, and then has the same length.
    const size_t distance = 2 * ((edits + 1) * (LONGEST_SUGGESTION + 1) - shared) + (length != wanted);
    if (edits == 0 || (suggestion->best && distance >= suggestion->distance))
        return;
    suggestion->best = candidate;
    suggestion->distance = distance;
}

const char *path_file_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

char *path_stem(Pool *pool, const char *path)
{
    const char *name = path_file_name(path), *dot = strrchr(name, '.');
    return pool_text(pool, name, dot && dot != name ? (size_t)(dot - name) : strlen(name));
}

char *path_folder(Pool *pool, const char *path)
{
    return pool_text(pool, path, (size_t)(path_file_name(path) - path));
}

char *path_join(Pool *pool, const char *folder, const char *name)
{
    const size_t length = name[0] == '/' ? 0 : strlen(folder), slash = length && folder[length - 1] != '/';
    const size_t size = strlen(name) + 1;
    char *path = pool_alloc(pool, length + slash + size);
    memcpy(path, folder, length); // NOLINT(bugprone-not-null-terminated-result): the name ends it
    path[length] = '/';
    memcpy(path + length + slash, name, size);
    return path;
}
