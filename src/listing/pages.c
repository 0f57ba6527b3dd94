// Page headings and spacing.
#include "listing/pages.h"

enum { LINES_A_PAGE = 60, PAGE_NUMBER_COLUMN = 90 };

static void write_heading(Pages *pages)
{
    Buffer *out = pages->out;
    if (pages->page > 0)
        buffer_char(out, '\f');
    buffer_text(out, "MASM  ");
    size_t column = buffer_printable(out, pages->title, strlen(pages->title), strlen("MASM  "));
    buffer_text(out, "  ");
    column = buffer_printable(out, buffer_string(&pages->heading), pages->heading.length, column + 2);
    buffer_repeat(out, ' ', column < PAGE_NUMBER_COLUMN ? PAGE_NUMBER_COLUMN - column : 2);
    buffer_format(out, "PAGE %u\n\n", ++pages->page);
    pages->lines = 2;
}

void pages_make_way(Pages *pages)
{
    const bool is_full = pages->lines + pages->is_double_spaced >= LINES_A_PAGE;
    if (pages->has_headings && (pages->is_ejected || pages->lines == 0 || is_full)) {
        write_heading(pages);
    } else if (pages->lines > 0 && (pages->is_ejected || pages->is_double_spaced)) {
        buffer_char(pages->out, '\n');
        pages->lines++;
    }
    pages->lines++;
    pages->is_ejected = false;
    pages->is_plain = !pages->has_headings && !pages->is_double_spaced;
}

void pages_eject(Pages *pages)
{
    pages->is_ejected = true;
    pages->is_plain = false;
}

void pages_write_text(Pages *pages, Bytes text)
{
    for (size_t at = 0; at < text.size;) {
        const size_t length =
            (size_t)((const char *)memchr(text.data + at, '\n', text.size - at) - (text.data + at)) + 1;
        pages_begin_line(pages);
        buffer_bytes(pages->out, text.data + at, length);
        at += length;
    }
}
