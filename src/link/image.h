// A linked program in each of the output formats, and its map.
#ifndef LINK_IMAGE_H
#define LINK_IMAGE_H

#include "link/link.h"

typedef enum {
    FORMAT_ABSOLUTE,
    FORMAT_OCTAL,
    FORMAT_BINARY,
    FORMAT_INTEL_HEX,
    FORMAT_S_RECORDS,
    FORMAT_EXECUTABLE,
    FORMATS
} ImageFormat;

// As --format spells them, with a NULL at the end.
extern const char *const image_format_names[FORMATS + 1];

// False, with an error among the link's messages, if the format cannot hold the program's words.
bool image_check(Link *link, ImageFormat format);
void image_write(Buffer *out, const Link *link, ImageFormat format);
void image_write_map(Buffer *out, Link *link);

#endif
