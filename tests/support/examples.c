// Turns what an example says in plain words into a case's expectations.
#include "support/support.h"

#include <ctype.h>

#define GIVES " gives "

// A word as a listing shows it, perhaps with " + counter 1" or " - NAME".
static void translate_word(Buffer *out, const char *at, const char *end)
{
    const size_t digits = strspn(at, "0123456789");
    buffer_text(out, digits == 12 ? " 0" : " ");
    for (; at < end; at++) {
        if (strncmp(at, "counter ", strlen("counter ")) == 0) {
            buffer_char(out, '$');
            at += strlen("counter");
        } else if (*at != ' ') {
            buffer_char(out, *at);
        } else if (isdigit((unsigned char)at[-1]) && isdigit((unsigned char)at[1])) {
            buffer_char(out, '_');
        }
    }
}

// results = ( "flag" letter [ ": " text ] | "bytes" { hex } | word { ", " word } ) [ " (" remark ]
static void translate_results(Buffer *out, const char *at)
{
    const char *const remark = strstr(at, " ("), *const end = remark ? remark : at + strlen(at);
    if (strncmp(at, "flag ", strlen("flag ")) == 0) {
        at += strlen("flag ");
        buffer_format(out, at[1] == ':' ? " !%c \"%s\"" : " !%c", *at, at[1] == ':' ? at + strlen("E: ") : "");
    } else if (strncmp(at, "bytes ", strlen("bytes ")) == 0) {
        for (at += strlen("bytes "); at < end; at += strlen("FF "))
            buffer_format(out, " #%.2s", at);
    } else {
        for (const char *stop; at < end; at = stop + strlen(", ")) {
            stop = memchr(at, ',', (size_t)(end - at));
            stop = stop ? stop : end;
            translate_word(out, at, stop);
        }
    }
}

bool example_check(const char *text)
{
    Buffer source = {.pool = &scratch};
    bool has_result = false;
    for (; *text; text += strcspn(text, "\n") + 1) {
        const char *const line = pool_text(&scratch, text, strcspn(text, "\n"));
        const char *const comment = *line == '.' ? line : strstr(line, " . ");
        const char *const gives = comment ? strstr(comment, GIVES) : NULL;
        buffer_bytes(&source, line, gives ? (size_t)(comment - line) : strlen(line));
        if (gives) {
            buffer_text(&source, " . =>");
            translate_results(&source, gives + strlen(GIVES));
        }
        buffer_char(&source, '\n');
        has_result |= gives != NULL;
    }
    if (has_result)
        case_check(buffer_string(&source));
    return has_result;
}

void example_check_value(const char *setting, const char *expression, const char *value)
{
    case_check(text_format(&scratch,
                           "%sFOUND$ $EQU %s\nWANTED$ $EQU %s\n"
                           " $GEN FOUND$=WANTED$ . => 1\n $GEN $TYPE(FOUND$)=$TYPE(WANTED$) . => 1\n",
                           setting, expression, value));
}
