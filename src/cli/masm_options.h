// The command line of masm.
#ifndef CLI_MASM_OPTIONS_H
#define CLI_MASM_OPTIONS_H

#include "cli/command.h"
#include "output/listing.h"

typedef struct {
    Strings sources;
    Settings settings; // what all the assemblies have in common
    ListingOptions listing_options;
    const char *output, *listing, *source_out, *depfile, *tags; // each may be NULL
    const char *folder;                                         // in the place of `output`, for every element
    bool lists_elements;
    bool writes_native; // the 1100's own relocatable format
    bool keeps, stops_at_error, has_closing_line;
    bool is_reproducible; // SOURCE_DATE_EPOCH is set
} Request;

// Stops the command at a mistake.
void masm_read_options(Command *command, Request *request);
// What a source's element is called if no option names it, without the ending.
const char *masm_stem_of(Command *command, const char *source);

#endif
