// What masm does: it assembles each source, and writes what was asked for.
#ifndef DRIVER_BATCH_H
#define DRIVER_BATCH_H

#include "driver/command.h"
#include "driver/deck.h"
#include "listing/listing.h"

typedef enum { ELEMENT_OWN, ELEMENT_1100, ELEMENT_OBJECT_DECK } ElementFormat;

typedef struct {
    Strings sources;
    Settings settings; // what all the assemblies have in common
    ListingOptions listing_options;
    const char *output, *listing, *source_out, *depfile, *tags; // each may be NULL
    const char *folder;                                         // in the place of `output`, for every element
    bool lists_elements;
    ElementFormat format;
    uint64_t stamp; // the date of an element in the 1100's format
    bool keeps, stops_at_error, has_closing_line;
    bool is_reproducible; // SOURCE_DATE_EPOCH is set
} Request;

void batch_run(Command *command, const Request *request);
void batch_write_tags(Command *command, const Request *request);
// What a source's element is called if no option names it, without the ending.
const char *batch_stem_of(Command *command, const char *source);

#endif
