// The lines of a listing: their spacing, and their division into pages.
#ifndef LISTING_PAGES_H
#define LISTING_PAGES_H

#include "base/buffer.h"

typedef struct {
    Buffer *out;
    bool has_headings; // and form feeds
    bool is_double_spaced;
    bool is_plain; // the next line needs nothing before it
    bool is_ejected;
    const char *title;
    Buffer heading;
    unsigned page, lines; // on the current page
} Pages;

void pages_make_way(Pages *pages);
// The next line starts a page. Without headings, a blank line stands for that.
void pages_eject(Pages *pages);
// Whole lines, each with its line end.
void pages_write_text(Pages *pages, Bytes text);

// Comes before each line.
static inline void pages_begin_line(Pages *pages)
{
    if (!pages->is_plain)
        pages_make_way(pages);
}

#endif
