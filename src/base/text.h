// Characters, paths and spelling, free of the C locale.
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdarg.h>
#include <stdint.h>

#include "base/compiler.h"
#include "base/pool.h"

enum { TAB_STOP = 8 };

// The last second of the year 9999.
#define LAST_TIME INT64_C(253402300799)

typedef struct {
    const char *data;
    size_t size;
} Bytes;

// The nearest spelling so far. Start with {.wanted = ...}, offer every candidate, then read `best`.
typedef struct {
    const char *wanted;
    const char *best; // NULL if nothing is near
    size_t distance;
} Suggestion;

static inline char text_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

static inline char text_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

static inline bool text_is_control(char c)
{
    return (unsigned char)c < ' ' || c == '\x7F';
}

static inline bool text_is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static inline bool text_is_blank(char c)
{
    return c == ' ' || c == '\t';
}

// True for every byte of a UTF-8 character but its first.
static inline bool text_is_trailing(char c)
{
    return ((unsigned char)c & 0xC0) == 0x80;
}

// The length of the UTF-8 character at `text`, and its code point; 0 if the bytes there are not one.
size_t text_decode(const char *text, size_t available, uint32_t *code_point);
size_t text_count_characters(const char *text, size_t length);
// On a terminal: a tab goes to its stop, and a character may take 0, 1 or 2.
size_t text_count_columns(const char *text, size_t length);
unsigned text_width(uint32_t code);
// In place. Each returns the text.
char *text_to_upper(char *text);
char *text_to_lower(char *text);
int text_compare_folded(const char *a, const char *b);
bool text_ends_folded(const char *text, const char *ending);
// Whether `word` is one of those that blanks part in `list`.
bool text_has_word(const char *list, const char *word);
// For qsort, on an array of strings.
int text_order(const void *a, const void *b);
char *text_format(Pool *pool, const char *format, ...) PRINTF_LIKE(2, 3);
char *text_format_list(Pool *pool, const char *format, va_list arguments) PRINTF_LIKE(2, 0);
// YYYYMMDDHHMMSS in UTC, from the seconds since 1970.
char *text_date(Pool *pool, int64_t seconds);
void text_suggest(Suggestion *suggestion, const char *candidate);

static inline const char *text_plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

// What follows the last slash.
const char *path_file_name(const char *path);
// The file name without its extension.
char *path_stem(Pool *pool, const char *path);
// What precedes the file name: empty for the current directory.
char *path_folder(Pool *pool, const char *path);
char *path_join(Pool *pool, const char *folder, const char *name);

#endif
