// Writes messages, each with its line of source and a caret.
#include "listing/messages.h"

#define BOLD "\033[1m"
#define RED "\033[1;31m"
#define MAGENTA "\033[1;35m"
#define CYAN "\033[1;36m"
#define GREEN "\033[1;32m"
#define PLAIN "\033[0m"

static void set_colour(Buffer *out, bool has_colour, const char *colour)
{
    if (has_colour)
        buffer_text(out, colour);
}

static void write_excerpt(Buffer *out, const Remark *remark, bool has_colour)
{
    const char *text = remark->excerpt;
    const int width = remark->line < 100000 ? 5 : 10;
    buffer_format(out, "%*lu | ", width, (unsigned long)remark->line);
    const size_t start = buffer_printable(out, text, remark->start, 0);
    const size_t end = buffer_printable(out, text + remark->start, remark->end - remark->start, start);
    buffer_printable(out, text + remark->end, strlen(text + remark->end), end);
    buffer_format(out, "\n%*s | ", width, "");
    buffer_repeat(out, ' ', start);
    set_colour(out, has_colour, GREEN);
    buffer_char(out, '^');
    buffer_repeat(out, '~', end > start ? end - start - 1 : 0);
    set_colour(out, has_colour, PLAIN);
    buffer_char(out, '\n');
}

void messages_write_one(Buffer *out, const Diagnostic *diagnostic, bool has_colour)
{
    for (size_t i = 0; i < diagnostic->remarks.count; i++) {
        const Remark *remark = &diagnostic->remarks.items[i];
        set_colour(out, has_colour, BOLD);
        buffer_printable_string(out, remark->file);
        if (remark->line)
            buffer_format(out, ":%lu:%lu", (unsigned long)remark->line, (unsigned long)remark->shown_column);
        buffer_text(out, ": ");
        const bool is_note = i > 0 || diagnostic->flag == FLAG_NONE;
        const char *const colour = diagnostic->is_error ? RED : MAGENTA, *const kind = diagnostic->is_error
                                                                                           ? "error: "
                                                                                           : "warning: ";
        set_colour(out, has_colour, is_note ? CYAN : colour);
        buffer_text(out, is_note ? "note: " : kind);
        set_colour(out, has_colour, PLAIN);
        buffer_printable_string(out, remark->text);
        if (!is_note)
            buffer_format(out, " [%c]", diagnostic->flag);
        buffer_char(out, '\n');
        if (remark->excerpt)
            write_excerpt(out, remark, has_colour);
    }
}

void messages_write(Buffer *out, const Diagnostics *diagnostics, bool has_colour)
{
    size_t unseen = diagnostics->errors;
    for (size_t i = 0; i < diagnostics->all.count; i++) {
        messages_write_one(out, &diagnostics->all.items[i], has_colour);
        unseen -= diagnostics->all.items[i].is_error;
    }
    if (unseen)
        buffer_format(out, "masm: %zu more error%s not shown, %zu in all\n", unseen, unseen == 1 ? " is" : "s are",
                      diagnostics->errors);
}
